package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	codeOfAnother = text.Define("code-of-another",
		"The code {0} is that of {1}, but the name is that of {2}. Correct one of the two.",
		"代碼 {0} 是「{1}」，名稱卻是「{2}」。請更正其中一項。")
	notInTables = text.Define("material-unknown",
		"“{0}” is not in the announced tables, so its stated figures are used. Check the name or the code.",
		"公告表中查無「{0}」，以填報值計算。請確認名稱或代碼。")
	notItsState = text.Define("not-its-state",
		"The fuel is {0}, so its state is “{1}”, not “{2}”. Correct it.",
		"{0}的狀態是「{1}」，不是「{2}」，請更正。")
)

var materialCode = &audit.Rule{
	ID:       "consistency/material-code",
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Title:    text.Both("Material's code against its name", "原燃物料代碼與名稱不符"),
	Doc: text.Both(
		"A material's code and its name are of two different fuels or gases. Its factors are left unchecked.",
		"原燃物料的代碼與名稱分屬不同的燃料或氣體；其係數列為未檢核。"),
	Run: eachSource(checkMaterialCode),
}

func checkMaterialCode(p *audit.Pass, s inventory.Source) {
	if conflict := s.Conflict(); conflict != nil {
		code := s.Child("material_code")
		p.Flag(code, codeOfAnother.With(code.ValueText(), conflict.ByCode, conflict.ByName))
	}
}

var unknownMaterial = &audit.Rule{
	ID:       "reference/unknown-material",
	Severity: audit.Info,
	Clause:   announced("附表一, 附表四"),
	Title:    text.Both("Not in the announced tables", "燃料或氣體未列於公告表"),
	Doc: text.Both(
		"A fuel or a gas is not in the announced tables. Its stated figures are used, and are listed as unchecked.",
		"燃料或氣體不在公告表中；以填報值計算，並列為未檢核。"),
	Run: eachSource(checkUnknownMaterial),
}

func checkUnknownMaterial(p *audit.Pass, s inventory.Source) {
	// materialCode has reported why this one cannot be looked up.
	if s.Conflict() != nil {
		return
	}

	needsGasName := listsFluorinated(s) && s.Child("composition").Absent()
	isUnknownGas := needsGasName && s.AsGas() == nil
	isUnknownFuel := s.Uses("combustion") && s.Fuel() == nil
	if isUnknownGas || isUnknownFuel {
		material := s.Child("material")
		p.Flag(material, notInTables.With(material.ValueText()))
	}
}

var fuelState = &audit.Rule{
	ID:       "consistency/fuel-state",
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Title:    text.Both("Wrong state for the fuel", "燃料狀態與種類不符"),
	Doc: text.Both(
		"A fuel is filed in a state that it does not have, such as coal as a gas.",
		"燃料的狀態與其種類不符，例如把煤填為氣態。"),
	Run: eachSource(checkFuelState),
}

func checkFuelState(p *audit.Pass, s inventory.Source) {
	stated := s.Child("fuel_state")
	if !stated.Given() {
		return
	}
	fuel := s.Fuel()
	if fuel == nil || stated.Is(fuel.States...) {
		return
	}

	// The formulas read an overruled state as the percentage that converts the gross heating value.
	right := fuel.UsualState()
	state := s.Num("fuel_state")
	state.Overrule(lowerHeatPct(stated.Text), lowerHeatPct(right))

	message := notItsState.With(fuel.Name, stated.Field.Say(right), stated.ValueText())
	finding := p.Flag(stated, message).Causing(state)
	finding.Expected = right
}
