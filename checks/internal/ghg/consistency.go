package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	one = exact.Int(1)

	unitsUnlike   = text.Define("units-unlike", "The activity is in {0}, which cannot be converted for {1}. Correct one of the units.", "活動數據的單位是 {0}，無法換算成 {1}，請更正其中一個單位。")
	datesReversed = text.Define("dates-reversed", "It enters service on {0}, after it leaves on {1}. Check the dates.", "啟用日期 {0} 晚於停用日期 {1}，請確認日期。")
	notWhole      = text.Define("composition-sum", "The composition adds up to {0}%, not 100%. Check the shares.", "冷媒組成合計為 {0}%，不是 100%，請確認比例。")
	batchesSum    = text.Define("batches-sum", "The batches add up to {0}, but the activity is {1}. Look for a missing batch.", "各批次合計 {0}，活動數據卻是 {1}，請確認是否漏列批次。")
	twoDevices    = text.Define("two-devices", "This id has equipment code {0} here and {1} in an earlier row. Give each device its own id.", "同一編號的設備代碼在這裡填 {0}，前面卻填 {1}；不同設備請使用不同編號。")
)

var units = &audit.Rule{
	ID: "consistency/source-units", Severity: audit.Error, Clause: guide,
	Title: text.Both("Units cannot be converted", "單位無法換算"),
	Doc:   text.Both("A source's activity is in a unit that cannot be converted to that of its heating value, its factor or its method.", "活動數據的單位無法換算成熱值、係數或計算方法所需的單位。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		activity := s.Child("activity_unit")
		check := func(at *document.Node, needed string) {
			from, to := reference.Units[activity.Value()].Dimension, reference.Units[reference.Per(needed)].Dimension
			if from != 0 && to != 0 && !reference.Convertible(from, to) && s.Num("activity").Known() {
				p.Flag(at, unitsUnlike.With(activity.ValueText(), text.Of(needed)))
				s.Num("activity").Reject()
			}
		}
		switch {
		case s.Uses("combustion"):
			check(activity, s.Child("heating_value_unit").Value())
		case s.Silent() && s.Power():
			check(activity, "kWh")
		case s.Uses("factor") && !s.Silent():
			for _, gas := range s.Gases {
				check(gas.Child("factor_unit"), gas.Child("factor_unit").Value())
			}
		case !s.Uses("factor", "other", "direct-monitoring", ""):
			check(activity, "kg")
			for _, gas := range s.Gases {
				check(gas.Child("factor_unit"), gas.Child("factor_unit").Value())
			}
		}
	}),
}

var serviceDates = &audit.Rule{
	ID: "consistency/service-dates", Severity: audit.Error, Clause: guide,
	Title: text.Both("Service ends before it starts", "停用日期早於啟用日期"),
	Doc:   text.Both("Equipment leaves service before it enters it.", "設備的停用日期早於啟用日期。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		if from, to := s.Num("in_service_from"), s.Num("in_service_to"); from.Exceeds(to) {
			p.Flag(s.Node, datesReversed.With(from.Node.ValueText(), to.Node.ValueText())).Location = from.Node.Place()
			from.Reject()
		}
	}),
}

// sumOf adds up a field of the rows, with the margin that their last digits allow. It is false if any is unknown.
func sumOf(rows []derive.Record, key string) (total, margin exact.Number, known bool) {
	known = len(rows) > 0
	for _, row := range rows {
		term := row.Num(key)
		total, known = total.Add(term.True), known && term.Known()
		if places := term.Stated.Trim().Places(); places > 0 {
			margin = margin.Add(exact.Unit(places).Mul(exact.Must("0.5")))
		}
	}
	return total, margin, known
}

var composition = &audit.Rule{
	ID: "consistency/composition", Severity: audit.Error, Clause: guide,
	Title: text.Both("Composition is not 100%", "冷媒組成合計不是 100%"),
	Doc:   text.Both("The components of a blend do not add up to 100%.", "混合冷媒的組成合計不是 100%。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		parts := s.List("composition")
		if total, margin, known := sumOf(parts, "pct"); known && !total.Within(margin, exact.Int(100)) {
			p.Flag(s.Node, notWhole.With(total)).Location = parts[0].Child("pct").Place()
			parts[0].Num("pct").Reject()
		}
	}),
}

var batches = &audit.Rule{
	ID: "consistency/batches", Severity: audit.Warning, Clause: guide,
	Title: text.Both("Batches do not add up", "批次合計與活動數據不符"),
	Doc:   text.Both("A fuel's batches do not add up to its activity.", "燃料各批次的用量合計與活動數據不符。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		activity := s.Num("activity")
		if total, margin, known := sumOf(s.List("batches"), "quantity"); known && activity.Known() && !total.Round(4).Within(margin, activity.True) {
			p.Flag(s.Node, batchesSum.With(total, activity.Stated)).Location = activity.Node.Place()
		}
	}),
}

var equipmentCodes = &audit.Rule{
	ID: "consistency/equipment-code", Severity: audit.Warning, Clause: guide,
	Title: text.Both("One source with two equipment codes", "同一設備有兩個設備代碼"),
	Doc:   text.Both("One source id has two equipment codes.", "同一設備編號有兩個設備代碼。"),
	Run: func(p *audit.Pass) {
		// Each site may number its own devices.
		type device struct{ site, id string }
		codes := map[device]*document.Node{}
		for _, s := range allSources.Of(p) {
			id := device{s.Site(), s.Child("id").Value()}
			code := s.Child("equipment_code")
			switch first := codes[id]; {
			case id.id == "" || !code.Given():
			case first == nil:
				codes[id] = code
			case text.Fold(first.Text) != text.Fold(code.Text):
				p.Flag(s.Node, twoDevices.With(code.ValueText(), first.ValueText())).Location = code.Place()
				codes[id] = code
			}
		}
	},
}
