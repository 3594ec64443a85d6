package arithmetic

import (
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
func (e *Expr) Terms() []Part { return e.appendTerms(nil, Part{Scale: 1}) }

// appendTerms adds the terms of an expression that stands within a sum. The part gives its sign and its scale there.
func (e *Expr) appendTerms(terms []Part, part Part) []Part {
	e = e.Bare()
	switch e.Op {
	case formula.Constant:
		if e.approx == 0 {
			return terms
		}
	case formula.Sum, formula.Add, formula.Subtract:
		for i, arg := range e.Args {
			isTakenAway := i == 1 && e.Op == formula.Subtract
			terms = arg.appendTerms(terms, Part{Inverse: part.Inverse != isTakenAway, Scale: part.Scale})
		}
		return terms
	}

	if inner, by := e.unscaled(); inner != nil {
		part.Scale *= by
		return inner.appendTerms(terms, part)
	}
	part.Expr = e
	return append(terms, part)
}

// unscaled splits an expression such as (A1 + A2) ÷ 1000 into its one factor that reads cells, and the power of ten
// that this is multiplied by. For anything else it returns nil.
func (e *Expr) unscaled() (inner *Expr, by float64) {
	if e.Op != formula.Multiply && e.Op != formula.Divide {
		return nil, 0
	}

	by = 1
	for _, factor := range e.Factors() {
		isConstant := factor.isConstant()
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

// shape is what an expression's terms show it to be.
type shape struct {
	// isAdditive is set if each term is a cell, and takesAway if any is taken away.
	isAdditive, takesAway bool
	// copied is the one term, if that is a cell and is added.
	copied *tables.Figure
}

func (e *Expr) shaped() *shape {
	// A constant may be shared between audits that run side by side, so nothing is stored in it.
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

// sumOfParts is the reverse of Terms, for terms of which none is taken away.
func sumOfParts(terms []Part) *Expr {
	scaled := make([]*Expr, len(terms))
	for i, term := range terms {
		power, _ := PowerOfTen(term.Scale)
		scaled[i] = term.Shift(power)
	}
	return Sum(scaled...)
}
