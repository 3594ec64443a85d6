// Package toxic holds the rules of 指定毒性化學物質及其釋放量計算指引.
package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// Suite has the rules of the report of toxic chemical releases.
var Suite = audit.Suite{
	// Within a stage, contradictions come before doubts: a doubt leaves alone what has a finding already.
	Rules: []*audit.Rule{
		formulaOfType, reactiveBalance, undocumentedOther, notEnclosed, ventingUnknown, mustMeasure, countedTwice,
		priority, priorityExplained, foreignSource, testStandard, unlistedStandard, testYear, coolingTestYear,
		flareFactor, flareControlledTwice, beyondMonth, liquidAboveRoof, boiling, activityUnits, shares,
		nameAndNumber, molarMass, zeroLimit, ventsTo, captureAndVenting, crudeOil,
		coolingOutlet, negativeResidual, measuredZero, notMonthly, identicalReleases, casNumber,

		chemicalTwice, zeroInput, pureStock, typicalRange, tankCapacity, flareFlow, testRate,
		fullControl, countedNowhere, frequentAccidents, factsDiffer, flowsDiffer, monthsDiffer,
		unreportedDeduction, noRelease,
	},
	Source:   "指定毒性化學物質及其釋放量計算指引",
	Describe: describe,
	Claims:   claims,
}

var (
	asStated   = text.Define("other-formula", "It is estimated by a method of the facility's own, and is taken as stated.", "採其他推估方法，直接以填報值計入。")
	unverified = text.Define("unverified-table", "The table that it comes from is not embedded, so it is taken as stated.", "未內建相關的係數表，直接以填報值計算。")

	// tabulated lists the inputs that come from tables which were not available.
	tabulated = map[string][]string{
		"domestic-factor": {"factor"}, "foreign-factor": {"factor"}, "leaks": {"factor_kg_hr"}, "loading": {"saturation"},
		"fixed-roof": {"absorptance"}, "floating-roof": {"clingage", "seal_kra", "seal_krb"},
	}
)

var totalOfChemical = text.Define("total-of-chemical", "{0} {1}", "{0}{1}")

func describe(p *audit.Pass) {
	p.Comparable(p.Child("chemicals"))
	for _, chemical := range plantOf(p).chemicals {
		totals, name := chemical.Part("totals"), text.Of(chemical.Child("name").Value())
		p.Comparable(chemical.Node)
		total := totals.Num("total_kg")
		label := text.Displayed(name, totalOfChemical.With(name, total.Node.Field))
		chemical.figure = p.Headline(total, label, "kg", true)
		p.Flow(name, "kg", totals.Num("air_kg"), totals.Num("wastewater_kg"), totals.Num("waste_kg"), totals.Num("soil_kg"), totals.Num("other_kg"))
	}
	listed := map[[3]string]bool{}
	eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		if uses(release, "other") {
			p.Skip(release.Child("release_kg"), asStated.With())
		}
		for _, key := range tabulated[release.Child("formula").Value()] {
			if figure := [3]string{s.Child("id").Value(), key, release.Child(key).Text}; !listed[figure] {
				listed[figure] = true
				p.Skip(release.Child(key), unverified.With())
			}
		}
	})(p)
}
