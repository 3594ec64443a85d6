package voc

import (
	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

var belowRange = &audit.Rule{
	ID: "method/content-range", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Content below the top of its range", "含量未取範圍上限"),
	Doc: text.Both(
		"A content is given as a range, and the arithmetic uses less than its upper bound.",
		"含量以範圍表示，計算時所用的數值低於其上限。"),
	Run: func(p *audit.Pass) { common.ReportProblems(p, document.BelowRange) },
}
