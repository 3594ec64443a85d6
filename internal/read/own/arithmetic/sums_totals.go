package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// markUnlabelledTotals takes a line for a total, whatever it is called, where at least half of its cells add up those
// above.
//
//	面漆   | 520 | 239.2
//	底漆   | 310 | 117.8
//	噴漆線 | 830 | 357
func (g *Graph) markUnlabelledTotals() {
	for _, t := range g.Tables {
		for _, line := range t.Lines {
			sums := 0
			for _, f := range line.Figures {
				if g.addsUpColumn(f) {
					sums++
				}
			}
			areHalfSums := 2*sums >= len(line.Figures)
			if sums >= enoughPeers && areHalfSums && !t.Across {
				line.IsTotal = true
			}
		}
	}
}

// addsUpColumn is true of a sum of all the cells above one, back to the last total or the heading of their group.
func (g *Graph) addsUpColumn(f *tables.Figure) bool {
	relation := g.sumRelation(f)
	isElsewhere := func(term *tables.Figure) bool { return term.Column != f.Column }
	if relation == nil || len(relation.Terms()) < 2 || slices.ContainsFunc(relation.Operands(), isElsewhere) {
		return false
	}
	first := slices.MinFunc(relation.Operands(), byID)
	above := cellsBefore(f.Column.Figures, first)
	startsGroup := len(above) == 0 || above[0].IsTotal() || !sameSection(above[0], first)
	return f.Live || startsGroup
}
