package fix

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	notAlone = text.Both(
		"The value has no cell to itself. Correct it by hand.",
		"這個數值不是單獨填在一個儲存格中，請手動修正。")
	inDispute = text.Both(
		"Two filings in the workbook need different values in this cell. Give each a cell of its own.",
		"活頁簿中有兩份申報共用這個儲存格，但應填的數值不同，請分開填寫。")
	followsAnother = text.Both(
		"Its formula reads a cell that is still to be corrected, and may then be right.",
		"公式參照的儲存格尚待修正，修正後這一格可能就會正確。")
	soundFormula = text.Both(
		"Its formula is sound, but the cells that it reads are not as the regulation takes them. Round or correct those.",
		"公式本身無誤，但所參照儲存格的數值與依規定應採用的不同，請將這些儲存格四捨五入或修正。")
	noResult = text.Both(
		"emitlint cannot calculate the cell's formula, and has taken out its old result. "+
			"Open the copy in Excel or LibreOffice, and save it.",
		"emitlint 無法計算這一格的公式，已移除舊的計算結果。請以 Excel 或 LibreOffice 開啟副本後重新儲存。")
	sheetUnread = text.Both(
		"The sheet could not be read whole, so any formulas in it may store old results. "+
			"Recalculate the copy in Excel or LibreOffice, and save it.",
		"工作表無法完整讀取，其中若有公式，計算結果可能尚未更新。請以 Excel 或 LibreOffice 重新計算副本後儲存。")
)

// bookPatch chooses the edits of one step in a workbook.
type bookPatch struct {
	step
	book *grid.Book
	// barred holds the cells that are not to be written, each with the reason.
	barred map[document.Location]text.Text
	// waiting holds the formulas that read a cell which is due. They are judged once that one is right.
	waiting, disputed map[document.Location]bool

	due   []correction
	edits map[document.Location]grid.Edit
	// followers are the tasks of the cells that only wait.
	followers []Task
}

// patchBook writes the corrections that can be made now, and the results that follow from them.
func patchBook(
	book *grid.Book, due []correction, inputs []document.Location, barred map[document.Location]text.Text,
) (*step, error) {
	p := &bookPatch{book: book, barred: barred, disputed: disputed(due), edits: map[document.Location]grid.Edit{}}
	p.due = oncePerCell(due)
	p.waiting = p.readersOfDue()
	var edits []grid.Edit
	for _, c := range p.due {
		if reason := p.objection(c); reason != nil {
			p.leave(c, reason)
			continue
		}
		p.edits[c.Node.At] = p.editFor(c)
		edits = append(edits, p.edits[c.Node.At])
	}
	if edits != nil {
		if err := p.write(edits, inputs); err != nil {
			return nil, err
		}
	}
	// A person starts with the cells that the others wait for.
	p.left = append(p.left, p.followers...)
	return &p.step, nil
}

// refreshBook replaces the stored results that are stale, or are placeholders.
func refreshBook(book *grid.Book, inputs []document.Location) (*step, error) {
	p := &bookPatch{book: book}
	return &p.step, p.write(nil, inputs)
}

func (p *bookPatch) write(edits []grid.Edit, inputs []document.Location) error {
	patched, err := p.book.Patch(edits, inputs)
	if err != nil {
		return err
	}
	p.data = patched.Data
	p.list(patched)
	return nil
}

// oncePerCell keeps the first correction of each cell. One that has no cell stays a finding of the audit.
func oncePerCell(due []correction) []correction {
	seen := map[document.Location]bool{}
	return slices.DeleteFunc(slices.Clone(due), func(c correction) bool {
		isSpare := seen[c.Node.At] || !c.Node.At.Known()
		seen[c.Node.At] = true
		return isSpare
	})
}

// disputed finds the cells that two filings of a workbook would set differently. Those are a person's to settle.
func disputed(due []correction) map[document.Location]bool {
	first := map[document.Location]correction{}
	cells := map[document.Location]bool{}
	for _, c := range due {
		other, shared := first[c.Node.At]
		if !shared {
			first[c.Node.At] = c
		} else if other.part != c.part && !other.inCell().Equal(c.inCell()) {
			cells[c.Node.At] = true
		}
	}
	return cells
}

