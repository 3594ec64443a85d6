package fix

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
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

// bookPatch chooses and makes the edits of one round in a workbook.
type bookPatch struct {
	revision
	book *grid.Book
	// barred holds the cells that are not to be written, each with the reason.
	barred map[document.Location]text.Text
	// waiting holds the formulas that read a cell which is due. They are judged once that one is right.
	waiting map[document.Location]bool
	// disputed holds the cells that two filings would set differently.
	disputed map[document.Location]bool

	due   []correction
	edits map[document.Location]grid.Edit
	// waitingTasks are the tasks of the cells that only wait for another.
	waitingTasks []Task
}

// patchBook writes the corrections that can be made now, and the results that follow from them.
func patchBook(
	book *grid.Book, due []correction, inputs []document.Location, barred map[document.Location]text.Text,
) (*revision, error) {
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
	p.unwritten = append(p.unwritten, p.waitingTasks...)
	return &p.revision, nil
}

// refreshBook replaces the stored results that are stale, or are placeholders.
func refreshBook(book *grid.Book, inputs []document.Location) (*revision, error) {
	p := &bookPatch{book: book}
	err := p.write(nil, inputs)
	return &p.revision, err
}

func (p *bookPatch) write(edits []grid.Edit, inputs []document.Location) error {
	patched, err := p.book.Patch(edits, inputs)
	if err != nil {
		return err
	}
	p.data = patched.Data
	p.listOutcome(patched)
	return nil
}

// oncePerCell keeps the first correction of each cell. One that has no cell stays a finding of the audit.
func oncePerCell(due []correction) []correction {
	var kept []correction
	seen := map[document.Location]bool{}
	for _, c := range due {
		if c.Node.At.Known() && !seen[c.Node.At] {
			seen[c.Node.At] = true
			kept = append(kept, c)
		}
	}
	return kept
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

// readersOfDue finds the formulas that read a cell which is due.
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

// hasCellToItself reports whether writing a number into the value's cell would lose nothing else.
func (p *bookPatch) hasCellToItself(c correction) bool {
	detail := c.Node.SheetDetail()
	if detail.Composite {
		return false
	}

	// Only the first cell of a merged range shows its value.
	at := c.Node.At
	sheet := p.book.Sheet(at.Sheet)
	anchor := sheet.Location(sheet.Anchor(int(at.Row)-1, int(at.Column)-1))
	if anchor != at {
		return false
	}

	if !c.IsStated {
		return true
	}
	current := p.cellOf(c)
	isBlank := current.IsNone() || current.Kind == grid.Empty
	return isBlank || current.IsNumber() || detail.WordFor(c.number) != ""
}

// hasSoundFormula is true of a formula that gives what its operands do.
func (p *bookPatch) hasSoundFormula(c correction) bool {
	return p.book.IsLinked(c.Node.At) && c.Agreement.Follows()
}

// lacksOnlyRounding reports whether putting ROUND around the cell's formula is all that it takes.
func (p *bookPatch) lacksOnlyRounding(c correction) bool {
	_, isSet := c.Places()
	return isSet && c.round && p.hasSoundFormula(c)
}

func (p *bookPatch) editFor(c correction) grid.Edit {
	detail := c.Node.SheetDetail()
	edit := grid.Edit{At: c.Node.At, Number: c.inCell(), Word: detail.WordFor(c.number), Round: p.lacksOnlyRounding(c)}

	// In a cell such as "1204 kg", only the digits change. But if the number was converted from the unit
	// that stands beside it, that unit would not fit the new number.
	typed, isNumber := p.cellOf(c).Number()
	if isNumber && c.IsStated && edit.Word == "" {
		edit.OnlyDigits = typed.Shift(detail.Shift).Equal(c.Stated)
	}
	return edit
}

// inputCells lists the cells of all that the filings state and do not derive.
func inputCells(reports []*audit.Report) []document.Location {
	var cells []document.Location
	for _, r := range reports {
		for node := range r.Doc.Root.All() {
			isValue := node.Children == nil && node.Field != nil
			if isValue && node.At.Known() && !isDerived(r, node) {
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
