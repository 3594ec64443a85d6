package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file deals with a release that has the inputs of one of the guideline's formulas, and is worked out otherwise.

var notTheGuidelines = text.Define("doubt-not-the-guidelines",
	"“{0}” ({1}) has the inputs of one of the guideline's formulas, but is worked out in another way, and no usual slip accounts for that. Check its formula and the units in its headers.",
	"「{0}」（{1}）具備指引公式所需的各項數值，算法卻與指引不同，也不像常見的筆誤。請核對其算式與欄名中的單位。")

// Constants that are rounded in another way move a result by less than this fraction of it.
const widestRounding = 0.02

// differsWidely reports whether a formula for the result's medium gives quite another number than the filer's relation.
func (r *reader) differsWidely(m *match, recomputed *recomputation) bool {
	named := typeOf(m.result)
	if named != "" && mediumOfType(named) != mediumOfType(m.sourceType) {
		return false
	}
	// A release that rests on several records, as a share of all the tanks' losses does, has no one formula.
	if slices.ContainsFunc(r.Upstream(r.Relation(m.result).Expr), (*tables.Figure).IsSumOfRecords) {
		return false
	}
	return len(r.differingCells(recomputed)) > 0
}

// differingCells lists the cells whose own relations are not the guideline's, in reading order.
func (r *reader) differingCells(recomputed *recomputation) []*tables.Figure {
	var differing []*tables.Figure
	for _, cell := range recomputed.cells() {
		if r.Relation(cell) == nil {
			continue
		}
		if ratio := r.ratioToRelation(cell, recomputed.relations[cell]); math.Abs(ratio-1) > widestRounding {
			differing = append(differing, cell)
		}
	}
	return differing
}

// ratioToRelation divides what a cell's own relation gives by what another does, both from true operands.
func (r *reader) ratioToRelation(cell *tables.Figure, other *arithmetic.Expr) float64 {
	return r.TrueOf(r.Relation(cell).Expr) / r.TrueOf(other)
}

// holdToGuideline holds the one cell that lacks an operand or a change of unit to the guideline's formula, and returns
// the match. Any other difference is a doubt and gives nil, unless a layout names that formula.
func (r *reader) holdToGuideline(m *match) *match {
	recomputed := r.recompute(m)
	differing := r.differingCells(recomputed)
	cell := differing[0]
	wanted := recomputed.relations[cell]

	isUsualSlip := isChangeOfUnit(r.ratioToRelation(cell, wanted)) || r.lacksOneOperand(cell, wanted)
	isNamedByLayout := cell.Table().TakenFor == m.name
	if len(differing) == 1 && (isUsualSlip || isNamedByLayout) {
		if isSet := r.Set(cell, wanted, arithmetic.ByLabel); isSet {
			r.adopt(m, recomputed, arithmetic.ByValue)
			return m
		}
	}
	r.Doubt(cell, notTheGuidelines)
	return nil
}

// lacksOneOperand reports whether a cell rests on all the operands of a relation but one. A 0 or a 1 may be left out.
func (r *reader) lacksOneOperand(f *tables.Figure, wanted *arithmetic.Expr) bool {
	own := r.Upstream(r.Relation(f).Expr)
	lacking := slices.DeleteFunc(wanted.Operands(), func(cell *tables.Figure) bool {
		return slices.Contains(own, cell) || cell.Approx == 1 || cell.Approx == 0
	})
	return len(slices.Compact(lacking)) == 1
}

// restoreFactors tries the guideline's formulas on a release that only rescales a concentration, a factor or a volume
// of its record. Such a release has lost its other factor:
//
//	濃度(mg/L) | 水量(m3) | 釋放量(kg)
//	0.25       | 4000     | 4
func (r *reader) restoreFactors() {
	for _, f := range r.Figures {
		original := r.copiedBy(f)
		if original == nil || !f.Unit.IsMass() || !releaseWords.In(f.Name) {
			continue
		}
		isRatio := original.Unit.Per != "" || original.IsShare() || original.Unit.Is("ppm")
		isNoMass := isRatio || original.Unit.IsVolume()
		if isNoMass && slices.Contains(f.Record(), original) {
			r.reconsider(f, evenIfWrong)
		}
	}
}

// restoreContents holds a mass that only repeats an amount to the content that stands unread between the two:
//
//	廢溶劑(kg) | 含量(%) | 毒化物(kg)
//	2480       | 61.8    | 2480
func (r *reader) restoreContents() {
	for _, f := range r.Figures {
		amount := r.copiedBy(f)
		if amount == nil || f.IsTotal() {
			continue
		}
		if !isMass(f) || !isMass(amount) {
			continue
		}
		content := cellBetween(amount, f)
		if content == nil || !r.isUnread(content) || !isContent(content) {
			continue
		}

		wanted := arithmetic.Ref(amount).Times(arithmetic.Fraction(content)).Shift(powerOf(amount) - powerOf(f))
		if !isClose(wanted.Approx(), f.Approx) {
			r.Set(f, wanted, arithmetic.ByLabel)
		}
	}
}

// cellBetween returns the cell that stands between two of a record, or nil unless there is exactly one.
func cellBetween(first, last *tables.Figure) *tables.Figure {
	siblings := last.Record()
	at := slices.Index(siblings, last)
	if at < 2 || siblings[at-2] != first {
		return nil
	}
	return siblings[at-1]
}

var contentWords = words.Of(concentrationList)

// isContent reports whether a cell is named as a content, and is a percentage.
func isContent(f *tables.Figure) bool {
	return f.IsShare() && contentWords.In(f.Name) && looksLike("solvent.concentration", f)
}

// changesOfUnit are months in a year, hours in a day, minutes in an hour, pounds and the molar volume.
// The pound lies between the guideline's two figures for it, so that both are close to it.
var changesOfUnit = []float64{12, 24, minutesPerHour, 0.4538, litresPerMole}

// isChangeOfUnit reports whether one result is that many times another because of a unit.
func isChangeOfUnit(ratio float64) bool {
	if power, isPower := arithmetic.PowerOfTen(ratio); isPower {
		return power != 0
	}
	return slices.ContainsFunc(changesOfUnit, func(change float64) bool {
		return isClose(ratio, change) || isClose(1/ratio, change)
	})
}
