package grid

import "github.com/emitlint/emitlint/internal/sheet/formula"

// Trace gives the arithmetic of a cell's formula, with its conditions and look-ups settled by what the cells hold.
// It returns nil for a cell without a formula, for a result that is no number, and where it cannot be sure.
func (s *Sheet) Trace(row, column int) *formula.Term { return s.TraceCopy(row, column, row, column) }

// TraceCopy is Trace for the formula of one cell, as if it were copied to another.
func (s *Sheet) TraceCopy(fromRow, fromColumn, row, column int) *formula.Term {
	f := s.formulaAt(fromRow, fromColumn)
	if f.Source == "" {
		return nil
	}
	if row != fromRow || column != fromColumn {
		f.Source = formula.Shift(f.Source, row-fromRow, column-fromColumn)
		f.Row = row
		f.Column = column
	}
	return s.book.calculator().Trace(f)
}
