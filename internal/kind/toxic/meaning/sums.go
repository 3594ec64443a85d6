package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// keepChemicalsApart holds a sum that names one chemical, and was taken to add another, to the chemical that it names.
// Under a list of releases of several chemicals, each one's total seems to leave rows out.
func (r *reader) keepChemicalsApart() {
	for _, f := range r.Slips() {
		name := r.chemicalIn(f).Name
		form := r.ledger.Form(f)
		if name == "" || form == nil || !r.Rule(f).IsSum() || !countsOtherThan(form, name) {
			continue
		}
		sum := r.ledger.SumCalledFor(f, r.summary())
		switch {
		case sum == nil:
		case r.Holds(f, sum):
			r.Set(f, sum, arithmetic.Found)
		default:
			r.Set(f, sum, arithmetic.Named)
		}
	}
}

func countsOtherThan(form *arithmetic.Form, chemical string) bool {
	for item := range form.Counts {
		if item.Tag(byChemical) != chemical {
			return true
		}
	}
	return false
}

// mendDoubleCounts finds the term that a sum of releases takes twice, or raises a doubt.
func (r *reader) mendDoubleCounts() {
	for _, f := range r.Figures {
		if !r.countsUnevenly(f) {
			continue
		}
		form := r.ledger.Form(f)
		counted := r.ledger.Select(func(item *arithmetic.Item) bool { return form.Counts[item] != 0 })
		if !r.ledger.MendTotal(f, counted, r.summary()) && f.IsTotal() {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

func (r *reader) countsUnevenly(f *tables.Figure) bool {
	form := r.ledger.Form(f)
	if form == nil || r.isRelease(f) || !r.Rule(f).IsSum() || arithmetic.IsAside(f) {
		return false
	}
	isOfReleases := len(form.Strays) == 0 && !form.TakesAway()
	isUneven := func(term *tables.Figure) bool { return !r.ledger.Form(term).IsSum() && term.Approx != 0 }
	return isOfReleases && !form.IsSum() && !slices.ContainsFunc(r.Rule(f).Operands(), isUneven)
}

// doubtStrays declines where a total of releases adds an amount that was not taken for one.
func (r *reader) doubtStrays() {
	for _, f := range r.Figures {
		form := r.ledger.Form(f)
		if form == nil || len(form.Strays) == 0 || form.TakesAway() || !r.Rule(f).IsSum() {
			continue
		}
		isAside := arithmetic.IsAside(f) || arithmetic.IsAside(form.Strays[0])
		if releaseSumWords.In(f.Caption()) && !isAside {
			r.Doubt(form.Strays[0], filing.NotExplained)
		}
	}
}
