package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	notHundred = text.Define("composition-sum",
		"The composition adds up to {0}%, not 100%. Check the shares.",
		"冷媒組成合計為 {0}%，不是 100%，請確認比例。")
	batchesSum = text.Define("batches-sum",
		"The batches add up to {0}, but the activity is {1}. Look for a missing batch.",
		"各批次合計 {0}，活動數據卻是 {1}，請確認是否漏列批次。")
)

var compositionTotal = &audit.Rule{
	ID:       "consistency/composition",
	Severity: audit.Error,
	Clause:   guide,
	Title:    text.Both("Composition is not 100%", "冷媒組成合計不是 100%"),
	Doc: text.Both(
		"The components of a blend do not add up to 100%.",
		"混合冷媒的組成合計不是 100%。"),
	Run: eachSource(checkCompositionTotal),
}

func checkCompositionTotal(p *audit.Pass, s inventory.Source) {
	components := s.List("composition")
	sum, isKnown := sumOf(components, "pct")
	if !isKnown || sum.total.Within(sum.margin, hundredPct) {
		return
	}

	// One rejected share is enough to leave the blend's GWP unknown.
	first := components[0].Num("pct")
	p.Flag(s.Node, notHundred.With(sum.total)).Location = first.Node.Place()
	first.Reject()
}

// activityPlaces are the places that the guide sets for an activity.
const activityPlaces = 4

var batchTotal = &audit.Rule{
	ID:       "consistency/batches",
	Severity: audit.Warning,
	Clause:   guide,
	Title:    text.Both("Batches do not add up", "批次合計與活動數據不符"),
	Doc: text.Both(
		"A fuel's batches do not add up to its activity.",
		"燃料各批次的用量合計與活動數據不符。"),
	After: afterSourceUnits,
	Run:   eachSource(checkBatchTotal),
}

func checkBatchTotal(p *audit.Pass, s inventory.Source) {
	activity := s.Num("activity")
	sum, isKnown := sumOf(s.List("batches"), "quantity")
	if !isKnown || !activity.Known() {
		return
	}
	if !sum.total.Round(activityPlaces).Within(sum.margin, activity.True) {
		p.Flag(s.Node, batchesSum.With(sum.total, activity.Stated)).Location = activity.Node.Place()
	}
}

// roundedSum is a sum of terms that may have been rounded.
type roundedSum struct {
	total exact.Number
	// margin is half a unit of each term's last decimal place, added up. A whole number is taken as exact.
	margin exact.Number
}

var half = exact.Must("0.5")

// sumOf adds up a field of the rows. It is false if there are none, or if one is unknown.
func sumOf(rows []derive.Record, key string) (roundedSum, bool) {
	var sum roundedSum
	isKnown := len(rows) > 0
	for _, row := range rows {
		term := row.Num(key)
		if !term.Known() {
			isKnown = false
		}
		sum.total = sum.total.Add(term.True)
		if places := term.Stated.Trim().Places(); places > 0 {
			sum.margin = sum.margin.Add(exact.Unit(places).Mul(half))
		}
	}
	return sum, isKnown
}
