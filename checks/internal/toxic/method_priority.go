package toxic

import (
	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// orderOfMethods names the clauses that rank the methods of each type of source.
var orderOfMethods = text.InFull("二(一)1–二(七)1, 三(一), 四(一), 五(一)")

var priority = &audit.Rule{
	ID:       "method/priority",
	Title:    text.Both("Order of methods not followed", "未依計算方法優先順序"),
	Severity: audit.Error,
	Clause:   orderOfMethods,
	Doc: text.Both(
		"A lower method is used where a higher one applies, with no reason given.",
		"有較優先的計算方法可用，卻採用順位較後的方法，且未說明理由。"),
	Run: onPlant(checkPriority),
}

var lowerMethod = text.Define("lower-method",
	"“{0}” is used, but these come first: {1}. Use one of them, or give the reason.",
	"採用了「{0}」，但應優先採用：{1}。請改用，或說明理由。")

func checkPriority(p *pass) {
	flagMethodFault(p, lowerMethodWithoutReason, func(r release) (text.Text, string) {
		t := typeOf(r.source)
		higher := formulaNames(r, higherMethods(r, t))
		return lowerMethod.With(r.formula.ValueText(), higher), t.priorityClause()
	})

	// Without these facts, it is not known which method the source should have used.
	for _, judgement := range reviewedMethods.Of(p.Pass).incomplete {
		p.Skip(judgement.lacks, judgement.whyNeeded.With())
	}
}

var priorityExplained = &audit.Rule{
	ID:       "method/priority-explained",
	Title:    text.Both("Lower method, with a reason", "採順位較後的方法並附理由"),
	Severity: audit.Info,
	Clause:   orderOfMethods,
	Doc: text.Both(
		"A lower method is used where a higher one applies, for a reason that the reviewer should weigh.",
		"採用順位較後的計算方法並附有理由，須由審查人員判斷是否合理。"),
	Run: onPlant(checkPriorityExplained),
}

var lowerWithReason = text.Define("lower-with-reason",
	"“{0}” is used ahead of {1}, for this reason: {2}",
	"採用「{0}」而未採用{1}，理由為：{2}")

func checkPriorityExplained(p *pass) {
	flagMethodFault(p, lowerMethodWithReason, func(r release) (text.Text, string) {
		t := typeOf(r.source)
		higher := formulaNames(r, higherMethods(r, t))
		reason := r.source.fact("method_reason")
		return lowerWithReason.With(r.formula.ValueText(), higher, reason.ValueText()), t.priorityClause()
	})
}

var notMonthly = &audit.Rule{
	ID:       "method/not-monthly",
	Title:    text.Both("Not worked out by the month", "未按月計算"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(一)2(1)A(D)"),
	Doc: text.Both(
		"Releases are worked out by the quarter or the year, where the guideline's formulas are by the month. A report gets one finding.",
		"釋放量以季或年計算，而指引的公式以月為單位。每份申報只列出一次。"),
	Run: checkNotMonthly,
}

// checkNotMonthly reports what the reader of a filer's own layout has found. The forms are always by the month.
func checkNotMonthly(p *audit.Pass) { common.ReportProblems(p, document.NotMonthly) }
