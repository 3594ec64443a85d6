// Package toxic holds the rules of 指定毒性化學物質及其釋放量計算指引.
package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Kind is the report of toxic chemical releases.
var Kind = audit.Kind{
	Rules: []*audit.Rule{
		formulaOfType, reactiveBalance, undocumentedOther, notEnclosed, ventingUnknown, mustMeasure, countedTwice, priority, priorityExplained,
		foreignSource, testStandard, unlistedStandard, testYear, coolingTestYear,
		flareFactor, flareControlledTwice, beyondMonth, liquidAboveRoof, boiling, activityUnits, shares, identicalReleases, casNumber,
		coolingOutlet, negativeResidual, measuredZero, notMonthly,
	},
	Source:   "指定毒性化學物質及其釋放量計算指引",
	Describe: describe,
}

// source is a source as one chemical lists it.
type source struct {
	derive.Record
	releases []derive.Record
	// namesakes are the entries of the same id under every chemical, this one included.
	namesakes *[]*source
}

// fact is what the source states, here or under another chemical.
func (s *source) fact(key string) *document.Node {
	if own := s.Child(key); !own.Absent() {
		return own
	}
	for _, other := range *s.namesakes {
		if node := other.Child(key); node.Given() {
			return node
		}
	}
	return s.Child(key)
}

// sources lists the report's sources, each as all its entries.
func sources(p *audit.Pass) []*[]*source {
	var all []*[]*source
	byID := map[string]*[]*source{}
	for _, chemical := range p.List("chemicals") {
		for _, row := range chemical.List("sources") {
			id := row.Child("id").Value()
			if byID[id] == nil || id == "" {
				byID[id] = &[]*source{}
				all = append(all, byID[id])
			}
			*byID[id] = append(*byID[id], &source{row, row.List("releases"), byID[id]})
		}
	}
	return all
}

func eachRelease(check func(p *audit.Pass, source, release derive.Record)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for _, chemical := range p.List("chemicals") {
			for _, source := range chemical.List("sources") {
				for _, release := range source.List("releases") {
					check(p, source, release)
				}
			}
		}
	}
}

func uses(release derive.Record, formulas ...string) bool {
	return release.Child("formula").Is(formulas...)
}

// once reports a mistake that a source repeats month after month at its first place, and lists the others with it.
type once map[[2]string]*audit.Finding

func (o once) flag(p *audit.Pass, source derive.Record, node *document.Node, message text.Text) *audit.Finding {
	key := [2]string{source.Child("id").Value(), message.In(text.English)}
	if first := o[key]; first != nil {
		return first.Covering(node)
	}
	o[key] = p.Flag(node, message)
	return o[key]
}

var (
	asStated   = text.Define("other-formula", "It is estimated by a method of the facility's own, and is taken as stated.", "採其他推估方法，照所填數值計入。")
	unverified = text.Define("unverified-table", "The table that it comes from is not embedded, so it is taken as stated.", "未內建其所依據的係數表，照所填數值計算。")

	// tabulated lists the inputs that come from tables which were not available.
	tabulated = map[string][]string{
		"domestic-factor": {"factor"}, "foreign-factor": {"factor"}, "leaks": {"factor_kg_hr"}, "loading": {"saturation"},
		"fixed-roof": {"absorptance"}, "floating-roof": {"clingage", "seal_kra", "seal_krb"},
	}
)

func describe(p *audit.Pass) {
	p.Comparable(p.Child("chemicals"))
	for _, chemical := range p.List("chemicals") {
		totals, name := chemical.Part("totals"), text.Of(chemical.Child("name").Value())
		p.Comparable(chemical.Node)
		p.Headline(totals.Num("total_kg"), name, "kg", true)
		p.Flow(name, "kg", totals.Num("air_kg"), totals.Num("wastewater_kg"), totals.Num("waste_kg"), totals.Num("soil_kg"), totals.Num("other_kg"))
	}
	listed := map[[3]string]bool{}
	eachRelease(func(p *audit.Pass, source, release derive.Record) {
		if uses(release, "other") {
			p.Skip(release.Child("release_kg"), asStated.With())
		}
		for _, key := range tabulated[release.Child("formula").Value()] {
			if figure := [3]string{source.Child("id").Value(), key, release.Child(key).Text}; !listed[figure] {
				listed[figure] = true
				p.Skip(release.Child(key), unverified.With())
			}
		}
	})(p)
}
