package grid

import (
	"maps"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Programs that export a workbook without calculating it store one placeholder as the result of every formula:
// most of them 0, and some an empty text.

func (c Cell) mayBePlaceholder() bool { return c.Formula && (c.Kind == Empty || c.StoresZero()) }

// StoresZero reports whether the cell is the number 0.
func (c Cell) StoresZero() bool { return c.Kind == Number && strings.Trim(c.Text, "0.") == "" }

// isPlaceholderTag looks at the opening tag of a formula's cell in an ods file.
func isPlaceholderTag(tag string) bool {
	return strings.Contains(tag, `:value="0"`) || strings.Contains(tag, `:string-value=""`) || strings.Contains(tag, "/>")
}

// storedResult is a cell as the file has it.
type storedResult struct {
	sheet       *Sheet
	row, column int
	cell        Cell
}

func (r storedResult) put(cell Cell) { r.sheet.Rows[r.row][r.column] = cell }

func (r storedResult) current() Cell { return r.sheet.Rows[r.row][r.column] }

// placeholders lists the stored results of all formulas, if each may be a placeholder.
func (b *Book) placeholders() (all []storedResult) {
	for _, sheet := range b.Sheets {
		if sheet.read() != nil {
			return nil
		}
		for row, cells := range sheet.Rows {
			for column, cell := range cells {
				if !cell.Formula || cell.Kind == Uncalculated {
					continue
				}
				if !cell.mayBePlaceholder() {
					return nil
				}
				all = append(all, storedResult{sheet, row, column, cell})
			}
		}
	}
	return all
}

// replacePlaceholders calculates the whole book if its stored results are not results at all.
// In a blank form they are true, and stay. Distrusted says that the file itself asks to be calculated on opening.
func (b *Book) replacePlaceholders(distrusted bool) {
	// Under manual calculation they are what a blank form gave, and the user sees them.
	if b.calculation.manual && b.calculation.skipsOnSaving && !distrusted {
		return
	}
	stored := b.placeholders()
	if stored == nil {
		return
	}
	var restore []func()
	for _, sheet := range b.Sheets {
		restore = append(restore, sheet.snapshot())
		sheet.forgetHiddenResults()
	}
	for _, r := range stored {
		r.put(r.cell.withResult(Cell{Kind: Uncalculated}))
		delete(r.sheet.operands, [2]int{r.row, r.column})
	}
	for _, r := range stored {
		r.sheet.settle(r.row, r.column)
		if now := r.current(); now.Kind == Uncalculated {
			b.recalculated = b.recalculated || distrusted
		} else if !now.mayBePlaceholder() || now.Kind != r.cell.Kind {
			b.recalculated = true
		}
	}
	if b.recalculated {
		return
	}
	for _, undo := range restore {
		undo()
	}
	b.formulas = nil
}

// snapshot returns a function that undoes any calculation.
func (s *Sheet) snapshot() (restore func()) {
	pending, operands := maps.Clone(s.pending), maps.Clone(s.operands)
	rows := make([][]Cell, len(s.Rows))
	for row, cells := range s.Rows {
		rows[row] = append(rows[row], cells...)
	}
	return func() {
		s.pending = pending
		s.operands = operands
		s.Rows = rows
	}
}

// forgetHiddenResults drops the results of cells that show no formula: those under a merge,
// and those that an array formula fills beside its own.
func (s *Sheet) forgetHiddenResults() {
	for _, at := range s.coveredFormulas {
		s.operands[at] = formula.Value{Kind: formula.Unknown}
	}
	// Arrays do not overlap in a sound file, so together they are no larger than the sheet.
	left := s.book.cells + len(s.Rows)
	for _, span := range s.arrays {
		for row := span.Top; row <= min(span.Bottom, len(s.Rows)-1) && left > 0; row++ {
			left--
			for column := span.Left; column <= min(span.Right, len(s.Rows[row])-1); column++ {
				left--
				if cell := s.Rows[row][column]; !cell.Formula && cell.Kind != Empty {
					s.Rows[row][column] = Cell{Kind: Uncalculated}.withFormula("")
				}
			}
		}
	}
}

// restoreTexts calculates the formulas that store 0, and keeps any result that is a text.
// LibreOffice stores 0 in an xls file for a text that it has not calculated since opening the workbook.
func (b *Book) restoreTexts() {
	var zeros []storedResult
	for _, sheet := range b.Sheets {
		sheet.storedZeros = map[[2]int]Cell{}
		for row, cells := range sheet.Rows {
			for column, cell := range cells {
				if cell.Kind == Number && cell.mayBePlaceholder() {
					zeros = append(zeros, storedResult{sheet, row, column, cell})
					sheet.storedZeros[[2]int{row, column}] = cell
					cells[column] = cell.withResult(Cell{Kind: Uncalculated})
				}
			}
		}
	}
	for _, r := range zeros {
		r.sheet.settle(r.row, r.column)
	}
}
