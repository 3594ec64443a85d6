package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// mendPowers finds a mass whose product has a power of ten that no change of unit or percentage explains.
//
//	用量(kg) | 含量(%) | VOC(kg)
//	2850     | 46.5    | =A2*B2/10
func (g *Graph) mendPowers() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || !f.Unit.IsMass() {
			continue
		}
		relation := g.Relation(f)
		if breaksUnits(f, relation.Expr) || relation.isPresumed() {
			continue
		}
		// A factor of a thousand may be only a unit that is misstated.
		if excess, isKnown := excessPower(f, relation.Expr); isKnown && !isThousands(excess) {
			g.holdTo(f, relation.Shift(-excess))
		}
	}
}

// excessPower is the power of ten by which a product is larger than the units of its cells call for. It is false if
// that cannot be told.
func excessPower(f *tables.Figure, e *Expr) (int, bool) {
	excess, _ := powerOfUnit(f)
	for _, factor := range e.Factors() {
		power, isKnown := powerOfFactor(factor.Expr)
		if !isKnown {
			return 0, false
		}
		if factor.Inverse {
			power = -power
		}
		excess += power
	}
	return excess, true
}

// powerOfFactor is how many powers of ten a factor puts into a product, beyond its amount in kilograms or litres.
// A cell in grams puts in three, and so does the constant 1000.
func powerOfFactor(factor *Expr) (int, bool) {
	switch {
	case factor.Figure != nil:
		power, isKnown := powerOfUnit(factor.Figure)
		return -power, isKnown
	case factor.isConstant():
		return PowerOfTen(factor.Approx())
	}
	return 0, false
}

var (
	// volumePowers gives each unit of volume as a power of ten of the litre.
	volumePowers = map[string]int{"mL": -3, "L": 0, "kL": 3, "m3": 3, "1000m3": 6}
	// pureWords name the numbers that have no unit.
	pureWords = words.Of("gwp|潛勢|台數|支數|瓶數|桶數|個數")
)

// powerOfMatter gives a unit of mass or volume as a power of ten of the kilogram or the litre.
func powerOfMatter(unit string) (int, bool) {
	if power, isMass := words.MassPower(unit); isMass {
		return power, true
	}
	power, isVolume := volumePowers[unit]
	return power, isVolume
}

// powerOfUnit is the power of ten in a cell's unit, and false for any but matter, ratios of it and pure numbers.
func powerOfUnit(f *tables.Figure) (int, bool) {
	isPure := pureWords.In(f.Name) && f.Unit.Per == "" && !f.Unit.IsMass()
	switch {
	case f.Percent || isPure:
		return 0, true
	case f.Unit.Is("%"):
		// Under a header with %, a number up to 1 may be a fraction.
		return -powerOfHundred, f.Approx > 1
	}

	top, isKnown := powerOfMatter(f.Unit.Top)
	per, isPerKnown := powerOfMatter(f.Unit.Per)
	return top - per, isKnown && (f.Unit.Per == "" || isPerKnown)
}
