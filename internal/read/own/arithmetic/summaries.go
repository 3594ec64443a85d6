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
func (g *ItemGraph) Explain(s Summary) {
	isSensible := func(f *tables.Figure, e *Expr) bool { return g.isSensible(f, e, s) }
	for range mostSuspects {
		// Each total that is held to a sum may let others be explained by their values.
		g.ExplainByValue(s)
		isHeld := g.SuspectSum(isSensible)
		if !isHeld {
			isHeld = g.suspectByGroup(s)
		}
		if !isHeld {
			break
		}
	}
	g.completeSumsOfItems(s)
	g.FindShares()
}

// completeSumsOfItems is CompleteSums, but gives a total of items its old relation back in two cases: it counted just
// the category that it names, or what it seems to lack is no amount of the report.
func (g *ItemGraph) completeSumsOfItems(s Summary) {
	before := map[*tables.Figure]*Relation{}
	wasComplete := map[*tables.Figure]bool{}
	for _, f := range g.Figures {
		if !f.IsTotal() || g.Exhausted() {
			continue
		}
		if g.Tally(f).IsSum() && !g.isItem(f) {
			before[f] = g.Relation(f)
			wasComplete[f] = g.countsItsCategory(f, s)
		}
	}

	g.CompleteSums()

	for _, f := range g.Figures {
		old := before[f]
		if old == nil || g.Relation(f) == old {
			continue
		}
		tally := g.Tally(f)
		addsOtherThings := tally != nil && !every(tally.NonItems, s.IsAmount)
		if wasComplete[f] || addsOtherThings {
			g.Set(f, old.Expr, old.Origin)
		}
	}
}

// countsItsCategory reports whether a cell names a category, and adds up just the items that its words name.
func (g *ItemGraph) countsItsCategory(f *tables.Figure, s Summary) bool {
	groups := s.Groups(f)
	return namesCategory(groups) && g.Tally(f).IsSumOf(g.itemsIn(groups))
}

func namesCategory(groups []Tag) bool {
	return slices.ContainsFunc(groups, func(tag Tag) bool { return tag.Grouping == Category })
}

// isSensible refuses a sum that counts an item twice, mixes items with other things, or goes beyond its own label.
func (g *ItemGraph) isSensible(f *tables.Figure, e *Expr, s Summary) bool {
	tally := g.TallyOf(e)
	if tally == nil {
		// A category's total is never a sum of activities.
		return !namesCategory(s.Groups(f)) || slices.ContainsFunc(e.Operands(), s.IsAmount)
	}
	isUnexplained := func(other *tables.Figure) bool { return g.Relation(other) == nil }
	if !tally.isEven || tally.takesAway || slices.ContainsFunc(tally.NonItems, isUnexplained) {
		return false
	}

	categories := filter(s.Groups(f), func(tag Tag) bool { return tag.Grouping == Category })
	allowed := g.itemsIn(categories)
	if len(categories) == 0 {
		return true
	}
	for item := range tally.Counts {
		if !slices.Contains(allowed, item) {
			return false
		}
	}
	return len(categories) == 1 || g.countsEach(tally, categories)
}

// countsEach reports whether a sum counts something of each of some groups that has items.
func (g *ItemGraph) countsEach(tally *Tally, groups []Tag) bool {
	return every(groups, func(group Tag) bool {
		items := g.itemsIn([]Tag{group})
		return len(items) == 0 || slices.ContainsFunc(items, tally.counts)
	})
}

// openAmounts lists the amounts of the summaries that have no relation yet.
func (g *ItemGraph) openAmounts(s Summary) []*tables.Figure {
	return filter(g.Unexplained(), func(f *tables.Figure) bool {
		if f.Approx == 0 || g.isItem(f) || isInLongList(f) {
			return false
		}
		return !g.isAmongInputs(f) && s.IsAmount(f)
	})
}

// No summary has more lines, or more columns, than this.
const longestSummary = 80

// isInLongList is true of a record's cell in a table that is too long to be a summary.
func isInLongList(f *tables.Figure) bool {
	return len(f.Series()) > longestSummary && !isTotalOfSeries(f) && !f.Table().IsList()
}
