package arithmetic

import (
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// dimension counts the powers of matter and of time in a unit. Mass and volume are alike, since filers take a
// cubic metre of water for a tonne without saying so.
type dimension struct{ matter, time int }

// dimensionOfWord is the dimension of one side of a unit, and false if that is not known.
func dimensionOfWord(unit string) (dimension, bool) {
	u := words.Unit{Top: unit}
	switch {
	case u.IsMass() || u.IsVolume():
		return dimension{matter: 1}, true
	case u.Is("hr", "min", "s"):
		return dimension{time: 1}, true
	}
	return dimension{}, u.Is("%", "ppm", "ppb")
}

func dimensionOf(u words.Unit) (dimension, bool) {
	top, isKnown := dimensionOfWord(u.Top)
	if u.Per == "" {
		return top, isKnown
	}
	per, isPerKnown := dimensionOfWord(u.Per)
	return dimension{matter: top.matter - per.matter, time: top.time - per.time}, isKnown && isPerKnown
}

// breaksUnits is true of a product whose units are all known, and do not give the cell's, as kg/hr × kg does not
// give kg.
func breaksUnits(f *tables.Figure, e *Expr) bool {
	left, isKnown := dimensionOf(f.Unit)
	if !isKnown {
		return false
	}

	for _, factor := range e.Factors() {
		d, isKnown := dimensionOfFactor(factor)
		if !isKnown {
			return false
		}
		left.matter -= d.matter
		left.time -= d.time
	}
	return left != dimension{}
}

// dimensionOfFactor is what a factor adds to the dimension of its product. A constant may have any dimension,
// unless it is a power of ten.
func dimensionOfFactor(factor Part) (dimension, bool) {
	operands := factor.Operands()
	if len(operands) == 0 {
		return dimension{}, isPowerOfTen(factor.Approx())
	}
	d, isKnown := dimensionOf(operands[0].Unit)
	if factor.Inverse {
		d = dimension{matter: -d.matter, time: -d.time}
	}
	return d, isKnown
}
