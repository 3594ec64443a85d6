package meaning

import (
	"math"
	"slices"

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

// holdToUnits holds a release that follows no formula of the guideline, and each product on the way to it, to their
// own units, where all are stated: mg/Nm3 times Nm3 is kilograms only over a million.
func (r *reader) holdToUnits(release *tables.Figure) {
	for _, f := range r.Upstream(arithmetic.Ref(release)) {
		if !r.IsProduct(f) || r.Rule(f).Origin > arithmetic.Found {
			continue
		}
		rule := r.Rule(f).Bare()
		excess, isKnown := excessOf(f, rule)
		if !isKnown {
			continue
		}
		power, isPower := arithmetic.PowerOfTen(excess)
		switch {
		case isPower && power != 0:
			r.Set(f, rule.Shift(-power), arithmetic.Named)
		case isClose(excess, minutesPerHour):
			r.Set(f, rule.Over(n("60")), arithmetic.Named)
		case isClose(1/excess, minutesPerHour):
			r.Set(f, rule.Times(n("60")), arithmetic.Named)
		}
	}
}

const (
	minutesPerHour = 60
	litresPerMole  = 22.4
)

// excessOf is how many times larger a product is than the units of its cells call for, and false if that is unknown.
func excessOf(f *tables.Figure, product *arithmetic.Expr) (float64, bool) {
	left, isKnown := measureOf(f.Unit)
	if !isKnown {
		return 0, false
	}
	for _, factor := range product.Factors() {
		power := -1
		if factor.Inverse {
			power = 1
		}
		if len(factor.Operands()) == 0 {
			left.size *= math.Pow(factor.Approx(), float64(-power))
			continue
		}
		m, isKnown := measureOfFactor(factor.Expr)
		if !isKnown {
			return 0, false
		}
		left = left.times(m, power)
	}
	return left.size, left.dimension == dimension{}
}

// measureOfFactor knows a cell, a difference of like cells, and what is left of 1 by some shares.
func measureOfFactor(e *arithmetic.Expr) (measure, bool) {
	if e.Figure != nil {
		return measureOfCell(e.Figure)
	}
	cells := e.Operands()
	isUnlike := func(cell *tables.Figure) bool { return cell.Unit != cells[0].Unit }
	isScaled := func(term arithmetic.Part) bool { return term.Scale != 1 }
	if e.IsAdditive() && !slices.ContainsFunc(cells, isUnlike) && !slices.ContainsFunc(e.Terms(), isScaled) {
		return measureOfCell(cells[0])
	}
	first := e.Terms()[0]
	isRemainder := len(first.Operands()) == 0 && first.Approx() == 1
	return measures[""], isRemainder
}

func measureOfCell(f *tables.Figure) (measure, bool) {
	is := func(key string) bool { return fields[key].value(f, "") != nil }
	switch {
	case f.Percent:
		return measures[""], true
	case f.IsShare():
		// Under a heading in percent, 0.35 may be a fraction all the same.
		return measure{size: 0.01}, f.Approx > 1
	case f.Unit.Is("ppm"):
		return measure{size: 1e-6}, true
	case is("molar_mass"):
		// Over the molar volume, it is the density of the gas.
		return measure{size: 1 / litresPerMole, dimension: dimension{mass: 1, volume: -1}}, true
	case is("days"), is("count"):
		return measures[""], true
	case is("hours"):
		return measures["hr"], true
	case !f.Unit.Known():
		return measures[""], f.Approx <= 1 && (is("share_pct") || is("capture_pct"))
	}
	return measureOf(f.Unit)
}
