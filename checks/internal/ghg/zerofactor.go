package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var nothingEmitted = text.Define("nothing-emitted",
	"It has an activity of {0} {1}, but this 0 leaves it with no emission. Fill in the figure, or remove a row that emits nothing.",
	"活動數據為 {0} {1}，這一欄卻填 0，排放量因此為 0。請補填數值；若確實不排放，請刪除這筆資料。")

var zeroFactor = &audit.Rule{
	ID:       "plausibility/zero-factor",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("A zero cancels the emission", "參數填 0 而無排放量"),
	Doc: text.Both(
		"A source has activity, but a factor, a carbon content or a GWP of 0 leaves it with no emission.",
		"排放源有活動數據，係數、碳含量或溫暖化潛勢卻填 0，因而沒有排放。"),
	// These may correct a zero, which is then theirs to report. Where they cannot, warmingPotential and fuelFactor
	// list it as unchecked, and they would not once this rule has accounted for it.
	After: []*audit.Rule{impossibleCarbon, releasedAsItself, gridFactor, warmingPotential, fuelFactor},
	Run:   eachSource(checkZeroFactor),
}

func checkZeroFactor(p *audit.Pass, s inventory.Source) {
	input := cancellingZero(s)
	if input == nil || !s.Active() {
		return
	}
	if s.LacksFactors() || mayEmitNothing(s) {
		return
	}
	p.AccountFor(input)

	// A sheet with a column for every gas has a 0 under those that a source lacks.
	for _, row := range rowsOfOneActivity(p, s) {
		if cancellingZero(row) == nil {
			return
		}
	}
	p.Flag(input.Node, nothingEmitted.With(s.Num("activity").Stated, s.Child("activity_unit").ValueText()))
}

// cancellingZero returns the first input of 0 that leaves a source with no emission, or nil if it has an emission.
func cancellingZero(s inventory.Source) *derive.Value {
	if carbon, isKnown := carbonOf(s); isKnown && carbon.pct.IsZero() {
		if carbon.isFromMolarMass() {
			return nil
		}
		return carbon.from
	}

	var first *derive.Value
	for _, gas := range s.Gases {
		input := cancellingZeroOfGas(s, gas)
		if input == nil {
			return nil
		}
		if first == nil {
			first = input
		}
	}
	return first
}

// cancellingZeroOfGas returns a factor or a GWP of 0 that no table can judge, or nil.
func cancellingZeroOfGas(s inventory.Source, gas derive.Record) *derive.Value {
	if isGivenAsZero(gas, "factor") && hasPerUnitFactor(s, gas) && s.Fuel() == nil {
		return gas.Num("factor")
	}
	if isGivenAsZero(gas, "gwp") && isUnknownFluorinated(s, gas) {
		return gas.Num("gwp")
	}
	return nil
}

// isGivenAsZero is false of a zero that a rule has corrected.
func isGivenAsZero(gas derive.Record, key string) bool {
	return gas.Child(key).Given() && gas.Num(key).Is(zero)
}

// isUnknownFluorinated is false where materialCode has reported why the species is unknown.
func isUnknownFluorinated(s inventory.Source, gas derive.Record) bool {
	return isFluorinated(gas) && speciesOf(s, gas) == nil && s.Conflict() == nil
}

// mayEmitNothing is true of certified power, of categories 3 to 6, and of a gas that an inventory does not count.
func mayEmitNothing(s inventory.Source) bool {
	if isRenewablePower(s) || s.OtherIndirect() {
		return true
	}
	if reference.CountsAsZero(s.Child("material").Value()) {
		return true
	}
	return s.AsGas() != nil && s.AsGas().GWP.IsZero()
}

func isRenewablePower(s inventory.Source) bool {
	return s.Child("type").Is("electricity") && !s.UncertifiedPower()
}
