package meaning

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// weighMasses is CO2e = Σ mass × GWP over the gases of one record.
func (r *reader) weighMasses(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	mayBeSum := isEquivalent(f) || f.IsTotal()
	if !mayBeSum || gasIn(f.Name) != "" || f.Unit.Per != "" {
		return nil
	}
	var terms []*arithmetic.Expr
	seen := map[string]bool{}
	for _, mass := range slices.Backward(f.Mates()) {
		gas := gasOf(mass)
		isUnnamedLast := gas == "" && len(seen) == 0
		if mass.ID >= f.ID || isUnnamedLast || !r.isGasMass(mass) || isHeadedBiogenic(mass) {
			continue
		}
		weight := potential(gas, mass, scope)
		if seen[gas] || weight == nil {
			break
		}
		seen[gas] = true
		terms = slices.Insert(terms, 0, r.inTonnes(mass).Times(weight))
	}
	if len(terms) < 2 {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// addEquivalents is a record's total, as the sum of the CO2e that it shows for each gas.
func (r *reader) addEquivalents(f *tables.Figure, _ []*tables.Figure) *arithmetic.Expr {
	if f.Table().IsList() || gasIn(f.Name) != "" || f.Unit.Per != "" {
		return nil
	}
	var terms []*arithmetic.Expr
	hasEquivalent := false
	for _, mate := range f.Mates() {
		if mate.ID >= f.ID || !r.isAmount[mate] || isHeadedBiogenic(mate) || r.feedsProduct(mate) {
			continue
		}
		gas := gasIn(mate.Name)
		isInRecord := func(user *tables.Figure) bool { return user != f && slices.Contains(f.Mates(), user) }
		if slices.ContainsFunc(r.Users(mate), isInRecord) {
			continue
		}
		if gas == "" || (!isEquivalent(mate) && gas != "CO2") {
			return nil
		}
		hasEquivalent = hasEquivalent || isEquivalent(mate)
		terms = append(terms, r.inTonnes(mate))
	}
	if !hasEquivalent {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// isHeadedBiogenic is true of a column of biogenic CO2, which stands beside that of fossil CO2.
func isHeadedBiogenic(f *tables.Figure) bool {
	return gasIn(f.Name) == "CO2" && biomassHeader.In(f.Name) && !notBiomassWords.In(f.Name)
}

// weighMass is CO2e = mass × GWP, where the mass may be a refill.
func (r *reader) weighMass(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	gas := cmp.Or(gasOf(f), r.soleGasBefore(f))
	mass := r.massFor(f, gas, scope)
	if mass == nil || f.Unit.Per != "" || namesMinorGases(f) {
		return nil
	}
	// A result that reads as one more mass is weighed only if the nearest cell is a GWP.
	if r.isGasMass(f) && mass.Unit == f.Unit && !isPotential(scope[0]) {
		return nil
	}
	weight := potential(gas, f, scope)
	if weight == nil || r.isWeighedByCell(f) {
		return nil
	}
	leakRate := first(scope, func(cell *tables.Figure) bool {
		isRate := cell.IsShare() || isCorrection(cell) || (cell.Unit.Is("kg/kg", "t/t") && cell.Approx < 1)
		return isRate && isInBlockOf(f, cell) && !isPotential(cell)
	})
	switch quoted := quotedLeakRate(f); {
	case r.isGasMass(mass):
	case leakRate != nil:
		weight = arithmetic.Fraction(leakRate).Times(weight)
	case quoted != nil && !r.Holds(f, r.inUnitOf(f, r.inTonnes(mass).Times(weight))):
		weight = quoted.Times(weight)
	}
	return r.inTonnes(mass).Times(weight)
}

// soleGasBefore is the gas of the only mass that stands before a CO2e in its block, or "".
func (r *reader) soleGasBefore(f *tables.Figure) string {
	masses := slices.DeleteFunc(slices.Clone(f.Mates()), func(mate *tables.Figure) bool {
		return mate.ID >= f.ID || !r.isGasMass(mate) || !isInBlockOf(f, mate)
	})
	if len(masses) != 1 || !isEquivalent(f) || r.feedsProduct(masses[0]) || gasOf(masses[0]) == "CO2" {
		return ""
	}
	return gasOf(masses[0])
}

// isWeighedByCell is true of a mass that a GWP multiplies, and that therefore has none in it.
func (r *reader) isWeighedByCell(f *tables.Figure) bool {
	return !isEquivalent(f) && slices.ContainsFunc(r.Users(f), r.isProductOfPotential)
}

// massFor finds the mass of a result's gas in its table, or returns nil. For a refrigerant any mass will do.
func (r *reader) massFor(f *tables.Figure, gas string, scope []*tables.Figure) *tables.Figure {
	species, _ := speciesIn(wordsOfBlock(f)...)
	return first(scope, func(cell *tables.Figure) bool {
		if cell.Table() != f.Table() || cell.Name == f.Name {
			return false
		}
		if species == "" {
			return r.isGasMass(cell) && isOfGasOrNone(cell, gas)
		}
		return r.isGasMass(cell) || (cell.Unit.IsMass() && !isEquivalent(cell))
	})
}

// gasMass is activity × factor or, for a factor in kg/TJ, activity × heating value × 4.1868×10⁻⁹ × factor, in tonnes.
func (r *reader) gasMass(gas string, f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	factor := factorFor(gas, f, scope)
	activity := first(scope, r.isActivity)
	if factor == nil || activity == nil {
		return nil
	}
	top, isStated := words.MassPower(factor.unit.Top)
	e := arithmetic.Ref(activity)
	heat := first(scope, isHeatingValue)
	switch {
	case factor.unit.Per == "TJ" && activity.Unit.Is("TJ"):
	case factor.unit.Per == "TJ" && (heat == nil || activity.Unit.Is("kWh", "MWh")):
		return nil
	case factor.unit.Per == "TJ":
		e = e.Shift(unitsPer(activity.Unit, heatUnit(heat, activity)))
		e = e.Times(arithmetic.Ref(heat), arithmetic.N(inventory.TJPerKcal))
	case isStated:
		e = e.Shift(unitsPer(activity.Unit, factor.unit.Per))
	case !factorWords.In(factor.Figure.Name):
		return nil
	}
	return e.Times(factor.Expr).Shift(top - tonne)
}

// burn is the mass of one gas from the activity.
func (r *reader) burn(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	gas := gasOf(f)
	needsWeight := isEquivalent(f) && gas != "" && gas != "CO2"
	if f.Unit.Per != "" || needsWeight || namesMinorGases(f) {
		return nil
	}
	// A result that names no gas, on a line with a factor for methane, is that of several gases.
	isMethaneFactor := func(cell *tables.Figure) bool {
		return isFactor(cell) && gasOf(cell) == "CH4" && cell.Line == f.Line
	}
	if gas == "" && slices.ContainsFunc(scope, isMethaneFactor) {
		return nil
	}
	return r.gasMass(gas, f, scope)
}

// burnAndWeigh is CO2e straight from the activity: of one gas, or of the three that a fuel gives off.
func (r *reader) burnAndWeigh(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	gases := []string{gasOf(f)}
	switch {
	case namesMinorGases(f):
		gases = fuelGases[1:]
	case gases[0] == "":
		gases = fuelGases
	}
	var terms []*arithmetic.Expr
	for _, gas := range gases {
		hasGasFactor := slices.ContainsFunc(scope, func(cell *tables.Figure) bool {
			return isFactor(cell) && gasOf(cell) == gas
		})
		mass := r.gasMass(gas, f, scope)
		weight := potential(gas, f, scope)
		if mass == nil || weight == nil {
			continue
		}
		if hasGasFactor || len(gases) == 1 {
			terms = append(terms, mass.Times(weight))
		}
	}
	if len(terms) == 0 || f.Unit.Per != "" {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// namesMinorGases is true of a column headed CH4+N2O.
func namesMinorGases(f *tables.Figure) bool {
	named := gasWords.All(equivalents().ReplaceAllString(f.Name, " "))
	return len(named) == 2 && slices.Contains(named, "CH4") && slices.Contains(named, "N2O")
}

// weighFactors is a combined factor: Σ factor × GWP, at the record's heating value if the factors are per TJ.
func (r *reader) weighFactors(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	return combinedFactor(f, scope, fuelGases)
}

// weighFactorsOfBiomass is weighFactors without the CO2.
func (r *reader) weighFactorsOfBiomass(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if !biomassWords.In(f.Own()...) {
		return nil
	}
	return combinedFactor(f, scope, fuelGases[1:])
}

// weighSoleFactor is the combined factor of a source with one gas: that gas's factor times its GWP.
func (r *reader) weighSoleFactor(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	factors := slices.DeleteFunc(slices.Clone(f.Mates()), func(mate *tables.Figure) bool {
		return mate == f || !isFactor(mate)
	})
	if len(factors) != 1 || f.Unit.Per == "" || f.Table().IsList() {
		return nil
	}
	factor := factors[0]
	gas := gasIn(factor.Name)
	isLike := factor.Unit.Top == f.Unit.Top && factor.Unit.Per == f.Unit.Per
	weight := potential(gas, f, scope)
	if !isLike || factor.ID > f.ID || weight == nil || (gas != "" && gasIn(f.Name) != "") {
		return nil
	}
	return arithmetic.Ref(factor).Times(weight)
}

func combinedFactor(f *tables.Figure, scope []*tables.Figure, gases []string) *arithmetic.Expr {
	var terms []*arithmetic.Expr
	isPerTJ := false
	for _, gas := range gases {
		factor := first(scope, func(cell *tables.Figure) bool {
			return slices.Contains(f.Mates(), cell) && isFactor(cell) && gasIn(cell.Name) == gas
		})
		if factor != nil {
			terms = append(terms, arithmetic.Ref(factor).Times(potential(gas, f, scope)))
			isPerTJ = factor.Unit.Per == "TJ"
		}
	}
	if len(terms) < 2 || f.Unit.Per == "" || f.Approx <= 0 {
		return nil
	}
	e := arithmetic.Sum(terms...)
	if heat := first(scope, isHeatingValue); isPerTJ && heat != nil && f.Unit.Per != "TJ" {
		e = e.Times(arithmetic.Ref(heat), arithmetic.N(inventory.TJPerKcal))
	}
	// The combined factor may be in a unit a thousand times greater or smaller than its parts.
	if power := math.Round(math.Log10(f.Approx/e.Approx()) / 3); math.Abs(power) == 1 {
		e = e.Shift(3 * int(power))
	}
	return e
}
