package exact

import (
	"strings"

	"github.com/shopspring/decimal"
)

// workingDigits are kept of a quotient, a root or a power that does not end.
const workingDigits = 34

// Round rounds half away from zero (四捨五入).
func (n Number) Round(places int) Number {
	if rounded, ok := n.roundedNarrow(int32(-places)); ok {
		return rounded
	}
	f := n.fraction()
	if f.divisor != nil {
		f.numerator = f.numerator.DivRound(*f.divisor, int32(places))
	}
	return fromDecimal(f.numerator.Round(int32(places)))
}

// Truncate cuts off the digits past the given place.
func (n Number) Truncate(places int) Number {
	f := n.fraction()
	quotient, _ := f.numerator.QuoRem(scaled(decimal.New(1, 0), f.divisor), int32(places))
	return fromDecimal(quotient)
}

// RoundUp rounds away from zero.
func (n Number) RoundUp(places int) Number {
	cut := n.Truncate(places)
	if cut.Equal(n) {
		return cut
	}
	return cut.Add(Unit(places).Mul(Int(n.Sign())))
}

// RoundEven rounds a tie to the even digit, and anything else as Round does.
func (n Number) RoundEven(places int) Number {
	// Only a number that ends at the next place can be a tie.
	if cut := n.Truncate(places + 1); cut.Equal(n) {
		return fromDecimal(cut.fraction().numerator.RoundBank(int32(places)))
	}
	return n.Round(places)
}

// Magnitude counts the digits before the point: 3 for 123.4, −1 for 0.05. For a quotient it may be one short.
func (n Number) Magnitude() int {
	magnitude := func(d decimal.Decimal) int { return d.NumDigits() + int(d.Exponent()) }
	f := n.fraction()
	if f.divisor == nil {
		return magnitude(f.numerator)
	}
	return magnitude(f.numerator) - magnitude(*f.divisor)
}

// Decimal carries out a pending division, to the working digits.
func (n Number) Decimal() Number {
	isQuotient := n.divisor != 0 || (n.wide != nil && n.wide.divisor != nil)
	if !isQuotient {
		return n
	}
	return n.Round(workingDigits - n.Magnitude()).Trim()
}

// Significant rounds to so many significant digits, but never into the whole part.
func (n Number) Significant(digits int) Number {
	if n.IsZero() {
		return Number{}
	}
	return n.Round(max(0, digits-n.Decimal().Magnitude()))
}

// Trim drops trailing zeros after the point.
func (n Number) Trim() Number {
	_, fraction, _ := strings.Cut(n.String(), ".")
	return n.Round(len(strings.TrimRight(fraction, "0")))
}

// PercentOf gives n as a percentage of the whole, and false if that is zero.
func (n Number) PercentOf(whole Number) (Number, bool) { return n.Shift(2).Div(whole.Abs()) }
