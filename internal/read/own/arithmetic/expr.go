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
	Op   formula.Op
	Args []*Expr
	// Figure is the cell that a reference reads. It is nil for any other operation.
	Figure *tables.Figure
	// Number is the value of a constant, and approx is that as a float.
	Number exact.Number
	approx float64
	// Places is how many a rounding keeps.
	Places int
	// shape is worked out once, when it is first asked for.
	shape *shape
}

// Ref reads a cell.
func Ref(f *tables.Figure) *Expr { return &Expr{Op: formula.Reference, Figure: f} }

// Constant is a number that stands in no cell.
func Constant(n exact.Number) *Expr { return &Expr{Number: n, approx: tables.Approximate(n)} }

// N is a constant with these digits.
func N(digits string) *Expr { return Constant(exact.Must(digits)) }

// tenTo is a power of ten as a constant, with the places that it needs.
func tenTo(power int) *Expr { return Constant(exact.Int(1).Shift(power).Round(max(0, -power))) }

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
	switch {
	case power > 0 && e.endsIn(formula.Divide, power):
		return e.Args[0]
	case power > 0:
		return e.Times(tenTo(power))
	case power < 0 && e.endsIn(formula.Multiply, -power):
		return e.Args[0]
	case power < 0:
		return e.Over(tenTo(-power))
	}
	return e
}

// endsIn reports whether the last thing that the expression does is to multiply, or to divide, by a power of ten.
func (e *Expr) endsIn(op formula.Op, power int) bool {
	return e.Op == op && e.Args[1].Op == formula.Constant && e.Args[1].approx == math.Pow10(power)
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

// sumOrCopy is Sum, but leaves a lone term as it is.
func sumOrCopy(terms []*Expr) *Expr {
	if len(terms) == 1 {
		return terms[0]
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

// isConstant reports whether the expression reads no cell.
func (e *Expr) isConstant() bool { return len(e.Operands()) == 0 }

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

// isSame reports whether two expressions are built alike from the same cells. The first may be nil.
func isSame(a, b *Expr) bool {
	if a == nil {
		return false
	}
	isSameNode := a.Op == b.Op && a.Figure == b.Figure && a.approx == b.approx
	return isSameNode && slices.EqualFunc(a.Args, b.Args, isSame)
}
