package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// dimension counts the powers of matter and of time in a unit. Mass and volume are alike, since filers take a
// cubic metre of water for a tonne without saying so.
type dimension struct{ matter, time int }

func dimensionOfWord(unit string) (d dimension, known bool) {
	switch u := (words.Unit{Top: unit}); {
	case u.IsMass() || u.IsVolume():
		return dimension{matter: 1}, true
	case u.Is("hr", "min", "s"):
		return dimension{time: 1}, true
	default:
		return d, u.Is("%", "ppm", "ppb")
	}
}

func dimensionOf(u words.Unit) (dimension, bool) {
	top, isKnown := dimensionOfWord(u.Top)
	if u.Per == "" {
		return top, isKnown
	}
	per, isPerKnown := dimensionOfWord(u.Per)
	return dimension{matter: top.matter - per.matter, time: top.time - per.time}, isKnown && isPerKnown
}

// breaksUnits is true of a product whose units are all known, and do not give the cell's.
func breaksUnits(f *tables.Figure, e *Expr) bool {
	left, isKnown := dimensionOf(f.Unit)
	for _, factor := range e.Factors() {
		operands := factor.Operands()
		if len(operands) == 0 {
			isKnown = isKnown && isPowerOfTen(factor.Approx())
			continue
		}
		d, isOperandKnown := dimensionOf(operands[0].Unit)
		isKnown = isKnown && isOperandKnown
		power := 1
		if factor.Inverse {
			power = -1
		}
		left.matter -= power * d.matter
		left.time -= power * d.time
	}
	return isKnown && left != dimension{}
}

var (
	volumePowers = map[string]int{"mL": -3, "L": 0, "kL": 3, "m3": 3, "1000m3": 6}
	pureWords    = words.Of("gwp|潛勢|台數|支數|瓶數|桶數|個數")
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
		return -2, f.Approx > 1
	}
	top, isKnown := powerOfMatter(f.Unit.Top)
	per, isPerKnown := powerOfMatter(f.Unit.Per)
	return top - per, isKnown && (f.Unit.Per == "" || isPerKnown)
}

// mendPowers finds a mass whose product has a power of ten that no change of unit or percentage explains.
func (g *Graph) mendPowers() {
	for _, f := range g.Figures {
		if !g.IsProduct(f) || !f.Unit.IsMass() {
			continue
		}
		if breaksUnits(f, g.Rule(f).Expr) || g.Rule(f).isPresumed() {
			continue
		}
		if excess, isKnown := excessPower(f, g.Rule(f).Expr); isKnown && excess%3 != 0 {
			g.holdTo(f, g.Rule(f).Shift(-excess))
		}
	}
}

// excessPower is the power of ten by which a product is larger than the units of its cells call for.
func excessPower(f *tables.Figure, e *Expr) (excess int, isKnown bool) {
	excess, _ = powerOfUnit(f)
	for _, factor := range e.Factors() {
		var power int
		switch {
		case factor.Figure != nil:
			power, isKnown = powerOfUnit(factor.Figure)
			power = -power
		case len(factor.Operands()) == 0:
			power, isKnown = PowerOfTen(factor.Approx())
		default:
			isKnown = false
		}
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
