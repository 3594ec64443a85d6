package exact

// Length is about how many digits n takes when it is written out, with those of its divisor.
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
