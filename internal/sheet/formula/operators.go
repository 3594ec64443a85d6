package formula

import (
	"math"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Results keep a few more digits than a spreadsheet does, and stay well within its range.
const (
	keptDigits       = 24
	largestMagnitude = 40
)

// A result that has to be shortened costs this many steps.
const longResultSteps = 4

// newResult makes an item of a calculated number, with the operation that gave it as its term.
func (e *evaluation) newResult(n exact.Number, op Op, args ...item) item {
	n = n.Decimal()
	switch magnitude := n.Magnitude(); {
	case n.IsZero():
		n = exact.Number{}
	case magnitude > largestMagnitude || magnitude < -largestMagnitude:
		return e.decline().item()
	case magnitude+n.Places() > keptDigits:
		e.spend(longResultSteps)
		n = n.Significant(keptDigits)
	}
	result := numberValue(n).item()
	if e.tracing {
		result.term = &Term{Op: op, Args: make([]*Term, len(args))}
		for i, arg := range args {
			result.term.Args[i] = arg.asTerm()
		}
	}
	return result
}

// isFalseTest is true of the 0 that a test gives, and isTrueTest of its 1.
func (i item) isFalseTest() bool { return i.isTest && i.Number.IsZero() }

func (i item) isTrueTest() bool { return i.isTest && i.Number.Equal(one) }

// operate applies an operator. A test that only switches a term on or off leaves no trace:
// the trace of (A1="x")*B1 is B1.
func (e *evaluation) operate(op Op, a, b item) item {
	if a.failed() || b.failed() {
		return e.firstError(a.Value, b.Value).item()
	}
	// Arithmetic on tests and constants alone, as in (A1=1)+(A1=2), is itself a test.
	hasTest := a.isTest || b.isTest
	givesTest := hasTest && a.term == nil && b.term == nil
	if op == Multiply && !givesTest {
		switch {
		case a.isFalseTest() || b.isTrueTest():
			return a
		case b.isFalseTest() || a.isTrueTest():
			return b
		}
	}

	// The sign of a divisor, or of a base, decides whether there is a result at all.
	switch op {
	case Divide:
		e.checkSign(b.Value)
	case Power:
		e.checkSign(a.Value)
	}
	v := e.calculate(op, a.Number, b.Number)
	if v.failed() {
		return v.item()
	}

	x := a.float()
	y := b.float()
	result := e.newResult(v.Number, op, a, b).withBinary(binaryResult(op, x, y))
	if givesTest {
		return item{Value: result.Value, isTest: true}
	}
	if op == Add || op == Subtract {
		result.cancels = v.Number.IsZero() && isWithin(surelyEqual, math.Abs(x), math.Abs(y))
	}
	return result
}

// calculate applies an operator in decimal.
func (e *evaluation) calculate(op Op, a, b exact.Number) Value {
	switch op {
	case Add:
		return numberValue(a.Add(b))
	case Subtract:
		// As in a spreadsheet, 1/3*3-1 is 0.
		if asShown(a).Equal(asShown(b)) {
			return intValue(0)
		}
		return numberValue(a.Sub(b))
	case Multiply:
		return numberValue(a.Mul(b))
	case Divide:
		return quotient(a, b)
	}
	return e.power(a, b)
}

func quotient(a, b exact.Number) Value {
	if result, ok := a.Div(b); ok {
		return numberValue(result)
	}
	return divisionByZero
}

// A root or a fractional power costs as much as this many steps.
const (
	rootSteps     = 20
	fractionSteps = 1000
)

func (e *evaluation) power(base, exponent exact.Number) Value {
	fraction := exponent.Sub(exponent.Truncate(0))
	switch {
	case exponent.Abs().Above(exact.Int(largestMagnitude)):
		return e.decline()
	case base.IsZero() && exponent.Sign() <= 0:
		return e.decline()
	case base.IsZero():
		return intValue(0)
	case base.Sign() < 0 && fraction.Abs().Equal(half):
		return noResult
	case base.Sign() < 0 && !fraction.IsZero():
		// Some programs take the odd roots of a negative number.
		return e.decline()
	case exponent.Sign() < 0:
		return quotient(one, e.power(base, exponent.Abs()).Number)
	}

	result, ok := e.fractionalPower(base, fraction)
	if !ok || !e.spend(exponent.IntPart()) {
		return e.decline()
	}
	for range exponent.IntPart() {
		result = result.Mul(base)
	}
	return numberValue(result)
}

// fractionalPower raises a number to a power from 0 to below 1.
func (e *evaluation) fractionalPower(base, fraction exact.Number) (exact.Number, bool) {
	if fraction.IsZero() {
		return one, true
	}
	if fraction.Equal(half) {
		if !e.spend(rootSteps) {
			return one, false
		}
		return base.Sqrt()
	}
	if !e.spend(fractionSteps) {
		return one, false
	}
	return base.Pow(fraction)
}
