package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var combustionGases = []string{"CO2", "CH4", "N2O"}

var (
	gasesLacking = text.Define("gases-lacking",
		"Burning {0} also gives off {1}. Add what is missing, with the announced factors.", "燃燒{0}也會排放 {1}，請以公告係數補列。")
	noCarbonDioxide = text.Define("no-carbon-dioxide",
		"This source's emission is CO2, which is not among its gases. Add it.", "這個排放源會排放 CO2，所列氣體中卻沒有，請補列。")
	rowsAlike     = text.Define("rows-alike", "Rows with the same fault: {0}.", "相同情形共 {0} 筆。")
	noBiogenicCO2 = text.Define("no-biogenic-co2",
		"The CO2 from burning {0} is in no total, but is still reported, as biogenic CO2. Add it.",
		"燃燒{0}的 CO2 雖不計入總量，仍須列為生質 CO2，請補列。")
	notOfTheSeven = text.Define("not-of-the-seven",
		"{0} is an HCFC or a CFC, which is none of the seven gases of an inventory. Give it a GWP of 0, or report it apart from the total.",
		"{0} 屬 HCFC 或 CFC，不在盤查的七種溫室氣體之列。請將溫暖化潛勢填 0，或於總量之外另行揭露。")
)

// activityKey tells the rows that share one activity: a meter's users, or the gases of one material.
type activityKey struct{ amount, unit string }

func activityOf(s inventory.Source) activityKey {
	return activityKey{s.Num("activity").Stated.Trim().String(), s.Child("activity_unit").Value()}
}

var byActivity = &audit.Shared[map[activityKey][]inventory.Source]{
	Work: func(p *audit.Pass) map[activityKey][]inventory.Source {
		rows := map[activityKey][]inventory.Source{}
		for _, s := range allSources.Of(p) {
			key := activityOf(s)
			if len(rows[key]) < mostSharing {
				rows[key] = append(rows[key], s)
			}
		}
		return rows
	},
}

// No more rows than this are taken to share an activity, which keeps a long inventory linear.
const mostSharing = 100

// rowsOfOneActivity lists a source, and the others with the same amount of the same material.
func rowsOfOneActivity(p *audit.Pass, s inventory.Source) []inventory.Source {
	rows := []inventory.Source{s}
	for _, other := range byActivity.Of(p)[activityOf(s)] {
		if other.Node != s.Node && other.Child("material").Is(s.Child("material").Value()) {
			rows = append(rows, other)
		}
	}
	return rows
}

type fuelGas struct {
	fuel *reference.Fuel
	gas  string
}

var gasesOfFuels = &audit.Shared[map[fuelGas]bool]{
	Work: func(p *audit.Pass) map[fuelGas]bool {
		listed := map[fuelGas]bool{}
		for _, s := range allSources.Of(p) {
			for _, gas := range s.Gases {
				listed[fuelGas{s.AsFuel(), gas.Child("gas").Value()}] = true
			}
		}
		return listed
	},
}

// isFiled reports whether a gas of a source is in its row, or in one beside it. A gas that cannot be read may be any.
func isFiled(p *audit.Pass, s inventory.Source, name string) bool {
	lists := func(row inventory.Source) bool { return row.Lists(name, inventory.Weighted, "") }
	switch {
	case lists(s):
		return true
	case isInferred(p):
		// The reader may have taken the gases of one fuel for as many sources.
		listed := gasesOfFuels.Of(p)
		return listed[fuelGas{s.AsFuel(), name}] || listed[fuelGas{s.AsFuel(), inventory.Weighted}]
	}
	return slices.ContainsFunc(rowsOfOneActivity(p, s), lists)
}

// lacks reports whether a source leaves out a gas that its row of the announced table has a factor for.
func lacks(p *audit.Pass, s inventory.Source, name string) bool {
	if s.Fuel() == nil || isFiled(p, s, name) {
		return false
	}
	rows := bestFitting(s, s.Factors())
	return len(rows) > 0 && !slices.ContainsFunc(rows, func(row reference.Factors) bool { return row[name].IsZero() })
}

func lacking(p *audit.Pass, s inventory.Source, names ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !lacks(p, s, name) })
}

// isBiogenic is true where a source's CO2 belongs in no total.
func isBiogenic(s inventory.Source) bool { return !s.Child("biomass").No() || burnsBiomass(s) }

