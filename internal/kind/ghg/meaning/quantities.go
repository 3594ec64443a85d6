package meaning

import (
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file tells the operands of an emission apart: activity, heating value, factor and correction.

var (
	factorWords     = words.Of("係數|因子|factor|ef$")
	heatingWords    = words.Of("熱值|發熱|ncv|lhv|calorific|heating value")
	densityWords    = words.Of("密度|比重|density|每台|單台|每桶")
	correctionWords = words.Of("mcf|修正|校正|逸散率|洩漏率|排放率|排放因子|氧化率|氧化因子|含碳|碳含量|純度|濃度|去除率|" +
		"correction|leak|oxidation|purity|carbon content")
)

func (r *reader) isActivity(f *tables.Figure) bool {
	if r.isAmount[f] || isCoefficient(f) {
		return false
	}
	hasPlainUnit := f.Unit.Known() && !isRatio(f)
	isShareOrMoney := f.IsShare() || f.Unit.Top == "元"
	return (hasPlainUnit && !isShareOrMoney) || activityWords.In(f.Name)
}

// isCoefficient reports whether a cell is what an activity is multiplied by: a factor, a heating value or a GWP.
func isCoefficient(f *tables.Figure) bool { return isFactor(f) || isHeatingValue(f) || isGWP(f) }

func isFactor(f *tables.Figure) bool {
	if isGWP(f) {
		return false
	}
	if f.Unit.Known() {
		return isMassPerUnit(f.Unit)
	}
	// In a table that is titled as one of factors, a column may be headed by its gas alone.
	return factorWords.In(f.Name) || (gasIn(f.Name) != "" && factorWords.In(f.Headings()...))
}

// leastHeatingValue parts heating values in kcal, which are in the thousands, from those in MJ.
const leastHeatingValue = 100

func isHeatingValue(f *tables.Figure) bool {
	if f.Unit.Top == "kcal" && isRatio(f) {
		return true
	}
	return heatingWords.In(f.Name) && f.Approx > leastHeatingValue && !isFactor(f)
}

// isDensity reports whether a cell gives the mass of each litre, barrel or device. Its unit is like a factor's.
func isDensity(f *tables.Figure) bool { return densityWords.In(f.Name) }

// isCorrection reports whether a cell is a fraction that scales an emission down, such as a leak rate or an MCF.
func isCorrection(f *tables.Figure) bool {
	mayBeFraction := f.IsShare() || (!f.Unit.Known() && f.Approx < 1)
	if !mayBeFraction {
		return false
	}
	fraction := arithmetic.Fraction(f).Approx()
	return fraction > 0 && fraction < 1 && correctionWords.In(f.Name)
}

const (
	tjPerKcal = 4.1868e-9
	// leastEnergyTJ parts an amount of energy from the conversion to TJ, which may be headed TJ too.
	leastEnergyTJ = 1e-6
)

// isKcalToTJ reports whether a cell holds the conversion from kcal to TJ.
func isKcalToTJ(f *tables.Figure) bool {
	return (f.Unit.Is("TJ/kcal", "TJ") && f.Approx < leastEnergyTJ) || f.Approx == tjPerKcal
}
