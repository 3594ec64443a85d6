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
	wrongGrid = text.Define("wrong-grid",
		"The grid factor for {0} is {1} kg CO2e/kWh. Use that.",
		"{0} 年的電力排碳係數為 {1} kg CO2e/度，請改用這個數值。")
	gridOfYear = text.Define("grid-of-year",
		"The stated one is that of {0}.",
		"所填的是 {0} 年的係數。")
	gridUnknown = text.Define("grid-unknown",
		"The table has no grid factor for the report's year. Add it under grid_factors in the configuration.",
		"未內建該年度的電力排碳係數，可在設定檔的 grid_factors 加入。")
	latestGrid = text.Define("latest-grid",
		"This is the factor of {0}; that of {1} is {2} kg CO2e/kWh. It is right if it was the latest when the inventory was made.",
		"這是 {0} 年的係數；{1} 年為 {2} kg CO2e/度。若盤查當時所填係數是最新的公告值，則不必更正。")
	utilityAverage = text.Define("other-grid",
		"This is the utility's average; the grid factor for {0} is reported as {1} kg CO2e/kWh. Check the announcement.",
		"這是電力公司的平均值；{0} 年的電力排碳係數據報導為 {1} kg CO2e/度，請核對公告。")
	weightedAlready = text.Define("grid-factor-as-other-gas",
		"This is the size of a grid factor, which is in CO2e and holds the {0} already. File power under CO2 alone.",
		"填報值與電力排碳係數相當，而電力排碳係數是 CO2 當量，已包含 {0}。外購電力請只填 CO2。")
)

// gridUnit is the unit of the grid factors.
const gridUnit = "kg/kWh"

var gridFactor = &audit.Rule{
	ID:       "data-age/grid-factor",
	Severity: audit.Error,
	Clause:   guide,
	Title:    text.Both("Wrong grid factor for the year", "電力排碳係數非當年度公告值"),
	Doc: text.Both(
		"Grid power has a factor that is not its year's.",
		"外購電力的係數不是該年度的電力排碳係數。"),
	After: afterSourceUnits,
	Run:   eachGas(checkGridFactor),
}

func checkGridFactor(p *audit.Pass, s inventory.Source, gas derive.Record) {
	match := matchGridFactor(p, s, gas)
	if match.outcome == gridNotCompared {
		return
	}
	factor := gas.Num("factor")
	accountForPublished(p, factor)

	switch match.outcome {
	case gridYearUnlisted:
		p.Skip(factor.Node, gridUnknown.With())
	case gridWrong:
		var message text.Text = wrongGrid.With(text.Year(p.Year()), match.published)
		if match.usedYear != 0 {
			message = text.Sentences(message, gridOfYear.With(text.Year(match.usedYear)))
		}
		p.Correct(factor, match.expected, message)
	}
}

var nearbyGridFactor = &audit.Rule{
	ID:       "data-age/grid-factor-nearby",
	Severity: audit.Info,
	Clause:   guide,
	Title:    text.Both("Grid factor of a nearby year", "採用前後年度的電力排碳係數"),
	Doc: text.Both(
		"Grid power has the factor of the year before or of a later year, which may have been the latest at the time.",
		"外購電力用了前一年或之後年度的係數，可能是盤查當時的最新公告值。"),
	After: afterSourceUnits,
	Run:   eachGas(checkNearbyGridFactor),
}

func checkNearbyGridFactor(p *audit.Pass, s inventory.Source, gas derive.Record) {
	match := matchGridFactor(p, s, gas)
	var message text.Text
	switch match.outcome {
	case gridOfNearbyYear:
		message = latestGrid.With(text.Year(match.usedYear), text.Year(p.Year()), match.published)
	case gridUtilityAverage:
		message = utilityAverage.With(text.Year(p.Year()), match.published)
	default:
		return
	}
	p.Flag(gas.Child("factor"), message).Expecting(match.expected)
}

// gridOutcome is how a factor compares with the grid factor of the report's year.
type gridOutcome int

const (
	gridNotCompared gridOutcome = iota
	gridYearUnlisted
	gridRight
	gridOfNearbyYear
	gridUtilityAverage
	gridWrong
)

// gridMatch is an outcome, with what a finding says of a factor that is not right.
type gridMatch struct {
	outcome gridOutcome
	// published is the year's factor in gridUnit, and expected is the same in the unit of the stated one.
	published, expected exact.Number
	// usedYear is a year whose factor is the stated one, or 0.
	usedYear int
}

