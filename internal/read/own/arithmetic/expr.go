package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Expr is how a number is made from other cells and from constants.
type Expr struct {
	Op     formula.Op
	Args   []*Expr
	Figure *tables.Figure
	Number exact.Number
	Places int
	approx float64
	// shape is worked out once, when it is first asked for.
	shape *shape
}

// Ref reads a cell.
func Ref(f *tables.Figure) *Expr { return &Expr{Op: formula.Reference, Figure: f} }

// Constant is a number that stands in no cell.
func Constant(n exact.Number) *Expr { return &Expr{Number: n, approx: tables.Approximate(n)} }

// N is a constant, as it is printed.
func N(digits string) *Expr { return Constant(exact.Must(digits)) }

// One is the product of no factors.
var One = N("1")

func (e *Expr) apply(op formula.Op, other *Expr) *Expr { return &Expr{Op: op, Args: []*Expr{e, other}} }

// Plus adds.
func (e *Expr) Plus(term *Expr) *Expr { return e.apply(formula.Add, term) }

// Minus takes away.
func (e *Expr) Minus(term *Expr) *Expr { return e.apply(formula.Subtract, term) }

// Times multiplies. A factor of One is left out.
func (e *Expr) Times(factors ...*Expr) *Expr {
	for _, factor := range factors {
		switch {
		case e == One:
			e = factor
		case factor != One:
			e = e.apply(formula.Multiply, factor)
		}
	}
	return e
}

// Over divides.
func (e *Expr) Over(divisor *Expr) *Expr { return e.apply(formula.Divide, divisor) }

// To raises to a power.
func (e *Expr) To(exponent *Expr) *Expr { return e.apply(formula.Power, exponent) }

// Shift multiplies by a power of ten. It undoes a shift the other way.
func (e *Expr) Shift(power int) *Expr {
	size := max(power, -power)
	isOpposite := (e.Op == formula.Multiply && power < 0) || (e.Op == formula.Divide && power > 0)
	if isOpposite && e.Args[1].Op == formula.Constant && e.Args[1].approx == math.Pow10(size) {
		return e.Args[0]
	}
	scale := Constant(exact.Int(1).Shift(size).Round(0))
	switch {
	case power > 0:
		return e.Times(scale)
	case power < 0:
		return e.Over(scale)
	}
	return e
}

// Sum adds up terms.
func Sum(terms ...*Expr) *Expr { return &Expr{Op: formula.Sum, Args: terms} }

// SumOf adds up cells.
func SumOf(figures []*tables.Figure) *Expr {
	terms := make([]*Expr, len(figures))
	for i, f := range figures {
		terms[i] = Ref(f)
	}
	return Sum(terms...)
}

// Operands lists the cells that the expression reads, in order. One that is read twice is listed twice.
func (e *Expr) Operands() []*tables.Figure { return e.appendOperands(nil) }

func (e *Expr) appendOperands(figures []*tables.Figure) []*tables.Figure {
	if e.Figure != nil {
		return append(figures, e.Figure)
	}
	for _, arg := range e.Args {
		figures = arg.appendOperands(figures)
	}
	return figures
}

// Reads reports whether a cell is among the operands.
func (e *Expr) Reads(f *tables.Figure) bool { return slices.Contains(e.Operands(), f) }

// Replace returns the expression with each operand replaced, or nil if any has no replacement.
func (e *Expr) Replace(with func(*tables.Figure) *tables.Figure) *Expr {
	if e.Figure != nil {
		if f := with(e.Figure); f != nil {
			return Ref(f)
		}
		return nil
	}
	replaced := *e
	replaced.shape = nil
	replaced.Args = make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		replaced.Args[i] = arg.Replace(with)
		if replaced.Args[i] == nil {
			return nil
		}
	}
	return &replaced
}

// Swap returns the expression with one cell in place of another.
func (e *Expr) Swap(from, to *tables.Figure) *Expr {
	return e.Replace(func(operand *tables.Figure) *tables.Figure {
		if operand == from {
			return to
		}
		return operand
	})
}

func (e *Expr) isRounding() bool {
	return e.Op == formula.Round || e.Op == formula.RoundUp || e.Op == formula.RoundDown
}

// Bare is the expression without the rounding or the one-term sum around it.
func (e *Expr) Bare() *Expr {
	for e.isRounding() || (e.Op == formula.Sum && len(e.Args) == 1) {
		e = e.Args[0]
	}
	return e
}

// Approx works the expression out from the numbers as they are stated, for screening only.
func (e *Expr) Approx() float64 { return e.evaluate(stated, true) }

func stated(f *tables.Figure) float64 { return f.Approx }

func (e *Expr) evaluate(value func(*tables.Figure) float64, rounds bool) float64 {
	switch e.Op {
	case formula.Constant:
		return e.approx
	case formula.Reference:
		return value(e.Figure)
	}
	if len(e.Args) == 0 {
		return 0
	}
	result := e.Args[0].evaluate(value, rounds)
	if e.isRounding() && rounds {
		return roundAs(e.Op, result, e.Places)
	}
	for _, arg := range e.Args[1:] {
		result = combine(e.Op, result, arg.evaluate(value, rounds))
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
