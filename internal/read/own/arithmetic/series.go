package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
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
	if key.name == "" || isUnit(key.name) {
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

// Kin lists the cells of the same quantity as one, in every table.
func (g *Graph) Kin(f *tables.Figure) []*tables.Figure { return g.series[g.nodes[f.ID].key] }

// Open lists the cells of a quantity that have no relation yet, totals aside.
func (g *Graph) Open(f *tables.Figure) []*tables.Figure {
	return slices.DeleteFunc(slices.Clone(g.Kin(f)), func(other *tables.Figure) bool {
		return g.Rule(other) != nil || other.NonDetect || isTotalOfSeries(other)
	})
}

// isTotalOfSeries is true of the total of a quantity's records, as opposed to a record's own total.
func isTotalOfSeries(f *tables.Figure) bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal
}
