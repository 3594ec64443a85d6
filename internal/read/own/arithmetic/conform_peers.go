package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// HoldToPeers holds a record to the relation of all the others, where that reads numbers of its own which nothing reads:
// a formula with 24 typed in beside 8 hours a day, or a mean that its three tests do not give.
func (g *Graph) HoldToPeers() {
	for _, f := range g.Figures {
		isRecord := !f.IsTotal() && !f.Table().IsList() && len(f.Series()) > 1
		// A factor of 1 is often another branch of the same formula.
		isTelling := f.Approx != 0 && f.Approx != 1 && !f.NonDetect
		if !isRecord || !isTelling || g.Exhausted() {
			continue
		}
		relation := g.Rule(f)
		isCopy := relation != nil && relation.Copied() != nil
		isAccused := relation != nil && relation.isPresumed() && !isCopy
		if isAccused || (!g.IsProduct(f) && !isCopy && !slices.ContainsFunc(recordBefore(f), g.isUnread)) {
			continue
		}
		usual, peers := g.unanimousRelation(f)
		if usual == nil || g.Holds(f, usual) || exceptionWords.In(tables.Normals(f.RecordTexts())...) {
			continue
		}
		if !g.passesOver(f, usual) && (peers < enoughPeers || !g.lacksParameter(f, usual)) {
			continue
		}
		if isCopied := f.Live && relation != nil && g.isLikeNeighbour(f); !isCopied {
			g.Set(f, usual, Named)
		}
	}
}

func (g *Graph) isUnread(f *tables.Figure) bool {
	return f.Approx != 0 && !f.NonDetect && len(g.Users(f)) == 0
}

// passesOver reports whether a cell leaves some of the usual operands unread, and reads none of its own instead.
func (g *Graph) passesOver(f *tables.Figure, usual *Expr) bool {
	isUnreadOwn := func(operand *tables.Figure) bool { return inRecordOf(f, operand) && g.isUnread(operand) }
	if !slices.ContainsFunc(usual.Operands(), isUnreadOwn) {
		return false
	}
	if g.Rule(f) == nil {
		return true
	}
	extra := cellsNotIn(g.Rule(f).Operands(), usual.Operands())
	return !slices.ContainsFunc(extra, func(stray *tables.Figure) bool { return inRecordOf(f, stray) })
}

// lacksParameter reports whether a cell's relation is the usual one without a cell that all records share, and that is
// no efficiency, which some may rightly go without.
func (g *Graph) lacksParameter(f *tables.Figure, usual *Expr) bool {
	if g.Rule(f) == nil || len(cellsNotIn(g.Rule(f).Operands(), usual.Operands())) > 0 {
		return false
	}
	missing := cellsNotIn(usual.Operands(), g.Rule(f).Operands())
	isRate := func(cell *tables.Figure) bool { return cell.IsShare() || isShareByName(cell) }
	return len(missing) == 1 && !inRecordOf(f, missing[0]) && !isRate(missing[0])
}

// unanimousRelation is the relation, moved to a cell's record, that each like record around it bears out, and how many those
// are. It may be nil.
func (g *Graph) unanimousRelation(f *tables.Figure) (usual *Expr, peers int) {
	for _, other := range around(f.Series(), f, neighbourReach) {
		if other == f || other.IsTotal() || other.Approx == 0 {
			continue
		}
		e := g.movedFromLike(f, other)
		if e == nil || g.Rule(other).isPresumed() || (usual != nil && !isSame(e, usual)) {
			return nil, 0
		}
		usual = e
		peers++
	}
	return usual, peers
}

// movedFromLike moves another record's relation to a cell, if both are of one quantity and all units agree. It may be nil.
func (g *Graph) movedFromLike(f, other *tables.Figure) *Expr {
	relation := g.Rule(other)
	if relation == nil || relation.Copied() != nil || other.Name != f.Name || other.Unit != f.Unit {
		return nil
	}
	g.trials += trialsOfRelation
	e := movedTo(f, other, relation.Expr)
	isLike := func(a, b *tables.Figure) bool { return a.Unit == b.Unit && !a.NonDetect }
	if e == nil || !slices.EqualFunc(e.Operands(), relation.Operands(), isLike) {
		return nil
	}
	return e
}

// RuleOfPeer is the relation of the record before a cell's, moved to it, where the two read the same quantities.
// It is nil otherwise.
func (g *Graph) RuleOfPeer(f *tables.Figure) *Expr {
	earlier := around(f.Series(), f, 1)[0]
	if earlier == f || earlier.IsTotal() || g.Rule(f) == nil {
		return nil
	}
	e := g.movedFromLike(f, earlier)
	if e == nil || !slices.Equal(e.Operands(), g.Rule(f).Operands()) {
		return nil
	}
	return e
}
