package exact

import (
	"math"
	"strconv"
)

// Float is the nearest binary number, which is what a spreadsheet holds. It is not for working out quantities.
func (n Number) Float() float64 {
	// Within these bounds both numbers are exact in binary, so their quotient is rounded only once.
	const mostDigits, mostPlaces = 1 << 53, 22
	if n.isNarrowDecimal() && unsignedOf(n.digits) < mostDigits && n.exponent <= 0 && n.exponent >= -mostPlaces {
		return float64(n.digits) / math.Pow10(int(-n.exponent))
	}
	// Past the range of a float it is infinite, which is the nearest there is.
	float, _ := strconv.ParseFloat(n.Decimal().String(), 64)
	return float
}
