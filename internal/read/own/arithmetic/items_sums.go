package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// SumCalledFor adds up the items that a cell's words name, or returns nil if they name none.
func (g *ItemGraph) SumCalledFor(f *tables.Figure, s Summary) *Expr {
	named := g.itemsIn(s.Groups(f))
	if len(named) == 0 {
		return nil
	}
	return g.throughTotal(f, named, s.Power(f))
}

// Add adds up items, for a cell whose number takes a power of ten to be in the unit of the report.
func Add(items []*Item, power int) *Expr {
	terms := make([]*Expr, len(items))
	isEven := !slices.ContainsFunc(items, func(item *Item) bool { return item.Power != items[0].Power })
	for i, item := range items {
		terms[i] = item.Expr()
		if !isEven {
			terms[i] = terms[i].Shift(item.Power - power)
		}
	}
	if isEven && len(items) > 0 {
		return sumOrCopy(terms).Shift(items[0].Power - power)
	}
	return Sum(terms...)
}

// termsOf lists the amounts of some items, in the unit of the report.
func termsOf(items []*Item) []*Expr {
	terms := make([]*Expr, len(items))
	for i, item := range items {
		terms[i] = item.Expr().Shift(item.Power)
	}
	return terms
}

// throughTotal adds up some items for a cell, whose number takes a power of ten to be in the unit of the report. If
// another cell has their sum already, it reads that cell, so that a slip there is carried along as the filer carried
// it.
func (g *ItemGraph) throughTotal(f *tables.Figure, items []*Item, power int) *Expr {
	downstream := g.Downstream(f)
	for _, total := range g.Totals(items[0]) {
		if tally := g.Tally(total); !downstream[total] && tally.IsSumOf(items) {
			own, _ := tally.Power()
			return Ref(total).Shift(own - power)
		}
	}
	return g.throughRecords(items, power, downstream)
}

// throughRecords adds up some items by way of their records' own totals, where a record has several.
func (g *ItemGraph) throughRecords(items []*Item, power int, downstream map[*tables.Figure]bool) *Expr {
	left := map[*Item]bool{}
	for _, item := range items {
		left[item] = true
	}

	var terms []*Expr
	for _, item := range items {
		if !left[item] {
			continue
		}
		total := g.recordTotal(item, left, downstream)
		if total == nil {
			terms = append(terms, Add([]*Item{item}, power))
			continue
		}
		own, _ := g.Tally(total).Power()
		terms = append(terms, Ref(total).Shift(own-power))
		for counted := range g.Tally(total).Counts {
			left[counted] = false
		}
	}

	if len(terms) == len(items) {
		return Add(items, power)
	}
	return Sum(terms...)
}

// recordTotal is the cell of an item's record that adds up the most of some items, that item among them, and no
// others. It is nil if no usable cell adds up two.
func (g *ItemGraph) recordTotal(item *Item, among map[*Item]bool, unusable map[*tables.Figure]bool) *tables.Figure {
	var best *tables.Figure
	most := 1
	for _, sibling := range around(item.Cell.Record(), item.Cell, recordReach) {
		tally := g.Tally(sibling)
		if unusable[sibling] || !tally.IsSum() || !tally.counts(item) {
			continue
		}
		if len(tally.Counts) > most && countsOnly(tally, among) {
			best = sibling
			most = len(tally.Counts)
		}
	}
	return best
}

func countsOnly(tally *Tally, among map[*Item]bool) bool {
	for item := range tally.Counts {
		if !among[item] {
			return false
		}
	}
	return true
}
