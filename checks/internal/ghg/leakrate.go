package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	outOfRange = text.Define("out-of-range",
		"{0} for {1} is announced as {2}. Use {3}.",
		"{1}的{0}公告範圍為 {2}，請改用 {3}。")
	offMiddle = text.Define("off-middle",
		"{0} is within the announced range, {1}, but the guide takes its middle, {2}.",
		"{0}在公告範圍 {1} 內，但指引採用中間值 {2}。")
)

var leakRate = &audit.Rule{
	ID:       "reference/leak-rate",
	Severity: audit.Error,
	Clause:   announced("附表三、三"),
	Title:    text.Both("Leak rate outside the announced range", "冷媒排放係數超出公告範圍"),
	Doc: text.Both(
		"A refrigerant's leak rate is outside the announced range for its equipment.",
		"冷媒排放係數超出該類設備的公告範圍。"),
	Run: eachLeakRate(checkLeakRateInRange),
}

func checkLeakRateInRange(p *audit.Pass, s inventory.Source, rate *derive.Value, allowed reference.Range) {
	if !rate.Known() || allowed.Holds(rate.True) {
		return
	}
	middle := allowed.Middle()
	equipment := s.Child("equipment").ValueText()
	p.Correct(rate, middle, outOfRange.With(rate.Node.Title(), equipment, allowed, middle))
}

var leakRateOffMiddle = &audit.Rule{
	ID:       "reference/leak-rate-off-middle",
	Severity: audit.Info,
	Clause:   announced("附表三、三"),
	Title:    text.Both("Leak rate not the middle of its range", "冷媒排放係數非中間值"),
	Doc: text.Both(
		"A leak rate is within its range, but is not the middle of it, which the guide uses.",
		"冷媒排放係數在範圍內，但不是指引採用的中間值。"),
	Run: eachLeakRate(checkLeakRateIsMiddle),
}

func checkLeakRateIsMiddle(p *audit.Pass, _ inventory.Source, rate *derive.Value, allowed reference.Range) {
	if !rate.Known() || !allowed.Holds(rate.True) {
		return
	}
	if middle := allowed.Middle(); !rate.Is(middle) {
		p.Flag(rate.Node, offMiddle.With(rate.Node.Title(), allowed, middle))
	}
}

// eachLeakRate makes a rule's Run from a check of one rate against the range that is announced for its equipment.
// The initial rate counts only in a year with a refill.
func eachLeakRate(check func(*audit.Pass, inventory.Source, *derive.Value, reference.Range)) func(*audit.Pass) {
	return eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Uses("refrigerant-leak") {
			return
		}
		ranges, isListed := reference.LeakRates()[s.Child("equipment").Value()]
		if !isListed {
			return
		}
		check(p, s, s.Num("operating_pct"), ranges.Operating)
		if s.Child("refilled").Yes() {
			check(p, s, s.Num("initial_pct"), ranges.Initial)
		}
	})
}
