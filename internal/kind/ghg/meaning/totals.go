package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

var grandWords = words.Of("總排放|排放總|總計|總量|總額|總共|全部|全廠|全公司|grand|total|gross")

// writeTotals finds the cells that add up categories 1 and 2, and all categories.
func (w *writer) writeTotals() {
	node := w.filing.Root.Make(summary)
	within := w.ledger.Select(func(item *arithmetic.Item) bool { return item.Tag(arithmetic.Boundary) == inside })
	all := w.ledger.Select(func(item *arithmetic.Item) bool { return item.Tag(arithmetic.Boundary) != biogenic })
	if w.totalOf(within) == nil && w.totalOf(all) == nil {
		w.mendGrandTotal(within, all)
	}
	w.mendDoubleCounts(within, all)
	w.mendOtherTotals(within, all)
	total := w.totalOf(within)
	totalAll := w.totalOf(all)
	if total != nil {
		w.writeTotal(node.Child("total"), total)
	}
	if totalAll != nil && totalAll != total && len(all) > len(within) {
		w.writeTotal(node.Child("total_all"), totalAll)
	}
	if total != nil && !w.isGrand(total) {
		if stray := w.ledger.StrayOver(total); stray != nil {
			w.Doubt(stray, filing.NotExplained)
		}
	}
	if total == nil && totalAll == nil {
		w.accountForNoTotal(within)
	}
}

func (w *writer) writeTotal(node *document.Node, total *tables.Figure) {
	power, _ := w.ledger.Form(total).Power()
	w.filing.Result(node, total, power)
	w.Take(total.Table(), summary, nil)
}

// totalOf picks, among the cells that add up just these items, one in tonnes and labelled as the grand total.
func (w *writer) totalOf(items []*arithmetic.Item) (best *tables.Figure) {
	bestScore := 0
	for _, f := range w.Figures {
		if !w.addsUpEmissions(f) {
			continue
		}
		form := w.ledger.Form(f)
		if len(form.Counts) < len(items)/2 || !form.IsSumOf(items) {
			continue
		}
		power, _ := form.Power()
		score := 1
		if power == 0 {
			score += 2
		}
		if grandWords.In(f.Caption()) {
			score++
		}
		if score > bestScore {
			best = f
			bestScore = score
		}
	}
	return best
}

// greatestTotal is the cell that is labelled as a total of no narrower group and that counts most, or nil.
func (w *writer) greatestTotal() (greatest *tables.Figure) {
	for _, f := range w.Figures {
		if !w.isGrand(f) {
			continue
		}
		if greatest == nil || amountOf(w.ledger.Form(f)) > amountOf(w.ledger.Form(greatest)) {
			greatest = f
		}
	}
	return greatest
}

// isGrand is true of a total whose words name no one gas, site, type or category.
func (w *writer) isGrand(f *tables.Figure) bool {
	if !w.addsUpEmissions(f) {
		return false
	}
	form := w.ledger.Form(f)
	isWhole := spansCategories(form) && !form.TakesAway() && !arithmetic.IsAside(f)
	if !grandWords.In(f.Caption()) && !f.IsTotal() && !isWhole {
		return false
	}
	categories := 0
	for _, tag := range w.asks(f) {
		switch tag.Respect {
		case byCategory:
			categories++
		case byGas, bySite, byType:
			return false
		}
	}
	return categories != 1
}

func spansCategories(form *arithmetic.Form) bool {
	categories := map[string]bool{}
	for item := range form.Counts {
		categories[item.Tag(byCategory)] = true
	}
	return len(categories) > 1
}

// isLast is false of the total of one table among several, where nothing adds the tables together.
func (w *writer) isLast(total *tables.Figure) bool {
	seen := map[*tables.Table]bool{}
	for item := range w.ledger.Form(total).Counts {
		seen[item.Host.Table()] = true
	}
	isAlone := !slices.ContainsFunc(w.emissions, func(e *emission) bool { return !seen[e.Host.Table()] })
	return isAlone || len(seen) > 1 || !seen[total.Table()]
}

func (w *writer) mendGrandTotal(within, all []*arithmetic.Item) {
	greatest := w.greatestTotal()
	if greatest == nil || !w.isLast(greatest) {
		return
	}
	isMended := w.ledger.MendTotal(greatest, within, w.summary())
	if !isMended && len(all) > len(within) {
		w.ledger.MendTotal(greatest, all, w.summary())
	}
}

// mendDoubleCounts looks at each grand total that counts some source twice, though another cell may have it right.
func (w *writer) mendDoubleCounts(within, all []*arithmetic.Item) {
	for _, f := range w.Figures {
		if !w.addsUpEmissions(f) || !f.Live {
			continue
		}
		form := w.ledger.Form(f)
		if form.TakesAway() || !w.Rule(f).IsSum() || !w.isGrand(f) {
			continue
		}
		if _, isEven := form.Power(); isEven || len(form.Counts) == 0 {
			continue
		}
		isMended := w.ledger.MendTotal(f, within, w.summary()) || w.ledger.MendTotal(f, all, w.summary())
		if !isMended {
			w.Doubt(f, filing.NotExplained)
		}
	}
}

// mendOtherTotals looks at each total of the categories that lacks a source, though a total by gas has them all.
func (w *writer) mendOtherTotals(within, all []*arithmetic.Item) {
	if w.totalOf(within) == nil {
		return
	}
	for _, f := range w.Figures {
		if !w.isGrand(f) || arithmetic.IsAside(f) || !w.addsUpCategories(f) {
			continue
		}
		form := w.ledger.Form(f)
		if form.IsSum() && !form.IsSumOf(within) && !form.IsSumOf(all) && isAloneInLine(f) {
			w.ledger.MendTotal(f, within, w.summary())
		}
	}
}

// isAloneInLine is false of one total among several in a line, which are those of sites, gases or months.
func isAloneInLine(f *tables.Figure) bool {
	isOtherAmount := func(other *tables.Figure) bool { return other != f && !other.IsShare() }
	return !slices.ContainsFunc(f.Line.Figures, isOtherAmount)
}

// addsUpCategories is true of a sum whose terms each name a category.
func (w *writer) addsUpCategories(f *tables.Figure) bool {
	terms := w.Rule(f).Operands()
	isUnnamed := func(term *tables.Figure) bool { return len(categoriesAsked(term)) != 1 || !w.addsUpEmissions(term) }
	return len(terms) > 1 && !slices.ContainsFunc(terms, isUnnamed)
}
