package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// seriesKey names a quantity across tables: the same header on each site's sheet is one series.
type seriesKey struct {
	name   string
	across bool
	// table is set for a quantity without a name, which only its place tells.
	table  *tables.Table
	column int
}

func keyOf(f *tables.Figure) seriesKey {
	key := seriesKey{name: f.Name, across: f.Table().Across}
	if key.name == "" || words.IsUnit(key.name) {
		key.table = f.Table()
		key.column = f.Column.Index
	}
	return key
}

func (g *Graph) indexSeries() {
	g.series = map[seriesKey][]*tables.Figure{}
	for _, f := range g.Figures {
		key := keyOf(f)
		g.nodes[f.ID].key = key
		g.series[key] = append(g.series[key], f)
	}
}

// Namesakes lists the cells of the same quantity as one, in every table.
func (g *Graph) Namesakes(f *tables.Figure) []*tables.Figure { return g.series[g.nodes[f.ID].key] }

// UnexplainedLike lists the cells of the same quantity as one that have no relation yet, totals and non-detects aside.
func (g *Graph) UnexplainedLike(f *tables.Figure) []*tables.Figure {
	return filter(g.Namesakes(f), func(other *tables.Figure) bool {
		return g.Relation(other) == nil && !other.NonDetect && !isTotalOfSeries(other)
	})
}

// isTotalOfSeries is true of the total of a quantity's records, as opposed to a record's own total.
func isTotalOfSeries(f *tables.Figure) bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal
}

// A series of so many cells shows whether its quantity is typed in.
const tellingSeries = 4

// isAmongInputs is true of a cell with too few digits to prove a relation of its own, in a series of typed operands of
// products. Among a workbook's many numbers, some other will match it by chance.
func (g *Graph) isAmongInputs(f *tables.Figure) bool {
	series := around(f.Series(), f, neighbourReach)
	if len(series) < tellingSeries || f.IsTotal() {
		return false
	}
	if g.evidence(f) >= evidenceOfProof || f.Table().IsList() {
		return false
	}
	return every(series, func(other *tables.Figure) bool { return other.IsTotal() || g.isTypedOperand(other) })
}

// isTypedOperand is true of a cell without a relation that goes into a product, at once or by one more step.
func (g *Graph) isTypedOperand(f *tables.Figure) bool {
	return g.Relation(f) == nil && slices.ContainsFunc(g.Users(f), func(user *tables.Figure) bool {
		return (g.IsProduct(user) && !user.IsShare()) || g.feedsProduct(user)
	})
}

// feedsProduct is true of a step towards a mass, as opposed to an amount that only a share is worked out from.
func (g *Graph) feedsProduct(f *tables.Figure) bool {
	isMassProduct := func(user *tables.Figure) bool { return g.IsProduct(user) && user.Unit.IsMass() }
	return slices.ContainsFunc(g.Users(f), isMassProduct)
}
