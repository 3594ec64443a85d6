package toxic

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The claims in this file are those of most formulas: control, and the chemical's share of the VOC.

var (
	capturedAndRemoved = text.Define("toxic-captured-and-removed",
		"It is credited with capturing {0}, and with removing {1} of that.",
		"計入收集效率 {0}、處理效率 {1}。")
	removedAtOpening = text.Define("toxic-removed-at-opening",
		"It is credited with a concentration of {0} at opening, and with removing {1} of the rest.",
		"計入開槽檢測濃度 {0}、處理效率 {1}。")
	removedByControl = text.Define("toxic-removed",
		"It is credited with removing {0}.",
		"計入處理效率 {0}。")
	removedByFactor = text.Define("toxic-removed-by-factor",
		"Its factor credits the flare with removing 98%.",
		"所用係數已含廢氣燃燒塔 98% 的處理效率。")

	evidenceOfControl = text.Both(
		"The authority's approval of the efficiencies, and the device's operating log with the times that it was down.",
		"主管機關核准效率的文件，以及防制設施的操作紀錄（含失控時段）。")
)

var controlClaim = &claimType{
	rise:     func(r release, _ *document.Node) exact.Number { return riseWithoutControl(r) },
	describe: describeControl,
	evidence: evidenceOfControl,
}

func riseWithoutControl(r release) exact.Number {
	if !isNumber(r.Find("control_pct")) || !r.hasField("control_pct") {
		return zero
	}
	return riseWith(r, "control_pct", zero)
}

func describeControl(r release, control *document.Node) text.Text {
	if capture := r.Find("capture_pct"); isStatedByFiler(capture) {
		return capturedAndRemoved.With(amount(capture), amount(control))
	}
	if concentration := r.Find("vent_concentration_pct"); isStatedByFiler(concentration) {
		return removedAtOpening.With(amount(concentration), amount(control))
	}
	return removedByControl.With(amount(control))
}

// flareFactorClaim is the control that one of a flare's two factors includes.
var flareFactorClaim = &claimType{
	rise:     riseWithFactorBeforeControl,
	describe: func(release, *document.Node) text.Text { return removedByFactor.With() },
	evidence: evidenceOfControl,
}

func riseWithFactorBeforeControl(r release, factor *document.Node) exact.Number {
	if !r.uses("flare") || !r.Num(factor.Key).Is(factorAfterControl) {
		return zero
	}
	return riseWith(r, factor.Key, factorBeforeControl)
}

var shareOfVOC = text.Define("toxic-share-of-voc",
	"Only {0} of its VOC is counted as this chemical.",
	"VOCs 中只有 {0} 計為該毒化物。")

var shareClaim = &claimType{
	rise:     riseWithWholeShare,
	describe: func(_ release, share *document.Node) text.Text { return shareOfVOC.With(amount(share)) },
	evidence: text.Both(
		"An analysis of the gas by species, or the composition of the stock from its safety data sheet.",
		"廢氣的成分分析報告，或安全資料表所載的物料組成。"),
}

func riseWithWholeShare(r release, node *document.Node) exact.Number {
	kilograms := r.kilograms()
	share := r.Num(node.Key)
	if !kilograms.Positive() || !share.Positive() {
		return riseWith(r, node.Key, hundredPercent)
	}

	// Every formula is in proportion to R, which saves working a tank out again.
	rest := hundredPercent.Sub(share.True)
	rise, _ := toWorkingDigits(kilograms.True).Mul(rest).Div(share.True) // The share is above zero.
	return toWorkingDigits(rise)
}
