package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// recordBefore lists the cells of a result's own record that stand before it, the nearest first. They include those
// that it shares with the line above, and those that stand alone in the lines of its section.
func recordBefore(f *tables.Figure) []*tables.Figure {
	siblings := f.Record()
	at := position(siblings, f)
	found := slices.Clone(siblings[max(0, at-recordReach):at])
	slices.Reverse(found)

	t := f.Table()
	if !t.Across {
		found = appendSharedCells(found, f)
	} else if !t.IsList() && f.Column == t.NumberColumns()[0] {
		// The lone cells above stand in this very column, and so are listed already.
		return found
	}
	return slices.Concat(found, loneAbove(f))
}

// appendSharedCells adds the cells to the left of a line's own, which it continues or is merged into from above.
//
//	鍋爐 | 120 | CO2 | 2.606  | 312.72
//	     |     | CH4 | 0.0001 | 0.012    shares the 120
func appendSharedCells(found []*tables.Figure, f *tables.Figure) []*tables.Figure {
	first := f.Line.Figures[0].Column.Index
	lines := f.Table().Lines
	for line := f.Line; line.Continues && f.Line.Index-line.Index < recordReach; {
		line = lines[line.Index-1]
		for _, shared := range slices.Backward(line.Figures) {
			if shared.Column.Index < first && !line.Continues {
				found = append(found, shared)
			}
		}
	}

	for column := first - 1; column >= f.Table().Left; column-- {
		if merged := f.Line.At(column); merged != nil && !slices.Contains(found, merged) {
			found = append(found, merged)
		}
	}
	return found
}

// loneAbove lists the cells that have a line to themselves, above a result in its section.
//
//	操作時數 | 7200 |         |
//	閥       | 38   | 0.00597 | 1633.4
func loneAbove(f *tables.Figure) (found []*tables.Figure) {
	lines := f.Table().Lines[:f.Line.Index]
	isListLine := len(f.Line.Figures) == 1 && !f.Table().Across && !f.IsTotal()
	for _, line := range slices.Backward(lines[max(0, len(lines)-recordReach):]) {
		if !slices.Equal(line.Sections, f.Line.Sections) && !f.Table().Across {
			break
		}
		if len(line.Figures) != 1 || line.IsTotal {
			continue
		}
		if lone := line.Figures[0]; lone.Column != f.Column || isListLine {
			found = append(found, lone)
		}
	}
	return found
}

// An input that another product of the record reads costs at most so many bits, however far away it stands.
const costOfSharedOperand = 2 * costOfSibling

// siblingSlots offers the cells of a result's own record. In another record, each is found by its name.
func (g *Graph) siblingSlots(f *tables.Figure, add addSlot) {
	timesSeen := map[string]int{}
	for rank, sibling := range recordBefore(f) {
		name := sibling.Name
		nearerNamesakes := timesSeen[name]
		timesSeen[name]++

		cost := costOfSibling + costPerStep*float64(rank)
		if g.Relation(sibling) == nil && g.isReadByProduct(sibling) {
			cost = min(cost, costOfSharedOperand)
		}
		if !sameSection(sibling, f) {
			cost += costOfSibling
		}
		add(cost, func(result *tables.Figure) *tables.Figure {
			return nthNamed(recordBefore(result), name, nearerNamesakes)
		})
	}

	for _, sibling := range atMost(cellsAfter(f.Record(), f), neighbourReach) {
		if g.mayFollow(sibling, f) {
			add(costOfLaterSibling, func(result *tables.Figure) *tables.Figure {
				return nthNamed(cellsAfter(result.Record(), result), sibling.Name, 0)
			})
		}
	}
}

// mayFollow reports whether a cell that stands after a result may be its operand. A rate, a factor or an activity may.
// Any other amount there is made from the result.
func (g *Graph) mayFollow(sibling, f *tables.Figure) bool {
	isOperand := isRatio(sibling) || (activityWords.In(sibling.Name) && !f.Table().Across)
	if !isOperand || isRatio(f) || g.Relation(sibling) != nil {
		return false
	}
	return resultWords.In(f.Name) || (sibling.IsShare() && inputWords.In(sibling.Name))
}

func isRatio(f *tables.Figure) bool { return f.IsShare() || f.Unit.Per != "" || ratioWords.In(f.Name) }

// nthNamed returns the first cell of a name after so many of them are skipped, or nil.
func nthNamed(figures []*tables.Figure, name string, skipped int) *tables.Figure {
	for _, f := range figures {
		if f.Name != name {
			continue
		}
		if skipped == 0 {
			return f
		}
		skipped--
	}
	return nil
}
