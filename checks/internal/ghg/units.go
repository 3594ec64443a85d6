package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var unitsUnlike = text.Define("units-unlike",
	"The activity is in {0}, which cannot be converted for {1}. Correct one of the units.",
	"活動數據的單位是 {0}，無法換算成 {1}，請更正其中一個單位。")

var sourceUnits = &audit.Rule{
	ID:       "consistency/source-units",
	Severity: audit.Error,
	Clause:   guide,
	Title:    text.Both("Units cannot be converted", "單位無法換算"),
	Doc: text.Both(
		"A source's activity is in a unit that cannot be converted to that of its heating value, its factor or its method.",
		"活動數據的單位無法換算成熱值、係數或計算方法所需的單位。"),
	// formFactor needs the activity, which this rule may reject.
	After: []*audit.Rule{formFactor},
	Run:   eachSource(checkUnits),
}

// afterSourceUnits is the After of a rule that reads a source's activity, which sourceUnits may reject.
var afterSourceUnits = []*audit.Rule{sourceUnits}

func checkUnits(p *audit.Pass, s inventory.Source) {
	activityUnit := s.Child("activity_unit")
	switch s.Child("method").Value() {
	case "combustion":
		requireConvertible(p, s, s.Child("heating_value_unit").Value(), activityUnit)
	case "factor":
		if !s.LacksFactors() {
			checkFactorUnits(p, s)
		} else if s.UncertifiedPower() {
			// The emission will be estimated from the grid factor.
			requireConvertible(p, s, "kWh", activityUnit)
		}
	case "carbon-balance", "refrigerant-leak", "refill", "wastewater":
		requireConvertible(p, s, "kg", activityUnit)
		checkFactorUnits(p, s)
	}
}

func checkFactorUnits(p *audit.Pass, s inventory.Source) {
	for _, gas := range s.Gases {
		unit := gas.Child("factor_unit")
		requireConvertible(p, s, unit.Value(), unit)
	}
}

// requireConvertible rejects an activity that cannot be converted to a unit, such as kg or the L of kcal/L.
// The finding is placed at the given field.
func requireConvertible(p *audit.Pass, s inventory.Source, needed string, at *document.Node) {
	activityUnit := s.Child("activity_unit")
	from, isFromListed := reference.Units[activityUnit.Value()]
	to, isToListed := reference.Units[reference.Per(needed)]
	// Validation answers for a unit of the filer's own.
	if !isFromListed || !isToListed {
		return
	}
	if reference.Convertible(from.Dimension, to.Dimension) {
		return
	}

	// An activity that is rejected already gets no second finding.
	if activity := s.Num("activity"); activity.Known() {
		p.Flag(at, unitsUnlike.With(activityUnit.ValueText(), text.Of(needed)))
		activity.Reject()
	}
}
