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
	return dimension{top.matter - per.matter, top.time - per.time}, isKnown && isPerKnown
}

// breaksUnits is true of a product whose units are all known, and do not give the cell's.
func breaksUnits(f *tables.Figure, e *Expr) bool {
	left, isKnown := dimensionOf(f.Unit)
	for _, factor := range e.Factors() {
		operands := factor.Operands()
		if len(operands) == 0 {
			_, isScale := PowerOfTen(factor.Approx())
			isKnown = isKnown && isScale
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
