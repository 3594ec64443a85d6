package checks

// This file is about a workbook in a filer's own layout, whose arithmetic has steps that the regulation's has not.

import (
	"cmp"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// deriveOwnStepsBefore records the filer's own steps that lead to the report's inputs.
func deriveOwnStepsBefore(p *audit.Pass) {
	own := p.Doc.Own
	if own == nil {
		return
	}
	p.Ledger.RoundsAsTheFiler = own.RoundsAsTheFiler
	deriveOwnSteps(p, own.Before)
}

// deriveOwnStepsAfter records the subtotals and summaries that the filer makes of the report's results.
func deriveOwnStepsAfter(p *audit.Pass) {
	own := p.Doc.Own
	if own == nil {
		return
	}
	deriveOwnSteps(p, own.After)
	p.Ledger.Reroute(own.Routes)
}

func deriveOwnSteps(p *audit.Pass, steps []document.Step) {
	for _, step := range steps {
		v := p.Ledger.Follow(step)
		// A quiet step is reported elsewhere. A step aside is no part of the report, and has a rule of its own.
		if step.Quiet || step.Aside {
			p.AccountFor(v)
		}
	}
}

var grandTotalLabel = text.Define("own-whole",
	"all parts together, as the workbook adds them",
	"各部分合計（依活頁簿的加總）")

// addGrandTotal shows the workbook's own total of its filings. It is no total of this filing, so nothing is ranked
// by it.
func addGrandTotal(p *audit.Pass) {
	own := p.Doc.Own
	if own == nil || own.GrandTotal == nil {
		return
	}
	unit := cmp.Or(own.GrandTotal.Field.Unit, "kg")
	p.Headline(p.Ledger.Of(own.GrandTotal), grandTotalLabel.With(), unit)
}

var inCellUnit = text.Define("in-cell-unit",
	"In the cell's own unit, that is {0}.",
	"換算成這一格的單位為 {0}。")

// restateInCellUnits gives a finding's values as its cell should show them, as in tonnes where the field is in kg.
func restateInCellUnits(r *audit.Report) {
	if r.Doc.Own == nil {
		return
	}
	for _, f := range r.Findings {
		node := f.Node
		hasOwnUnit := node.Sheet != nil && node.Sheet.Shift != 0
		if !hasOwnUnit || node.Type != document.Number {
			continue
		}

		f.Stated = asInCell(node.Number, node).String()
		if expected, err := exact.Parse(f.Expected); err == nil {
			f.Expected = asInCell(expected, node).String()
			f.Message = text.Sentences(f.Message, inCellUnit.With(text.Number(f.Expected)))
		}
	}
}

// asInCell turns a number in the unit of a node's field into the unit of its cell.
func asInCell(number exact.Number, node *document.Node) exact.Number {
	number = number.Shift(-node.Sheet.Shift)
	return number.Round(max(0, number.Places()))
}
