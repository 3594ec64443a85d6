// Package arithmetic finds how each number of a workbook is made from others. A live formula says so.
// For typed values it tries sums, products and carried values, and what holds in most records is the relation
// for all of them. It knows no kind of report.
//
// Floats serve here only to choose among hypotheses. The audit works every relation out again, exactly.
package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Origin is how a relation is known.
type Origin uint8

// The origins, from the surest down.
const (
	// Written is the cell's own formula.
	Written Origin = iota
	// Found is a relation that the cell's value bears out.
	Found
	// Shared is the relation that other cells of its kind bear out.
	Shared
	// Named rests on the cell's label, or on a single other cell.
	Named
)

// Rule is how one cell is made.
type Rule struct {
	*Expr
	Origin Origin
}

// Graph holds the relation of each cell that has one.
type Graph struct {
	*tables.Workbook
	nodes []node
	// trials counts the hypotheses tried, against mostTrials.
	trials int
	// changes counts the relations that were set, so that what is cached can tell it is stale.
	changes         int
	series          map[seriesKey][]*tables.Figure
	joins           map[joinKey]int
	spelledFormulas []spelledFormula
	parameters      []*tables.Figure
	byValue         map[float64][]*tables.Figure

	conversions   []Conversion
	constantWords words.Set
}

type node struct {
	key      seriesKey
	relation *Rule
	users    []*tables.Figure
	// trueValue and full are cached while their flags are set.
	trueValue, unrounded       float64
	hasTrueValue, hasUnrounded bool
	places                     int
	hasPlaces                  bool
	// searched is set once products have been tried for the cell.
	searched bool
	// triedAsSum is set once sums of its neighbours have been.
	triedAsSum bool
}

// Past this many hypotheses the search stops, and what is left stays unexplained.
const mostTrials = 40_000_000

// Exhausted reports whether the search stopped at its bound.
func (g *Graph) Exhausted() bool { return g.trials > mostTrials }

// CountFormulaRead counts the reading of one formula towards the bound of the search.
func (g *Graph) CountFormulaRead() { g.trials += trialsOfCopying }

// Empty is a graph with no relations.
func Empty(w *tables.Workbook) *Graph {
	return &Graph{Workbook: w, nodes: make([]node, len(w.Figures)), joins: map[joinKey]int{}}
}

// Rule returns a cell's relation, or nil for a raw input.
func (g *Graph) Rule(f *tables.Figure) *Rule { return g.nodes[f.ID].relation }

// Users lists the cells whose relations read a cell.
func (g *Graph) Users(f *tables.Figure) []*tables.Figure { return g.nodes[f.ID].users }

// Unexplained lists the cells that have no relation.
func (g *Graph) Unexplained() []*tables.Figure {
	isExplained := func(f *tables.Figure) bool { return g.Rule(f) != nil || f.IsQuoted }
	return slices.DeleteFunc(slices.Clone(g.Figures), isExplained)
}

// Set gives a cell a relation in place of any that it had. It refuses one that is circular or cannot be worked out.
func (g *Graph) Set(f *tables.Figure, e *Expr, origin Origin) bool {
	if e == nil || g.isCircular(f, e) {
		return false
	}
	if result := e.Approx(); math.IsNaN(result) || math.IsInf(result, 0) {
		return false
	}
	g.Unset(f)
	g.nodes[f.ID].relation = &Rule{Expr: e, Origin: origin}
	for _, operand := range e.Operands() {
		users := &g.nodes[operand.ID].users
		if len(*users) == 0 || (*users)[len(*users)-1] != f {
			*users = append(*users, f)
		}
	}
	return true
}

// Unset takes a cell's relation away.
func (g *Graph) Unset(f *tables.Figure) {
	if old := g.Rule(f); old != nil {
		for _, operand := range old.Operands() {
			users := &g.nodes[operand.ID].users
			*users = slices.DeleteFunc(*users, func(user *tables.Figure) bool { return user == f })
		}
	}
	g.changes++
	g.nodes[f.ID].relation = nil
	g.nodes[f.ID].hasPlaces = false
	g.forget(f)
}

// forget drops the cached values of a cell, and of all that are made from it.
func (g *Graph) forget(f *tables.Figure) {
	n := &g.nodes[f.ID]
	if !n.hasTrueValue && !n.hasUnrounded {
		return
	}
	n.hasTrueValue = false
	n.hasUnrounded = false
	for _, user := range n.users {
		g.forget(user)
	}
}

func (g *Graph) isCircular(f *tables.Figure, e *Expr) bool {
	operands := e.Operands()
	if slices.Contains(operands, f) {
		return true
	}
	if len(g.Users(f)) == 0 {
		return false
	}
	downstream := g.Downstream(f)
	return slices.ContainsFunc(operands, func(operand *tables.Figure) bool { return downstream[operand] })
}

