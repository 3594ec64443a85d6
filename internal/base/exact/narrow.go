package exact

import (
	"math"
	"math/bits"
)

// A narrow number has at most 18 digits, so that two of them add up within an int64.
const (
	mostNarrowDigits = 18
	narrowBound      = 1_000_000_000_000_000_000
)

var powersOfTen = func() (powers [mostNarrowDigits + 1]int64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 10 * powers[i-1]
	}
	return powers
}()

func fits(digits int64) bool { return -narrowBound < digits && digits < narrowBound }

func absolute(digits int64) uint64 {
	return uint64(max(digits, -digits)) //nolint:gosec // It is not negative.
}

// times multiplies, and reports whether the product is narrow.
func times(a, b int64) (product int64, ok bool) {
	high, low := bits.Mul64(absolute(a), absolute(b))
	return a * b, high == 0 && low < narrowBound
}

// withZeros appends so many zeros to a number's digits, and reports whether they are still narrow.
func withZeros(digits int64, zeros int32) (int64, bool) {
	if int(zeros) >= len(powersOfTen) {
		return 0, digits == 0
	}
	return times(digits, powersOfTen[zeros])
}

func (n Number) isNarrowDecimal() bool { return n.wide == nil && n.divisor == 0 }

// denominator is the divisor of a narrow number, or 1 if it has none.
func (n Number) denominator() int64 { return int64(max(1, n.divisor)) }

// aligned gives the digits of two narrow decimals at one exponent.
func aligned(n, m Number) (a, b int64, exponent int32, ok bool) {
	switch {
	case !n.isNarrowDecimal() || !m.isNarrowDecimal():
		return 0, 0, 0, false
	case n.exponent == m.exponent:
		return n.digits, m.digits, n.exponent, true
	case n.exponent > m.exponent:
		a, ok = withZeros(n.digits, n.exponent-m.exponent)
		return a, m.digits, m.exponent, ok
	}
	b, ok = withZeros(m.digits, m.exponent-n.exponent)
	return n.digits, b, n.exponent, ok
}

// narrowProduct multiplies, if both factors and the result are narrow.
func narrowProduct(n, m Number) (Number, bool) {
	digits, ok := times(n.digits, m.digits)
	if !ok || n.wide != nil || m.wide != nil {
		return Number{}, false
	}
	result := Number{digits: digits, exponent: n.exponent + m.exponent}
	if n.divisor == 0 && m.divisor == 0 {
		return result, true
	}
	return result.over(n.denominator() * m.denominator())
}

// narrowQuotient divides by a positive number, if both and the result are narrow.
func narrowQuotient(n, m Number) (Number, bool) {
	if n.wide != nil || m.wide != nil {
		return Number{}, false
	}
	digits, digitsFit := times(n.digits, m.denominator())
	divisor, divisorFits := times(m.digits, n.denominator())
	if !digitsFit || !divisorFits {
		return Number{}, false
	}
	return Number{digits: digits, exponent: n.exponent - m.exponent}.over(divisor)
}

// over gives a narrow decimal a divisor, if that fits in its field.
func (n Number) over(divisor int64) (Number, bool) {
	if divisor < 1 || divisor > math.MaxInt32 {
		return Number{}, false
	}
	n.divisor = int32(divisor)
	return n, true
}

// roundedNarrow rounds half away from zero, if the number and the result are narrow.
func (n Number) roundedNarrow(exponent int32) (Number, bool) {
	if n.wide != nil {
		return n, false
	}
	// The result's digits are digits ÷ unit, where one of the two takes the difference of the exponents as zeros.
	dropped := exponent - n.exponent
	digits, digitsFit := withZeros(n.digits, max(0, -dropped))
	unit, unitFits := withZeros(n.denominator(), max(0, dropped))
	if unit > 1 {
		half := int64(n.Sign()) * unit / 2
		digits = (digits + half) / unit
	}
	return Number{digits: digits, exponent: exponent}, digitsFit && unitFits
}
