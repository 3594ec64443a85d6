package arithmetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// amount is a number that a summary may carry over: a result, or the sum of a group of records.
type amount struct {
	value float64
	terms []*Expr
	// rank orders amounts of one value: the lowest is taken.
	rank int
}

// amounts is an index of amounts, in the order of their values once it is sorted.
type amounts []amount

// add enters the sum of some terms under each value that a filer may have carried over: as stated, true and unrounded.
func (a *amounts) add(g *Graph, rank int, terms []*Expr) {
	var asStated, asTrue, unrounded float64
	for _, term := range terms {
		asStated += term.Approx()
		asTrue += g.TrueOf(term)
		unrounded += g.unroundedOf(term)
	}
	g.trials += len(terms)

	for _, value := range slices.Compact([]float64{asStated, asTrue, unrounded}) {
		if value != 0 {
			*a = append(*a, amount{value: math.Abs(value), terms: terms, rank: rank})
		}
	}
}

func (a amounts) sort() {
	slices.SortStableFunc(a, func(x, y amount) int { return cmp.Compare(x.value, y.value) })
}

// matching lists the amounts that give a cell once they are multiplied by a power of ten, the best first.
func (a amounts) matching(g *Graph, f *tables.Figure, power int) []amount {
	scale := math.Pow10(-power)
	value := math.Abs(f.Approx) * scale
	margin := g.margin(f) * scale
	from, _ := slices.BinarySearchFunc(a, value-margin, func(x amount, v float64) int {
		return cmp.Compare(x.value, v)
	})
	to := from
	for to < len(a) && a[to].value <= value+margin && to-from < mostOfOneValue {
		to++
	}

	found := slices.Clone(a[from:to])
	// Of a mass and its CO2e that are the same number, a summary carries over the later.
	slices.SortStableFunc(found, func(x, y amount) int {
		return cmp.Or(x.rank-y.rank, firstID(y.terms[0])-firstID(x.terms[0]))
	})
	return found
}

// The ranks of amounts, from the likeliest to be carried over. A series is all of a line or a column, a group is its
// cells that share a text, and a range is any run of them.
const (
	rankOfTotal = iota
	rankOfResult
	rankOfCopy
	rankOfSeries
	rankOfGroup
	rankOfRange
)

// A line of so many cells may be the months of a year, even in a table that runs down.
const shortestSummedLine = 12

// indexAmounts lists all that a summary may carry over.
func (g *Graph) indexAmounts() (index amounts) {
	for _, f := range g.Figures {
		if rank, isResult := g.rankOf(f); isResult {
			index.add(g, rank, []*Expr{Ref(f)})
		}
	}

	for _, t := range g.Tables {
		for _, column := range t.Columns {
			g.indexGroups(&index, column.Figures, downColumn)
		}
		for _, line := range t.Lines {
			if t.Across || len(line.Figures) >= shortestSummedLine {
				g.indexGroups(&index, line.Figures, alongLine)
			}
		}
	}
	index.sort()
	return index
}

// rankOf ranks a cell as an amount. It is false of a share, of a raw input, and of a copy of one that is no total.
func (g *Graph) rankOf(f *tables.Figure) (int, bool) {
	relation := g.Relation(f)
	switch {
	case relation == nil || f.IsShare():
		return 0, false
	case relation.Copied() != nil:
		return rankOfCopy, g.Relation(g.Source(f)) != nil || f.IsTotal()
	case f.IsTotal():
		return rankOfTotal, true
	}
	return rankOfResult, true
}

// indexGroups adds the sum of a line or a column, and of each group of its cells whose records share a text.
func (g *Graph) indexGroups(index *amounts, figures []*tables.Figure, way sumDirection) {
	var all []*Expr
	var names []string
	groups := map[string][]*Expr{}
	for _, f := range figures {
		if way.isMarked(f) || f.IsShare() || f.Unit.Per != "" {
			continue
		}
		all = append(all, Ref(f))
		for _, name := range tables.Normals(f.RecordTexts(), f.Line.Sections) {
			members := groups[name]
			if members == nil {
				names = append(names, name)
			}
			// A record may have one text twice.
			if members == nil || members[len(members)-1].Figure != f {
				groups[name] = append(members, Ref(f))
			}
		}
	}

	if len(all) > 1 {
		index.add(g, rankOfSeries, all)
	}
	g.indexRanges(index, all)
	for _, name := range names {
		if members := groups[name]; len(members) > 1 && len(members) < len(all) {
			index.add(g, rankOfGroup, members)
		}
	}
}

// A column of more results than this has too many ranges for a match with one to prove anything.
const longestRanged = 30

// indexRanges adds the sum of each run of neighbouring results, which a summary may take for a group.
func (g *Graph) indexRanges(index *amounts, results []*Expr) {
	isTyped := func(e *Expr) bool { return g.Relation(e.Figure) == nil }
	if len(results) > longestRanged || slices.ContainsFunc(results, isTyped) {
		return
	}
	for from := range results {
		for to := from + 2; to <= len(results); to++ {
			index.add(g, rankOfRange, results[from:to])
		}
	}
}
