package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

var farOff = text.Define("material-difference",
	"The total is {0}% from the recomputed one, which is 5% or more.",
	"總排放當量與重算結果相差 {0}%，已達 5% 以上。")

// materialDifferencePct is the difference from the verified total that §15 calls material.
var materialDifferencePct = exact.Int(5)

var materialDifference = &audit.Rule{
	ID:       "screening/material-difference",
	Severity: audit.Info,
	Clause:   text.InFull("溫室氣體排放量盤查登錄及查驗管理辦法 §15"),
	Stage:    audit.OnValues,
	Title:    text.Both("Total off by 5% or more", "總量差異達 5% 以上"),
	Doc: text.Both(
		"An inventory's total is 5% or more from the recomputed one.",
		"清冊的總排放當量與重算結果相差 5% 以上。"),
	Run: checkMaterialDifference,
}

func checkMaterialDifference(p *audit.Pass) {
	total := p.Report.Figures[0]
	if total.Stated == nil {
		// The filer may state only the total of all categories.
		total = p.Report.Figures[len(p.Report.Figures)-1]
	}
	difference, isKnown := total.Difference()
	if !isKnown || difference.IsZero() {
		return
	}

	pct, isDefined := difference.PercentOf(*total.Recomputed)
	if !isDefined {
		// The recomputed total is zero, so all of the stated one is too much.
		pct = hundredPct
	}
	if materialDifferencePct.Above(pct.Abs()) {
		return
	}

	p.Report.MaterialDifference = true
	shown := text.Number(audit.Signed(pct.Round(1)))
	p.Flag(total.Value.Node, farOff.With(shown)).Expecting(*total.Recomputed)
}
