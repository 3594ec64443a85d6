package common

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The readers and the schema's validation note each problem of structure in the document. These rules report them.

var format = audit.Reason{Pair: text.Both("none: the report's format", "無（申報資料格式）")}

var unknownKey = &audit.Rule{
	ID:       "structure/unknown-key",
	Severity: audit.Error,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Unknown or repeated field", "欄位名稱有誤或重複"),
	Doc: text.Both(
		"A key is unknown, misspelt or given twice.",
		"欄位名稱不存在、拼錯或重複。"),
	Run: reportingProblems(document.BadKey),
}

var layout = &audit.Rule{
	ID:       "structure/layout",
	Severity: audit.Error,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Unclear sheet layout", "表單格式無法判讀"),
	Doc: text.Both(
		"A form, a column or a row of a spreadsheet cannot be read without guessing.",
		"試算表中有表單、欄或列無法確實判讀。"),
	Run: reportingProblems(document.BadLayout),
}

var unknownColumn = &audit.Rule{
	ID:       "structure/unknown-column",
	Severity: audit.Info,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Column not in the form", "表單以外的欄位"),
	Doc: text.Both(
		"A column of a spreadsheet is no field of its form, and is not audited.",
		"試算表的某欄不屬於該表單，未納入檢核。"),
	Run: reportingProblems(document.UnknownColumn),
}

var remark = &audit.Rule{
	ID:       "structure/as-read",
	Severity: audit.Info,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Note on how the sheet was read", "判讀方式提醒"),
	Doc: text.Both(
		"A spreadsheet was read in a way that may surprise: a hidden row counts, or a header was matched loosely.",
		"試算表的判讀方式可能與預期不同，例如隱藏列仍納入計算，或欄名以近似的名稱對應。"),
	Run: reportingProblems(document.Remark),
}

var carriedText = &audit.Rule{
	ID:       "consistency/carried-text",
	Severity: audit.Error,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Name or unit differs between sheets", "名稱或單位與原表不符"),
	Doc: text.Both(
		"A name or a unit that one sheet carries over from another does not agree with it.",
		"由另一張工作表帶入的名稱或單位與原表不符。"),
	Run: reportingProblems(document.CarriedText),
}

// reportingProblems makes the function of a rule that reports one class of problem.
func reportingProblems(trouble document.Trouble) func(*audit.Pass) {
	return func(p *audit.Pass) { ReportProblems(p, trouble) }
}

// ReportProblems makes a finding of each problem of a class that was met while reading.
func ReportProblems(p *audit.Pass, trouble document.Trouble) {
	for _, problem := range p.Doc.Problems {
		if problem.Trouble != trouble {
			continue
		}
		f := p.FlagFaulty(problem.Node, problem.Message)
		if problem.At.Known() {
			f.Location = problem.At
		}
		// A derived value that is missing or unreadable can still be worked out.
		if v := p.Ledger.Of(problem.Node); v != nil && v.Formula != nil && v.Known() {
			f.Expecting(v.Expected())
		}
	}
}
