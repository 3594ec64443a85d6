// Package exact is decimal arithmetic that divides last: a quotient stays a
// fraction until it is rounded, so a tie is seen as a tie.
package exact

import (
	"errors"
	"strconv"
	"strings"

	"github.com/shopspring/decimal"

	"github.com/emitlint/emitlint/internal/limit"
	"github.com/emitlint/emitlint/internal/text"
)

// Number is a decimal that remembers its places, or a quotient of two decimals.
// The zero Number is 0.
type Number struct {
	numerator decimal.Decimal
	divisor   *decimal.Decimal // above zero; nil stands for 1
}

// ErrSyntax says that a text is not a plain decimal.
var ErrSyntax = errors.New("not a number")

// Parse reads a plain or scientific decimal, and keeps the digits it was written with.
func Parse(s string) (Number, error) {
	mantissa, power := s, "0"
	if at := strings.IndexAny(s, "eE"); at >= 0 {
		mantissa, power = s[:at], s[at+1:]
	}
	whole, fraction, _ := strings.Cut(unsigned(mantissa), ".")
	if len(whole)+len(fraction) == 0 || !allDigits(whole) || !allDigits(fraction) || unsigned(power) == "" || !allDigits(unsigned(power)) {
		return Number{}, ErrSyntax
	}
	if err := limit.Digits.Check(len(whole) + len(fraction)); err != nil {
		return Number{}, err
	}
	if exponent, err := strconv.Atoi(unsigned(power)); err != nil || exponent > limit.Exponent.Most {
		return Number{}, limit.Exponent.Refusal()
	}
	d, err := decimal.NewFromString(s)
	if err != nil {
		return Number{}, ErrSyntax
	}
	return Number{numerator: d}, nil
}

func unsigned(s string) string {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:]
	}
	return s
}

func allDigits(s string) bool {
	for i := range len(s) {
		if s[i] < '0' || s[i] > '9' {
			return false
		}
	}
	return true
}

// Must is Parse for the program's own constants.
func Must(s string) Number {
	n, err := Parse(s)
	if err != nil {
		panic("exact: bad constant " + s)
	}
	return n
}

// Int converts a whole number.
func Int(i int) Number { return Number{numerator: decimal.New(int64(i), 0)} }

// Unit is one unit of the given decimal place: Unit(2) is 0.01.
func Unit(places int) Number { return Number{numerator: decimal.New(1, int32(-places))} }

func scaled(d decimal.Decimal, by *decimal.Decimal) decimal.Decimal {
	if by == nil {
		return d
	}
	return d.Mul(*by)
}

func product(a, b *decimal.Decimal) *decimal.Decimal {
	if a == nil {
		return b
	}
	p := scaled(*a, b)
	return &p
}

// Add returns n + m.
func (n Number) Add(m Number) Number {
	return Number{scaled(n.numerator, m.divisor).Add(scaled(m.numerator, n.divisor)), product(n.divisor, m.divisor)}
}

// Sub returns n − m.
func (n Number) Sub(m Number) Number {
	return Number{scaled(n.numerator, m.divisor).Sub(scaled(m.numerator, n.divisor)), product(n.divisor, m.divisor)}
}

// Mul returns n × m.
func (n Number) Mul(m Number) Number {
	return Number{n.numerator.Mul(m.numerator), product(n.divisor, m.divisor)}
}

// Div returns n ÷ m, and false if m is zero.
func (n Number) Div(m Number) (Number, bool) {
	if m.IsZero() {
		return Number{}, false
	}
	numerator, divisor := scaled(n.numerator, m.divisor), scaled(m.numerator, n.divisor)
	if divisor.Sign() < 0 {
		numerator, divisor = numerator.Neg(), divisor.Neg()
	}
	return Number{numerator, &divisor}, true
}

// Shift returns n × 10^power, with the same digits.
func (n Number) Shift(power int) Number { return Number{n.numerator.Shift(int32(power)), n.divisor} }

// Abs returns n without its sign.
func (n Number) Abs() Number { return Number{n.numerator.Abs(), n.divisor} }

// Sign is −1, 0 or 1.
func (n Number) Sign() int { return n.numerator.Sign() }

// IsZero reports whether n is 0.
func (n Number) IsZero() bool { return n.Sign() == 0 }

// Cmp is −1, 0 or 1 as n is below, at or above m.
func (n Number) Cmp(m Number) int {
	return scaled(n.numerator, m.divisor).Cmp(scaled(m.numerator, n.divisor))
}

// Equal ignores trailing zeros.
func (n Number) Equal(m Number) bool { return n.Cmp(m) == 0 }

// Above reports whether n > m.
func (n Number) Above(m Number) bool { return n.Cmp(m) > 0 }

// Within reports whether n is no further from m than the margin.
func (n Number) Within(margin, m Number) bool { return !n.Sub(m).Abs().Above(margin) }

// Places counts the places that n was written with. It is negative for a number such as 1.2e3.
func (n Number) Places() int { return -int(n.Decimal().numerator.Exponent()) }

// Whole returns the whole part of a small number.
func (n Number) Whole() int { return int(n.Truncate(0).numerator.IntPart()) }

// String writes n in plain digits, trailing zeros included.
func (n Number) String() string {
	d := n.Decimal().numerator
	return d.StringFixed(max(0, -d.Exponent()))
}

// In lets a number stand in a message.
func (n Number) In(text.Lang) string { return n.String() }
