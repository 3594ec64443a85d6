package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	estimated = text.Define("no-emission",
		"It has an activity of {0} {1}, but no factor and no emission. The announced factors give about {2} {3}CO2e. Fill in the factors.",
		"活動數據為 {0} {1}，卻沒有排放係數與排放量。以公告係數估計約 {2} {3}CO2e，請補填係數。")
	notEstimated = text.Define("no-emission-unknown",
		"It has an activity of {0} {1}, but no factor and no emission. Fill in the heating value and the factors.",
		"活動數據為 {0} {1}，卻沒有排放係數與排放量，請補填熱值與係數。")
)

var noEmission = &audit.Rule{
	ID:       "consistency/no-emission",
	Severity: audit.Error,
	Clause:   guide,
	Stage:    audit.OnResults,
	Title:    text.Both("Activity with no emission", "有活動數據卻無排放量"),
	Doc: text.Both(
		"A fuel, or power that is not renewable, has activity but no factor and no emission. The recomputed total holds an estimate from the announced factors.",
		"燃料或非再生能源電力有活動數據，卻沒有係數與排放量。重算的總量含以公告係數估計的部分。"),
	Run: eachSource(checkNoEmission),
}

func checkNoEmission(p *audit.Pass, s inventory.Source) {
	if !s.LacksFactors() {
		return
	}

	// The formulas have estimated each mass and CO2e, so all of them differ from what is stated.
	var estimates []*derive.Value
	for _, gas := range s.Gases {
		estimates = append(estimates, gas.Num("mass"), gas.Num("co2e"))
	}
	p.AccountFor(estimates...)

	firstMass := estimates[0]
	activity := s.Num("activity").Stated
	activityUnit := s.Child("activity_unit").ValueText()
	total := s.Num("co2e")
	if !total.Known() {
		p.Flag(firstMass.Node, notEstimated.With(activity, activityUnit))
		return
	}
	massUnit := text.Of(p.Child("unit").Value())
	message := estimated.With(activity, activityUnit, total.True.Significant(4), massUnit)
	p.Flag(firstMass.Node, message).Expecting(firstMass.Expected()).Causing(estimates...)
}
