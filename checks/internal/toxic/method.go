package toxic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file judges the choice of method, and reports nothing. Each fault that it tells apart has a rule of its own,
// in method_formula.go, method_venting.go and method_priority.go.

// methodFault is what is wrong with the method of one release.
type methodFault uint8

// The faults, from the least specific to the most. A source group is reported only for the most specific that it has.
const (
	noFault methodFault = iota
	lowerMethodWithReason
	ventingNotStated
	lowerMethodWithoutReason
	measuredAtOutletToo
	otherMethodUndocumented
	ownStackNotMeasured
	measuredThoughNotEnclosed
	balanceOfReaction
	formulaOfAnotherType
)

// methodJudgement is the outcome for one release.
type methodJudgement struct {
	fault methodFault
	// lacks is a fact that is absent and may hide a fault, and whyNeeded says which. Both are nil if there is none.
	lacks     *document.Node
	whyNeeded *text.Phrase
}

// groupFault is the most specific fault of a source group, with the releases that have it.
type groupFault struct {
	fault    methodFault
	releases []release
}

// methodReview is the outcome for a report.
type methodReview struct {
	// faults has an entry for each source group that has a fault.
	faults []groupFault
	// incomplete lists the judgements that lack a fact.
	incomplete []methodJudgement
	// countedTwice lists the sources with the fault measuredAtOutletToo, whatever else their group has.
	countedTwice []*source
}

var reviewedMethods = &audit.Shared[*methodReview]{Work: reviewMethods}

func reviewMethods(p *audit.Pass) *methodReview {
	review := &methodReview{}
	for _, group := range surveyed.Of(p).groups {
		var mostSpecific groupFault
		for _, s := range group.sources {
			for _, r := range s.releases {
				fault := review.add(r)
				mostSpecific.consider(r, fault)
			}
		}
		if mostSpecific.fault != noFault {
			review.faults = append(review.faults, mostSpecific)
		}
	}
	return review
}

var (
	needsVenting = text.Define("needs-venting",
		"The venting is not stated, so it is not known whether measuring applies.",
		"未填集氣方式，無法判斷是否應優先量測。")
	needsReactive = text.Define("needs-reactive",
		"It is not stated whether the process has a reaction.",
		"未註明是否為反應性製程。")
	needsVentsTo = text.Define("needs-vents-to",
		"The stack that it vents to is not named in the report, so double counting cannot be ruled out.",
		"申報資料中找不到所排入的管道，無法排除重複計入。")
)

// add judges a release, notes what the rules need to know of it, and returns its fault.
func (review *methodReview) add(r release) methodFault {
	s := r.source
	if r.uses("mass-balance") && s.hasType("process") && s.fact("reactive").Absent() {
		unknownReaction := methodJudgement{lacks: s.Child("reactive"), whyNeeded: needsReactive}
		review.incomplete = append(review.incomplete, unknownReaction)
	}

	judgement := judgeMethod(r)
	if judgement.lacks != nil {
		review.incomplete = append(review.incomplete, judgement)
	}
	if judgement.fault == measuredAtOutletToo {
		review.countedTwice = append(review.countedTwice, s)
	}
	return judgement.fault
}

// consider keeps a release if its fault is as specific as any so far.
func (g *groupFault) consider(r release, fault methodFault) {
	if fault == noFault || fault < g.fault {
		return
	}
	if fault > g.fault {
		*g = groupFault{fault: fault}
	}
	g.releases = append(g.releases, r)
}

func judgeMethod(r release) methodJudgement {
	t := typeOf(r.source)
	if t == nil || !r.formula.Given() {
		return methodJudgement{}
	}
	if !t.allows(r.formula.Value()) {
		return methodJudgement{fault: formulaOfAnotherType}
	}
	if r.uses("mass-balance") && r.source.fact("reactive").Yes() {
		return methodJudgement{fault: balanceOfReaction}
	}

	venting := r.source.fact("venting")
	ventingMatters := !r.isOccasional() && !venting.Faulty
	mustBeMeasured := ventingMatters && t.needsOwnStack() && venting.Is("dedicated-stack")
	switch {
	case mustBeMeasured && !r.uses("stack"):
		return methodJudgement{fault: ownStackNotMeasured}
	case r.uses("other") && missingDocument(r) != nil:
		return methodJudgement{fault: otherMethodUndocumented}
	case !ventingMatters:
		return methodJudgement{}
	case r.isMeasured() && venting.Absent():
		return methodJudgement{fault: ventingNotStated}
	case r.isMeasured() && !t.allowsStackTest(venting):
		return methodJudgement{fault: measuredThoughNotEnclosed}
	case r.source.ventsToProcessStack():
		return judgeAtProcessStack(r, t)
	}
	return judgePriority(r, t)
}

// missingDocument returns the field that another method needs and lacks, or nil.
func missingDocument(r release) *document.Node {
	if calculation := r.Child("calculation"); isUnstated(calculation) {
		return calculation
	}
	if !r.source.isDocumented() {
		return r.source.Child("attachments")
	}
	return nil
}

// judgeAtProcessStack is for a source that vents to a process stack, where its release may be measured already.
func judgeAtProcessStack(r release, t *sourceType) methodJudgement {
	s := r.source
	if s.isDocumented() && r.mayBeCountedAtOutlet() {
		return methodJudgement{}
	}
	if slices.ContainsFunc(s.outlets(), (*source).isMeasured) {
		return methodJudgement{fault: measuredAtOutletToo}
	}

	judgement := judgePriority(r, t)
	if target := s.fact("vents_to"); target.Absent() {
		judgement.lacks = target
		judgement.whyNeeded = needsVentsTo
	}
	return judgement
}

func judgePriority(r release, t *sourceType) methodJudgement {
	if higherMethods(r, t) != nil {
		if isUnstated(r.source.fact("method_reason")) {
			return methodJudgement{fault: lowerMethodWithoutReason}
		}
		return methodJudgement{fault: lowerMethodWithReason}
	}
	if venting := r.source.fact("venting"); venting.Absent() && t.prefersStackTest() {
		return methodJudgement{lacks: venting, whyNeeded: needsVenting}
	}
	return methodJudgement{}
}

// higherMethods lists the formulas that apply to the source and come before the release's own. It may be nil.
func higherMethods(r release, t *sourceType) []string {
	if r.uses(t.First...) {
		return nil
	}
	firstApplies := !t.prefersStackTest() || t.allowsStackTest(r.source.fact("venting"))
	if firstApplies {
		return t.First
	}
	if r.uses("other") {
		return t.Second
	}
	return nil
}

// flagMethodFault gives one finding to each source group whose most specific fault is the given one.
// The finding stands at the first release with that fault, which explain words, and covers the others.
func flagMethodFault(p *pass, fault methodFault, explain func(release) (message text.Text, clause string)) {
	for _, group := range reviewedMethods.Of(p.Pass).faults {
		if group.fault != fault {
			continue
		}
		first := group.releases[0]
		message, clause := explain(first)
		finding := p.Flag(first.formula, message).Citing(clause)
		for _, other := range group.releases[1:] {
			finding.Covering(other.formula)
		}
	}
}

// formulaNames words a list of formulas as the release's form does.
func formulaNames(r release, formulas []string) text.Text {
	names := make([]text.Text, len(formulas))
	for i, formula := range formulas {
		names[i] = r.formula.Field.Say(formula)
	}
	return text.List(names...)
}
