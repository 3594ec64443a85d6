package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// This file holds the rules that compare the emissions of the species with that of all VOC.

// emissionCauses are the rules whose findings explain why the balances do not fit each other.
// Where one of them has a finding, the emissions are not compared, so both rules here run after them.
var emissionCauses = []*audit.Rule{
	speciesContent, speciesUsage, speciesFacts, speciesUnsure, speciesAlone,
	thinSolvent, noMaterials, enteredTwice, wasteIsRecovered, tooManyHours,
}

var speciesEmission = &audit.Rule{
	ID:       "consistency/species-emission",
	Title:    text.Both("Species emits more than all VOC", "物種排放量高於 VOCs"),
	Severity: audit.Warning,
	Clause:   text.InFull("一(四), 三(四)"),
	Doc: text.Both(
		"A species cannot emit more than all VOC.",
		"個別物種的排放量不可能高於 VOCs 總排放量。"),
	Stage: audit.OnResults,
	After: emissionCauses,
	Run:   checkEachSpeciesEmission,
}

var emissionAbove = text.Define("emission-above-voc",
	"This species emits {0} kg, more than all VOC together, {1} kg. Check that both balances make the same deductions.",
	"這個物種的排放量為 {0} 公斤，高於 VOCs 總排放量 {1} 公斤，請確認兩份質量平衡的扣除項目是否一致。")

func checkEachSpeciesEmission(p *audit.Pass) {
	ofVOC := emissionOf(balance.OfVOC(p.Record))
	for _, species := range speciesToCompare(p) {
		if emission := emissionOf(species); emission.Exceeds(ofVOC) {
			p.Flag(emission.Node, emissionAbove.With(emission.True, ofVOC.True))
		}
	}
}

var speciesTogether = &audit.Rule{
	ID:       "plausibility/species-total",
	Title:    text.Both("Species add up to more than all VOC", "各物種合計高於 VOCs"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"The species together emit more than all VOC.",
		"各物種排放量合計高於 VOCs 總排放量。"),
	Stage: audit.OnResults,
	After: emissionCauses,
	Run:   checkSumOfSpeciesEmissions,
}

var emissionsAbove = text.Define("emissions-above-voc",
	"The species together emit {0} kg, more than the {1} kg of all VOC. Check that the VOC's deductions are not too high, and that the species make them too.",
	"各物種排放量合計 {0} 公斤，高於 VOCs 總排放量 {1} 公斤。請確認 VOCs 的扣除量是否過高，或個別物種是否漏扣。")

func checkSumOfSpeciesEmissions(p *audit.Pass) {
	compared := speciesToCompare(p)
	if compared == nil {
		return
	}

	ofVOC := emissionOf(balance.OfVOC(p.Record))
	var together exact.Number
	for _, species := range compared {
		emission := emissionOf(species)
		// A species that is too high by itself has its finding from speciesEmission.
		if emission.Exceeds(ofVOC) {
			return
		}
		if emission.Positive() {
			together = together.Add(emission.True)
		}
	}
	if isClearlyAbove(together, ofVOC.True) {
		p.Flag(ofVOC.Node, emissionsAbove.With(together, ofVOC.True))
	}
}

// emissionOf returns a balance's total emission E.
func emissionOf(b balance.Balance) *derive.Value { return b.Part("summary").Num("e_kg") }

// speciesToCompare lists the species. It is nil where the VOC's emission is unknown, or is in doubt already.
func speciesToCompare(p *audit.Pass) []balance.Balance {
	voc := balance.OfVOC(p.Record)
	isNegative := voc.Part("summary").Num("f_kg").True.Sign() < 0
	if isNegative || !emissionOf(voc).Known() {
		return nil
	}
	for _, finding := range p.Report.Findings {
		if slices.Contains(emissionCauses, finding.Rule) {
			return nil
		}
	}
	return speciesOf(p).distinct
}
