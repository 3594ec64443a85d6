package arithmetic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// slot is a way from a result to one of its possible operands, such as "the cell headed 含量 in the same record". It is
// made from one record, and serves every record of the series.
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

// What it costs, in bits, to take an operand from each place.
const (
	// A cell just before the result that nothing reads yet.
	costOfUnread = 0.3
	// A cell before the result in its record, and each cell between the two.
	costOfSibling = 1.0
	costPerStep   = 0.15
	// A cell after the result in its record.
	costOfLaterSibling = 4.0
	// A cell of another table, in the line or the column that bears the result's name.
	costOfJoin = 2.5
	// A value in a list above the result.
	costOfParameter = 3.0
	// A number in the result's own header.
	costOfMention = 3.5
	// Any other place.
	costOfElsewhere = 5.0
)

// A search has room for so many slots: factor.uses has a bit for each.
const mostSlots = 30

// finder leads from a result to a cell, or gives nil if the result's record has none.
type finder func(result *tables.Figure) *tables.Figure

// addSlot takes a finder, and what it costs.
type addSlot func(cost float64, find finder)

// newSlot makes a slot of a finder, and of the cell that this has found for the sample.
func newSlot(cost float64, find finder, found *tables.Figure) slot {
	findOperand := func(result *tables.Figure) *Expr {
		cell := find(result)
		if cell == nil || cell == result {
			return nil
		}
		return Ref(countedCell(cell))
	}
	return slot{find: findOperand, cost: cost, sample: Ref(countedCell(found))}
}

// LikelyOperands lists the cells that a result may be made from, the likeliest first.
func (g *Graph) LikelyOperands(f *tables.Figure) (figures []*tables.Figure) {
	for _, s := range g.allSlots(f) {
		if s.sample.Figure != nil {
			figures = append(figures, s.sample.Figure)
		}
	}
	return figures
}

// slots offers the likeliest operands that a search has room for.
func (g *Graph) slots(f *tables.Figure) []slot {
	later := cellsAfter(f.Record(), f)
	later = atMost(later, recordReach)
	slots := slices.DeleteFunc(g.allSlots(f), func(s slot) bool {
		isPrice := s.unit().Is("元") && !f.Unit.Is("元")
		return s.sample.Approx() == 0 || isPrice || repeatsAny(s.sample.Figure, later)
	})
	slots = atMost(slots, mostSlots-mostLookedUp)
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
	g.siblingSlots(f, func(cost float64, find finder) {
		found := find(f)
		if found != nil && found.Approx != 0 && len(slots) < mostSlots {
			slots = append(slots, newSlot(cost, find, found))
		}
	})
	return slots
}

// unusedSlots offers the few cells just before a result that nothing reads yet. They are likely there for it, and so
// cost little.
func (g *Graph) unusedSlots(f *tables.Figure) []slot {
	const most = 6
	var slots []slot
	for _, s := range g.recordSlots(f) {
		cell := s.sample.Figure
		isUnread := !g.hasUsers(cell) && cell.ID <= f.ID && sameSection(cell, f)
		if !isUnread || len(slots) == most {
			break
		}
		s.cost = costOfUnread
		slots = append(slots, s)
	}
	return slots
}

// repeatsAny is true of a cell that has the number of one of some masses in another table, as a summary's copy has. The
// cell may be nil.
func repeatsAny(f *tables.Figure, cells []*tables.Figure) bool {
	return f != nil && slices.ContainsFunc(cells, func(cell *tables.Figure) bool {
		return cell.Table() != f.Table() && cell.Unit.IsMass() && cell.Approx == f.Approx
	})
}

// allSlots offers every cell and number that may be an operand of a result, the cheapest first.
func (g *Graph) allSlots(f *tables.Figure) []slot {
	var slots []slot
	seen := map[*tables.Figure]bool{f: true}
	add := func(cost float64, find finder) {
		if found := find(f); found != nil && !seen[found] {
			seen[found] = true
			slots = append(slots, newSlot(cost, find, found))
		}
	}

	g.siblingSlots(f, add)
	g.joinSlots(f, add)
	g.parameterSlots(f, add)
	g.totalSlots(f, add)
	slots = append(slots, mentionSlots(f)...)
	slices.SortStableFunc(slots, func(a, b slot) int { return cmp.Compare(a.cost, b.cost) })
	return slots
}

// limitWords name a detection limit.
var limitWords = words.Of("mdl|偵測極限|檢測極限|偵測下限|detection|lod$|dl$")

// countedCell is the cell whose number counts for a cell. That is the cell itself, but for a non-detect that gives no
// limit, it is the nearest detection limit in its record.
//
//	濃度 | 偵測極限
//	ND   | 0.02
func countedCell(f *tables.Figure) *tables.Figure {
	if !f.NonDetect || f.Approx != 0 {
		return f
	}
	var limit *tables.Figure
	for _, sibling := range around(f.Record(), f, recordReach) {
		if limitWords.In(sibling.Name) && (limit == nil || sibling.DistanceTo(f) < limit.DistanceTo(f)) {
			limit = sibling
		}
	}
	return cmp.Or(limit, f)
}
