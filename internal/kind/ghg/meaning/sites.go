package meaning

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// burnEach is the CO2e of a record that has a column for each fuel, by the factors that a list gives under their names:
//
//	site | natural gas (m3) | diesel (L) | power (MWh) | direct (tCO2e) | indirect (tCO2e)
func (r *reader) burnEach(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if f.Table().IsList() || f.Unit.Per != "" || gasIn(f.Name) != "" {
		return nil
	}
	categories := categoriesAsked(f)
	var terms []*arithmetic.Expr
	for _, activity := range f.Mates() {
		if activity.ID >= f.ID || !r.isActivity(activity) || activity.IsPast {
			continue
		}
		category := directCategory
		if activity.Unit.Is("kWh", "MWh") {
			category = energyCategory
		}
		if len(categories) > 0 && !slices.Contains(categories, category) {
			continue
		}
		factor := factorNamedAs(activity, scope)
		isWorkedOutElsewhere := r.feedsProduct(activity) && !slices.Contains(r.Users(activity), f)
		if factor == nil || (len(categories) == 0 && isWorkedOutElsewhere) {
			return nil
		}
		top, _ := words.MassPower(factor.Unit.Top)
		power := unitsPer(activity.Unit, factor.Unit.Per) + top - tonne
		terms = append(terms, arithmetic.Ref(activity).Times(arithmetic.Ref(factor)).Shift(power))
	}
	if len(terms) < 2 {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// factorNamedAs is the factor in CO2e that is for an activity's material and unit, or nil.
func factorNamedAs(activity *tables.Figure, scope []*tables.Figure) *tables.Figure {
	material, _, _ := strings.Cut(activity.Name, "(")
	material = strings.TrimSpace(material)
	dimension, _ := sizeOf(activity.Unit.Top)
	return first(scope, func(cell *tables.Figure) bool {
		per, _ := sizeOf(cell.Unit.Per)
		if !isFactor(cell) || !cell.Unit.Equivalent || per != dimension || len(cell.Line.Texts) == 0 {
			return false
		}
		label := cell.Line.Texts[0].Normal
		return dimension == "power" || strings.Contains(label, material) || strings.Contains(material, label)
	})
}

// addCategories is a record's total, as the sum of its direct and its indirect emissions, wherever they stand.
func (r *reader) addCategories(f *tables.Figure, _ []*tables.Figure) *arithmetic.Expr {
	if !f.Column.IsTotal || f.Table().Across {
		return nil
	}
	var terms []*arithmetic.Expr
	for _, mate := range f.Mates() {
		isOfCategory := len(categoriesIn(mate.Name)) == 1 || directOrNot.In(mate.Name)
		if mate != f && r.isAmount[mate] && isOfCategory && !arithmetic.IsAside(mate) {
			terms = append(terms, r.inTonnes(mate))
		}
	}
	if len(terms) != 2 {
		return nil
	}
	return arithmetic.Sum(terms...)
}

var directOrNot = words.Of("直接|間接|direct|indirect")
