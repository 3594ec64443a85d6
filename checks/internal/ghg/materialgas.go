package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	gasOfAnother = text.Define("gas-of-another",
		"The material is {0}, whose GWP is {1}, but the gas is filed as {2}. File it as {3}.",
		"原燃物料是 {0}（溫暖化潛勢 {1}），溫室氣體卻填為 {2}。請改填 {3}。")
	notMethane = text.Define("wastewater-not-methane",
		"Wastewater and septic tanks give off methane, but the gas is filed as {0}. File it as CH4.",
		"廢水與化糞池排放的是甲烷，溫室氣體卻填為 {0}。請改填 CH4。")
	notItsBlend = text.Define("not-its-blend",
		"This composition has a GWP of {0}, but {1} has {2}. Correct the composition, or the name.",
		"所填組成的溫暖化潛勢為 {0}，{1} 卻是 {2}。請更正組成或名稱。")
)

var materialGas = &audit.Rule{
	ID:       "consistency/material-gas",
	Severity: audit.Error,
	Clause:   announced("附表三, 附表四"),
	Title:    text.Both("Wrong gas for the material", "溫室氣體種類有誤"),
	Doc: text.Both(
		"A gas that is released as itself is filed as another gas, or wastewater as another gas than methane.",
		"直接逸散的氣體誤填為其他氣體，或廢水排放的氣體未填為甲烷。"),
	Run: eachSource(checkMaterialGas),
}

func checkMaterialGas(p *audit.Pass, s inventory.Source) {
	released := releasedGas(s)
	if released == nil || isOwnLayout(p) {
		return
	}

	for _, gas := range misfiledGases(p, s, released) {
		stated := gas.Child("gas")
		message := notMethane.With(stated.ValueText())
		if released == s.AsGas() {
			family := text.InFull(released.Family)
			message = gasOfAnother.With(text.Of(released.Name), released.GWP, stated.ValueText(), family)
		}
		finding := p.Flag(stated, message)
		finding.Expected = released.Family
		overruleGWP(p, finding, gas, released.GWP)
	}
}

// releasedGas is the gas that a source must give off, or nil where its material and its method do not say.
func releasedGas(s inventory.Source) *reference.Gas {
	// The method is "" if it cannot be read.
	if s.OtherIndirect() || s.Uses("combustion", "carbon-balance", "") {
		return nil
	}
	if s.Uses("wastewater") || s.Septic() {
		return reference.FindGas("", "CH4")
	}
	// A vehicle's refrigerant may be filed as a mobile source, and is not burnt.
	isRefrigerant := s.Uses("refill", "refrigerant-leak")
	if s.Burns() && !isRefrigerant {
		return nil
	}

	material := s.AsGas()
	if material == nil || material.Family == "" {
		return nil
	}
	if isRefrigerant || !mayBecomeAnotherGas(s, material) {
		return material
	}
	return nil
}

// mayBecomeAnotherGas reports whether a source may turn its material into another gas.
// Methane may be burnt anywhere. CO2 and N2O may be made into other gases, but not by a leak.
func mayBecomeAnotherGas(s inventory.Source, material *reference.Gas) bool {
	switch material.Family {
	case "CH4":
		return true
	case "CO2", "N2O":
		return !s.Child("type").Is("fugitive")
	}
	return false
}

// misfiledGases lists the gases that stand in the place of the released one.
func misfiledGases(p *audit.Pass, s inventory.Source, released *reference.Gas) []derive.Record {
	// CO2e stands for any gas, and so does a name that cannot be read.
	isRight := func(gas derive.Record) bool {
		return isFiledAsItself(released, gas) || gas.Child("gas").Is(inventory.Weighted, "")
	}

	// These methods give every gas the mass of the released one.
	if s.Uses("refill", "refrigerant-leak", "wastewater") {
		return slices.DeleteFunc(slices.Clone(s.Gases), isRight)
	}

	// Elsewhere the other gases are by-products, if the released one is filed too. If not, the first stands for it.
	for _, row := range rowsOfOneActivity(p, s) {
		if slices.ContainsFunc(row.Gases, isRight) {
			return nil
		}
	}
	return s.Gases[:min(1, len(s.Gases))]
}

// overruleGWP corrects a gas's GWP as a part of another finding, so that it gets none of its own.
func overruleGWP(p *audit.Pass, finding *audit.Finding, gas derive.Record, right exact.Number) {
	gwp := gas.Num("gwp")
	accountForPublished(p, gwp)
	if gwp.Is(right) {
		return
	}

	switch {
	case gwp.IsStated:
		gwp.Correct(right)
		finding.Causing(gwp).Covering(gwp.Node)
	case gwp.Node.Absent() && gas.Child("gas").Is("CO2"):
		// The GWP of CO2 may be left out, and the filer went on with 1.
		gwp.Overrule(one, right)
		finding.Causing(gwp)
	}
}

// blendSpread allows for a maker who mixes each component a point or two off, which moves the GWP by less than this.
var blendSpread = exact.Must("0.05")

var blendComposition = &audit.Rule{
	ID:       "consistency/blend-composition",
	Severity: audit.Error,
	Clause:   announced("附表四"),
	Title:    text.Both("Composition against the name", "冷媒組成與名稱不符"),
	Doc: text.Both(
		"A composition gives a GWP that is over 5% from that of the gas or the blend which is named.",
		"所填組成算得的溫暖化潛勢，與所填名稱的氣體或混合冷媒相差超過 5%。"),
	// compositionTotal may reject the composition. materialGas may correct the same GWP, and is then its cause.
	After: []*audit.Rule{compositionTotal, materialGas},
	Run:   eachSource(checkBlendComposition),
}

func checkBlendComposition(p *audit.Pass, s inventory.Source) {
	mixed := statedBlend(s)
	if mixed == nil || !listsFluorinated(s) {
		return
	}
	named := s.AsGas()
	if named == nil || named.Unannounced {
		return
	}
	if isNear(mixed.GWP, named.GWP, blendSpread) {
		return
	}

	composition := s.Child("composition")
	finding := p.Flag(composition, notItsBlend.With(mixed.GWP, text.Of(named.Name), named.GWP))
	finding.Location = composition.Children[0].Child("gas").Place()
	for _, gas := range s.Gases {
		if isFluorinated(gas) {
			overruleGWP(p, finding, gas, named.GWP)
		}
	}
}
