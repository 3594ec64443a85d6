package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// accountForNoTotal lets the total be computed where the workbook has none, or has it in parts. Where its
// greatest total counts something else than the sources that were found, the reading is in doubt.
func (w *writer) accountForNoTotal(items []*arithmetic.Item) {
	for _, f := range w.Figures {
		if w.isGrand(f) && len(w.ledger.Form(f).Strays) > 0 {
			w.Doubt(w.ledger.Form(f).Strays[0], filing.NotExplained)
			return
		}
	}
	greatest := w.greatestTotal()
	if greatest == nil || (!w.isLast(greatest) && !spansCategories(w.ledger.Form(greatest))) {
		w.doubtUnread()
		return
	}
	form := w.ledger.Form(greatest)
	for _, item := range items {
		if form.Counts[item] == 0 && item.Expr().Approx() != 0 {
			w.Doubt(item.Host, filing.NotCounted)
			return
		}
	}
	w.Doubt(greatest, filing.NotExplained)
}

// doubtUnread declines where no total confirms the sources, and an amount is left that nothing explains.
func (w *writer) doubtUnread() {
	for _, f := range w.Unexplained() {
		if w.isFinalAmount(f) {
			w.Doubt(f, filing.NotExplained)
		}
	}
}

// isFinalAmount is true of an amount, other than zero or an aside, that no product takes further.
func (r *reader) isFinalAmount(f *tables.Figure) bool {
	if !r.isAmount[f] || f.Approx == 0 {
		return false
	}
	return !arithmetic.IsAside(f) && !r.feedsProduct(f)
}

// doubtLeftovers declines for a mass that is weighed by no GWP, and for a typed-in amount that emissions rest on.
func (r *reader) doubtLeftovers() {
	for _, e := range r.emissions {
		isUnweighed := e.weight == nil && e.gas != "CO2" && e.gas != inventory.Weighted
		isTypedIn := e.mass != nil && r.Rule(e.mass) == nil && e.mass.Approx != 0
		switch {
		case isUnweighed && e.Expr().Approx() != 0:
			r.Doubt(e.Host, filing.NotCounted)
		case isTypedIn && r.hasInputsBeside(e.mass):
			r.DoubtGiven(e.mass)
		case e.activity != nil && r.isTypedAmongProducts(e.activity):
			r.DoubtGiven(e.activity)
		}
	}
	for _, f := range r.Unexplained() {
		if r.isUnreadSource(f) {
			r.Unsure(f)
		}
		if !r.isFinalAmount(f) {
			continue
		}
		if slices.ContainsFunc(r.emissions, func(e *emission) bool { return e.activity == f }) {
			continue
		}
		r.Unsure(f)
		if r.isAmongEmissions(f) || r.exceedsAll(f) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

// exceedsAll is true of an amount of CO2e that is more than all the emissions found. Some were not found, then.
func (r *reader) exceedsAll(f *tables.Figure) bool {
	var tonnes float64
	for _, e := range r.emissions {
		if e.boundary != biogenic {
			tonnes += e.Expr().Shift(e.Power).Approx()
		}
	}
	return f.Unit.Equivalent && r.inTonnes(f).Approx() > tonnes*marginOfRounding
}

const marginOfRounding = 1.01

// hasInputsBeside reports whether a record has numbers before a cell that no rule reads.
func (r *reader) hasInputsBeside(f *tables.Figure) bool {
	return slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool {
		isInput := mate.ID < f.ID && mate.Approx != 0
		return isInput && !r.feedsProduct(mate) && r.ledger.Form(mate) == nil
	})
}

// isAmongEmissions is true of a grand total, and of a cell whose quantity is an emission in another record.
func (r *reader) isAmongEmissions(f *tables.Figure) bool {
	if f.IsTotal() && grandWords.In(f.Caption()) && !notEmissions.In(f.Caption()) {
		return true
	}
	isItem := func(other *tables.Figure) bool { return r.ledger.ItemAt(other) != nil }
	return slices.ContainsFunc(f.Series(), isItem) && !f.Table().IsList()
}

// isTypedAmongProducts is true of a number that was taken for an input, though most records work theirs out and its
// own has the operands, unread.
func (r *reader) isTypedAmongProducts(f *tables.Figure) bool {
	if r.Rule(f) != nil || f.Approx == 0 || f.Table().IsList() {
		return false
	}
	unread := slices.DeleteFunc(slices.Clone(f.Mates()), func(mate *tables.Figure) bool {
		return mate.ID >= f.ID || mate.Approx == 0 || len(r.Users(mate)) > 0
	})
	if len(unread) < 2 || !slices.ContainsFunc(unread, isCoefficient) {
		return false
	}
	isNoProduct := func(other *tables.Figure) bool { return !r.IsProduct(other) }
	products := slices.DeleteFunc(slices.Clone(f.Series()), isNoProduct)
	return 2*len(products) >= len(f.Series())
}

// isUnreadSource is true of an activity that nothing reads, beside a factor that nothing reads. Its emission was not
// found, so what a summary's label calls for is not known either.
func (r *reader) isUnreadSource(f *tables.Figure) bool {
	isUnread := func(cell *tables.Figure) bool { return cell.Approx != 0 && !cell.IsPast && len(r.Users(cell)) == 0 }
	if !isUnread(f) || !r.isActivity(f) || arithmetic.IsAside(f) {
		return false
	}
	mates := f.Mates()
	later := mates[slices.Index(mates, f)+1:]
	hasFactor := false
	for _, mate := range later[:min(len(later), longestBlock)] {
		if r.isAmount[mate] {
			return hasFactor
		}
		hasFactor = hasFactor || (isFactor(mate) && isUnread(mate))
	}
	return false
}

// A result stands within so many cells of its activity.
const longestBlock = 8