func matchGridFactor(p *audit.Pass, s inventory.Source, gas derive.Record) gridMatch {
	if !isGridFactor(s, gas) {
		return gridMatch{outcome: gridNotCompared}
	}
	stated, isPerEnergy := factorIn(gas, gridUnit)
	if !gas.Num("factor").Known() || !isPerEnergy {
		return gridMatch{outcome: gridNotCompared}
	}

	grid := gridFactorsOf(p)
	year := p.Year()
	ofYear, isListed := grid[year]
	if !isListed {
		return gridMatch{outcome: gridYearUnlisted}
	}
	if stated.Equal(ofYear.Factor) {
		return gridMatch{outcome: gridRight}
	}

	// The factor of the year before, or of a later one, may have been the latest when the inventory was made.
	earliestNearby := year - 1
	match := gridMatch{published: ofYear.Factor, usedYear: yearOfFactor(grid, stated, earliestNearby)}
	match.expected, _ = reference.Restate(ofYear.Factor, gridUnit, gas.Child("factor_unit").Value())
	switch {
	case match.usedYear >= earliestNearby:
		match.outcome = gridOfNearbyYear
	case isUtilityAverage(grid, stated, year):
		match.outcome = gridUtilityAverage
	default:
		match.outcome = gridWrong
	}
	return match
}

// yearOfFactor finds a year that has the factor: the first from a given year on, or else the last before it, or 0.
func yearOfFactor(grid reference.GridFactors, factor exact.Number, from int) int {
	found := 0
	for _, year := range slices.Sorted(maps.Keys(grid)) {
		if !grid[year].Factor.Equal(factor) {
			continue
		}
		if year >= from {
			return year
		}
		found = year
	}
	return found
}

// isUtilityAverage reports whether a factor is the utility's average for the year, or for one next to it.
func isUtilityAverage(grid reference.GridFactors, factor exact.Number, year int) bool {
	// Zero stands for a year with no such figure.
	if factor.IsZero() {
		return false
	}
	for nearby := year - 1; nearby <= year+1; nearby++ {
		if factor.Equal(grid[nearby].UtilityAverage) {
			return true
		}
	}
	return false
}

// isGridFactor reports whether a gas's factor is for power from the grid.
// Power is taken for the grid's unless the report says otherwise, or gives a factor on another basis.
func isGridFactor(s inventory.Source, gas derive.Record) bool {
	if !isPowerByFactor(s) || !isCO2OrWeighted(gas) {
		return false
	}
	fromGrid := s.Child("grid")
	if fromGrid.Absent() {
		return !isOwnFactor(gas)
	}
	return fromGrid.Yes()
}

func isPowerByFactor(s inventory.Source) bool { return s.Uses("factor") && s.UncertifiedPower() }

func usesGridPower(s inventory.Source) bool {
	return slices.ContainsFunc(s.Gases, func(gas derive.Record) bool { return isGridFactor(s, gas) })
}

// gridFactorsOf gives the factors for grid power that an audit goes by.
func gridFactorsOf(p *audit.Pass) reference.GridFactors {
	return reference.GridFactorsWith(p.Settings.GridFactors)
}

// nearestGridFactor is the grid factor of the report's year, or of the closest year that has one.
func nearestGridFactor(p *audit.Pass) exact.Number { return gridFactorsOf(p).Nearest(p.Year()) }

// mostMinorGasOfPower is in kg/kWh. Burning charcoal, the worst fuel of the table, gives under a tenth of this methane.
var mostMinorGasOfPower = exact.Must("0.1")

var powerGas = &audit.Rule{
	ID:       "consistency/power-gas",
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Title:    text.Both("Power's CH4 or N2O factor too high", "電力的 CH4 或 N2O 係數過高"),
	Doc: text.Both(
		"Power has a CH4 or N2O factor above 0.1 kg/kWh, as when the grid factor is filed under that gas too.",
		"外購電力的 CH4 或 N2O 係數超過 0.1 kg/度，例如把電力排碳係數也填在該氣體之下。"),
	After: afterSourceUnits,
	Run:   eachGas(checkPowerGas),
}

func checkPowerGas(p *audit.Pass, s inventory.Source, gas derive.Record) {
	name := gas.Child("gas")
	if !name.Is(minorGases...) || !isPowerByFactor(s) {
		return
	}
	// Without a CO2 factor beside it, this is the grid factor under the wrong gas, which missingGas reports.
	if !s.Lists("CO2") || isOwnLayout(p) {
		return
	}

	factor := gas.Num("factor")
	stated, isPerEnergy := factorIn(gas, gridUnit)
	if !factor.Known() || !isPerEnergy {
		return
	}
	if stated.Above(mostMinorGasOfPower) {
		p.Correct(factor, zero, weightedAlready.With(name.ValueText()))
	}
}
