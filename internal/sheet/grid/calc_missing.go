package grid

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// markPending notes the format of a formula whose result is missing, or may prove a placeholder.
func (s *Sheet) markPending(row, column int, format numberFormat) {
	cell := s.At(row, column)
	if cell.Kind == Uncalculated || cell.mayBePlaceholder() {
		s.pending[position{row, column}] = format
	}
}

// calculate works out the formulas that the program which wrote the sheet did not, or cannot be trusted to have.
func (s *Sheet) calculate() {
	isDistrusted := s.book.refreshing != nil
	mayBeStale := s.book.calculation.mayLag() && !s.book.hasPlaceholders
	if isDistrusted || mayBeStale {
		s.refresh()
	}

	for row, cells := range s.Rows {
		for column, cell := range cells {
			if cell.Kind == Uncalculated {
				s.calculatePending(row, column)
			}
		}
	}
}

// calculatePending calculates a cell that lacks its result. Each is tried once, so a circular formula stays
// uncalculated.
func (s *Sheet) calculatePending(row, column int) {
	at := position{row, column}
	format, isPending := s.pending[at]
	if !isPending || s.At(row, column).Kind != Uncalculated {
		return
	}
	delete(s.pending, at)

	value := s.evaluate(row, column)
	zero, storedZero := s.storedZeros[at]
	if storedZero && value.Kind != formula.Text {
		s.Rows[row][column] = zero
		return
	}
	s.putResult(row, column, value, format)
}

// evaluate calculates a cell's formula from the cells as they stand.
func (s *Sheet) evaluate(row, column int) formula.Value {
	return s.book.calculator().Evaluate(s.formulaAt(row, column))
}

// putResult gives a formula's cell a result, if that is known.
func (s *Sheet) putResult(row, column int, value formula.Value, format numberFormat) {
	// A calculated date counts from 1900, whichever year the file counts from.
	const dayOffset = 0
	result := Cell{Text: value.Text, Kind: Text}
	switch {
	case value.Kind == formula.Unknown:
		return
	case value.Kind == formula.Error:
		result.Kind = Error
	case value.Kind == formula.Number:
		result = format.read(value.Number.String(), dayOffset)
	case plainNumber().MatchString(value.Text):
		// It would be read as a number if it were stored.
		result = format.read(value.Text, dayOffset)
	}

	at := position{row, column}
	s.Rows[row][column] = s.Rows[row][column].withResult(result)
	s.operands[at] = value
	delete(s.maybeTexts, at)
}

// calculateType finds out whether a result such as 170006 is a text, which a look-up tells from a number.
func (s *Sheet) calculateType(row, column int) {
	at := position{row, column}
	delete(s.maybeTexts, at)
	value := s.evaluate(row, column)
	if value.Kind != formula.Text || !plainNumber().MatchString(value.Text) {
		return
	}

	// Only the type is taken from the calculation, so that a stale result is still seen as one.
	stored := s.At(row, column).operand().Number
	fresh, err := exact.Parse(value.Text)
	if err != nil || !fresh.Equal(stored) {
		value.Text = stored.Trim().String()
	}
	s.operands[at] = value
}
