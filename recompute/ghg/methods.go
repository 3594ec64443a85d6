package ghg

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// Every method gives the mass of a gas as the activity times a factor. Here are the factors, in the guide's order.
// A call whose name begins with "mark" leaves its value as it is, and notes a slip that filers make there.

// tjPerKcal is the guide's 1 kcal = 4.1868×10⁻⁹ TJ.
var tjPerKcal = n(inventory.TJPerKcal)

// emitted is the mass of a gas in the report's unit, for a factor that is in a unit of mass for each unit of activity.
//
//	mass = activity × factor
func (s source) emitted(factor derive.Term, mass, per unit) *derive.Expr {
	toFactorsUnit := s.conversion(unitIn(s.Child("activity_unit")), per)
	toReportsUnit := derive.Ratio(mass.massSize(), s.massUnit.size())
	return s.activity.Times(toFactorsUnit, factor, toReportsUnit)
}

// lowerFromGross is for a fuel whose test gives the gross heating value.
//
//	lower heating value = gross heating value × 95% for a solid or a liquid, or × 90% for a gas
func (s source) lowerFromGross() *derive.Expr {
	isGas := derive.Is(s.Child("fuel_state"), "gas")
	pct := derive.If(isGas, n(inventory.LowerPctOfGas), n(inventory.LowerPctOfOthers))
	lower := s.Num("gross_heating_value").Times(unlessOverruled(s.Num("fuel_state"), pct).Percent())
	return s.markGross(lower)
}

// meanOfBatches is for a fuel that is tested batch by batch.
//
//	heating value = Σ (quantity × heating value) ÷ Σ quantity
func meanOfBatches(batches []derive.Record) *derive.Expr {
	heat := derive.SumOf(batches, func(batch derive.Record) derive.Term {
		return batch.Num("quantity").Times(batch.Num("heating_value"))
	})
	return heat.Over(sumOfField(batches, "quantity"))
}

// combustionFactor is in kg for each unit of fuel. The energy factor is in kg/TJ.
//
//	factor = lower heating value × 4.1868×10⁻⁹ × energy factor
func (s source) combustionFactor(gas derive.Record) *derive.Expr {
	heatingValue := s.markGross(&s.Num("heating_value").Expr)
	return heatingValue.Times(tjPerKcal, gas.Num("energy_factor"))
}

// carbonFactor is in kg of CO2 for each kg of material. Without an oxidation, all the carbon is oxidised.
//
//	factor = carbon content × 44 ÷ 12 × oxidation, or else
//	factor = 44 × carbon atoms ÷ molar mass × oxidation
func (s source) carbonFactor() *derive.Expr {
	byContent := s.Num("carbon_pct").Percent().Times(n("44")).Over(n("12"))
	byMolecule := n("44").Times(s.Num("carbon_atoms")).Over(s.Num("molar_mass"))
	co2 := derive.If(derive.Given(s.Child("carbon_pct")), byContent, byMolecule)

	oxidation := derive.If(derive.Given(s.Child("oxidation_pct")), s.Num("oxidation_pct").Percent(), derive.One)
	return co2.Times(oxidation)
}

// leakFactor is the share of a refrigerant's charge that leaks in the year.
//
//	factor = operating rate × share of the year in service + initial rate, if it was refilled
func (s source) leakFactor() *derive.Expr {
	inService := s.shareOfYear()
	initial := s.markInitialLeak(s.Num("initial_pct").Percent())
	operating := s.Num("operating_pct").Percent()
	isRefilled := derive.Yes(s.Child("refilled"))
	return operating.Times(inService).Plus(derive.Only(isRefilled, initial))
}

var (
	daysInService = text.Both("days in service", "使用天數")
	daysInYear    = text.Both("days in the year", "全年天數")
)

// shareOfYear counts both end days: the guide has 92 ÷ 366 for 1 October to 31 December 2024.
//
//	share = days in service ÷ days in the year
func (s source) shareOfYear() *derive.Expr {
	from := s.Num("in_service_from")
	to := s.Num("in_service_to")
	if isLeftOut(from.Node) && isLeftOut(to.Node) {
		return derive.One
	}

	newYear := derive.DayOf(s.year, 1, 1)
	yearEnd := derive.DayOf(s.year, 12, 31)
	first := derive.If(derive.Given(from.Node), derive.Max(from, newYear), newYear)
	last := derive.If(derive.Given(to.Node), derive.Min(to, yearEnd), yearEnd)

	days := s.Step(daysInService, clause, derive.Max(derive.Zero, daysFrom(first, last)))
	year := s.Step(daysInYear, clause, daysFrom(newYear, yearEnd))
	return markProration(days.Over(markLeapYear(year)), from, to)
}

func daysFrom(first, last *derive.Expr) *derive.Expr { return last.Minus(first).Plus(n("1")) }

// refillFactor takes what was refilled for what has leaked.
var refillFactor = derive.One

// wastewaterFactor is in kg of methane for each kg of organic load, by 附表三 of the announced factors.
//
//	factor = Bo × MCF, where Bo is 0.6 for BOD and 0.25 for COD
func (s source) wastewaterFactor() *derive.Expr {
	bo := derive.If(derive.Is(s.Child("material"), "BOD"), n("0.6"), n("0.25"))
	return bo.Times(s.Num("mcf"))
}
