package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Conform holds a typed cell to the relation that the rest of its series has been given in whatever way, where it has
// no relation itself, or that relation with operands left out.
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
	relation := g.Rule(f)
	if relation != nil && (relation.Origin != Found || g.followsNeighbour(f)) {
		return
	}
	usual := g.usualRelation(f)
	switch {
	case usual == nil:
	case isTotalOfSeries(f):
		isLeftOpen := relation == nil && g.nodes[f.ID].searched
		if isLeftOpen && usual.IsAdditive() && g.Holds(f, usual) {
			g.Set(f, usual, Found)
		}
	case g.Holds(f, usual):
		// A record that follows the others is a sum of its neighbours only by chance.
		if relation == nil || (relation.IsSum() && !usual.IsAdditive()) {
			g.Set(f, usual, Found)
		}
	case relation == nil, relation.IsSum() && g.isPartOf(relation.Expr, usual), g.isOddMonth(f, usual):
		g.Set(f, usual, Shared)
	}
}

// usualRelation is the relation, moved to a cell's record, of at least two thirds of the like records around it, or nil.
func (g *Graph) usualRelation(f *tables.Figure) *Expr {
	var usual *Expr
	var following, others int
	var proof float64
	for _, other := range around(f.Series(), f, neighbourReach) {
		relation := g.Rule(other)
		isSameQuantity := other.Name == f.Name && other.Unit == f.Unit
		if other == f || isTotalOfSeries(other) || !isSameQuantity {
			continue
		}
		others++
		isWorkedOut := relation != nil && !relation.isPresumed() && relation.Copied() == nil
		if !isWorkedOut || other.Approx == 0 {
			continue
		}
		g.trials += trialsOfRelation
		e := movedTo(f, other, relation.Expr)
		isLike := e != nil && signature(f, e)+filledNames(f) == signature(other, relation.Expr)+filledNames(other)
		if isLike && (usual == nil || isSame(e, usual)) {
			usual = e
			following++
			proof += g.evidence(other)
		}
	}
	if following < enoughPeers || 3*following < 2*(others+1) || proof < evidenceOfProof {
		return nil
	}
	return usual
}

// movedTo is withOwnRecord for a relation that reads its model's own record, and no other of its table.
func movedTo(f, model *tables.Figure, relation *Expr) *Expr {
	isOwn := func(operand *tables.Figure) bool { return inRecordOf(model, operand) }
	isOthers := func(operand *tables.Figure) bool { return operand.Table() == f.Table() && !isOwn(operand) }
	if !slices.ContainsFunc(relation.Operands(), isOwn) || slices.ContainsFunc(relation.Operands(), isOthers) {
		return nil
	}
	return withOwnRecord(f, model, relation)
}

// isPartOf reports whether a relation reads some of another's operands, and no others.
func (g *Graph) isPartOf(part, whole *Expr) bool {
	isExtra := func(operand *tables.Figure) bool { return !whole.Reads(operand) }
	isMissing := func(operand *tables.Figure) bool { return !part.Reads(operand) && operand.Approx != 0 }
	return !slices.ContainsFunc(part.Operands(), isExtra) && slices.ContainsFunc(whole.Operands(), isMissing)
}

// IsWitnessed reports whether a cell's neighbour of the same quantity has a formula, or a relation that its digits prove.
func (g *Graph) IsWitnessed(f *tables.Figure) bool {
	near := around(f.Series(), f, 1)
	if f.IsTotal() {
		near = around(f.Mates(), f, 1)
	}
	return slices.ContainsFunc(near, func(other *tables.Figure) bool {
		relation := g.Rule(other)
		if relation == nil || other.IsTotal() != f.IsTotal() {
			return false
		}
		return relation.Origin == Written || g.IsProved(other)
	})
}

// isOddMonth is true where the records on either side follow a relation, and only its period tells this one from them.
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

// followsNeighbour reports whether a cell has the same relation as the record before or after it.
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
		relation := g.Rule(f).Expr
		for _, sibling := range around(f.Mates(), f, neighbourReach) {
			if sibling == f || !IsAside(sibling) || !g.Holds(sibling, relation) {
				continue
			}
			if g.Rule(sibling) != nil || g.Set(sibling, relation, Found) {
				g.Set(f, N("0"), Found)
			}
		}
	}
}
