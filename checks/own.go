package checks

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// deriveStepsBefore records the filer's own steps that lead to the report's inputs.
func deriveStepsBefore(p *audit.Pass) {
	if own := p.Doc.Own; own != nil {
		p.Ledger.RoundsAsTheFiler = own.RoundsAsTheFiler
		follow(p, own.Before)
	}
}

// deriveStepsAfter records the subtotals and summaries that the filer makes of the report's results.
func deriveStepsAfter(p *audit.Pass) {
	if own := p.Doc.Own; own != nil {
		follow(p, own.After)
		p.Ledger.Reroute(own.Routes)
	}
}

func follow(p *audit.Pass, steps []document.Step) {
	for _, step := range steps {
		if v := p.Ledger.Follow(step); step.Quiet || step.Aside {
			p.AccountFor(v)
		}
	}
}

var wholeLabel = text.Define("own-whole", "all parts together, as the workbook adds them", "各部分合計（依活頁簿的加總）")

// showWhole adds the workbook's own total of its filings. It is no total of this one, so nothing is ranked by it.
func showWhole(p *audit.Pass) {
	if own := p.Doc.Own; own != nil && own.GrandTotal != nil {
		p.Headline(p.Ledger.Of(own.GrandTotal), wholeLabel.With(), cmp.Or(own.GrandTotal.Field.Unit, "kg"), false)
	}
}

// auditDeclined says why a workbook could not be read with certainty, and gives the slips in its own arithmetic.
func auditDeclined(doc *document.Document, settings *audit.Settings) *audit.Report {
	p := audit.NewPass(doc, settings)
	follow(p, doc.Own.After)
	for _, rule := range common.OfDeclined {
		p.Rule = rule
		rule.Run(p)
	}
	p.Report.Filing = filing(p)
	account(p)
	return p.Report
}

var alsoIn = text.Define("also-in", "Other cells with the same mistake: {0}.", "另有 {0} 個儲存格有相同的錯誤。")

// mergeByCell makes one finding of those that a filer's own layout repeats: at one cell that serves many
// records, or with one cause all along a column.
func mergeByCell(r *audit.Report) {
	if r.Doc.Own == nil {
		return
	}
	type mistake struct {
		rule  *audit.Rule
		at    document.Location
		cause string
	}
	first := map[mistake]*audit.Finding{}
	others := map[*audit.Finding]int{}
	checked := checkedByField(r.Ledger)
	r.Findings = slices.DeleteFunc(r.Findings, func(f *audit.Finding) bool {
		if !f.Location.Known() || f.Node.Parent == nil {
			return false
		}
		key := mistake{f.Rule, f.Location, f.Cause}
		if column := (field{f.Node.Key, f.Location.Sheet}); f.Cause != "" && checked[column].isMostlyWrong() {
			key.at = document.Location{Sheet: f.Location.Sheet + "!" + f.Node.Key}
		}
		earlier := first[key]
		if earlier == nil {
			first[key] = f
			return false
		}
		if earlier.Location != f.Location {
			others[earlier]++
		}
		earlier.Covering(f.Node).Causing(f.Roots...)
		return true
	})
	for f, count := range others {
		f.Message = text.Sentences(f.Message, alsoIn.With(text.Count(count)))
	}
}

// field is one quantity of the report on one sheet.
type field struct{ key, sheet string }

type record struct{ wrong, right int }

// isMostlyWrong allows for zeros and for small values, which are right whatever their formula.
func (r record) isMostlyWrong() bool { return r.wrong > 2 || r.wrong > 1 && r.right == 0 }

func checkedByField(ledger *derive.Ledger) map[field]record {
	records := map[field]record{}
	for _, v := range ledger.Derived {
		if !v.IsStated || v.Node.IsWorking() {
			continue
		}
		key := field{v.Node.Key, v.Node.At.Sheet}
		r := records[key]
		if v.Agreement.Follows() {
			r.right++
		} else {
			r.wrong++
		}
		records[key] = r
	}
	return records
}

var inCellUnit = text.Define("in-cell-unit", "In the cell's own unit, that is {0}.", "換算成這一格的單位為 {0}。")

// restateInCellUnits gives each value as its cell should show it, where a filer's own unit is not the field's.
func restateInCellUnits(r *audit.Report) {
	for _, f := range r.Findings {
		if r.Doc.Own == nil || f.Node.Sheet == nil || f.Node.Sheet.Shift == 0 || f.Node.Type != document.Number {
			continue
		}
		f.Stated = restated(f.Node.Number, f.Node.Sheet.Shift).String()
		if expected, err := exact.Parse(f.Expected); err == nil {
			f.Expected = restated(expected, f.Node.Sheet.Shift).String()
			f.Message = text.Sentences(f.Message, inCellUnit.With(text.Number(f.Expected)))
		}
	}
}

func restated(n exact.Number, shift int) exact.Number {
	n = n.Shift(-shift)
	return n.Round(max(0, n.Places()))
}
