package exact

// Pi is π to the working digits.
var Pi = Must("3.141592653589793238462643383279503")

const (
	powerPlaces     = 20
	largestExponent = 10
)

// Sqrt returns the square root, and false for a negative number.
func (n Number) Sqrt() (Number, bool) {
	root, err := n.Decimal().fraction().numerator.SqrtRound(int32(workingDigits - n.Magnitude()/2))
	return fromDecimal(root).Trim(), err == nil
}

// Pow raises a positive number to an exponent from 0 to 10, and is false outside of that.
func (n Number) Pow(exponent Number) (Number, bool) {
	if n.Sign() <= 0 || exponent.Sign() < 0 || exponent.Above(Int(largestExponent)) {
		return Number{}, false
	}
	base := n.Significant(powerPlaces).Trim()
	power, err := base.fraction().numerator.PowWithPrecision(exponent.Round(powerPlaces).Trim().fraction().numerator, powerPlaces)
	return fromDecimal(power), err == nil
}
