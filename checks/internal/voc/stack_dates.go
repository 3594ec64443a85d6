package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the rules on the date of the test that a stack cites.
//
// By 一(五)1, a source under periodic testing cites its latest periodic test, and any other source a test from the
// year before the deadline. A date can fail that in four ways of different weight, so each has its own rule.
// judgeTestDate tells which of them applies.

var stackTestAge = &audit.Rule{
	ID:       "data-age/stack-test",
	Title:    text.Both("Stack test's date not allowed", "管道檢測日期不符規定"),
	Severity: audit.Error,
	Clause:   text.InFull("一(五)1, 三(五)1"),
	Doc: text.Both(
		"A source under periodic testing must cite its latest test; any other, a test from the year before the filing deadline.",
		"應定期檢測者須引用最近一次檢測；其他須引用申報期限前一年內的檢測。"),
	Stage: audit.OnInputs,
	Run:   checkTestDatesAllowed,
}

var stackTestAgeUnsure = &audit.Rule{
	ID:       "data-age/stack-test-unsure",
	Title:    text.Both("Stack test over a year old", "管道檢測已逾一年"),
	Severity: audit.Warning,
	Clause:   text.InFull("一(五)1, 三(五)1"),
	Doc: text.Both(
		"A stack test is over a year old, and the report does not say whether the source is under periodic testing.",
		"管道檢測已逾一年，且未註明是否屬應定期檢測者。"),
	Stage: audit.OnInputs,
	Run:   func(p *audit.Pass) { reportTestDates(p, testOldUnlessPeriodic) },
}

var periodicTestAge = &audit.Rule{
	ID:       "plausibility/periodic-test",
	Title:    text.Both("Periodic test over five years old", "定期檢測已逾五年"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"A test that is cited as the latest periodic one is over five years old.",
		"申報為最近一次定期檢測的結果，距申報期限已逾五年。"),
	Stage: audit.OnInputs,
	Run:   func(p *audit.Pass) { reportTestDates(p, testStale) },
}

var testAfterLatest = &audit.Rule{
	ID:       "data-age/not-periodic",
	Title:    text.Both("Test is not the periodic one", "引用的檢測非定期檢測"),
	Severity: audit.Warning,
	Clause:   text.InFull("一(五)1, 三(五)1"),
	Doc: text.Both(
		"A source under periodic testing cites a test that is later than its latest periodic one.",
		"應定期檢測者引用的檢測，日期晚於所填的最近一次定期檢測。"),
	Stage: audit.OnInputs,
	Run:   func(p *audit.Pass) { reportTestDates(p, testNotPeriodic) },
}

var (
	mayBePeriodic = text.Define("may-be-periodic",
		"If this is the latest periodic test, say that the source is under periodic testing.",
		"若這是最近一次定期檢測，請註明屬應定期檢測者。")
	notLatest = text.Define("not-latest",
		"The latest periodic test was on {0}. Cite that one.",
		"最近一次定期檢測為 {0}，請引用該次結果。")
	latestUnknown = text.Define("latest-unknown",
		"The date of the latest periodic test is not stated.",
		"未填最近一次定期檢測日期，無法確認。")
	afterLatest = text.Define("after-latest",
		"The latest periodic test was on {0} ({1}), so this one is not periodic. Cite the periodic test, or correct its date.",
		"最近一次定期檢測為 {0}（{1}），所引用的檢測並非定期檢測。請引用定期檢測的結果，或更正其日期。")
	staleTest = text.Define("stale-test",
		"The test is over {0} years old, and a source under periodic testing is tested more often than that. Cite the latest test.",
		"這次檢測已逾 {0} 年，應定期檢測的污染源不會間隔這麼久，請引用最近一次的檢測。")
)

const (
	// testYears is how old a test may be, where the source is not under periodic testing.
	testYears = 1
	// periodicTestYears is the longest that a source under periodic testing is taken to go without a test.
	// It is emitlint's own judgement.
	periodicTestYears = 5
)

// A testOutcome is what is wrong with the date of a stack test.
type testOutcome int

const (
	testAllowed           testOutcome = iota
	testNotAllowed                    // after the deadline, too old, or older than the latest periodic test
	testOldUnlessPeriodic             // too old, unless the source is under periodic testing, which is not stated
	testStale                         // said to be the latest periodic test, but many years old
	testNotPeriodic                   // newer than the latest periodic test
	testUnchecked                     // a fact that is needed is not stated
)

