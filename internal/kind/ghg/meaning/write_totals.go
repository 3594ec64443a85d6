package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var grandTotalWords = words.Of("總排放|排放總|總計|總量|總額|總共|全部|全廠|全公司|grand|total|gross")

// totalItems are the emissions that each of a report's two totals should add up.
type totalItems struct {
	// filed are those of categories 1 and 2, and all are those of every category. Neither has biogenic CO2.
	filed, all []*arithmetic.Item
}

func (t totalItems) hasOtherCategories() bool { return len(t.all) > len(t.filed) }

// writeTotals finds the cells that add up categories 1 and 2, and all categories.
func (w *writer) writeTotals() {
	node := w.filing.Root.Make(summary)
	items := totalItems{
		filed: w.itemGraph.Select(func(item *arithmetic.Item) bool { return boundaryOf(item) == filedBoundary }),
		all:   w.itemGraph.Select(func(item *arithmetic.Item) bool { return boundaryOf(item) != biogenicBoundary }),
	}
	if w.totalOf(items.filed) == nil && w.totalOf(items.all) == nil {
		w.mendGrandTotal(items)
	}
	w.mendDoubleCounts(items)
	w.mendTotalsOfCategories(items)

	total := w.totalOf(items.filed)
	totalOfAll := w.totalOf(items.all)
	if total == nil && totalOfAll == nil {
		w.doubtMissingTotal(items.filed)
		return
	}
	if total != nil {
		w.writeTotal(node.Child("total"), total)
	}
	if totalOfAll != nil && totalOfAll != total && items.hasOtherCategories() {
		w.writeTotal(node.Child("total_all"), totalOfAll)
	}

	// A total that is not labelled as the grand one may be only a part of that, beside sources that were not found.
	if total != nil && !w.isGrandTotal(total) {
		if nonItem := w.itemGraph.NonItemAddedTo(total); nonItem != nil {
			w.Doubt(nonItem, filing.NotExplained)
		}
	}
}

func boundaryOf(item *arithmetic.Item) string { return item.Tag(arithmetic.Boundary) }

func (w *writer) writeTotal(node *document.Node, total *tables.Figure) {
	power, _ := w.itemGraph.Tally(total).Power()
	w.filing.Result(node, total, power)
	w.Take(total.Table(), summary, nil)
}

// totalOf picks the best of the cells that add up just these items, or returns nil.
func (r *reader) totalOf(items []*arithmetic.Item) *tables.Figure {
	var best *tables.Figure
	for _, f := range r.Figures {
		if !r.addsUpEmissions(f) {
			continue
		}
		// The count is a quick first test. It allows for items that are zero, which a total may leave out.
		tally := r.itemGraph.Tally(f)
		if len(tally.Counts) < len(items)/2 || !tally.IsSumOf(items) {
			continue
		}
		if best == nil || r.rankAsTotal(f) > r.rankAsTotal(best) {
			best = f
		}
	}
	return best
}

// rankAsTotal prefers a cell in tonnes, and then one that is labelled as the grand total.
func (r *reader) rankAsTotal(f *tables.Figure) int {
	rank := 0
	if power, _ := r.itemGraph.Tally(f).Power(); power == 0 {
		rank += 2
	}
	if grandTotalWords.In(f.Caption()) {
		rank++
	}
	return rank
}

// greatestGrandTotal is the grand total that counts the most tonnes, or nil.
func (r *reader) greatestGrandTotal() *tables.Figure {
	var greatest *tables.Figure
	for _, f := range lists.Filter(r.Figures, r.isGrandTotal) {
		if greatest == nil || tonnesCounted(r.itemGraph.Tally(f)) > tonnesCounted(r.itemGraph.Tally(greatest)) {
			greatest = f
		}
	}
	return greatest
}

// isGrandTotal reports whether a cell is a total whose words name no one gas, site, type or category.
func (r *reader) isGrandTotal(f *tables.Figure) bool {
	if !r.addsUpEmissions(f) || !r.looksLikeTotal(f) {
		return false
	}
	categories := 0
	for _, group := range r.groupsNamed(f) {
		switch group.Grouping {
		case byCategory:
			categories++
		case byGas, bySite, byType:
			return false
		}
	}
	return categories != 1
}

