// Package ghg is the arithmetic of 溫室氣體排放量盤查作業指引, the guide to greenhouse gas inventories.
//
// An inventory lists sources. Each has an activity, such as the litres of fuel that it burnt, and a method by which
// the mass of each of its gases follows from that. A mass times the gas's global warming potential (GWP) is its CO2
// equivalent (CO2e), and the summary adds those up.
//
// To hold the package against the guide, read this file, methods.go and summary.go. The formulas in quality.go,
// uncertainty.go and generation.go are those of the ministry's workbook. The summary goes on in breakdown.go and
// shares.go, and estimate.go stands in for factors that are left out. The other files are plumbing: which formula
// applies (choice.go), sums, units, the known slips, and what a blank form needs.
//
// Where Derive is given several formulas, each is lawful, and the true value follows the one that the filer used.
package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// clause cites the guide by its title alone. The copy that was at hand is too poor a scan to give sections.
const clause = inventory.Guide

// n is a constant, as the guide prints it.
var n = derive.N

// source is a source, with what it needs of the report around it.
type source struct {
	inventory.Source
	year     *derive.Value
	massUnit unit
	grid     reference.GridFactors
	// activity is the part of the stated activity that is allocated to this source.
	activity *derive.Expr
	// isEstimated is set where the source states no factor and no emission, so that the announced factors stand in.
	isEstimated bool
}

// Derive records an inventory's formulas.
func Derive(report derive.Record, grid reference.GridFactors) {
	sources := inventory.Sources(report)
	for _, row := range sources {
		s := source{
			Source:      row,
			year:        report.Part("period").Num("year"),
			massUnit:    unitIn(report.Child("unit")),
			grid:        grid,
			isEstimated: row.LacksFactors(),
		}
		s.activity = s.allocatedActivity()
		s.deriveHeatingValue()
		for _, gas := range s.Gases {
			s.deriveGas(gas)
		}
		s.deriveSums()
	}
	deriveSummary(report.Part("summary"), sources)
}

// allocatedActivity = activity × allocation. Without an allocation, the source takes all of the activity.
func (s source) allocatedActivity() *derive.Expr {
	allocation := s.Carried("allocation_pct", clause).Percent()
	share := derive.If(derive.Given(s.Child("allocation_pct")), allocation, derive.One)
	return s.Carried("activity", clause).Times(share)
}

// deriveGas gives a gas's mass by the source's method, and then
//
//	CO2e = mass × GWP
func (s source) deriveGas(gas derive.Record) {
	gwp := gwpOf(gas)
	formulas := s.massFormulas(gas)
	if formulas == nil {
		// The mass is taken as stated. Without one, so is the CO2e.
		gas.DeriveIf(derive.Given(gas.Child("mass")), "co2e", clause, gas.Num("mass").Times(gwp))
		return
	}
	mass := gas.Derive("mass", clause, formulas...)

	// The guide's examples round the mass first, except those of refrigerants, which show no mass. Both are lawful.
	fromRounded := mass.Times(gwp)
	fromUnrounded := mass.Formula.Times(gwp)
	if s.Uses("refrigerant-leak", "refill") && !isShown(mass) {
		gas.Derive("co2e", clause, fromUnrounded, fromRounded)
	} else {
		gas.Derive("co2e", clause, fromRounded, fromUnrounded)
	}
}

// gwpOf is a gas's GWP. That of CO2 or CO2e is 1 where it is left out, unless a rule has found it to be another gas.
func gwpOf(gas derive.Record) *derive.Expr {
	gwp := gas.Num("gwp")
	isCO2 := derive.Is(gas.Child("gas"), "CO2", inventory.Weighted)
	isCO2WithoutGWP := derive.All(isCO2, derive.Not(derive.Given(gwp.Node)))
	isOne := derive.All(isCO2WithoutGWP, derive.Holds(!gwp.Corrected))
	return derive.If(isOne, n("1"), gwp)
}

// deriveSums adds up a source's gases. CO2 from biomass is reported apart, and is in no other total.
//
//	CO2e         = Σ CO2e of each gas, but for CO2 from biomass
//	biogenic CO2 = Σ CO2e of CO2 from biomass
func (s source) deriveSums() {
	counted := derive.SumOf(s.Gases, func(gas derive.Record) derive.Term {
		co2e := gas.Num("co2e")
		return derive.If(s.isBiogenicCO2(gas), fossilPart(s.Source, co2e), co2e)
	})
	s.Derive("co2e", clause, counted)

	biogenic := derive.SumOf(s.Gases, func(gas derive.Record) derive.Term {
		return derive.Only(s.isBiogenicCO2(gas), biogenicPart(s.Source, gas.Num("co2e")))
	})
	s.Derive("biogenic_co2", clause, biogenic)
}

func (s source) isBiogenicCO2(gas derive.Record) derive.Test {
	return derive.All(derive.Yes(s.Child("biomass")), derive.Is(gas.Child("gas"), "CO2"))
}
