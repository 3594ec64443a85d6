package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// estimate stands in for the factor that a fuel or power lacks, with the announced one.
func (s source) estimate(gas derive.Record) *derive.Expr {
	name := gas.Child("gas").Value()
	unit := s.Child("activity_unit")
	_, listed := reference.Units[unit.Value()]
	switch {
	case unit.Given() && !listed:
		return derive.Unknown(gas.Child("mass"))
	case name == inventory.Weighted && s.Lists("CO2"):
		// The gases that are named take the estimate.
		return derive.Zero
	case s.Power():
		return s.estimatePower(gas)
	}
	return s.estimateFuel(gas)
}

func (s source) estimatePower(gas derive.Record) *derive.Expr {
	announced, known := s.grid[s.year.Node.Integer()]
	switch {
	case !gas.Child("gas").Is("CO2", inventory.Weighted):
		return derive.Zero
	case !known:
		return derive.Unknown(gas.Child("mass"))
	}
	return s.emitted(derive.Constant(announced.Factor), kilogram, unitNamed("kWh"))
}

func (s source) estimateFuel(gas derive.Record) *derive.Expr {
	rows := s.Factors()
	if len(rows) == 0 {
		return derive.Unknown(gas.Child("mass"))
	}
	name := gas.Child("gas").Value()
	perTJ := rows[0][name]
	if name == inventory.Weighted && s.Child("biomass").Yes() {
		perTJ = perTJ.Sub(rows[0]["CO2"])
	}
	factor := derive.Constant(perTJ)
	fuel := s.Fuel()
	if heatingValue := s.Num("heating_value"); heatingValue.Positive() {
		return s.emitted(heatingValue.Times(tjPerKcal, factor), kilogram, perIn(s.Child("heating_value_unit")))
	}
	per := s.Child("activity_unit").Value()
	if fuel.Local != nil && s.hasDensity() {
		per = fuel.Local.Per
	}
	usual, _, isKnown := fuel.UsualHeat(per)
	if !isKnown {
		return derive.Unknown(gas.Child("mass"))
	}
	return s.emitted(derive.Constant(usual).Times(tjPerKcal, factor), kilogram, unitNamed(per))
}

func (s source) hasDensity() bool {
	return s.Child("density_kg_l").Given() || s.Child("litres_per_kg").Given()
}
