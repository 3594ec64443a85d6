package toxic

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// These are the two factors that 二(二)2(1)A(B) gives for a flare, in kg/MJ. The second includes 98% control.
var (
	factorBeforeControl = exact.Must("0.00301")
	factorAfterControl  = exact.Must("0.0000602")
)

var flareFactor = &audit.Rule{
	ID:       "reference/flare-factor",
	Title:    text.Both("Flare's factor not the guideline's", "燃燒塔係數非指引所列"),
	Severity: audit.Error,
	Clause:   text.InFull("二(二)2(1)A(B)"),
	Doc: text.Both(
		"A flare's factor is neither of the two that the guideline gives.",
		"廢氣燃燒塔的係數與指引所列的兩個數值都不同。"),
	Run: onEachRelease(checkFlareFactor),
}

var notFlareFactor = text.Define("not-flare-factor",
	"A flare's factor is 0.00301 kg/MJ before control, or 0.0000602 with 98% control included.",
	"廢氣燃燒塔的係數為 0.00301 kg/MJ（防制前），或已含 98% 處理效率的 0.0000602。")

func checkFlareFactor(p *pass, r release) {
	if !r.uses("flare") {
		return
	}
	factor := r.Num("factor")
	if !factor.Known() || factor.Is(factorBeforeControl) || factor.Is(factorAfterControl) {
		return
	}

	hasControl := controlFact(r) != nil
	meant := factorBeforeControl
	if !hasControl && isNearerFactorAfterControl(factor.True) {
		meant = factorAfterControl
	}
	p.Correct(factor, meant, notFlareFactor.With())
}

// isNearerFactorAfterControl compares by ratio: it reports whether a factor is below the geometric mean of the two.
func isNearerFactorAfterControl(factor exact.Number) bool {
	meanSquared := factorBeforeControl.Mul(factorAfterControl)
	return meanSquared.Above(factor.Mul(factor))
}

var flareControlledTwice = &audit.Rule{
	ID:       "branch/flare-control",
	Title:    text.Both("Flare's control wrongly credited", "燃燒塔處理效率不應計入"),
	Severity: audit.Error,
	Clause:   text.InFull("二(二)2(1)A(B)"),
	Doc: text.Both(
		"The flare factor that includes 98% control is used with a control efficiency, or while control has failed.",
		"已含 98% 處理效率的係數，又另計處理效率或用於防制失控期間。"),
	Run: onEachRelease(checkFlareControlledTwice),
}

var includesControl = text.Define("includes-control",
	"0.0000602 includes 98% control already. With a control efficiency, or while control has failed, use 0.00301.",
	"0.0000602 已含 98% 處理效率。另計處理效率或防制失控時，請改用 0.00301。")

func checkFlareControlledTwice(p *pass, r release) {
	if !r.uses("flare") {
		return
	}
	factor := r.Num("factor")
	control := controlFact(r)
	if control != nil && factor.Is(factorAfterControl) {
		p.Correct(factor, factorBeforeControl, text.Sentences(includesControl.With(), audit.ChosenBy(control)))
	}
}

// controlFact returns the field that rules out the factor with control included, or nil if there is none.
func controlFact(r release) *document.Node {
	efficiency := r.Num("control_pct")
	if failed := r.Child("control_failed"); failed.Yes() {
		return failed
	}
	if efficiency.Positive() {
		return efficiency.Node
	}
	return nil
}
