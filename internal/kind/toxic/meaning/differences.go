package meaning

import (
	"maps"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	notTheGuidelines = text.Define("doubt-not-the-guidelines",
		"“{0}” ({1}) has the inputs of one of the guideline's formulas, but is worked out in another way, and no usual slip accounts for that. Check its formula and the units in its headers.",
		"「{0}」（{1}）具備指引公式所需的各項數值，算法卻與指引不同，也不像常見的筆誤。請核對其算式與欄名中的單位。")
	unreadRate = text.Define("doubt-unread-rate",
		"Nothing is worked out from “{0}” ({1}), though it stands before a release. Check that release's formula, or clear the cell if it does not apply.",
		"「{0}」（{1}）列在釋放量之前，卻沒有任何算式用到。請核對該釋放量的公式；若不適用，請清除這一格。")
	unlikeRecord = text.Define("doubt-unlike-record",
		"“{0}” ({1}) is worked out from the same quantities as the record beside it, but with another change of unit. Check both, and state their units.",
		"「{0}」（{1}）與相鄰的一筆使用相同的欄位，單位換算卻不同。請核對這兩筆的算式，並註明單位。")
)

// Constants that are rounded in another way move a result by less than this share of it.
const widestRounding = 0.02

// differsWidely reports whether a formula that is for a result's type of source gives quite another number.
func (r *reader) differsWidely(u *use, w worked) bool {
	kind := typeOf(u.result)
	isUntyped := kind == "" || mediumOfType(kind) == mediumOfType(u.kind)
	return isUntyped && !r.spansRecords(u.result) && len(r.differingCells(w)) > 0
}

// spansRecords is true of a release that rests on several records' results, as a share of all the tanks' losses does.
func (r *reader) spansRecords(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Upstream(r.Rule(f).Expr), isSumOfRecords)
}

// differingCells lists the cells whose own rules are not the guideline's, from the same operands.
func (r *reader) differingCells(w worked) []*tables.Figure {
	cells := slices.SortedFunc(maps.Keys(w.rules), func(a, b *tables.Figure) int { return a.ID - b.ID })
	return slices.DeleteFunc(cells, func(cell *tables.Figure) bool {
		own := r.Rule(cell)
		return own == nil || !(math.Abs(r.TrueOf(own.Expr)/r.TrueOf(w.rules[cell])-1) > widestRounding)
	})
}

// holdToGuideline holds the one cell that lacks an operand or a change of unit to the guideline's formula.
// Any other difference is a doubt, unless a layout names that formula.
// The use may be nil, and so may the result.
func (r *reader) holdToGuideline(u *use) *use {
	if u == nil {
		return nil
	}
	w := r.work(u)
	cells := r.differingCells(w)
	cell := cells[0]
	isConversion := isChangeOfUnit(r.TrueOf(r.Rule(cell).Expr) / r.TrueOf(w.rules[cell]))
	isUsualSlip := isConversion || r.lacksOneOperand(cell, w.rules[cell])
	isSlip := isUsualSlip || cell.Table().TakenFor == u.name
	if len(cells) == 1 && isSlip && r.Set(cell, w.rules[cell], arithmetic.Named) {
		r.adopt(u, w, arithmetic.Found)
		return u
	}
	r.Doubt(cell, notTheGuidelines)
	return nil
}

// lacksOneOperand reports whether a cell rests on all the inputs that a rule does but one, and on no others.
func (r *reader) lacksOneOperand(f *tables.Figure, wanted *arithmetic.Expr) bool {
	own := r.Upstream(r.Rule(f).Expr)
	lacking := slices.DeleteFunc(wanted.Operands(), func(cell *tables.Figure) bool {
		return slices.Contains(own, cell) || cell.Approx == 1 || cell.Approx == 0
	})
	return len(slices.Compact(lacking)) == 1
}

