package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// estimate is the mass of a gas by the announced factors, for a fuel or power that states no factor and no emission.
// It lets the recomputed total show how much the filing leaves out.
func (s source) estimate(gas derive.Record) *derive.Expr {
	activityUnit := s.Child("activity_unit")
	if _, isListed := reference.Units[activityUnit.Value()]; activityUnit.Given() && !isListed {
		return cannotEstimate(gas)
	}
	if gas.Child("gas").Is(inventory.Weighted) && s.Lists("CO2") {
		// The gases that are named take the estimate.
		return derive.Zero
	}
	if s.UncertifiedPower() {
		return s.estimatePower(gas)
	}
	return s.estimateFuel(gas)
}

func cannotEstimate(gas derive.Record) *derive.Expr { return derive.Unknown(gas.Child("mass")) }

func (s source) estimatePower(gas derive.Record) *derive.Expr {
	// The grid factor is in CO2e, and holds the other gases already.
	if !gas.Child("gas").Is("CO2", inventory.Weighted) {
		return derive.Zero
	}
	ofYear, isListed := s.grid[s.year.Node.Integer()]
	if !isListed {
		return cannotEstimate(gas)
	}
	return s.emitted(derive.Constant(ofYear.Factor), kilogram, unitNamed("kWh"))
}

func (s source) estimateFuel(gas derive.Record) *derive.Expr {
	rows := s.Factors()
	if len(rows) == 0 {
		return cannotEstimate(gas)
	}
	name := gas.Child("gas").Value()
	perTJ := rows[0][name]
	if name == inventory.Weighted && s.Child("biomass").Yes() {
		perTJ = perTJ.Sub(rows[0]["CO2"])
	}

	heatingValue, per := s.heatForEstimate()
	if heatingValue == nil {
		return cannotEstimate(gas)
	}
	return s.emitted(heatingValue.Times(tjPerKcal, derive.Constant(perTJ)), kilogram, per)
}

// heatForEstimate is the source's own heating value or else the fuel's usual one, with the unit that it is per.
// It is nil if there is neither.
func (s source) heatForEstimate() (*derive.Expr, unit) {
	if own := s.Num("heating_value"); own.Positive() {
		return &own.Expr, denominatorIn(s.Child("heating_value_unit"))
	}

	// Taiwan's own figure is by volume. With a density it serves for an activity in any unit.
	fuel := s.Fuel()
	per := s.Child("activity_unit").Value()
	if fuel.LocalHeat != nil && s.hasDensity() {
		per = fuel.LocalHeat.Per
	}
	heat, isListed := fuel.UsualHeat(per)
	if !isListed {
		return nil, unit{}
	}
	return derive.Constant(heat.Usual), unitNamed(per)
}

func (s source) hasDensity() bool {
	return s.Child("density_kg_l").Given() || s.Child("litres_per_kg").Given()
}
