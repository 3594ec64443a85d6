package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// recordBefore lists the cells of a result's own record that stand before it, the nearest first. They include
// those that it shares with the line above, and those that stand alone in the lines of its section.
func recordBefore(f *tables.Figure) []*tables.Figure {
	siblings := f.Mates()
	at := position(siblings, f)
	found := slices.Clone(siblings[max(0, at-recordReach):at])
	slices.Reverse(found)
	switch t := f.Table(); {
	case t.IsList():
	case !t.Across:
		found = appendSharedCells(found, f)
	case f.Column == t.NumberColumns()[0]:
		return found
	}
	return slices.Concat(found, loneAbove(f))
}

// appendSharedCells adds the cells to the left of a line's own, which it continues or is merged into from above.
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

func (g *Graph) siblingSlots(f *tables.Figure, add addSlot) {
	earlier := map[string]int{}
	for rank, sibling := range recordBefore(f) {
		name := sibling.Name
		skipped := earlier[name]
		earlier[name]++
		cost := costOfSibling + costPerStep*float64(rank)
		// What one result of a record is made from, the next is likely made from too.
		if g.Rule(sibling) == nil && g.isReadByProduct(sibling) {
			cost = min(cost, 2*costOfSibling)
		}
		if !sameSection(sibling, f) {
			cost += costOfSibling
		}
		add(cost, func(result *tables.Figure) *tables.Figure { return nthNamed(recordBefore(result), name, skipped) })
	}
	later := cellsAfter(f.Mates(), f)
	for _, sibling := range later[:min(len(later), neighbourReach)] {
		name := sibling.Name
		if !g.mayFollow(sibling, f) {
			continue
		}
		add(costOfLaterSibling, func(result *tables.Figure) *tables.Figure {
			return nthNamed(cellsAfter(result.Mates(), result), name, 0)
		})
	}
}

// mayFollow is true of a rate, a factor or an activity, which may stand after its result.
// An amount there is made from the result.
func (g *Graph) mayFollow(sibling, f *tables.Figure) bool {
	isRatio := func(x *tables.Figure) bool { return x.IsShare() || x.Unit.Per != "" || ratioWords.In(x.Name) }
	isOperand := isRatio(sibling) || (activityWords.In(sibling.Name) && !f.Table().Across)
	if !isOperand || isRatio(f) || g.Rule(sibling) != nil {
		return false
	}
	return resultWords.In(f.Name) || (sibling.IsShare() && inputWords.In(sibling.Name))
}

func (g *Graph) isReadByProduct(f *tables.Figure) bool {
	return slices.ContainsFunc(g.Users(f), g.IsProduct)
}

var (
	ratioWords    = words.Of("係數|率|密度|比重|熱值|gwp|factor|density")
	activityWords = words.Of("產量|活動|activity|throughput")
	resultWords   = words.Of("排放|釋放|當量|voc|co2|emission|release")
)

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
