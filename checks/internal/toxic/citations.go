package toxic

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The rules in this file check what a release cites: the source of a factor, and the standard and date of a test.

var foreignSource = &audit.Rule{
	ID:       "method/foreign-factor-source",
	Title:    text.Both("Foreign factor not from WebFIRE", "國外排放因子非取自 WebFIRE"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(一)2(2)B(A)"),
	Doc: text.Both(
		"A foreign factor names a source other than WebFIRE.",
		"國外排放因子的來源不是 WebFIRE。"),
	Run: onEachRelease(checkForeignSource),
}

var notWebFIRE = text.Define("not-webfire",
	"A foreign factor must come from WebFIRE, not from “{0}”.",
	"國外排放因子須取自 WebFIRE，而非「{0}」。")

func checkForeignSource(p *pass, r release) {
	if !r.uses("foreign-factor") {
		return
	}
	cited := r.Child("factor_source")
	if cited.Given() && !strings.Contains(text.Fold(cited.Text), "webfire") {
		p.flagAcrossChemicals(r.source, cited, notWebFIRE.With(cited.ValueText()))
	}
}

// standardClauses list the standards that a test may follow, in their order.
var standardClauses = text.InFull("二(一)2(1)A(C), 三(五), 四(五), 五(四)")

var testStandard = &audit.Rule{
	ID:       "method/test-standard",
	Title:    text.Both("Foreign test method, with no reason", "採國外檢測方法未附理由"),
	Severity: audit.Warning,
	Clause:   standardClauses,
	Doc: text.Both(
		"A test follows a foreign standard, with no reason given.",
		"採用國外檢測方法，但未說明理由。"),
	Run: onEachRelease(checkTestStandard),
}

var explainStandard = text.Define("explain-standard",
	"The test follows {0}. Use the announced NIEA method, or say why neither it nor one higher in the order could be used.",
	"檢測方法為 {0}。請採用公告的 NIEA 方法，或說明為何無法採用該方法及其他較優先的方法。")

func checkTestStandard(p *pass, r release) {
	standard := r.Child("test_standard")
	isForeign := standard.Given() && !standard.Is("niea", "other")
	if isForeign && isUnstated(r.Child("test_standard_reason")) {
		p.flagAcrossChemicals(r.source, standard, explainStandard.With(standard.ValueText()))
	}
}

var unlistedStandard = &audit.Rule{
	ID:       "method/unlisted-standard",
	Title:    text.Both("Test method not listed", "檢測方法非指引所列"),
	Severity: audit.Error,
	Clause:   standardClauses,
	Doc: text.Both(
		"A test follows a standard that the guideline does not list.",
		"檢測方法不在指引所列範圍。"),
	Run: onEachRelease(checkUnlistedStandard),
}

var notListed = text.Define("standard-not-listed",
	"The test follows none of the listed standards. Use NIEA or, failing that, USEPA, APHA, JIS, ASTM, AOAC, ISO or an EU method, in that order.",
	"檢測方法不在指引所列範圍。請採用 NIEA；沒有時依序採用 USEPA、APHA、JIS、ASTM、AOAC、ISO 或歐盟方法。")

func checkUnlistedStandard(p *pass, r release) {
	if standard := r.Child("test_standard"); standard.Is("other") {
		p.flagAcrossChemicals(r.source, standard, notListed.With())
	}
}

var testYear = &audit.Rule{
	ID:       "data-age/test-year",
	Title:    text.Both("Test from another year", "檢測非當年度"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(1)A(B), 二(四)2(1)A(A), 三(四), 四(四), 五(三)"),
	Doc: text.Both(
		"A test is not from the report's year.",
		"檢測結果不是當年度的。"),
	Run: onEachRelease(checkTestYear),
}

var (
	notThisYear = text.Define("not-this-year",
		"The test is not from {0}. Use a result from the report's own year.",
		"檢測日期不在 {0} 年，請使用當年度的檢測結果。")
	yearUnknown = text.Define("year-unknown",
		"Without the report's year, the age of a test cannot be judged.",
		"缺少申報年度，無法判斷檢測是否為當年度。")
)

func checkTestYear(p *pass, r release) {
	if !isTestedInAnotherYear(p, r) {
		return
	}
	date := r.Child("test_date")
	switch {
	case p.Year() == 0:
		p.Skip(date, yearUnknown.With())
	case !testsCoolingWater(r):
		p.Flag(date, notThisYear.With(text.Year(p.Year())))
	}
}

var coolingTestYear = &audit.Rule{
	ID:       "data-age/cooling-test-year",
	Title:    text.Both("Cooling water tested in another year", "冷卻水檢測非當年度"),
	Severity: audit.Info,
	Clause:   text.InFull("二(七)2(1)"),
	Doc: text.Both(
		"A test of cooling water is not from the report's year. The guideline is silent on this.",
		"冷卻水的檢測不是當年度的；指引對此未作規定。"),
	Run: onEachRelease(checkCoolingTestYear),
}

func checkCoolingTestYear(p *pass, r release) {
	// Where the report has no year, testYear lists every test as unchecked.
	if !testsCoolingWater(r) || p.Year() == 0 {
		return
	}
	if isTestedInAnotherYear(p, r) {
		p.Flag(r.Child("test_date"), notThisYear.With(text.Year(p.Year())))
	}
}

func isTestedInAnotherYear(p *pass, r release) bool {
	date, isDated := r.Child("test_date").Date()
	return isDated && date.Year() != p.Year()
}

// testsCoolingWater reports whether a release rests on a test of cooling water, for which the guideline sets no year.
// A tower's mass balance is left out, since 二(一)2(2)C(A) does want its tests to be from the report's year.
func testsCoolingWater(r release) bool {
	if r.uses("cooling-chemical", "cooling-voc") {
		return true
	}
	return r.source.hasType("cooling-tower") && !r.uses("mass-balance")
}
