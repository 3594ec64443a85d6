package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file checks a product by the units of its cells, where no formula of the guideline can.

const (
	minutesPerHour = 60
	litresPerMole  = 22.4
)

// measure is a unit, as a size in kilograms, cubic metres and minutes.
type measure struct {
	size float64
	dimension
}

// dimension is the power of each of those three in a unit.
type dimension struct{ mass, volume, time int }

var pureNumber = measure{size: 1}

var measures = map[string]measure{
	"": pureNumber,

	"ug": {1e-9, dimension{mass: 1}},
	"mg": {1e-6, dimension{mass: 1}},
	"g":  {1e-3, dimension{mass: 1}},
	"kg": {1, dimension{mass: 1}},
	"t":  {1e3, dimension{mass: 1}},

	"L":  {1e-3, dimension{volume: 1}},
	"kL": {1, dimension{volume: 1}},
	"m3": {1, dimension{volume: 1}},

	"min": {1, dimension{time: 1}},
	"hr":  {minutesPerHour, dimension{time: 1}},
}

// times multiplies by a power of another measure.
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

func measureOfUnit(unit words.Unit) (measure, bool) {
	top, isTopKnown := measures[unit.Top]
	per, isPerKnown := measures[unit.Per]
	if !unit.Known() || !isTopKnown || !isPerKnown {
		return measure{}, false
	}
	return top.times(per, -1), true
}

// holdToUnits holds a release, and each product on the way to it, to their own units where all are stated:
// mg/Nm3 times Nm3 is kilograms only when it is divided by a million.
func (r *reader) holdToUnits(release *tables.Figure) {
	for _, f := range r.withUpstream(release) {
		if !r.IsProduct(f) {
			continue
		}
		// A cell that is held to a relation already is not the filer's own arithmetic.
		origin := r.Relation(f).Origin
		if origin == arithmetic.ByPeers || origin == arithmetic.ByLabel {
			continue
		}
		if converted := inUnitOf(f, r.Relation(f).Bare()); converted != nil {
			r.Set(f, converted, arithmetic.ByLabel)
		}
	}
}

// inUnitOf gives a product the power of ten or the 60 that it lacks to be in a cell's unit.
// It returns nil if it lacks neither, or if that cannot be told.
func inUnitOf(f *tables.Figure, product *arithmetic.Expr) *arithmetic.Expr {
	excess, isKnown := excessOf(f, product)
	if !isKnown {
		return nil
	}
	power, isPower := arithmetic.PowerOfTen(excess)
	switch {
	case isPower && power != 0:
		return product.Shift(-power)
	case isClose(excess, minutesPerHour):
		return product.Over(n("60"))
	case isClose(1/excess, minutesPerHour):
		return product.Times(n("60"))
	}
	return nil
}

// excessOf is how many times larger a product is than the units of its cells call for, and false if that is unknown.
// It divides the result's unit by those of the factors, and multiplies by the constants, which should leave 1.
func excessOf(f *tables.Figure, product *arithmetic.Expr) (float64, bool) {
	excess, isKnown := measureOfUnit(f.Unit)
	if !isKnown {
		return 0, false
	}

	for _, factor := range product.Factors() {
		power := 1
		if factor.Inverse {
			power = -1
		}
		if isConstant(factor.Expr) {
			excess = excess.times(measure{size: factor.Approx()}, power)
			continue
		}
		unit, isKnown := measureOfFactor(factor.Expr)
		if !isKnown {
			return 0, false
		}
		excess = excess.times(unit, -power)
	}
	return excess.size, excess.dimension == dimension{}
}

func isConstant(e *arithmetic.Expr) bool { return len(e.Operands()) == 0 }

// measureOfFactor knows a cell, a sum or difference of like cells, and 1 less some shares.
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
	startsWithOne := isConstant(first.Expr) && first.Approx() == 1
	return pureNumber, startsWithOne
}

func measureOfCell(f *tables.Figure) (measure, bool) {
	switch {
	case f.Percent:
		return pureNumber, true
	case f.IsShare():
		// Under a heading in percent, 0.35 may be a fraction all the same.
		return measure{size: 0.01}, f.Approx > 1
	case f.Unit.Is("ppm"):
		return measure{size: 1e-6}, true
	case looksLike("molar_mass", f):
		// Over the molar volume, it is the density of the gas.
		return measure{size: 1 / litresPerMole, dimension: dimension{mass: 1, volume: -1}}, true
	case looksLike("days", f), looksLike("count", f):
		return pureNumber, true
	case looksLike("hours", f):
		return measures["hr"], true
	case !f.Unit.Known():
		isFraction := f.Approx <= 1 && (looksLike("share_pct", f) || looksLike("capture_pct", f))
		return pureNumber, isFraction
	}
	return measureOfUnit(f.Unit)
}
