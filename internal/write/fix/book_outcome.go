package fix

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// leave records that a correction is not written, and why.
func (p *bookPatch) leave(c correction, reason text.Text) {
	task := Task{Location: c.Node.At, Expected: c.number.String(), Reason: reason}
	if reason == followsAnother {
		p.waitingTasks = append(p.waitingTasks, task)
	} else {
		p.unwritten = append(p.unwritten, task)
	}
}

// listOutcome says what became of each correction, and which other results changed.
func (p *bookPatch) listOutcome(patched *grid.Patched) {
	refused := map[document.Location]text.Text{}
	for _, refusal := range patched.Refused {
		refused[refusal.At] = refusal.Reason
	}

	results := map[document.Location]formula.Value{}
	for _, result := range patched.Results {
		results[result.At] = result.Now
		if result.Now.Kind == formula.Unknown {
			p.lasting = append(p.lasting, Task{Location: result.At, Reason: noResult})
		} else {
			change := Change{Location: result.At, From: valueText(result.Was), To: valueText(result.Now)}
			p.recalculated = append(p.recalculated, change)
		}
	}

	for _, c := range p.due {
		if reason := refused[c.Node.At]; reason != nil {
			p.leave(c, reason)
		} else {
			p.listChange(c, results[c.Node.At])
		}
	}

	for _, name := range patched.Unread {
		p.lasting = append(p.lasting, Task{Location: document.Location{Sheet: name, InGrid: true}, Reason: sheetUnread})
	}
}

// listChange lists a correction that was written, or that a formula made with the result that it now has.
func (p *bookPatch) listChange(c correction, result formula.Value) {
	change := c.change()
	edit, isEdited := p.edits[c.Node.At]
	if isEdited {
		change.Formula = p.cellOf(c).Source
		change.Rounded = edit.Round
	}
	if result.Kind == formula.Number {
		now := result.Number.Shift(c.Node.SheetDetail().Shift)
		if !now.Equal(c.number) {
			change.To = now.String()
		}
	}
	if isEdited || result.Kind == formula.Number {
		p.changes = append(p.changes, change)
	}
}

func valueText(value formula.Value) string {
	if value.Kind == formula.Number {
		return value.Number.String()
	}
	return value.Text
}
