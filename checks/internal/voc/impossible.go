package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// This file holds the rules on rows that cannot be true. Each rejects the row's values,
// so that what is derived from them is listed as unchecked and causes no further finding.

// impossibleRowRules are those of them that run on results. Rules that read a stack's or a recovery's results,
// or F or E, run after them, so as not to judge a value that is about to be rejected.
// The exception is reuseProcess, whose finding holds whatever the amounts are.
var impossibleRowRules = []*audit.Rule{outletAboveInlet, overRecovered}

var stackUnits = &audit.Rule{
	ID:       "consistency/stack-activity-units",
	Title:    text.Both("Stack's activity units differ", "管道活動強度單位不一致"),
	Severity: audit.Error,
	Clause:   text.InFull("二(三)2, 四(三)2"),
	Doc: text.Both(
		"The activity during a stack test must be in the unit of the period's activity.",
		"檢測當時與統計期間的活動強度單位須一致。"),
	Stage: audit.OnInputs,
	Run:   eachRow(stacks, checkActivityUnits),
}

var unitsDiffer = text.Define("units-differ",
	"The test's activity is in {0}, but the period's is in {1}. Give both in one unit.",
	"檢測當時的活動強度單位是 {0}，統計期間卻是 {1}，兩者須一致。")

func checkActivityUnits(p *audit.Pass, b balance.Balance, row derive.Record) {
	ofTest := row.Child("test_activity_unit")
	ofPeriod := row.Child("activity_unit")
	if !ofTest.Given() || !ofPeriod.Given() || scalar.SameActivity(ofTest.Text, ofPeriod.Text) {
		return
	}

	p.Flag(ofTest, unitsDiffer.With(ofTest.ValueText(), ofPeriod.ValueText())).Citing(b.Clause("(三)2"))
	row.Num("test_activity").Reject()
}

var outletAboveInlet = &audit.Rule{
	ID:       "consistency/stack-outlet",
	Title:    text.Both("Outlet above inlet", "後端排放量高於前端"),
	Severity: audit.Error,
	Clause:   text.InFull("二(三)8, 四(三)8"),
	Doc: text.Both(
		"A control device cannot emit more than it takes in.",
		"防制設備的後端排放量不可能高於前端。"),
	Stage: audit.OnResults,
	Run:   eachRow(stacks, checkOutletBelowInlet),
}

var outletHigher = text.Define("outlet-higher",
	"The outlet, {0} kg/hr, is above the inlet, {1} kg/hr. Check whether they are swapped.",
	"後端排放量 {0} kg/hr 高於前端的 {1} kg/hr，請確認是否填反。")

func checkOutletBelowInlet(p *audit.Pass, b balance.Balance, row derive.Record) {
	inlet := row.Num("inlet_kg_hr")
	outlet := row.Num("outlet_kg_hr")
	if !outlet.Exceeds(inlet) || isUntreated(row) {
		return
	}

	// Either rate may be the wrong one, so the finding is about the row. It points at the outlet's cell.
	finding := p.Flag(row.Node, outletHigher.With(outlet.Expected(), inlet.Expected())).Citing(b.Clause("(三)8"))
	finding.Location = outlet.Node.Place()
	inlet.Reject()
	outlet.Reject()
}

var overRecovered = &audit.Rule{
	ID:       "consistency/recovery",
	Title:    text.Both("More stored and sold than recovered", "儲存及售出量大於回收量"),
	Severity: audit.Error,
	Clause:   text.InFull("二(二)9, 四(二)9"),
	Doc: text.Both(
		"No more can be stored and sold than was recovered.",
		"儲存量與售出量之和不可能超過回收量。"),
	Stage: audit.OnResults,
	// reuseProcess asks whether anything is reused, which is unknown once this rule has rejected the row.
	After: []*audit.Rule{reuseProcess},
	Run:   eachRow(recovery, checkKeptWithinRecovered),
}

var moreThanRecovered = text.Define("more-than-recovered",
	"{0} kg is stored or sold, but only {1} kg was recovered. Check the three amounts.",
	"儲存與售出共 {0} 公斤，但回收量只有 {1} 公斤，請核對回收量、儲存量與售出量。")

func checkKeptWithinRecovered(p *audit.Pass, b balance.Balance, row derive.Record) {
	recovered := row.Num("recovered_kg")
	stored := row.Num("stored_kg")
	sold := row.Num("sold_kg")
	if !recovered.Known() || !stored.Known() || !sold.Known() {
		return
	}
	kept := storedAndSold(row)
	if !kept.Above(recovered.True) {
		return
	}

	// Any of the three may be the wrong one, so the finding is about the row. It points at the recovered amount.
	finding := p.Flag(row.Node, moreThanRecovered.With(kept, recovered.True)).Citing(b.Clause("(二)9"))
	finding.Location = recovered.Node.Place()
	recovered.Reject()
	stored.Reject()
	sold.Reject()
}

// storedAndSold returns the mass of a recovered material that is not reused.
func storedAndSold(row derive.Record) exact.Number {
	return row.Num("stored_kg").True.Add(row.Num("sold_kg").True)
}
