package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	estimated     = text.Define("no-emission", "It has an activity of {0} {1}, but no factor and no emission. The announced factors give about {2} {3}CO2e. Fill in the factors.", "活動數據為 {0} {1}，卻沒有排放係數與排放量。以公告係數估計約 {2} {3}CO2e，請補填係數。")
	notEstimated  = text.Define("no-emission-unknown", "It has an activity of {0} {1}, but no factor and no emission. Fill in the heating value and the factors.", "活動數據為 {0} {1}，卻沒有排放係數與排放量，請補填熱值與係數。")
	tooMuchCarbon = text.Define("too-much-carbon", "{0} is {1}% carbon by mass, and can hold no more. Enter that, not the purity.", "{0} 的碳含量為 {1}%，不可能更高。請填碳含量，不是純度。")
	itself        = text.Define("released-as-itself", "{0} is released as itself, so its factor is {1}.", "{0} 以原物質直接排放，係數應為 {1}。")
)

var noEmission = &audit.Rule{
	ID: "consistency/no-emission", Severity: audit.Error, Clause: guide, Stage: audit.OnResults,
	Doc: text.Both(
		"A fuel, or power that is not renewable, has activity but no factor and no emission. The recomputed total holds an estimate from the announced factors.",
		"燃料或非再生能源電力有活動數據，卻沒有係數與排放量。重算的總量含以公告係數估計的部分。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Silent() {
			return
		}
		var roots []*derive.Value
		for _, gas := range s.Gases {
			roots = append(roots, gas.Num("mass"), gas.Num("co2e"))
		}
		p.AccountFor(roots...)
		first, total, activity, unit := roots[0], s.Num("co2e"), s.Num("activity").Stated, s.Child("activity_unit").Said()
		if !total.Known() {
			p.Flag(first.Node, notEstimated.With(activity, unit))
			return
		}
		p.Flag(first.Node, estimated.With(activity, unit, total.True.Significant(4), text.Of(p.Child("unit").Value()))).Expecting(first.Expected()).Causing(roots...)
	}),
}

// A content may be worked from exact atomic masses, and rounded to one place.
var carbonMargin = exact.Must("0.1")

var carbonContent = &audit.Rule{
	ID: "consistency/carbon-content", Severity: audit.Error, Clause: guide,
	Doc: text.Both("A material has more carbon than its compound holds.", "碳含量高於該化合物可能的含碳量。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Child("carbon_pct").Given() || !s.Uses("carbon-balance") {
			return
		}
		carbon := s.Num("carbon_pct")
		if compound := reference.FindCompound(s.Material()); compound != nil && carbon.True.Above(compound.CarbonPct.Add(carbonMargin)) {
			shown := compound.CarbonPct.Round(1)
			p.Correct(carbon, compound.CarbonPct, tooMuchCarbon.With(text.Of(compound.Formula), shown)).Expecting(shown)
		}
	}),
}

var releasedAsItself = &audit.Rule{
	ID: "consistency/released-as-itself", Severity: audit.Error, Clause: guide,
	Doc: text.Both("A gas that is released as itself has a factor other than 1.", "以原物質直接排放的氣體，係數不是 1。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		// Outside the site, a gas's factor is for making or carrying it.
		if !s.Uses("factor") || s.OtherIndirect() || !gas.Num("factor").Known() {
			return
		}
		factor, unit, material := gas.Num("factor"), gas.Child("factor_unit").Value(), reference.FindGas(s.Material())
		ratio, byMass := reference.Restate(factor.True, unit, "kg/kg")
		if material == nil || !byMass || !gas.Child("gas").Is(material.Family) {
			return
		}
		// A process may use up some of a gas, and a form without a leak rate's field files that rate as the factor.
		partly := one.Above(ratio) && (s.Child("type").Is("process") && material.Family != "CO2" || fluorinated(gas) && isLeakRate(ratio.Shift(2)))
		if whole, _ := reference.Restate(one, "kg/kg", unit); ratio.Equal(one) {
			p.AccountFor(factor)
		} else if !partly {
			p.Correct(factor, whole, itself.With(text.Of(material.Name), whole))
		}
	}),
}

func isLeakRate(pct exact.Number) bool {
	for _, rate := range reference.LeakRates() {
		if pct.Equal(rate.Operating.Middle()) {
			return true
		}
	}
	return false
}
