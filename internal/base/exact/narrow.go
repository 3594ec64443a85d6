package exact

import "math/bits"

// powersOfTen ends at the bound on a narrow number's digits. Two of them add up within an int64.
var powersOfTen = func() (powers [19]int64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 10 * powers[i-1]
	}
	return powers
}()

const narrowBound = 1_000_000_000_000_000_000

func fits(digits int64) bool { return -narrowBound < digits && digits < narrowBound }

func unsignedOf(digits int64) uint64 { return uint64(max(digits, -digits)) } //nolint:gosec // It is not negative.

func times(a, b int64) (product int64, ok bool) {
	high, low := bits.Mul64(unsignedOf(a), unsignedOf(b))
	return a * b, high == 0 && low < narrowBound
}

// widened appends so many zeros to a number's digits.
func widened(digits int64, zeros int32) (int64, bool) {
	if int(zeros) >= len(powersOfTen) {
		return 0, digits == 0
	}
	return times(digits, powersOfTen[zeros])
}

// aligned gives the digits of two narrow numbers at one exponent.
func aligned(n, m Number) (a, b int64, exponent int32, ok bool) {
	switch {
	case n.wide != nil || m.wide != nil:
		return 0, 0, 0, false
	case n.exponent == m.exponent:
		return n.digits, m.digits, n.exponent, true
	case n.exponent > m.exponent:
		a, ok = widened(n.digits, n.exponent-m.exponent)
		return a, m.digits, m.exponent, ok
	}
	b, ok = widened(m.digits, m.exponent-n.exponent)
	return n.digits, b, n.exponent, ok
}

// roundedNarrow rounds half away from zero, if the number and the result are narrow.
func (n Number) roundedNarrow(exponent int32) (Number, bool) {
	dropped := exponent - n.exponent
	switch {
	case n.wide != nil || int(dropped) >= len(powersOfTen):
		return n, false
	case dropped <= 0:
		digits, ok := widened(n.digits, -dropped)
		return Number{digits: digits, exponent: exponent}, ok
	}
	unit := powersOfTen[dropped]
	return Number{digits: (n.digits + int64(n.Sign())*unit/2) / unit, exponent: exponent}, true
}
