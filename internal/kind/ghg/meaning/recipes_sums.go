package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// These recipes are for a record's own total.

// mayTotalGases reports whether a cell is an amount that names no one gas.
func mayTotalGases(f *tables.Figure) bool { return !isRatio(f) && gasIn(f.Name) == "" }

// sumOfGases adds up the CO2e that a record shows for each gas:
//
//	CO2 (t) | CH4 (tCO2e) | N2O (tCO2e) | total
func (r *reader) sumOfGases(total *tables.Figure, _ []*tables.Figure) *arithmetic.Expr {
	if total.Table().IsList() || !mayTotalGases(total) {
		return nil
	}

	var terms []*arithmetic.Expr
	hasCO2e := false
	for _, sibling := range total.Record() {
		if !r.isLastStepBefore(sibling, total) {
			continue
		}
		gas := gasIn(sibling.Name)
		if gas == "" {
			return nil
		}
		if isCO2e(sibling) {
			hasCO2e = true
		} else if gas != "CO2" {
			// This gas has still to be weighed.
			return nil
		}
		terms = append(terms, r.inTonnes(sibling))
	}

	if !hasCO2e {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// isLastStepBefore reports whether a cell is an amount before a record's total that nothing else there takes further.
func (r *reader) isLastStepBefore(cell, total *tables.Figure) bool {
	if cell.ID >= total.ID || !r.isAmount[cell] {
		return false
	}
	if isHeadedBiogenic(cell) || r.feedsProduct(cell) {
		return false
	}
	isOtherSibling := func(user *tables.Figure) bool { return user != total && slices.Contains(total.Record(), user) }
	return !slices.ContainsFunc(r.Users(cell), isOtherSibling)
}

// isHeadedBiogenic reports whether a cell is in a column of biogenic CO2, which stands beside that of fossil CO2.
func isHeadedBiogenic(f *tables.Figure) bool {
	return gasIn(f.Name) == "CO2" && biomassHeader.In(f.Name) && !notBiomassWords.In(f.Name)
}

var directOrIndirectWords = words.Of("直接|間接|direct|indirect")

// sumOfCategories adds up a record's direct and indirect emissions, wherever they stand:
//
//	site | total | direct | indirect
func (r *reader) sumOfCategories(total *tables.Figure, _ []*tables.Figure) *arithmetic.Expr {
	if !total.Column.IsTotal || total.Table().Across {
		return nil
	}

	var terms []*arithmetic.Expr
	for _, sibling := range total.Record() {
		if sibling == total || !r.isAmount[sibling] {
			continue
		}
		isOfCategory := len(categoriesIn(sibling.Name)) == 1 || directOrIndirectWords.In(sibling.Name)
		if isOfCategory && !arithmetic.IsAside(sibling) {
			terms = append(terms, r.inTonnes(sibling))
		}
	}
	if len(terms) != 2 {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// sumOfFuelColumns is for a record with a column for each fuel, by the factors that a list gives under their names:
//
//	site | natural gas (m3) | diesel (L) | power (MWh) | direct (tCO2e) | indirect (tCO2e)
func (r *reader) sumOfFuelColumns(total *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if total.Table().IsList() || !mayTotalGases(total) {
		return nil
	}

	categories := categoriesNamed(total)
	var terms []*arithmetic.Expr
	for _, activity := range total.Record() {
		if activity.ID >= total.ID || !r.isActivity(activity) || activity.IsPast {
			continue
		}
		if len(categories) > 0 && !slices.Contains(categories, categoryOfActivity(activity)) {
			continue
		}
		// A total of everything adds up results, where the activities have results of their own.
		if len(categories) == 0 && r.feedsOnlyOthers(activity, total) {
			return nil
		}
		factor := factorListedFor(activity, scope)
		if factor == nil {
			return nil
		}
		terms = append(terms, tonnesOf(activity, factor))
	}

	if len(terms) < 2 {
		return nil
	}
	return arithmetic.Sum(terms...)
}

func categoryOfActivity(activity *tables.Figure) int {
	if isElectricity(activity) {
		return energyCategory
	}
	return directCategory
}

// feedsOnlyOthers reports whether a cell is read by a product, and not by the given result.
func (r *reader) feedsOnlyOthers(cell, result *tables.Figure) bool {
	return r.feedsProduct(cell) && !slices.Contains(r.Users(cell), result)
}

// tonnesOf is an activity times a factor whose unit is stated.
func tonnesOf(activity, factor *tables.Figure) *arithmetic.Expr {
	massPower, _ := words.MassPower(factor.Unit.Top)
	power := powerBetween(activity.Unit.Top, factor.Unit.Per) + massPower - tonne
	return arithmetic.Ref(activity).Times(arithmetic.Ref(factor)).Shift(power)
}

// factorListedFor is the factor in CO2e that is for an activity's material and unit, or nil.
func factorListedFor(activity *tables.Figure, scope []*tables.Figure) *tables.Figure {
	material, _, _ := strings.Cut(activity.Name, "(")
	material = strings.TrimSpace(material)
	dimension, _ := sizeOf(activity.Unit.Top)

	return first(scope, func(cell *tables.Figure) bool {
		if !cell.Unit.Equivalent || !isFactor(cell) {
			return false
		}
		if per, _ := sizeOf(cell.Unit.Per); per != dimension || len(cell.Line.Texts) == 0 {
			return false
		}
		// Electricity goes by many names, and its unit tells it well enough.
		if dimension == electricEnergy {
			return true
		}
		label := cell.Line.Texts[0].Normal
		return strings.Contains(label, material) || strings.Contains(material, label)
	})
}

// sumOfWeighedMasses is CO2e = Σ mass × GWP, over the run of gases that stands before the total:
//
//	CO2 (t) | CH4 (t) | N2O (t) | total (tCO2e)
func (r *reader) sumOfWeighedMasses(total *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	mayBeSum := isCO2e(total) || total.IsTotal()
	if !mayBeSum || !mayTotalGases(total) {
		return nil
	}

	var terms []*arithmetic.Expr
	seen := map[string]bool{}
	for _, mass := range slices.Backward(total.Record()) {
		if mass.ID >= total.ID || !r.isGasMass(mass) || isHeadedBiogenic(mass) {
			continue
		}
		gas := gasOf(mass)
		if gas == "" && len(seen) == 0 {
			// The run has not begun yet.
			continue
		}
		gwp := gwpFor(gas, mass, scope)
		if seen[gas] || gwp == nil {
			break
		}
		seen[gas] = true
		terms = append(terms, r.inTonnes(mass).Times(gwp))
	}

	if len(terms) < 2 {
		return nil
	}
	slices.Reverse(terms)
	return arithmetic.Sum(terms...)
}
