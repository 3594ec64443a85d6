package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// TrueValue is what the cell would hold had the filer made no slip on the way to it.
func (g *Graph) TrueValue(f *tables.Figure) float64 {
	n := &g.nodes[f.ID]
	if !n.hasTrueValue {
		n.trueValue = g.workOutTrue(f)
		n.hasTrueValue = true
	}
	return n.trueValue
}

func (g *Graph) workOutTrue(f *tables.Figure) float64 {
	relation := g.Relation(f)
	if relation == nil {
		return f.Approx
	}

	// A cell that is right keeps its own number, however the filer rounded it.
	result := g.TrueOf(relation.Expr)
	if g.isNear(f, result, relation.Expr) || g.isNear(f, g.unrounded(f), relation.Expr) {
		return f.Approx
	}
	if places, isRounded := g.Places(f); isRounded && places > 0 {
		return roundAs(formula.Round, result, places)
	}
	return result
}

// TrueOf works an expression out from true values.
func (g *Graph) TrueOf(e *Expr) float64 { return e.evaluate(g.TrueValue, withRounding) }

// unrounded is the cell's value with no rounding on the way, as a filer's calculator may have kept it.
func (g *Graph) unrounded(f *tables.Figure) float64 {
	n := &g.nodes[f.ID]
	if !n.hasUnrounded {
		n.unrounded = f.Approx
		if n.relation != nil {
			n.unrounded = g.unroundedOf(n.relation.Expr)
		}
		n.hasUnrounded = true
	}
	return n.unrounded
}

// unroundedOf works an expression out from unrounded values.
func (g *Graph) unroundedOf(e *Expr) float64 { return e.evaluate(g.unrounded, withoutRounding) }

// forget drops the cached values of a cell, and of all that are made from it.
func (g *Graph) forget(f *tables.Figure) {
	n := &g.nodes[f.ID]
	if !n.hasTrueValue && !n.hasUnrounded {
		return
	}
	n.hasTrueValue = false
	n.hasUnrounded = false
	for _, user := range n.users {
		g.forget(user)
	}
}
