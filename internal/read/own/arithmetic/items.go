package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// Tag says which group an item belongs to in one way of grouping, such as by its gas or by its site.
type Tag struct {
	// Grouping names the way of grouping.
	Grouping string
	Value    string
}

// The ways of grouping that this package treats specially. A kind may have any others.
const (
	// Boundary parts the items that are never added together without saying so.
	Boundary = "boundary"
	// Category is a grouping that a summary's label states beyond doubt.
	Category = "category"
	// Type is a grouping that only an item's words tell, and so the least surely.
	Type = "type"
)

// Item is one line of a report: an emission, a release or a content. Totals are made of items. A kind of report says
// which cells, or which terms of their relations, its items are.
type Item struct {
	// Cell is the cell that holds the item.
	Cell *tables.Figure
	// Term is the item's part of that cell's relation, or nil if the item is all of the cell.
	Term *Expr
	// Power takes the item's number to the unit of the report.
	Power int
	Tags  []Tag
	// Within is a product that stands for several items, as a total of masses times their GWP does.
	Within *Expr
}

// Expr gives the item's number.
func (i *Item) Expr() *Expr {
	if i.Term != nil {
		return i.Term
	}
	return Ref(i.Cell)
}

// Amount is the item's number in the unit of the report, for screening only.
func (i *Item) Amount() float64 { return i.Expr().Approx() * math.Pow10(i.Power) }

// Tag returns the item's group in one way of grouping, or "".
func (i *Item) Tag(grouping string) string {
	for _, tag := range i.Tags {
		if tag.Grouping == grouping {
			return tag.Value
		}
	}
	return ""
}

// isZero is true of an item that makes no difference to any total.
func (i *Item) isZero() bool { return i.Expr().Approx() == 0 }

// isAmong reports whether an item is in the groups that some tags name. Two tags of one way of grouping mean either.
func (i *Item) isAmong(groups []Tag) bool {
	for _, tag := range groups {
		answers := func(own Tag) bool { return own.Grouping == tag.Grouping && slices.Contains(groups, own) }
		if !slices.ContainsFunc(i.Tags, answers) {
			return false
		}
	}
	return true
}

// ItemGraph is a graph together with the items of its workbook. It knows which items each other cell adds up.
type ItemGraph struct {
	*Graph
	Items []*Item
	// byCell has the items that are all of a cell, and byTerm those that are a term of a cell's relation.
	byCell map[*tables.Figure]*Item
	byTerm map[*Expr][]*Item
	// tallies is a cache, good while version equals the graph's count of changes.
	tallies map[*tables.Figure]*Tally
	version int
}

// WithItems adds some items to the graph.
func (g *Graph) WithItems(items []*Item) *ItemGraph {
	indexed := &ItemGraph{Graph: g, Items: items, byCell: map[*tables.Figure]*Item{}, byTerm: map[*Expr][]*Item{}}
	for _, item := range items {
		switch {
		case item.Within != nil:
			indexed.byTerm[item.Within] = append(indexed.byTerm[item.Within], item)
		case item.Term != nil:
			indexed.byTerm[item.Term] = append(indexed.byTerm[item.Term], item)
		default:
			indexed.byCell[item.Cell] = item
		}
	}
	return indexed
}

// ItemAt returns the item that is the whole of a cell, or nil.
func (g *ItemGraph) ItemAt(f *tables.Figure) *Item { return g.byCell[f] }

func (g *ItemGraph) isItem(f *tables.Figure) bool { return g.byCell[f] != nil }

// Select lists the items that pass a test.
func (g *ItemGraph) Select(passes func(*Item) bool) []*Item { return filter(g.Items, passes) }

// itemsIn lists the items in the groups that some tags name. With no tags, that is all of them.
func (g *ItemGraph) itemsIn(groups []Tag) []*Item {
	g.trials += trialsOfItem * len(g.Items)
	return g.Select(func(item *Item) bool { return item.isAmong(groups) })
}

// Totals lists the cells that are made of an item, the nearest first.
func (g *ItemGraph) Totals(item *Item) (totals []*tables.Figure) {
	seen := map[*tables.Figure]bool{item.Cell: true}
	for open := []*tables.Figure{item.Cell}; len(open) > 0; open = open[1:] {
		for _, user := range g.Users(open[0]) {
			if tally := g.Tally(user); !seen[user] && tally != nil && tally.counts(item) {
				seen[user] = true
				open = append(open, user)
				totals = append(totals, user)
			}
		}
	}
	return totals
}

// NonItemAddedTo returns a cell that is made of no items, and that some total adds to f. It is nil if there is none.
func (g *ItemGraph) NonItemAddedTo(f *tables.Figure) *tables.Figure {
	for _, user := range g.Users(f) {
		tally := g.Tally(user)
		if g.Relation(user).Copied() != nil {
			if other := g.NonItemAddedTo(user); other != nil {
				return other
			}
		}

		isTotal := (user.IsTotal() || user.Live) && g.Relation(user).IsSum()
		if !isTotal || len(tally.NonItems) == 0 {
			continue
		}
		if !IsAside(user) && !IsAside(tally.NonItems[0]) {
			return tally.NonItems[0]
		}
	}
	return nil
}
