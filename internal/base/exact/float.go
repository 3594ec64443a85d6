package exact

import (
	"math"
	"strconv"
)

// Float is the nearest binary number, which is what a spreadsheet holds. It is not for working out quantities.
func (n Number) Float() float64 {
	// Within these bounds the digits and the power of ten are exact in binary, so their quotient is rounded only once.
	const digitsBound = 1 << 53
	const mostPlaces = 22
	hasFewPlaces := n.exponent <= 0 && n.exponent >= -mostPlaces
	if n.isNarrowDecimal() && absolute(n.digits) < digitsBound && hasFewPlaces {
		return float64(n.digits) / math.Pow10(int(-n.exponent))
	}
	// Past the range of a float it is infinite, which is the nearest there is.
	float, _ := strconv.ParseFloat(n.Decimal().String(), 64)
	return float
}
