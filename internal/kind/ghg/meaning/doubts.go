package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A doubt declines the workbook: it is better to say that it could not be read than to audit a wrong reading.

// doubtMissingTotal is for a workbook in which no cell adds up the emissions. If it has no grand total, or only
// totals of parts, the audit computes one. If its greatest total counts something else, the reading is in doubt.
func (r *reader) doubtMissingTotal(items []*arithmetic.Item) {
	for _, total := range lists.Filter(r.Figures, r.isGrandTotal) {
		if nonItems := r.itemGraph.Tally(total).NonItems; len(nonItems) > 0 {
			r.Doubt(nonItems[0], filing.NotExplained)
			return
		}
	}

	greatest := r.greatestGrandTotal()
	if greatest == nil || r.isTotalOfPart(greatest) {
		// No total confirms the sources, so any amount that nothing explains may be one more.
		for _, f := range lists.Filter(r.Unexplained(), r.isFinalAmount) {
			r.Doubt(f, filing.NotExplained)
		}
		return
	}

	tally := r.itemGraph.Tally(greatest)
	for _, item := range items {
		if tally.Counts[item] == 0 && item.Expr().Approx() != 0 {
			r.Doubt(item.Cell, filing.NotCounted)
			return
		}
	}
	r.Doubt(greatest, filing.NotExplained)
}

// isTotalOfPart reports whether a cell adds up only one table, and one category, among several.
func (r *reader) isTotalOfPart(total *tables.Figure) bool {
	return r.isTotalOfOneAmongTables(total) && !spansCategories(r.itemGraph.Tally(total))
}

// doubtEmissions declines for a mass that is weighed by no GWP, and for a typed operand that may be a result.
func (r *reader) doubtEmissions() {
	for _, e := range r.emissions {
		lacksGWP := e.gwp == nil && e.gas != "CO2" && e.gas != inventory.Weighted
		switch {
		case lacksGWP && !e.isZero():
			r.Doubt(e.Cell, filing.NotCounted)
		case e.mass != nil && r.isTypedBesideInputs(e.mass):
			r.DoubtGiven(e.mass)
		case e.activity != nil && r.isTypedAmongProducts(e.activity):
			r.DoubtGiven(e.activity)
		}
	}
}

// isTypedBesideInputs reports whether a cell has no relation, though its record has unused numbers before it.
func (r *reader) isTypedBesideInputs(f *tables.Figure) bool {
	if r.Relation(f) != nil || f.Approx == 0 {
		return false
	}
	return slices.ContainsFunc(f.Record(), func(sibling *tables.Figure) bool {
		mayBeInput := sibling.ID < f.ID && sibling.Approx != 0
		return mayBeInput && !r.feedsProduct(sibling) && r.itemGraph.Tally(sibling) == nil
	})
}

// isTypedAmongProducts reports whether a cell was taken for an input, though at least half the records work theirs
// out, and its own has the operands, unread.
func (r *reader) isTypedAmongProducts(f *tables.Figure) bool {
	if r.Relation(f) != nil || f.Approx == 0 || f.Table().IsList() {
		return false
	}
	unread := lists.Filter(f.Record(), func(sibling *tables.Figure) bool {
		return sibling.Approx != 0 && r.isUnreadBefore(sibling, f)
	})
	if len(unread) < 2 || !slices.ContainsFunc(unread, isCoefficient) {
		return false
	}
	products := lists.Filter(f.Series(), r.IsProduct)
	return 2*len(products) >= len(f.Series())
}

// doubtUnexplained notes each unexplained cell that may be a source, and declines for one that surely matters.
func (r *reader) doubtUnexplained() {
	for _, f := range r.Unexplained() {
		if r.isActivityOfUnreadSource(f) {
			r.NoteUnaccounted(f)
		}
		if !r.isFinalAmount(f) || r.isActivityOfEmission(f) {
			continue
		}
		r.NoteUnaccounted(f)
		if isLabelledAsGrandTotal(f) || r.isInSeriesOfEmissions(f) || r.exceedsAllEmissions(f) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

func (r *reader) isActivityOfEmission(f *tables.Figure) bool {
	return slices.ContainsFunc(r.emissions, func(e *emission) bool { return e.activity == f })
}

func isLabelledAsGrandTotal(f *tables.Figure) bool {
	return f.IsTotal() && grandTotalWords.In(f.Caption()) && !notEmissionWords.In(f.Caption())
}

// isInSeriesOfEmissions reports whether a cell's quantity is an emission in another record.
func (r *reader) isInSeriesOfEmissions(f *tables.Figure) bool {
	isEmission := func(other *tables.Figure) bool { return r.itemGraph.ItemAt(other) != nil }
	return !f.Table().IsList() && slices.ContainsFunc(f.Series(), isEmission)
}

// marginOfRounding is how many times the sum of the emissions a rounded total of them may be.
const marginOfRounding = 1.01

// exceedsAllEmissions reports whether a CO2e is more than all the emissions found. Some were not found, then.
func (r *reader) exceedsAllEmissions(f *tables.Figure) bool {
	if !f.Unit.Equivalent {
		return false
	}
	tonnes := 0.0
	for _, e := range r.emissions {
		if e.boundary != biogenicBoundary {
			tonnes += e.Expr().Shift(e.Power).Approx()
		}
	}
	return r.inTonnes(f).Approx() > tonnes*marginOfRounding
}

// longestBlock is how many cells after its activity a result may stand.
const longestBlock = 8

// isActivityOfUnreadSource reports whether an unused activity is followed by an unused factor, and then by an amount.
// That emission was not found, so what a summary's label calls for is not known either.
func (r *reader) isActivityOfUnreadSource(f *tables.Figure) bool {
	if !r.isUnusedInput(f) || !r.isActivity(f) || arithmetic.IsAside(f) {
		return false
	}
	siblings := f.Record()
	following := siblings[slices.Index(siblings, f)+1:]
	following = following[:min(len(following), longestBlock)]

	amountAt := slices.IndexFunc(following, func(cell *tables.Figure) bool { return r.isAmount[cell] })
	if amountAt < 0 {
		return false
	}
	return slices.ContainsFunc(following[:amountAt], func(cell *tables.Figure) bool {
		return isFactor(cell) && r.isUnusedInput(cell)
	})
}
