package formula

import (
	"math"

	"github.com/emitlint/emitlint/internal/base/exact"
)

func arithmeticFunctions() map[string]function {
	operator := func(op Op) function {
		return ofNumbers(2, 2, func(e *evaluation, x []item) item { return e.operate(op, x[0], x[1]) })
	}
	unary := func(apply func(e *evaluation, x item) item) function {
		return ofNumbers(1, 1, func(e *evaluation, x []item) item { return apply(e, x[0]) })
	}
	return map[string]function{
		"+": operator(Add), "-": operator(Subtract), "*": operator(Multiply), "/": operator(Divide),
		"^": operator(Power), "POWER": operator(Power),
		"ROUND": rounding(Round, 2), "ROUNDUP": rounding(RoundUp, 2), "ROUNDDOWN": rounding(RoundDown, 2),
		"TRUNC": rounding(RoundDown, 1),

		negation: unary((*evaluation).negate),
		"ABS":    unary((*evaluation).absolute),
		"INT":    unary((*evaluation).floor),
		"SIGN":   unary(func(e *evaluation, x item) item { return whole(e.sign(x.Value)).item() }),
		"SQRT":   unary(func(e *evaluation, x item) item { return e.operate(Power, x, number(half).item()) }),
		"EXP":    unary(func(e *evaluation, x item) item { return e.operate(Power, number(euler).item(), x) }),
		"MOD":    ofNumbers(2, 2, modulo),
		"PI":     constant(number(exact.Pi)),
		"N":      ofValues(1, 1, numberOrZero),
		"VALUE":  ofValues(1, 1, valueOf),
	}
}

var (
	half  = exact.Must("0.5")
	euler = exact.Must("2.718281828459045235360287471352662")
)

func constant(v Value) function {
	return function{0, 0, func(*evaluation, []*node) operand { return v.operand() }}
}

// Results keep a few more digits than a spreadsheet does, and stay well within its range.
const (
	keptDigits       = 24
	largestMagnitude = 40
)

// A result that has to be shortened costs this many steps.
const longResultSteps = 4

// made records a result, and the operation that gave it.
func (e *evaluation) made(n exact.Number, op Op, args ...item) item {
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
	result := number(n).item()
	if e.tracing {
		result.term = &Term{Op: op, Args: make([]*Term, len(args))}
		for i, arg := range args {
			result.term.Args[i] = arg.asTerm()
		}
	}
	return result
}

func (i item) isOff() bool { return i.condition && i.Number.IsZero() }

func (i item) isOn() bool { return i.condition && i.Number.Equal(one) }

// operate applies an operator. A test that only switches a term on or off leaves no trace.
func (e *evaluation) operate(op Op, a, b item) item {
	if a.failed() || b.failed() {
		return e.firstError(a.Value, b.Value).item()
	}
	onlyTests := (a.condition || b.condition) && a.term == nil && b.term == nil
	if op == Multiply && !onlyTests {
		switch {
		case a.isOff() || b.isOn():
			return a
		case b.isOff() || a.isOn():
			return b
		}
	}
	switch op {
	case Divide:
		e.sign(b.Value)
	case Power:
		e.sign(a.Value)
	}
	v := e.calculate(op, a.Number, b.Number)
	if v.failed() {
		return v.item()
	}
	x, y := a.float(), b.float()
	result := e.made(v.Number, op, a, b).held(binaryResult(op, x, y))
	result.cancels = (op == Add || op == Subtract) && v.Number.IsZero() && isWithin(surelyEqual, math.Abs(x), math.Abs(y))
	if onlyTests {
		return item{Value: result.Value, condition: true}
	}
	return result
}

func (e *evaluation) calculate(op Op, a, b exact.Number) Value {
	switch op {
	case Add:
		return number(a.Add(b))
	case Subtract:
		// As in a spreadsheet, 1/3*3-1 is 0.
		if shown(a).Equal(shown(b)) {
			return whole(0)
		}
		return number(a.Sub(b))
	case Multiply:
		return number(a.Mul(b))
	case Divide:
		return quotient(a, b)
	}
	return e.power(a, b)
}

func quotient(a, b exact.Number) Value {
	if result, ok := a.Div(b); ok {
		return number(result)
	}
	return byZero
}

// A root or a fractional power costs as much as this many steps.
const (
	rootSteps     = 20
	fractionSteps = 1000
)

func (e *evaluation) power(base, exponent exact.Number) Value {
	fraction := exponent.Sub(exponent.Truncate(0))
	switch {
	case exponent.Abs().Above(exact.Int(largestMagnitude)), base.IsZero() && exponent.Sign() <= 0:
		return e.decline()
	case base.IsZero():
		return whole(0)
	case base.Sign() < 0 && fraction.Abs().Equal(half):
		return noResult
	case base.Sign() < 0 && !fraction.IsZero():
		// Some programs take the odd roots of a negative number.
		return e.decline()
	case exponent.Sign() < 0:
		return quotient(one, e.power(base, exponent.Abs()).Number)
	}
	result, ok := one, true
	switch {
	case fraction.IsZero():
	case fraction.Equal(half) && e.spend(rootSteps):
		result, ok = base.Sqrt()
	case e.spend(fractionSteps):
		result, ok = base.Pow(fraction)
	}
	if !ok || !e.spend(exponent.IntPart()) {
		return e.decline()
	}
	for range exponent.IntPart() {
		result = result.Mul(base)
	}
	return number(result)
}

func (e *evaluation) negate(x item) item { return e.operate(Subtract, whole(0).item(), x) }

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

func modulo(e *evaluation, x []item) item {
	times := e.operate(Divide, x[0], x[1])
	if times.failed() {
		return times
	}
	rest := e.operate(Subtract, x[0], e.operate(Multiply, x[1], e.floor(times)))
	// MOD(0.3,0.1) is 0.1 in Excel, and 0 in LibreOffice. Excel also refuses a very large quotient.
	const largestQuotient = 8
	isNoisy := rest.Number.IsZero() && math.Mod(x[0].float(), x[1].float()) != 0
	if isNoisy || times.Number.Magnitude() > largestQuotient {
		e.doubt()
	}
	return rest
}

func rounding(op Op, least int) function {
	return ofNumbers(least, 2, func(e *evaluation, x []item) item {
		if len(x) == 1 {
			return e.round(op, x[0], 0)
		}
		return e.round(op, x[0], e.count(x[1]))
	})
}

func (e *evaluation) round(op Op, x item, places int) item {
	if places > largestMagnitude || places < -largestMagnitude {
		return e.decline().item()
	}
	step := func(n exact.Number) exact.Number {
		switch op {
		case RoundUp:
			return n.RoundUp(places)
		case RoundDown:
			return n.Truncate(places)
		}
		return n.Round(places)
	}
	if op != Round {
		e.decided(x.Value, directedDigits, step)
	}
	result := e.made(e.decided(x.Value, shownDigits, step), op, x)
	if result.term != nil {
		result.term.Places = places
	}
	return result
}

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
