package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Sheet is a sheet's cells. Call Load before reading it.
type Sheet struct {
	Name string
	// Rows holds the cells. Each row ends at its last filled cell, so read them with At.
	Rows   [][]Cell
	Merges []Span
	// HiddenRows marks the hidden rows.
	HiddenRows map[int]bool
	// IsHidden marks a hidden sheet.
	IsHidden bool
	// Excess is nil for a sheet that is within the limits.
	Excess *Excess
	// DayOffset is added to a stored date to make it count from 1900. It is 0 unless the file counts from 1904.
	DayOffset int

	book *Book
	// load reads the cells from the file. It is nil once that is done, and failure then holds any error.
	load    func() error
	failure error
	// cellsBefore is the book's count of cells when the reading of the sheet began.
	cellsBefore int
	// anchors holds, for each cell that a merge covers, the range of that merge.
	anchors map[position]Span

	// The fields below serve the calculation of formulas.

	// height and width count the rows and columns in which a formula may find something.
	height, width int
	// filtered says that a filter is what hides rows.
	filtered bool
	// calculated says that Load has filled in the missing results.
	calculated bool
	// pending holds the format of each formula that may have to be calculated.
	pending map[position]numberFormat
	// arrays holds the range that each array formula fills, by its first cell.
	arrays map[position]Span
	// maybeTexts marks the results that are read as numbers, though the file calls them texts.
	maybeTexts map[position]bool
	// coveredFormulas lists the formulas that a merge covers.
	coveredFormulas []position
	// replaced holds the stale results that have given way to fresh ones.
	replaced map[position]Cell
	// storedZeros holds the results of 0 in an xls file, which stand unless their formulas give texts.
	storedZeros map[position]Cell
	// operands holds what formulas read in a cell, where that is more than the Cell tells:
	// a truth value, a time of day, a text of only spaces, or what a merge covers.
	operands map[position]formula.Value
}

// Load reads the sheet, if that was put off until it is needed, and fills in the results that its formulas lack.
func (s *Sheet) Load() error {
	if err := s.read(); err != nil {
		return err
	}
	if !s.calculated {
		s.calculated = true
		s.calculate()
	}
	return nil
}

// read reads the cells from the file the first time that it is called. It calculates nothing.
func (s *Sheet) read() error {
	load := s.load
	if load == nil {
		return s.failure
	}
	s.load = nil

	if s.book.cutSheets > mostCutSheets {
		s.failure = s.refusal(limit.BookCells.Refusal())
		return s.failure
	}
	s.cellsBefore = s.book.cells
	s.failure = s.finishReading(load())
	return s.failure
}

// finishReading ends the reading of a sheet's cells, given the error that the reader returned.
func (s *Sheet) finishReading(err error) error {
	if s.IsCut() {
		return s.keepHead()
	}
	if err != nil {
		return s.refusal(err)
	}
	return s.applyMerges()
}

// IsLink reports whether the sheet is one in which an ods file caches another file, such as 'file:///a.ods'#Q3.
func (s *Sheet) IsLink() bool {
	return strings.HasPrefix(s.Name, "'") && strings.Contains(s.Name, "'#")
}

// At returns a cell. Those outside the sheet, and those that a merge covers, are empty.
func (s *Sheet) At(row, column int) Cell {
	if row < 0 || row >= len(s.Rows) {
		return Cell{}
	}
	if column < 0 || column >= len(s.Rows[row]) {
		return Cell{}
	}
	return s.Rows[row][column]
}

// Location names a cell.
func (s *Sheet) Location(row, column int) document.Location {
	return document.Cell(s.Name, row, column)
}

// set stores a cell that a reader has found, and holds the sheet to the limits.
func (s *Sheet) set(row, column int, stored Cell) error {
	// A text of only spaces is empty to a person, but not to a formula.
	cell := stored.withResult(stored)
	if cell.Text != stored.Text && isWithinLimits(row, column) {
		s.keepOperand(row, column, stored.operand())
	}

	if cell == (Cell{}) {
		return s.checkCells()
	}
	if len(cell.Text) > limit.CellText.Most {
		return s.refusal(limit.CellText.Refusal())
	}
	if !isWithinLimits(row, column) {
		return s.leaveOut(row, column, cell)
	}

	for len(s.Rows) <= row {
		s.Rows = append(s.Rows, nil)
	}
	if lacking := column + 1 - len(s.Rows[row]); lacking > 0 {
		s.Rows[row] = append(s.Rows[row], make([]Cell, lacking)...)
		s.book.cells += lacking
	}
	s.Rows[row][column] = cell
	s.growToInclude(row, column)
	return s.checkCells()
}

// growToInclude widens the part of the sheet in which formulas look for values.
func (s *Sheet) growToInclude(row, column int) {
	s.height = max(s.height, row+1)
	s.width = max(s.width, column+1)
}

// keepOperand records what formulas read in a cell, where its Cell does not tell.
func (s *Sheet) keepOperand(row, column int, value formula.Value) {
	if s.At(row, column) == (Cell{}) {
		s.book.cells++
	}
	s.operands[position{row, column}] = value
	s.growToInclude(row, column)
}

// rowAt returns the cells of a row, or nil for a row past the last.
func (s *Sheet) rowAt(row int) []Cell {
	if row >= len(s.Rows) {
		return nil
	}
	return s.Rows[row]
}
