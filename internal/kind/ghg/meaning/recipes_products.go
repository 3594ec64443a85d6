package meaning

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// These recipes are for the mass or the CO2e of one source, and for a factor that combines its gases.

// weighedMass is CO2e = mass × GWP. The mass may be a refill, or a charge of which a share leaks.
func (r *reader) weighedMass(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if isRatio(result) {
		return nil
	}
	gas := cmp.Or(gasOf(result), r.soleGasBefore(result))
	mass := r.massFor(result, gas, scope)
	if mass == nil || namesMinorGases(result) {
		return nil
	}
	// A result that reads as one more mass is weighed only if the nearest cell is a GWP.
	readsAsMass := r.isGasMass(result) && mass.Unit == result.Unit
	if readsAsMass && !isGWP(scope[0]) {
		return nil
	}
	gwp := gwpFor(gas, result, scope)
	if gwp == nil || r.isWeighedByCell(result) {
		return nil
	}

	allReleased := r.inTonnes(mass).Times(gwp)
	if r.isGasMass(mass) {
		return allReleased
	}
	if rate := leakRateFor(result, scope); rate != nil {
		return r.inTonnes(mass).Times(arithmetic.Fraction(rate).Times(gwp))
	}
	// A percentage in a remark may be about something else, so it is used only where it is needed.
	if rate := quotedLeakRate(result); rate != nil && !r.Holds(result, r.inUnitOf(result, allReleased)) {
		return r.inTonnes(mass).Times(rate.Times(gwp))
	}
	return allReleased
}

// leakRateFor is the nearest fraction in a result's block, or nil.
func leakRateFor(result *tables.Figure, scope []*tables.Figure) *tables.Figure {
	return first(scope, func(cell *tables.Figure) bool {
		isPartOfMass := isMassPerMass(cell) && cell.Approx < 1
		isRate := cell.IsShare() || isPartOfMass || isCorrection(cell)
		return isRate && isInBlockOf(result, cell) && !isGWP(cell)
	})
}

// soleGasBefore is the gas of the only mass that stands before a CO2e in its block, if that has still to be weighed.
func (r *reader) soleGasBefore(result *tables.Figure) string {
	masses := lists.Filter(result.Record(), func(sibling *tables.Figure) bool {
		return sibling.ID < result.ID && r.isGasMass(sibling) && isInBlockOf(result, sibling)
	})
	if len(masses) != 1 || !isCO2e(result) {
		return ""
	}
	gas := gasOf(masses[0])
	if gas == "CO2" || r.feedsProduct(masses[0]) {
		return ""
	}
	return gas
}

// isWeighedByCell reports whether a cell is a mass that a GWP multiplies, and that therefore has none in it.
func (r *reader) isWeighedByCell(f *tables.Figure) bool {
	return !isCO2e(f) && slices.ContainsFunc(r.Users(f), r.isProductOfGWP)
}

// massFor finds the mass of a result's gas in its table, or returns nil. For a refrigerant any mass will do.
func (r *reader) massFor(result *tables.Figure, gas string, scope []*tables.Figure) *tables.Figure {
	species, _ := speciesIn(textsOfBlock(result)...)
	return first(scope, func(cell *tables.Figure) bool {
		if cell.Table() != result.Table() || cell.Name == result.Name {
			return false
		}
		if species == "" {
			return r.isGasMass(cell) && isOfGasOrNone(cell, gas)
		}
		return r.isGasMass(cell) || (cell.Unit.IsMass() && !isCO2e(cell))
	})
}

// massFromActivity is the mass of one gas, or a CO2e that needs no GWP.
func (r *reader) massFromActivity(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if isRatio(result) || namesMinorGases(result) {
		return nil
	}
	gas := gasOf(result)
	needsGWP := gas != "" && gas != "CO2" && isCO2e(result)
	if needsGWP {
		return nil
	}

	// A result that names no gas, on a line with a factor for methane, is that of several gases.
	isMethaneFactor := func(cell *tables.Figure) bool {
		return cell.Line == result.Line && isFactor(cell) && gasOf(cell) == "CH4"
	}
	if gas == "" && slices.ContainsFunc(scope, isMethaneFactor) {
		return nil
	}
	return r.gasMass(gas, result, scope)
}

// co2eFromActivity is CO2e with no mass shown: of one gas, or of those that a fuel gives off.
func (r *reader) co2eFromActivity(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if isRatio(result) {
		return nil
	}
	gases := gasesCoveredBy(result)

	var terms []*arithmetic.Expr
	for _, gas := range gases {
		// Of several gases, each needs a factor under its own name.
		isNamedFactor := func(cell *tables.Figure) bool { return isFactor(cell) && gasOf(cell) == gas }
		if len(gases) > 1 && !slices.ContainsFunc(scope, isNamedFactor) {
			continue
		}
		mass := r.gasMass(gas, result, scope)
		gwp := gwpFor(gas, result, scope)
		if mass != nil && gwp != nil {
			terms = append(terms, mass.Times(gwp))
		}
	}

	if len(terms) == 0 {
		return nil
	}
	return arithmetic.Sum(terms...)
}

