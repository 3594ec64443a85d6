package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the rules on the dates of wastewater samples (M4) and of waste shipments (M5).

var outsideQuarter = text.Define("outside-quarter",
	"{0} is outside the quarter, {1} to {2}. Check which quarter the row belongs to.",
	"{0}不在本季（{1} 至 {2}）內，請確認這筆資料屬於哪一季。")

func outsideQuarterMessage(period quarter, date *document.Node) text.Text {
	return outsideQuarter.With(date.Title(), day(period.start), day(period.lastDay()))
}

var shipmentDate = &audit.Rule{
	ID:       "data-age/shipment",
	Title:    text.Both("Waste shipped outside the quarter", "廢棄物清運日期不在當季"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(五), 四(五)"),
	Doc: text.Both(
		"Waste was shipped outside the quarter that deducts it.",
		"廢棄物的清運日期不在申報的季別內。"),
	Stage: audit.OnInputs,
	Run:   eachRow(waste, checkShipmentDate),
}

func checkShipmentDate(p *audit.Pass, b balance.Balance, row derive.Record) {
	period := quarterOf(p)
	shipped := row.Child("shipment_date")
	if period.excludes(shipped) {
		p.Flag(shipped, outsideQuarterMessage(period, shipped)).Citing(b.Clause("(五)"))
	}
}

var sampleDate = &audit.Rule{
	ID:       "data-age/sample",
	Title:    text.Both("Wastewater sampled outside the quarter", "廢水採樣日期不在當季"),
	Severity: audit.Info,
	Clause:   text.InFull("二(四), 四(四)"),
	Doc: text.Both(
		"Wastewater was sampled outside the quarter.",
		"廢水的採樣日期不在申報的季別內。"),
	Stage: audit.OnInputs,
	Run:   eachRow(wastewater, checkSampleDate),
}

func checkSampleDate(p *audit.Pass, b balance.Balance, row derive.Record) {
	period := quarterOf(p)
	sampled := row.Child("sample_date")
	if !period.excludes(sampled) {
		return
	}

	// A sample that is too old as well is left to oldSample.
	if !isOldSample(windowOf(p, sourceYears), row) {
		p.Flag(sampled, outsideQuarterMessage(period, sampled)).Citing(b.Clause("(四)"))
	}
}

var oldSample = &audit.Rule{
	ID:       "data-age/old-sample",
	Title:    text.Both("Wastewater sample over five years old", "廢水採樣已逾五年"),
	Severity: audit.Warning,
	Clause:   text.InFull("一(五)2, 三(五)2"),
	Doc: text.Both(
		"Wastewater was sampled over five years before the filing deadline, whatever the date of its source.",
		"廢水的採樣日期早於申報期限前五年，即使資料來源日期較新。"),
	Stage: audit.OnInputs,
	Run:   eachRow(wastewater, checkSampleAge),
}

func checkSampleAge(p *audit.Pass, b balance.Balance, row derive.Record) {
	sampled := row.Child("sample_date")
	if !quarterOf(p).excludes(sampled) {
		return
	}

	allowed := windowOf(p, sourceYears)
	switch {
	case allowed.fitOf(sampled) == noDeadline:
		p.Skip(sampled, periodUnknown.With())
	case isOldSample(allowed, row):
		p.Flag(sampled, allowed.tooOldMessage(sampled)).Citing(b.Definition("(五)2"))
	}
}

// isOldSample reports whether a row's sample is too old, though its source is not.
// Where the source is too old as well, sourceAge has the error.
func isOldSample(allowed window, row derive.Record) bool {
	sample := allowed.fitOf(row.Child("sample_date"))
	source := allowed.fitOf(row.Child("source_date"))
	return sample == dateTooOld && source != dateTooOld
}
