package arithmetic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// suspectByGroup holds one unexplained amount to the sum of the items that its neighbours leave over, or that its
// words name. It reports whether it found such an amount.
//
//	固定燃燒 | 312.7    is explained
//	移動燃燒 | 41.2     is explained
//	逸散     | 85.47    is held to the sum of the other items
//	範疇一   | 439.37
func (g *ItemGraph) suspectByGroup(s Summary) bool {
	open := g.openAmounts(s)
	// A total is put right after the lines that it adds up.
	depths := map[*tables.Figure]int{}
	for _, f := range open {
		if g.Exhausted() {
			return false
		}
		depths[f] = g.depthOf(f, s)
	}
	slices.SortStableFunc(open, func(a, b *tables.Figure) int { return cmp.Compare(depths[a], depths[b]) })

	for _, f := range open {
		if !g.maySumItems(f, s) {
			continue
		}
		items := g.itemsCalledFor(f, s)
		if every(items, (*Item).isZero) {
			continue
		}
		if isSet := g.Set(f, g.throughTotal(f, items, s.Power(f)), ByLabel); isSet {
			return true
		}
	}
	return false
}

// maySumItems is true of a typed amount in a summary, unless it is only noted there or is divided by.
func (g *ItemGraph) maySumItems(f *tables.Figure, s Summary) bool {
	isNoted := hasAsideWord(f, f.Name, f.Caption()) && len(s.Groups(f)) == 0
	isAside := f.IsPast || isNoted || asideNames.In(f.Name, f.Label)
	if f.Live || isAside || !g.isInSummary(f) {
		return false
	}
	return f.IsTotal() || !g.isDivisor(f)
}

// itemsCalledFor lists the items that a cell should add up, to judge by its words and its neighbours.
func (g *ItemGraph) itemsCalledFor(f *tables.Figure, s Summary) []*Item {
	named := g.itemsIn(s.Groups(f))
	allowed := named
	if len(named) == 0 {
		allowed = g.itemsIn(slices.DeleteFunc(s.Groups(f), g.isUnmatchedType))
	}
	left := g.leftOver(f, allowed)
	isLabelled := f.IsTotal() || namesGroup(s.Groups(f))
	switch {
	case isLabelled && left == nil:
		return named
	case isLabelled || g.leadsToTotal(f):
		return left
	}
	return nil
}

// namesGroup reports whether some tags name more than a boundary.
func namesGroup(groups []Tag) bool {
	return slices.ContainsFunc(groups, func(tag Tag) bool { return tag.Grouping != Boundary })
}

// leadsToTotal is false of a line below a summary's total, which may be anything.
func (g *ItemGraph) leadsToTotal(f *tables.Figure) bool {
	later := slices.Concat(cellsAfter(f.Column.Figures, f), cellsAfter(f.Line.Figures, f))
	return g.hasUsers(f) || slices.ContainsFunc(later, (*tables.Figure).IsTotal)
}

// isDivisor is true of what an intensity is per, such as a number of employees under a heading of tonnes.
func (g *ItemGraph) isDivisor(f *tables.Figure) bool {
	dividesByIt := func(factor Part) bool { return factor.Figure == f && factor.Inverse }
	for _, user := range g.Users(f) {
		if !user.IsShare() && slices.ContainsFunc(g.Relation(user).Factors(), dividesByIt) {
			return true
		}
	}
	return false
}

// isUnmatchedType is true of a type that no item was taken for, though some may be of it.
func (g *ItemGraph) isUnmatchedType(tag Tag) bool {
	hasTag := func(item *Item) bool { return slices.Contains(item.Tags, tag) }
	return tag.Grouping == Type && !slices.ContainsFunc(g.Items, hasTag)
}

// depthOf orders the cells of the summaries. Those in the tables of the items come first and other totals last, and
// otherwise the fewer items a cell may add up, the sooner it is judged.
func (g *ItemGraph) depthOf(f *tables.Figure, s Summary) int {
	depth := len(g.itemsIn(s.Groups(f)))
	if f.IsTotal() {
		depth += len(g.Items)
	}
	// The cell where items are added up comes before any summary that carries it over, total or not.
	if slices.ContainsFunc(f.Table().Figures, g.isItem) {
		depth -= 2 * len(g.Items)
	}
	return depth
}

// isInSummary reports whether a cell's column has sums of items. A cell that is alone in its column, or in a list, is
// in a summary too if it is marked as a total or its line has such sums.
func (g *ItemGraph) isInSummary(f *tables.Figure) bool {
	isMade := func(other *tables.Figure) bool { return g.Tally(other) != nil && !g.isItem(other) }
	column := around(f.Column.Figures, f, sampledNeighbours)
	if slices.ContainsFunc(column, isMade) {
		return true
	}
	// A line of amounts may have their shares below it.
	isOtherAmount := func(other *tables.Figure) bool { return other != f && !isShareOf(other, f) }
	isLone := !slices.ContainsFunc(column, isOtherAmount) || f.Table().IsList()
	return isLone && (f.IsTotal() || slices.ContainsFunc(f.Line.Figures, isMade))
}

// leftOver lists the allowed items that the sums beside a cell, in its column and in its line, do not count. It is nil
// if there are no such sums, if they leave nothing, or if the cell is their total.
func (g *ItemGraph) leftOver(f *tables.Figure, allowed []*Item) (best []*Item) {
	if (f.IsTotal() && f.Table().IsList()) || isTotalOfSeries(f) {
		return nil
	}
	for _, along := range [][]*tables.Figure{f.Column.Figures, f.Line.Figures} {
		counted, neighbours := g.countedBeside(f, along)
		left := filter(allowed, func(item *Item) bool { return !counted[item] && sharesBoundary(item, counted) })
		isNarrower := best == nil || len(left) < len(best)
		if neighbours > 0 && len(left) > 0 && isNarrower {
			best = left
			allowed = left
		}
	}
	return best
}

// countedBeside gathers the items that the like cells around one add up, and counts those cells.
func (g *ItemGraph) countedBeside(f *tables.Figure, along []*tables.Figure) (counted map[*Item]bool, neighbours int) {
	counted = map[*Item]bool{}
	for _, other := range around(along, f, sampledNeighbours) {
		tally := g.Tally(other)
		isLike := other.Line.IsTotal == f.Line.IsTotal && other.Column.IsTotal == f.Column.IsTotal
		if !isLike || !tally.IsSum() || g.isItem(other) {
			continue
		}
		neighbours++
		for item := range tally.Counts {
			counted[item] = true
		}
	}
	return counted, neighbours
}

// sharesBoundary reports whether an item is within the same boundary as one of some others, if there are any.
func sharesBoundary(item *Item, others map[*Item]bool) bool {
	return every(item.Tags, func(tag Tag) bool {
		if tag.Grouping != Boundary || len(others) == 0 {
			return true
		}
		for other := range others {
			if other.Tag(Boundary) == tag.Value {
				return true
			}
		}
		return false
	})
}
