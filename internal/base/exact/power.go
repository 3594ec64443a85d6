package exact

// Pi is π to the working digits.
var Pi = Must("3.141592653589793238462643383279503")

const (
	// powerPlaces are kept of a power, its base and its exponent.
	powerPlaces = 20
	// No formula of a regulation has a larger exponent, and a huge one would take long to work out.
	largestExponent = 10
)

// Sqrt returns the square root, and false for a negative number.
func (n Number) Sqrt() (Number, bool) {
	places := workingDigits - n.Magnitude()/2
	root, err := n.Decimal().fraction().numerator.SqrtRound(int32(places))
	return fromDecimal(root).Trim(), err == nil
}

// Pow raises a positive number to an exponent from 0 to 10, and is false outside of that.
func (n Number) Pow(exponent Number) (Number, bool) {
	if n.Sign() <= 0 || exponent.Sign() < 0 || exponent.Above(Int(largestExponent)) {
		return Number{}, false
	}
	base := n.Significant(powerPlaces).Trim().fraction().numerator
	raisedTo := exponent.Round(powerPlaces).Trim().fraction().numerator
	power, err := base.PowWithPrecision(raisedTo, powerPlaces)
	return fromDecimal(power), err == nil
}
