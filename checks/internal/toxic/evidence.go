package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// The rules in this file doubt a release that comes to next to nothing, where the report does not show why.

var fullControl = &audit.Rule{
	ID:       "plausibility/full-control",
	Title:    text.Both("Control close to 100%", "處理效率接近 100%"),
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Doc: text.Both(
		"Control is above 99.9% with no attachment, or above 99.5% at a flare. Both limits are emitlint's own judgement.",
		"處理效率高於 99.9% 且未附佐證資料，或廢氣燃燒塔高於 99.5%。兩個界限皆為 emitlint 自訂。"),
	// A source whose venting or capture is disputed has its finding already.
	After: []*audit.Rule{ventsTo, captureAndVenting},
	Run:   onEachRelease(checkFullControl),
}

var (
	controlUnproven = text.Define("toxic-control-unproven",
		"A control efficiency of {0} leaves next to nothing, and no evidence is attached. Above {1}%, attach the authority's approval, or enter the efficiency that was approved.",
		"處理效率填 {0}，幾乎等於沒有釋放，卻未附佐證資料。高於 {1}% 時請檢附主管機關的核准文件，或改填經核准的效率。")
	flareBurnsAll = text.Define("toxic-flare-burns-all",
		"An open flame is not known to destroy {0}: the guideline's own factor assumes 98%. Enter the efficiency that was approved.",
		"開放式燃燒難以達到 {0} 的處理效率，指引的係數以 98% 為準。請填經核准的效率。")
)

// These are the highest efficiencies that raise no doubt, in %. Both are emitlint's own judgement.
var (
	bestControl = exact.Must("99.9")
	bestFlare   = exact.Must("99.5")
)

func checkFullControl(p *pass, r release) {
	best := bestControl
	if r.uses("flare") {
		best = bestFlare
	}
	control := r.Find("control_pct")
	if !isNumber(control) || !control.Number.Above(best) || !p.mayDoubt(control) {
		return
	}
	if !isControlCredited(r) {
		return
	}
	if r.source.isDisputed || p.plant.flagged[r.Child("capture_pct")] {
		return
	}

	switch {
	case r.uses("flare"):
		p.flagInput(r.source, control, flareBurnsAll.With(amount(control)))
	// The reader of a filer's own layout cannot see attachments.
	case !r.source.isDocumented() && !p.plant.isOwnLayout:
		p.flagInput(r.source, control, controlUnproven.With(amount(control), bestControl))
	}
}

// isControlCredited reports whether the control efficiency lowers the release.
func isControlCredited(r release) bool {
	return r.dependsOn("control_pct") && r.Child("control_failed").No() && !r.states("capture_pct", zero)
}

var countedNowhere = &audit.Rule{
	ID:       "plausibility/counted-nowhere",
	Title:    text.Both("Release counted nowhere", "釋放量可能漏計"),
	Severity: audit.Warning,
	Clause:   text.InFull("二(三)3, 二(五)3, 二(六)2, 二(六)4"),
	Doc: text.Both(
		"A source is filed as counted at a process stack that is not named or not measured, or another method gives zero without such a stack.",
		"釋放源申報為已計入製程管道，卻未註明管道或該管道未檢測；或未排入已檢測的管道，以其他推估方法卻算得 0。"),
	// A source whose venting is disputed has its finding already.
	After: []*audit.Rule{ventsTo},
	Run:   onEachSource(checkCountedNowhere),
}

var (
	outletUnnamed = text.Define("toxic-outlet-unnamed",
		"It is filed as if it were measured at a process stack, but that stack is not named. Enter its source's id under “{0}”.",
		"這筆資料以「已於製程管道檢測」的方式申報，卻未註明是哪一個管道。請在「{0}」填入該釋放源的編號。")
	outletUnmeasured = text.Define("toxic-outlet-unmeasured",
		"It is filed as if it were measured at {0}, but no release of {0} rests on a stack test, so it may be counted nowhere. Measure that stack, or work this release out.",
		"這筆資料以「已於 {0} 檢測」的方式申報，但 {0} 沒有任何依管道檢測計算的釋放量，可能兩邊都未計入。請檢測該管道，或另行計算這筆釋放量。")
	otherOfZero = text.Define("toxic-other-of-zero",
		"Another method gives 0 kg for this source, which is neither a pressure tank nor vented to a measured stack. Check the calculation.",
		"以其他推估方法算得 0 公斤，但該釋放源既非壓力槽，也未排入已檢測的管道。請確認計算過程。")
)

func checkCountedNowhere(p *pass, s *source) {
	if p.plant.isOwnLayout || !slices.ContainsFunc(s.releases, release.mayBeCountedAtOutlet) {
		return
	}
	// Other rules have more to say about these.
	if !s.isDocumented() || s.isDisputed || s.isDisputedDownstream() {
		return
	}
	// 二(六)2 exempts a pressure tank.
	if s.hasType("pressure-tank") {
		return
	}
	if slices.ContainsFunc(s.downstream(), restsOnStackTest) {
		return
	}

	message := whyUncounted(s)
	if message == nil {
		return
	}
	for _, r := range s.releases {
		if r.mayBeCountedAtOutlet() && !r.isOccasional() {
			p.flagInput(s, r.formula, message)
		}
	}
}

// restsOnStackTest accepts a domestic factor that cites its source too, since 二(三)3 allows one from a stack test.
func restsOnStackTest(s *source) bool {
	hasCitedFactor := func(r release) bool {
		return r.uses("domestic-factor") && !isUnstated(r.Child("factor_source"))
	}
	return s.isMeasured() || slices.ContainsFunc(s.releases, hasCitedFactor)
}

// whyUncounted words the doubt about a source that vents to no measured stack, or returns nil if there is none.
func whyUncounted(s *source) text.Text {
	target := s.fact("vents_to")
	if target.Faulty {
		return nil
	}

	// With a reason, another method is an estimate in its own right.
	hasReason := !isUnstated(s.fact("method_reason"))
	isOwnEstimate := hasReason && !slices.ContainsFunc(s.releases, release.isWhollyControlled)
	if s.ventsToProcessStack() && !isOwnEstimate {
		if target.Absent() {
			return outletUnnamed.With(target.Title())
		}
		return outletUnmeasured.With(target.ValueText())
	}

	releasesSome := slices.ContainsFunc(s.releases, func(r release) bool { return !r.states("release_kg", zero) })
	if s.usesAny("other") && !releasesSome {
		return otherOfZero.With()
	}
	return nil
}
