package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var releasedWhole = text.Define("released-as-itself",
	"{0} is released as itself, so its factor is {1}.",
	"{0} 是直接逸散的氣體，係數應為 {1}。")

var releasedAsItself = &audit.Rule{
	ID:       "consistency/released-as-itself",
	Severity: audit.Error,
	Clause:   guide,
	Title:    text.Both("Factor of a released gas is not 1", "直接逸散氣體的係數不是 1"),
	Doc: text.Both(
		"A gas that is released as itself has a factor other than 1, which is neither a process's share nor a leak rate that is announced or cited.",
		"直接逸散的氣體，係數卻不是 1，且不屬於製程的排放比例，也不是經公告或註明來源的逸散率。"),
	// formFactor corrects the factor of a PFC, and sourceUnits may reject the activity.
	After: []*audit.Rule{formFactor, sourceUnits},
	Run:   eachGas(checkReleasedAsItself),
}

func checkReleasedAsItself(p *audit.Pass, s inventory.Source, gas derive.Record) {
	share, isReleased := releasedShare(s, gas)
	if !isReleased {
		return
	}

	factor := gas.Num("factor")
	if share.Equal(one) {
		// The factor is confirmed, so no later rule need list it as unchecked.
		p.AccountFor(factor)
		return
	}
	if !mayReleasePart(s, gas, share) {
		whole, _ := wholeRelease(gas) // releasedShare has seen that the factor is by mass.
		p.Correct(factor, whole, releasedWhole.With(text.Of(s.AsGas().Name), whole))
	}
}

// wholeRelease is the factor that releases all of a material, in the gas's own unit: 1 kg/kg, or 1000 kg/t.
// It is false if that unit is not a mass for each mass.
func wholeRelease(gas derive.Record) (exact.Number, bool) {
	return reference.Restate(one, "kg/kg", gas.Child("factor_unit").Value())
}

// releasedShare is the part of a material that a factor releases as itself, as CO2 is from an extinguisher.
// It is false of any other factor.
func releasedShare(s inventory.Source, gas derive.Record) (exact.Number, bool) {
	// In categories 3 to 6, the factor of a gas is for making or carrying it.
	if !s.Uses("factor") || s.OtherIndirect() {
		return zero, false
	}
	if !gas.Num("factor").Known() {
		return zero, false
	}
	share, isByMass := factorIn(gas, "kg/kg")
	if !isByMass || s.AsGas() == nil {
		return zero, false
	}
	return share, isFiledAsItself(s.AsGas(), gas)
}

// isFiledAsItself reports whether a gas is filed under the material's family.
// A blend may be under HFCs or PFCs, since some hold both.
func isFiledAsItself(material *reference.Gas, gas derive.Record) bool {
	return gas.Child("gas").Value() == material.Family || (material.Blend && isFluorinated(gas))
}

// mayReleasePart reports whether there is a reason for releasing only a share of a gas.
func mayReleasePart(s inventory.Source, gas derive.Record, share exact.Number) bool {
	if share.Sign() <= 0 || share.Above(one) {
		return false
	}

	family := s.AsGas().Family
	switch {
	case s.Child("type").Is("process") && family != "CO2":
		// The process uses up the rest.
		return true
	case s.Burns() && family == "CH4":
		// The share is what escapes unburnt.
		return true
	case isOwnFactor(gas) || gas.Child("factor_source").Given():
		// The filer has evidence for it.
		return true
	}
	// A refrigerant's yearly leak rate may be filed as its factor.
	return isFluorinated(gas) && isUsualLeakRate(share.Shift(2))
}

// isUsualLeakRate reports whether a percentage is the guide's operating rate for some kind of equipment.
func isUsualLeakRate(pct exact.Number) bool {
	for _, rates := range reference.LeakRates() {
		if pct.Equal(rates.Operating.Middle()) {
			return true
		}
	}
	return false
}
