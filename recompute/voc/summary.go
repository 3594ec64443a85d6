package voc

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// deriveSummary is 二(七), form M7: the fugitive emission F and the total emission E.
// unproven is the part of OS that lacks proof of disposal.
func deriveSummary(b balance.Balance, unproven []wasteSplit) {
	summary := b.Part("summary")

	// 1. I1：由表 M1 代入
	i1 := summary.Derive("i1_kg", b.Clause("(七)1"), b.Part("materials").Num("i1_kg"))
	// 2. I2：由表 M2 代入
	i2 := summary.Derive("i2_kg", b.Clause("(七)2"), b.Part("recovery").Num("i2_kg"))
	// 3. OR：由表 M2 代入
	or := summary.Derive("or_kg", b.Clause("(七)3"), b.Part("recovery").Num("or_kg"))
	// 4. OA1：由表 M3 代入
	oa1 := summary.Derive("oa1_kg", b.Clause("(七)4"), b.Part("stacks").Num("oa1_kg"))
	// 5. OA3：由表 M3 代入
	oa3 := summary.Derive("oa3_kg", b.Clause("(七)5"), b.Part("stacks").Num("oa3_kg"))

	// 6. OW：由表 M4 代入. It may be deducted if the wastewater is wholly enclosed.
	ow := carryOutput(b, balance.Wastewater, nil)
	// 7. OS：由表 M5 代入. It may be deducted as far as there is proof of proper disposal.
	os := carryOutput(b, balance.Waste, unproven)
	// 8. OP：由表 M6 代入. It may be deducted unless the products emit in storage or transport.
	op := carryOutput(b, balance.Products, nil)

	//  9. F = I1 − OA1 − OW − OA3 − OS − OP − OR   where OW and OP are both deducted
	// 10. F = I1 − OA1      − OA3 − OS      − OR   where neither is
	// 11. F = I1 − OA1      − OA3 − OS − OP − OR   where only OP is
	// 12. F = I1 − OA1 − OW − OA3 − OS      − OR   where only OW is
	//
	// All four take OA1, OA3 and OR from I1, and none has I2. They differ only in the outputs of items 6 to 8.
	remainder := withoutI2(i1, i2).Minus(oa1, oa3, or)
	f := summary.Derive("f_kg", b.Clause("(七)9–12"), lessAnyAllowed(remainder, ow, os, op)...)

	// 9 to 12. E = F + OA1
	summary.Derive("e_kg", b.Clause("(七)9–12"), derive.Sum(f, oa1))

	carryOutputsShownAsZero(b, f, ow, os, op)
}
