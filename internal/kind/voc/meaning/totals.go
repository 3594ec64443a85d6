package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// closerOf is the cell that closes a row's run of contents, if its label is a total's or a term's. It may be nil.
//
//	異丙醇  8164
//	正光阻   502.74
//	I1     8666.74
func (r *reader) closerOf(c *content) *tables.Figure {
	series := c.Host.Series()
	if c.Host.Table().IsList() || c.isInline {
		return nil
	}
	for _, f := range series[slices.Index(series, c.Host)+1:] {
		if r.ledger.ItemAt(f) != nil || f.Approx == 0 {
			continue
		}
		hasShare := slices.ContainsFunc(f.Mates(), isContent)
		if f.IsTotal() || (isItemTerm(termOfLine(f)) && !hasShare) {
			return f
		}
		return nil
	}
	return nil
}

// termOfLine is the term that the label of a cell's line names, whatever its header says.
func termOfLine(f *tables.Figure) string { return termIn(f, f.Label) }

// holdClosers holds each cell that closes a run of one form's rows to their sum, unless it is made of other cells too.
func (r *reader) holdClosers() {
	runs := map[*tables.Figure][]*content{}
	for _, c := range r.contents {
		if closer := r.closerOf(c); closer != nil && c.role != setAside {
			runs[closer] = append(runs[closer], c)
		}
	}
	for _, f := range r.Figures {
		if run := runs[f]; run != nil && r.isTotalOf(f, run) {
			r.holdCloser(f, run)
		}
	}
}

// isTotalOf is true where a run is of one balance and one form, which is the one that the cell's label names, if any.
func (r *reader) isTotalOf(f *tables.Figure, run []*content) bool {
	first := run[0]
	isLikeFirst := func(c *content) bool { return c.role == first.role && r.places[c.Item] == r.places[first.Item] }
	named := termOfLine(f)
	isOfNamed := func(t term) bool { return t.key == named && slices.Contains(t.adds, first.role) }
	isOwnTerm := named == "" || (named != reuse && slices.ContainsFunc(terms, isOfNamed))
	return isOwnTerm && every(run, isLikeFirst) && !arithmetic.IsAside(f)
}

func (r *reader) holdCloser(f *tables.Figure, run []*content) {
	var items []*arithmetic.Item
	for _, c := range run {
		items = append(items, c.Item)
	}
	sum := arithmetic.Add(items, powerOf(f))
	if r.Holds(f, sum) || r.reachesBeyond(f, items) {
		return
	}
	origin := arithmetic.Named
	if r.ledger.Form(f).IsSum() {
		origin = arithmetic.Shared
	}
	if !r.Set(f, sum, origin) {
		return
	}
	// The search may have taken the total for a copy of the line that carries it over.
	for _, other := range r.Figures {
		isRepeat := other != f && other.Approx == f.Approx && !other.Live && r.ledger.ItemAt(other) == nil
		if isRepeat && isMass(other) && !r.IsProduct(other) {
			r.Set(other, arithmetic.Ref(f), arithmetic.Found)
		}
	}
}

// reachesBeyond is true of a total that bears out a sum of more than its own run, as a grand total does.
func (r *reader) reachesBeyond(f *tables.Figure, run []*arithmetic.Item) bool {
	form := r.ledger.Form(f)
	if form == nil {
		return f.Live
	}
	// A typed total that is wrong may have been explained backwards, from the results that follow from it.
	isPlainSum := form.IsSum() && (isOneTerm(form) || form.IsOfOneTable())
	if !f.Live && !isPlainSum {
		return false
	}
	for item := range form.Counts {
		if !slices.Contains(run, item) {
			return true
		}
	}
	return len(form.Strays) > 0 || form.TakesAway()
}
