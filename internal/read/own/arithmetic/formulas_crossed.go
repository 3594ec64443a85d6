package arithmetic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// mendCrossedRecords finds a product that takes an operand from another record, though its own has that quantity
// and all the others take their own.
func (g *Graph) mendCrossedRecords() {
	for _, f := range g.Figures {
		relation := g.Rule(f)
		isLiveProduct := g.IsProduct(f) && relation.Origin == Written
		if !isLiveProduct || isTotalOfSeries(f) || f.Table().IsList() {
			continue
		}
		e, crossed := g.uncrossed(f)
		if crossed == 1 && len(relation.Operands()) > 1 && !g.Holds(f, e) {
			g.Set(f, e, Shared)
		}
	}
}

// uncrossed is a cell's relation with its own record's cells in place of those of other records, and how many those were.
func (g *Graph) uncrossed(f *tables.Figure) (e *Expr, crossed int) {
	relation := g.Rule(f)
	e = relation.Replace(func(operand *tables.Figure) *tables.Figure {
		own := counterpart(operand, f)
		isUnread := own != nil && own != f && !relation.Reads(own)
		// In another unit it may be another quantity, unless nothing at all reads it.
		isUnread = isUnread && (own.Unit == operand.Unit || len(g.Users(own)) == 0)
		if !isUnread || !g.isOwnInOthers(operand, f) {
			return operand
		}
		crossed++
		return own
	})
	return e, crossed
}

// counterpart is the cell of a result's record that has the quantity of a cell in another record, or nil.
func counterpart(cell, f *tables.Figure) *tables.Figure {
	if cell.Table() != f.Table() || isTotalOfSeries(cell) {
		return nil
	}
	own := crossing(f.Line, cell.Column)
	if f.Table().Across {
		own = crossing(cell.Line, f.Column)
	}
	if own == nil || own == cell || own.Approx == 0 {
		return nil
	}
	return own
}

// isOwnInOthers reports whether the other results of a series each read their own record's cell of a quantity.
func (g *Graph) isOwnInOthers(quantity, f *tables.Figure) bool {
	others := peers(f, f.Series())
	return len(others) > 0 && !slices.ContainsFunc(others, func(other *tables.Figure) bool {
		own := cmp.Or(counterpart(quantity, other), quantity)
		return g.Rule(other) == nil || !g.Rule(other).Reads(own) || !slices.Contains(other.Mates(), own)
	})
}

// mendRepeatedProducts finds a product that repeats its neighbour's under another heading, while the operand that stands to
// it as the neighbour's does is read by nothing.
func (g *Graph) mendRepeatedProducts() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || g.Rule(f).isPresumed() || f.Approx == 0 {
			continue
		}
		for _, neighbour := range around(f.Line.Figures, f, 1) {
			isOtherProduct := neighbour != f && neighbour.Column.Normal != f.Column.Normal && g.IsProduct(neighbour)
			if isOtherProduct && isSame(g.Rule(neighbour).Expr, g.Rule(f).Expr) {
				g.moveOperand(f, f.Column.Index-neighbour.Column.Index)
			}
		}
	}
}

// moveOperand moves one operand as many cells to the right, or down, as the cell is from its neighbour.
func (g *Graph) moveOperand(f *tables.Figure, offset int) {
	relation := g.Rule(f)
	for _, from := range relation.Operands() {
		right := from.Sheet().Figure(from.Line.Row, from.Column.Index+offset)
		below := from.Sheet().Figure(from.Line.Row+offset, from.Column.Index)
		for _, to := range []*tables.Figure{right, below} {
			if to == nil || to.Unit != from.Unit {
				continue
			}
			isUnread := len(g.Users(to)) == 0 && g.Rule(to) == nil
			if isUnread && to.Approx != from.Approx && sharesWord(to, f) {
				g.Set(f, relation.Swap(from, to), Named)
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

// narrowSums finds a total whose range takes in a second line or column, of another quantity or another record.
func (g *Graph) narrowSums() {
	for _, f := range g.Figures {
		relation := g.Rule(f)
		isLiveSum := relation != nil && relation.Origin == Written && relation.IsSum()
		if isLiveSum && !readsOutside(f, relation.Expr) && relation.Bare().Op == formula.Sum {
			g.narrowSum(f)
		}
	}
}

func (g *Graph) narrowSum(f *tables.Figure) {
	relation := g.Rule(f)
	own := slices.DeleteFunc(relation.Operands(), func(term *tables.Figure) bool { return term.Column != f.Column })
	beside := f.Line.Figures
	inLine := slices.DeleteFunc(relation.Operands(), func(term *tables.Figure) bool { return term.Line != f.Line })
	if len(inLine) > len(own) {
		own = inLine
		beside = f.Column.Figures
	}
	isNextTotal := func(user *tables.Figure) bool {
		return user != f && slices.Contains(beside, user) && g.Rule(user).IsSum()
	}
	// What belongs to the next total, or is in another unit, is no part of this one.
	isForeign := func(term *tables.Figure) bool {
		return slices.ContainsFunc(g.Users(term), isNextTotal) || term.Unit != own[0].Unit
	}
	if len(own) > 0 && slices.ContainsFunc(cellsNotIn(relation.Operands(), own), isForeign) {
		g.holdTo(f, SumOf(own))
	}
}
