package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var ventsTo = &audit.Rule{
	ID:       "consistency/vents-to",
	Title:    text.Both("Vents to an impossible source", "排入對象有誤"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"A source vents to one that its chemical lacks, that has no stack or no release, or that leads back to it. Or it vents somewhere though it is open.",
		"所排入的釋放源不在該毒化物項下、沒有管道、沒有釋放量或又排回自身；或未集氣卻填了排入對象。"),
	// These dispute sources, and a loop through a disputed source is not reported.
	After: []*audit.Rule{countedTwice, sharesAboveWhole},
	Run:   onEachSource(checkVentsTo),
}

var (
	ventsToNowhere = text.Define("toxic-vents-to-nowhere",
		"It is said to vent to {0}, but this chemical has no such source, so nothing is counted there. Add that source with its releases, or correct the id.",
		"廢氣申報為排入 {0}，但這項毒化物項下沒有這個釋放源，排入的量並未計入。請補列該釋放源及其釋放量，或更正編號。")
	ventsToItself = text.Define("toxic-vents-to-itself",
		"It is said to vent to {0}, which is this source or leads back to it. Name the source at whose stack the vapour leaves.",
		"廢氣申報為排入 {0}，但 {0} 就是這個釋放源本身，或最後又排回這個釋放源。請改填廢氣最終由管道排出的釋放源。")
	ventsToNoStack = text.Define("toxic-vents-to-no-stack",
		"It is said to vent to {0}, which has no stack: {1}. Name the source at whose stack the vapour leaves.",
		"廢氣申報為排入 {0}，但該釋放源沒有排放管道：{1}。請改填廢氣最終由管道排出的釋放源。")
	ventsToEmpty = text.Define("toxic-vents-to-empty",
		"It is said to vent to {0}, which lists no release of this chemical. Add the releases of {0}.",
		"廢氣申報為排入 {0}，但該釋放源未列這項毒化物的任何釋放量。請補上 {0} 的釋放量。")
	ventsThoughOpen = text.Define("toxic-vents-though-open",
		"It is said to vent to {0}, but nothing is collected from it: {1}. Correct one or the other.",
		"廢氣申報為排入 {0}，但這個釋放源並未集氣：{1}。請更正其中一項。")
)

func checkVentsTo(p *pass, s *source) {
	message := whyCannotVent(s)
	if message == nil {
		return
	}

	// The outlet may be stated under another chemical only.
	place := s.Child("vents_to")
	if place.Absent() {
		place = s.Child("id")
	}
	// A source group gets one finding, so its first source stands for all.
	p.flagOnce(mistake{source: s.group.sources[0], key: "vents_to"}, place, message)

	p.plant.flagged[place] = true
	s.isDisputed = true
	for _, outlet := range s.outlets() {
		// This finding asks for the outlet's releases, so noRelease need not.
		if len(outlet.releases) == 0 {
			outlet.isDisputed = true
		}
	}
}

// whyCannotVent says why a source cannot vent where it is said to, or returns nil.
func whyCannotVent(s *source) text.Text {
	target := s.fact("vents_to")
	if !target.Given() {
		return nil
	}
	if venting := s.fact("venting"); venting.Is("open") {
		return ventsThoughOpen.With(target.ValueText(), audit.Fact(venting))
	}

	outlets := s.outlets()
	if len(outlets) == 1 {
		return whyCannotReceive(outlets[0], s)
	}
	// A source whose id could not be read may be the outlet.
	allIDsAreRead := s.chemical.sourcesByID[""] == nil
	if len(outlets) == 0 && allIDsAreRead {
		return ventsToNowhere.With(target.ValueText())
	}
	return nil
}

// whyCannotReceive says why an outlet cannot take the vapour of a source, or returns nil.
func whyCannotReceive(outlet, from *source) text.Text {
	target := from.fact("vents_to").ValueText()
	isLoop := slices.Contains(from.downstream(), from)
	outletVenting := outlet.fact("venting")

	switch {
	// A loop is reported once, at the first of its sources.
	case isLoop && !from.isDisputedDownstream():
		return ventsToItself.With(target)
	case !outlet.releasesToAir():
		return ventsToNoStack.With(target, audit.Fact(outlet.Child("type")))
	case from.fact("venting").Is("process-stack") && outletVenting.Is("open"):
		return ventsToNoStack.With(target, audit.Fact(outletVenting))
	case len(outlet.releases) == 0:
		return ventsToEmpty.With(target)
	}
	return nil
}

var captureAndVenting = &audit.Rule{
	ID:       "consistency/capture-and-venting",
	Title:    text.Both("Capture against the venting", "收集效率與集氣方式不符"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"An open source is credited with capture, or a partly enclosed one with a capture of 100%.",
		"未集氣的釋放源計入了收集效率，或部分集氣者的收集效率填 100%。"),
	// A source whose venting is disputed has its finding already.
	After: []*audit.Rule{ventsTo},
	Run:   onEachRelease(checkCaptureAndVenting),
}

var (
	capturedThoughOpen = text.Define("toxic-captured-though-open",
		"{0} is said to be captured, but nothing is collected from this source: {1}. Take out the capture and the control, or correct the venting.",
		"收集效率填 {0}，但該釋放源並未集氣：{1}。請刪除收集與處理效率，或更正集氣方式。")
	whollyThoughPartly = text.Define("toxic-wholly-though-partly",
		"Only a source that is wholly enclosed has a capture of 100%, and this one is not: {0}. Enter the approved capture, or correct the venting.",
		"完全密閉集氣的釋放源，收集效率才會是 100%，但該釋放源並未完全密閉：{0}。請填經核准的收集效率，或更正集氣方式。")
)

func checkCaptureAndVenting(p *pass, r release) {
	capture := r.Find("capture_pct")
	if !isNumber(capture) || !r.dependsOn("capture_pct") || r.isOccasional() {
		return
	}
	if p.plant.isOwnLayout || r.source.isDisputed {
		return
	}

	venting := r.source.fact("venting")
	switch {
	case venting.Is("open") && capture.Number.Sign() > 0:
		message := capturedThoughOpen.With(amount(capture), audit.Fact(venting))
		p.correctInput(r.source, r.Num("capture_pct"), zero, message)
	case venting.Is("partial") && capture.Number.Equal(hundredPercent):
		p.flagInput(r.source, capture, whollyThoughPartly.With(audit.Fact(venting)))
	}
}
