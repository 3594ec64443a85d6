package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The claims in this file are tests of cooling water that replace what the guideline takes without one.

var (
	inletReplaced = text.Define("toxic-inlet-replaced",
		"The inlet is taken as {0}, in place of the 0.7 mg/L that applies without a test.",
		"進流端濃度以 {0} 計算，而非未檢測時適用的 0.7 mg/L。")
	outletReplaced = text.Define("toxic-outlet-replaced",
		"An outlet concentration of {0} is deducted. Without a test, it counts as zero.",
		"扣除了出流端濃度 {0}；未檢測時應以零計算。")

	evidenceOfWater = text.Both("The laboratory's report on the cooling water.", "冷卻水的檢測報告。")
)

// 二(七)2(2)A takes this many mg/L of VOC for an inlet that was not tested.
var untestedInlet = exact.Must("0.7")

var testedInletClaim = &claimType{
	rise:     riseWithUntestedInlet,
	describe: func(r release, inlet *document.Node) text.Text { return inletReplaced.With(asCounted(r, inlet)) },
	evidence: evidenceOfWater,
}

func riseWithUntestedInlet(r release, inlet *document.Node) exact.Number {
	// The chemical's own concentration has no figure to fall back on.
	if !r.uses("cooling-voc") {
		return zero
	}
	return riseWithResult(r, inlet, untestedInlet)
}

var testedOutletClaim = &claimType{
	rise:     func(r release, outlet *document.Node) exact.Number { return riseWithResult(r, outlet, zero) },
	describe: func(r release, outlet *document.Node) text.Text { return outletReplaced.With(asCounted(r, outlet)) },
	evidence: evidenceOfWater,
}

// riseWithResult is riseWith for a test result. It replaces the limit too, which the formula reads in place of ND.
func riseWithResult(r release, node *document.Node, number exact.Number) exact.Number {
	result := r.Num(node.Key)
	limit := r.Num(node.Field.Limit)
	return riseOf(r.kilograms(), derive.Supposition{result: number, limit: number})
}
