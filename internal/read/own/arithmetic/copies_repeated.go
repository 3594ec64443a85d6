package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// CopyRepeatedResults looks at each cell that the search took for a product of another table's cells. If that table has
// the product already, the cell is a copy of it instead.
//
//	面漆 | 520 | 46 | 239.2
//
//	投入量 | 239.2    copies 239.2, and is not 520 × 46% again
func (g *Graph) CopyRepeatedResults() {
	for _, f := range g.Figures {
		relation := g.Relation(f)
		if relation == nil || relation.Origin != ByValue {
			continue
		}
		source := g.repeatedResult(f, relation.Expr)
		if source == nil {
			source = g.repeatedTotal(f, relation.Expr)
		}
		if source != nil {
			g.Set(f, Ref(source), ByValue)
		}
	}
}

// RepeatsResult is true of a product that only works out again what a cell beside its operands holds already.
// The cell is then a copy of that one.
func (g *Graph) RepeatsResult(f *tables.Figure, e *Expr) bool { return g.repeatedResult(f, e) != nil }

// repeatedResult is the product beside an expression's operands that has the number of f, or nil. It is also nil if any
// operand is in f's own table.
func (g *Graph) repeatedResult(f *tables.Figure, e *Expr) *tables.Figure {
	operands := e.Operands()
	isOwn := func(operand *tables.Figure) bool { return operand.Table() == f.Table() }
	if e.IsAdditive() || slices.ContainsFunc(operands, isOwn) {
		return nil
	}
	for _, operand := range operands {
		for _, sibling := range around(operand.Record(), operand, recordReach) {
			if g.IsProduct(sibling) && g.isExactly(f, sibling.Approx) {
				return sibling
			}
		}
	}
	return nil
}

// repeatedTotal is an earlier total that has a product's number, in the table that the product borrows from.
func (g *Graph) repeatedTotal(f *tables.Figure, e *Expr) *tables.Figure {
	if e.IsAdditive() {
		return nil
	}
	for _, total := range g.byValue[f.Approx] {
		isEarlier := total.ID < f.ID && total.Table() != f.Table()
		isKnownTotal := total.IsTotal() && g.Relation(total) != nil
		isBorrowed := func(operand *tables.Figure) bool { return operand.Table() == total.Table() }
		if isEarlier && isKnownTotal && slices.ContainsFunc(e.Operands(), isBorrowed) {
			return total
		}
	}
	return nil
}

// MergeSlips takes a slip that has the number of another, and the same true value, for a copy of it. One mistake then
// gives one finding.
func (g *Graph) MergeSlips() {
	slips := g.Slips()
	slips = atMost(slips, mostSuspects)
	for _, f := range slips {
		for _, source := range slips {
			if g.repeatsSlip(f, source) {
				g.Set(f, Ref(source), ByValue)
				break
			}
			if inTonnes := Ref(source).Shift(-powerOfThousand); g.restatesSlip(f, source, inTonnes) {
				g.Set(f, inTonnes, ByValue)
				break
			}
		}
	}
}

// restatesSlip is true of a total in tonnes, below the same wrong total in kilograms.
func (g *Graph) restatesSlip(f, source *tables.Figure, inTonnes *Expr) bool {
	isBelow := source.Column == f.Column && source.ID < f.ID
	if !isBelow || f.Approx == 0 || !g.Agrees(f, inTonnes.Approx()) {
		return false
	}
	return g.Agrees(f, f.Approx+g.TrueValue(f)-g.TrueOf(inTonnes))
}

// repeatsSlip is true of a slip made from other tables' cells, where the same slip is made within another table.
func (g *Graph) repeatsSlip(f, source *tables.Figure) bool {
	if source.Table() == f.Table() {
		return false
	}
	if !readsOutside(f, g.Relation(f).Expr) || readsOutside(source, g.Relation(source).Expr) {
		return false
	}
	return g.isExactly(f, source.Approx) && g.Agrees(f, source.Approx+g.TrueValue(f)-g.TrueValue(source))
}
