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
	codeOfAnother = text.Define("code-of-another",
		"The code {0} is that of {1}, but the name is that of {2}. Correct one of the two.",
		"代碼 {0} 是「{1}」，名稱卻是「{2}」。請更正其中一項。")
	gasOfAnother = text.Define("gas-of-another",
		"The material is {0}, whose GWP is {1}, but the gas is filed as {2}. File it as {3}.",
		"原燃物料是 {0}（溫暖化潛勢 {1}），溫室氣體卻填為 {2}。請改填 {3}。")
	notMethane = text.Define("wastewater-not-methane",
		"Wastewater and septic tanks give off methane, but the gas is filed as {0}. File it as CH4.",
		"廢水與化糞池排放的是甲烷，溫室氣體卻填為 {0}。請改填 CH4。")
	notItsBlend = text.Define("not-its-blend",
		"This composition has a GWP of {0}, but {1} has {2}. Correct the composition, or the name.",
		"所填組成的溫暖化潛勢為 {0}，{1} 卻是 {2}。請更正組成或名稱。")
	notItsState = text.Define("not-its-state",
		"The fuel is {0}, so its state is “{1}”, not “{2}”. Correct it.",
		"{0}的狀態是「{1}」，不是「{2}」，請更正。")
)

var materialCode = &audit.Rule{
	ID: "consistency/material-code", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Material's code against its name", "原燃物料代碼與名稱不符"),
	Doc: text.Both(
		"A material's code and its name are of two different fuels or gases. Its factors are left unchecked.",
		"原燃物料的代碼與名稱分屬不同的燃料或氣體；其係數列為未檢核。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if conflict := s.Conflict(); conflict != nil {
			code := s.Child("material_code")
			p.Flag(code, codeOfAnother.With(code.ValueText(), conflict.ByCode, conflict.ByName))
		}
	}),
}

var materialGas = &audit.Rule{
	ID: "consistency/material-gas", Severity: audit.Error, Clause: announced("附表三, 附表四"),
	Title: text.Both("Wrong gas for the material", "溫室氣體種類有誤"),
	Doc: text.Both(
		"A gas that is released as itself is filed as another gas, or wastewater as another gas than methane.",
		"直接逸散的氣體誤填為其他氣體，或廢水排放的氣體未填為甲烷。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		released := releasedGas(s)
		if released == nil || isInferred(p) {
			return
		}
		for _, gas := range misfiledGases(p, s, released) {
			refile(p, s, gas, released)
		}
	}),
}

// releasedGas is the gas that a source must give off, or nil where its material and its method do not say.
func releasedGas(s inventory.Source) *reference.Gas {
	switch {
	case s.OtherIndirect() || s.Uses("combustion", "carbon-balance", ""):
		return nil
	case s.Uses("wastewater") || s.Septic():
		return reference.FindGas("", "CH4")
	case s.Burns() && !s.Uses("refill", "refrigerant-leak"):
		return nil
	}
	material := s.AsGas()
	if material == nil || material.Family == "" {
		return nil
	}
	// A process may burn methane, or make other gases from CO2 and N2O.
	isKeptWhole := s.Uses("refill", "refrigerant-leak") || (s.Child("type").Is("fugitive") && material.Family != "CH4")
	if !isKeptWhole && slices.Contains(combustionGases, material.Family) {
		return nil
	}
	return material
}

// mayBeFiledAs allows a blend either family, since some hold both.
func mayBeFiledAs(released *reference.Gas, gas derive.Record) bool {
	return gas.Child("gas").Is(released.Family, inventory.Weighted, "") || (released.Blend && fluorinated(gas))
}

