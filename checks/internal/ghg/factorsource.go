package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var citeFactor = text.Define("cite-factor",
	"The factor's basis is “{0}”, but its source is not given. Name the report or the document.",
	"係數依據為「{0}」，但未填來源，請註明檢測報告或文件的名稱。")

var factorSource = &audit.Rule{
	ID:       "method/factor-source",
	Severity: audit.Error,
	Clause:   guide,
	Title:    text.Both("Factor's source not named", "排放係數未註明來源"),
	Doc: text.Both(
		"A factor that is not an announced one must name its source.",
		"非公告的排放係數須註明來源。"),
	After: afterSourceUnits,
	Run:   eachGas(checkFactorSource),
}

func checkFactorSource(p *audit.Pass, s inventory.Source, gas derive.Record) {
	// The other methods do not rest on a factor that the filer chooses.
	if !s.Uses("combustion", "factor") {
		return
	}
	// An announced factor needs no source, and a basis that cannot be read has its own finding.
	basis := gas.Child("factor_basis")
	if !basis.Given() || basis.Is("announced") {
		return
	}
	if source := gas.Child("factor_source"); source.Absent() {
		p.Flag(gas.Node, citeFactor.With(basis.ValueText())).Location = source.Place()
	}
}
