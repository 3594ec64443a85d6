package voc

import (
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

var sourceAge = &audit.Rule{
	ID: "data-age/content", Severity: audit.Error, Clause: text.InFull("一(五)2, 三(五)2"),
	Title: text.Both("Content not dated within five years", "含量資料日期不符規定"),
	Doc: text.Both(
		"A content must cite a source that is dated, no later than the filing deadline and at most five years before it.",
		"含量須註明資料來源日期，且不得晚於申報期限，也不得早於申報期限前五年。"),
	Run: eachBalance(checkSourceDates),
}

func checkSourceDates(p *audit.Pass, b balance.Balance) {
	isSurelyGood := recentEnough(p)
	for _, form := range contentForms {
		for row := range b.EachRow(form.key) {
			if date := row.Child("source_date"); !isSurelyGood(date) {
				checkDated(p, date, b.Definition("(五)2"))
			}
		}
	}
}

// recentEnough makes a quick test for a source's date. It compares the texts, which sort as the dates do.
func recentEnough(p *audit.Pass) func(*document.Node) bool {
	due, known := deadline(p)
	latest := due.Format(time.DateOnly)
	oldest := due.AddDate(-mostYearsOfSource, 0, 0).Format(time.DateOnly)
	return func(date *document.Node) bool { return known && oldest <= date.Value() && date.Value() <= latest }
}

var efficiencyAge = &audit.Rule{
	ID: "data-age/bed-efficiency", Severity: audit.Error, Clause: text.InFull("二(三)5, 四(三)5"),
	Title: text.Both("Bed efficiency not dated within five years", "固定床效率非五年內檢測"),
	Doc: text.Both(
		"A fixed bed's measured efficiency must be dated within the five years before the filing deadline, unless a curve is supplied.",
		"固定床的實測處理效率須為申報期限前五年內的檢測，除非提具效率變化曲線。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		date := row.Child("efficiency_date")
		needsDate := row.Child("inlet_basis").Is("bed-average") && row.Child("efficiency_curve").No()
		if date.Given() || needsDate {
			checkDated(p, date, b.Clause("(三)5"))
		}
	}),
}

var stackTestAge = &audit.Rule{
	ID: "data-age/stack-test", Severity: audit.Error, Clause: text.InFull("一(五)1, 三(五)1"),
	Title: text.Both("Stack test's date not allowed", "管道檢測日期不符規定"),
	Doc: text.Both(
		"A source under periodic testing must cite its latest test; any other, a test from the year before the filing deadline.",
		"應定期檢測者須引用最近一次檢測；其他須引用申報期限前一年內的檢測。"),
	Run: eachRow("stacks", checkStackTest),
}

var stackTestAgeUnsure = &audit.Rule{
	ID: "data-age/stack-test-unsure", Severity: audit.Warning, Clause: text.InFull("一(五)1, 三(五)1"),
	Title: text.Both("Stack test over a year old", "管道檢測已逾一年"),
	Doc:   text.Both("A stack test is over a year old, and the report does not say whether the source is under periodic testing.", "管道檢測已逾一年，且未註明是否屬應定期檢測者。"),
}

var periodicTestAge = &audit.Rule{
	ID: "plausibility/periodic-test", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Periodic test over five years old", "定期檢測已逾五年"),
	Doc:   text.Both("A test that is cited as the latest periodic one is over five years old.", "申報為最近一次定期檢測的結果，距申報期限已逾五年。"),
}

var testAfterLatest = &audit.Rule{
	ID: "data-age/not-periodic", Severity: audit.Warning, Clause: text.InFull("一(五)1, 三(五)1"),
	Title: text.Both("Test is not the periodic one", "引用的檢測非定期檢測"),
	Doc: text.Both(
		"A source under periodic testing cites a test that is later than its latest periodic one.",
		"應定期檢測者引用的檢測，日期晚於所填的最近一次定期檢測。"),
}

var oldSample = &audit.Rule{
	ID: "data-age/old-sample", Severity: audit.Warning, Clause: text.InFull("一(五)2, 三(五)2"),
	Title: text.Both("Wastewater sample over five years old", "廢水採樣已逾五年"),
	Doc: text.Both(
		"Wastewater was sampled over five years before the filing deadline, whatever the date of its source.",
		"廢水的採樣日期早於申報期限前五年，即使資料來源日期較新。"),
}

