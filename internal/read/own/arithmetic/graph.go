package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Origin is how a relation is known.
type Origin uint8

// The origins, from the surest down.
const (
	// ByFormula is the cell's own formula.
	ByFormula Origin = iota
	// ByValue is a relation that the cell's value bears out.
	ByValue
	// ByPeers is the relation that the cell's peers bear out.
	ByPeers
	// ByLabel rests on the cell's label, or on a single other cell.
	ByLabel
)

// Relation is how one cell is made from others, and how that is known.
type Relation struct {
	*Expr
	Origin Origin
}

// isPresumed reports whether the relation is only what other cells or a label call for. Neither the cell's own
// formula nor its value showed it.
func (r *Relation) isPresumed() bool { return r.Origin > ByValue }

// Graph holds the relation of each cell that has one.
type Graph struct {
	*tables.Workbook
	// nodes has an entry for each figure, at its ID.
	nodes []node
	// trials counts the work done, against mostTrials.
	trials int
	// changes counts the changes of relations, so that a cache can tell that it is stale.
	changes int

	// series lists the cells of each quantity, and byValue the first few cells that hold each number.
	series  map[seriesKey][]*tables.Figure
	byValue map[float64][]*tables.Figure
	// parameters are the rates and factors, in the order of their digits.
	parameters []*tables.Figure
	// joins remembers the answers to look-ups by name.
	joins map[joinKey]int
	// spelledFormulas are all that were read, whether or not their cells bear them out.
	spelledFormulas []spelledFormula

	// conversions and constantWords take in the kind's hints.
	conversions   []Conversion
	constantWords words.Set
}

// node is what the graph knows of one cell.
type node struct {
	key      seriesKey
	relation *Relation
	users    []*tables.Figure

	// searched is set once products have been tried for the cell, and triedAsSum once sums of its neighbours have.
	searched, triedAsSum bool

	// The rest is a cache. Each value is good while its flag is set.
	trueValue, unrounded       float64
	hasTrueValue, hasUnrounded bool
	places                     int
	hasPlaces                  bool
}

// Empty is a graph with no relations.
func Empty(w *tables.Workbook) *Graph {
	return &Graph{Workbook: w, nodes: make([]node, len(w.Figures)), joins: map[joinKey]int{}}
}

// Relation returns a cell's relation, or nil for a raw input.
func (g *Graph) Relation(f *tables.Figure) *Relation { return g.nodes[f.ID].relation }

// Users lists the cells whose relations read a cell.
func (g *Graph) Users(f *tables.Figure) []*tables.Figure { return g.nodes[f.ID].users }

// Unexplained lists the cells that have no relation, but not the quantities that are quoted within texts.
func (g *Graph) Unexplained() []*tables.Figure {
	return filter(g.Figures, func(f *tables.Figure) bool { return g.Relation(f) == nil && !f.IsQuoted })
}

// Set gives a cell a relation in place of any that it had, and reports whether it could. It refuses an expression
// that is nil, is circular or cannot be worked out.
func (g *Graph) Set(f *tables.Figure, e *Expr, origin Origin) bool {
	if e == nil || g.isCircular(f, e) {
		return false
	}
	if result := e.Approx(); math.IsNaN(result) || math.IsInf(result, 0) {
		return false
	}

	g.Unset(f)
	g.nodes[f.ID].relation = &Relation{Expr: e, Origin: origin}
	for _, operand := range e.Operands() {
		n := &g.nodes[operand.ID]
		// An operand may be read twice.
		isListed := len(n.users) > 0 && n.users[len(n.users)-1] == f
		if !isListed {
			n.users = append(n.users, f)
		}
	}
	return true
}

// Unset takes a cell's relation away.
func (g *Graph) Unset(f *tables.Figure) {
	if old := g.Relation(f); old != nil {
		for _, operand := range old.Operands() {
			n := &g.nodes[operand.ID]
			n.users = slices.DeleteFunc(n.users, func(user *tables.Figure) bool { return user == f })
		}
	}

	g.changes++
	g.nodes[f.ID].relation = nil
	g.nodes[f.ID].hasPlaces = false
	g.forget(f)
}

// holdTo gives a cell the relation that its words or its place call for. That accuses it, unless it bears that out.
func (g *Graph) holdTo(f *tables.Figure, e *Expr) {
	origin := ByLabel
	if g.Holds(f, e) {
		origin = ByValue
	}
	g.Set(f, e, origin)
}

// Try tests whether a slip in one cell would explain a wrong total. It holds the cell to another relation than it has.
// If the cell breaks that, and isMended is then true, the relation stays and Try returns true. Otherwise the cell gets
// its old relation back.
func (g *Graph) Try(f *tables.Figure, e *Expr, isMended func() bool) bool {
	old := g.Relation(f)
	if !g.Holds(f, e) {
		isSet := g.Set(f, e, ByLabel)
		if isSet && isMended() {
			return true
		}
	}
	g.Set(f, old.Expr, old.Origin)
	return false
}

// Slips lists the cells that break their relation.
func (g *Graph) Slips() (slips []*tables.Figure) {
	for _, f := range g.Figures {
		if relation := g.Relation(f); relation != nil && !g.Holds(f, relation.Expr) {
			slips = append(slips, f)
		}
	}
	return slips
}

// DropBrokenMatches takes away the relations that rest only on a match of values which no longer holds.
func (g *Graph) DropBrokenMatches() {
	for _, f := range g.Slips() {
		if g.Relation(f).Origin == ByValue {
			g.Unset(f)
		}
	}
}

// copiedBy is the cell that a cell's relation carries over, or nil.
func (g *Graph) copiedBy(f *tables.Figure) *tables.Figure {
	if relation := g.Relation(f); relation != nil {
		return relation.Copied()
	}
	return nil
}

// sumRelation is a cell's relation if that adds up one cell or more, or nil.
func (g *Graph) sumRelation(f *tables.Figure) *Relation {
	if relation := g.Relation(f); relation != nil && relation.IsSum() && len(relation.Operands()) > 0 {
		return relation
	}
	return nil
}

// IsProduct reports whether a cell's relation does more than add, take away and carry over.
func (g *Graph) IsProduct(f *tables.Figure) bool {
	return g.Relation(f) != nil && !g.Relation(f).IsAdditive()
}

func (g *Graph) isReadByProduct(f *tables.Figure) bool {
	return slices.ContainsFunc(g.Users(f), g.IsProduct)
}

// hasUsers reports whether any relation reads a cell.
func (g *Graph) hasUsers(f *tables.Figure) bool { return len(g.Users(f)) > 0 }

// isUnread is true of a number, other than zero or a non-detect, that no relation reads.
func (g *Graph) isUnread(f *tables.Figure) bool {
	return f.Approx != 0 && !f.NonDetect && !g.hasUsers(f)
}
