package formula

import (
	"math"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func arithmeticFunctions() map[string]function {
	return map[string]function{
		"+":      operator(Add),
		"-":      operator(Subtract),
		"*":      operator(Multiply),
		"/":      operator(Divide),
		"^":      operator(Power),
		negation: ofNumber((*evaluation).negate),

		"ROUND":     rounding(Round, 2),
		"ROUNDUP":   rounding(RoundUp, 2),
		"ROUNDDOWN": rounding(RoundDown, 2),
		"TRUNC":     rounding(RoundDown, 1),
		"INT":       ofNumber((*evaluation).floor),

		"POWER": operator(Power),
		"ABS":   ofNumber((*evaluation).absolute),
		"SIGN":  ofNumber(signOf),
		"SQRT":  ofNumber(squareRoot),
		"EXP":   ofNumber(exponential),
		"MOD":   ofNumbers(2, 2, modulo),
		"PI":    constant(numberValue(exact.Pi)),
		"N":     ofValues(1, 1, numberOrZero),
		"VALUE": ofValues(1, 1, valueOf),
	}
}

func operator(op Op) function {
	return ofNumbers(2, 2, func(e *evaluation, x []item) item { return e.operate(op, x[0], x[1]) })
}

func signOf(e *evaluation, x item) item { return intValue(e.sign(x.Value)).item() }

var (
	half  = exact.Must("0.5")
	euler = exact.Must("2.718281828459045235360287471352662")
)

func squareRoot(e *evaluation, x item) item { return e.operate(Power, x, numberValue(half).item()) }

func exponential(e *evaluation, x item) item { return e.operate(Power, numberValue(euler).item(), x) }

func (e *evaluation) negate(x item) item { return e.operate(Subtract, intValue(0).item(), x) }

func (e *evaluation) absolute(x item) item {
	if x.Number.Sign() < 0 {
		return e.negate(x)
	}
	return x
}

func (e *evaluation) floor(x item) item {
	if x.Number.Sign() < 0 {
		return e.round(RoundUp, x, 0)
	}
	return e.round(RoundDown, x, 0)
}

// Excel refuses MOD where the quotient has more digits than about this many.
const mostQuotientDigits = 8

func modulo(e *evaluation, x []item) item {
	dividend := x[0]
	divisor := x[1]
	times := e.operate(Divide, dividend, divisor)
	if times.failed() {
		return times
	}
	multiple := e.operate(Multiply, divisor, e.floor(times))
	rest := e.operate(Subtract, dividend, multiple)

	// MOD(0.3,0.1) is 0.1 in Excel, and 0 in LibreOffice.
	isNoisy := rest.Number.IsZero() && math.Mod(dividend.float(), divisor.float()) != 0
	if isNoisy || times.Number.Magnitude() > mostQuotientDigits {
		e.doubt()
	}
	return rest
}

// rounding makes a function that rounds. With a least of one argument, the places may be left out, and are then 0.
func rounding(op Op, least int) function {
	return ofNumbers(least, 2, func(e *evaluation, x []item) item {
		if len(x) == 1 {
			return e.round(op, x[0], 0)
		}
		return e.round(op, x[0], e.toInt(x[1]))
	})
}

func (e *evaluation) round(op Op, x item, places int) item {
	if places > largestMagnitude || places < -largestMagnitude {
		return e.decline().item()
	}
	round := func(n exact.Number) exact.Number {
		switch op {
		case RoundUp:
			return n.RoundUp(places)
		case RoundDown:
			return n.Truncate(places)
		}
		return n.Round(places)
	}

	if op != Round {
		// This only checks that LibreOffice, which starts from fewer digits, comes to the same.
		e.roundChecked(x.Value, directedDigits, round)
	}
	rounded := e.roundChecked(x.Value, shownDigits, round)
	result := e.newResult(rounded, op, x)
	if result.term != nil {
		result.term.Places = places
	}
	return result
}

// numberOrZero is N.
func numberOrZero(e *evaluation, x []item) item {
	if x[0].Kind == Text {
		return e.toNumber(item{})
	}
	return e.toNumber(x[0])
}

func valueOf(e *evaluation, x []item) item {
	if x[0].Kind == Boolean || x[0].Kind == Blank {
		return e.decline().item()
	}
	return e.toNumber(x[0])
}