var testedTogether = &audit.Rule{
	ID: "data-age/tested-together", Severity: audit.Error, Clause: text.InFull("二(三), 四(三)"),
	Title: text.Both("Inlet and outlet not tested together", "前後端未同時檢測"),
	Doc:   text.Both("Inlet and outlet must be tested at the same time.", "防制設備前後端須同時檢測。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		inlet := row.Child("inlet_test_date")
		outlet := row.Child("test_date")
		if inlet.Given() && outlet.Given() && inlet.Text != outlet.Text {
			p.Flag(inlet, testedApart.With(outlet.ValueText())).Citing(b.Clause("(三)"))
		}
	}),
}

var shipmentDate = &audit.Rule{
	ID: "data-age/shipment", Severity: audit.Warning, Clause: text.InFull("二(五), 四(五)"),
	Title: text.Both("Waste shipped outside the quarter", "廢棄物清運日期不在當季"),
	Doc:   text.Both("Waste was shipped outside the quarter that deducts it.", "廢棄物的清運日期不在申報的季別內。"),
	Run:   eachRow("waste", checkShipmentDate),
}

var sampleDate = &audit.Rule{
	ID: "data-age/sample", Severity: audit.Info, Clause: text.InFull("二(四), 四(四)"),
	Title: text.Both("Wastewater sampled outside the quarter", "廢水採樣日期不在當季"),
	Doc:   text.Both("Wastewater was sampled outside the quarter.", "廢水的採樣日期不在申報的季別內。"),
	Run:   eachRow("wastewater", checkSampleDate),
}

var (
	undated        = text.Define("undated", "{0} is missing, so the data's age cannot be shown. Fill it in.", "{0}未填，無法證明資料在有效期限內，請補填。")
	tooOld         = text.Define("too-old", "{0} is too old. The deadline is {1}, so the oldest date allowed is {2}. Cite newer data.", "{0}已超過可引用的期限。申報期限為 {1}，只能引用 {2} 以後的資料，請改用較新的資料。")
	afterDeadline  = text.Define("after-deadline", "{0} is after the filing deadline, {1}. Check the date.", "{0}晚於申報期限 {1}，請確認日期。")
	mayBePeriodic  = text.Define("may-be-periodic", "If this is the latest periodic test, say that the source is under periodic testing.", "若這是最近一次定期檢測，請註明屬應定期檢測者。")
	notLatest      = text.Define("not-latest", "The latest periodic test was on {0}. Cite that one.", "最近一次定期檢測為 {0}，請引用該次結果。")
	latestUnknown  = text.Define("latest-unknown", "The date of the latest periodic test is not stated.", "未填最近一次定期檢測日期，無法確認。")
	afterLatest    = text.Define("after-latest", "The latest periodic test was on {0} ({1}), so this one is not periodic. Cite the periodic test, or correct its date.", "最近一次定期檢測為 {0}（{1}），所引用的檢測並非定期檢測。請引用定期檢測的結果，或更正其日期。")
	staleTest      = text.Define("stale-test", "The test is over {0} years old, and a source under periodic testing is tested more often than that. Cite the latest test.", "這次檢測已逾 {0} 年，應定期檢測的污染源不會間隔這麼久，請引用最近一次的檢測。")
	periodUnknown  = text.Define("period-unknown", "Without the period, the age of data cannot be judged.", "缺少申報期間，無法判斷資料是否過期。")
	testedApart    = text.Define("tested-apart", "The outlet was tested on {0}. Cite one test of both ends.", "後端檢測日期為 {0}，請引用前後端同時進行的檢測。")
	outsideQuarter = text.Define("outside-quarter", "{0} is outside the quarter, {1} to {2}. Check which quarter the row belongs to.", "{0}不在本季（{1} 至 {2}）內，請確認這筆資料屬於哪一季。")
)

func day(t time.Time) text.Text { return text.Date(t.Format(time.DateOnly)) }

func quarterStart(p *audit.Pass) (time.Time, bool) {
	quarter := p.Part("period").Child("quarter").Integer()
	return time.Date(p.Year(), time.Month(3*quarter-2), 1, 0, 0, 0, 0, time.UTC), p.Year() > 0 && quarter > 0
}

