package voc

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var (
	unitsDiffer  = text.Define("units-differ", "The test's activity is in {0}, but the period's is in {1}. Give both in one unit.", "檢測當時的活動強度單位是 {0}，統計期間卻是 {1}，兩者須一致。")
	outletHigher = text.Define("outlet-higher", "The outlet, {0} kg/hr, is above the inlet, {1} kg/hr. Check whether they are swapped.", "後端排放量 {0} kg/hr 高於前端的 {1} kg/hr，請確認是否填反。")
	moreThanHad  = text.Define("more-than-recovered", "{0} kg is stored or sold, but only {1} kg was recovered. Check the three amounts.", "儲存與售出共 {0} 公斤，但回收量只有 {1} 公斤，請核對回收量、儲存量與售出量。")
	belowZero    = text.Define("fugitive-below-zero", "The fugitive emission F comes to {0} kg: more leaves than went in. Look for a missing material, or an output that is too high.", "總逸散量 F 算得 {0} 公斤，表示輸出量大於投入量。請確認是否漏列原物料，或高估了輸出量。")
	nothingUsed  = text.Define("nothing-used", "No material is listed. List them or, if the process stood still, keep the records that show it.", "未列任何原物料。請補列；若製程全季未運轉，請備妥停工紀錄。")
	nothingIn    = text.Define("nothing-in", "The materials bring in no VOC at all. Check their usages and contents or, if the process stood still, keep the records that show it.", "原物料的 VOCs 投入量為 0。請核對用量與含量；若製程全季未運轉，請備妥停工紀錄。")
)

var stackUnits = &audit.Rule{
	ID: "consistency/stack-activity-units", Severity: audit.Error, Clause: text.InFull("二(三)2, 四(三)2"),
	Title: text.Both("Stack's activity units differ", "管道活動強度單位不一致"),
	Doc:   text.Both("The activity during a stack test must be in the unit of the period's activity.", "檢測當時與統計期間的活動強度單位須一致。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		test := row.Child("test_activity_unit")
		period := row.Child("activity_unit")
		if test.Given() && period.Given() && !scalar.SameActivity(test.Text, period.Text) {
			p.Flag(test, unitsDiffer.With(test.ValueText(), period.ValueText())).Citing(b.Clause("(三)2"))
			row.Num("test_activity").Reject()
		}
	}),
}

var outletAboveInlet = &audit.Rule{
	ID: "consistency/stack-outlet", Severity: audit.Error, Clause: text.InFull("二(三)8, 四(三)8"), Stage: audit.OnResults,
	Title: text.Both("Outlet above inlet", "後端排放量高於前端"),
	Doc:   text.Both("A control device cannot emit more than it takes in.", "防制設備的後端排放量不可能高於前端。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		inlet := row.Num("inlet_kg_hr")
		outlet := row.Num("outlet_kg_hr")
		if outlet.Exceeds(inlet) && !isUntreated(row) {
			message := outletHigher.With(outlet.Expected(), inlet.Expected())
			p.Flag(row.Node, message).Citing(b.Clause("(三)8")).Location = outlet.Node.Place()
			inlet.Reject()
			outlet.Reject()
		}
	}),
}

var overRecovered = &audit.Rule{
	ID: "consistency/recovery", Severity: audit.Error, Clause: text.InFull("二(二)9, 四(二)9"), Stage: audit.OnResults,
	Title: text.Both("More stored and sold than recovered", "儲存及售出量大於回收量"),
	Doc:   text.Both("No more can be stored and sold than was recovered.", "儲存量與售出量之和不可能超過回收量。"),
	Run: eachRow("recovery", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		recovered, stored, sold := row.Num("recovered_kg"), row.Num("stored_kg"), row.Num("sold_kg")
		kept := stored.True.Add(sold.True)
		areKnown := recovered.Known() && stored.Known() && sold.Known()
		if areKnown && kept.Above(recovered.True) {
			message := moreThanHad.With(kept, recovered.True)
			p.Flag(row.Node, message).Citing(b.Clause("(二)9")).Location = recovered.Node.Place()
			recovered.Reject()
			stored.Reject()
			sold.Reject()
		}
	}),
}

var negativeFugitive = &audit.Rule{
	ID: "consistency/negative-fugitive", Severity: audit.Error, Clause: text.InFull("二(七)9–12, 四(七)9–12"), Stage: audit.OnResults,
	Title: text.Both("Outputs exceed the input", "輸出量大於投入量"),
	Doc:   text.Both("The outputs of a balance cannot exceed its input.", "質量平衡的輸出量不可能大於投入量。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		f := b.Part("summary").Num("f_kg")
		if !f.Known() || f.True.Sign() >= 0 || contradictsVOC(p, b) {
			return
		}
		p.Flag(f.Node, belowZero.With(f.True)).Citing(f.Clause)
		// A filer who shows zero in its place has made the one mistake.
		if f.IsStated && f.Stated.IsZero() {
			p.AccountFor(f)
		}
	}),
}

// contradictsVOC reports whether a species has an error against the VOC balance, which is then the root of its F.
func contradictsVOC(p *audit.Pass, b balance.Balance) bool {
	within := b.Path() + "/"
	return b.Species && slices.ContainsFunc(p.Report.Findings, func(f *audit.Finding) bool {
		return isAgainstVOC(f) && strings.HasPrefix(f.Path, within)
	})
}

var noMaterials = &audit.Rule{
	ID: "consistency/no-materials", Severity: audit.Warning, Clause: audit.Plausibility, Stage: audit.OnResults,
	Title: text.Both("No material in the balance", "未列原物料或投入量為 0"),
	Doc: text.Both(
		"A balance lists no material, or no VOC goes in, so it has nothing to audit.",
		"質量平衡未列任何原物料，或 VOCs 投入量為 0，沒有可檢核的內容。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		isSettled := func(row derive.Record) bool { return materials.isSettled(p, row) }
		hasNoInput := !b.Species && b.Part(materials.key).Num("i1_kg").Is(exact.Number{})
		switch {
		case b.Count(materials.key) == 0:
			p.Flag(b.Child(materials.key), nothingUsed.With())
		case hasNoInput && !slices.ContainsFunc(b.Rows(materials.key), isSettled):
			p.Flag(b.Child(materials.key), nothingIn.With())
		}
	}),
}
