package arithmetic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A list with more values than this holds records, not parameters.
const mostParameters = 40

// parameterSlots offers the values of lists: the nearest of a name on the result's sheet, and any on another.
func (g *Graph) parameterSlots(f *tables.Figure, add addSlot) {
	for _, t := range g.nearestTables(f) {
		holdsRecords := !t.IsList() && len(t.Lines) > 1 && !isOfPairs(t)
		if holdsRecords || len(t.Figures) > mostParameters {
			continue
		}
		for _, parameter := range slices.Backward(t.Figures) {
			if parameter.IsTotal() && !parameter.Unit.Known() {
				continue
			}
			if t.Sheet != f.Sheet() {
				add(costOfElsewhere, func(*tables.Figure) *tables.Figure { return parameter })
				continue
			}
			cost := costOfParameter
			if t.Top > f.Line.Row {
				cost = costOfElsewhere
			}
			add(cost, func(result *tables.Figure) *tables.Figure { return g.namesake(parameter, f, result) })
		}
	}
	g.totalSlots(f, add)
}

// isOfPairs is true of a list that has several labels to a line, each with its value to the right.
func isOfPairs(t *tables.Table) bool {
	lacksLabel := func(f *tables.Figure) bool { return t.Sheet.Text(f.Line.Row, f.Column.Index-1) == nil }
	return t.Across && !slices.ContainsFunc(t.Figures, lacksLabel)
}

// totalSlots offers the totals of the table above, and the parameters that a table of records keeps in its own lines.
func (g *Graph) totalSlots(f *tables.Figure, add addSlot) {
	const lastLines = 2
	for _, t := range g.nearestTables(f) {
		if t.IsList() {
			continue
		}
		isAbove := t.Sheet == f.Sheet() && t.Top < f.Line.Row
		for _, line := range t.Lines[max(0, len(t.Lines)-lastLines):] {
			isTotalAbove := line.IsTotal && isAbove
			isParameter := !line.IsTotal && len(line.Figures) == 1
			if !isTotalAbove && !isParameter {
				continue
			}
			for _, cell := range line.Figures {
				add(costOfElsewhere, func(result *tables.Figure) *tables.Figure { return g.namesake(cell, f, result) })
			}
		}
	}
}

// namesake is the cell that stands to one result as a parameter does to another.
func (g *Graph) namesake(parameter, sample, result *tables.Figure) *tables.Figure {
	if result.Table() == sample.Table() || parameter.Sheet() != sample.Sheet() {
		return parameter
	}
	var nearest *tables.Figure
	for _, other := range g.Kin(parameter) {
		if other.Sheet() == result.Sheet() && (nearest == nil || other.ID < result.ID) {
			nearest = other
		}
	}
	return cmp.Or(nearest, parameter)
}

// A result's operands are looked for in so many other tables.
const mostTablesSearched = 24

// nearestTables lists the other tables: those above on the same sheet from the nearest, and then the rest.
func (g *Graph) nearestTables(f *tables.Figure) []*tables.Table {
	own := f.Table()
	siblings := own.Sheet.Tables
	at := slices.Index(siblings, own)
	found := slices.Clone(siblings[max(0, at-mostTablesSearched/2):at])
	slices.Reverse(found)
	found = append(found, siblings[at+1:min(len(siblings), at+mostTablesSearched/4)]...)
	for _, t := range g.Tables {
		if t.Sheet != own.Sheet && len(found) < mostTablesSearched {
			found = append(found, t)
		}
	}
	return found
}
