package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// tonne is the tonne as a power of ten of the kilogram.
const tonne = 3

// mayBeMass reports whether a cell is in a unit of mass, or in none.
func mayBeMass(f *tables.Figure) bool { return f.Unit.IsMass() || !f.Unit.Known() }

// isMassPerUnit reports whether a unit is one such as kg/L.
func isMassPerUnit(unit words.Unit) bool {
	_, isMass := words.MassPower(unit.Top)
	return isMass && unit.Per != ""
}

// isRatio reports whether a cell is so much for each unit of something, as a factor is and an amount is not.
func isRatio(f *tables.Figure) bool { return f.Unit.Per != "" }

func isMassPerMass(f *tables.Figure) bool { return f.Unit.Is("kg/kg", "t/t") }

func isElectricity(f *tables.Figure) bool { return f.Unit.Is("kWh", "MWh") }

func isPerElectricity(f *tables.Figure) bool { return f.Unit.Per == "kWh" || f.Unit.Per == "MWh" }

// schemaUnit spells a unit of activity as the schema does. A number of people is taken for a year of each.
func schemaUnit(unit string) string {
	if unit == "人" {
		return "person-year"
	}
	return unit
}

// dimensionOf is zero for a unit that the schema does not know as one of activity.
func dimensionOf(unit string) reference.Dimension { return reference.Units[unit].Dimension }

func isActivityUnit(unit string) bool { return dimensionOf(unit) != 0 }

// powerBetween is the power of ten that takes an amount from one unit to another. It is 0 unless both are known.
func powerBetween(from, to string) int {
	fromUnit, isFromKnown := reference.Units[schemaUnit(from)]
	toUnit, isToKnown := reference.Units[schemaUnit(to)]
	if !isFromKnown || !isToKnown {
		return 0
	}
	power, _ := arithmetic.PowerOfTen(tables.Approximate(fromUnit.Size) / tables.Approximate(toUnit.Size))
	return power
}

// usualHeatUnits gives what a heating value is usually per, by the unit of the activity.
var usualHeatUnits = map[string]string{"kg": "kg", "t": "kg", "L": "L", "kL": "L", "m3": "m3", "1000m3": "m3"}

// heatUnit is what a heating value is per. The activity decides where the heating value names no unit, and between
// volumes, since one column headed kcal/L may serve for gases too.
func heatUnit(heat, activity *tables.Figure) string {
	stated := heat.Unit.Per
	areVolumes := dimensionOf(stated) == reference.Volume && dimensionOf(activity.Unit.Top) == reference.Volume
	if isActivityUnit(stated) && !areVolumes {
		return stated
	}
	return usualHeatUnits[activity.Unit.Top]
}

// powerToTonnes is the power of ten that takes a mass to tonnes. One with no unit of its own is in that of its table,
// or of the amounts that it adds up, or of a total that adds it up. Failing those, it is in tonnes.
func (r *reader) powerToTonnes(f *tables.Figure) int {
	for _, unit := range []words.Unit{f.Unit, f.Table().StatedUnit()} {
		if power, isMass := words.MassPower(unit.Top); isMass && unit.Per == "" {
			return power - tonne
		}
	}
	if relation := r.Relation(f); relation != nil && relation.IsSum() {
		if terms := relation.Terms(); len(terms) > 0 && r.isAmount[terms[0].Figure] {
			scale, _ := arithmetic.PowerOfTen(terms[0].Scale)
			return r.powerToTonnes(terms[0].Figure) - scale
		}
	}
	power, _ := r.powerByTotal(f, deepestTotal)
	return power
}

// deepestTotal is how far a unit is looked for in totals of totals.
const deepestTotal = 5

// powerByTotal gives a result the unit of the nearest total that adds it up and states one. It is false if none does.
func (r *reader) powerByTotal(f *tables.Figure, depth int) (int, bool) {
	if depth == 0 {
		return 0, false
	}
	for _, total := range r.Users(f) {
		terms := r.Relation(total).Terms()
		at := slices.IndexFunc(terms, func(term arithmetic.Part) bool { return term.Figure == f })
		if at < 0 {
			continue
		}
		scale, _ := arithmetic.PowerOfTen(terms[at].Scale)
		if total.Unit.IsMass() {
			return r.powerToTonnes(total) + scale, true
		}
		if power, isStated := r.powerByTotal(total, depth-1); isStated {
			return power + scale, true
		}
	}
	return 0, false
}

func (r *reader) inTonnes(f *tables.Figure) *arithmetic.Expr {
	return arithmetic.Ref(f).Shift(r.powerToTonnes(f))
}

// carriedTo is a mass as another cell would hold it, in that cell's unit.
func (r *reader) carriedTo(target, mass *tables.Figure) *arithmetic.Expr {
	return arithmetic.Ref(mass).Shift(r.powerToTonnes(mass) - r.powerToTonnes(target))
}

// inUnitOf takes tonnes to the unit of an amount. For a factor, the expression is left as it is.
func (r *reader) inUnitOf(f *tables.Figure, tonnes *arithmetic.Expr) *arithmetic.Expr {
	if isRatio(f) {
		return tonnes
	}
	return tonnes.Shift(-r.powerToTonnes(f))
}

// dropUnitsOfCategoryTotals takes from a category's total the unit of the activities that it happens to stand under:
//
//	source        | kWh
//	office        | 52,000
//	Scope 2 total | 24.6
func (r *reader) dropUnitsOfCategoryTotals() {
	for _, f := range r.Figures {
		if !f.Line.IsTotal || len(f.Line.Figures) != 1 {
			continue
		}
		isUnitOfActivity := f.Unit.IsVolume() || isElectricity(f)
		if !isUnitOfActivity || words.UnitIn(f.Label) == f.Unit {
			continue
		}
		if len(categoriesIn(f.Label)) > 0 && !r.feedsProduct(f) {
			f.Unit = words.Unit{}
		}
	}
}
