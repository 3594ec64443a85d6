package grid

import (
	"errors"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Excess is what a sheet holds beyond the limits. Only filled cells count.
//
// A stray is a filled cell beyond the last row or column that is read, far from all the others, such as a letter
// typed by accident in row 1,048,576. A few strays are left out. A sheet that really is too long is cut:
// only its first rows are kept.
type Excess struct {
	// At is the first stray, or the first that holds a number.
	At        document.Location
	HasNumber bool
	// Refusal is set for a sheet that is cut. Without it, the excess is a few strays.
	Refusal error

	strays int
}

// HeadRows is how many rows are enough to tell whether a long sheet is a part of the report.
// They are all that is kept of a sheet that is cut.
const HeadRows = 100

const (
	// A sheet with more strays than this is too long.
	mostStrays = 1_000
	// Each long sheet is read as far as the limit, so their number bounds the time.
	mostCutSheets = 8
)

var (
	sheetTooLarge = text.Define("sheet-too-large",
		"sheet “{0}” is {1}; delete what the report does not need from a copy of the workbook, and check that",
		"工作表「{0}」{1}；請另存一份副本，刪除申報不需要的內容後再檢核")
	tableTooLarge = text.Define("table-too-large",
		"the file is {0}; delete what the report does not need from a copy of it, and check that",
		"檔案{0}；請另存一份副本，刪除申報不需要的內容後再檢核")
)

// refusal names the sheet and the remedy in the error of a limit, and lets any other through.
func (s *Sheet) refusal(err error) error {
	var passed text.Message
	if !errors.As(err, &passed) || !passed.Says(limit.Passed) {
		return err
	}
	if s.Name == "" {
		return tableTooLarge.With(passed)
	}
	return sheetTooLarge.With(text.Of(s.Name), passed)
}

func isWithinLimits(row, column int) bool {
	return row < limit.Rows.Most && column < limit.Columns.Most
}

// leaveOut takes a filled cell that lies beyond the last row or column that is read. Formulas still find a stray one.
func (s *Sheet) leaveOut(row, column int, cell Cell) error {
	passed := limit.Rows
	if row < limit.Rows.Most {
		passed = limit.Columns
	}
	if s.Excess == nil {
		s.Excess = &Excess{At: s.Location(row, column)}
	}
	s.Excess.strays++

	// A cell that continues the rows above it, or the cell to its left, is no stray.
	continuesRows := len(s.Rows) > limit.Rows.Most-HeadRows
	continuesColumns := s.At(row, column-1) != (Cell{})
	if continuesRows || continuesColumns || s.Excess.strays > mostStrays {
		return s.markTooLong(passed)
	}

	if cell.Kind != Text && !s.Excess.HasNumber {
		s.Excess.At = s.Location(row, column)
		s.Excess.HasNumber = true
	}
	s.keepOperand(row, column, cell.operand())
	return nil
}

// passedCellLimit returns the limit on cells that the sheet, or else its book, has passed. It is nil if neither has.
func (s *Sheet) passedCellLimit() *limit.Limit {
	switch {
	case s.book.cells-s.cellsBefore > limit.Cells.Most:
		return &limit.Cells
	case s.book.cells > limit.BookCells.Most:
		return &limit.BookCells
	}
	return nil
}

// checkCells ends the reading of a sheet that has passed a limit on cells.
func (s *Sheet) checkCells() error {
	if passed := s.passedCellLimit(); passed != nil {
		return s.markTooLong(*passed)
	}
	return nil
}

// markTooLong marks the sheet as too long. The error that it returns ends the reading.
func (s *Sheet) markTooLong(passed limit.Limit) error {
	s.Excess = &Excess{At: s.Location(0, 0), Refusal: s.refusal(passed.Refusal())}
	return s.Excess.Refusal
}

// IsCut reports whether the sheet was too long to read, so that only its head is here.
func (s *Sheet) IsCut() bool { return s.Excess != nil && s.Excess.Refusal != nil }

// readWhole reads the sheet, and reports whether all of it could be read, as a formula needs.
func (s *Sheet) readWhole() bool { return s.read() == nil && !s.IsCut() }

// keepHead lets go of the rest of a long sheet, so that the other sheets have room.
func (s *Sheet) keepHead() error {
	s.book.cutSheets++
	if s.book.cutSheets > mostCutSheets {
		return s.Excess.Refusal
	}
	head := make([][]Cell, min(len(s.Rows), HeadRows))
	s.book.cells = s.cellsBefore
	for row := range head {
		head[row] = s.Rows[row]
		s.book.cells += len(head[row])
	}
	s.Rows = head
	s.Merges = nil
	clear(s.pending)
	clear(s.arrays)
	clear(s.operands)
	clear(s.maybeTexts)
	return s.applyMerges()
}
