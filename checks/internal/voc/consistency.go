package voc

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	unitsDiffer  = text.Define("units-differ", "The test's activity is in {0}, but the period's is in {1}. Give both in one unit.", "檢測當時的活動強度單位是 {0}，統計期間卻是 {1}，兩者須一致。")
	outletHigher = text.Define("outlet-higher", "The outlet, {0} kg/hr, is above the inlet, {1} kg/hr. Check whether they are swapped.", "後端排放量 {0} kg/hr 高於前端的 {1} kg/hr，請確認是否填反。")
	moreThanHad  = text.Define("more-than-recovered", "{0} kg is stored or sold, but only {1} kg was recovered. Check the three amounts.", "儲存與售出共 {0} 公斤，但回收量只有 {1} 公斤，請確認這三個數量。")
	belowZero    = text.Define("fugitive-below-zero", "F comes to {0} kg: more leaves than went in. Look for a missing material, or an output that is too high.", "F 算得 {0} 公斤：輸出大於投入。請檢查是否漏列原物料，或輸出量過高。")
	nothingUsed  = text.Define("nothing-used", "No material is listed. That is right only if the process stood still.", "未列任何原物料；只有製程全季未運轉時才屬正確。")
	sameAsRow    = text.Define("same-as-row", "This row is the same as row {0} of the form. Check that it is not entered twice.", "此列與本表第 {0} 筆完全相同，請確認是否重複填寫。")
	sameAsStock  = text.Define("same-as-recovered", "Its mass and content are those of {0}. Recovered material must not be counted as waste too.", "其數量與含量和{0}相同；回收物料不得再計入廢棄物。")
)

var stackUnits = &audit.Rule{
	ID: "consistency/stack-activity-units", Severity: audit.Error, Clause: text.Whole("二(三)2, 四(三)2"),
	Doc: text.Both("The activity during a stack test must be in the unit of the period's activity.", "檢測當時與統計期間的活動強度單位須一致。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		if test, period := row.Child("test_activity_unit"), row.Child("activity_unit"); test.Given() && period.Given() && !scalar.SameActivity(test.Text, period.Text) {
			p.Flag(test, unitsDiffer.With(test.Said(), period.Said())).Citing(b.Clause("(三)2"))
			row.Num("test_activity").Reject()
		}
	}),
}

var outletAboveInlet = &audit.Rule{
	ID: "consistency/stack-outlet", Severity: audit.Error, Clause: text.Whole("二(三)8, 四(三)8"), Stage: audit.OnResults,
	Doc: text.Both("A control device cannot emit more than it takes in.", "防制設備的後端排放量不可能高於前端。"),
	Run: eachRow("stacks", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		if inlet, outlet := row.Num("inlet_kg_hr"), row.Num("outlet_kg_hr"); outlet.Exceeds(inlet) && !row.Child("control").Is("none") {
			p.Flag(row.Node, outletHigher.With(outlet.Expected(), inlet.Expected())).Citing(b.Clause("(三)8")).Location = outlet.Node.Place()
			inlet.Reject()
			outlet.Reject()
		}
	}),
}

var overRecovered = &audit.Rule{
	ID: "consistency/recovery", Severity: audit.Error, Clause: text.Whole("二(二)9, 四(二)9"), Stage: audit.OnResults,
	Doc: text.Both("No more can be stored and sold than was recovered.", "儲存量與售出量之和不可能超過回收量。"),
	Run: eachRow("recovery", func(p *audit.Pass, b balance.Balance, row derive.Record) {
		recovered, stored, sold := row.Num("recovered_kg"), row.Num("stored_kg"), row.Num("sold_kg")
		if kept := stored.True.Add(sold.True); recovered.Known() && stored.Known() && sold.Known() && kept.Above(recovered.True) {
			p.Flag(row.Node, moreThanHad.With(kept, recovered.True)).Citing(b.Clause("(二)9")).Location = recovered.Node.Place()
			recovered.Reject()
			stored.Reject()
			sold.Reject()
		}
	}),
}

var negativeFugitive = &audit.Rule{
	ID: "consistency/negative-fugitive", Severity: audit.Error, Clause: text.Whole("二(七)9–12, 四(七)9–12"), Stage: audit.OnResults,
	Doc: text.Both("The outputs of a balance cannot exceed its input.", "質量平衡的輸出量不可能大於投入量。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		if f := b.Part("summary").Num("f_kg"); f.Known() && f.True.Sign() < 0 {
			p.Flag(f.Node, belowZero.With(f.True)).Citing(f.Clause)
			// A filer who shows zero in its place has made the one mistake.
			if f.IsStated && f.Stated.IsZero() {
				p.AccountFor(f)
			}
		}
	}),
}

var noMaterials = &audit.Rule{
	ID: "consistency/no-materials", Severity: audit.Info, Clause: audit.Plausibility,
	Doc: text.Both("A balance lists no material, so it has nothing to audit.", "質量平衡未列任何原物料，沒有可檢核的內容。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		if len(b.Rows("materials")) == 0 {
			p.Flag(b.Child("materials"), nothingUsed.With())
		}
	}),
}

var repeatedRow = &audit.Rule{
	ID: "consistency/repeated-row", Severity: audit.Info, Clause: audit.Plausibility,
	Doc: text.Both("A row of a form is repeated exactly.", "表單中有完全相同的兩列。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		for _, form := range []string{"materials", "recovery", "stacks", "wastewater", "waste", "products"} {
			for row, first := range document.Repeats(b.Part(form).Child("rows")) {
				p.Flag(row, sameAsRow.With(text.Int(int(first.Index)+1)))
			}
		}
	}),
}

var wasteIsRecovered = &audit.Rule{
	ID: "consistency/waste-is-recovered", Severity: audit.Info, Clause: text.Whole("一(二)4, 三(二)4"), Stage: audit.OnResults,
	Doc: text.Both("A waste shipment equals a stored or sold amount of M2 in mass and content, and may be deducted twice.", "某筆廢棄物的數量與含量和表 M2 的儲存量或售出量相同，可能重複扣除。"),
	Run: eachBalance(func(p *audit.Pass, b balance.Balance) {
		lot := func(row derive.Record, mass string) [2]string {
			return [2]string{row.Num(mass).True.String(), row.Num("content_pct").True.String()}
		}
		kept := map[[2]string]*document.Node{}
		for _, row := range b.Rows("recovery") {
			for _, mass := range []string{"stored_kg", "sold_kg"} {
				if row.Num(mass).Positive() && row.Num("content_pct").Known() {
					kept[lot(row, mass)] = row.Child(mass)
				}
			}
		}
		for _, row := range b.Rows("waste") {
			if twin := kept[lot(row, "waste_kg")]; twin != nil {
				p.Flag(row.Node, sameAsStock.With(twin.Label())).Citing(b.Definition("(二)4"))
			}
		}
	}),
}
