package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// A match with one of a workbook's many amounts needs about four digits, and three where the words agree too.
const (
	evidenceOfCopy     = 12.0
	evidenceOfNamesake = 7.0
)

// findCarried explains cells as copies of results, and as sums of groups of records.
func (g *Graph) findCarried() {
	open := slices.DeleteFunc(g.Unexplained(), func(f *tables.Figure) bool {
		return f.Approx == 0 || f.NonDetect || f.IsShare()
	})
	if len(open) == 0 || g.Exhausted() {
		return
	}
	index := g.indexAmounts()
	for _, f := range open {
		if !g.isAmongInputs(f) {
			g.findCopy(f, index)
		}
	}
}

// findCopy tries the amounts of a cell's value, and then those of a thousand times more or less.
func (g *Graph) findCopy(f *tables.Figure, index amounts) {
	for _, power := range []int{0, -3, 3} {
		for _, a := range index.matching(g, f, power) {
			if !g.mayBeCopy(f, a, power) {
				continue
			}
			e := sumOrCopy(a.terms).Shift(power)
			if f.Approx*e.Approx() < 0 {
				e = N("0").Minus(e)
			}
			if g.Set(f, e, Found) {
				return
			}
		}
	}
}

// mayBeCopy reports whether a cell's match with an amount is more than chance.
func (g *Graph) mayBeCopy(f *tables.Figure, a amount, power int) bool {
	source := a.terms[0].Figure
	isSameTable := source.Table() == f.Table()
	if a.rank == rankOfRange && isSameTable {
		return false
	}
	if g.evidence(f) < evidenceToCarry(f, a, power) || !mayCarry(source.Unit, f.Unit, power) {
		return false
	}
	// Two records may well have the same value of one quantity.
	isOwnSeries := isSameTable && g.nodes[source.ID].key == g.nodes[f.ID].key
	return !isOwnSeries || f.IsTotal() || f.Table().IsList()
}

// evidenceToCarry is what a cell's digits must prove for it to be a copy of an amount.
func evidenceToCarry(f *tables.Figure, a amount, power int) float64 {
	source := a.terms[0].Figure
	isPlainCopy := power == 0 && source.Table() != f.Table()
	isSameMass := source.Unit == f.Unit && source.Unit.IsMass()
	switch {
	case a.rank == rankOfRange:
		return evidenceOfProof
	case changesMassUnit(source.Unit, f.Unit, power):
		return evidenceOfNamesake
	case isPlainCopy && (isSameMass || sharesText(f, source)):
		return evidenceOfNamesake
	}
	return evidenceOfCopy
}

func sumOrCopy(terms []*Expr) *Expr {
	if len(terms) == 1 {
		return terms[0]
	}
	return Sum(terms...)
}

// mayCarry reports whether a number in one unit can be carried to another by a power of ten.
func mayCarry(from, to words.Unit, power int) bool {
	if !from.Known() || !to.Known() {
		return true
	}
	if from.Per != to.Per {
		return !from.IsMass() && from.Top == to.Top
	}
	if from.Top == to.Top {
		return power == 0 || !from.IsMass()
	}
	areVolumes := from.IsVolume() && to.IsVolume()
	return areVolumes || (power != 0 && from.IsMass() == to.IsMass())
}

// A series of so many cells shows whether its quantity is typed in.
const tellingSeries = 4

// isAmongInputs is true of a cell with too few digits to prove a relation of its own, in a series of typed operands of
// products. Among a workbook's many numbers, some other will match it by chance.
func (g *Graph) isAmongInputs(f *tables.Figure) bool {
	series := around(f.Series(), f, neighbourReach)
	if len(series) < tellingSeries || f.IsTotal() {
		return false
	}
	if g.evidence(f) >= evidenceOfProof || f.Table().IsList() {
		return false
	}
	return !slices.ContainsFunc(series, func(other *tables.Figure) bool {
		return !other.IsTotal() && !g.isTypedOperand(other)
	})
}

// isTypedOperand is true of a cell without a relation that goes into a product, at once or by one more step.
func (g *Graph) isTypedOperand(f *tables.Figure) bool {
	return g.Rule(f) == nil && slices.ContainsFunc(g.Users(f), func(user *tables.Figure) bool {
		return (g.IsProduct(user) && !user.IsShare()) || g.feedsProduct(user)
	})
}

// feedsProduct is true of a step towards a mass, as opposed to an amount that only a share is worked out from.
func (g *Graph) feedsProduct(f *tables.Figure) bool {
	isMassProduct := func(user *tables.Figure) bool { return g.IsProduct(user) && user.Unit.IsMass() }
	return slices.ContainsFunc(g.Users(f), isMassProduct)
}

// changesMassUnit reports whether a power of ten is just what takes one unit of mass to another.
func changesMassUnit(from, to words.Unit, power int) bool {
	before, _ := words.MassPower(from.Top)
	after, _ := words.MassPower(to.Top)
	areMasses := from.IsMass() && to.IsMass()
	return areMasses && power != 0 && before-after == power
}

// CopyRepeatedResults takes a product of other tables' cells for a copy, once one of those is known to hold it.
func (g *Graph) CopyRepeatedResults() {
	for _, f := range g.Figures {
		relation := g.Rule(f)
		if relation == nil || relation.Origin != Found {
			continue
		}
		source := g.repeatedResult(f, relation.Expr)
		if source == nil {
			source = g.repeatedTotal(f, relation.Expr)
		}
		if source != nil {
			g.Set(f, Ref(source), Found)
		}
	}
}

// repeatedTotal is an earlier total that has a product's number, in the table that the product borrows from.
func (g *Graph) repeatedTotal(f *tables.Figure, e *Expr) *tables.Figure {
	if e.IsAdditive() {
		return nil
	}
	for _, total := range g.byValue[f.Approx] {
		isEarlier := total.ID < f.ID && total.Table() != f.Table()
		isKnownTotal := total.IsTotal() && g.Rule(total) != nil
		isBorrowed := func(operand *tables.Figure) bool { return operand.Table() == total.Table() }
		if isEarlier && isKnownTotal && slices.ContainsFunc(e.Operands(), isBorrowed) {
			return total
		}
	}
	return nil
}

// MergeSlips takes a slip that has the number of another, and the same right value, for a copy of it.
func (g *Graph) MergeSlips() {
	slips := g.Slips()
	slips = slips[:min(len(slips), mostSuspects)]
	for _, f := range slips {
		for _, source := range slips {
			if g.repeatsSlip(f, source) {
				g.Set(f, Ref(source), Found)
				break
			}
			if inTonnes := Ref(source).Shift(-3); g.restatesSlip(f, source, inTonnes) {
				g.Set(f, inTonnes, Found)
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
	return g.Agrees(f, f.Approx+g.True(f)-g.TrueOf(inTonnes))
}

// repeatsSlip is true of a slip made from other tables' cells, where the same slip is made within another table.
func (g *Graph) repeatsSlip(f, source *tables.Figure) bool {
	if source.Table() == f.Table() || !readsOutside(f, g.Rule(f).Expr) || readsOutside(source, g.Rule(source).Expr) {
		return false
	}
	return g.isExactly(f, source.Approx) && g.Agrees(f, source.Approx+g.True(f)-g.True(source))
}
