package grid

import "maps"

// Programs that export a workbook without calculating it store one placeholder as the result of every formula:
// most of them 0, and some an empty text.

// mayBePlaceholder reports whether the cell is a formula whose stored result is 0 or an empty text.
func (c Cell) mayBePlaceholder() bool { return c.Formula && (c.Kind == Empty || c.StoresZero()) }

// storedResult is a formula's cell as the file has it, and its place.
type storedResult struct {
	sheet       *Sheet
	row, column int
	cell        Cell
}

func (r storedResult) put(cell Cell) { r.sheet.Rows[r.row][r.column] = cell }

func (r storedResult) current() Cell { return r.sheet.Rows[r.row][r.column] }

// placeholders lists the stored results of all formulas. It returns nil unless each of them may be a placeholder.
func (b *Book) placeholders() []storedResult {
	var all []storedResult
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
				all = append(all, storedResult{sheet: sheet, row: row, column: column, cell: cell})
			}
		}
	}
	return all
}

// replacePlaceholders calculates the whole book if its stored results are not results at all.
// A blank form has only zeros too. There the calculation gives the same zeros, and is undone.
func (b *Book) replacePlaceholders() {
	// Under manual calculation the zeros are what a blank form gave, and the user sees them.
	if b.calculation.isOnlyOnRequest() && !b.calculation.onOpening {
		return
	}
	stored := b.placeholders()
	if stored == nil {
		return
	}

	var restores []func()
	for _, sheet := range b.Sheets {
		restores = append(restores, sheet.snapshot())
		sheet.forgetHiddenResults()
	}
	for _, r := range stored {
		r.put(r.cell.withResult(Cell{Kind: Uncalculated}))
		delete(r.sheet.operands, position{r.row, r.column})
	}

	for _, r := range stored {
		r.sheet.calculatePending(r.row, r.column)
		if b.provesPlaceholder(r.cell, r.current()) {
			b.hasPlaceholders = true
		}
	}
	if b.hasPlaceholders {
		return
	}

	for _, restore := range restores {
		restore()
	}
	b.formulas = nil
}

// provesPlaceholder reports whether calculating a cell has shown that its stored result was no result.
func (b *Book) provesPlaceholder(stored, calculated Cell) bool {
	if calculated.Kind == Uncalculated {
		// Nothing can be compared, so the file's own word decides.
		return b.calculation.onOpening
	}
	return !calculated.mayBePlaceholder() || calculated.Kind != stored.Kind
}

// snapshot returns a function that undoes any calculation.
func (s *Sheet) snapshot() (restore func()) {
	pending := maps.Clone(s.pending)
	operands := maps.Clone(s.operands)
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
		s.operands[at] = unknown
	}

	// Arrays do not overlap in a sound file, so together they are no larger than the sheet.
	stepsLeft := s.book.cells + len(s.Rows)
	for _, span := range s.arrays {
		lastRow := min(span.Bottom, len(s.Rows)-1)
		for row := span.Top; row <= lastRow && stepsLeft > 0; row++ {
			stepsLeft--
			cells := s.Rows[row]
			for column := span.Left; column <= min(span.Right, len(cells)-1); column++ {
				stepsLeft--
				if !cells[column].Formula && cells[column].Kind != Empty {
					cells[column] = Cell{Kind: Uncalculated}.withFormula("")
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
		sheet.storedZeros = map[position]Cell{}
		for row, cells := range sheet.Rows {
			for column, cell := range cells {
				if cell.Kind != Number || !cell.mayBePlaceholder() {
					continue
				}
				zeros = append(zeros, storedResult{sheet: sheet, row: row, column: column, cell: cell})
				sheet.storedZeros[position{row, column}] = cell
				cells[column] = cell.withResult(Cell{Kind: Uncalculated})
			}
		}
	}

	for _, r := range zeros {
		r.sheet.calculatePending(r.row, r.column)
	}
}

// HasPlaceholders reports whether the file's stored results are no results, so that a copy must keep none of them.
func (b *Book) HasPlaceholders() bool { return b.hasPlaceholders }
