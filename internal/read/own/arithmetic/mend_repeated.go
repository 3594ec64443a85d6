package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// mendRepeatedProducts finds a product that is the same as its neighbour's under another heading, while the operand
// that it should read is read by nothing.
//
//	用量 | 甲苯% | 二甲苯% | 甲苯       | 二甲苯
//	2850 | 12    | 8       | =A2*B2/100 | =A2*B2/100    should read C2
func (g *Graph) mendRepeatedProducts() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || g.Relation(f).isPresumed() || f.Approx == 0 {
			continue
		}
		for _, neighbour := range around(f.Line.Figures, f, 1) {
			isOtherProduct := neighbour != f && neighbour.Column.Normal != f.Column.Normal && g.IsProduct(neighbour)
			if isOtherProduct && isSame(g.Relation(neighbour).Expr, g.Relation(f).Expr) {
				g.moveOperand(f, f.Column.Index-neighbour.Column.Index)
			}
		}
	}
}

// moveOperand moves one operand of a cell to the right, or down, by as many cells as the cell is from its neighbour.
func (g *Graph) moveOperand(f *tables.Figure, offset int) {
	relation := g.Relation(f)
	for _, from := range relation.Operands() {
		right := from.Sheet().Figure(from.Line.Row, from.Column.Index+offset)
		below := from.Sheet().Figure(from.Line.Row+offset, from.Column.Index)
		for _, to := range []*tables.Figure{right, below} {
			if to == nil || to.Unit != from.Unit {
				continue
			}
			isUnread := !g.hasUsers(to) && g.Relation(to) == nil
			if isUnread && to.Approx != from.Approx && sharesWord(to, f) {
				g.Set(f, relation.Swap(from, to), ByLabel)
				return
			}
		}
	}
}

// sharesWord reports whether a cell's label or header stands in another's header.
func sharesWord(cell, f *tables.Figure) bool {
	return slices.ContainsFunc(tables.Normals(cell.Column.Heads, cell.Line.Texts), func(t string) bool {
		return nameMatch(t, []string{f.Column.Normal}) > 0
	})
}