func (p *bookPatch) readersOfDue() map[document.Location]bool {
	if len(p.due) == 0 {
		return nil
	}
	var cells []document.Location
	for _, c := range p.due {
		cells = append(cells, c.Node.At)
	}
	readers := map[document.Location]bool{}
	for _, at := range p.book.NamedDependents(cells) {
		readers[at] = true
	}
	return readers
}

func (p *bookPatch) cellOf(c correction) cell.Cell {
	at := c.Node.At
	return cell.In(p.book.Sheet(at.Sheet), int(at.Row)-1, int(at.Column)-1)
}

// objection says why a correction is not to be written now, or returns nil.
func (p *bookPatch) objection(c correction) text.Text {
	at := c.Node.At
	switch {
	case p.barred[at] != nil:
		return p.barred[at]
	case p.disputed[at]:
		return inDispute
	case !p.hasCellToItself(c):
		return notAlone
	case p.waiting[at]:
		return followsAnother
	case p.hasSoundFormula(c) && !p.lacksOnlyRounding(c):
		return soundFormula
	}
	return nil
}

func (p *bookPatch) hasCellToItself(c correction) bool {
	at, detail := c.Node.At, c.Node.SheetDetail()
	sheet := p.book.Sheet(at.Sheet)
	if detail.Composite || sheet.Location(sheet.Anchor(int(at.Row)-1, int(at.Column)-1)) != at {
		return false
	}
	current := p.cellOf(c)
	isBlank := current.IsNone() || current.Kind == grid.Empty
	return !c.IsStated || isBlank || current.IsNumber() || detail.WordFor(c.number) != ""
}

// hasSoundFormula is true of a formula that gives what its operands do.
func (p *bookPatch) hasSoundFormula(c correction) bool {
	return p.book.IsLinked(c.Node.At) && c.Agreement.Follows()
}

func (p *bookPatch) lacksOnlyRounding(c correction) bool {
	_, isSet := c.Places()
	return isSet && c.round && p.hasSoundFormula(c)
}

func (p *bookPatch) editFor(c correction) grid.Edit {
	detail := c.Node.SheetDetail()
	edit := grid.Edit{At: c.Node.At, Number: c.inCell(), Word: detail.WordFor(c.number), Round: p.lacksOnlyRounding(c)}
	// A unit that the number was converted from would not fit the new one.
	typed, isNumber := p.cellOf(c).Number()
	edit.OnlyDigits = isNumber && c.IsStated && edit.Word == "" && typed.Shift(detail.Shift).Equal(c.Stated)
	return edit
}

func (p *bookPatch) leave(c correction, reason text.Text) {
	task := Task{Location: c.Node.At, Expected: c.number.String(), Reason: reason}
	if reason == followsAnother {
		p.followers = append(p.followers, task)
	} else {
		p.left = append(p.left, task)
	}
}

// list says what became of each correction, and which other results changed.
func (p *bookPatch) list(patched *grid.Patched) {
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
			change := Change{Location: result.At, From: spelt(result.Was), To: spelt(result.Now)}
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

func spelt(value formula.Value) string {
	if value.Kind == formula.Number {
		return value.Number.String()
	}
	return value.Text
}

// inputCells lists the cells of all that the filings state and do not derive.
func inputCells(reports []*audit.Report) (cells []document.Location) {
	for _, r := range reports {
		for node := range r.Doc.Root.All() {
			if node.At.Known() && node.Children == nil && node.Field != nil && !isDerived(r, node) {
				cells = append(cells, node.At)
			}
		}
	}
	return cells
}

func isDerived(r *audit.Report, node *document.Node) bool {
	if r.Ledger == nil {
		return node.Field.Derived
	}
	v := r.Ledger.Of(node)
	return v != nil && v.Formula != nil
}

// inCell is the number in the unit of its cell.
func (c correction) inCell() exact.Number { return c.number.Shift(-c.Node.SheetDetail().Shift) }
