package template

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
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
func complete(report *audit.Report) (converted *audit.Report) {
	for {
		reports, _ := auditor.Default().Check("", JSON(report.Doc))
		converted = reports[0]
		if converted.Error != nil {
			return converted
		}
		filled := false
		for _, problem := range converted.Doc.Problems {
			if problem.Trouble == document.MissingValue && fill(report, problem.Node.Path()) {
				filled = true
			}
		}
		if !filled {
			return converted
		}
	}
}

// fill states an absent result, or opens an absent object that holds some, and reports whether it could.
// A result follows from its operands as they are stated, so that a slip stays the one finding that it was.
func fill(report *audit.Report, path string) bool {
	result := func(node *document.Node) *derive.Value {
		if v := report.Ledger.Of(node); v != nil && v.Formula != nil && v.Known() {
			return v
		}
		return nil
	}
	node := report.Doc.Root.Reach(path)
	if node == nil || node.Type != document.Null {
		return false
	}
	isResult := func(member *schema.Field) bool { return result(node.Child(member.Key)) != nil }
	if v := result(node); v != nil {
		node.SetNumber(v.Show(v.Local()))
	} else if slices.ContainsFunc(node.Field.Fields, isResult) {
		node.Parent.Make(node.Key)
	}
	return node.Type != document.Null
}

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
func absentFacts(node *document.Node) (facts []*schema.Field) {
	if node == nil || node.Type != document.Null || node.Field == nil {
		return nil
	}
	if node.Field.Type != schema.Object && !node.Field.Derived {
		return append(facts, node.Field)
	}
	for _, member := range node.Field.Fields {
		if member.Required && !member.Derived {
			facts = append(facts, member)
		}
	}
	return facts
}
