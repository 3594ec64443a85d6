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
	mcfAboveOne = text.Define("mcf-above-one",
		"An MCF is a fraction from 0 to 1. Take it from the announced table.",
		"甲烷修正係數是 0 到 1 之間的比例，請查公告表填寫。")
	systemUnknown = text.Define("system-unknown",
		"The MCF tables have no system of this name; the manual lists their names.",
		"甲烷修正係數表中沒有這個處理系統；可用名稱見使用手冊。")
	septicHigh = text.Define("septic-high",
		"This is {0} kg of methane for each person-day; the ministry's other figure is 0.012. Check for kg written as tonnes.",
		"相當於每人每天 {0} 公斤甲烷，而環境部的另一項係數為 0.012。請確認是否把公斤誤當成公噸。")
)

// anyMCF is the range of every methane correction factor, which is a fraction.
var anyMCF = reference.Range{From: zero, To: one}

var methaneCorrection = &audit.Rule{
	ID:       "reference/mcf",
	Severity: audit.Error,
	Clause:   announced("附表三、一, 二"),
	Title:    text.Both("MCF outside the announced range", "甲烷修正係數超出公告範圍"),
	Doc: text.Both(
		"A methane correction factor is outside the announced range for its treatment system.",
		"甲烷修正係數超出該處理系統的公告範圍。"),
	Run: eachSource(checkMethaneCorrection),
}

func checkMethaneCorrection(p *audit.Pass, s inventory.Source) {
	if !s.Uses("wastewater") {
		return
	}
	mcf := s.Num("mcf")
	if !mcf.Known() {
		return
	}

	if system := treatmentSystem(s); system != nil {
		if !system.Holds(mcf.True) {
			p.Correct(mcf, system.MCF, outOfRange.With(mcf.Node.Title(), system.Name, system.Range, system.MCF))
		}
		return
	}
	if !anyMCF.Holds(mcf.True) {
		p.Reject(mcf, mcfAboveOne.With())
		return
	}
	p.Skip(mcf.Node, systemUnknown.With())
}

// treatmentSystem is the announced system that treats a source's wastewater, or nil.
func treatmentSystem(s inventory.Source) *reference.System {
	system := reference.FindSystem(s.Child("system").Value())
	if system == nil && s.Septic() {
		return reference.FindSystem("septic")
	}
	return system
}

// mostSepticMethane is in kg for each person-day.
var mostSepticMethane = exact.Must("0.1")

var septicMethane = &audit.Rule{
	ID:       "reference/septic-methane",
	Severity: audit.Warning,
	Clause:   announced("附表三、一"),
	Title:    text.Both("Septic tank's factor too high", "化糞池係數偏高"),
	Doc: text.Both(
		"A septic tank's factor is above 0.1 kg of methane for each person-day.",
		"化糞池的係數超過每人每天 0.1 公斤甲烷。"),
	After: afterSourceUnits,
	Run:   eachGas(checkSepticMethane),
}

func checkSepticMethane(p *audit.Pass, s inventory.Source, gas derive.Record) {
	hasMethaneFactor := gas.Child("factor").Given() && gas.Child("gas").Is("CH4")
	if !hasMethaneFactor || !s.Septic() {
		return
	}
	daily, isPerPerson := factorIn(gas, "kg/person-day")
	if isPerPerson && daily.Above(mostSepticMethane) {
		p.Flag(gas.Child("factor"), septicHigh.With(daily.Significant(4)))
	}
}
