package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// doubtWeakFindings declines a workbook whose slips, or whose lack of any, may come from a misreading. A slip that
// rests on a label alone stands only if it is the one such slip, and every amount is accounted for.
func (b *Book) doubtWeakFindings() {
	var byLabel []*tables.Figure
	for _, f := range b.Slips() {
		if b.Relation(f).Origin == arithmetic.ByLabel && !b.isSideCalculation(f) {
			byLabel = append(byLabel, f)
			b.noteUnusedBefore(f)
		}
	}
	if len(b.Slips()) == 0 {
		b.doubtPassedOver()
		b.doubtTypedSteps()
	}

	switch {
	case len(byLabel) > 1:
		for _, f := range byLabel {
			b.Doubt(f, tooManySlips)
		}
	case len(byLabel) == 1 && b.unaccounted != nil:
		b.Doubt(byLabel[0], tooManySlips)
		b.Doubt(b.unaccounted, NotCounted)
	}
}

// A list's result is made from the values within so many lines above it.
const linesOfOneResult = 6

// noteUnusedBefore looks in a list, just above a slip, for an amount that nothing uses. The cell may be made from that
// too, and be no slip.
func (b *Book) noteUnusedBefore(f *tables.Figure) {
	if b.Relation(f).Copied() != nil || !f.Table().IsList() {
		return
	}
	for _, sibling := range f.Record() {
		isBefore := sibling.ID < f.ID && f.Line.Index-sibling.Line.Index <= linesOfOneResult
		isUnused := !b.isInArithmetic(sibling) && !b.isField(sibling)
		isAmount := sibling.Approx != 0 && sibling.Unit.Known()
		if isBefore && isUnused && isAmount {
			b.NoteUnaccounted(sibling)
		}
	}
}

// isSideCalculation is true of a cell that leads to no field, and that is made of nothing which does.
func (b *Book) isSideCalculation(f *tables.Figure) bool {
	if b.isField(f) || slices.ContainsFunc(b.Upstream(b.Relation(f).Expr), b.isField) {
		return false
	}
	for user := range b.Downstream(f) {
		if b.isField(user) {
			return false
		}
	}
	return true
}

// doubtPassedOver declines for a number that nothing reads, where each other of its quantity leads to the report.
// Its record's result then lacks it, or has been misread.
//
//	用量 | 密度 | 含量% | VOC量
//	500  | 0.87 | 46    | 200.1
//	300  | 0.92 | 38    | 114    nothing reads 0.92
func (b *Book) doubtPassedOver() {
	for _, f := range b.Unexplained() {
		isInRecord := !f.IsTotal() && !f.Table().IsList()
		if b.Feeds(f) || !isInRecord || mayBeHiddenFactor(f) {
			continue
		}
		if b.hasResultWithout(f) && b.areOthersFactors(f) && !arithmetic.IsAside(f) {
			b.Doubt(f, passedOver)
		}
	}
}

// mayBeHiddenFactor is true of a number that may seem unused though nothing is wrong. A zero needs no result, and a
// power of ten or the days of a whole year leave a product's digits as they are.
func mayBeHiddenFactor(f *tables.Figure) bool {
	_, isScale := arithmetic.PowerOfTen(f.Approx)
	// A whole year over the days of the year comes to 1.
	isWholeYear := f.Approx == 365 || f.Approx == 366
	return f.Approx == 0 || isScale || isWholeYear
}

// hasResultWithout reports whether a later cell of the record is worked out, and not with this number typed in.
func (b *Book) hasResultWithout(f *tables.Figure) bool {
	isTypedIn := func(factor arithmetic.Part) bool { return factor.Figure == nil && b.Agrees(f, factor.Approx()) }
	return slices.ContainsFunc(f.Record(), func(sibling *tables.Figure) bool {
		relation := b.Relation(sibling)
		return sibling.ID > f.ID && relation != nil && !slices.ContainsFunc(relation.Factors(), isTypedIn)
	})
}

// areOthersFactors reports whether other records have this quantity, and each multiplies it into a field.
func (b *Book) areOthersFactors(f *tables.Figure) bool {
	isProductField := func(user *tables.Figure) bool { return b.IsProduct(user) && b.isField(user) }
	hasOthers := false
	for _, other := range f.Series() {
		isAlike := !other.IsTotal() && other.Unit == f.Unit && other.Approx != 0
		if other == f || !isAlike {
			continue
		}
		if !slices.ContainsFunc(b.Users(other), isProductField) {
			return false
		}
		hasOthers = true
	}
	return hasOthers
}

// doubtTypedSteps declines for an amount that the report takes as given, though it stands after numbers of its own
// unit that nothing reads. It is then made from those, in a way that was not found or by a slip.
//
//	進貨(kg) | 退貨(kg) | 用量(kg) | 含量% | VOC量
//	1500     | 120      | 1830     | 46    | 841.8    nothing reads 1500 or 120
func (b *Book) doubtTypedSteps() {
	isWorkedOut := func(other *tables.Figure) bool { return !other.IsTotal() && b.Relation(other) != nil }
	for _, f := range b.Unexplained() {
		isAmount := f.Approx != 0 && f.Unit.Per == "" && !f.IsShare()
		if !isAmount || !slices.ContainsFunc(b.Users(f), b.IsProduct) {
			continue
		}
		isLone := f.Table().IsList() || len(f.Series()) == 1
		if b.followsUnread(f) && (isLone || slices.ContainsFunc(f.Series(), isWorkedOut)) {
			b.DoubtGiven(f)
		}
	}
}

// A step has at least so many operands.
const fewestUnread = 2

// followsUnread reports whether the numbers just before a cell in its record are of its unit, and read by nothing.
func (b *Book) followsUnread(f *tables.Figure) bool {
	siblings := f.Record()
	at := slices.Index(siblings, f)
	if at < fewestUnread {
		return false
	}
	for _, sibling := range siblings[at-fewestUnread : at] {
		isAlike := sibling.Unit == f.Unit && sibling.Unit.Known() && sibling.Approx != 0
		if !isAlike || sibling.IsPast || len(b.Users(sibling)) > 0 {
			return false
		}
	}
	return true
}
