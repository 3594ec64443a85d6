package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Summary is what a kind of report knows of the cells that sum its items up.
type Summary struct {
	// IsAmount is true of a cell that looks like an amount of the report.
	IsAmount func(*tables.Figure) bool
	// Power takes such a cell's number to the unit of the report.
	Power func(*tables.Figure) int
	// Groups lists the groups that a cell's words name. Two tags of one way of grouping mean either.
	Groups func(*tables.Figure) []Tag
}

// A workbook with more suspect totals than this is not understood.
const mostSuspects = 30

// Explain gives the cells of the summaries their relations. Those that their values bear out come first,
// and then, one at a time, those that only their places or their labels call for.
func (l *ItemGraph) Explain(s Summary) {
	isSensible := func(f *tables.Figure, e *Expr) bool { return l.isSensible(f, e, s) }
	for range mostSuspects {
		// Each total that is held to a sum may let others be explained by their values.
		l.ExplainByValue(s)
		isHeld := l.SuspectSum(isSensible)
		if !isHeld {
			isHeld = l.suspectByGroup(s)
		}
		if !isHeld {
			break
		}
	}
	l.completeSumsOfItems(s)
	l.FindShares()
}

// completeSumsOfItems is CompleteSums, but gives a total of items its old relation back in two cases: it counted just
// the category that it names, or what it seems to lack is no amount of the report.
func (l *ItemGraph) completeSumsOfItems(s Summary) {
	before := map[*tables.Figure]*Relation{}
	wasComplete := map[*tables.Figure]bool{}
	for _, f := range l.Figures {
		if !f.IsTotal() || l.Exhausted() {
			continue
		}
		if l.Tally(f).IsSum() && !l.isItem(f) {
			before[f] = l.Relation(f)
			wasComplete[f] = l.countsItsCategory(f, s)
		}
	}

	l.CompleteSums()

	for _, f := range l.Figures {
		old := before[f]
		if old == nil || l.Relation(f) == old {
			continue
		}
		tally := l.Tally(f)
		addsOtherThings := tally != nil && !every(tally.NonItems, s.IsAmount)
		if wasComplete[f] || addsOtherThings {
			l.Set(f, old.Expr, old.Origin)
		}
	}
}

// countsItsCategory reports whether a cell names a category, and adds up just the items that its words name.
func (l *ItemGraph) countsItsCategory(f *tables.Figure, s Summary) bool {
	groups := s.Groups(f)
	return namesCategory(groups) && l.Tally(f).IsSumOf(l.itemsIn(groups))
}

func namesCategory(groups []Tag) bool {
	return slices.ContainsFunc(groups, func(tag Tag) bool { return tag.Grouping == Category })
}

// isSensible refuses a sum that counts an item twice, mixes items with other things, or goes beyond its own label.
func (l *ItemGraph) isSensible(f *tables.Figure, e *Expr, s Summary) bool {
	tally := l.TallyOf(e)
	if tally == nil {
		// A category's total is never a sum of activities.
		return !namesCategory(s.Groups(f)) || slices.ContainsFunc(e.Operands(), s.IsAmount)
	}
	isUnexplained := func(other *tables.Figure) bool { return l.Relation(other) == nil }
	if !tally.isEven || tally.takesAway || slices.ContainsFunc(tally.NonItems, isUnexplained) {
		return false
	}

	categories := filter(s.Groups(f), func(tag Tag) bool { return tag.Grouping == Category })
	allowed := l.itemsIn(categories)
	if len(categories) == 0 {
		return true
	}
	for item := range tally.Counts {
		if !slices.Contains(allowed, item) {
			return false
		}
	}
	return len(categories) == 1 || l.countsEach(tally, categories)
}

// countsEach reports whether a sum counts something of each of some groups that has items.
func (l *ItemGraph) countsEach(tally *Tally, groups []Tag) bool {
	return every(groups, func(group Tag) bool {
		items := l.itemsIn([]Tag{group})
		return len(items) == 0 || slices.ContainsFunc(items, tally.counts)
	})
}

// openAmounts lists the amounts of the summaries that have no relation yet.
func (l *ItemGraph) openAmounts(s Summary) []*tables.Figure {
	return filter(l.Unexplained(), func(f *tables.Figure) bool {
		if f.Approx == 0 || l.isItem(f) || isInLongList(f) {
			return false
		}
		return !l.isAmongInputs(f) && s.IsAmount(f)
	})
}

// No summary has more lines, or more columns, than this.
const longestSummary = 80

// isInLongList is true of a record's cell in a table that is too long to be a summary.
func isInLongList(f *tables.Figure) bool {
	return len(f.Series()) > longestSummary && !isTotalOfSeries(f) && !f.Table().IsList()
}
