package ghg

import (
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	wrongGrid   = text.Define("wrong-grid", "The grid factor for {0} is {1} kg CO2e/kWh. Use that.", "{0} 年的電力排碳係數為 {1} kg CO2e/度，請改用這個數值。")
	gridOfYear  = text.Define("grid-of-year", "The stated one is that of {0}.", "所填的是 {0} 年的係數。")
	latestGrid  = text.Define("latest-grid", "This is the factor of {0}; that of {1} is {2} kg CO2e/kWh. It is right if it was the latest when the inventory was made.", "這是 {0} 年的係數；{1} 年為 {2} kg CO2e/度。若盤查當時所填係數是最新的公告值，則不必更正。")
	otherGrid   = text.Define("other-grid", "This is the utility's average; the grid factor for {0} is reported as {1} kg CO2e/kWh. Check the announcement.", "這是電力公司的平均值；{0} 年的電力排碳係數據報導為 {1} kg CO2e/度，請核對公告。")
	gridUnknown = text.Define("grid-unknown", "The table has no grid factor for the report's year. Add it under grid_factors in the configuration.", "未內建該年度的電力排碳係數，可在設定檔的 grid_factors 加入。")
)

var gridFactor = &audit.Rule{
	ID: "data-age/grid-factor", Severity: audit.Error, Clause: guide,
	Title: text.Both("Wrong grid factor for the year", "電力排碳係數非當年度公告值"),
	Doc:   text.Both("Grid power has a factor that is not its year's.", "外購電力的係數不是該年度的電力排碳係數。"),
	Run:   eachFactor(checkGridFactor),
}

var neighbouringGridFactor = &audit.Rule{
	ID: "data-age/grid-factor-nearby", Severity: audit.Info, Clause: guide,
	Title: text.Both("Grid factor of a nearby year", "採用前後年度的電力排碳係數"),
	Doc:   text.Both("Grid power has the factor of the year before or of a later year, which may have been the latest at the time.", "外購電力用了前一年或之後年度的係數，可能是盤查當時的最新公告值。"),
}

// fromGrid takes power for the grid's unless the report says otherwise, or gives a factor on another basis.
func fromGrid(s inventory.Source, gas derive.Record) bool {
	grid := s.Child("grid")
	hasPowerFactor := s.Power() && s.Uses("factor") && gas.Child("gas").Is("CO2", inventory.Weighted)
	announcedByDefault := grid.Absent() && gas.Child("factor_basis").Is("announced")
	return hasPowerFactor && (grid.Yes() || announcedByDefault)
}

func checkGridFactor(p *audit.Pass, s inventory.Source, gas derive.Record) {
	if !fromGrid(s, gas) {
		return
	}
	factor, unit, grid, year := gas.Num("factor"), gas.Child("factor_unit").Value(), gridFactorsOf(p), p.Year()
	stated, convertible := reference.Restate(factor.True, unit, "kg/kWh")
	if !factor.Known() || !convertible {
		return
	}
	accountForPublished(p, factor)
	right, listed := grid[year]
	usedYear := 0
	for _, other := range slices.Sorted(maps.Keys(grid)) {
		if grid[other].Factor.Equal(stated) && usedYear < year-1 {
			usedYear = other
		}
	}
	expected, _ := reference.Restate(right.Factor, "kg/kWh", unit)
	switch {
	case !listed:
		p.Skip(factor.Node, gridUnknown.With())
	case stated.Equal(right.Factor):
	case usedYear >= year-1:
		p.Flag(factor.Node, latestGrid.With(text.Year(usedYear), text.Year(year), right.Factor)).Under(neighbouringGridFactor).Expecting(expected)
	case !stated.IsZero() && (stated.Equal(right.Other) || stated.Equal(grid[year-1].Other) || stated.Equal(grid[year+1].Other)):
		p.Flag(factor.Node, otherGrid.With(text.Year(year), right.Factor)).Under(neighbouringGridFactor).Expecting(expected)
	case usedYear > 0:
		p.Correct(factor, expected, text.Sentences(wrongGrid.With(text.Year(year), right.Factor), gridOfYear.With(text.Year(usedYear))))
	default:
		p.Correct(factor, expected, wrongGrid.With(text.Year(year), right.Factor))
	}
}

var weightedAlready = text.Define("grid-factor-as-other-gas",
	"This is the size of a grid factor, which is in CO2e and holds the {0} already. File power under CO2 alone.",
	"填報值與電力排碳係數相當，而電力排碳係數是 CO2 當量，已包含 {0}。外購電力請只填 CO2。")

// Burning charcoal for power, the worst fuel of the table, gives under a tenth of this, in kg of methane for each kWh.
var mostMinorGas = exact.Must("0.1")

var powerGas = &audit.Rule{
	ID: "consistency/power-gas", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Power's CH4 or N2O factor too high", "電力的 CH4 或 N2O 係數過高"),
	Doc: text.Both(
		"Power has a CH4 or N2O factor above 0.1 kg/kWh, as when the grid factor is filed under that gas too.",
		"外購電力的 CH4 或 N2O 係數超過 0.1 kg/度，例如把電力排碳係數也填在該氣體之下。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		name := gas.Child("gas")
		if !s.Power() || !s.Uses("factor") || !name.Is("CH4", "N2O") || !s.Lists("CO2") || isInferred(p) {
			return
		}
		factor := gas.Num("factor")
		stated, isConvertible := reference.Restate(factor.True, gas.Child("factor_unit").Value(), "kg/kWh")
		if factor.Known() && isConvertible && stated.Above(mostMinorGas) {
			p.Correct(factor, exact.Number{}, weightedAlready.With(name.ValueText()))
		}
	}),
}

// gridFactorsOf gives the factors for grid power that an audit goes by.
func gridFactorsOf(p *audit.Pass) reference.GridFactors {
	return reference.GridFactorsWith(p.Settings.GridFactors)
}
