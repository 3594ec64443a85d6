package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Conform holds a typed cell to the rule that the rest of its series has been given in whatever way, where it has
// no rule itself, or that rule with operands left out.
func (g *Graph) Conform() {
	for _, f := range g.Figures {
		isTyped := !f.Live && !f.NonDetect && !f.IsQuoted
		if isTyped && !f.Table().IsList() && !g.Exhausted() {
			g.conformCell(f)
		}
	}
	g.followMovedResults()
}

func (g *Graph) conformCell(f *tables.Figure) {
	rule := g.Rule(f)
	if rule != nil && (rule.Origin != Found || g.followsNeighbour(f)) {
		return
	}
	usual := g.usualRule(f)
	switch {
	case usual == nil:
	case isTotalOfSeries(f):
		isLeftOpen := rule == nil && g.nodes[f.ID].searched
		if isLeftOpen && usual.IsAdditive() && g.Holds(f, usual) {
			g.Set(f, usual, Found)
		}
	case g.Holds(f, usual):
		// A record that follows the others is a sum of its neighbours only by chance.
		if rule == nil || (rule.IsSum() && !usual.IsAdditive()) {
			g.Set(f, usual, Found)
		}
	case rule == nil, rule.IsSum() && g.isPartOf(rule.Expr, usual), g.isOddMonth(f, usual):
		g.Set(f, usual, Shared)
	}
}

// usualRule is the rule, moved to a cell's record, of at least two thirds of the like records around it, or nil.
func (g *Graph) usualRule(f *tables.Figure) *Expr {
	var usual *Expr
	var following, others int
	var proof float64
	for _, other := range around(f.Series(), f, nearbyDonors) {
		rule := g.Rule(other)
		isSameQuantity := other.Name == f.Name && other.Unit == f.Unit
		if other == f || isTotalOfSeries(other) || !isSameQuantity {
			continue
		}
		others++
		isWorkedOut := rule != nil && rule.Origin <= Found && rule.Copied() == nil
		if !isWorkedOut || other.Approx == 0 {
			continue
		}
		g.steps += mostMates
		e := movedTo(f, other, rule.Expr)
		isLike := e != nil && signature(f, e)+filled(f) == signature(other, rule.Expr)+filled(other)
		if isLike && (usual == nil || isSame(e, usual)) {
			usual = e
			following++
			proof += g.evidence(other)
		}
	}
	if following < enoughBackers || 3*following < 2*(others+1) || proof < evidenceOfProof {
		return nil
	}
	return usual
}

// movedTo is withOwnRecord for a rule that reads its model's own record, and no other of its table.
func movedTo(f, model *tables.Figure, rule *Expr) *Expr {
	isOwn := func(operand *tables.Figure) bool { return inRecordOf(model, operand) }
	isOthers := func(operand *tables.Figure) bool { return operand.Table() == f.Table() && !isOwn(operand) }
	if !slices.ContainsFunc(rule.Operands(), isOwn) || slices.ContainsFunc(rule.Operands(), isOthers) {
		return nil
	}
	return withOwnRecord(f, model, rule)
}

// isPartOf reports whether a rule reads some of another's operands, and no others.
func (g *Graph) isPartOf(part, whole *Expr) bool {
	isStray := func(operand *tables.Figure) bool { return !whole.Reads(operand) }
	isLost := func(operand *tables.Figure) bool { return !part.Reads(operand) && operand.Approx != 0 }
	return !slices.ContainsFunc(part.Operands(), isStray) && slices.ContainsFunc(whole.Operands(), isLost)
}

// IsWitnessed reports whether a cell's neighbour of the same quantity has a formula, or a rule that its digits prove.
func (g *Graph) IsWitnessed(f *tables.Figure) bool {
	near := around(f.Series(), f, 1)
	if f.IsTotal() {
		near = around(f.Mates(), f, 1)
	}
	return slices.ContainsFunc(near, func(other *tables.Figure) bool {
		rule := g.Rule(other)
		if rule == nil || other.IsTotal() != f.IsTotal() {
			return false
		}
		return rule.Origin == Written || g.IsProved(other)
	})
}

// isOddMonth is true where the records on either side follow a rule, and only its period tells this one from them.
func (g *Graph) isOddMonth(f *tables.Figure, usual *Expr) bool {
	near := around(f.Series(), f, 1)
	isOdd := func(other *tables.Figure) bool {
		if other == f {
			return false
		}
		follows := g.Rule(other) != nil && isSame(movedTo(f, other, g.Rule(other).Expr), usual)
		return !follows || wordsBesidePeriod(other) != wordsBesidePeriod(f)
	}
	return len(near) > 2 && !slices.ContainsFunc(near, isOdd)
}

// followsNeighbour reports whether a cell has the same rule as the record before or after it.
func (g *Graph) followsNeighbour(f *tables.Figure) bool {
	return slices.ContainsFunc(around(f.Series(), f, 1), func(other *tables.Figure) bool {
		return other != f && g.Rule(other) != nil && isSame(movedTo(f, other, g.Rule(other).Expr), g.Rule(f).Expr)
	})
}

// followMovedResults spares a zero whose result stands in another column, as the CO2 of wood does under "biogenic".
func (g *Graph) followMovedResults() {
	for _, f := range g.Figures {
		if f.Approx != 0 || f.Live || g.Rule(f) == nil || g.Holds(f, g.Rule(f).Expr) {
			continue
		}
		rule := g.Rule(f).Expr
		for _, mate := range around(f.Mates(), f, nearbyDonors) {
			if mate == f || !IsAside(mate) || !g.Holds(mate, rule) {
				continue
			}
			if g.Rule(mate) != nil || g.Set(mate, rule, Found) {
				g.Set(f, N("0"), Found)
			}
		}
	}
}
