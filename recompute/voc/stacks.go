package voc

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// deriveStacks is 二(三), form M3: the VOC that stacks emit, and that their control devices remove.
//
// A stack's test gives two rates in kg/hr: the inlet (前端), before the device, and the outlet (後端), after it.
// Gas that no device treats is OA2. By 一(二)2(2) it counts as fugitive, so it is in neither total.
func deriveStacks(b balance.Balance) {
	var outlets, removals []derive.Term
	for row := range b.EachRow("stacks") {
		outlet := deriveOutlet(b, row)
		outlets = append(outlets, ifTreated(row, outlet))
		if needsNoInlet(row) {
			removals = append(removals, noRemoval(row))
			continue
		}
		inlet := deriveInlet(b, row)

		// 8. 削減量 = 統計期間前端排放量 − 統計期間後端排放量
		removed := row.Derive("removed_kg", b.Clause("(三)8"), inlet.Minus(outlet))
		removals = append(removals, ifTreated(row, removed))
	}

	// 9. OA1 = Σ 統計期間後端排放量
	b.Part("stacks").Derive("oa1_kg", b.Clause("(三)9"), derive.Sum(outlets...))

	// 10. OA3 = Σ 削減量
	b.Part("stacks").Derive("oa3_kg", b.Clause("(三)10"), derive.Sum(removals...))
}

// deriveInletRate is items 3 and 5. The inlet is measured or, failing that, is worked back from the outlet.
func deriveInletRate(b balance.Balance, row derive.Record) *derive.Value {
	basis := row.Child("inlet_basis")
	if isSurely(basis, "measured") {
		return row.Num("inlet_kg_hr")
	}

	// 3. 處理效率 is the one that the ministry announces for the device.
	item := "(三)3"
	efficiency := &row.Num("efficiency_pct").Expr

	// 5. For a fixed-bed adsorber, it is the mean of those before and after the carbon is changed.
	if mayBe(basis, "bed-average") {
		item = "(三)5"
		before := row.Num("efficiency_before_pct")
		after := row.Num("efficiency_after_pct")
		mean := row.Step(meanEfficiency, b.Clause(item), before.Plus(after).Over(derive.N("2")))
		efficiency = derive.If(derive.Is(basis, "bed-average"), mean, efficiency)
	}

	// 3 and 5. 檢測當時前端排放量 = 檢測當時後端排放量 ÷ (1 − 處理效率)
	inletRate := row.Num("outlet_kg_hr").Over(derive.One.Minus(efficiency.Percent()))
	isNotMeasured := derive.Not(derive.Is(basis, "measured"))
	return row.DeriveIf(isNotMeasured, "inlet_kg_hr", b.Clause(item), inletRate)
}

var meanEfficiency = text.Both("mean efficiency (%)", "換碳前後平均處理效率(%)")

// deriveInlet is item 6: 統計期間前端排放量, from 檢測當時前端排放量.
func deriveInlet(b balance.Balance, row derive.Record) *derive.Value {
	rate := deriveInletRate(b, row)
	lawful := []derive.Term{overPeriod(row, &rate.Expr)}
	// Item 3 sets no places for a rate that is worked back, so the filer may also go on with it as they rounded it.
	if rate.Formula != nil {
		lawful = append(lawful, overPeriod(row, rate.AsStated()))
	}
	return row.Derive("inlet_kg", b.Clause("(三)6"), lawful...)
}

// deriveOutlet is item 7: 統計期間後端排放量, from 檢測當時後端排放量.
func deriveOutlet(b balance.Balance, row derive.Record) *derive.Value {
	rate := row.Num("outlet_kg_hr")
	return row.Derive("outlet_kg", b.Clause("(三)7"), overPeriod(row, &rate.Expr))
}

// overPeriod is the formula of items 6 and 7:
//
//	統計期間排放量 = (檢測當時排放量 × 統計期間之活動強度) ÷ 檢測當時之活動強度
func overPeriod(row derive.Record, rate *derive.Expr) *derive.Expr {
	return rate.Times(row.Num("activity")).Over(row.Num("test_activity"))
}

// ifTreated is a stack's term in OA1 or OA3: its mass if it has a control device, and otherwise nothing.
func ifTreated(row derive.Record, mass *derive.Value) derive.Term {
	control := row.Child("control")
	if isSurely(control, "fixed-bed", "other") {
		return mass
	}
	return derive.If(derive.Is(control, "none"), untreatedLeftOut(mass, control), mass)
}

// needsNoInlet reports whether a stack gives no inlet, and has no device or one that cannot be read.
func needsNoInlet(row derive.Record) bool {
	control := row.Child("control")
	mayBeUntreated := control.Is("none") || control.Faulty
	return mayBeUntreated && row.Child("inlet_kg_hr").Absent()
}

// noRemoval is the term in OA3 of such a stack. Where the device cannot be read, OA3 cannot be known.
func noRemoval(row derive.Record) derive.Term {
	if control := row.Child("control"); control.Faulty {
		return derive.Unknown(control)
	}
	return derive.Nothing
}
