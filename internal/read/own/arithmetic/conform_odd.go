package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// HoldOddRecords holds a record that is worked out unlike all the others to their relation, where a slip explains its
// own: a sign is turned, an operand is left out or typed in, or a neighbouring cell is taken for it.
//
//	用量   固形份  VOC%  VOC kg
//	19400  58      42    8148     用量 × VOC%
//	12750  44      56    5610     用量 × 固形份
func (g *Graph) HoldOddRecords() {
	for _, f := range g.Figures {
		relation := g.Rule(f)
		hasOwnRelation := relation != nil && !relation.isPresumed() && f.Approx != 0
		if !hasOwnRelation || isTotalOfSeries(f) || f.Table().IsList() || g.Exhausted() {
			continue
		}
		if g.followsNeighbour(f) || IsAside(f) {
			continue
		}
		usual := g.usualRelation(f)
		if usual != nil && !g.Holds(f, usual) && g.isSlipOf(f, usual) {
			g.Set(f, usual, Shared)
		}
	}
}

// isSlipOf is true of a relation that reads no cell but the usual one's, or has one in place of a cell that nothing reads.
func (g *Graph) isSlipOf(f *tables.Figure, usual *Expr) bool {
	own := g.Rule(f).Operands()
	missing := cellsNotIn(usual.Operands(), own)
	extra := cellsNotIn(own, usual.Operands())
	if len(extra) == 0 {
		// A record may have a constant of its own, such as its density or the size of its drums.
		return len(missing) > 0 || usual.IsAdditive()
	}
	isUnread := func(cell *tables.Figure) bool { return inRecordOf(f, cell) && len(g.Users(cell)) == 0 }
	return len(extra) == 1 && slices.ContainsFunc(missing, isUnread)
}
