package ghg

import (
	"slices"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	leftBefore = text.Define("left-before-year",
		"It left service on {0}, before {1}, so no leak is counted. Correct the date, or remove the row.",
		"停用日期 {0} 早於 {1} 年，因此未計入使用期間的逸散。請更正日期，或刪除這筆資料。")
	enteredAfter = text.Define("entered-after-year",
		"It enters service on {0}, after {1}, so no leak is counted. Correct the date, or remove the row.",
		"啟用日期 {0} 晚於 {1} 年，因此未計入使用期間的逸散。請更正日期，或刪除這筆資料。")
	notHousehold = text.Define("not-household",
		"It is filed as “{0}”, the kind that leaks least, but its name is that of larger equipment. Check the kind.",
		"設備類型填為逸散率最低的「{0}」，名稱卻像是較大型的設備。請確認類型。")
	tooLargeForHousehold = text.Define("too-large-for-household",
		"It is filed as “{0}”, the kind that leaks least, but holds {1} kg, as much as hundreds of refrigerators. Check the kind.",
		"設備類型填為逸散率最低的「{0}」，填充量卻有 {1} 公斤，相當於數百台冰箱。請確認類型。")
)

var outOfService = &audit.Rule{
	ID: "consistency/out-of-service", Severity: audit.Warning, Clause: guide,
	Title: text.Both("Equipment not in service that year", "設備於盤查年度未使用"),
	Doc:   text.Both("Equipment left service before the year, or enters it after the year.", "設備在盤查年度之前已停用，或在該年度之後才啟用。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if !s.Uses("refrigerant-leak") || p.Year() == 0 || !s.Active() {
			return
		}
		from, to := s.Num("in_service_from"), s.Num("in_service_to")
		first, last := daysOf(p.Year())
		switch {
		case from.IsStated && !from.Known():
			// The dates are in the wrong order.
		case to.Known() && first.Above(to.True):
			p.Flag(to.Node, leftBefore.With(to.Node.ValueText(), text.Year(p.Year())))
		case from.Known() && from.True.Above(last):
			p.Flag(from.Node, enteredAfter.With(from.Node.ValueText(), text.Year(p.Year())))
		}
	}),
}

// daysOf gives the first and the last day of a year, as formulas count days.
func daysOf(year int) (first, last exact.Number) {
	serial := func(month time.Month, day int) exact.Number {
		return exact.Int(scalar.Serial(time.Date(year, month, day, 0, 0, 0, 0, time.UTC)))
	}
	return serial(time.January, 1), serial(time.December, 31)
}

var (
	largerEquipment = []string{"冰水", "冷氣", "空調", "冷凍庫", "冷藏庫", "冷凍車", "chiller", "air con", "air-con", "cold stor"}
	// A household refrigerator holds half a kilogram at most, and one row may stand for many.
	mostHouseholdKg = exact.Int(200)
)

var equipmentKind = &audit.Rule{
	ID: "plausibility/equipment", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Doubtful type of equipment", "設備類別有疑義"),
	Doc: text.Both(
		"Equipment is filed as domestic, but is named as a chiller, an air conditioner or a cold store, or holds over 200 kg.",
		"設備填為家用冷凍冷藏，名稱卻是冰水機、空調或冷凍庫，或填充量超過 200 公斤。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		kind := s.Child("equipment")
		if !s.Uses("refrigerant-leak") || !kind.Is("domestic") {
			return
		}
		name := strings.ToLower(s.Child("name").Value())
		charge, isMass := amountIn(s, reference.Mass)
		switch {
		case slices.ContainsFunc(largerEquipment, func(word string) bool { return strings.Contains(name, word) }):
			p.Flag(kind, notHousehold.With(kind.ValueText()))
		case isMass && charge.Above(mostHouseholdKg):
			p.Flag(kind, tooLargeForHousehold.With(kind.ValueText(), charge.Trim()))
		}
	}),
}
