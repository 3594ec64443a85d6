package voc

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file marks the mistakes that filers are known to make. Each function gives the right term of a formula,
// and records what a filer may have put in its place. Where that gives the stated value, the finding names the cause.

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

// withoutI2 is I1. Since 一(一) defines the input as I1 and I2 together, filers add I2 to it.
func withoutI2(i1, i2 *derive.Value) *derive.Expr {
	return i1.Plus(derive.Nothing.MistakenFor(reuseAdded, i2).ChosenBy(i2.Node))
}

// notDeducted is nothing, in place of an amount that some facts forbid F to deduct. Filers deduct it all the same.
func notDeducted(amount *derive.Value, facts ...*document.Node) *derive.Expr {
	return derive.Nothing.MistakenFor(deductionNotAllowed, amount).ChosenBy(facts...)
}

// unprovenLeftOut is the waste that must come off OS before F deducts it. Filers take nothing off.
func unprovenLeftOut(b balance.Balance, s wasteSplit) *derive.Expr {
	if s.deniedKg.IsZero() {
		return s.unproven
	}
	return s.unproven.MistakenFor(deductionNotAllowed, derive.Zero).ChosenBy(denials(b)...)
}

// untreatedLeftOut is nothing, in place of the mass of a stack without a device. Filers count it in OA1 or OA3.
func untreatedLeftOut(mass *derive.Value, control *document.Node) *derive.Expr {
	return derive.Nothing.MistakenFor(untreatedCounted, mass).ChosenBy(control)
}
