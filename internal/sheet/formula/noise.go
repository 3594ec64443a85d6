package formula

import (
	"cmp"
	"math"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Spreadsheets calculate in binary, which is off in the last bits, and each hides that noise in its own way.
// So every result here carries its binary value beside the decimal one, and a step that the noise could turn,
// such as ROUND(1000.005-1000,2), is declined. A trace is the arithmetic that the filer meant,
// so it goes by the decimal alone.

// float is the number as a spreadsheet would hold it.
func (v Value) float() float64 {
	if v.binary != 0 {
		return v.binary
	}
	return v.Number.Float()
}

// withBinary gives a result its binary value.
func (i item) withBinary(binary float64) item {
	i.binary = binary
	return i
}

func binaryResult(op Op, a, b float64) float64 {
	switch op {
	case Add:
		return a + b
	case Subtract:
		return a - b
	case Multiply:
		return a * b
	case Divide:
		return a / b
	}
	return math.Pow(a, b)
}

const (
	// Two numbers that differ by less than this share are equal in every program.
	surelyEqual = 4.5e-16
	// Two that differ by more than this share are equal in none.
	surelyApart = 1e-14
	// LibreOffice rounds to this many digits before it rounds up or down.
	directedDigits = 12
)

// isWithin reports whether two numbers differ by no more than a share of the larger.
func isWithin(share, a, b float64) bool { return math.Abs(a-b) <= share*max(math.Abs(a), math.Abs(b)) }

// isLostInNoise is true of a result of which the noise leaves fewer than ten digits right.
// A decimal 0 is lost if its binary value is more than a tiny number.
func (v Value) isLostInNoise() bool {
	const mostNoise = 1e-10
	if v.Number.IsZero() {
		return math.Abs(v.binary) > mostNoise
	}
	return v.binary != 0 && !isWithin(mostNoise, v.binary, v.Number.Float())
}

// binaryToDigits is the binary value of a number, to so many significant digits.
func (v Value) binaryToDigits(digits int) exact.Number {
	hasNoNoise := v.binary == 0 || isWithin(surelyEqual, v.binary, v.Number.Float())
	if hasNoNoise && significantDigits(v.Number) <= digits {
		return v.Number
	}
	n, err := exact.Parse(strconv.FormatFloat(v.float(), 'e', digits-1, 64))
	if err != nil {
		return v.Number
	}
	return n
}

// roundChecked rounds a number, and doubts the outcome if its binary value, to so many digits, gives another.
func (e *evaluation) roundChecked(v Value, digits int, round func(exact.Number) exact.Number) exact.Number {
	outcome := round(asShown(v.Number))
	if e.tracing {
		return outcome
	}
	inBinary := round(v.binaryToDigits(digits))
	if !inBinary.Equal(outcome) {
		e.doubt()
	}
	return outcome
}

// checkSign doubts a number whose binary value has another sign. Whether 0.3-0.1-0.2 is 0 depends on the program.
func (e *evaluation) checkSign(v Value) {
	if v.binary != 0 && cmp.Compare(v.binary, 0) != v.Number.Sign() {
		e.doubt()
	}
}

// sign gives the sign of a number, once it is checked.
func (e *evaluation) sign(v Value) int {
	e.checkSign(v)
	return v.Number.Sign()
}

// checkOrder doubts the order of two numbers that are too close to tell. The outcome is their order in decimal.
func (e *evaluation) checkOrder(a, b Value, outcome int) {
	x := a.float()
	y := b.float()
	var isSure bool
	if outcome == 0 {
		isSure = isWithin(surelyEqual, x, y)
	} else {
		hasSameOrder := cmp.Compare(x, y) == cmp.Compare(outcome, 0)
		isSure = hasSameOrder && !isWithin(surelyApart, x, y)
	}
	if !isSure {
		e.doubt()
	}
}

// A spreadsheet compares, rounds and shows a number by its first 15 digits.
const shownDigits = 15

// asShown cuts a number to the digits that a spreadsheet goes by.
func asShown(n exact.Number) exact.Number {
	if significantDigits(n) <= shownDigits {
		return n
	}
	return n.Significant(shownDigits)
}

// significantDigits counts from a number's first digit that is not 0 to its last place.
func significantDigits(n exact.Number) int { return n.Places() + n.Magnitude() }