// misfiledGases lists the gases that stand in the place of the released one.
func misfiledGases(p *audit.Pass, s inventory.Source, released *reference.Gas) []derive.Record {
	isRight := func(gas derive.Record) bool { return mayBeFiledAs(released, gas) }
	// These methods give every gas the mass of the released one.
	if s.Uses("refill", "refrigerant-leak", "wastewater") {
		return slices.DeleteFunc(slices.Clone(s.Gases), isRight)
	}
	// Elsewhere the other gases are by-products, if the released one is filed too.
	for _, row := range rowsOfOneActivity(p, s) {
		if slices.ContainsFunc(row.Gases, isRight) {
			return nil
		}
	}
	return s.Gases[:min(1, len(s.Gases))]
}

// refile reports a gas, and gives it the GWP of the one that is released.
func refile(p *audit.Pass, s inventory.Source, gas derive.Record, released *reference.Gas) {
	stated := gas.Child("gas")
	message := gasOfAnother.With(text.Of(released.Name), released.GWP, stated.ValueText(), text.InFull(released.Family))
	if released != s.AsGas() {
		message = notMethane.With(stated.ValueText())
	}
	f := p.Flag(stated, message)
	f.Expected = released.Family
	overrulePotential(p, f, gas, released.GWP)
}

// overrulePotential makes a GWP part of another finding, so that it gets none of its own.
func overrulePotential(p *audit.Pass, f *audit.Finding, gas derive.Record, right exact.Number) {
	gwp := gas.Num("gwp")
	accountForPublished(p, gwp)
	switch {
	case gwp.Is(right):
	case gwp.IsStated:
		gwp.Correct(right)
		f.Causing(gwp).Covering(gwp.Node)
	case gwp.Node.Absent() && gas.Child("gas").Is("CO2"):
		gwp.Overrule(one, right)
		f.Causing(gwp)
	}
}

// A maker may mix each component of a blend a point or two off, which moves its GWP by less than this.
var blendSpread = exact.Must("0.05")

var blendComposition = &audit.Rule{
	ID: "consistency/blend-composition", Severity: audit.Error, Clause: announced("附表四"),
	Title: text.Both("Composition against the name", "冷媒組成與名稱不符"),
	Doc: text.Both(
		"A composition gives a GWP that is over 5% from that of the gas or the blend which is named.",
		"所填組成算得的溫暖化潛勢，與所填名稱的氣體或混合冷媒相差超過 5%。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		mixed := mixture(s)
		if mixed == nil || s.AsGas() == nil || s.AsGas().Unannounced {
			return
		}
		named := s.AsGas()
		if mixed.GWP.Within(named.GWP.Mul(blendSpread), named.GWP) || !slices.ContainsFunc(s.Gases, fluorinated) {
			return
		}
		parts := s.Child("composition")
		f := p.Flag(parts, notItsBlend.With(mixed.GWP, text.Of(named.Name), named.GWP))
		f.Location = parts.Children[0].Child("gas").Place()
		for _, gas := range s.Gases {
			if fluorinated(gas) {
				overrulePotential(p, f, gas, named.GWP)
			}
		}
	}),
}

var fuelState = &audit.Rule{
	ID: "consistency/fuel-state", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Wrong state for the fuel", "燃料狀態與種類不符"),
	Doc:   text.Both("A fuel is filed in a state that it does not have, such as coal as a gas.", "燃料的狀態與其種類不符，例如把煤填為氣態。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		stated := s.Child("fuel_state")
		if !stated.Given() || s.Fuel() == nil || stated.Is(s.Fuel().States...) {
			return
		}
		fuel := s.Fuel()
		state := s.Num("fuel_state")
		state.Overrule(lowerPct(stated.Text), lowerPct(fuel.States[0]))
		f := p.Flag(stated, notItsState.With(fuel.Name, stated.Field.Say(fuel.States[0]), stated.ValueText())).Causing(state)
		f.Expected = fuel.States[0]
	}),
}

// lowerPct is the percentage of the gross heating value that the lower one is.
func lowerPct(state string) exact.Number {
	if state == "gas" {
		return exact.Must(inventory.LowerPctOfGas)
	}
	return exact.Must(inventory.LowerPctOfOthers)
}
