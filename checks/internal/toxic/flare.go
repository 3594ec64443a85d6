package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	beforeControl = exact.Must("0.00301")
	afterControl  = exact.Must("0.0000602")

	notFlareFactor = text.Define("not-flare-factor", "A flare's factor is 0.00301 kg/MJ before control, or 0.0000602 with 98% control included.", "廢氣燃燒塔的係數為 0.00301 kg/MJ（防制前），或已含 98% 處理效率的 0.0000602。")
	includesFlare  = text.Define("includes-control", "0.0000602 includes 98% control already. With a control efficiency, or while control has failed, use 0.00301.", "0.0000602 已含 98% 處理效率。另計處理效率或防制失控時，請改用 0.00301。")
)

var flareFactor = &audit.Rule{
	ID: "reference/flare-factor", Severity: audit.Error, Clause: text.InFull("二(二)2(1)A(B)"),
	Title: text.Both("Flare's factor not the guideline's", "燃燒塔係數非指引所列"),
	Doc:   text.Both("A flare's factor is neither of the two that the guideline gives.", "廢氣燃燒塔的係數與指引所列的兩個數值都不同。"),
	Run: eachRelease(func(p *audit.Pass, _ *source, release derive.Record) {
		if !uses(release, "flare") {
			return
		}
		factor := release.Num("factor")
		controlStated := release.Num("control_pct").Positive() || release.Child("control_failed").Yes()
		switch {
		case !factor.Known(), factor.Is(beforeControl):
		case factor.Is(afterControl) && !controlStated:
		case factor.Is(afterControl):
			message := text.Sentences(includesFlare.With(), audit.ChosenBy(controlFact(release)))
			p.Correct(factor, beforeControl, message).Under(flareControlledTwice)
		// With no control stated, the nearer of the two, as a ratio, is the one that was meant.
		case !controlStated && beforeControl.Mul(afterControl).Above(factor.True.Mul(factor.True)):
			p.Correct(factor, afterControl, notFlareFactor.With())
		default:
			p.Correct(factor, beforeControl, notFlareFactor.With())
		}
	}),
}

// controlFact is what rules out the factor that includes control.
func controlFact(release derive.Record) *document.Node {
	if failed := release.Child("control_failed"); failed.Yes() {
		return failed
	}
	return release.Child("control_pct")
}

var flareControlledTwice = &audit.Rule{
	ID: "branch/flare-control", Severity: audit.Error, Clause: text.InFull("二(二)2(1)A(B)"),
	Title: text.Both("Flare's control wrongly credited", "燃燒塔處理效率不應計入"),
	Doc:   text.Both("The flare factor that includes 98% control is used with a control efficiency, or while control has failed.", "已含 98% 處理效率的係數，又另計處理效率或用於防制失控期間。"),
}
