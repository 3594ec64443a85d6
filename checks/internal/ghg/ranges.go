package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	outOfRange    = text.Define("out-of-range", "{0} for {1} is announced as {2}. Use {3}.", "{1}的{0}公告範圍為 {2}，請改用 {3}。")
	offMiddle     = text.Define("off-middle", "{0} is within the announced range, {1}, but the guide takes its middle, {2}.", "{0}在公告範圍 {1} 內，但指引採用中間值 {2}。")
	systemUnknown = text.Define("system-unknown", "The MCF tables have no system of this name; the manual lists their names.", "甲烷修正係數表中沒有這個處理系統；可用名稱見使用手冊。")
)

var leakRate = &audit.Rule{
	ID: "reference/leak-rate", Severity: audit.Error, Clause: announced("附表三、三"),
	Title: text.Both("Leak rate outside the announced range", "冷媒排放係數超出公告範圍"),
	Doc:   text.Both("A refrigerant's leak rate is outside the announced range for its equipment.", "冷媒排放係數超出該類設備的公告範圍。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		equipment := s.Child("equipment")
		rates, listed := reference.LeakRates()[equipment.Value()]
		if !listed || !s.Uses("refrigerant-leak") {
			return
		}
		check := func(rate *derive.Value, allowed reference.Range) {
			switch {
			case !rate.Known() || rate.Is(allowed.Middle()):
			case allowed.Holds(rate.True):
				p.Flag(rate.Node, offMiddle.With(rate.Node.Title(), allowed, allowed.Middle())).Under(leakRateOffMiddle)
			default:
				p.Correct(rate, allowed.Middle(), outOfRange.With(rate.Node.Title(), equipment.ValueText(), allowed, allowed.Middle()))
			}
		}
		check(s.Num("operating_pct"), rates.Operating)
		if s.Child("refilled").Yes() {
			check(s.Num("initial_pct"), rates.Initial)
		}
	}),
}

var leakRateOffMiddle = &audit.Rule{
	ID: "reference/leak-rate-off-middle", Severity: audit.Info, Clause: announced("附表三、三"),
	Title: text.Both("Leak rate not the middle of its range", "冷媒排放係數非中間值"),
	Doc:   text.Both("A leak rate is within its range, but is not the middle of it, which the guide uses.", "冷媒排放係數在範圍內，但不是指引採用的中間值。"),
}

var methaneCorrection = &audit.Rule{
	ID: "reference/mcf", Severity: audit.Error, Clause: announced("附表三、一, 二"),
	Title: text.Both("MCF outside the announced range", "甲烷修正係數超出公告範圍"),
	Doc:   text.Both("A methane correction factor is outside the announced range for its treatment system.", "甲烷修正係數超出該處理系統的公告範圍。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Uses("wastewater") || !s.Num("mcf").Known() {
			return
		}
		mcf, system := s.Num("mcf"), systemOf(s)
		switch {
		case system != nil && !system.Holds(mcf.True):
			p.Correct(mcf, system.MCF, outOfRange.With(mcf.Node.Title(), system.Name, system.Range, system.MCF))
		case system == nil && !anyMCF.Holds(mcf.True):
			p.Reject(mcf, aboveOne.With())
		case system == nil:
			p.Skip(mcf.Node, systemUnknown.With())
		}
	}),
}

var (
	anyMCF   = reference.Range{To: one}
	aboveOne = text.Define("mcf-above-one", "An MCF is a fraction from 0 to 1. Take it from the announced table.", "甲烷修正係數是 0 到 1 之間的比例，請查公告表填寫。")
)

// systemOf is the announced system that treats a source's wastewater, or nil.
func systemOf(s inventory.Source) *reference.System {
	system := reference.FindSystem(s.Child("system").Value())
	if system == nil && s.Septic() {
		return reference.FindSystem("septic")
	}
	return system
}
