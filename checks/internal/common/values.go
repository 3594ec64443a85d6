package common

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// ownClause stands for the clause of a rule whose findings each cite that of their own formula.
var ownClause = audit.Reason{Pair: text.Both("that of each formula", "各公式所屬條文")}

// A stated value that is not right is a mismatch. Its cause decides which one of these four rules reports it.

// DerivedValue reports a mismatch whose cause is one of arithmetic, or is not known.
var DerivedValue = &audit.Rule{
	ID:       "arithmetic/derived-value",
	Severity: audit.Error,
	Clause:   ownClause,
	Stage:    audit.OnValues,
	After:    onInputs,
	Title:    text.Both("Miscalculated value", "計算錯誤"),
	Doc: text.Both(
		"A derived value follows neither from the raw inputs nor from its operands as they are stated.",
		"計算值與原始數據推得的結果不符，也與表上所填的前一步數值不符。"),
	Run: reportMismatches(isMiscalculated),
}

func isMiscalculated(m mismatch) bool {
	if m.Cause == nil {
		return m.value.Agreement == derive.Wrong
	}
	return m.Cause.Category == derive.Arithmetic
}

// HalfUp reports a mismatch whose cause is one of rounding.
var HalfUp = &audit.Rule{
	ID:       "rounding/half-up",
	Severity: audit.Error,
	Clause:   ownClause,
	Stage:    audit.OnValues,
	After:    onInputs,
	Title:    text.Both("Wrongly rounded", "未依規定四捨五入"),
	Doc: text.Both(
		"A derived value was not rounded half up, at the place and the step that are set.",
		"計算值未依規定的位數與步驟四捨五入。"),
	Run: reportMismatches(isWronglyRounded),
}

func isWronglyRounded(m mismatch) bool { return m.Cause != nil && m.Cause.Category == derive.Rounding }

var wrongFormula = &audit.Rule{
	ID:       "branch/formula",
	Severity: audit.Error,
	Clause:   ownClause,
	Stage:    audit.OnValues,
	After:    onInputs,
	Title:    text.Both("Wrong formula applied", "適用公式錯誤"),
	Doc: text.Both(
		"A derived value was computed by another formula than the stated facts call for.",
		"計算值所用的公式，不是依申報條件應適用的公式。"),
	Run: reportMismatches(isByOtherFormula),
}

func isByOtherFormula(m mismatch) bool { return m.Cause != nil && m.Cause.Category == derive.Branch }

var lowPrecision = &audit.Rule{
	ID:       "rounding/low-precision",
	Severity: audit.Warning,
	Clause:   ownClause,
	Stage:    audit.OnValues,
	After:    onInputs,
	Title:    text.Both("Too few digits", "有效位數不足"),
	Doc: text.Both(
		"A value has so few digits that it is more than 1% from the right one.",
		"數值位數太少，與正確值相差超過 1%。"),
	Run: checkLowPrecision,
}

// checkLowPrecision reports a value that is right to its last digit, and that no known slip gives.
func checkLowPrecision(p *audit.Pass) {
	for _, m := range mismatches.Of(p) {
		if m.Cause == nil && m.value.Agreement == derive.Coarse {
			m.Cause = derive.TooFewPlaces
			m.report(p)
		}
	}
}

// reportMismatches makes the function of a rule that reports one class of mismatch.
func reportMismatches(isOfRule func(mismatch) bool) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for _, m := range mismatches.Of(p) {
			if isOfRule(m) {
				m.report(p)
			}
		}
	}
}