func gasesCoveredBy(result *tables.Figure) []string {
	if namesMinorGases(result) {
		return minorGases
	}
	if gas := gasOf(result); gas != "" {
		return []string{gas}
	}
	return fuelGases
}

// gasMass is activity × factor, in tonnes, or nil. A factor that states no unit is taken to be in kg.
func (r *reader) gasMass(gas string, result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	factor := factorFor(gas, result, scope)
	activity := first(scope, r.isActivity)
	if factor == nil || activity == nil {
		return nil
	}

	massPower, isUnitStated := words.MassPower(factor.unit.Top)
	var amount *arithmetic.Expr
	switch {
	case factor.unit.Per == "TJ":
		amount = energyOf(activity, scope)
	case isUnitStated:
		amount = arithmetic.Ref(activity).Shift(powerBetween(activity.Unit.Top, factor.unit.Per))
	case factorWords.In(factor.Figure.Name):
		amount = arithmetic.Ref(activity)
	}
	if amount == nil {
		return nil
	}
	return amount.Times(factor.Expr).Shift(massPower - tonne)
}

// energyOf is an activity in TJ: activity × heating value × 4.1868×10⁻⁹. It is nil without a heating value.
func energyOf(activity *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if activity.Unit.Is("TJ") {
		return arithmetic.Ref(activity)
	}
	heat := first(scope, isHeatingValue)
	if heat == nil || isElectricity(activity) {
		return nil
	}
	fuel := arithmetic.Ref(activity).Shift(powerBetween(activity.Unit.Top, heatUnit(heat, activity)))
	return fuel.Times(arithmetic.Ref(heat), arithmetic.N(inventory.TJPerKcal))
}

// combinedFactorOfFuel is Σ factor × GWP:
//
//	CO2 (kg/L) | CH4 (kg/L) | N2O (kg/L) | kgCO2e/L
func combinedFactorOfFuel(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	return combinedFactor(result, scope, fuelGases)
}

// combinedFactorOfBiomass is the same without the CO2.
func combinedFactorOfBiomass(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if !biomassWords.In(result.OwnWords()...) {
		return nil
	}
	return combinedFactor(result, scope, minorGases)
}

// combinedFactor takes the record's heating value too, where the gases' factors are per TJ and the result is not.
func combinedFactor(result *tables.Figure, scope []*tables.Figure, gases []string) *arithmetic.Expr {
	if !isRatio(result) || result.Approx <= 0 {
		return nil
	}

	var terms []*arithmetic.Expr
	arePerTJ := false
	for _, gas := range gases {
		factor := first(scope, func(cell *tables.Figure) bool {
			return slices.Contains(result.Record(), cell) && isFactor(cell) && gasIn(cell.Name) == gas
		})
		if factor != nil {
			terms = append(terms, arithmetic.Ref(factor).Times(gwpFor(gas, result, scope)))
			arePerTJ = factor.Unit.Per == "TJ"
		}
	}
	if len(terms) < 2 {
		return nil
	}

	combined := arithmetic.Sum(terms...)
	if arePerTJ && result.Unit.Per != "TJ" {
		if heat := first(scope, isHeatingValue); heat != nil {
			combined = combined.Times(arithmetic.Ref(heat), arithmetic.N(inventory.TJPerKcal))
		}
	}
	// The combined factor may be in a unit a thousand times greater or smaller than its parts.
	if steps := thousandsBetween(result.Approx, combined.Approx()); math.Abs(steps) == 1 {
		combined = combined.Shift(thousand * int(steps))
	}
	return combined
}

// combinedFactorOfOneGas is the record's only other factor times its GWP:
//
//	CH4 (kg/person-day) | kgCO2e/person-day
func combinedFactorOfOneGas(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if !isRatio(result) || result.Table().IsList() {
		return nil
	}
	factors := lists.Filter(result.Record(), func(sibling *tables.Figure) bool {
		return sibling != result && isFactor(sibling)
	})
	if len(factors) != 1 {
		return nil
	}

	factor := factors[0]
	haveSameUnit := factor.Unit.Top == result.Unit.Top && factor.Unit.Per == result.Unit.Per
	if !haveSameUnit || factor.ID > result.ID {
		return nil
	}
	// Two factors that each name a gas are those of two gases.
	gas := gasIn(factor.Name)
	if gas != "" && gasIn(result.Name) != "" {
		return nil
	}
	gwp := gwpFor(gas, result, scope)
	if gwp == nil {
		return nil
	}
	return arithmetic.Ref(factor).Times(gwp)
}
