package meaning

import (
	"math"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// measure is a unit in kilograms, cubic metres and minutes.
type measure struct {
	size float64
	dimension
}

type dimension struct{ mass, volume, time int }

var measures = map[string]measure{
	"ug": {1e-9, dimension{mass: 1}}, "mg": {1e-6, dimension{mass: 1}}, "g": {1e-3, dimension{mass: 1}},
	"kg": {1, dimension{mass: 1}}, "t": {1e3, dimension{mass: 1}},
	"L": {1e-3, dimension{volume: 1}}, "kL": {1, dimension{volume: 1}}, "m3": {1, dimension{volume: 1}},
	"min": {1, dimension{time: 1}}, "hr": {60, dimension{time: 1}},
	"": {size: 1},
}

func (m measure) times(other measure, power int) measure {
	return measure{
		size: m.size * math.Pow(other.size, float64(power)),
		dimension: dimension{
			mass:   m.mass + power*other.mass,
			volume: m.volume + power*other.volume,
			time:   m.time + power*other.time,
		},
	}
}

func measureOf(unit words.Unit) (measure, bool) {
	top, isKnown := measures[unit.Top]
	per, isPerKnown := measures[unit.Per]
	if !unit.Known() || !isKnown || !isPerKnown {
		return measure{}, false
	}
	return top.times(per, -1), true
}

// holdToUnits holds a release that follows no formula of the guideline to its own units, where all are stated:
// mg/Nm3 times Nm3 is kilograms only over a million.
func (r *reader) holdToUnits(f *tables.Figure) {
	if !r.IsProduct(f) || r.Rule(f).Origin > arithmetic.Found {
		return
	}
	rule := r.Rule(f).Expr
	needed, isKnown := constantFor(f, rule)
	var cells []arithmetic.Part
	constant := 1.0
	for _, factor := range rule.Factors() {
		switch {
		case factor.Figure != nil:
			cells = append(cells, factor)
		case factor.Inverse:
			constant /= factor.Approx()
		default:
			constant *= factor.Approx()
		}
	}
	if !isKnown || !isChangeOfUnit(constant/needed) {
		return
	}
	right := arithmetic.Product(cells)
	if _, isPower := arithmetic.PowerOfTen(needed); !isPower {
		right = right.Times(n("60"))
		needed /= 60
	}
	if power, isPower := arithmetic.PowerOfTen(needed); isPower {
		r.Set(f, right.Shift(power), arithmetic.Named)
	}
}

// constantFor is what a product of cells must be multiplied by to be in a result's unit, and false if that is unknown.
func constantFor(f *tables.Figure, product *arithmetic.Expr) (float64, bool) {
	result, isKnown := measureOf(f.Unit)
	if !isKnown {
		return 0, false
	}
	left := measures[""].times(result, -1)
	for _, factor := range product.Factors() {
		if len(factor.Operands()) == 0 {
			continue
		}
		if factor.Figure == nil || factor.Inverse {
			return 0, false
		}
		m, isKnown := measureOf(factor.Figure.Unit)
		if !isKnown {
			return 0, false
		}
		left = left.times(m, 1)
	}
	return left.size, left.dimension == dimension{}
}
