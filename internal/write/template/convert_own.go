package template

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

var (
	stepsLeft = text.Define("convert-workings",
		"The workbook's own intermediate steps have no field in the report, and are not carried over: {0}.",
		"活頁簿自行列出的中間計算步驟沒有對應的申報欄位，未轉換：{0}。")
	moreCells = text.Define("convert-more-workings", "and {0} more", "另有 {0} 格")
	notFound  = text.Define("convert-not-found",
		"These were not found in the workbook, and are left for you to fill in: {0}.",
		"活頁簿中找不到下列資料，請自行補填：{0}。")
)

// workingsPath is where the filer's own steps are, outside the schema's tree.
const workingsPath = "/workings/"

// complete states the results that the schema requires and the filer's own layout leaves out, and returns the audit of
// the report as converted. What is required depends on what else is there, so that audit is asked until none is due.
func complete(report *audit.Report) *audit.Report {
	for {
		reports, _ := auditor.Default().Check("", JSON(report.Doc))
		converted := reports[0]
		if converted.Error != nil {
			return converted
		}
		filled := fillMissing(report, converted.Doc.Problems)
		if filled == 0 {
			return converted
		}
	}
}

// fillMissing states each missing result, and makes each missing object that would hold one. It returns how many.
// A result follows from its operands as they are stated, so that a slip stays the one finding that it was.
func fillMissing(report *audit.Report, problems []document.Problem) int {
	isResult := func(node *document.Node) bool {
		v := report.Ledger.Of(node)
		return v != nil && v.Formula != nil && v.Known()
	}

	filled := 0
	for _, problem := range problems {
		if problem.Trouble != document.MissingValue {
			continue
		}
		node := report.Doc.Root.Reach(problem.Node.Path())
		if node == nil || node.Type != document.Null {
			continue
		}
		holdsResult := func(member *schema.Field) bool { return isResult(node.Child(member.Key)) }
		if isResult(node) {
			v := report.Ledger.Of(node)
			node.SetNumber(v.Show(v.Local()))
			filled++
		} else if slices.ContainsFunc(node.Field.Fields, holdsResult) {
			node.Parent.Make(node.Key)
			filled++
		}
	}
	return filled
}

// workingsLeft names the cells of the filer's own intermediate steps.
func workingsLeft(report *audit.Report) []text.Text {
	var cells []text.Text
	for _, v := range report.Ledger.Values {
		if v.Node.At.Known() && strings.HasPrefix(v.Node.Path(), workingsPath) {
			cells = append(cells, v.Node.At)
		}
	}
	if cells == nil {
		return nil
	}
	return []text.Text{stepsLeft.With(text.List(firstFew(cells, mostStepsNamed)...))}
}

// factsNotFound names each fact whose absence the audit of the converted report remarks on.
func factsNotFound(converted *audit.Report) []text.Text {
	if converted.Error != nil {
		return nil
	}

	var paths []string
	for _, f := range converted.Findings {
		paths = append(paths, f.Path)
		paths = append(paths, f.Affects...)
	}

	for _, u := range converted.Unchecked {
		paths = append(paths, u.Path)
	}

	var names []text.Text
	for _, path := range paths {
		for _, field := range absentFacts(converted.Doc.Root.Reach(path)) {
			if name := text.Text(field.Title); !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}

	if names == nil {
		return nil
	}
	return []text.Text{notFound.With(text.List(names...))}
}

// absentFacts lists the inputs that an absent node stands for: itself, or the required members of an object.
func absentFacts(node *document.Node) []*schema.Field {
	if node == nil || node.Type != document.Null || node.Field == nil {
		return nil
	}
	if node.Field.Type != schema.Object && !node.Field.Derived {
		return []*schema.Field{node.Field}
	}
	var facts []*schema.Field
	for _, member := range node.Field.Fields {
		if member.Required && !member.Derived {
			facts = append(facts, member)
		}
	}
	return facts
}
