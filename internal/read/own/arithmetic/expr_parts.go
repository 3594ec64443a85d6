package arithmetic

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Part is a term of a sum or a factor of a product.
type Part struct {
	*Expr
	// Inverse marks a term that is taken away, or a factor that divides.
	Inverse bool
	// Scale is the constant that a term is multiplied by.
	Scale float64
}

// Terms splits the expression into what it adds and takes away. A constant factor of a sum goes to each term.
func (e *Expr) Terms() []Part { return e.appendTerms(nil, false, 1) }

func (e *Expr) appendTerms(terms []Part, inverse bool, scale float64) []Part {
	e = e.Bare()
	inner, by := e.unscaled()
	switch {
	case e.Op == formula.Constant && e.approx == 0:
	case e.Op == formula.Sum || e.Op == formula.Add || e.Op == formula.Subtract:
		for i, arg := range e.Args {
			isTakenAway := i == 1 && e.Op == formula.Subtract
			terms = arg.appendTerms(terms, inverse != isTakenAway, scale)
		}
	case inner != nil:
		terms = inner.appendTerms(terms, inverse, scale*by)
	default:
		terms = append(terms, Part{Expr: e, Inverse: inverse, Scale: scale})
	}
	return terms
}

// unscaled takes a power of ten off a cell or a sum, and returns nil for anything else.
func (e *Expr) unscaled() (inner *Expr, by float64) {
	if e.Op != formula.Multiply && e.Op != formula.Divide {
		return nil, 0
	}
	by = 1
	for _, factor := range e.Factors() {
		isConstant := len(factor.Operands()) == 0
		switch {
		case isConstant && factor.Inverse:
			by /= factor.Approx()
		case isConstant:
			by *= factor.Approx()
		case inner != nil || factor.Inverse:
			return nil, 0
		default:
			inner = factor.Expr
		}
	}
	if !isPowerOfTen(by) {
		return nil, 0
	}
	return inner, by
}

// PowerOfTen returns n where x is 10ⁿ to within the usual tolerance.
func PowerOfTen(x float64) (int, bool) {
	if x <= 0 || math.IsInf(x, 0) || math.IsNaN(x) {
		return 0, false
	}
	power := int(math.Round(math.Log10(x)))
	return power, math.Abs(x/math.Pow10(power)-1) <= usualTolerance
}

func isPowerOfTen(x float64) bool {
	_, is := PowerOfTen(x)
	return is
}

// Factors splits the expression into what it multiplies and divides by.
func (e *Expr) Factors() []Part { return e.appendFactors(nil, false) }

func (e *Expr) appendFactors(factors []Part, inverse bool) []Part {
	e = e.Bare()
	if e.Op != formula.Multiply && e.Op != formula.Divide {
		return append(factors, Part{Expr: e, Inverse: inverse, Scale: 1})
	}
	factors = e.Args[0].appendFactors(factors, inverse)
	return e.Args[1].appendFactors(factors, inverse != (e.Op == formula.Divide))
}

// Product is the reverse of Factors.
func Product(factors []Part) *Expr {
	product := One
	for _, factor := range factors {
		if !factor.Inverse {
			product = product.Times(factor.Expr)
		}
	}
	for _, factor := range factors {
		if factor.Inverse {
			product = product.Over(factor.Expr)
		}
	}
	return product
}

type shape struct {
	isAdditive, takesAway bool
	copied                *tables.Figure
}

func (e *Expr) shaped() *shape {
	// A constant may be shared between audits that run side by side.
	if len(e.Args) == 0 && e.Op == formula.Constant {
		return &shape{isAdditive: e.approx == 0}
	}
	if e.shape != nil {
		return e.shape
	}
	terms := e.Terms()
	e.shape = &shape{isAdditive: true}
	for _, term := range terms {
		e.shape.isAdditive = e.shape.isAdditive && term.Figure != nil
		e.shape.takesAway = e.shape.takesAway || term.Inverse
	}
	if len(terms) == 1 && !terms[0].Inverse {
		e.shape.copied = terms[0].Figure
	}
	return e.shape
}

// IsAdditive reports whether the expression only carries cells over, adds them or takes them away.
func (e *Expr) IsAdditive() bool { return e.shaped().isAdditive }

// IsSum is IsAdditive with nothing taken away.
func (e *Expr) IsSum() bool { return e.IsAdditive() && !e.shaped().takesAway }

// Copied returns the one cell that the expression carries over, in whatever unit, or nil.
func (e *Expr) Copied() *tables.Figure { return e.shaped().copied }
