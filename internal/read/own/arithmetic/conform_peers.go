package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// HoldToPeers holds a record to the relation of all the others, where that would read a number of the record which
// nothing reads now.
//
//	天數 | 每天時數 | 時數
//	300  | 16       | =A2*B2
//	300  | 8        | =A3*24    passes over its 8
func (g *Graph) HoldToPeers() {
	for _, f := range g.Figures {
		if g.Exhausted() || !g.mayDifferFromPeers(f) {
			continue
		}
		usual, peers := g.unanimousRelation(f)
		if usual == nil || g.Holds(f, usual) || exceptionWords.In(tables.Normals(f.RecordTexts())...) {
			continue
		}

		hasOmission := g.passesOver(f, usual) || (peers >= enoughPeers && g.lacksParameter(f, usual))
		if hasOmission && !g.hasNeighboursFormula(f) {
			g.Set(f, usual, ByLabel)
		}
	}
}

// mayDifferFromPeers is true of a record's cell that is not accused already, and that is a product, is a copy, or
// follows a number that nothing reads.
func (g *Graph) mayDifferFromPeers(f *tables.Figure) bool {
	isRecord := !f.IsTotal() && !f.Table().IsList() && len(f.Series()) > 1
	// A factor of 1 is often another branch of the same formula.
	isTelling := f.Approx != 0 && f.Approx != 1 && !f.NonDetect
	if !isRecord || !isTelling {
		return false
	}

	if g.copiedBy(f) != nil {
		return true
	}
	if relation := g.Relation(f); relation != nil && relation.isPresumed() {
		return false
	}
	return g.IsProduct(f) || slices.ContainsFunc(recordBefore(f), g.isUnread)
}

func (g *Graph) hasNeighboursFormula(f *tables.Figure) bool {
	return f.Live && g.Relation(f) != nil && g.isLikeNeighbour(f)
}

// passesOver reports whether a cell leaves some of the usual operands unread, and reads none of its own instead.
func (g *Graph) passesOver(f *tables.Figure, usual *Expr) bool {
	isOwn := func(operand *tables.Figure) bool { return inRecordOf(f, operand) }
	if !slices.ContainsFunc(filter(usual.Operands(), isOwn), g.isUnread) {
		return false
	}
	if g.Relation(f) == nil {
		return true
	}
	return !slices.ContainsFunc(differenceOf(g.Relation(f).Expr, usual).extra, isOwn)
}

// lacksParameter reports whether a cell's relation is the usual one without a cell that all records share.
// An efficiency does not count, since some records may rightly go without it.
func (g *Graph) lacksParameter(f *tables.Figure, usual *Expr) bool {
	if g.Relation(f) == nil {
		return false
	}
	d := differenceOf(g.Relation(f).Expr, usual)
	if len(d.extra) > 0 || len(d.missing) != 1 {
		return false
	}
	missing := d.missing[0]
	return !inRecordOf(f, missing) && !missing.IsShare() && !isShareByName(missing)
}

// unanimousRelation is the relation that every like record around a cell bears out, moved to the cell's record, and
// the number of those records. It is nil if any differs.
func (g *Graph) unanimousRelation(f *tables.Figure) (usual *Expr, peers int) {
	for _, other := range around(f.Series(), f, neighbourReach) {
		if other == f || other.IsTotal() || other.Approx == 0 {
			continue
		}
		e := g.movedIfSameUnits(f, other)
		if e == nil || g.Relation(other).isPresumed() {
			return nil, 0
		}
		if usual != nil && !isSame(e, usual) {
			return nil, 0
		}
		usual = e
		peers++
	}
	return usual, peers
}

// movedIfSameUnits moves a model's relation to a cell, if both are of one quantity and all their operands' units agree.
// Otherwise it returns nil.
func (g *Graph) movedIfSameUnits(f, model *tables.Figure) *Expr {
	relation := g.Relation(model)
	isSameQuantity := model.Name == f.Name && model.Unit == f.Unit
	if relation == nil || relation.Copied() != nil || !isSameQuantity {
		return nil
	}

	g.trials += trialsOfRelation
	e := movedTo(f, model, relation.Expr)
	isLike := func(a, b *tables.Figure) bool { return a.Unit == b.Unit && !a.NonDetect }
	if e == nil || !slices.EqualFunc(e.Operands(), relation.Operands(), isLike) {
		return nil
	}
	return e
}

// RelationOfPeer is the relation of the record before a cell's, moved to it, where the two read the same quantities.
// It is nil otherwise.
func (g *Graph) RelationOfPeer(f *tables.Figure) *Expr {
	earlier := adjacent(f)[0]
	if earlier == f || earlier.IsTotal() || g.Relation(f) == nil {
		return nil
	}
	e := g.movedIfSameUnits(f, earlier)
	if e == nil || !slices.Equal(e.Operands(), g.Relation(f).Operands()) {
		return nil
	}
	return e
}
