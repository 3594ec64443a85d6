package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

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

func (s *Sheet) formulaAt(row, column int) formula.Formula {
	f := formula.Formula{Source: s.At(row, column).Source, Sheet: sheetView{s}, Row: row, Column: column}
	_, f.Array = s.arrays[[2]int{row, column}]
	return f
}

func (b *Book) calculator() *formula.Calculator {
	if b.formulas == nil {
		b.formulas = b.newCalculator(storedView)
	}
	return b.formulas
}

func (b *Book) newCalculator(viewOf func(*Sheet) formula.Sheet) *formula.Calculator {
	view := bookView{b, map[string]*Sheet{}, viewOf}
	for _, sheet := range b.Sheets {
		view.sheets[strings.ToLower(sheet.Name)] = sheet
	}
	calculator := formula.NewCalculator(view)
	calculator.Matching = b.calculation.matching
	return calculator
}

// mayCalculate notes the format of a formula whose result is missing, or may prove a placeholder.
func (s *Sheet) mayCalculate(row, column int, format numberFormat) {
	if cell := s.At(row, column); cell.Kind == Uncalculated || cell.mayBePlaceholder() {
		s.pending[[2]int{row, column}] = format
	}
}

// calculate works out the formulas that the program which wrote the sheet did not, or cannot be trusted to have.
func (s *Sheet) calculate() {
	if s.book.refreshing != nil || (s.book.calculation.mayLag() && !s.book.recalculated) {
		s.refresh()
	}
	for row, cells := range s.Rows {
		for column, cell := range cells {
			if cell.Kind == Uncalculated {
				s.settle(row, column)
			}
		}
	}
}

// settle calculates a cell if that is due. Each is tried once, so a circular formula stays uncalculated.
func (s *Sheet) settle(row, column int) {
	at := [2]int{row, column}
	format, due := s.pending[at]
	if !due || s.At(row, column).Kind != Uncalculated {
		return
	}
	delete(s.pending, at)
	value := s.book.calculator().Evaluate(s.formulaAt(row, column))
	if zero, stored := s.storedZeros[at]; stored && value.Kind != formula.Text {
		s.Rows[row][column] = zero
		return
	}
	s.putResult(row, column, value, format)
}

// putResult gives a formula's cell a result, if that is known.
func (s *Sheet) putResult(row, column int, value formula.Value, format numberFormat) {
	at := [2]int{row, column}
	result := Cell{Text: value.Text, Kind: Text}
	switch {
	case value.Kind == formula.Unknown:
		return
	case value.Kind == formula.Error:
		result.Kind = Error
	case value.Kind == formula.Number:
		result = format.read(value.Number.String(), 0)
	case plainNumber().MatchString(value.Text):
		// It would be read as a number if it were stored.
		result = format.read(value.Text, 0)
	}
	s.Rows[row][column] = s.Rows[row][column].withResult(result)
	s.operands[at] = value
	delete(s.maybeTexts, at)
}

// settleType finds out whether a result such as 170006 is a text, which a look-up tells from a number.
func (s *Sheet) settleType(row, column int) {
	delete(s.maybeTexts, [2]int{row, column})
	value := s.book.calculator().Evaluate(s.formulaAt(row, column))
	if value.Kind != formula.Text || !plainNumber().MatchString(value.Text) {
		return
	}
	// Only the type is taken from the calculation, so that a stale result is still seen as one.
	stored := s.At(row, column).operand().Number
	if fresh, err := exact.Parse(value.Text); err != nil || !fresh.Equal(stored) {
		value.Text = stored.Trim().String()
	}
	s.operands[[2]int{row, column}] = value
}
