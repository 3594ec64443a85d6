package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Conform holds a typed cell to the usual relation of its series, however the other records came by theirs. It does so
// where the cell has no relation, or has the usual one with operands left out.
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
	own := g.Relation(f)
	if own != nil && (own.Origin != ByValue || g.followsNeighbour(f)) {
		return
	}
	usual := g.usualRelation(f)
	if usual == nil {
		return
	}

	switch {
	case isTotalOfSeries(f):
		// The totals of records that each add up or take away follow the same relation.
		isLeftOpen := own == nil && g.nodes[f.ID].searched
		if isLeftOpen && usual.IsAdditive() && g.Holds(f, usual) {
			g.Set(f, usual, ByValue)
		}
	case g.Holds(f, usual):
		// A record that follows the others is a sum of its neighbours only by chance.
		if own == nil || (own.IsSum() && !usual.IsAdditive()) {
			g.Set(f, usual, ByValue)
		}
	case own == nil, own.IsSum() && g.isPartOf(own.Expr, usual), g.isOddMonth(f, usual):
		g.Set(f, usual, ByPeers)
	}
}

// usualRelation is the relation that at least two thirds of the like records around a cell have, moved to the cell's
// record. It is nil if there is none, or if their digits do not prove it.
func (g *Graph) usualRelation(f *tables.Figure) *Expr {
	var usual *Expr
	var following int
	var proof float64
	records := 1
	for _, other := range around(f.Series(), f, neighbourReach) {
		isSameQuantity := other.Name == f.Name && other.Unit == f.Unit
		if other == f || isTotalOfSeries(other) || !isSameQuantity {
			continue
		}
		records++
		if e := g.movedIfAlike(f, other); e != nil && (usual == nil || isSame(e, usual)) {
			usual = e
			following++
			proof += g.evidence(other)
		}
	}

	areTwoThirds := 3*following >= 2*records
	if following < enoughPeers || !areTwoThirds || proof < evidenceOfProof {
		return nil
	}
	return usual
}

// movedIfAlike moves a model's relation to a cell, if the model works something out and the two records have the same
// signature and fill the same cells. Otherwise it returns nil.
func (g *Graph) movedIfAlike(f, model *tables.Figure) *Expr {
	relation := g.Relation(model)
	isWorkedOut := relation != nil && !relation.isPresumed() && relation.Copied() == nil
	if !isWorkedOut || model.Approx == 0 {
		return nil
	}

	g.trials += trialsOfRelation
	e := movedTo(f, model, relation.Expr)
	if e == nil || signature(f, e)+filledNames(f) != signature(model, relation.Expr)+filledNames(model) {
		return nil
	}
	return e
}

// isPartOf reports whether a relation reads only another's operands, and leaves out one that is not zero.
func (g *Graph) isPartOf(part, whole *Expr) bool {
	d := differenceOf(part, whole)
	return len(d.extra) == 0 && slices.ContainsFunc(d.missing, func(f *tables.Figure) bool { return f.Approx != 0 })
}

// isOddMonth is true where the records on either side follow a relation, and only its period tells this one from them.
func (g *Graph) isOddMonth(f *tables.Figure, usual *Expr) bool {
	neighbours := cellsNotIn(adjacent(f), []*tables.Figure{f})
	hasOneOnEachSide := len(neighbours) == 2
	return hasOneOnEachSide && every(neighbours, func(other *tables.Figure) bool {
		return g.givesRelation(other, f, usual) && isAboutTheSame(other, f)
	})
}

// followsNeighbour reports whether a cell has the same relation as the record before or after it.
func (g *Graph) followsNeighbour(f *tables.Figure) bool {
	return slices.ContainsFunc(adjacent(f), func(other *tables.Figure) bool {
		return other != f && g.givesRelation(other, f, g.Relation(f).Expr)
	})
}

// givesRelation reports whether a model has a relation that is e once it is moved to the record of f.
func (g *Graph) givesRelation(model, f *tables.Figure, e *Expr) bool {
	relation := g.Relation(model)
	return relation != nil && isSame(movedTo(f, model, relation.Expr), e)
}

// followMovedResults finds a typed zero that is no slip, because its result stands in another column, which the total
// leaves out. That column's cell gets the relation instead.
//
//	燃料 | 用量 | 係數 | CO2 | 生質CO2
//	木屑 | 800  | 1.5  | 0   | 1200
func (g *Graph) followMovedResults() {
	for _, f := range g.Figures {
		relation := g.Relation(f)
		isTypedZero := f.Approx == 0 && !f.Live
		if isTypedZero && relation != nil && !g.Holds(f, relation.Expr) {
			g.followMovedResult(f, relation.Expr)
		}
	}
}

func (g *Graph) followMovedResult(zero *tables.Figure, e *Expr) {
	for _, sibling := range around(zero.Record(), zero, neighbourReach) {
		if sibling == zero || !IsAside(sibling) || !g.Holds(sibling, e) {
			continue
		}
		if g.Relation(sibling) == nil {
			g.Set(sibling, e, ByValue)
		}
		if g.Relation(sibling) != nil {
			g.Set(zero, N("0"), ByValue)
		}
	}
}
