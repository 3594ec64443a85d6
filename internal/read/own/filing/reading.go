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
		read := document.ReadTable{
			Sheet:    t.Sheet.Name,
			Range:    t.Range(),
			Title:    t.Title(),
			Across:   t.Across,
			Evidence: b.reasons[t],
			TakenFor: strings.Join(b.taken[t], ", "),
		}
		if read.TakenFor == "" && slices.ContainsFunc(t.Figures, b.isWorked) {
			read.TakenFor = Workings
		}
		for _, series := range t.Quantities() {
			read.Columns = append(read.Columns, b.readColumn(series))
		}
		reading.Tables = append(reading.Tables, read)
	}
	return reading
}

func (b *Book) readColumn(series tables.Quantity) document.ReadColumn {
	first := series.Figures[0]
	column := document.ReadColumn{Header: series.Header, At: first.At, Unit: first.Unit.String()}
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
		if rule := b.Rule(f); rule != nil && b.Holds(f, rule.Expr) {
			holding++
			if model == nil {
				model = rule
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
	return column
}
