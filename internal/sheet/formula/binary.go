package formula

import (
	"cmp"
	"math"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Spreadsheets calculate in binary, and hide the noise in different ways. Each result here carries its binary
// twin, and a step that the noise could turn, such as ROUND(1000.005-1000,2), is declined.
// A trace is the arithmetic that the filer meant, so it goes by the decimal alone.

// float is the number as a spreadsheet would hold it.
func (v Value) float() float64 {
	if v.binary != 0 {
		return v.binary
	}
	return v.Number.Float()
}

// held gives a result its binary twin.
func (i item) held(binary float64) item {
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
	// Numbers that differ by less than this share are equal in every program, and by more than that one in none.
	surelyEqual, surelyApart = 4.5e-16, 1e-14
	// LibreOffice rounds to this many digits before it rounds up or down.
	directedDigits = 12
)

func isWithin(share, a, b float64) bool { return math.Abs(a-b) <= share*max(math.Abs(a), math.Abs(b)) }

// isDrowned is true of a result of which the noise leaves fewer than ten digits. A 0 may be a tiny number.
func (v Value) isDrowned() bool {
	const mostNoise = 1e-10
	if v.Number.IsZero() {
		return math.Abs(v.binary) > mostNoise
	}
	return v.binary != 0 && !isWithin(mostNoise, v.binary, v.Number.Float())
}

// digitsOf is the binary twin to so many digits.
func (v Value) digitsOf(digits int) exact.Number {
	if v.binary == 0 || isWithin(surelyEqual, v.binary, v.Number.Float()) {
		if v.Number.Places()+v.Number.Magnitude() <= digits {
			return v.Number
		}
	}
	n, err := exact.Parse(strconv.FormatFloat(v.float(), 'e', digits-1, 64))
	if err != nil {
		return v.Number
	}
	return n
}

// doubt declines a formula whose result depends on the program, unless it is being traced.
func (e *evaluation) doubt() {
	if !e.tracing {
		e.decline()
	}
}

// decided applies a step such as rounding to a number, and doubts an outcome that the noise would change.
func (e *evaluation) decided(v Value, digits int, step func(exact.Number) exact.Number) exact.Number {
	outcome := step(shown(v.Number))
	if !e.tracing && !step(v.digitsOf(digits)).Equal(outcome) {
		e.doubt()
	}
	return outcome
}

// sign is that of a number. Whether 0.3-0.1-0.2 is 0 depends on the program.
func (e *evaluation) sign(v Value) int {
	if v.binary != 0 && cmp.Compare(v.binary, 0) != v.Number.Sign() {
		e.doubt()
	}
	return v.Number.Sign()
}

// checkOrder doubts the order of two numbers that are too close to tell.
func (e *evaluation) checkOrder(a, b Value, outcome int) {
	x, y := a.float(), b.float()
	isSure := isWithin(surelyEqual, x, y)
	if outcome != 0 {
		isSure = cmp.Compare(x, y) == cmp.Compare(outcome, 0) && !isWithin(surelyApart, x, y)
	}
	if !isSure {
		e.doubt()
	}
}