// restoreFactors holds a release that only rescales a concentration, a factor or a volume of its record to the
// guideline's formula, if there is one for its inputs.
func (r *reader) restoreFactors() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || rule.Copied() == nil || !f.Unit.IsMass() || !releaseWords.In(f.Name) {
			continue
		}
		source := rule.Copied()
		isRatio := source.Unit.Per != "" || source.IsShare() || source.Unit.Is("ppm")
		if (isRatio || source.Unit.IsVolume()) && slices.Contains(f.Mates(), source) {
			r.reconsider(f, true)
		}
	}
}

// restoreContents holds a mass that only repeats an amount to the content that stands unread between the two.
func (r *reader) restoreContents() {
	const amountToResult = 2
	for _, f := range r.Figures {
		rule := r.Rule(f)
		if rule == nil || rule.Copied() == nil || !isMass(f) || f.IsTotal() {
			continue
		}
		at := slices.Index(f.Mates(), f)
		if at < amountToResult || f.Mates()[at-amountToResult] != rule.Copied() {
			continue
		}
		content := f.Mates()[at-1]
		isUnread := len(r.Users(content)) == 0 && content.Approx != 0
		if !isUnread || !content.IsShare() || fields["solvent.concentration"].value(content, "") == nil {
			continue
		}
		amount := rule.Copied()
		wanted := arithmetic.Ref(amount).Times(arithmetic.Fraction(content)).Shift(powerOf(amount) - powerOf(f))
		if contentWords.In(content.Name) && isMass(amount) && !isClose(wanted.Approx(), f.Approx) {
			r.Set(f, wanted, arithmetic.Named)
		}
	}
}

var contentWords = words.Of(concentration)

// doubtUnreadRates declines for an efficiency that nothing reads, before a release that rests on no measurement.
func (r *reader) doubtUnreadRates() {
	if len(r.Slips()) > 0 {
		return
	}
	isMeasured := func(cell *tables.Figure) bool {
		return cell.Unit.Is("ppm", "ppb", "mg/m3", "kg/m3", "kg/hr", "g/hr") || quotedWords.In(cell.Own()...)
	}
	for _, rel := range r.releases {
		f := rel.Host
		isUnmatched := rel.use == nil || rel.use.name == massBalance
		if !isUnmatched || mediumOfType(rel.kind) != air || !r.isWorkedOut(f) {
			continue
		}
		if slices.ContainsFunc(r.Upstream(arithmetic.Ref(f)), isMeasured) {
			continue
		}
		for _, mate := range f.Mates() {
			isUnread := mate.ID < f.ID && mate.Approx != 0 && len(r.Users(mate)) == 0 && mayServe(mate, f)
			if isUnread && isEfficiency(mate) && !failedWords.In(f.Own()...) {
				r.Doubt(mate, unreadRate)
			}
		}
	}
}

// isEfficiency is true of an efficiency that leaves a trace in a product, as 100% does not.
func isEfficiency(f *tables.Figure) bool {
	isNamed := fields["capture_pct"].value(f, "") != nil || fields["control_pct"].value(f, "") != nil
	return isNamed && arithmetic.Fraction(f).Approx() < 1
}

// changesOfUnit are months in a year, hours in a day, minutes in an hour, pounds and the molar volume.
var changesOfUnit = []float64{12, 24, 60, 0.4538, 22.4}

func isChangeOfUnit(ratio float64) bool {
	if power, isPower := arithmetic.PowerOfTen(ratio); isPower {
		return power != 0
	}
	return slices.ContainsFunc(changesOfUnit, func(change float64) bool {
		return isClose(ratio, change) || isClose(1/ratio, change)
	})
}

// doubtUnlikeRecords declines where two records convert the same quantities in two ways, and neither is found wrong.
func (r *reader) doubtUnlikeRecords() {
	if len(r.Slips()) > 0 {
		return
	}
	for _, rel := range r.releases {
		for _, f := range r.Upstream(arithmetic.Ref(rel.Host)) {
			if f.Table() != rel.Host.Table() || (f == rel.Host && rel.use != nil) {
				continue
			}
			if peer := r.RuleOfPeer(f); peer != nil && isChangeOfUnit(r.Rule(f).Approx()/peer.Approx()) {
				r.Doubt(f, unlikeRecord)
			}
		}
	}
}
