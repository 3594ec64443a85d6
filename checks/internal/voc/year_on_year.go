package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

var yearOnYear = &audit.Rule{
	ID:       "screening/year-on-year",
	Severity: audit.Info,
	Clause:   text.InFull("公私場所固定污染源空氣污染物排放量申報管理辦法 §8"),
	Stage:    audit.OnBatch,
	Title:    text.Both("Large change from the year before", "較前一年同季大幅增減"),
	Doc: text.Both(
		"An emission differs by 20% or more from that of the same quarter of the year before.",
		"排放量與前一年同季相差 20% 以上。"),
	Compare: checkYearOnYear,
}

var (
	changedSinceLastYear = text.Define("changed",
		"{0} is {1}% against {2} {3} in the same quarter of the year before ({4}). Ask for the reason.",
		"{0}較前一年同季的 {2} {3} 增減 {1}%（{4}），請詢問原因。",
	).InNotice(
		"{0} is {1}% against {2} {3} in the same quarter of the year before ({4}). Please give the reason.",
		"{0}較前一年同季的 {2} {3} 增減 {1}%（{4}），請說明原因。")
	roseFromZero = text.Define("rose-from-zero",
		"{0} was zero in the same quarter of the year before ({1}). Ask for the reason.",
		"{0}在前一年同季為 0（{1}），請詢問原因。",
	).InNotice(
		"{0} was zero in the same quarter of the year before ({1}). Please give the reason.",
		"{0}在前一年同季為 0（{1}），請說明原因。")
)

var notableChangePct = exact.Int(20)

// checkYearOnYear compares the emissions as they were filed, since those are what the clause speaks of.
func checkYearOnYear(c *audit.Comparison) {
	hasYearBefore := c.Previous != nil && c.Previous.Year == c.Report.Year-1
	if !hasYearBefore || c.Report.Quarter <= 0 {
		return
	}
	now := statedTotal(c.Report)
	then := statedTotal(c.Previous)
	if now == nil || then == nil || now.Stated.Equal(*then.Stated) {
		return
	}

	change := now.Stated.Sub(*then.Stated)
	message := roseFromZero.With(now.Label, c.Previous.Mention())
	if pct, isDivisible := change.PercentOf(*then.Stated); isDivisible {
		if notableChangePct.Above(pct.Abs()) {
			return
		}
		signedPct := text.Number(audit.Signed(pct.Round(1)))
		unit := text.InFull(now.Unit)
		message = changedSinceLastYear.With(now.Label, signedPct, *then.Stated, unit, c.Previous.Mention())
	}

	f := c.Flag(now.Path, now.Location, message)
	f.Stated = now.Stated.String()
	f.Change = &change
}

// statedTotal is the first total of a report, or nil if it states none.
func statedTotal(r *audit.Report) *audit.Figure {
	at := slices.IndexFunc(r.Figures, func(f *audit.Figure) bool { return f.Total })
	if at < 0 || r.Figures[at].Stated == nil {
		return nil
	}
	return r.Figures[at]
}
