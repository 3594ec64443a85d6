package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
)

// formSheet is the clause of a rule that rests on one sheet of the ministry's workbook.
func formSheet(name string) text.Text { return text.InFull(inventory.Form + " " + name) }

var notQuantified = &audit.Rule{
	ID:       "consistency/not-quantified",
	Severity: audit.Error,
	Clause:   formSheet("表三"),
	Stage:    audit.OnValues,
	Title:    text.Both("Identified but not quantified", "已鑑別但未量化"),
	Doc: text.Both(
		"A source or a gas that 表三 of the ministry's workbook identifies is not quantified.",
		"環境部清冊表三鑑別的排放源或溫室氣體未量化。"),
	Run: func(p *audit.Pass) { reportTrouble(p, document.NotQuantified) },
}

var notIdentified = &audit.Rule{
	ID:       "consistency/not-identified",
	Severity: audit.Warning,
	Clause:   formSheet("表三"),
	Stage:    audit.OnValues,
	Title:    text.Both("Quantified but not identified", "已量化但未鑑別"),
	Doc: text.Both(
		"A source or a gas is quantified in the ministry's workbook, but is not in its 表三.",
		"環境部清冊已量化的排放源或溫室氣體未列於表三。"),
	Run: func(p *audit.Pass) { reportTrouble(p, document.NotIdentified) },
}

// reportTrouble reports the problems of one sort that the reader of the workbook has found and worded.
func reportTrouble(p *audit.Pass, trouble document.Trouble) {
	for _, problem := range p.Doc.Problems {
		if problem.Trouble == trouble && !hasFindingOnGases(p, problem.Node) {
			p.FlagFaulty(problem.Node, problem.Message).Location = problem.At
		}
	}
}

// hasFindingOnGases reports whether a source has a finding for which gases it lists.
// A finding on the gases that 表三 ticks for it would only repeat that.
func hasFindingOnGases(p *audit.Pass, source *document.Node) bool {
	for _, f := range p.Report.Findings {
		lacksGas := f.Rule == missingGas || f.Rule == carbonDioxideAlone
		if lacksGas && f.Node == source {
			return true
		}
		if f.Severity == audit.Error && isGasNameOf(f.Node, source) {
			return true
		}
	}
	return false
}

// isGasNameOf reports whether a node is the gas in a row of one of the source's lists, as in gases/0/gas.
func isGasNameOf(node, source *document.Node) bool {
	if node.Key != "gas" {
		return false
	}
	list := node.Parent.Parent
	return list.Parent == source
}
