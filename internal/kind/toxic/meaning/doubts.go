package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file declines a workbook whose releases were found, but may have been misread.

var unlikeRecord = text.Define("doubt-unlike-record",
	"“{0}” ({1}) is worked out from the same quantities as the record beside it, but with another change of unit. Check both, and state their units.",
	"「{0}」（{1}）與相鄰的一筆使用相同的欄位，單位換算卻不同。請核對這兩筆的算式，並註明單位。")

// doubtUnlikeRecords declines where two records convert the same quantities in two ways.
// It does nothing if any cell of the workbook is known to be a slip.
func (r *reader) doubtUnlikeRecords() {
	if len(r.Slips()) > 0 {
		return
	}
	for _, rel := range r.releases {
		for _, f := range r.withUpstream(rel.Cell) {
			followsGuideline := f == rel.Cell && rel.match != nil
			if followsGuideline || f.Table() != rel.Cell.Table() {
				continue
			}
			peer := r.RelationOfPeer(f)
			if peer != nil && isChangeOfUnit(r.Relation(f).Approx()/peer.Approx()) {
				r.Doubt(f, unlikeRecord)
			}
		}
	}
}

var unreadEfficiency = text.Define("doubt-unread-rate",
	"Nothing is worked out from “{0}” ({1}), though it stands before a release. Check that release's formula, or clear the cell if it does not apply.",
	"「{0}」（{1}）列在釋放量之前，卻沒有任何算式用到。請核對該釋放量的公式；若不適用，請清除這一格。")

// doubtUnreadEfficiencies declines for an efficiency that nothing reads, in the record of a release to air.
// It does nothing if any cell of the workbook is known to be a slip.
func (r *reader) doubtUnreadEfficiencies() {
	if len(r.Slips()) > 0 {
		return
	}
	for _, rel := range r.releases {
		if !r.mayLackControl(rel) {
			continue
		}
		for _, sibling := range rel.Cell.Record() {
			if r.isUnread(sibling) && precedes(sibling, rel.Cell) && isEfficiency(sibling) {
				r.Doubt(sibling, unreadEfficiency)
			}
		}
	}
}

// mayLackControl reports whether a release could have left out an efficiency without its formula showing that.
func (r *reader) mayLackControl(rel *release) bool {
	hasFixedInputs := rel.match != nil && rel.match.name != massBalance
	if hasFixedInputs || !rel.isToAir() || !r.isWorkedOut(rel.Cell) {
		return false
	}
	// What is measured at a stack has been through control already.
	if slices.ContainsFunc(r.withUpstream(rel.Cell), isMeasured) {
		return false
	}
	return !failedWords.In(rel.Cell.OwnWords()...)
}

func isMeasured(f *tables.Figure) bool {
	return f.Unit.Is("ppm", "ppb", "mg/m3", "kg/m3", "kg/hr", "g/hr") || isSaidToBeCited(f)
}

// isEfficiency reports whether a cell is an efficiency that would leave a trace in a product, as 100% does not.
func isEfficiency(f *tables.Figure) bool {
	isNamed := looksLike("capture_pct", f) || looksLike("control_pct", f)
	return isNamed && arithmetic.Fraction(f).Approx() < 1
}

// doubtUnreadInputs declines for a typed mass before control, where an input that nothing reads stands above it.
// That mass is then a balance which was not found, or has a slip.
func (r *reader) doubtUnreadInputs() {
	isUnreadInput := func(f *tables.Figure) bool { return isInflow(f) && f.Unit.IsMass() && r.isUnread(f) }
	for _, rel := range r.releases {
		if rel.match != nil || !rel.isToAir() {
			continue
		}
		for _, cell := range r.upstreamOf(rel.Cell) {
			isTypedMass := r.Relation(cell) == nil && cell.Unit.IsMass() && r.feedsRelease(cell)
			mayBeBalance := isUncontrolled(cell) || airWords.In(cell.Name)
			if isTypedMass && mayBeBalance && slices.ContainsFunc(r.Figures[:cell.ID], isUnreadInput) {
				r.Doubt(cell, filing.NotExplained)
			}
		}
	}
}

// doubtTypedSteps declines for a typed-in step that a release of the filer's own arithmetic rests on.
func (r *reader) doubtTypedSteps() {
	for _, rel := range r.releases {
		if rel.match != nil {
			continue
		}
		for _, cell := range r.upstreamOf(rel.Cell) {
			isNamedRelease := cell.Unit.IsMass() && releaseWords.In(cell.Name) && !isSaidToBeCited(cell)
			if r.isTypedIn(cell) && (isNamedStep(cell) || isNamedRelease) {
				r.Doubt(cell, filing.NotExplained)
			}
		}
	}
}

// doubtLeftovers notes each leftover, and declines for one that is a total or stands in a series of releases.
func (r *reader) doubtLeftovers() {
	for _, f := range r.Unexplained() {
		if !r.isLeftover(f) {
			continue
		}
		r.NoteUnaccounted(f)
		if f.IsTotal() || slices.ContainsFunc(f.Series(), r.isRelease) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

// isLeftover reports whether an amount is named as a release, and was not taken as one.
func (r *reader) isLeftover(f *tables.Figure) bool {
	if f.Approx == 0 || r.isRelease(f) {
		return false
	}
	return r.mayBeSumOfReleases(f) && releaseWords.In(f.Name) && !arithmetic.IsAside(f)
}

// doubtNonItems declines where a total of releases adds an amount that was not taken for one.
func (r *reader) doubtNonItems() {
	for _, f := range r.Figures {
		nonItem := r.nonItemIn(f)
		if nonItem == nil || !r.isSum(f) {
			continue
		}
		isAside := arithmetic.IsAside(f) || arithmetic.IsAside(nonItem)
		if releaseSumWords.In(f.Caption()) && !isAside {
			r.Doubt(nonItem, filing.NotExplained)
		}
	}
}

// nonItemIn returns the first amount that a cell adds to releases and that is none itself, or nil.
// A cell that takes releases away is a balance, and may have any other terms.
func (r *reader) nonItemIn(f *tables.Figure) *tables.Figure {
	tally := r.itemGraph.Tally(f)
	if tally == nil || len(tally.NonItems) == 0 || tally.TakesAway() {
		return nil
	}
	return tally.NonItems[0]
}
