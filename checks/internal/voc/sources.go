package voc

import (
	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the rules on where contents and efficiencies come from, and how old they are.

// sourceYears is how old a content or a fixed bed's efficiency may be: 一(五)2, 二(三)5.
const sourceYears = 5

var sourceAge = &audit.Rule{
	ID:       "data-age/content",
	Title:    text.Both("Content not dated within five years", "含量資料日期不符規定"),
	Severity: audit.Error,
	Clause:   text.InFull("一(五)2, 三(五)2"),
	Doc: text.Both(
		"A content must cite a source that is dated, no later than the filing deadline and at most five years before it.",
		"含量須註明資料來源日期，且不得晚於申報期限，也不得早於申報期限前五年。"),
	Stage: audit.OnInputs,
	Run:   checkSourceDates,
}

func checkSourceDates(p *audit.Pass) {
	allowed := windowOf(p, sourceYears)
	for b := range balance.Each(p.Record) {
		clause := b.Definition("(五)2")
		for _, f := range contentForms {
			for row := range b.EachRow(f.key) {
				requireDateIn(p, allowed, row.Child("source_date"), clause)
			}
		}
	}
}

var efficiencyAge = &audit.Rule{
	ID:       "data-age/bed-efficiency",
	Title:    text.Both("Bed efficiency not dated within five years", "固定床效率非五年內檢測"),
	Severity: audit.Error,
	Clause:   text.InFull("二(三)5, 四(三)5"),
	Doc: text.Both(
		"A fixed bed's measured efficiency must be dated within the five years before the filing deadline, unless a curve is supplied.",
		"固定床的實測處理效率須為申報期限前五年內的檢測，除非提具效率變化曲線。"),
	Stage: audit.OnInputs,
	Run:   eachRow(stacks, checkEfficiencyDate),
}

func checkEfficiencyDate(p *audit.Pass, b balance.Balance, row derive.Record) {
	date := row.Child("efficiency_date")
	needsDate := usesBedAverage(row) && row.Child("efficiency_curve").No()
	if date.Given() || needsDate {
		requireDateIn(p, windowOf(p, sourceYears), date, b.Clause("(三)5"))
	}
}

var undated = text.Define("undated",
	"{0} is missing, so the data's age cannot be shown. Fill it in.",
	"{0}未填，無法證明資料在有效期限內，請補填。")

// requireDateIn reports a date that is missing, or outside a window.
func requireDateIn(p *audit.Pass, allowed window, date *document.Node, clause string) {
	switch fit := allowed.fitOf(date); {
	case date.Absent():
		p.Flag(date, undated.With(date.Title())).Citing(clause)
	case fit == noDeadline:
		p.Skip(date, periodUnknown.With())
	case fit == dateTooLate:
		p.Flag(date, allowed.tooLateMessage(date)).Citing(clause)
	case fit == dateTooOld:
		p.Flag(date, allowed.tooOldMessage(date)).Citing(clause)
	}
}

var dataSource = &audit.Rule{
	ID:       "method/data-source",
	Title:    text.Both("Content's source not named", "含量未註明資料來源"),
	Severity: audit.Warning,
	Clause:   text.InFull("一(五)2, 三(五)2"),
	Doc: text.Both(
		"Each content must name its source.",
		"每筆含量都須註明資料來源。"),
	Stage: audit.OnInputs,
	Run:   eachBalance(checkSourcesNamed),
}

var nameSource = text.Define("name-source",
	"The data source is empty. Name where the content and the quantity come from.",
	"資料來源未填，請註明含量與數量的出處。")

func checkSourcesNamed(p *audit.Pass, b balance.Balance) {
	for _, f := range contentForms {
		for row := range b.EachRow(f.key) {
			if source := row.Child("source"); source.Absent() {
				p.Flag(source, nameSource.With()).Citing(b.Definition("(五)2"))
			}
		}
	}
}

var belowRange = &audit.Rule{
	ID:       "method/content-range",
	Title:    text.Both("Content below the top of its range", "含量未取範圍上限"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A content is given as a range, and the arithmetic uses less than its upper bound.",
		"含量以範圍表示，計算時所用的數值低於其上限。"),
	Stage: audit.OnInputs,
	Run:   reportContentsBelowRange,
}

// reportContentsBelowRange reports what the reader noted when it met a content such as "30~40%".
func reportContentsBelowRange(p *audit.Pass) { common.ReportProblems(p, document.BelowRange) }
