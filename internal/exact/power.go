package exact

// Pi is π to the working digits.
var Pi = Must("3.141592653589793238462643383279503")

const (
	powerPlaces     = 20
	largestExponent = 10
)

// Sqrt returns the square root, and false for a negative number.
func (n Number) Sqrt() (Number, bool) {
	root, err := n.Decimal().numerator.SqrtRound(int32(workingDigits - n.Magnitude()/2))
	return Number{numerator: root}.Trim(), err == nil
}

// Pow raises a positive number to an exponent from 0 to 10, and is false outside of that.
func (n Number) Pow(exponent Number) (Number, bool) {
	if n.Sign() <= 0 || exponent.Sign() < 0 || exponent.Above(Int(largestExponent)) {
		return Number{}, false
	}
	base := n.Significant(powerPlaces).Trim()
	power, err := base.numerator.PowWithPrecision(exponent.Round(powerPlaces).Trim().numerator, powerPlaces)
	return Number{numerator: power}, err == nil
}
