package meaning

import (
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// excessPower is the power of ten by which a product's constants exceed those that its units call for.
// For t = L × kg/L it is 3 if the product lacks its ÷ 1000. It is false unless the units are known, and give a mass.
func (r *reader) excessPower(f *tables.Figure) (int, bool) {
	unit := f.Unit
	if !unit.Known() {
		unit = f.Table().StatedUnit()
	}
	if !unit.IsMass() {
		return 0, false
	}

	// The units of the factors over that of the result must cancel. Their size is what the constants should be.
	units := &unitProduct{size: 1, powers: map[string]int{}}
	units.divideBy(unit.Top)
	constants := 1.0
	for _, factor := range r.Relation(f).Factors() {
		if isConstant(factor) {
			constants *= scaleOfConstant(factor, f)
			continue
		}
		if factor.Inverse {
			return 0, false
		}
		if isKnown := units.multiplyByFactor(factor); !isKnown {
			return 0, false
		}
	}

	if !units.cancels() {
		return 0, false
	}
	return arithmetic.PowerOfTen(constants / units.size)
}

// scaleOfConstant is what a constant multiplies by, but 1 for the GWP of the result's gas, which changes no unit.
func scaleOfConstant(constant arithmetic.Part, result *tables.Figure) float64 {
	mayBeGWP := !constant.Inverse && !isPowerOfTen(constant.Approx())
	if mayBeGWP && isGWPOf(reference.FindGas("", gasOf(result)), constant.Approx()) {
		return 1
	}
	return multiplierOf(constant)
}

// unitProduct is a product of units: its size, and the power of each dimension in it.
type unitProduct struct {
	size   float64
	powers map[string]int
}

func (u *unitProduct) multiplyBy(unit string) {
	dimension, size := sizeOf(unit)
	u.powers[dimension]++
	u.size *= size
}

func (u *unitProduct) divideBy(unit string) {
	dimension, size := sizeOf(unit)
	u.powers[dimension]--
	u.size /= size
}

func (u *unitProduct) cancels() bool {
	for _, power := range u.powers {
		if power != 0 {
			return false
		}
	}
	return true
}

// multiplyByFactor multiplies by a factor's unit, and reports whether that is known. A sum has that of its first term.
func (u *unitProduct) multiplyByFactor(factor arithmetic.Part) bool {
	cell := factor.Figure
	if cell == nil {
		cell = factor.Terms()[0].Figure
	}

	switch {
	case cell == nil:
		return false
	case cell.Percent || isGWP(cell):
		// The cell holds a plain number.
		return true
	case cell.Unit.Is("%"):
		// A number of 1 or less under such a header may be a fraction all the same.
		u.size /= 100
		return cell.Approx > 1
	case !cell.Unit.Known():
		return isCorrection(cell)
	}

	u.multiplyBy(cell.Unit.Top)
	if isRatio(cell) {
		u.divideBy(cell.Unit.Per)
	}
	return true
}

// electricEnergy is kept apart from heat, so a factor per TJ does not cancel an activity in kWh.
const electricEnergy = "power"

var heatSizes = map[string]float64{"TJ": 1, "GJ": 1e-3, "MJ": 1e-6, "kcal": tjPerKcal}

// sizeOf gives a unit's dimension, and its size in that. A unit that no table knows is a dimension of its own.
func sizeOf(unit string) (dimension string, size float64) {
	if power, isMass := words.MassPower(unit); isMass {
		return "mass", tenTo(power)
	}
	if size, isHeat := heatSizes[unit]; isHeat {
		return "heat", size
	}
	switch known := reference.Units[unit]; known.Dimension {
	case reference.Volume:
		return "volume", tables.Approximate(known.Size)
	case reference.Energy:
		return electricEnergy, tables.Approximate(known.Size)
	}
	return unit, 1
}