// looksLikeTotal reports whether a cell is labelled as a total, or adds up several categories.
func (r *reader) looksLikeTotal(f *tables.Figure) bool {
	if f.IsTotal() || grandTotalWords.In(f.Caption()) {
		return true
	}
	tally := r.itemGraph.Tally(f)
	return spansCategories(tally) && !tally.TakesAway() && !arithmetic.IsAside(f)
}

func spansCategories(tally *arithmetic.Tally) bool {
	categories := map[string]bool{}
	for item := range tally.Counts {
		categories[item.Tag(byCategory)] = true
	}
	return len(categories) > 1
}

// isTotalOfOneAmongTables reports whether a cell is the total under one table, while other tables have emissions too.
func (r *reader) isTotalOfOneAmongTables(total *tables.Figure) bool {
	counted := map[*tables.Table]bool{}
	for item := range r.itemGraph.Tally(total).Counts {
		counted[item.Cell.Table()] = true
	}
	if len(counted) > 1 || !counted[total.Table()] {
		return false
	}
	return slices.ContainsFunc(r.emissions, func(e *emission) bool { return !counted[e.Cell.Table()] })
}

// mendGrandTotal looks for the slip that keeps the greatest total from being either of the two.
func (r *reader) mendGrandTotal(items totalItems) {
	greatest := r.greatestGrandTotal()
	if greatest == nil || r.isTotalOfOneAmongTables(greatest) {
		return
	}
	isMended := r.itemGraph.MendTotal(greatest, items.filed, r.summary())
	if !isMended && items.hasOtherCategories() {
		r.itemGraph.MendTotal(greatest, items.all, r.summary())
	}
}

// mendDoubleCounts looks at each grand total that counts some source twice, though another cell may have it right.
func (r *reader) mendDoubleCounts(items totalItems) {
	for _, f := range r.Figures {
		if !f.Live || !r.countsUnevenly(f) || !r.isGrandTotal(f) {
			continue
		}
		isMended := r.itemGraph.MendTotal(f, items.filed, r.summary())
		if !isMended {
			isMended = r.itemGraph.MendTotal(f, items.all, r.summary())
		}
		if !isMended {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

// countsUnevenly reports whether a cell is a sum that counts some emissions more times than others.
func (r *reader) countsUnevenly(f *tables.Figure) bool {
	if !r.addsUpEmissions(f) {
		return false
	}
	tally := r.itemGraph.Tally(f)
	if tally.TakesAway() || !r.Relation(f).IsSum() {
		return false
	}
	_, isEven := tally.Power()
	return !isEven && len(tally.Counts) > 0
}

// mendTotalsOfCategories looks at each total of the categories that lacks a source, though another total has them all.
func (r *reader) mendTotalsOfCategories(items totalItems) {
	if r.totalOf(items.filed) == nil {
		return
	}
	for _, f := range r.Figures {
		if !r.isGrandTotal(f) || arithmetic.IsAside(f) {
			continue
		}
		if !r.addsUpCategories(f) || !isAloneInLine(f) {
			continue
		}
		tally := r.itemGraph.Tally(f)
		isEitherTotal := tally.IsSumOf(items.filed) || tally.IsSumOf(items.all)
		if tally.IsSum() && !isEitherTotal {
			r.itemGraph.MendTotal(f, items.filed, r.summary())
		}
	}
}

// isAloneInLine is false of one total among several in a line, which are those of sites, gases or months.
func isAloneInLine(f *tables.Figure) bool {
	return every(f.Line.Figures, func(other *tables.Figure) bool { return other == f || other.IsShare() })
}

// addsUpCategories reports whether a cell is a sum whose terms each name one category.
func (r *reader) addsUpCategories(f *tables.Figure) bool {
	terms := r.Relation(f).Operands()
	return len(terms) > 1 && every(terms, func(term *tables.Figure) bool {
		return len(categoriesNamed(term)) == 1 && r.addsUpEmissions(term)
	})
}
