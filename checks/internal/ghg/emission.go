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
	estimated    = text.Define("no-emission", "It has an activity of {0} {1}, but no factor and no emission. The announced factors give about {2} {3}CO2e. Fill in the factors.", "活動數據為 {0} {1}，卻沒有排放係數與排放量。以公告係數估計約 {2} {3}CO2e，請補填係數。")
	notEstimated = text.Define("no-emission-unknown", "It has an activity of {0} {1}, but no factor and no emission. Fill in the heating value and the factors.", "活動數據為 {0} {1}，卻沒有排放係數與排放量，請補填熱值與係數。")
	itself       = text.Define("released-as-itself", "{0} is released as itself, so its factor is {1}.", "{0} 是直接逸散的氣體，係數應為 {1}。")
)

var noEmission = &audit.Rule{
	ID: "consistency/no-emission", Severity: audit.Error, Clause: guide, Stage: audit.OnResults,
	Title: text.Both("Activity with no emission", "有活動數據卻無排放量"),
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
		first, total, activity, unit := roots[0], s.Num("co2e"), s.Num("activity").Stated, s.Child("activity_unit").ValueText()
		if !total.Known() {
			p.Flag(first.Node, notEstimated.With(activity, unit))
			return
		}
		p.Flag(first.Node, estimated.With(activity, unit, total.True.Significant(4), text.Of(p.Child("unit").Value()))).Expecting(first.Expected()).Causing(roots...)
	}),
}

var releasedAsItself = &audit.Rule{
	ID: "consistency/released-as-itself", Severity: audit.Error, Clause: guide,
	Title: text.Both("Factor of a released gas is not 1", "直接逸散氣體的係數不是 1"),
	Doc: text.Both(
		"A gas that is released as itself has a factor other than 1, which is neither a process's share nor a leak rate that is announced or cited.",
		"直接逸散的氣體，係數卻不是 1，且不屬於製程的排放比例，也不是經公告或註明來源的逸散率。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		share, isReleased := releasedShare(s, gas)
		if !isReleased {
			return
		}
		factor := gas.Num("factor")
		whole, _ := reference.Restate(one, "kg/kg", gas.Child("factor_unit").Value()) // releasedShare converted it.
		switch {
		case share.Equal(one):
			p.AccountFor(factor)
		case !mayReleasePart(s, gas, share):
			p.Correct(factor, whole, itself.With(text.Of(s.AsGas().Name), whole))
		}
	}),
}

// releasedShare is the part of a material that a factor releases as itself. It is false of any other factor.
func releasedShare(s inventory.Source, gas derive.Record) (exact.Number, bool) {
	// Outside the site, a gas's factor is for making or carrying it.
	if !s.Uses("factor") || s.OtherIndirect() || !gas.Num("factor").Known() {
		return exact.Number{}, false
	}
	share, isByMass := reference.Restate(gas.Num("factor").True, gas.Child("factor_unit").Value(), "kg/kg")
	if !isByMass || s.AsGas() == nil {
		return exact.Number{}, false
	}
	material := s.AsGas()
	return share, gas.Child("gas").Is(material.Family) || (material.Blend && fluorinated(gas))
}

// mayReleasePart is true of a process that uses up some of a gas, and of a leak rate that is filed as the factor.
func mayReleasePart(s inventory.Source, gas derive.Record, share exact.Number) bool {
	switch {
	case share.Sign() <= 0 || share.Above(one):
		return false
	case s.Child("type").Is("process") && s.AsGas().Family != "CO2":
		return true
	case s.Burns() && s.AsGas().Family == "CH4":
		// What escapes unburnt.
		return true
	}
	return isOwnFactor(gas) || gas.Child("factor_source").Given() || (fluorinated(gas) && isLeakRate(share.Shift(2)))
}

// isOwnFactor is true of a factor that is not filed as announced.
func isOwnFactor(gas derive.Record) bool { return !gas.Child("factor_basis").Is("announced") }

func isLeakRate(pct exact.Number) bool {
	for _, rate := range reference.LeakRates() {
		if pct.Equal(rate.Operating.Middle()) {
			return true
		}
	}
	return false
}
