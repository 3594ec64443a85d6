// Package common holds the rules that every kind of report shares.
package common

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/validate"
)

// Rules lists the shared rules. Those on missing and impossible inputs come first, as they leave values unchecked.
var Rules = []*audit.Rule{
	invalidValue, missingValue, unknownKey, layout, unknownColumn, remark, carriedText,
	factsNotFound, unknownFormula, sideCalculation, staleResult, unverifiedResult,
	DerivedValue, HalfUp, wrongFormula, lowPrecision, extraPlaces,
}

var format = audit.Reason{Pair: text.Both("none: the report's format", "無（申報資料格式）")}

func reporting(id string, severity audit.Severity, trouble document.Trouble, title, doc text.Pair) *audit.Rule {
	return &audit.Rule{
		ID: id, Severity: severity, Clause: format, Title: title, Doc: doc, Stage: audit.OnValues,
		Run: func(p *audit.Pass) { ReportProblems(p, trouble) },
	}
}

var (
	invalidValue = reporting("structure/invalid-value", audit.Error, document.BadValue,
		text.Both("Invalid value", "填報值格式或範圍有誤"),
		text.Both("A value cannot be read, is of the wrong type, or is outside its range.", "填報值無法判讀、資料類型不符或超出範圍。"))
	unknownKey = reporting("structure/unknown-key", audit.Error, document.BadKey,
		text.Both("Unknown or repeated field", "欄位名稱有誤或重複"),
		text.Both("A key is unknown, misspelt or given twice.", "欄位名稱不存在、拼錯或重複。"))
	layout = reporting("structure/layout", audit.Error, document.BadLayout,
		text.Both("Unclear sheet layout", "表單格式無法判讀"),
		text.Both("A form, a column or a row of a spreadsheet cannot be read without guessing.", "試算表中有表單、欄或列無法確實判讀。"))
	unknownColumn = reporting("structure/unknown-column", audit.Info, document.UnknownColumn,
		text.Both("Column not in the form", "表單以外的欄位"),
		text.Both("A column of a spreadsheet is no field of its form, and is not audited.", "試算表的某欄不屬於該表單，未納入檢核。"))
	remark = reporting("structure/as-read", audit.Info, document.Remark,
		text.Both("Note on how the sheet was read", "判讀方式提醒"),
		text.Both("A spreadsheet was read in a way that may surprise: a hidden row counts, or a header was matched loosely.", "試算表的判讀方式可能與預期不同，例如隱藏列仍納入計算，或欄名以近似的名稱對應。"))
	carriedText = reporting("consistency/carried-text", audit.Error, document.CarriedText,
		text.Both("Name or unit differs between sheets", "名稱或單位與原表不符"),
		text.Both("A name or a unit that one sheet carries over from another does not agree with it.", "由另一張工作表帶入的名稱或單位與原表不符。"))
)

var missingValue = &audit.Rule{
	ID: "structure/missing-value", Severity: audit.Error, Clause: format, Stage: audit.OnValues,
	Title: text.Both("Required value missing", "必填欄位未填"),
	Doc:   text.Both("A field that the form or a formula needs is not filled in.", "表單或公式所需的欄位未填。"),
	Run: func(p *audit.Pass) {
		ReportProblems(p, document.MissingValue)
		reportGaps(p)
	},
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
		if v := p.Ledger.Of(problem.Node); v != nil && v.Formula != nil && v.Known() {
			f.Expecting(v.Expected())
		}
	}
}

var cannotCompute = map[derive.Lack]*text.Phrase{
	derive.ZeroDivisor: text.Define("zero-divisor", "{0} makes a divisor zero, after rounding. Check it.", "{0}使除數（四捨五入後）為 0，請核對。"),
	derive.Undefined:   text.Define("undefined", "{0} gives a root or a power that does not exist. Check it.", "{0}使開根號或次方無法計算，請核對。"),
}

// reportGaps is the net under the schemas: whatever keeps a formula from being worked out gets one finding.
func reportGaps(p *audit.Pass) {
	reported := map[*document.Node]bool{}
	for _, v := range p.Ledger.Derived {
		if v.Known() || v.Gap.Lack == derive.Faulty || reported[v.Gap.Node] {
			continue
		}
		node := v.Gap.Node
		reported[node] = true
		if input := p.Ledger.Of(node); input != nil {
			if p.AccountedFor(input) {
				continue
			}
			p.AccountFor(input)
		}
		if v.Gap.Lack == derive.Missing {
			p.Flag(node, validate.Missing.With(node.Title()))
		} else {
			p.Flag(node, cannotCompute[v.Gap.Lack].With(node.Title())).Under(invalidValue)
		}
	}
}
