package ghg

import (
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var n = derive.N

var (
	tjPerKcal     = n(inventory.TJPerKcal)
	daysInService = text.Both("days in service", "使用天數")
	daysInYear    = text.Both("days in the year", "全年天數")
)

// mass lists the lawful formulas for a gas's mass, or none where it is taken as stated.
func (s source) mass(gas derive.Record) []derive.Term {
	method := s.Child("method")
	hasFactor, hasEnergyFactor := gas.Child("factor").Given(), !gas.Child("energy_factor").Absent() || gas.Child("energy_factor").Open
	otherGas := gas.Child("gas").Given() && !gas.Child("gas").Is("CO2")
	switch {
	case s.silent:
		return []derive.Term{s.estimate(gas)}
	case method.Is("combustion") && (hasEnergyFactor || !hasFactor), method.Is("carbon-balance") && otherGas && hasEnergyFactor:
		return s.withFactor(gas, s.combustionFactor(gas), perIn(s.Child("heating_value_unit")))
	case method.Is("combustion", "factor"), method.Is("carbon-balance") && otherGas && hasFactor:
		return []derive.Term{s.byFactor(gas, s.statedFactor(gas))}
	case method.Is("carbon-balance") && !otherGas:
		return s.withFactor(gas, s.carbonFactor(), kilogram)
	case gas.Child("gas").Is(inventory.Weighted) && method.Is("refrigerant-leak", "refill", "wastewater"):
		return s.weighted(gas)
	case method.Is("refrigerant-leak"):
		return []derive.Term{s.emitted(s.leakRate(), kilogram, kilogram)}
	case method.Is("refill"):
		return []derive.Term{s.emitted(derive.One, kilogram, kilogram)}
	case method.Is("wastewater"):
		return []derive.Term{s.emitted(s.methaneYield(), kilogram, kilogram)}
	case method.Faulty:
		return []derive.Term{derive.Unknown(method)}
	}
	return nil
}

// weighted is for CO2e under a method that gives the mass of one gas. Without a factor, it is taken as stated.
func (s source) weighted(gas derive.Record) []derive.Term {
	switch {
	case gas.Child("factor").Absent():
		return nil
	case s.Uses("refrigerant-leak"):
		return []derive.Term{s.byFactor(gas, s.leakRate().Times(gas.Num("factor")))}
	}
	return []derive.Term{s.byFactor(gas, gas.Num("factor"))}
}

// emitted is A × factor in the report's unit, for a factor in `top` for each `per`.
func (s source) emitted(factor derive.Term, top, per unit) *derive.Expr {
	return s.amount.Times(s.conversion(unitIn(s.Child("activity_unit")), per), factor, derive.Ratio(top.massSize(), s.massUnit.size()))
}

func (s source) byFactor(gas derive.Record, factor derive.Term) *derive.Expr {
	return s.emitted(factor, topIn(gas.Child("factor_unit")), perIn(gas.Child("factor_unit")))
}

// withFactor lets the mass follow from the method itself, or from a derived factor that the gas states.
func (s source) withFactor(gas derive.Record, kilograms *derive.Expr, per unit) []derive.Term {
	direct := s.emitted(kilograms, kilogram, per)
	if !gas.Child("factor").Given() {
		return []derive.Term{direct}
	}
	stated := gas.Child("factor_unit")
	factor := gas.Derive("factor", clause, kilograms.Times(s.conversion(perIn(stated), per), derive.Ratio(kilogram.size(), topIn(stated).size())))
	return []derive.Term{direct, s.byFactor(gas, factor), s.byFactor(gas, factor.Rounded(10))}
}

// deriveHeatingValue takes the mean of the batches, weighted by quantity, or 95% of the gross value (90% for a gas).
func (s source) deriveHeatingValue() {
	if !s.Uses("combustion") {
		return
	}
	gross, batches := s.Num("gross_heating_value"), s.List("batches")
	lower := gross.Times(s.lowerPct().Percent()).MistakenFor(grossHeatingValue, gross).ChosenBy(gross.Node)
	formula := derive.If(derive.Given(gross.Node), lower, derive.Blank)
	if len(batches) > 0 {
		heat := derive.SumOf(batches, func(batch derive.Record) derive.Term { return batch.Num("quantity").Times(batch.Num("heating_value")) })
		quantity := derive.SumOf(batches, func(batch derive.Record) derive.Term { return batch.Num("quantity") })
		// Batches beside a gross value may be a record of that, so either way is lawful.
		if gross.IsStated {
			s.Derive("heating_value", clause, heat.Over(quantity), lower)
			return
		}
		formula = derive.If(derive.Given(batches[0].Child("quantity")), heat.Over(quantity), formula)
	}
	if formula != derive.Blank {
		s.Derive("heating_value", clause, formula)
	}
}

// lowerPct is the percentage of the gross heating value that the lower one is.
func (s source) lowerPct() *derive.Expr {
	state := s.Num("fuel_state")
	if state.Corrected {
		return &state.Expr
	}
	return derive.If(derive.Is(state.Node, "gas"), n(inventory.LowerPctOfGas), n(inventory.LowerPctOfOthers))
}

func (s source) combustionFactor(gas derive.Record) *derive.Expr {
	gross := s.Num("gross_heating_value")
	heatingValue := s.Num("heating_value").MistakenFor(grossHeatingValue, gross).ChosenBy(gross.Node)
	return heatingValue.Times(tjPerKcal, gas.Num("energy_factor"))
}

func (s source) statedFactor(gas derive.Record) derive.Term {
	factor, stated := gas.Num("factor"), gas.Child("factor_unit").Value()
	var others []derive.Term
	if s.Power() {
		for _, year := range slices.Sorted(maps.Keys(s.grid)) {
			if other, ok := reference.Restate(s.grid[year].Factor, "kg/kWh", stated); ok {
				others = append(others, derive.Constant(other))
			}
		}
	}
	if others == nil {
		return factor
	}
	return factor.MistakenFor(factorYear, others...)
}

// carbonFactor is carbon × 44/12, or 44 × atoms ÷ molar mass; times the oxidation.
func (s source) carbonFactor() *derive.Expr {
	byContent := s.Num("carbon_pct").Percent().Times(n("44")).Over(n("12"))
	byFormula := n("44").Times(s.Num("carbon_atoms")).Over(s.Num("molar_mass"))
	oxidation := derive.If(derive.Given(s.Child("oxidation_pct")), s.Num("oxidation_pct").Percent(), derive.One)
	return derive.If(derive.Given(s.Child("carbon_pct")), byContent, byFormula).Times(oxidation)
}

// leakRate is the operating rate for the days in service, and the initial rate if refilled. Both end days count.
func (s source) leakRate() *derive.Expr {
	from, to := s.Num("in_service_from"), s.Num("in_service_to")
	first, last := derive.DayOf(s.year, 1, 1), derive.DayOf(s.year, 12, 31)
	proration := derive.One
	if !from.Node.Absent() || !to.Node.Absent() || from.Node.Open {
		start, end := derive.If(derive.Given(from.Node), derive.Max(from, first), first), derive.If(derive.Given(to.Node), derive.Min(to, last), last)
		days := s.Step(daysInService, clause, derive.Max(derive.Zero, end.Minus(start).Plus(n("1"))))
		year := s.Step(daysInYear, clause, last.Minus(first).Plus(n("1")))
		proration = days.Over(year.MistakenFor(days365, n("365"))).MistakenFor(prorationOmitted, derive.One)
		proration = proration.ChosenBy(slices.DeleteFunc([]*document.Node{from.Node, to.Node}, (*document.Node).Absent)...)
	}
	initial := s.Num("initial_pct").Percent().MistakenFor(initialOmitted, derive.Zero).ChosenBy(s.Child("refilled"))
	return s.Num("operating_pct").Percent().Times(proration).Plus(derive.Only(derive.Yes(s.Child("refilled")), initial))
}

// methaneYield is 0.6 kg for each kg of BOD, or 0.25 of COD, times the MCF.
func (s source) methaneYield() *derive.Expr {
	return derive.If(derive.Is(s.Child("material"), "BOD"), n("0.6"), n("0.25")).Times(s.Num("mcf"))
}
