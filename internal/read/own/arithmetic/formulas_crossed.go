package arithmetic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// mendCrossedRecords finds a product that takes an operand from another record, though its own has that quantity
// and all the others take their own.
//
//	=B5*C5
//	=B6*C5    should read C6
//	=B7*C7
func (g *Graph) mendCrossedRecords() {
	for _, f := range g.Figures {
		relation := g.Relation(f)
		isLiveProduct := g.IsProduct(f) && relation.Origin == ByFormula
		if !isLiveProduct || isTotalOfSeries(f) || f.Table().IsList() {
			continue
		}
		e, crossed := g.uncrossed(f)
		if crossed == 1 && len(relation.Operands()) > 1 && !g.Holds(f, e) {
			g.Set(f, e, ByPeers)
		}
	}
}

// uncrossed is a cell's relation with its own record's cells in place of those of other records, and how many those
// were.
func (g *Graph) uncrossed(f *tables.Figure) (e *Expr, crossed int) {
	relation := g.Relation(f)
	e = relation.Expr
	for _, operand := range relation.Operands() {
		own := counterpart(operand, f)
		if own == nil || own == f || relation.Reads(own) {
			continue
		}
		// In another unit it may be another quantity, unless nothing at all reads it.
		isSameQuantity := own.Unit == operand.Unit || !g.hasUsers(own)
		if isSameQuantity && g.isOwnInOthers(operand, f) {
			e = e.Swap(operand, own)
			crossed++
		}
	}
	return e, crossed
}

// isOwnInOthers reports whether the other results of a series each read their own record's cell of a quantity.
func (g *Graph) isOwnInOthers(quantity, f *tables.Figure) bool {
	readsOwn := func(other *tables.Figure) bool {
		own := cmp.Or(counterpart(quantity, other), quantity)
		return g.Relation(other) != nil && g.Relation(other).Reads(own) && slices.Contains(other.Record(), own)
	}
	others := peers(f, f.Series())
	return len(others) > 0 && every(others, readsOwn)
}

// narrowSums finds a total whose range takes in a second line or column, of another quantity or another record.
//
//	用量        | VOC量
//	2850        | 1325.25
//	1920        | 806.4
//	=SUM(A2:A3) | =SUM(A2:B3)    should be SUM(B2:B3)
func (g *Graph) narrowSums() {
	for _, f := range g.Figures {
		relation := g.Relation(f)
		isLiveSum := g.hasFormula(f) && relation.IsSum()
		if isLiveSum && !readsOutside(f, relation.Expr) && relation.Bare().Op == formula.Sum {
			g.narrowSum(f)
		}
	}
}

func (g *Graph) narrowSum(f *tables.Figure) {
	terms := g.Relation(f).Operands()
	inColumn := filter(terms, func(term *tables.Figure) bool { return term.Column == f.Column })
	inLine := filter(terms, func(term *tables.Figure) bool { return term.Line == f.Line })
	own := inColumn
	way := downColumn
	if len(inLine) > len(inColumn) {
		own = inLine
		way = alongLine
	}

	isNextTotal := func(user *tables.Figure) bool {
		return user != f && slices.Contains(way.beside(f), user) && g.Relation(user).IsSum()
	}
	// What belongs to the next total, or is in another unit, is no part of this one.
	isForeign := func(term *tables.Figure) bool {
		return slices.ContainsFunc(g.Users(term), isNextTotal) || term.Unit != own[0].Unit
	}
	if len(own) > 0 && slices.ContainsFunc(cellsNotIn(terms, own), isForeign) {
		g.holdTo(f, SumOf(own))
	}
}