// A judgedTest is the date of one stack test, with its outcome and the message that gives the reason.
type judgedTest struct {
	balance balance.Balance
	date    *document.Node
	outcome testOutcome
	message text.Text
}

// doubtfulTests lists the stack tests of a report whose outcome is not testAllowed.
var doubtfulTests = &audit.Shared[[]judgedTest]{Work: judgeTestDates}

func checkTestDatesAllowed(p *audit.Pass) {
	reportTestDates(p, testNotAllowed)
	for _, test := range doubtfulTests.Of(p) {
		if test.outcome == testUnchecked {
			p.Skip(test.date, test.message)
		}
	}
}

// reportTestDates reports the tests that have one outcome.
func reportTestDates(p *audit.Pass, outcome testOutcome) {
	for _, test := range doubtfulTests.Of(p) {
		if test.outcome != outcome {
			continue
		}
		finding := p.Flag(test.date, test.message)
		// No clause says how old a periodic test may be.
		if outcome != testStale {
			finding.Citing(test.balance.Definition("(五)1"))
		}
	}
}

func judgeTestDates(p *audit.Pass) []judgedTest {
	lastYear := windowOf(p, testYears)

	var doubtful []judgedTest
	for b := range balance.Each(p.Record) {
		for row := range b.EachRow(stacks.key) {
			test := judgedTest{balance: b, date: row.Child("test_date")}
			// Without a deadline the age is unchecked, but the test can still be held against the latest one.
			if lastYear.fitOf(test.date) == noDeadline {
				test.outcome = testUnchecked
				test.message = periodUnknown.With()
				doubtful = append(doubtful, test)
			}
			test.outcome, test.message = judgeTestDate(p, lastYear, row)
			if test.outcome != testAllowed {
				doubtful = append(doubtful, test)
			}
		}
	}
	return doubtful
}

func judgeTestDate(p *audit.Pass, lastYear window, row derive.Record) (testOutcome, text.Text) {
	date := row.Child("test_date")
	periodic := row.Child("periodic_testing")
	switch fit := lastYear.fitOf(date); {
	case fit == dateTooLate:
		return testNotAllowed, lastYear.tooLateMessage(date)
	case periodic.Yes():
		return judgePeriodicTest(p, date, row.Child("latest_test_date"))
	case fit != dateTooOld:
		return testAllowed, nil
	case periodic.No():
		return testNotAllowed, lastYear.tooOldMessage(date)
	case periodic.Absent():
		return testOldUnlessPeriodic, text.Sentences(lastYear.tooOldMessage(date), mayBePeriodic.With())
	}
	// The answer on periodic testing cannot be read, and has a finding for that.
	return testAllowed, nil
}

// judgePeriodicTest holds the cited test against the latest periodic one. The dates are ISO texts, which sort by day.
func judgePeriodicTest(p *audit.Pass, cited, latest *document.Node) (testOutcome, text.Text) {
	hasNewerTest := latest.Value() > cited.Text
	switch {
	case hasNewerTest:
		return testNotAllowed, notLatest.With(latest.ValueText())
	case windowOf(p, periodicTestYears).fitOf(cited) == dateTooOld:
		return testStale, staleTest.With(text.Int(periodicTestYears))
	case !latest.Given():
		return testUnchecked, latestUnknown.With()
	case cited.Text > latest.Text:
		return testNotPeriodic, afterLatest.With(latest.ValueText(), audit.Where(latest))
	}
	return testAllowed, nil
}

var testedTogether = &audit.Rule{
	ID:       "data-age/tested-together",
	Title:    text.Both("Inlet and outlet not tested together", "前後端未同時檢測"),
	Severity: audit.Error,
	Clause:   text.InFull("二(三), 四(三)"),
	Doc: text.Both(
		"Inlet and outlet must be tested at the same time.",
		"防制設備前後端須同時檢測。"),
	Stage: audit.OnInputs,
	Run:   eachRow(stacks, checkTestedTogether),
}

var testedApart = text.Define("tested-apart",
	"The outlet was tested on {0}. Cite one test of both ends.",
	"後端檢測日期為 {0}，請引用前後端同時進行的檢測。")

func checkTestedTogether(p *audit.Pass, b balance.Balance, row derive.Record) {
	inlet := row.Child("inlet_test_date")
	outlet := row.Child("test_date")
	if inlet.Given() && outlet.Given() && inlet.Text != outlet.Text {
		p.Flag(inlet, testedApart.With(outlet.ValueText())).Citing(b.Clause("(三)"))
	}
}
