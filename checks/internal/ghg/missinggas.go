package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	gasesLacking = text.Define("gases-lacking",
		"Burning {0} also gives off {1}. Add what is missing, with the announced factors.",
		"燃燒{0}也會排放 {1}，請以公告係數補列。")
	noCarbonDioxide = text.Define("no-carbon-dioxide",
		"This source's emission is CO2, which is not among its gases. Add it.",
		"這個排放源會排放 CO2，所列氣體中卻沒有，請補列。")
	rowsAlike     = text.Define("rows-alike", "Rows with the same fault: {0}.", "相同情形共 {0} 筆。")
	noBiogenicCO2 = text.Define("no-biogenic-co2",
		"The CO2 from burning {0} is in no total, but is still reported, as biogenic CO2. Add it.",
		"燃燒{0}的 CO2 雖不計入總量，仍須列為生質 CO2，請補列。")
)

var (
	combustionGases = []string{"CO2", "CH4", "N2O"}
	minorGases      = []string{"CH4", "N2O"}
)

var missingGas = &audit.Rule{
	ID:       "consistency/missing-gas",
	Severity: audit.Error,
	Clause:   announced("附表一"),
	Title:    text.Both("Gas left out", "漏列溫室氣體"),
	Doc: text.Both(
		"A combustion source lacks a gas that the announced table has a factor for, or a fossil fuel, power, steam or a carbon balance lacks its CO2.",
		"燃燒源漏列了公告表中有係數的溫室氣體；或化石燃料、電力、蒸汽、碳質量平衡漏列了 CO2。"),
	After: afterSourceUnits,
	Run:   eachSource(checkMissingGas),
}

func checkMissingGas(p *audit.Pass, s inventory.Source) {
	if s.LacksFactors() || !s.Num("activity").Positive() {
		return
	}
	if missing := omittedGases(p, s, requiredGases(p, s)); len(missing) > 0 {
		p.Flag(s.Node, gasesLacking.With(s.Fuel().Name, text.ListOf(missing)))
		return
	}

	if !emitsOnlyCO2(s) || isOwnLayout(p) {
		return
	}
	if !mayBeBiogenic(s) && !isGasFiled(p, s, "CO2") {
		p.Flag(s.Node, noCarbonDioxide.With())
	}
}

// requiredGases are those that a fuel cannot be filed without, if the table has factors for them.
// The other two rules of this file warn of the rest.
func requiredGases(p *audit.Pass, s inventory.Source) []string {
	var names []string
	byCombustion := s.Uses("combustion")
	byFactor := s.Uses("factor") && !isOwnLayout(p)
	if (byCombustion || byFactor) && !mayBeBiogenic(s) {
		names = append(names, "CO2")
	}
	if byCombustion {
		names = append(names, minorGases...)
	}
	return names
}

// emitsOnlyCO2 reports whether a source's emission is filed as CO2 whatever its material is.
func emitsOnlyCO2(s inventory.Source) bool {
	return s.UncertifiedPower() || s.Child("type").Is("steam") || s.Uses("carbon-balance")
}

var carbonDioxideAlone = &audit.Rule{
	ID:       "consistency/co2-alone",
	Severity: audit.Warning,
	Clause:   announced("附表一"),
	Title:    text.Both("Fuel lacks CH4 or N2O", "燃料漏列 CH4 或 N2O"),
	Doc: text.Both(
		"A fuel under the factor method lacks its CH4 or its N2O. A report gets one finding.",
		"採排放係數法的燃料漏列 CH4 或 N2O。每份申報只列出一次。"),
	After: afterSourceUnits,
	Run:   checkCarbonDioxideAlone,
}

func checkCarbonDioxideAlone(p *audit.Pass) {
	var finding *audit.Finding
	for _, s := range allSources.Of(p) {
		if !s.Uses("factor") || !s.Lists("CO2") {
			continue
		}
		if !s.Active() || s.LacksFactors() {
			continue
		}
		missing := omittedGases(p, s, minorGases)
		if len(missing) == 0 {
			continue
		}

		if finding == nil {
			finding = p.Flag(s.Node, gasesLacking.With(s.Fuel().Name, text.ListOf(missing)))
		} else {
			finding.Covering(s.Node)
		}
	}

	if finding != nil && len(finding.Affects) > 0 {
		rows := text.Count(1 + len(finding.Affects))
		finding.Message = text.Sentences(finding.Message, rowsAlike.With(rows))
	}
}

var biogenicLeftOut = &audit.Rule{
	ID:       "consistency/biogenic-left-out",
	Severity: audit.Warning,
	Clause:   announced("附表一"),
	Title:    text.Both("Biogenic CO2 left out", "漏列生質 CO2"),
	Doc: text.Both(
		"A biomass fuel has no CO2, which should be reported as biogenic.",
		"生質燃料未列 CO2；該項應列為生質排放。"),
	After: afterSourceUnits,
	Run:   eachSource(checkBiogenicLeftOut),
}

func checkBiogenicLeftOut(p *audit.Pass, s inventory.Source) {
	// A filer's own workbook may give it in a note, or in a table that was not read.
	if isOwnLayout(p) {
		return
	}
	if !s.Uses("combustion", "factor") || !mayBeBiogenic(s) {
		return
	}
	if !s.Active() || s.LacksFactors() {
		return
	}
	if omitsGas(p, s, "CO2") {
		p.Flag(s.Node, noBiogenicCO2.With(s.Fuel().Name))
	}
}

// omittedGases lists those of the named gases that the source omits.
func omittedGases(p *audit.Pass, s inventory.Source, names []string) []string {
	var omitted []string
	for _, name := range names {
		if omitsGas(p, s, name) {
			omitted = append(omitted, name)
		}
	}
	return omitted
}

// omitsGas reports whether a source leaves out a gas that its row of the announced table has a factor for.
func omitsGas(p *audit.Pass, s inventory.Source, name string) bool {
	if s.Fuel() == nil || isGasFiled(p, s, name) {
		return false
	}
	rows := bestFittingRows(s)
	for _, row := range rows {
		if row[name].IsZero() {
			return false
		}
	}
	return len(rows) > 0
}

// isGasFiled reports whether a gas of a source is in its own row, or in another row of the same activity.
func isGasFiled(p *audit.Pass, s inventory.Source, name string) bool {
	// CO2e stands for every gas, and a gas that cannot be read, which is "", may be any.
	mayList := func(row inventory.Source) bool { return row.Lists(name, inventory.Weighted, "") }
	if mayList(s) {
		return true
	}
	if isOwnLayout(p) {
		// The reader may have taken the gases of one fuel for as many sources.
		filed := gasesOfFuels.Of(p)
		return filed[fuelGas{s.AsFuel(), name}] || filed[fuelGas{s.AsFuel(), inventory.Weighted}]
	}
	return slices.ContainsFunc(rowsOfOneActivity(p, s), mayList)
}

type fuelGas struct {
	fuel *reference.Fuel
	gas  string
}

// gasesOfFuels is the set of the gases that the report files for each fuel, in any row.
var gasesOfFuels = &audit.Shared[map[fuelGas]bool]{Work: listGasesOfFuels}

func listGasesOfFuels(p *audit.Pass) map[fuelGas]bool {
	filed := map[fuelGas]bool{}
	for _, s := range allSources.Of(p) {
		for _, gas := range s.Gases {
			filed[fuelGas{s.AsFuel(), gas.Child("gas").Value()}] = true
		}
	}
	return filed
}
