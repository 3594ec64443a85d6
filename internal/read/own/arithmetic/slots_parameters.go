package arithmetic

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A list with more values than this holds records, not parameters.
const mostParameters = 40

// parameterSlots offers the values of the lists in other tables.
//
//	電力係數 | 0.474
//
//	月份 | 用電  | 排放量
//	1月  | 91400 | 43323.6
func (g *Graph) parameterSlots(f *tables.Figure, add addSlot) {
	for _, t := range g.nearestTables(f) {
		holdsRecords := !t.IsList() && len(t.Lines) > 1 && !isOfPairs(t)
		if !holdsRecords && len(t.Figures) <= mostParameters {
			g.parameterSlotsIn(t, f, add)
		}
	}
}

func (g *Graph) parameterSlotsIn(t *tables.Table, f *tables.Figure, add addSlot) {
	cost := costOfElsewhere
	if t.Sheet == f.Sheet() && t.Top <= f.Line.Row {
		cost = costOfParameter
	}
	for _, parameter := range slices.Backward(t.Figures) {
		if !parameter.IsTotal() || parameter.Unit.Known() {
			add(cost, func(result *tables.Figure) *tables.Figure { return g.namesake(parameter, f, result) })
		}
	}
}

// isOfPairs is true of a list that has several labels to a line, each with its value to the right.
func isOfPairs(t *tables.Table) bool {
	lacksLabel := func(f *tables.Figure) bool { return t.Sheet.Text(f.Line.Row, f.Column.Index-1) == nil }
	return t.Across && !slices.ContainsFunc(t.Figures, lacksLabel)
}

// Totals and parameters are looked for in so many lines at the foot of a table.
const footLines = 2

// totalSlots offers what stands at the foot of a table of records: its totals, if it is above the result on its
// sheet, and any parameter that has a line to itself.
func (g *Graph) totalSlots(f *tables.Figure, add addSlot) {
	for _, t := range g.nearestTables(f) {
		if t.IsList() {
			continue
		}
		isAbove := t.Sheet == f.Sheet() && t.Top < f.Line.Row
		for _, line := range t.Lines[max(0, len(t.Lines)-footLines):] {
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

// namesake is the cell that serves a result as a parameter serves the sample. Where each sheet or table has its own
// list of parameters, it is the nearest cell of that name above the result. Otherwise it is the parameter itself.
func (g *Graph) namesake(parameter, sample, result *tables.Figure) *tables.Figure {
	if result.Table() == sample.Table() || parameter.Sheet() != sample.Sheet() {
		return parameter
	}
	var nearest *tables.Figure
	for _, other := range g.Namesakes(parameter) {
		if other.Sheet() == result.Sheet() && (nearest == nil || other.ID < result.ID) {
			nearest = other
		}
	}
	return cmp.Or(nearest, parameter)
}

// A result's operands are looked for in so many other tables: some above it on its sheet, some below, and the rest
// on other sheets.
const (
	mostTablesSearched = 24
	mostTablesAbove    = 12
	mostTablesBelow    = 5
)

// nearestTables lists the other tables: those above on the same sheet from the nearest, and then the rest.
func (g *Graph) nearestTables(f *tables.Figure) []*tables.Table {
	own := f.Table()
	onSheet := own.Sheet.Tables
	at := slices.Index(onSheet, own)
	found := slices.Clone(onSheet[max(0, at-mostTablesAbove):at])
	slices.Reverse(found)
	found = append(found, atMost(onSheet[at+1:], mostTablesBelow)...)

	for _, t := range g.Tables {
		if t.Sheet != own.Sheet && len(found) < mostTablesSearched {
			found = append(found, t)
		}
	}
	return found
}
