package filing

import (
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
		read := Outline(t)
		read.Evidence = b.reasons[t]
		read.TakenFor = strings.Join(b.taken[t], ", ")
		// Whatever was made of such a table was only a way to read on.
		isUntold := read.TakenFor == "" && slices.ContainsFunc(t.Figures, b.isDoubted)
		if read.TakenFor == "" && !isUntold && slices.ContainsFunc(t.Figures, b.isInArithmetic) {
			read.TakenFor = Workings
		}
		for i, series := range t.Quantities() {
			b.readColumn(&read.Columns[i], series)
			if isUntold {
				read.Columns[i].Field = ""
			}
		}
		reading.Tables = append(reading.Tables, read)
	}
	return reading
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

func (b *Book) readColumn(column *document.ReadColumn, series tables.Quantity) {
	first := series.Figures[0]
	column.Unit = first.Unit.String()
	var model *arithmetic.Rule
	var holding, records int
	for _, f := range series.Figures {
		if f.IsTotal() && !first.IsTotal() {
			continue
		}
		records++
		if column.Field == "" {
			column.Field = b.fields[f]
		}
		if f.Unit != first.Unit {
			column.Unit = ""
		}
		if relation := b.Rule(f); relation != nil && b.Holds(f, relation.Expr) {
			holding++
			if model == nil {
				model = relation
			}
		}
	}
	switch {
	case model == nil:
	case model.Origin == arithmetic.Written:
		column.Evidence = []text.Text{byFormula.With(text.Of(Spell(model.Expr)))}
	default:
		column.Evidence = []text.Text{byValues.With(text.Of(Spell(model.Expr)), text.Int(holding), text.Int(records))}
	}
}
