package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

// outlets are the sources of the same chemical that this one vents to. An id that is listed twice gives two.
func (s *source) outlets() []*source {
	target := s.fact("vents_to")
	if !target.Given() {
		return nil
	}
	return s.chemical.withID(target.Value())
}

// No real duct passes through more sources than this.
const longestDuct = 8

// duct lists the sources that the vapour passes through after this one.
func (s *source) duct() (downstream []*source) {
	for next := s.outlets(); len(next) > 0 && len(downstream) < longestDuct; next = next[0].outlets() {
		downstream = append(downstream, next...)
	}
	return downstream
}

func isMeasured(s *source) bool { return s.usesAny("stack", "test-factor") }

func isMisdescribed(s *source) bool { return s.isMisdescribed }

func (s *source) releasesToAir() bool {
	return !s.is("wastewater", "solid-waste", "waste-solvent", "soil", "other")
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

var ventsTo = &audit.Rule{
	ID: "consistency/vents-to", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Vents to an impossible source", "排入對象有誤"),
	Doc: text.Both(
		"A source vents to one that its chemical lacks, that has no stack or no release, or that leads back to it. Or it vents somewhere though it is open.",
		"所排入的釋放源不在該毒化物項下、沒有管道、沒有釋放量或又排回自身；或未集氣卻填了排入對象。"),
	Run: func(p *audit.Pass) {
		firsts := map[*[]*source]*audit.Finding{}
		for _, s := range plantOf(p).entries {
			if fault := faultOfOutlet(s); fault != nil {
				reportOutlet(p, s, fault, firsts)
			}
		}
	},
}

// reportOutlet makes one finding for a source, under however many chemicals.
func reportOutlet(p *audit.Pass, s *source, fault text.Text, firsts map[*[]*source]*audit.Finding) {
	place := s.Child("vents_to")
	// The fact is stated under another chemical.
	if place.Absent() {
		place = s.Child("id")
	}
	if first := firsts[s.namesakes]; first != nil {
		first.Covering(place)
	} else {
		firsts[s.namesakes] = p.Flag(place, fault)
	}
	plantOf(p).flagged[place] = true
	s.isMisdescribed = true
	for _, outlet := range s.outlets() {
		if len(outlet.releases) == 0 {
			outlet.isMisdescribed = true
		}
	}
}

// faultOfOutlet says why a source cannot vent where it is said to, or returns nil.
func faultOfOutlet(s *source) text.Text {
	if !s.fact("vents_to").Given() {
		return nil
	}
	target := s.fact("vents_to").ValueText()
	venting := s.fact("venting")
	outlets := s.outlets()
	switch {
	case venting.Is("open"):
		return ventsThoughOpen.With(target, audit.Fact(venting))
	// A source whose id could not be read may be the one.
	case outlets == nil && s.chemical.withID("") != nil:
		return nil
	case outlets == nil:
		return ventsToNowhere.With(target)
	case len(outlets) > 1:
		return nil
	}
	outlet := outlets[0]
	switch {
	// A loop is reported once, at the first of its sources.
	case slices.Contains(s.duct(), s) && !slices.ContainsFunc(s.duct(), isMisdescribed):
		return ventsToItself.With(target)
	case !outlet.releasesToAir():
		return ventsToNoStack.With(target, audit.Fact(outlet.Child("type")))
	case venting.Is("process-stack") && outlet.fact("venting").Is("open"):
		return ventsToNoStack.With(target, audit.Fact(outlet.fact("venting")))
	case len(outlet.releases) == 0:
		return ventsToEmpty.With(target)
	}
	return nil
}

var (
	capturedThoughOpen = text.Define("toxic-captured-though-open",
		"{0} is said to be captured, but nothing is collected from this source: {1}. Take out the capture and the control, or correct the venting.",
		"收集效率填 {0}，但該釋放源並未集氣：{1}。請刪除收集與處理效率，或更正集氣方式。")
	whollyThoughPartly = text.Define("toxic-wholly-though-partly",
		"Only a source that is wholly enclosed has a capture of 100%, and this one is not: {0}. Enter the approved capture, or correct the venting.",
		"完全密閉集氣的釋放源，收集效率才會是 100%，但該釋放源並未完全密閉：{0}。請填經核准的收集效率，或更正集氣方式。")
)

var captureAndVenting = &audit.Rule{
	ID: "consistency/capture-and-venting", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Capture against the venting", "收集效率與集氣方式不符"),
	Doc: text.Both(
		"An open source is credited with capture, or a partly enclosed one with a capture of 100%.",
		"未集氣的釋放源計入了收集效率，或部分集氣者的收集效率填 100%。"),
	Run: eachRelease(func(p *audit.Pass, s *source, release derive.Record) {
		capture := release.Find("capture_pct")
		if !isNumber(capture) || plantOf(p).isInferred || s.isMisdescribed || isOccasional(release) {
			return
		}
		switch venting := s.fact("venting"); {
		case !bears(s, release, "capture_pct"):
		case venting.Is("open") && capture.Number.Sign() > 0:
			message := capturedThoughOpen.With(amount(capture), audit.Fact(venting))
			s.correct(p, release.Num("capture_pct"), exact.Number{}, message)
		case venting.Is("partial") && capture.Number.Equal(whole):
			s.flag(p, capture, whollyThoughPartly.With(audit.Fact(venting)))
		}
	}),
}
