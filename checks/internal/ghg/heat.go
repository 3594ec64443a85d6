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
	batchesDiffer = text.Define("batches-and-gross",
		"The batches have a mean heating value of {0}, but the gross value is {1}, whose lower value is {2}. Correct one, or keep only one.",
		"各批次的平均熱值為 {0}，高位熱值卻是 {1}（換算低位熱值為 {2}）。請更正或只保留其中一項。")
	unusualHeat = text.Define("unusual-heat",
		"{0} {1} is not a heating value that {2} has: {3} is usual. Check the figure, its unit and the test report.",
		"熱值 {0} {1} 不在{2}的合理範圍內，一般為 {3}。請核對數值、單位與檢測報告。")
)

// batchSpread allows for a gross value that is from one test, and batches that are from others.
var batchSpread = exact.Must("0.05")

var batchesAndGross = &audit.Rule{
	ID:       "consistency/heating-values",
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Title:    text.Both("Heating values disagree", "熱值前後不一致"),
	Doc: text.Both(
		"The mean heating value of a fuel's batches is over 5% from both its gross value and the lower value of that.",
		"燃料各批次的平均熱值，與高位熱值及其換算的低位熱值都相差超過 5%。"),
	Run: eachSource(checkBatchesAndGross),
}

func checkBatchesAndGross(p *audit.Pass, s inventory.Source) {
	if !s.Uses("combustion") || !s.Child("gross_heating_value").Given() {
		return
	}
	batches := s.List("batches")
	mean, isKnown := meanHeat(batches)
	if !isKnown {
		return
	}

	// The batches may record lower values or gross ones, so anything from the one to the other agrees.
	gross := s.Num("gross_heating_value")
	lower := lowerHeat(s, gross.True).Trim()
	agreeing := reference.Range{
		From: lower.Mul(one.Sub(batchSpread)),
		To:   gross.True.Mul(one.Add(batchSpread)),
	}
	if agreeing.Holds(mean) {
		return
	}

	// Either may be the wrong one, so nothing is derived from either.
	p.Reject(gross, batchesDiffer.With(mean.Round(2).Trim(), gross.Stated, lower))
	batches[0].Num("heating_value").Reject()
}

// meanHeat weighs the batches by quantity. It is false if there are none, or if one cannot be read.
func meanHeat(batches []derive.Record) (exact.Number, bool) {
	var totalHeat, totalQuantity exact.Number
	for _, batch := range batches {
		quantity := batch.Num("quantity")
		heat := batch.Num("heating_value")
		if !quantity.Known() || !heat.Known() {
			return zero, false
		}
		totalHeat = totalHeat.Add(quantity.True.Mul(heat.True))
		totalQuantity = totalQuantity.Add(quantity.True)
	}
	return totalHeat.Div(totalQuantity)
}

// lowerHeat converts a gross heating value, by the state that the source gives its fuel.
func lowerHeat(s inventory.Source, gross exact.Number) exact.Number {
	return percentOf(lowerHeatPct(s.Child("fuel_state").Value()), gross)
}

// lowerHeatPct is the lower heating value as a percentage of the gross one.
func lowerHeatPct(state string) exact.Number {
	if state == "gas" {
		return exact.Must(inventory.LowerPctOfGas)
	}
	return exact.Must(inventory.LowerPctOfOthers)
}

var unlikelyHeat = &audit.Rule{
	ID:       "plausibility/heating-value",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Unlikely heating value", "熱值異常"),
	Doc: text.Both(
		"A heating value is far from that of the fuel.",
		"熱值與該種燃料的一般值差距過大。"),
	// These may reject the activity, and a heating value.
	After: []*audit.Rule{sourceUnits, batchesAndGross},
	Run:   eachSource(checkUnlikelyHeat),
}

func checkUnlikelyHeat(p *audit.Pass, s inventory.Source) {
	if !s.Uses("combustion") || s.Fuel() == nil {
		return
	}
	if s.LacksFactors() || !s.Num("activity").Positive() {
		return
	}
	believable := believableHeat(p, s)
	if len(believable) == 0 {
		return
	}

	var finding *audit.Finding
	for _, heat := range heatInputs(s) {
		if !heat.Known() || reference.AnyHolds(believable, asLowerHeat(s, heat)) {
			continue
		}
		if finding != nil {
			finding.Covering(heat.Node)
			continue
		}
		unit := s.Child("heating_value_unit").ValueText()
		finding = p.Flag(heat.Node, unusualHeat.With(heat.Stated, unit, s.Fuel().Name, believable[0]))
	}
}

// believableHeat lists the ranges of a source's lower heating value, in its own unit. There may be none.
func believableHeat(p *audit.Pass, s inventory.Source) []reference.Range {
	fuel := s.Fuel()
	unit := s.Child("heating_value_unit")
	ranges := fuel.PossibleHeat(reference.Per(unit.Value()))
	if len(ranges) == 0 {
		return nil
	}

	// Under a header such as "kcal/L or kcal/m3" the reader takes the activity's unit,
	// but the filer may have converted the activity to litres first.
	isUnitGuessed := isOwnLayout(p) && !unit.At.Known()
	if isUnitGuessed && fuel.UsualState() == "liquid" {
		ranges = append(ranges, fuel.PossibleHeat("L")...)
	}
	return ranges
}

// heatInputs lists the heating values that are not derived: the gross one, those of the batches, or the lower one.
func heatInputs(s inventory.Source) []*derive.Value {
	if !s.Child("gross_heating_value").Absent() {
		return []*derive.Value{s.Num("gross_heating_value")}
	}
	batches := s.List("batches")
	if len(batches) == 0 {
		return []*derive.Value{s.Num("heating_value")}
	}

	var inputs []*derive.Value
	for _, batch := range batches {
		if batch.Num("quantity").Positive() {
			inputs = append(inputs, batch.Num("heating_value"))
		}
	}
	return inputs
}

func asLowerHeat(s inventory.Source, heat *derive.Value) exact.Number {
	if heat.Node.Key == "gross_heating_value" {
		return lowerHeat(s, heat.True)
	}
	return heat.True
}
