package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// placeholders fill a cell and say nothing. They are folded, so that "-" is "".
var placeholders = []string{"", "無", "略", "未提供", "不適用", "待補", "na", "none", "nil", "tbd"}

// isUnsaid reports whether a text is absent, or only fills its cell.
func isUnsaid(node *document.Node) bool {
	return node.Absent() || (node.Given() && slices.Contains(placeholders, text.Fold(node.Text)))
}

// documented reports whether the source names any evidence, or may do so in a list that could not be read.
func documented(s *source) bool {
	attachments := s.fact("attachments")
	namesOne := func(attachment *document.Node) bool { return attachment.Given() && !isUnsaid(attachment) }
	return attachments.Faulty || slices.ContainsFunc(attachments.Children, namesOne)
}

func isWhollyControlled(release derive.Record) bool {
	return states(release, "capture_pct", whole) && states(release, "control_pct", whole)
}

var (
	controlUnproven = text.Define("toxic-control-unproven",
		"A control efficiency of {0} leaves next to nothing, and no evidence is attached. Above {1}%, attach the authority's approval, or enter the efficiency that was approved.",
		"處理效率填 {0}，幾乎等於沒有釋放，卻未附佐證資料。高於 {1}% 時請檢附主管機關的核准文件，或改填經核准的效率。")
	flareBurnsAll = text.Define("toxic-flare-burns-all",
		"An open flame is not known to destroy {0}: the guideline's own factor assumes 98%. Enter the efficiency that was approved.",
		"開放式燃燒難以達到 {0} 的處理效率，指引的係數以 98% 為準。請填經核准的效率。")
)

// Both are emitlint's own judgement, in %.
var (
	bestControl = exact.Must("99.9")
	bestFlare   = exact.Must("99.5")
)

var fullControl = &audit.Rule{
	ID: "plausibility/full-control", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Control close to 100%", "處理效率接近 100%"),
	Doc: text.Both(
		"Control is above 99.9% with no attachment, or above 99.5% at a flare. Both limits are emitlint's own judgement.",
		"處理效率高於 99.9% 且未附佐證資料，或廢氣燃燒塔高於 99.5%。兩個界限皆為 emitlint 自訂。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		control := release.Find("control_pct")
		if !isNumber(control) || !control.Number.Above(bestFlare) || !isOpenToDoubt(p, control) {
			return
		}
		pl := plantOf(p)
		isDisputed := s.isMisdescribed || pl.flagged[release.Child("capture_pct")]
		isCredited := release.Child("control_failed").No() && !states(release, "capture_pct", exact.Number{})
		switch {
		case isDisputed || !isCredited || !bears(s, release, "control_pct"):
		case uses(release, "flare"):
			s.flag(p, control, flareBurnsAll.With(amount(control)))
		case control.Number.Above(bestControl) && !documented(s) && !pl.isInferred:
			s.flag(p, control, controlUnproven.With(amount(control), bestControl))
		}
	}),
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

var countedNowhere = &audit.Rule{
	ID: "plausibility/counted-nowhere", Severity: audit.Warning, Clause: text.InFull("二(三)3, 二(五)3, 二(六)2, 二(六)4"),
	Title: text.Both("Release counted nowhere", "釋放量可能漏計"),
	Doc: text.Both(
		"A source is filed as counted at a process stack that is not named or not measured, or another method gives zero without such a stack.",
		"釋放源申報為已計入製程管道，卻未註明管道或該管道未檢測；或未排入已檢測的管道，以其他推估方法卻算得 0。"),
	Run: eachSource(func(p *audit.Pass, s *source) {
		mayBeWaived := func(release derive.Record) bool { return uses(release, "other") || isWhollyControlled(release) }
		if !slices.ContainsFunc(s.releases, mayBeWaived) || plantOf(p).isInferred {
			return
		}
		// Without evidence, other rules have more to say.
		if !documented(s) || s.isMisdescribed || slices.ContainsFunc(s.duct(), isMisdescribed) {
			return
		}
		if s.is("pressure-tank") || slices.ContainsFunc(s.duct(), restsOnStackTest) {
			return
		}
		message := whyUncounted(s)
		for _, release := range s.releases {
			if message != nil && mayBeWaived(release) && !isOccasional(release) {
				s.flag(p, release.Child("formula"), message)
			}
		}
	}),
}

// restsOnStackTest allows a domestic factor that cites its source, since 二(三)3 allows one that a stack test gave.
func restsOnStackTest(s *source) bool {
	isCited := func(release derive.Record) bool {
		return uses(release, "domestic-factor") && !isUnsaid(release.Child("factor_source"))
	}
	return isMeasured(s) || slices.ContainsFunc(s.releases, isCited)
}

// whyUncounted words the doubt about a source that vents to no measured stack, or returns nil if it has none.
func whyUncounted(s *source) text.Text {
	target := s.fact("vents_to")
	isShared := sourceTypes[s.Child("type").Value()].shared != "" && s.fact("venting").Is("process-stack")
	// With a reason, another method is an estimate in its own right.
	isEstimate := !isUnsaid(s.fact("method_reason")) && !slices.ContainsFunc(s.releases, isWhollyControlled)
	givesSome := func(release derive.Record) bool { return !states(release, "release_kg", exact.Number{}) }
	switch {
	case target.Faulty:
		return nil
	case isShared && !isEstimate && target.Absent():
		return outletUnnamed.With(target.Title())
	case isShared && !isEstimate:
		return outletUnmeasured.With(target.ValueText())
	case s.usesAny("other") && !slices.ContainsFunc(s.releases, givesSome):
		return otherOfZero.With()
	}
	return nil
}