// deadline is the end of the month after the quarter (空氣污染防制費收費辦法 §3), unless the report gives another
// that the quarter could have.
func deadline(p *audit.Pass) (time.Time, bool) {
	start, known := quarterStart(p)
	stated := p.Child("deadline")
	date, isDate := stated.Date()
	if stated.Absent() || (isDate && known && !couldBeDeadline(date, start)) {
		return usualDeadline(start), known
	}
	return date, isDate
}

// ageFault words what is wrong with a date that may be so many years old, or returns nil.
func ageFault(p *audit.Pass, node *document.Node, years int) (fault text.Text, old bool) {
	date, dated := node.Date()
	due, known := deadline(p)
	oldest := due.AddDate(-years, 0, 0)
	// A deadline of 29 February counts back to the 28th.
	oldest = oldest.AddDate(0, 0, -min(1, due.Day()-oldest.Day()))
	switch {
	case !dated:
	case !known:
		p.Skip(node, periodUnknown.With())
	case date.After(due):
		return afterDeadline.With(node.Title(), day(due)), false
	case date.Before(oldest):
		return tooOld.With(node.Title(), day(due), day(oldest)), true
	}
	return nil, false
}

// A content or an efficiency may be this old: 一(五)2, 二(三)5.
const mostYearsOfSource = 5

func checkDated(p *audit.Pass, node *document.Node, clause string) {
	if node.Absent() {
		p.Flag(node, undated.With(node.Title())).Citing(clause)
	} else if fault, _ := ageFault(p, node, mostYearsOfSource); fault != nil {
		p.Flag(node, fault).Citing(clause)
	}
}

func checkStackTest(p *audit.Pass, b balance.Balance, row derive.Record) {
	test, periodic, latest := row.Child("test_date"), row.Child("periodic_testing"), row.Child("latest_test_date")
	clause := b.Definition("(五)1")
	switch fault, old := ageFault(p, test, 1); {
	case fault != nil && (!old || periodic.No()):
		p.Flag(test, fault).Citing(clause)
	case periodic.Yes() && isStale(p, test) && latest.Value() <= test.Text:
		p.Flag(test, staleTest.With(text.Int(stalePeriodicYears))).Under(periodicTestAge)
	case periodic.Yes() && !latest.Given():
		p.Skip(test, latestUnknown.With())
	case periodic.Yes() && test.Text < latest.Text:
		p.Flag(test, notLatest.With(latest.ValueText())).Citing(clause)
	case periodic.Yes() && test.Given() && test.Text > latest.Text:
		p.Flag(test, afterLatest.With(latest.ValueText(), audit.Where(latest))).Under(testAfterLatest).Citing(clause)
	case fault != nil && periodic.Absent():
		p.Flag(test, text.Sentences(fault, mayBePeriodic.With())).Under(stackTestAgeUnsure).Citing(clause)
	}
}

// No source under periodic testing is taken to go longer without a test. It is emitlint's own judgement.
const stalePeriodicYears = 5

func isStale(p *audit.Pass, test *document.Node) bool {
	_, old := ageFault(p, test, stalePeriodicYears)
	return old
}

// outsideOfQuarter words a date that is not in the report's quarter, or returns nil.
func outsideOfQuarter(p *audit.Pass, node *document.Node) text.Text {
	date, dated := node.Date()
	first, known := quarterStart(p)
	last := first.AddDate(0, 3, -1)
	isOutside := date.Before(first) || date.After(last)
	if !dated || !known || !isOutside {
		return nil
	}
	return outsideQuarter.With(node.Title(), day(first), day(last))
}

func checkShipmentDate(p *audit.Pass, b balance.Balance, row derive.Record) {
	shipped := row.Child("shipment_date")
	if fault := outsideOfQuarter(p, shipped); fault != nil {
		p.Flag(shipped, fault).Citing(b.Clause("(五)"))
	}
}

func checkSampleDate(p *audit.Pass, b balance.Balance, row derive.Record) {
	sampled := row.Child("sample_date")
	outside := outsideOfQuarter(p, sampled)
	if outside == nil {
		return
	}
	fault, old := ageFault(p, sampled, mostYearsOfSource)
	// A source that is as old has its error already.
	if _, isSourceOld := ageFault(p, row.Child("source_date"), mostYearsOfSource); old && !isSourceOld {
		p.Flag(sampled, fault).Under(oldSample).Citing(b.Definition("(五)2"))
		return
	}
	p.Flag(sampled, outside).Citing(b.Clause("(四)"))
}
