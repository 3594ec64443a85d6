package common

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var ownClause = audit.Reason{Pair: text.Both("that of each formula", "各公式所屬條文")}

var DerivedValue = &audit.Rule{
	ID: "arithmetic/derived-value", Severity: audit.Error, Clause: ownClause, Stage: audit.OnValues,
	Title: text.Both("Miscalculated value", "計算錯誤"),
	Doc: text.Both(
		"A derived value follows neither from the raw inputs nor from its operands as they are stated.",
		"計算值與原始數據推得的結果不符，也與表上所填的前一步數值不符。"),
}

var HalfUp = &audit.Rule{
	ID: "rounding/half-up", Severity: audit.Error, Clause: ownClause, Stage: audit.OnValues,
	Title: text.Both("Wrongly rounded", "未依規定四捨五入"),
	Doc:   text.Both("A derived value was not rounded half up, at the place and the step that are set.", "計算值未依規定的位數與步驟四捨五入。"),
}

var wrongFormula = &audit.Rule{
	ID: "branch/formula", Severity: audit.Error, Clause: ownClause, Stage: audit.OnValues,
	Title: text.Both("Wrong formula applied", "適用公式錯誤"),
	Doc:   text.Both("A derived value was computed by another formula than the stated facts call for.", "計算值所用的公式，不是依申報條件應適用的公式。"),
}

var lowPrecision = &audit.Rule{
	ID: "rounding/low-precision", Severity: audit.Warning, Clause: ownClause, Stage: audit.OnValues,
	Title: text.Both("Too few digits", "有效位數不足"),
	Doc:   text.Both("A value has so few digits that it is more than 1% from the right one.", "數值位數太少，與正確值相差超過 1%。"),
	// One pass serves all four rules, since the cause decides which of them reports.
	Run: reportMismatches,
}

var byCategory = [...]*audit.Rule{derive.Arithmetic: DerivedValue, derive.Rounding: HalfUp, derive.Branch: wrongFormula}

var (
	shouldBe = text.Define("should-be", "{0} should be {1} = {2}.", "{0}應為 {1} = {2}。")
	mustCopy = text.Define("must-copy", "{0} should be {1}, as in {2}.", "{0}應為 {1}（取自{2}）。")
	namedRow = text.Define("named-term", "{0}, {1}.", "{0}，{1}。")
)

// termsInMessage cuts a long sum short; explain shows it whole.
const termsInMessage = 6

func reportMismatches(p *audit.Pass) {
	for _, v := range p.Ledger.Derived {
		if v.Agreement != derive.Wrong && v.Agreement != derive.Coarse || p.AccountedFor(v) {
			continue
		}
		diagnosis, rule := p.Diagnose(v), DerivedValue
		switch {
		case diagnosis.Cause != nil:
			rule = byCategory[diagnosis.Cause.Category]
		case v.Agreement == derive.Coarse:
			diagnosis.Cause, rule = derive.TooFewPlaces, p.Rule
		}
		f := p.Flag(v.Node, mismatch(v, diagnosis)).Under(rule).Expecting(v.Expected()).Causing(v)
		if v.Clause != "" {
			f.Clause = v.Citation()
		}
		if diagnosis.Cause != nil {
			f.Cause = diagnosis.Cause.ID
		}
	}
}

func mismatch(v *derive.Value, diagnosis derive.Diagnosis) text.Text {
	said := []text.Text{shouldBe.With(v.Node.Title(), v.Formula.NumbersText(termsInMessage), v.Expected())}
	if origin := v.Formula.Copied(); origin != nil {
		said[0] = mustCopy.With(v.Node.Title(), v.Expected(), whereIs(origin))
	}
	if diagnosis.Cause != nil {
		said = append(said, diagnosis.Cause.Advice)
	}
	if diagnosis.Facts != nil {
		said = append(said, audit.ChosenBy(diagnosis.Facts...))
	}
	if term := diagnosis.Term; term != nil {
		said = append(said, namedRow.With(term.Node.Label(), term.Expected()))
	}
	if v.Caveat != nil {
		said = append(said, v.Caveat)
	}
	return text.Sentences(said...)
}

func whereIs(v *derive.Value) text.Text {
	if v.Node.At.InGrid {
		return v.Node.At
	}
	return v.Node.Parent.Title()
}
