package toxic

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A slip is a mistake that filers are known to make. Each function here returns the term that it is given, marked with
// what a filer may have used in its place. The mark changes no result: it lets a finding name the cause.

var (
	ndAsZero = derive.NewCause("nd-as-zero", derive.Branch,
		"A non-detect was taken as zero; it counts as its detection limit.",
		"未檢出值以 0 計算；應以方法偵測極限計算。").
		Titled("Non-detect taken as zero", "未檢出以 0 計算")
	ndAsHalf = derive.NewCause("nd-as-half", derive.Branch,
		"A non-detect was taken as half its limit; it counts as the whole limit.",
		"未檢出值以偵測極限的一半計算；應以方法偵測極限計算。").
		Titled("Non-detect taken as half the limit", "未檢出以偵測極限的一半計算")
	controlDuringFailure = derive.NewCause("control-during-failure", derive.Branch,
		"Control was credited although it had failed.",
		"防制設施失控期間仍計入了處理效率。").
		Titled("Control credited during a failure", "失控期間仍計處理效率")
	turnoverBranch = derive.NewCause("turnover-branch", derive.Branch,
		"Kn comes from the wrong side of 36 turnovers.",
		"翻轉係數 Kn 用錯公式（以翻轉次數 N = 36 為界）。").
		Titled("Wrong formula for Kn", "翻轉係數用錯公式")
	crudeFactor = derive.NewCause("crude-factor", derive.Branch,
		"The product factor of the other liquid was used: crude oil has its own.",
		"產品係數用錯：原油與其他液體不同。").
		Titled("Wrong product factor", "產品係數用錯")
	reuseAdded = derive.NewCause("i2-added", derive.Branch,
		"I2 was added; reused material cancels out of the balance.",
		"多計了 I2；回收再利用量在平衡中互相抵銷，不應計入。").
		Titled("Reused material I2 added", "誤計再利用量 I2")
	shareOmitted = derive.NewCause("share-omitted", derive.Arithmetic,
		"The chemical's share R is left out, so this is all the VOC.",
		"漏乘毒化物排放比率 R，算成了全部 VOCs。").
		Titled("Share R left out", "漏乘排放比率 R")
	oxygenOneSided = derive.NewCause("o2-one-sided", derive.Arithmetic,
		"Only the concentration or only the flow was corrected for oxygen; correct both.",
		"濃度與排氣量只有一項做了含氧校正；兩者都要校正。").
		Titled("Oxygen correction on one side only", "含氧校正不完整")
	molarVolume = derive.NewCause("molar-volume", derive.Arithmetic,
		"24.45 L/mol was used; the guideline sets 22.4.",
		"莫耳體積用了 24.45；指引規定為 22.4。").
		Titled("Wrong molar volume", "莫耳體積用錯")
	controlTwice = derive.NewCause("control-twice", derive.Arithmetic,
		"It was computed with 0.0000602, which includes 98% control already.",
		"計算時用了已含 98% 處理效率的係數 0.0000602。").
		Titled("Control counted twice", "重複計入處理效率")
	controlOmitted = derive.NewCause("control-omitted", derive.Arithmetic,
		"The stated control efficiency was not applied.",
		"未計入所填的處理效率。").
		Titled("Control not applied", "漏計處理效率")
)

// withNonDetectSlips marks a detection limit that stands for a result: a filer may have taken zero, or half of it.
func withNonDetectSlips(limit, result *derive.Value) *derive.Expr {
	facts := []*document.Node{result.Node, limit.Node}
	marked := limit.MistakenFor(ndAsZero, derive.Zero).ChosenBy(facts...)
	return marked.MistakenFor(ndAsHalf, limit.Over(n("2"))).ChosenBy(facts...)
}

func withShareSlip(share *derive.Expr) *derive.Expr {
	return share.MistakenFor(shareOmitted, derive.One)
}

func withControlSlip(controlled *derive.Expr) *derive.Expr {
	return controlled.MistakenFor(controlOmitted, derive.One)
}

// withFailureSlip marks what escapes while control has failed: a filer may have credited the control all the same.
func withFailureSlip(uncontrolled, controlled *derive.Expr, failed *document.Node) *derive.Expr {
	return uncontrolled.MistakenFor(controlDuringFailure, controlled).ChosenBy(failed)
}

func withOxygenSlip(corrected, asMeasured *derive.Expr) *derive.Expr {
	return corrected.MistakenFor(oxygenOneSided, asMeasured)
}

// withMolarVolumeSlip marks the molar volume at 0 °C: a filer may have used that at 25 °C.
func withMolarVolumeSlip(volume *derive.Expr) *derive.Expr {
	return volume.MistakenFor(molarVolume, n("24.45"))
}

// withReuseSlip marks the input of a mass balance: a filer may have added the reused material to it.
func withReuseSlip(input, reused *derive.Expr, reusedMass *document.Node) *derive.Expr {
	cancelled := derive.Nothing.MistakenFor(reuseAdded, reused).ChosenBy(reusedMass)
	return input.Plus(cancelled)
}

// withFlareFactorSlip marks a flare's factor: a filer may have worked with the one that includes control.
func withFlareFactorSlip(factor *derive.Value) *derive.Expr {
	return factor.MistakenFor(controlTwice, n("0.0000602"))
}

// ifWithSlip is derive.If where a filer may have taken the other branch. The facts are those that the test rests on.
func ifWithSlip(
	test derive.Test, then, otherwise *derive.Expr, slip *derive.Cause, facts ...*document.Node,
) *derive.Expr {
	markedThen := then.MistakenFor(slip, otherwise).ChosenBy(facts...)
	markedOtherwise := otherwise.MistakenFor(slip, then).ChosenBy(facts...)
	return derive.If(test, markedThen, markedOtherwise)
}
