package arithmetic

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// findPatterns looks for each quantity's relation in a few of its records, and holds the others to it.
func (g *Graph) findPatterns() {
	// Quantities that their own records explain come first, so that their operands are known to be inputs.
	probed := map[seriesKey]bool{}
	for _, f := range g.Figures {
		if g.Relation(f) != nil || probed[g.nodes[f.ID].key] || g.Exhausted() {
			continue
		}
		probed[g.nodes[f.ID].key] = true
		if g.isMadeInRecord(g.UnexplainedLike(f)) {
			g.explainSeries(f)
		}
	}

	for _, f := range g.Figures {
		if g.Relation(f) == nil && !g.nodes[f.ID].searched && !g.Exhausted() {
			g.explainSeries(f)
		}
	}
	g.findProductsInTotals()
}

// findProductsInTotals searches the cells in a line of totals that may be no sums, such as a share or an intensity.
func (g *Graph) findProductsInTotals() {
	for _, f := range g.Unexplained() {
		mayBeProduct := len(f.Line.Figures) == 1 || f.IsShare() || f.Unit.Per != ""
		if isTotalOfSeries(f) && mayBeProduct && !g.Exhausted() {
			g.searchAmong([]*tables.Figure{f})
		}
	}
}

// isMadeInRecord reports whether the one of some cells that has the most digits follows from its own record alone.
func (g *Graph) isMadeInRecord(open []*tables.Figure) bool {
	if len(open) == 0 {
		return false
	}
	sample := slices.MaxFunc(open, func(a, b *tables.Figure) int {
		return cmp.Compare(g.evidence(a), g.evidence(b))
	})
	return g.bestPattern(sample, open, g.recordSlots(sample)) != nil
}

// explainSeries searches all the cells of one quantity.
func (g *Graph) explainSeries(first *tables.Figure) {
	for _, f := range g.Namesakes(first) {
		g.nodes[f.ID].searched = true
	}
	if open := g.UnexplainedLike(first); !countsUp(open) {
		g.searchAmong(open)
	}
}

// countsUp is true of row numbers, which any other column of row numbers would seem to explain: more than half of
// the cells are one more than the cell before.
func countsUp(series []*tables.Figure) bool {
	increments := 0
	for i := 1; i < len(series); i++ {
		if series[i].Approx == series[i-1].Approx+1 {
			increments++
		}
	}
	return increments > 1 && 2*increments > len(series)
}

const (
	// The records of one shape are raw inputs once so many of them have shown no relation.
	failedSamples = 3
	// One quantity has at most so many patterns, and the search gives up after about so many shapes.
	mostPatterns = 12
)

// searchAmong finds the patterns of some cells of one quantity, and gives the cells their relations. It searches one
// cell at a time, the sample, and takes those with the most digits first. It goes on until every cell follows a
// pattern, or enough have failed.
func (g *Graph) searchAmong(open []*tables.Figure) {
	samples := slices.Clone(open)
	slices.SortStableFunc(samples, func(a, b *tables.Figure) int { return cmp.Compare(g.evidence(b), g.evidence(a)) })

	var patterns []Pattern
	left := slices.Clone(samples)
	failures := map[string]int{}
	for _, sample := range samples {
		if len(patterns) == mostPatterns || g.Exhausted() {
			break
		}
		shape := recordShape(sample)
		isOneShapeTooMany := len(failures) > mostPatterns && failures[shape] == 0
		if failures[shape] >= failedSamples || isOneShapeTooMany || !slices.Contains(left, sample) {
			continue
		}

		best := g.bestPattern(sample, left, g.slots(sample))
		if best == nil {
			best = g.bestPattern(sample, left, g.unusedSlots(sample))
		}
		if best == nil {
			failures[shape]++
			continue
		}

		patterns = append(patterns, best)
		left = slices.DeleteFunc(left, func(f *tables.Figure) bool {
			e := best(f)
			return e != nil && g.Holds(f, e)
		})
	}
	g.adopt(open, patterns...)
}

// recordShape tells apart the records of a mixed table, by which cells they fill and in what units.
func recordShape(f *tables.Figure) string {
	var shape strings.Builder
	shape.WriteString(f.Sheet().Name + f.Table().Title())
	for _, sibling := range around(f.Record(), f, recordReach) {
		shape.WriteString(sibling.Unit.String() + ";")
	}
	return shape.String()
}
