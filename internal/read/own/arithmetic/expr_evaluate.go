package arithmetic

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Approx works the expression out from the numbers as they are stated, for screening only.
func (e *Expr) Approx() float64 { return e.evaluate(stated, withRounding) }

func stated(f *tables.Figure) float64 { return f.Approx }

// rounding says whether an evaluation carries out the roundings in an expression.
type rounding bool

const (
	withRounding    rounding = true
	withoutRounding rounding = false
)

// evaluate works an expression out from the values that a function gives its cells.
func (e *Expr) evaluate(value func(*tables.Figure) float64, how rounding) float64 {
	switch e.Op {
	case formula.Constant:
		return e.approx
	case formula.Reference:
		return value(e.Figure)
	}
	if len(e.Args) == 0 {
		return 0
	}

	result := e.Args[0].evaluate(value, how)
	if e.isRounding() && how == withRounding {
		return roundAs(e.Op, result, e.Places)
	}
	for _, arg := range e.Args[1:] {
		result = combine(e.Op, result, arg.evaluate(value, how))
	}
	return result
}

func combine(op formula.Op, a, b float64) float64 {
	switch op {
	case formula.Subtract:
		return a - b
	case formula.Multiply:
		return a * b
	case formula.Divide:
		return a / b
	case formula.Power:
		return math.Pow(a, b)
	case formula.Largest:
		return max(a, b)
	case formula.Smallest:
		return min(a, b)
	}
	return a + b
}

// noise is the share of a number that binary arithmetic may get wrong.
const noise = 1e-11

// roundAs rounds as a spreadsheet's ROUND, ROUNDUP or ROUNDDOWN does.
func roundAs(op formula.Op, x float64, places int) float64 {
	scale := math.Pow10(places)
	size := math.Abs(x) * scale
	switch op {
	case formula.RoundUp:
		size = math.Ceil(size * (1 - noise))
	case formula.RoundDown:
		size = math.Floor(size * (1 + noise))
	default:
		size = math.Round(size * (1 + noise))
	}
	return math.Copysign(size/scale, x)
}