// Downstream is the set of cells that depend on a cell.
func (g *Graph) Downstream(f *tables.Figure) map[*tables.Figure]bool {
	seen := map[*tables.Figure]bool{}
	for open := []*tables.Figure{f}; len(open) > 0; open = open[1:] {
		for _, user := range g.Users(open[0]) {
			if !seen[user] {
				seen[user] = true
				open = append(open, user)
			}
		}
	}
	return seen
}

// Upstream lists the cells that an expression depends on, the nearest first.
func (g *Graph) Upstream(e *Expr) []*tables.Figure {
	var figures []*tables.Figure
	seen := map[*tables.Figure]bool{}
	add := func(operands []*tables.Figure) {
		for _, operand := range operands {
			if !seen[operand] {
				seen[operand] = true
				figures = append(figures, operand)
			}
		}
	}
	add(e.Operands())
	for i := 0; i < len(figures); i++ {
		if relation := g.Rule(figures[i]); relation != nil {
			add(relation.Operands())
		}
	}
	return figures
}

// True is what the cell would hold had the filer made no slip on the way to it.
func (g *Graph) True(f *tables.Figure) float64 {
	n := &g.nodes[f.ID]
	if n.hasTrueValue {
		return n.trueValue
	}
	n.trueValue = f.Approx
	if n.relation != nil {
		result := n.relation.evaluate(g.True, true)
		if !g.isNear(f, result, n.relation.Expr) && !g.isNear(f, g.unrounded(f), n.relation.Expr) {
			n.trueValue = result
			if places, isRounded := g.Places(f); isRounded && places > 0 {
				n.trueValue = roundAs(formula.Round, result, places)
			}
		}
	}
	n.hasTrueValue = true
	return n.trueValue
}

// TrueOf works an expression out from true values.
func (g *Graph) TrueOf(e *Expr) float64 { return e.evaluate(g.True, true) }

// unrounded is the cell's value with no rounding on the way, as a filer's calculator may have kept it.
func (g *Graph) unrounded(f *tables.Figure) float64 {
	n := &g.nodes[f.ID]
	if !n.hasUnrounded {
		n.unrounded = f.Approx
		if n.relation != nil {
			n.unrounded = n.relation.evaluate(g.unrounded, false)
		}
		n.hasUnrounded = true
	}
	return n.unrounded
}

// Slips lists the cells that break their relation.
func (g *Graph) Slips() (slips []*tables.Figure) {
	for _, f := range g.Figures {
		if relation := g.Rule(f); relation != nil && !g.Holds(f, relation.Expr) {
			slips = append(slips, f)
		}
	}
	return slips
}

// Source follows carried values back to the cell where the number is made or typed.
func (g *Graph) Source(f *tables.Figure) *tables.Figure {
	for g.copiedBy(f) != nil {
		f = g.copiedBy(f)
	}
	return f
}

// copiedBy is the cell that a cell's relation carries over, or nil.
func (g *Graph) copiedBy(f *tables.Figure) *tables.Figure {
	if relation := g.Rule(f); relation != nil {
		return relation.Copied()
	}
	return nil
}

// sumRelation is a cell's relation if that adds up one cell or more, or nil.
func (g *Graph) sumRelation(f *tables.Figure) *Rule {
	if relation := g.Rule(f); relation != nil && relation.IsSum() && len(relation.Operands()) > 0 {
		return relation
	}
	return nil
}

// IsProduct reports whether a cell's relation does more than add, take away and carry over.
func (g *Graph) IsProduct(f *tables.Figure) bool { return g.Rule(f) != nil && !g.Rule(f).IsAdditive() }

// Expand lists an expression's factors, and in place of each cell that opens, the factors of its relation.
func (g *Graph) Expand(e *Expr, opens func(*tables.Figure) bool) (factors []Part) {
	for _, factor := range e.Factors() {
		if factor.Figure == nil || g.Rule(factor.Figure) == nil || !opens(factor.Figure) {
			factors = append(factors, factor)
			continue
		}
		for _, inner := range g.Expand(g.Rule(factor.Figure).Expr, opens) {
			inner.Inverse = inner.Inverse != factor.Inverse
			factors = append(factors, inner)
		}
	}
	return factors
}

// DropBrokenMatches takes away the relations that rest only on a match of values which no longer holds.
func (g *Graph) DropBrokenMatches() {
	for _, f := range g.Slips() {
		if g.Rule(f).Origin == Found {
			g.Unset(f)
		}
	}
}

// isPresumed reports whether the relation is only what other cells or a label call for. Neither the cell's own
// formula nor its value showed it.
func (r *Rule) isPresumed() bool { return r.Origin > Found }

// What other work counts for, in trials.
const (
	trialsOfRelation = 24
	trialsOfParsing  = 576
)
