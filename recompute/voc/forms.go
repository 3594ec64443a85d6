// Package voc is the arithmetic of 揮發性有機物與個別物種質量平衡計算公式說明.
package voc

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

var (
	deductionNotAllowed = derive.NewCause("deduction-not-allowed", derive.Branch,
		"It deducts wastewater, waste or products that the stated facts do not allow.",
		"扣除了依申報條件不得扣除的廢水、廢棄物或產品含量。").
		Titled("Deduction not allowed", "誤扣不得扣除的項目")
	reuseAdded = derive.NewCause("i2-added", derive.Branch,
		"I2 was added; reused material cancels out of the balance.",
		"多計了 I2；回收再利用量在平衡中互相抵銷，不應計入。").
		Titled("Reused material I2 added", "誤計再利用量 I2")
	untreatedCounted = derive.NewCause("untreated-counted", derive.Branch,
		"A stack with no control device was counted; it is fugitive (OA2).",
		"計入了未經防制設備處理的管道；這類廢氣應視同逸散（OA2）。").
		Titled("Untreated stack counted", "誤計未經處理的管道").Anywhere()
)

// Derive records the formulas of the VOC balance and of each species.
func Derive(report derive.Record) {
	for b := range balance.Each(report) {
		deriveContents(b, "materials", "usage_kg", "input_kg", "i1_kg", "(一)")
		deriveRecovery(b)
		deriveStacks(b)
		deriveContents(b, "wastewater", "wastewater_kg", "content_kg", "ow_kg", "(四)")
		withheld := deriveWaste(b)
		deriveContents(b, "products", "output_kg", "content_kg", "op_kg", "(六)")
		deriveSummary(b, withheld)
	}
}

// deriveContents is M1, M4 and M6: in each, item 4 is the sum of the rows.
func deriveContents(b balance.Balance, form, mass, content, total, section string) {
	b.Part(form).Derive(total, b.Clause(section+"4"), deriveRows(b, form, mass, content, section))
}

// deriveRows is item 3 of M1, M4, M5 and M6: content × mass. It returns their sum.
func deriveRows(b balance.Balance, form, mass, content, section string) *derive.Expr {
	clause := b.Clause(section + "3")
	return derive.SumOf(b.Rows(form), func(row derive.Record) derive.Term {
		return row.Derive(content, clause, row.Num("content_pct").Percent().Times(row.Num(mass)))
	})
}

// deriveRecovery is M2.
func deriveRecovery(b balance.Balance) {
	var reused, notReused []derive.Term
	for row := range b.EachRow("recovery") {
		content, litres := row.Num("content_pct").Percent(), row.Num("recovered_l")
		fromVolume := litres.Times(row.Num("density_g_cm3"))
		mass := row.DeriveIf(derive.Given(litres.Node), "recovered_kg", b.Clause("(二)1"), fromVolume)
		recovered := row.Derive("content_recovered_kg", b.Clause("(二)6"), content.Times(mass))
		stored := row.Derive("content_stored_kg", b.Clause("(二)7"), content.Times(row.Num("stored_kg")))
		sold := row.Derive("content_sold_kg", b.Clause("(二)8"), content.Times(row.Num("sold_kg")))
		reused = append(reused, row.Derive("content_reused_kg", b.Clause("(二)9"), recovered.Minus(stored, sold)))
		notReused = append(notReused, derive.Sum(stored, sold))
	}
	b.Part("recovery").Derive("i2_kg", b.Clause("(二)10"), derive.Sum(reused...))
	b.Part("recovery").Derive("or_kg", b.Clause("(二)11"), derive.Sum(notReused...))
}

// deriveStacks is M3. Gas that no device treats is OA2, which is fugitive and in neither total: 一(二)2(2).
func deriveStacks(b balance.Balance) {
	var emitted, removed []derive.Term
	for row := range b.EachRow("stacks") {
		overPeriod := func(rate *derive.Expr) *derive.Expr {
			return rate.Times(row.Num("activity")).Over(row.Num("test_activity"))
		}
		control := row.Child("control")
		treatedOnly := func(mass *derive.Value) derive.Term {
			if control.Is("fixed-bed", "other") && !control.Open {
				return mass
			}
			leftOut := derive.Nothing.MistakenFor(untreatedCounted, mass).ChosenBy(control)
			return derive.If(derive.Is(control, "none"), leftOut, mass)
		}
		outlet := row.Derive("outlet_kg", b.Clause("(三)7"), overPeriod(&row.Num("outlet_kg_hr").Expr))
		emitted = append(emitted, treatedOnly(outlet))
		if (control.Faulty || control.Is("none")) && row.Child("inlet_kg_hr").Absent() {
			removed = append(removed, derive.If(derive.Is(control, "none"), derive.Nothing, derive.Nothing))
			continue
		}
		rate := deriveInletRate(b, row)
		lawful := []derive.Term{overPeriod(&rate.Expr)}
		if rate.Formula != nil {
			lawful = append(lawful, overPeriod(rate.AsStated()))
		}
		inlet := row.Derive("inlet_kg", b.Clause("(三)6"), lawful...)
		removed = append(removed, treatedOnly(row.Derive("removed_kg", b.Clause("(三)8"), inlet.Minus(outlet))))
	}
	b.Part("stacks").Derive("oa1_kg", b.Clause("(三)9"), derive.Sum(emitted...))
	b.Part("stacks").Derive("oa3_kg", b.Clause("(三)10"), derive.Sum(removed...))
}

var meanEfficiency = text.Both("mean efficiency (%)", "換碳前後平均處理效率(%)")

// deriveInletRate works back from the outlet where the inlet was not measured.
func deriveInletRate(b balance.Balance, row derive.Record) *derive.Value {
	basis, item := row.Child("inlet_basis"), "(三)3"
	if basis.Is("measured") && !basis.Open {
		return row.Num("inlet_kg_hr")
	}
	efficiency := &row.Num("efficiency_pct").Expr
	if basis.Is("bed-average") || basis.Open {
		item = "(三)5"
		both := row.Num("efficiency_before_pct").Plus(row.Num("efficiency_after_pct"))
		mean := row.Step(meanEfficiency, b.Clause(item), both.Over(derive.N("2")))
		efficiency = derive.If(derive.Is(basis, "bed-average"), mean, efficiency)
	}
	backCalculated := row.Num("outlet_kg_hr").Over(derive.One.Minus(efficiency.Percent()))
	return row.DeriveIf(derive.Not(derive.Is(basis, "measured")), "inlet_kg_hr", b.Clause(item), backCalculated)
}
