package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
)

// formRules are the rules for what only the ministry's workbook states.
// The form's own faults come before qualityGrade, and before the general rules, which report what those leave.
var formRules = []*audit.Rule{
	formFactor, formFormula, formAside, qualityGrade, notQuantified, notIdentified, testedValue,
}

func formSheet(name string) text.Text { return text.InFull(inventory.Form + " " + name) }

var notQuantified = &audit.Rule{
	ID: "consistency/not-quantified", Severity: audit.Error, Clause: formSheet("表三"), Stage: audit.OnValues,
	Title: text.Both("Identified but not quantified", "已鑑別但未量化"),
	Doc: text.Both(
		"A source or a gas that 表三 of the ministry's workbook identifies is not quantified.",
		"環境部清冊表三鑑別的排放源或溫室氣體未量化。"),
	Run: func(p *audit.Pass) { reportTrouble(p, document.NotQuantified) },
}

var notIdentified = &audit.Rule{
	ID: "consistency/not-identified", Severity: audit.Warning, Clause: formSheet("表三"), Stage: audit.OnValues,
	Title: text.Both("Quantified but not identified", "已量化但未鑑別"),
	Doc: text.Both(
		"A source or a gas is quantified in the ministry's workbook, but is not in its 表三.",
		"環境部清冊已量化的排放源或溫室氣體未列於表三。"),
	Run: func(p *audit.Pass) { reportTrouble(p, document.NotIdentified) },
}

func reportTrouble(p *audit.Pass, trouble document.Trouble) {
	for _, problem := range p.Doc.Problems {
		if problem.Trouble == trouble && !hasWrongGases(p, problem.Node) {
			p.FlagFaulty(problem.Node, problem.Message).Location = problem.At
		}
	}
}

// hasWrongGases reports whether a source has a finding for which gases it lists. Its ticks would only repeat that.
func hasWrongGases(p *audit.Pass, source *document.Node) bool {
	return slices.ContainsFunc(p.Report.Findings, func(f *audit.Finding) bool {
		isAtGasName := f.Node.Key == "gas" && f.Node.Parent.Parent.Parent == source && f.Severity == audit.Error
		lacksGas := f.Node == source && (f.Rule == missingGas || f.Rule == carbonDioxideAlone)
		return isAtGasName || lacksGas
	})
}
