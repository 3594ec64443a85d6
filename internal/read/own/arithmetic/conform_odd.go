package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// HoldOddRecords holds a record that is worked out unlike all the others to their relation, where a slip explains its
// own: a sign is turned, an operand is left out or typed in, or a neighbouring cell is taken for it.
//
//	用量  | 固形份 | VOC% | VOC kg
//	19400 | 58     | 42   | 8148    用量 × VOC%
//	12750 | 44     | 56   | 5610    用量 × 固形份
func (g *Graph) HoldOddRecords() {
	for _, f := range g.Figures {
		relation := g.Relation(f)
		hasOwnRelation := relation != nil && !relation.isPresumed() && f.Approx != 0
		isRecord := !isTotalOfSeries(f) && !f.Table().IsList()
		if !hasOwnRelation || !isRecord || g.Exhausted() {
			continue
		}
		if g.followsNeighbour(f) || IsAside(f) {
			continue
		}

		usual := g.usualRelation(f)
		if usual != nil && !g.Holds(f, usual) && g.isSlipOf(f, usual) {
			g.Set(f, usual, ByPeers)
		}
	}
}

// isSlipOf reports whether a cell's relation may be the usual one gone wrong. It then reads no other cells than that
// does, or reads just one in the place of a cell that nothing reads.
func (g *Graph) isSlipOf(f *tables.Figure, usual *Expr) bool {
	d := differenceOf(g.Relation(f).Expr, usual)
	if len(d.extra) == 0 {
		// A product of the same cells is no slip: it may have a constant of its own, such as the size of its drums.
		return len(d.missing) > 0 || usual.IsAdditive()
	}
	isUnread := func(cell *tables.Figure) bool { return inRecordOf(f, cell) && !g.hasUsers(cell) }
	return len(d.extra) == 1 && slices.ContainsFunc(d.missing, isUnread)
}
