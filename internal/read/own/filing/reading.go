package filing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Workings is what a table is taken for that only leads to the report's inputs or sums up its results.
const Workings = "workings"

var (
	byFormula = text.Define("read-by-formula", "= {0}, by its formula", "= {0}（依儲存格公式）")
	byValues  = text.Define("read-by-values", "= {0}, which {1} of {2} values bear out", "= {0}（{2} 格中有 {1} 格相符）")
)

// Reading says how each table was read.
func (b *Book) Reading(leftOut []document.LeftOut) *document.Reading {
	reading := &document.Reading{LeftOut: leftOut}
	for _, t := range b.Tables {
		reading.Tables = append(reading.Tables, b.readTable(t))
	}
	return reading
}

func (b *Book) readTable(t *tables.Table) document.ReadTable {
	read := Outline(t)
	read.Evidence = b.reasons[t]
	read.TakenFor = strings.Join(b.taken[t], ", ")
	for i, series := range t.Quantities() {
		b.readColumn(&read.Columns[i], series)
	}
	if read.TakenFor != "" {
		return read
	}

	switch {
	case slices.ContainsFunc(t.Figures, b.isDoubted):
		// Any field that the kind gave such a table was only a guess, made in order to read on.
		for i := range read.Columns {
			read.Columns[i].Field = ""
		}
	case slices.ContainsFunc(t.Figures, b.isInArithmetic):
		read.TakenFor = Workings
	}
	return read
}

// Outline says where a table and its columns are, and nothing of what they mean.
func Outline(t *tables.Table) document.ReadTable {
	read := document.ReadTable{Sheet: t.Sheet.Name, Range: t.Range(), Title: t.Title(), Across: t.Across}
	for _, series := range t.Quantities() {
		first := series.Figures[0]
		last := series.Figures[len(series.Figures)-1]
		column := document.ReadColumn{Header: series.Header, At: first.At, Head: headOf(first), Last: last.At}
		read.Columns = append(read.Columns, column)
	}
	return read
}

// headOf is the cell that names a figure's quantity, or the figure's own if none does.
func headOf(f *tables.Figure) document.Location {
	if !f.Table().Across {
		if heads := f.Column.Heads; len(heads) > 0 {
			return heads[len(heads)-1].At
		}
		return f.At
	}
	for _, t := range f.Line.Texts {
		if t.Row == f.Line.Row && strings.Contains(f.Header, t.Plain) {
			return t.At
		}
	}
	return f.At
}

// readColumn says what a quantity was read as: its field, its unit if all its records have the same, and its relation.
func (b *Book) readColumn(column *document.ReadColumn, series tables.Quantity) {
	first := series.Figures[0]
	var records []*tables.Figure
	for _, f := range series.Figures {
		if !f.IsTotal() || first.IsTotal() {
			records = append(records, f)
		}
	}

	column.Unit = first.Unit.String()
	for _, f := range records {
		column.Field = cmp.Or(column.Field, b.fields[f])
		if f.Unit != first.Unit {
			column.Unit = ""
		}
	}
	column.Evidence = b.evidenceOf(records)
}

// evidenceOf spells the first relation that holds among some cells, and says how it is known. It may be nil.
func (b *Book) evidenceOf(records []*tables.Figure) []text.Text {
	var first *arithmetic.Relation
	holding := 0
	for _, f := range records {
		if relation := b.Relation(f); relation != nil && b.Holds(f, relation.Expr) {
			first = cmp.Or(first, relation)
			holding++
		}
	}
	if first == nil {
		return nil
	}

	spelled := text.Of(Spell(first.Expr))
	if first.Origin == arithmetic.ByFormula {
		return []text.Text{byFormula.With(spelled)}
	}
	return []text.Text{byValues.With(spelled, text.Int(holding), text.Int(len(records)))}
}
