package toxic

import (
	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var notMonthly = &audit.Rule{
	ID: "method/not-monthly", Severity: audit.Warning, Clause: text.InFull("二(一)2(1)A(D)"),
	Title: text.Both("Not worked out by the month", "未按月計算"),
	Doc: text.Both(
		"Releases are worked out by the quarter or the year, where the guideline's formulas are by the month. A report gets one finding.",
		"釋放量以季或年計算，而指引的公式以月為單位。每份申報只列出一次。"),
	Run: func(p *audit.Pass) { common.ReportProblems(p, document.NotMonthly) },
}
