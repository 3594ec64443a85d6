package common

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/validate"
)

var invalidValue = &audit.Rule{
	ID:       "structure/invalid-value",
	Severity: audit.Error,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Invalid value", "填報值格式或範圍有誤"),
	Doc: text.Both(
		"A value cannot be read, is of the wrong type, or is outside its range.",
		"填報值無法判讀、資料類型不符或超出範圍。"),
	Run: checkInvalidValues,
}

var cannotCompute = map[derive.Lack]*text.Phrase{
	derive.ZeroDivisor: text.Define("zero-divisor",
		"{0} makes a divisor zero, after rounding. Check it.",
		"{0}使除數（四捨五入後）為 0，請核對。"),
	derive.Undefined: text.Define("undefined",
		"{0} gives a root or a power that does not exist. Check it.",
		"{0}使開根號或次方無法計算，請核對。"),
}

func checkInvalidValues(p *audit.Pass) {
	ReportProblems(p, document.BadValue)
	for _, gap := range gaps.Of(p) {
		if gap.Lack != derive.Missing {
			p.Flag(gap.Node, cannotCompute[gap.Lack].With(gap.Node.Title()))
			accountForInput(p, gap.Node)
		}
	}
}

var missingValue = &audit.Rule{
	ID:       "structure/missing-value",
	Severity: audit.Error,
	Clause:   format,
	Stage:    audit.OnValues,
	Title:    text.Both("Required value missing", "必填欄位未填"),
	Doc:      text.Both("A field that the form or a formula needs is not filled in.", "表單或公式所需的欄位未填。"),
	Run:      checkMissingValues,
}

func checkMissingValues(p *audit.Pass) {
	ReportProblems(p, document.MissingValue)
	for _, gap := range gaps.Of(p) {
		if gap.Lack == derive.Missing {
			p.Flag(gap.Node, validate.Missing.With(gap.Node.Title()))
			accountForInput(p, gap.Node)
		}
	}
}

// gaps lists the inputs that keep a formula from being worked out, and have no finding yet. A schema cannot say all
// that a formula needs, so these are found from the formulas themselves.
var gaps = &audit.Shared[[]*derive.Gap]{Work: findGaps}

func findGaps(p *audit.Pass) []*derive.Gap {
	var found []*derive.Gap
	seen := map[*document.Node]bool{}
	for _, v := range p.Ledger.Derived {
		if v.Known() || v.Gap.Lack == derive.Faulty || seen[v.Gap.Node] {
			continue
		}
		seen[v.Gap.Node] = true
		if !p.AccountedFor(p.Ledger.Of(v.Gap.Node)) {
			found = append(found, v.Gap)
		}
	}
	return found
}

// accountForInput keeps the rules on derived values and on places from reporting an input again.
func accountForInput(p *audit.Pass, node *document.Node) {
	if input := p.Ledger.Of(node); input != nil {
		p.AccountFor(input)
	}
}

// onInputs are the rules that must have accounted for an input before its value is judged.
var onInputs = []*audit.Rule{invalidValue, missingValue}
