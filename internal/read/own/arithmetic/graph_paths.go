package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// isCircular reports whether an expression reads a cell, or any that depends on it.
func (g *Graph) isCircular(f *tables.Figure, e *Expr) bool {
	operands := e.Operands()
	if slices.Contains(operands, f) {
		return true
	}
	if !g.hasUsers(f) {
		return false
	}
	downstream := g.Downstream(f)
	return slices.ContainsFunc(operands, func(operand *tables.Figure) bool { return downstream[operand] })
}

// Downstream is the set of cells that depend on a cell.
func (g *Graph) Downstream(f *tables.Figure) map[*tables.Figure]bool {
	seen := map[*tables.Figure]bool{}
	for open := []*tables.Figure{f}; len(open) > 0; open = open[1:] {
		for _, user := range g.Users(open[0]) {
			if !seen[user] {
				seen[user] = true
				open = append(open, user)
			}
		}
	}
	return seen
}

// Upstream lists the cells that an expression depends on, the nearest first.
func (g *Graph) Upstream(e *Expr) []*tables.Figure {
	var figures []*tables.Figure
	seen := map[*tables.Figure]bool{}
	add := func(operands []*tables.Figure) {
		for _, operand := range operands {
			if !seen[operand] {
				seen[operand] = true
				figures = append(figures, operand)
			}
		}
	}
	add(e.Operands())
	for i := 0; i < len(figures); i++ {
		if relation := g.Relation(figures[i]); relation != nil {
			add(relation.Operands())
		}
	}
	return figures
}

// Source follows carried values back to the cell where the number is made or typed.
func (g *Graph) Source(f *tables.Figure) *tables.Figure {
	for g.copiedBy(f) != nil {
		f = g.copiedBy(f)
	}
	return f
}

// Expand lists an expression's factors. A factor that is a cell with a relation is replaced by the factors of that
// relation, at any depth, if opens is true of the cell.
func (g *Graph) Expand(e *Expr, opens func(*tables.Figure) bool) (factors []Part) {
	for _, factor := range e.Factors() {
		if factor.Figure == nil || g.Relation(factor.Figure) == nil || !opens(factor.Figure) {
			factors = append(factors, factor)
			continue
		}
		for _, inner := range g.Expand(g.Relation(factor.Figure).Expr, opens) {
			inner.Inverse = inner.Inverse != factor.Inverse
			factors = append(factors, inner)
		}
	}
	return factors
}

// feedsAny reports whether any of some cells depends on a cell.
func (g *Graph) feedsAny(f *tables.Figure, targets map[*tables.Figure]bool) bool {
	for user := range g.Downstream(f) {
		if targets[user] {
			return true
		}
	}
	return false
}

// isFedBy reports whether a cell depends on any of some others.
func (g *Graph) isFedBy(f *tables.Figure, sources map[*tables.Figure]bool) bool {
	relation := g.Relation(f)
	isSource := func(operand *tables.Figure) bool { return sources[operand] }
	return relation != nil && slices.ContainsFunc(g.Upstream(relation.Expr), isSource)
}
