package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// A grand total is a cell that claims to add up all the releases of a chemical.

// releaseTotalWords make a sum a grand total by themselves.
var releaseTotalWords = words.Of("總釋放|釋放總|全部|total release|annual release")

// mendGrandTotals holds each grand total of a chemical to all its releases, or raises a doubt.
func (w *writer) mendGrandTotals(releases []*release) {
	items := itemsOf(releases)
	for _, total := range w.grandTotals(releases[0].chemical) {
		if w.itemGraph.Tally(total).IsSumOf(items) {
			continue
		}
		if isMended := w.itemGraph.MendTotal(total, items, w.summary()); isMended {
			continue
		}
		if isMended := w.addOmitted(total, releases); isMended {
			continue
		}

		// Where another cell is the right total, this one may be a subtotal after all, unless its name says otherwise.
		if w.totalOf(releases, anyMedium) == nil || releaseTotalWords.In(total.Caption()) {
			w.doubtUncounted(total, releases)
		}
	}
}

// omittedBy lists the releases that a total does not count, but for those of zero.
func (w *writer) omittedBy(total *tables.Figure, releases []*release) []*release {
	tally := w.itemGraph.Tally(total)
	if tally == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(releases), func(rel *release) bool {
		return tally.Counts[rel.Item] != 0 || rel.Cell.Approx == 0
	})
}

// addOmitted holds a total to the one release that it leaves out, where that is certainly a release of its own.
// It reports whether it did.
func (w *writer) addOmitted(total *tables.Figure, releases []*release) bool {
	tally := w.itemGraph.Tally(total)
	omitted := w.omittedBy(total, releases)
	if len(omitted) != 1 || !tally.IsSum() {
		return false
	}

	rel := omitted[0]
	isCertain := rel.match != nil && releaseWords.In(rel.Cell.Name) && !arithmetic.IsAside(rel.Cell)
	isRepeat := func(other *release) bool { return other != rel && isClose(other.Cell.Approx, rel.Cell.Approx) }
	if !isCertain || slices.ContainsFunc(releases, isRepeat) {
		return false
	}

	power, _ := tally.Power()
	complete := w.Relation(total).Plus(arithmetic.Add([]*arithmetic.Item{rel.Item}, power))
	if w.Holds(total, complete) {
		return false
	}
	return w.Set(total, complete, arithmetic.ByLabel)
}

// doubtUncounted declines for the first release that a total leaves out or, if there is none, for the total.
func (w *writer) doubtUncounted(total *tables.Figure, releases []*release) {
	if omitted := w.omittedBy(total, releases); len(omitted) > 0 {
		w.Doubt(omitted[0].Cell, filing.NotCounted)
		return
	}
	w.Doubt(total, filing.NotExplained)
}

func (w *writer) grandTotals(chemical words.Chemical) []*tables.Figure {
	var totals []*tables.Figure
	for _, f := range w.Figures {
		if w.isGrandTotal(f) && w.isOfChemical(f, chemical) {
			totals = append(totals, f)
		}
	}
	return totals
}

// isGrandTotal is true of a sum of releases that names no narrower group. It must also be named as the total, or be
// the last sum and close a summary, span media or be the only one.
func (w *writer) isGrandTotal(f *tables.Figure) bool {
	if !w.isSum(f) || w.isRelease(f) {
		return false
	}
	if !w.mayBeSumOfReleases(f) || w.namesNarrowerGroup(f) || arithmetic.IsAside(f) {
		return false
	}
	if w.itemGraph.Tally(f) == nil {
		return false
	}
	if releaseTotalWords.In(f.Caption()) {
		return true
	}

	isFurtherTotal := func(user *tables.Figure) bool { return w.isSum(user) && user.IsTotal() }
	if slices.ContainsFunc(w.Users(f), isFurtherTotal) {
		return false
	}
	return w.closesSummary(f) || w.spansMedia(f) || w.isSoleTotal(f)
}

// closesSummary reports whether a sum is the total of a table that only lists groups of releases.
func (w *writer) closesSummary(f *tables.Figure) bool {
	if !f.IsTotal() || slices.ContainsFunc(f.Table().Figures, w.isRelease) {
		return false
	}
	return slices.ContainsFunc(w.Relation(f).Operands(), w.namesNarrowerGroup)
}

// isSoleTotal reports whether a sum is the only total of a table that has all the releases, and those of one chemical.
func (w *writer) isSoleTotal(f *tables.Figure) bool {
	isElsewhere := func(rel *release) bool { return rel.Cell.Table() != f.Table() }
	if !f.IsTotal() || len(w.chemicals) > 1 || slices.ContainsFunc(w.releases, isElsewhere) {
		return false
	}
	return !slices.ContainsFunc(f.Table().Figures, func(other *tables.Figure) bool {
		return other != f && other.IsTotal() && w.itemGraph.Tally(other) != nil
	})
}

// namesNarrowerGroup reports whether a cell's words name only some of a chemical's releases.
func (w *writer) namesNarrowerGroup(f *tables.Figure) bool {
	return slices.ContainsFunc(w.groupsNamedBy(f), func(group arithmetic.Tag) bool {
		switch group.Grouping {
		case byChemical:
			return false
		case byPeriod:
			return slices.ContainsFunc(w.releases, func(rel *release) bool { return rel.period != group.Value })
		}
		return true
	})
}

// isOfChemical goes by a total's own words and, where they name no chemical, by what it adds up.
func (w *writer) isOfChemical(total *tables.Figure, chemical words.Chemical) bool {
	if len(w.chemicals) < 2 {
		return true
	}
	if named := w.chemicalNear(total); named.Name != "" {
		return named == chemical
	}
	return countsOnly(w.itemGraph.Tally(total), chemical.Name)
}
