package fix

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// patchBook writes into the cells that hold a value alone. It returns nil if there are none to change.
func patchBook(book *grid.Book, due []correction) ([]byte, []correction, error) {
	var edits []grid.Edit
	var made []correction
	taken := disputed(due)
	for _, c := range due {
		at, detail := c.Node.At, c.Node.Detail()
		if !at.Known() || detail.Composite || taken[at] {
			continue
		}
		sheet, row, column := book.Sheet(at.Sheet), int(at.Row)-1, int(at.Column)-1
		current := cell.In(sheet, row, column)
		word := detail.WordFor(c.number)
		holdsValueAlone := current.IsNumber() || current.IsNone() || current.Kind == grid.Empty || word != ""
		if top, left := sheet.Anchor(row, column); top != row || left != column || c.IsStated && !holdsValueAlone {
			continue
		}
		// A formula is sound if it gave what its operands do. One that only lacks its rounding is given it.
		sound := current.Linked && c.Verdict.Follows()
		_, rounded := c.Places()
		taken[at], made = true, append(made, c)
		edits = append(edits, grid.Edit{
			At: at, Number: c.inCell(), Word: word, KeepFormula: sound, Round: sound && rounded && c.round,
		})
	}
	if edits == nil {
		return nil, nil, nil
	}
	data, err := book.Patch(edits)
	return data, made, err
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

// inCell is the number in the unit of its cell.
func (c correction) inCell() exact.Number { return c.number.Shift(-c.Node.Detail().Shift) }
