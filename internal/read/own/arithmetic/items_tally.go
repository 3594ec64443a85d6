package arithmetic

import (
	"maps"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Tally says how many times a cell counts each item.
type Tally struct {
	// Counts has, for each item, the factor that takes its amount in the unit of the report to the cell's number.
	// It is 1 for a plain sum, −1 for an item that is taken away, and 0.001 for a sum in tonnes of kilograms.
	Counts map[*Item]float64
	// NonItems are the cells that it adds or takes away, and that are made of no items.
	NonItems []*tables.Figure

	takesAway bool
	// isEven is set if each item counts as much as any other, by a power of ten. Then power undoes that.
	isEven bool
	power  int
	// table is the one that all its items are in, or nil.
	table *tables.Table
}

// Power is the power of ten that takes the cell's number to the unit of the report. It is false if the items are not
// all counted alike.
func (t *Tally) Power() (int, bool) { return t.power, t.isEven }

// IsOfOneTable reports whether all its items are in one table.
func (t *Tally) IsOfOneTable() bool { return t.table != nil }

// newTally works out what is asked of a tally, from its counts.
func newTally(counts map[*Item]float64, others []*tables.Figure) *Tally {
	t := &Tally{Counts: counts, NonItems: others}
	least := math.Inf(1)
	most := 0.0
	seen := map[*tables.Table]bool{}
	for item, count := range counts {
		least = min(least, math.Abs(count))
		most = max(most, math.Abs(count))
		t.takesAway = t.takesAway || count < 0
		t.table = item.Cell.Table()
		seen[t.table] = true
	}

	if len(seen) > 1 {
		t.table = nil
	}
	if power, isPower := PowerOfTen(most); isPower && most/least-1 <= noise {
		t.power = -power
		t.isEven = true
	}
	return t
}

// IsSum reports whether the cell adds up items, each once, and nothing else. The tally may be nil.
func (t *Tally) IsSum() bool {
	if t == nil {
		return false
	}
	return t.isEven && len(t.NonItems) == 0 && !t.takesAway
}

// TakesAway reports whether any item is taken away.
func (t *Tally) TakesAway() bool { return t.takesAway }

// IsSumOf reports whether the cell adds up just these items. Those that are zero make no difference.
func (t *Tally) IsSumOf(items []*Item) bool {
	if !t.IsSum() {
		return false
	}

	counted := 0
	for _, item := range items {
		if t.counts(item) {
			counted++
		} else if !item.isZero() {
			return false
		}
	}
	if counted >= len(t.Counts) {
		return true
	}

	for item := range t.Counts {
		if !item.isZero() && !slices.Contains(items, item) {
			return false
		}
	}
	return true
}

// counts reports whether the cell adds an item, or takes it away.
func (t *Tally) counts(item *Item) bool { return t.Counts[item] != 0 }

// Tally returns the tally of a cell, or nil if the cell is made of no items.
func (g *ItemGraph) Tally(f *tables.Figure) *Tally {
	if g.tallies == nil || g.version != g.changes {
		g.tallies = map[*tables.Figure]*Tally{}
		g.version = g.changes
	}
	tally, known := g.tallies[f]
	if known {
		return tally
	}

	if item := g.byCell[f]; item != nil {
		tally = newTally(map[*Item]float64{item: math.Pow10(-item.Power)}, nil)
	} else if relation := g.Relation(f); relation != nil {
		tally = g.TallyOf(relation.Expr)
	}
	g.tallies[f] = tally
	return tally
}

// TallyOf returns the tally of an expression, or nil if the expression is made of no items.
func (g *ItemGraph) TallyOf(e *Expr) *Tally {
	sum := Tally{Counts: map[*Item]float64{}}
	for _, term := range e.Terms() {
		scale := term.Scale
		if term.Inverse {
			scale = -scale
		}
		g.addTerm(&sum, term.Expr, scale)
	}
	if len(sum.Counts) == 0 {
		return nil
	}

	// An item that is added and then taken away is not counted.
	maps.DeleteFunc(sum.Counts, func(_ *Item, count float64) bool { return math.Abs(count) < noise })
	return newTally(sum.Counts, sum.NonItems)
}

// addTerm counts a term, which may be an item itself, a cell that is made of items, or something else.
func (g *ItemGraph) addTerm(sum *Tally, term *Expr, scale float64) {
	var inner *Tally
	if term.Figure != nil {
		inner = g.Tally(term.Figure)
	}

	switch items := g.byTerm[term]; {
	case items != nil:
		for _, item := range items {
			sum.Counts[item] += scale * math.Pow10(-item.Power)
		}
	case inner != nil:
		g.trials += len(inner.Counts)
		for item, count := range inner.Counts {
			sum.Counts[item] += scale * count
		}
		sum.NonItems = append(sum.NonItems, inner.NonItems...)
	case term.Approx() != 0:
		sum.NonItems = append(sum.NonItems, term.Operands()...)
	}
}
