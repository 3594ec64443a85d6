package arithmetic

import (
	"maps"
	"math"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// itemCounts says how many whole times something counts each item: 1 where it is added, and −1 where it is taken away.
// Items that are zero are left out.
type itemCounts map[*Item]int

// countOnce counts each of some items one time.
func countOnce(items []*Item) itemCounts {
	c := itemCounts{}
	for _, item := range items {
		if !item.isZero() {
			c[item] = 1
		}
	}
	return c
}

// countsIn rounds a tally's counts, once they are multiplied by a scale.
func countsIn(tally *Tally, scale float64) itemCounts {
	c := itemCounts{}
	for item, count := range tally.Counts {
		if !item.isZero() {
			c.add(item, int(math.Round(count*scale)))
		}
	}
	return c
}

func (c itemCounts) add(item *Item, count int) {
	c[item] += count
	if c[item] == 0 {
		delete(c, item)
	}
}

// plus returns the counts with others added, and minus with others taken away.
func (c itemCounts) plus(other itemCounts) itemCounts {
	sum := itemCounts{}
	maps.Copy(sum, c)
	for item, count := range other {
		sum.add(item, count)
	}
	return sum
}

func (c itemCounts) minus(other itemCounts) itemCounts {
	negated := itemCounts{}
	for item, count := range other {
		negated[item] = -count
	}
	return c.plus(negated)
}

// countsOf is how many times a cell counts each item. It is nil if the cell counts none, or adds anything else.
func (g *ItemGraph) countsOf(f *tables.Figure, s Summary) itemCounts {
	tally := g.Tally(f)
	if tally == nil || len(tally.NonItems) > 0 {
		return nil
	}
	if item := g.byCell[f]; item != nil {
		return countsIn(tally, math.Pow10(item.Power))
	}
	return countsIn(tally, math.Pow10(s.Power(f)))
}

// lackOf says what a total lacks, if it is to count each of some items once: 1 for an item that it leaves out, and −1
// for one that it counts once too often. It is nil if the total adds anything but items.
func (g *ItemGraph) lackOf(total *tables.Figure, items []*Item) itemCounts {
	tally := g.Tally(total)
	if len(tally.NonItems) > 0 || len(tally.Counts) == 0 {
		return nil
	}

	least := math.Inf(1)
	for _, count := range tally.Counts {
		least = min(least, math.Abs(count))
	}

	lack := countOnce(items)
	for item, count := range tally.Counts {
		if !item.isZero() {
			lack.add(item, -int(math.Round(count/least)))
		}
	}
	return lack
}

// cellCounting finds the first cell that counts just some items, and does not depend on another cell. It may be nil.
func (g *ItemGraph) cellCounting(wanted itemCounts, not *tables.Figure, s Summary) *tables.Figure {
	downstream := g.Downstream(not)
	for _, f := range g.Figures {
		tally := g.Tally(f)
		if tally == nil || len(tally.Counts) < len(wanted) {
			continue
		}
		if f != not && !downstream[f] && maps.Equal(g.countsOf(f, s), wanted) {
			return f
		}
	}
	return nil
}
