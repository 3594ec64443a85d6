package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// findCarried explains cells as copies of results, and as sums of groups of records. It goes by their values.
//
//	面漆   | 一廠 | 239.2
//	底漆   | 一廠 | 117.8
//	稀釋劑 | 二廠 | 270
//
//	一廠 | 357    the sum of the records that share the text 一廠
//	二廠 | 270    a copy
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
	for _, power := range []int{0, -powerOfThousand, powerOfThousand} {
		for _, a := range index.matching(g, f, power) {
			if !g.mayBeCopy(f, a, power) {
				continue
			}
			e := sumOrCopy(a.terms).Shift(power)
			// A summary may show what it takes away with a minus sign.
			if f.Approx*e.Approx() < 0 {
				e = N("0").Minus(e)
			}
			if isSet := g.Set(f, e, ByValue); isSet {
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

// changesMassUnit reports whether a power of ten is just what takes one unit of mass to another.
func changesMassUnit(from, to words.Unit, power int) bool {
	before, _ := words.MassPower(from.Top)
	after, _ := words.MassPower(to.Top)
	areMasses := from.IsMass() && to.IsMass()
	return areMasses && power != 0 && before-after == power
}
