// Package exact is decimal arithmetic that divides last: a quotient stays a
// fraction until it is rounded, so a tie is seen as a tie. 0.015 ÷ 3 rounds to 0.01, which 0.015 × 0.333… would not.
//
// A [Number] has one of two forms, which callers cannot tell apart. A narrow number fits in machine words, as nearly
// every figure of a filing does, and costs no allocation. Any other is wide, and is held by the decimal library.
// Each operation tries the narrow form first, with the helpers in narrow.go, and falls back on the wide one.
package exact

import (
	"cmp"

	"github.com/shopspring/decimal"
)

// Number is a decimal that remembers its places, or a quotient of two decimals.
// The zero Number is 0.
type Number struct {
	// A narrow number is digits × 10^exponent, over its divisor if it has one.
	digits   int64
	exponent int32
	// divisor is above zero for a quotient, and otherwise zero.
	divisor int32
	// wide is nil for a narrow number. Otherwise it is the whole number, and the other fields are zero.
	wide *fraction
}

// fraction is the wide form of a number.
type fraction struct {
	numerator decimal.Decimal
	divisor   *decimal.Decimal // above zero; nil stands for 1
}

// fraction gives any number in the wide form.
func (n Number) fraction() fraction {
	if n.wide != nil {
		return *n.wide
	}
	f := fraction{numerator: decimal.New(n.digits, n.exponent)}
	if n.divisor != 0 {
		f.divisor = new(decimal.NewFromInt32(n.divisor))
	}
	return f
}

// number returns to the narrow form where a decimal fits in it.
func (f fraction) number() Number {
	if f.divisor == nil && f.numerator.NumDigits() < mostNarrowDigits {
		return Number{digits: f.numerator.CoefficientInt64(), exponent: f.numerator.Exponent()}
	}
	return Number{wide: &fraction{f.numerator, f.divisor}}
}

func fromDecimal(d decimal.Decimal) Number { return fraction{numerator: d}.number() }

// Int converts a whole number.
func Int(i int) Number {
	if digits := int64(i); fits(digits) {
		return Number{digits: digits}
	}
	return fromDecimal(decimal.New(int64(i), 0))
}

// Unit is one unit of the given decimal place: Unit(2) is 0.01.
func Unit(places int) Number { return Number{digits: 1, exponent: int32(-places)} }

// scaled multiplies by a divisor, which may be nil.
func scaled(d decimal.Decimal, by *decimal.Decimal) decimal.Decimal {
	if by == nil {
		return d
	}
	return d.Mul(*by)
}

// product multiplies two divisors, either of which may be nil.
func product(a, b *decimal.Decimal) *decimal.Decimal {
	if a == nil {
		return b
	}
	return new(scaled(*a, b))
}

// Add returns n + m.
func (n Number) Add(m Number) Number {
	if a, b, exponent, ok := aligned(n, m); ok && fits(a+b) {
		return Number{digits: a + b, exponent: exponent}
	}
	f := n.fraction()
	g := m.fraction()
	a, b := crossMultiplied(f, g)
	return fraction{a.Add(b), product(f.divisor, g.divisor)}.number()
}

// crossMultiplied gives the numerators that two fractions have over a common divisor.
func crossMultiplied(f, g fraction) (a, b decimal.Decimal) {
	return scaled(f.numerator, g.divisor), scaled(g.numerator, f.divisor)
}

func (n Number) negated() Number {
	if n.wide == nil {
		n.digits = -n.digits
		return n
	}
	return Number{wide: &fraction{n.wide.numerator.Neg(), n.wide.divisor}}
}

// Sub returns n − m.
func (n Number) Sub(m Number) Number { return n.Add(m.negated()) }

// Mul returns n × m.
func (n Number) Mul(m Number) Number {
	if result, ok := narrowProduct(n, m); ok {
		return result
	}
	f := n.fraction()
	g := m.fraction()
	return fraction{f.numerator.Mul(g.numerator), product(f.divisor, g.divisor)}.number()
}

// Div returns n ÷ m, and false if m is zero.
func (n Number) Div(m Number) (Number, bool) {
	if m.IsZero() {
		return Number{}, false
	}
	// A divisor is kept above zero.
	if m.Sign() < 0 {
		n = n.negated()
		m = m.negated()
	}
	if result, ok := narrowQuotient(n, m); ok {
		return result, true
	}
	numerator, divisor := crossMultiplied(n.fraction(), m.fraction())
	return fraction{numerator, &divisor}.number(), true
}

// Shift returns n × 10^power, with the same digits.
func (n Number) Shift(power int) Number {
	if n.wide == nil {
		n.exponent += int32(power)
		return n
	}
	return Number{wide: &fraction{n.wide.numerator.Shift(int32(power)), n.wide.divisor}}
}

// Abs returns n without its sign.
func (n Number) Abs() Number {
	if n.Sign() < 0 {
		return n.negated()
	}
	return n
}

// Sign is −1, 0 or 1.
func (n Number) Sign() int {
	if n.wide == nil {
		return cmp.Compare(n.digits, 0)
	}
	return n.wide.numerator.Sign()
}

// IsZero reports whether n is 0.
func (n Number) IsZero() bool { return n.Sign() == 0 }

// Cmp is −1, 0 or 1 as n is below, at or above m.
func (n Number) Cmp(m Number) int {
	if a, b, _, ok := aligned(n, m); ok {
		return cmp.Compare(a, b)
	}
	a, b := crossMultiplied(n.fraction(), m.fraction())
	return a.Cmp(b)
}

// Equal reports whether n = m, whatever their trailing zeros.
func (n Number) Equal(m Number) bool { return n.Cmp(m) == 0 }

// Above reports whether n > m.
func (n Number) Above(m Number) bool { return n.Cmp(m) > 0 }

// Within reports whether n is no further from m than the margin.
func (n Number) Within(margin, m Number) bool { return !n.Sub(m).Abs().Above(margin) }

// Places counts the places that n was written with. It is negative for a number such as 1.2e3.
func (n Number) Places() int {
	n = n.Decimal()
	if n.wide != nil {
		return -int(n.wide.numerator.Exponent())
	}
	return -int(n.exponent)
}

// IntPart returns the whole part of a small number.
func (n Number) IntPart() int {
	if n.isNarrowDecimal() && n.exponent == 0 {
		return int(n.digits)
	}
	return int(n.Truncate(0).fraction().numerator.IntPart())
}

// Length is about how many digits n takes when it is written out, with those of its divisor.
// It is a cheap bound on the cost of going on with n, and counts every narrow number as a whole machine word.
func (n Number) Length() int {
	const ofMachineWord = 19
	if n.wide == nil {
		return ofMachineWord + int(max(n.exponent, -n.exponent))
	}
	exponent := int(n.wide.numerator.Exponent())
	length := n.wide.numerator.NumDigits() + max(exponent, -exponent)
	if n.wide.divisor != nil {
		length += n.wide.divisor.NumDigits()
	}
	return length
}
