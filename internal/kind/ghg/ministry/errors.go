package ministry

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	blankSpreads = text.Define("blank-spreads",
		"{0} is blank, which makes the form show {1} in {2} and in what follows from it. Fill it in.",
		"{0}未填，使表單的 {2} 及其後的計算都顯示 {1}，請補填。")
	wholeAllocation = text.Define("whole-allocation",
		"It is 100% where all of the activity is this source's.",
		"活動數據全屬此排放源時請填 100%。")
	notFilledIn = text.Define("source-not-filled",
		"This source is identified, but has no activity, so its emissions are in no total. Fill in its row.",
		"此排放源已鑑別，但未填活動數據，其排放量未計入總量。請填妥此列。")
)

func (w *workbook) cellOf(node *document.Node) cell.Cell {
	if !node.At.Known() {
		return cell.Cell{}
	}
	return cell.In(w.book.Sheet(node.At.Sheet), int(node.At.Row)-1, int(node.At.Column)-1)
}

// traceErrors marks the cells that hold errors, and finds where those in a source's row come from.
// The audit follows them on from there, through the record of formulas.
func (w *workbook) traceErrors() {
	for _, problem := range w.doc.Problems {
		if problem.Trouble == document.BadValue && w.cellOf(problem.Node).Kind == grid.Error {
			w.doc.Ministry.Errors[problem.Node] = true
		}
	}
	for _, s := range w.sources {
		switch {
		case s.node == nil:
		case s.raw(activity).Kind == grid.Empty && s.carried(subtotal).IsNought():
			// All else that is missing from such a row is the same mistake.
			origin := s.node.Child("activity")
			w.doc.Spoil(document.MissingValue, origin, notFilledIn.With())
			w.doc.Ministry.Origins[s.node] = origin
		default:
			w.traceRow(s)
		}
	}
}

func (w *workbook) traceRow(s *source) {
	var errors []*document.Node
	for node := range s.node.All() {
		for _, statement := range append([]*document.Node{node}, node.Copies()...) {
			// A share fails with any other source.
			if w.doc.Ministry.Errors[statement] && statement.At.Sheet == s.five.sheet.Name && node.Key != "share_pct" {
				errors = append(errors, statement)
			}
		}
	}
	if errors == nil {
		return
	}
	first := slices.MinFunc(errors, func(a, b *document.Node) int { return cmp.Compare(a.At.Column, b.At.Column) })
	origin := cmp.Or(w.originOf(s, first), first)
	for _, node := range errors {
		w.doc.Ministry.Origins[node] = origin
	}
}

// originOf finds the input that makes the form's formula fail in a cell, or returns nil.
func (w *workbook) originOf(s *source, failed *document.Node) *document.Node {
	if list := s.node.Child("gases"); list.Type == document.Null {
		return list
	}
	shown := w.cellOf(failed)
	for _, input := range w.inputsOf(s, failed, shown.Text == "#N/A") {
		switch c := w.cellOf(input); {
		case !c.At.Known():
		case c.Kind == grid.Empty:
			said := blankSpreads.With(input.Title(), text.Of(shown.Text), shown.At)
			if input.Key == "allocation_pct" {
				w.doc.Spoil(document.MissingValue, input, text.Sentences(said, wholeAllocation.With()))
			} else {
				w.doc.Spoil(document.MissingValue, input, said)
			}
			return input
		case input.Field.Type == schema.Number && c.Kind != grid.Number:
			return input
		}
	}
	return nil
}

// inputsOf lists what the form's formula for a cell cannot do without.
func (w *workbook) inputsOf(s *source, failed *document.Node, isLookup bool) []*document.Node {
	of := s.node.Child
	switch gas := failed.Parent; {
	case gas == s.node:
		return nil
	case isLookup && failed.Key == "gwp":
		return []*document.Node{of("material_code")}
	case isLookup && failed.Key != "mass" && failed.Key != "co2e":
		return []*document.Node{of("type"), of("material_code"), gas.Child("gas"), w.doc.Root.Child("period").Child("year")}
	case failed.Key == "factor":
		return []*document.Node{of("heating_value"), of("carbon_pct")}
	case failed.Key == "mass":
		return []*document.Node{of("activity"), of("allocation_pct"), gas.Child("factor")}
	case failed.Key == "co2e":
		return []*document.Node{gas.Child("gas"), gas.Child("gwp")}
	}
	return nil
}
