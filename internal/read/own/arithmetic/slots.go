package arithmetic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// slot is a way from a result to one of its operands, which serves every record of a series.
type slot struct {
	find func(result *tables.Figure) *Expr
	// cost is in bits: the less likely a cell is to be an operand, the more it must prove.
	cost float64
	// sample is what the slot gives for the record that it was made from.
	sample *Expr
}

func (s slot) unit() words.Unit {
	if s.sample.Figure == nil {
		return words.Unit{}
	}
	return s.sample.Figure.Unit
}

// What it costs to take an operand from each place.
const (
	costOfUnread       = 0.3
	costOfSibling      = 1.0
	costPerStep        = 0.15
	costOfLaterSibling = 4.0
	costOfJoin         = 2.5
	costOfParameter    = 3.0
	costOfElsewhere    = 5.0
	costOfMention      = 3.5
)

const (
	recordReach = 24
	mostSlots   = 30
)

// Scope lists the cells that a result may be made from, the likeliest first.
func (g *Graph) Scope(f *tables.Figure) (figures []*tables.Figure) {
	for _, s := range g.allSlots(f) {
		if s.sample.Figure != nil {
			figures = append(figures, s.sample.Figure)
		}
	}
	return figures
}

// slots offers the likeliest operands that a search has room for.
func (g *Graph) slots(f *tables.Figure) []slot {
	later := cellsAfter(f.Mates(), f)
	later = later[:min(len(later), recordReach)]
	slots := slices.DeleteFunc(g.allSlots(f), func(s slot) bool {
		isPrice := s.unit().Is("元") && !f.Unit.Is("元")
		return s.sample.Approx() == 0 || isPrice || repeatsAny(s.sample.Figure, later)
	})
	slots = slots[:min(len(slots), mostSlots-mostLookedUp)]
	for _, found := range g.lookedUpSlots(f) {
		if !slices.ContainsFunc(slots, func(s slot) bool { return s.sample.Figure == found.sample.Figure }) {
			slots = append(slots, found)
		}
	}
	return slots
}

// recordSlots offers only the cells of the result's own record.
func (g *Graph) recordSlots(f *tables.Figure) []slot {
	var slots []slot
	g.siblingSlots(f, func(cost float64, find func(*tables.Figure) *tables.Figure) {
		found := find(f)
		if found != nil && found.Approx != 0 && len(slots) < mostSlots {
			slots = append(slots, slot{find: operandFinder(find), cost: cost, sample: Ref(countedCell(found))})
		}
	})
	return slots
}

// unusedSlots offers the cells just before a result that nothing reads yet. They are there for it.
func (g *Graph) unusedSlots(f *tables.Figure) []slot {
	const most = 6
	var slots []slot
	for _, s := range g.recordSlots(f) {
		cell := s.sample.Figure
		isUnread := len(g.Users(cell)) == 0 && cell.ID <= f.ID && sameSection(cell, f)
		if !isUnread || len(slots) == most {
			break
		}
		s.cost = costOfUnread
		slots = append(slots, s)
	}
	return slots
}

// repeatsAny is true of a mass in another table that has the number of one of some cells, as a summary's has.
func repeatsAny(f *tables.Figure, cells []*tables.Figure) bool {
	return f != nil && slices.ContainsFunc(cells, func(cell *tables.Figure) bool {
		return cell.Table() != f.Table() && cell.Unit.IsMass() && cell.Approx == f.Approx
	})
}

func (g *Graph) allSlots(f *tables.Figure) []slot {
	var slots []slot
	seen := map[*tables.Figure]bool{f: true}
	add := func(cost float64, find func(*tables.Figure) *tables.Figure) {
		if found := find(f); found != nil && !seen[found] {
			seen[found] = true
			slots = append(slots, slot{find: operandFinder(find), cost: cost, sample: Ref(countedCell(found))})
		}
	}
	g.siblingSlots(f, add)
	g.joinSlots(f, add)
	g.parameterSlots(f, add)
	slots = append(slots, mentionSlots(f)...)
	slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Compare(a.cost, b.cost) })
	return slots
}

func operandFinder(find func(*tables.Figure) *tables.Figure) func(*tables.Figure) *Expr {
	return func(result *tables.Figure) *Expr {
		if found := find(result); found != nil && found != result {
			return Ref(countedCell(found))
		}
		return nil
	}
}

// limitWords name a detection limit.
var limitWords = words.Of("mdl|偵測極限|檢測極限|偵測下限|detection|lod$|dl$")

// Counted is the cell whose number counts for a cell: for a non-detect that gives no limit, the limit beside it.
func (g *Graph) Counted(f *tables.Figure) *tables.Figure { return countedCell(f) }

func countedCell(f *tables.Figure) *tables.Figure {
	if !f.NonDetect || f.Approx != 0 {
		return f
	}
	var limit *tables.Figure
	for _, sibling := range around(f.Mates(), f, recordReach) {
		if limitWords.In(sibling.Name) && (limit == nil || distance(sibling, f) < distance(limit, f)) {
			limit = sibling
		}
	}
	return cmp.Or(limit, f)
}

// addSlot takes a way from a result to a cell, and what it costs.
type addSlot func(cost float64, find func(*tables.Figure) *tables.Figure)
