package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// This file chooses among the formulas of methods.go, by the source's method and by the fields that it states.

// deriveHeatingValue derives the lower heating value from the batches or the gross value. With neither, it is an input.
func (s source) deriveHeatingValue() {
	if !s.Uses("combustion") {
		return
	}
	gross := s.Num("gross_heating_value")
	fromGross := s.lowerFromGross()
	batches := s.List("batches")

	// Batches beside a gross value may be a record of that, so either way is lawful.
	if len(batches) > 0 && gross.IsStated {
		s.Derive("heating_value", clause, meanOfBatches(batches), fromGross)
		return
	}

	formula := derive.If(derive.Given(gross.Node), fromGross, derive.Blank)
	if len(batches) > 0 {
		formula = derive.If(derive.Given(batches[0].Child("quantity")), meanOfBatches(batches), formula)
	}
	if formula != derive.Blank {
		s.Derive("heating_value", clause, formula)
	}
}

// massFormulas lists the lawful formulas for a gas's mass. It is nil where the mass is taken as stated.
func (s source) massFormulas(gas derive.Record) []derive.Term {
	method := s.Child("method")
	if method.Faulty {
		return []derive.Term{derive.Unknown(method)}
	}
	if s.isEstimated {
		return []derive.Term{s.estimate(gas)}
	}

	switch method.Value() {
	case "combustion":
		if hasFactorOnly(gas) {
			return s.byStatedFactor(gas)
		}
		return s.byCombustion(gas)
	case "factor":
		return s.byStatedFactor(gas)
	case "carbon-balance":
		return s.byCarbonBalance(gas)
	case "refrigerant-leak", "refill", "wastewater":
		return s.byRelease(gas)
	}
	return nil
}

func hasFactorOnly(gas derive.Record) bool {
	return gas.Child("factor").Given() && isLeftOut(gas.Child("energy_factor"))
}

func (s source) byCombustion(gas derive.Record) []derive.Term {
	return s.byDerivedFactor(gas, s.combustionFactor(gas), denominatorIn(s.Child("heating_value_unit")))
}

func (s source) byStatedFactor(gas derive.Record) []derive.Term {
	return []derive.Term{s.inFactorUnit(gas, s.markGridYear(gas))}
}

// byCarbonBalance gives CO2 alone. The CH4 and N2O beside it follow whichever factor they state.
func (s source) byCarbonBalance(gas derive.Record) []derive.Term {
	name := gas.Child("gas")
	switch {
	case !name.Given() || name.Is("CO2"):
		return s.byDerivedFactor(gas, s.carbonFactor(), kilogram)
	case !isLeftOut(gas.Child("energy_factor")):
		return s.byCombustion(gas)
	case gas.Child("factor").Given():
		return s.byStatedFactor(gas)
	}
	return nil
}

// byRelease is for the methods that give the mass of one gas, in kg for each kg of activity.
func (s source) byRelease(gas derive.Record) []derive.Term {
	if gas.Child("gas").Is(inventory.Weighted) {
		return s.byWeightedRelease(gas)
	}

	factor := refillFactor
	switch {
	case s.Uses("refrigerant-leak"):
		factor = s.leakFactor()
	case s.Uses("wastewater"):
		factor = s.wastewaterFactor()
	}
	return []derive.Term{s.emitted(factor, kilogram, kilogram)}
}

// byWeightedRelease is for a release that is filed as CO2e. It needs a factor, or is taken as stated.
func (s source) byWeightedRelease(gas derive.Record) []derive.Term {
	if gas.Child("factor").Absent() {
		return nil
	}
	if s.Uses("refrigerant-leak") {
		return []derive.Term{s.inFactorUnit(gas, s.leakFactor().Times(gas.Num("factor")))}
	}
	return []derive.Term{s.inFactorUnit(gas, gas.Num("factor"))}
}

// inFactorUnit is emitted for a factor in the unit that the gas states.
func (s source) inFactorUnit(gas derive.Record, factor derive.Term) *derive.Expr {
	factorUnit := gas.Child("factor_unit")
	return s.emitted(factor, numeratorIn(factorUnit), denominatorIn(factorUnit))
}

// factorPlaces are the places to which the ministry's workbook rounds a derived factor.
const factorPlaces = 10

// byDerivedFactor is for a factor that a method gives, in kg for each unit of activity.
// Where the gas states that factor too, it is checked, and the mass may follow from it, rounded or not.
func (s source) byDerivedFactor(gas derive.Record, kg *derive.Expr, per unit) []derive.Term {
	direct := s.emitted(kg, kilogram, per)
	if !gas.Child("factor").Given() {
		return []derive.Term{direct}
	}

	statedUnit := gas.Child("factor_unit")
	toStatedActivity := s.conversion(denominatorIn(statedUnit), per)
	toStatedMass := derive.Ratio(kilogram.size(), numeratorIn(statedUnit).size())
	factor := gas.Derive("factor", clause, kg.Times(toStatedActivity, toStatedMass))
	return []derive.Term{
		direct,
		s.inFactorUnit(gas, factor),
		s.inFactorUnit(gas, factor.Rounded(factorPlaces)),
	}
}
