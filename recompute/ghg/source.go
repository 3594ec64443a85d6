// Package ghg is the arithmetic of 溫室氣體排放量盤查作業指引.
package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

const clause = inventory.Guide

var (
	grossHeatingValue = derive.NewCause("gross-heating-value", derive.Branch,
		"The gross heating value was used; use the lower one.",
		"誤用了高位熱值，應使用低位熱值。").
		Titled("Gross heating value used", "誤用高位熱值")
	prorationOmitted = derive.NewCause("proration-omitted", derive.Branch,
		"A whole year was counted; count only the days in service.",
		"誤以全年計算，應依實際使用天數的比例計算。").
		Titled("Not prorated by days in service", "未依使用天數比例計算")
	initialOmitted = derive.NewCause("initial-omitted", derive.Branch,
		"The initial leak of the refill is left out.",
		"漏計了填充時的初始排放。").
		Titled("Initial leak left out", "漏計初始排放")
	biogenicCounted = derive.NewCause("biogenic-counted", derive.Branch,
		"CO2 from biomass was counted; it belongs under biogenic CO2 only.",
		"計入了生質 CO2；生質 CO2 應另行列出，不計入總量。").
		Titled("Biogenic CO2 counted", "誤計生質 CO2").Anywhere()
	days365 = derive.NewCause("days-365", derive.Arithmetic,
		"365 days were used for a leap year.",
		"閏年誤以 365 天計算。").
		Titled("Leap year taken as 365 days", "閏年以 365 天計算")
	othersCounted = derive.NewCause("other-indirect-counted", derive.Branch,
		"Categories 3 to 6 were counted; they belong in the total of all categories only.",
		"計入了類別 3 至 6；這些類別只列入全類別總排放當量。").
		Titled("Categories 3 to 6 counted", "誤計類別 3 至 6")
	factorYear = derive.NewCause("factor-year", derive.Arithmetic,
		"It was computed with another year's grid factor than the one stated.",
		"計算時用了其他年度的電力排碳係數，與所填係數不同。").
		Titled("Another year's grid factor", "誤用其他年度的係數")
)

// source is a source, with what it needs of the report around it.
type source struct {
	inventory.Source
	year     *derive.Value
	massUnit unit
	grid     reference.GridFactors
	// amount is A: the activity that is allocated to this source.
	amount *derive.Expr
	silent bool
}

// Derive records an inventory's formulas.
func Derive(report derive.Record, grid reference.GridFactors) {
	sources := inventory.Sources(report)
	for _, row := range sources {
		s := source{Source: row, year: report.Part("period").Num("year"), massUnit: unitIn(report.Child("unit")), grid: grid, silent: row.Silent()}
		allocation := derive.If(derive.Given(s.Child("allocation_pct")), s.Carried("allocation_pct", clause).Percent(), derive.One)
		s.amount = s.Carried("activity", clause).Times(allocation)
		s.deriveHeatingValue()
		for _, gas := range s.Gases {
			s.deriveGas(gas)
		}
		s.Derive("co2e", clause, derive.SumOf(s.Gases, func(gas derive.Record) derive.Term {
			return derive.If(biogenic(row, gas), s.Fossil(gas.Num("co2e"), biogenicCounted), gas.Num("co2e"))
		}))
		s.Derive("biogenic_co2", clause, derive.SumOf(s.Gases, func(gas derive.Record) derive.Term {
			return derive.Only(biogenic(row, gas), s.Biogenic(gas.Num("co2e")))
		}))
	}
	deriveSummary(report.Part("summary"), sources)
}

func biogenic(s inventory.Source, gas derive.Record) derive.Test {
	return derive.All(derive.Yes(s.Child("biomass")), derive.Is(gas.Child("gas"), "CO2"))
}

// deriveGas gives CO2e = mass × GWP. The ministry's examples round the mass first, except those of refrigerants.
func (s source) deriveGas(gas derive.Record) {
	isUnity := derive.All(derive.Is(gas.Child("gas"), "CO2", inventory.Weighted), derive.Not(derive.Given(gas.Child("gwp"))))
	gwp := derive.If(derive.All(isUnity, derive.Holds(!gas.Num("gwp").Corrected)), n("1"), gas.Num("gwp"))
	lawful := s.mass(gas)
	if lawful == nil {
		gas.DeriveIf(derive.Given(gas.Child("mass")), "co2e", clause, gas.Num("mass").Times(gwp))
		return
	}
	mass := gas.Derive("mass", clause, lawful...)
	rounded, unrounded := mass.Times(gwp), mass.Formula.Times(gwp)
	if s.Uses("refrigerant-leak", "refill") && !mass.IsStated && !mass.Node.Open {
		gas.Derive("co2e", clause, unrounded, rounded)
	} else {
		gas.Derive("co2e", clause, rounded, unrounded)
	}
}
