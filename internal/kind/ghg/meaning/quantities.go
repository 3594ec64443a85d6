package meaning

import (
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	factorWords  = words.Of("係數|因子|factor|ef$")
	heatingWords = words.Of("熱值|發熱|ncv|lhv|calorific|heating value")
	densityWords = words.Of("密度|比重|density|每台|單台|每桶")
)

func isFactor(f *tables.Figure) bool {
	if isPotential(f) {
		return false
	}
	if _, isMass := words.MassPower(f.Unit.Top); isMass && f.Unit.Per != "" {
		return true
	}
	if f.Unit.Known() {
		return false
	}
	// In a table that is titled as one of factors, a column may be headed by its gas alone.
	return factorWords.In(f.Name) || (gasIn(f.Name) != "" && factorWords.In(f.Around()...))
}

// A heating value in kcal is greater than this.
const leastHeatingValue = 100

func isHeatingValue(f *tables.Figure) bool {
	if f.Unit.Top == "kcal" && f.Unit.Per != "" {
		return true
	}
	return heatingWords.In(f.Name) && f.Approx > leastHeatingValue && !isFactor(f)
}

func isDensity(f *tables.Figure) bool { return densityWords.In(f.Name) }

// isCoefficient is true of what an activity is multiplied by: a factor, a heating value or a GWP.
func isCoefficient(f *tables.Figure) bool { return isFactor(f) || isHeatingValue(f) || isPotential(f) }

func (r *reader) isActivity(f *tables.Figure) bool {
	if r.isAmount[f] || isCoefficient(f) {
		return false
	}
	isPlainUnit := f.Unit.Known() && f.Unit.Per == ""
	isShareOrMoney := f.IsShare() || f.Unit.Top == "元"
	return (isPlainUnit && !isShareOrMoney) || activityWords.In(f.Name)
}

const (
	tjPerKcal = 4.1868e-9
	// A number in TJ that is smaller than this is a conversion, not an amount of energy.
	leastEnergy = 1e-6
)

// isKcalToTJ is true of a cell that holds the conversion from kcal to TJ.
func isKcalToTJ(f *tables.Figure) bool {
	return (f.Unit.Is("TJ/kcal", "TJ") && f.Approx < leastEnergy) || f.Approx == tjPerKcal
}

// unitName spells a unit of activity as the schema does.
func unitName(unit string) string {
	if unit == "人" {
		return "person-year"
	}
	return unit
}

// isActivityUnit reports whether the schema knows a unit as one of activity.
func isActivityUnit(unit string) bool { return reference.Units[unit].Dimension != 0 }

// unitsPer is the power of ten that takes an activity to the unit that a factor is per, as far as both are stated.
func unitsPer(activity words.Unit, per string) int {
	from := reference.Units[unitName(activity.Top)]
	to := reference.Units[unitName(per)]
	if from.Dimension == 0 || to.Dimension == 0 {
		return 0
	}
	power, _ := arithmetic.PowerOfTen(tables.Approximate(from.Size) / tables.Approximate(to.Size))
	return power
}

var usualHeatUnits = map[string]string{"kg": "kg", "t": "kg", "L": "L", "kL": "L", "m3": "m3", "1000m3": "m3"}

// heatUnit is what a heating value is per. Where that is "each unit", it is the litre, kilogram or cubic metre.
func heatUnit(heat, activity *tables.Figure) string {
	stated := reference.Units[heat.Unit.Per]
	used := reference.Units[activity.Unit.Top]
	if stated.Dimension != 0 && (stated.Dimension != reference.Volume || used.Dimension != reference.Volume) {
		return heat.Unit.Per
	}
	return usualHeatUnits[activity.Unit.Top]
}
