package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

const (
	// shownDigits are the significant digits that are shown of a value with no set places.
	shownDigits = 6
	// shownDigitsOfFiler are shown of a result in a filer's own layout that the filer does not round.
	shownDigitsOfFiler = 10
	// An input with up to this many places is shown as it is. A longer one is a spreadsheet's result.
	mostTypedPlaces = 10
	// A share is shown to the places that it is stated with, but to at least this many.
	fewestSharePlaces = 2
)

// Show rounds a number as this value should be written.
func (v *Value) Show(number exact.Number) exact.Number {
	precision := v.Node.Field.Precision
	switch {
	case precision.Share:
		return number.Round(min(max(fewestSharePlaces, v.Stated.Places()), mostSharePlaces))
	case v.hasSetPlaces() && precision.OrUnrounded:
		return number.Round(v.places).Trim()
	case v.hasSetPlaces():
		return number.Round(v.places)
	case v.Formula != nil:
		return v.showResult(number)
	case number.Places() <= mostTypedPlaces:
		return number
	}
	return number.Significant(shownDigits)
}

// showResult is Show for a derived value with no set places.
func (v *Value) showResult(number exact.Number) exact.Number {
	if places, isRounded := v.filersPlaces(); isRounded {
		return number.Round(places)
	}
	if !v.roundsAsFiler {
		return number.Significant(shownDigits)
	}
	// The regulation's places do not bind here, but they serve if they leave enough digits.
	places := v.Node.Field.Precision.Places
	if places != nil && number.Decimal().Magnitude()+*places >= shownDigits {
		return number.Round(*places)
	}
	return number.Significant(shownDigitsOfFiler).Trim()
}

// Expected is the true value as it should be written.
func (v *Value) Expected() exact.Number { return v.Show(v.True) }

// Shown writes the true value for a reader: a date as a date, and an input with its own digits.
func (v *Value) Shown() string {
	if v.Node.Field.Type == schema.Date {
		return v.Node.Text
	}
	isStatedInput := v.Formula == nil && v.IsStated
	if isStatedInput && v.Stated.Equal(v.True) {
		return v.Stated.String()
	}

	expected := v.Expected()
	// Trailing zeros say something only where places are set, or where digits were rounded away.
	isExact := !v.hasSetPlaces() && v.True.Equal(expected)
	if isExact || v.IsStep() {
		return expected.Trim().String()
	}
	return expected.String()
}

// ShownText is Shown, for a message or a display.
func (v *Value) ShownText() text.Text { return v.Node.Field.Show(v.Shown()) }
