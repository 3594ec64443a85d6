package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The rules in this file hold a test result to the guideline's rule that a non-detect counts as its detection limit.

var zeroLimit = &audit.Rule{
	ID:       "consistency/zero-detection-limit",
	Title:    text.Both("Detection limit of zero", "方法偵測極限填 0"),
	Severity: audit.Error,
	Clause:   text.InFull("二(一)2(1)A(B)"),
	Doc: text.Both(
		"A detection limit is zero.",
		"方法偵測極限填 0。"),
	Run: onEachRelease(checkZeroLimit),
}

var limitOfZero = text.Define("toxic-limit-of-zero",
	"No method has a detection limit of 0. Enter the limit from the test report: a non-detect counts as that much.",
	"方法偵測極限不可能是 0。請填檢測報告所載的偵測極限；未檢出時即以該值計算。")

func checkZeroLimit(p *pass, r release) {
	for _, result := range r.Children {
		if !isTestResult(result) || !result.Given() {
			continue
		}
		limitKey := result.Field.Limit
		if !r.states(limitKey, zero) || r.isContentOfNothing(result.Key) {
			continue
		}

		// In a filer's own layout, a 0 beside a result that was detected may stand for a blank.
		limitCounts := !isNumber(result) || result.Number.IsZero()
		if limitCounts || !p.plant.isOwnLayout {
			p.flagInput(r.source, r.Child(limitKey), limitOfZero.With())
		}
		if limitCounts {
			r.Num(limitKey).Reject()
		}
	}
}

var measuredZero = &audit.Rule{
	ID:       "branch/measured-zero",
	Title:    text.Both("Test result of zero", "檢測結果填 0"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(一)2(1)A(B)"),
	Doc: text.Both(
		"A test result is zero, where a non-detect counts as its limit.",
		"檢測結果填 0；未檢出時應以方法偵測極限計算。"),
	Stage: audit.OnResults,
	// These reject a release, after which no slip is looked for in it.
	After: []*audit.Rule{coolingOutlet, negativeResidual},
	Run:   onEachRelease(checkMeasuredZero),
}

var zeroResult = text.Define("zero-result",
	"A test cannot show zero. Write ND and the detection limit, which then counts as the result.",
	"檢測結果不可填 0。未檢出時請填 ND 與方法偵測極限，並以偵測極限計算。")

func checkMeasuredZero(p *pass, r release) {
	for _, result := range r.Children {
		// 二(七)2 counts a cooling tower's outlet as zero when it is not tested.
		if !isTestResult(result) || result.Key == "outlet_mg_l" {
			continue
		}
		// A result that no formula reads has no value.
		value := p.Ledger.Of(result)
		if value == nil || !value.IsStated || !value.Stated.IsZero() {
			continue
		}

		limit := r.Child(result.Field.Limit)
		isReportedElsewhere := p.plant.flagged[limit] || takesNonDetectAsZero(p, r)
		if !isReportedElsewhere && !r.isContentOfNothing(result.Key) {
			p.Flag(result, text.Sentences(zeroResult.With(), audit.ChosenBy(result, limit)))
		}
	}
}

// takesNonDetectAsZero reports whether a value of the release is wrong by that slip, which has its own finding.
func takesNonDetectAsZero(p *pass, r release) bool {
	for _, node := range r.Children {
		value := p.Ledger.Of(node)
		if value == nil {
			continue
		}
		if cause := p.Diagnose(value).Cause; cause != nil && cause.ID == "nd-as-zero" {
			return true
		}
	}
	return false
}
