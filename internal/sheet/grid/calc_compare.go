package grid

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// agrees reports whether a cell's stored result stands for a value.
func (r *Recalculation) agrees(c *freshCell, value formula.Value) bool {
	stored := sheetView{c.sheet}.Value(c.row, c.column)
	cell := c.sheet.At(c.row, c.column)
	switch {
	case stored.Kind == formula.Unknown:
		return true
	case stored.Kind == formula.Error || value.Kind == formula.Error:
		// Programs give the same fault different names, such as #VALUE! and Err:502.
		return stored.Kind == value.Kind
	case value.Kind == formula.Text && stored.Kind != formula.Number:
		return slices.Equal(strings.Fields(stored.Text), strings.Fields(value.Text))
	case value.Kind == formula.Text:
		// A text of digits is read as a number when it is stored.
		typed, err := exact.Parse(value.Text)
		return err == nil && typed.Equal(stored.Number)
	case stored.Kind == formula.Text:
		typed, err := exact.Parse(stored.Text)
		isSameTruth := value.Kind == formula.Boolean && strings.EqualFold(stored.Text, value.Text)
		return isSameTruth || (err == nil && r.isSameNumber(typed, value.Number))
	case cell.Kind == Date && stored.Number.Equal(value.Number.Truncate(0)):
		// A date is read without its time of day.
		return true
	}
	return r.isSameNumber(stored.Number, value.Number)
}

// Binary arithmetic on values of 15 digits is right to this many places, or digits of a larger number.
const noisePlaces = 9

// A whole number is taken for a shortened result only if it agrees with the fresh one to this many digits.
const fewestStoredDigits = 5

// isSameNumber reports whether a stored number is the fresh one, but for binary noise or a writer's rounding.
func (r *Recalculation) isSameNumber(stored, fresh exact.Number) bool {
	gap := stored.Sub(fresh).Abs()
	agreesToDigits := func(digits int) bool { return !gap.Above(fresh.Abs().Shift(-digits)) }
	if agreesToDigits(noisePlaces) {
		return true
	}
	// Zero has no digits to agree with, so beside it the noise is counted in places.
	isEitherZero := stored.IsZero() || fresh.IsZero()
	if isEitherZero && !gap.Above(exact.Unit(noisePlaces)) {
		return true
	}

	// Some writers store a result as it is shown, or to a few digits.
	isShortened := r.trustsStored && (stored.Places() > 0 || agreesToDigits(fewestStoredDigits))
	mayBeRounded := r.book.calculation.precisionAsShown || (isShortened && !stored.IsZero())
	return mayBeRounded && fresh.Round(stored.Places()).Equal(stored)
}

// Programs that calculate in binary agree to this many digits.
const agreedDigits = 13

// isSame reports whether a new result is the stored one, so that nothing has to be written.
func isSame(a, b formula.Value) bool {
	switch {
	case a.Kind != b.Kind:
		return false
	case a.Kind == formula.Number:
		return a.Number.Within(b.Number.Abs().Shift(-agreedDigits), b.Number)
	}
	// Any two errors are the same, since programs give one fault different names.
	return a.Kind == formula.Error || a.Text == b.Text
}