var missingGas = &audit.Rule{
	ID: "consistency/missing-gas", Severity: audit.Error, Clause: announced("附表一"),
	Title: text.Both("Gas left out", "漏列溫室氣體"),
	Doc: text.Both(
		"A combustion source lacks a gas that the announced table has a factor for, or a fossil fuel, power, steam or a carbon balance lacks its CO2.",
		"燃燒源漏列了公告表中有係數的溫室氣體；或化石燃料、電力、蒸汽、碳質量平衡漏列了 CO2。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if s.Silent() || !s.Num("activity").Positive() {
			return
		}
		if names := lacking(p, s, requiredGases(p, s)...); len(names) > 0 {
			p.Flag(s.Node, gasesLacking.With(s.Fuel().Name, text.ListOf(names)))
			return
		}
		isCarbon := s.Power() || s.Child("type").Is("steam") || s.Uses("carbon-balance")
		if isCarbon && !isInferred(p) && !isBiogenic(s) && !isFiled(p, s, "CO2") {
			p.Flag(s.Node, noCarbonDioxide.With())
		}
	}),
}

// requiredGases are those that a fuel cannot be filed without, if the table has factors for them.
func requiredGases(p *audit.Pass, s inventory.Source) (names []string) {
	needsCO2 := s.Uses("combustion") || (s.Uses("factor") && !isInferred(p))
	if needsCO2 && !isBiogenic(s) {
		names = append(names, "CO2")
	}
	if s.Uses("combustion") {
		names = append(names, "CH4", "N2O")
	}
	return names
}

var carbonDioxideAlone = &audit.Rule{
	ID: "consistency/co2-alone", Severity: audit.Warning, Clause: announced("附表一"),
	Title: text.Both("Fuel lacks CH4 or N2O", "燃料漏列 CH4 或 N2O"),
	Doc: text.Both(
		"A fuel under the factor method lacks its CH4 or its N2O. A report gets one finding.",
		"採排放係數法的燃料漏列 CH4 或 N2O。每份申報只列出一次。"),
	Run: func(p *audit.Pass) {
		var first *audit.Finding
		for _, s := range allSources.Of(p) {
			if !s.Uses("factor") || !s.Lists("CO2") || !s.Active() || s.Silent() {
				continue
			}
			switch names := lacking(p, s, "CH4", "N2O"); {
			case len(names) == 0:
			case first == nil:
				first = p.Flag(s.Node, gasesLacking.With(s.Fuel().Name, text.ListOf(names)))
			default:
				first.Covering(s.Node)
			}
		}
		if first != nil && first.Affects != nil {
			first.Message = text.Sentences(first.Message, rowsAlike.With(text.Count(1+len(first.Affects))))
		}
	},
}

var biogenicLeftOut = &audit.Rule{
	ID: "consistency/biogenic-left-out", Severity: audit.Warning, Clause: announced("附表一"),
	Title: text.Both("Biogenic CO2 left out", "漏列生質 CO2"),
	Doc:   text.Both("A biomass fuel has no CO2, which should be reported as biogenic.", "生質燃料未列 CO2；該項應列為生質排放。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		// A filer's own workbook may give it in a note, or in a table that was not read.
		if isInferred(p) || !s.Uses("combustion", "factor") || !isBiogenic(s) {
			return
		}
		if s.Active() && !s.Silent() && lacks(p, s, "CO2") {
			p.Flag(s.Node, noBiogenicCO2.With(s.Fuel().Name))
		}
	}),
}

var ozoneDepleting = &audit.Rule{
	ID: "reference/hcfc-counted", Severity: audit.Warning, Clause: announced("附表四"),
	Title: text.Both("HCFC or CFC counted", "HCFC 或 CFC 計入總量"),
	Doc:   text.Both("An HCFC or a CFC, such as R-22, is counted in the total.", "總量計入了 R-22 等 HCFC 或 CFC。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		if !fluorinated(gas) || s.AsGas() == nil || !s.AsGas().OzoneDepleting {
			return
		}
		// HFC-23 is a by-product of making HCFC-22.
		isCounted := gas.Num("co2e").Stated.Sign() > 0 && !s.Child("type").Is("process", "other-indirect")
		if isCounted && gas.Num("gwp").Positive() {
			p.Flag(gas.Child("gwp"), notOfTheSeven.With(s.Child("material").ValueText())).Expecting(exact.Number{})
		}
	}),
}
