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
		"活動數據全屬這個排放源時請填 100%。")
	notFilledIn = text.Define("source-not-filled",
		"This source is identified, but has no activity, so its emissions are in no total. Fill in its row.",
		"這個排放源已鑑別，但未填活動數據，排放量因此未計入總量。請填妥這一列。")
)

func (w *workbook) cellOf(node *document.Node) cell.Cell {
	if !node.At.Known() {
		return cell.Cell{}
	}
	return cell.In(w.book.Sheet(node.At.Sheet), int(node.At.Row)-1, int(node.At.Column)-1)
}

// traceErrors marks the cells that hold errors, and finds where those in a source's row come from.
// The audit follows any others back through the record of formulas.
func (w *workbook) traceErrors() {
	form := w.doc.Ministry
	for _, problem := range w.doc.Problems {
		if problem.Trouble == document.BadValue && w.cellOf(problem.Node).Kind == grid.Error {
			form.Errors[problem.Node] = true
		}
	}
	// byText has the first origin of each kind of error.
	byText := map[string]*document.Node{}
	for _, s := range w.sources {
		if s.node == nil {
			continue
		}
		failed := w.firstFailure(s)
		origin := w.originIn(s, failed)
		if failed == nil {
			continue
		}
		byText[failed.Text] = cmp.Or(byText[failed.Text], origin)
		for _, node := range w.errorsIn(s.node) {
			form.Origins[node] = origin
		}
	}
	// Every sum of 表八 runs over all of 表五.
	for _, node := range w.errorsIn(w.doc.Root.Child("summary")) {
		if origin := byText[node.Text]; origin != nil {
			form.Origins[node] = origin
		}
	}
}

func (w *workbook) errorsIn(object *document.Node) (errors []*document.Node) {
	for node := range object.All() {
		errors = append(append(errors, node), node.Copies()...)
	}
	return slices.DeleteFunc(errors, func(node *document.Node) bool { return !w.doc.Ministry.Errors[node] })
}

// firstFailure returns the leftmost error in a source's row of 表五, or nil. A share fails with any other source.
func (w *workbook) firstFailure(s *source) *document.Node {
	errors := slices.DeleteFunc(w.errorsIn(s.node), func(node *document.Node) bool {
		return node.At.Sheet != s.five.sheet.Name || node.Key == "share_pct"
	})
	if len(errors) == 0 {
		return nil
	}
	return slices.MinFunc(errors, func(a, b *document.Node) int { return cmp.Compare(a.At.Column, b.At.Column) })
}

// isUnfilled is true of a source that 表三 has carried into the other sheets, and that nobody went on with.
func (s *source) isUnfilled() bool {
	return s.raw(activity).Kind == grid.Empty && s.carried(subtotal).IsNought()
}

// originIn finds the input that makes a source's row fail, or else returns the cell that fails first, which may be nil.
func (w *workbook) originIn(s *source, failed *document.Node) *document.Node {
	if s.isUnfilled() {
		// All else that is missing from such a row is the same mistake.
		origin := s.node.Child("activity")
		w.doc.MarkFaulty(document.MissingValue, origin, notFilledIn.With())
		w.doc.Ministry.Origins[s.node] = origin
		return origin
	}
	if failed == nil {
		return nil
	}
	if list := s.node.Child("gases"); list.Type == document.Null {
		return list
	}
	for _, input := range w.inputsOf(s, failed) {
		switch c := w.cellOf(input); {
		case !c.At.Known():
		case c.Kind == grid.Empty:
			w.reportBlank(s, input, failed)
			return input
		case input.Field.Type == schema.Number && c.Kind != grid.Number:
			return input
		}
	}
	return failed
}

// inputsOf lists what the form's formula for a cell cannot do without.
func (w *workbook) inputsOf(s *source, failed *document.Node) []*document.Node {
	of, gas := s.node.Child, failed.Parent
	switch isLookup := failed.Text == "#N/A"; {
	case gas == s.node:
		// What 表五 carries over needs only its original.
		return []*document.Node{of(failed.Key)}
	case isLookup && failed.Key == "gwp":
		return []*document.Node{of("material_code")}
	case isLookup:
		return []*document.Node{of("type"), of("material_code"), w.doc.Root.Child("period").Child("year")}
	case failed.Key == "factor":
		return []*document.Node{of("heating_value"), of("carbon_pct")}
	case failed.Key == "mass":
		return []*document.Node{
			of("heating_value"), of("carbon_pct"), of("activity"), of("allocation_pct"), gas.Child("factor"),
		}
	case failed.Key == "co2e":
		return []*document.Node{gas.Child("gas"), gas.Child("gwp")}
	}
	return nil
}

// reportBlank points to the cell that the filer should fill in, which is in 表三 for what is carried from there.
func (w *workbook) reportBlank(s *source, input, failed *document.Node) {
	said := blankSpreads.With(input.Title(), text.Of(failed.Text), failed.At)
	switch input.Key {
	case keys[allocation]:
		w.doc.MarkFaulty(document.MissingValue, input, text.Sentences(said, wholeAllocation.With()))
		return
	case keys[materialCode]:
		// The form looks the name up by the code.
		w.doc.Ministry.Origins[s.node.Child("material")] = input
		s.moveToBlank(input, materialCode)
	case keys[sourceType]:
		s.moveToBlank(input, sourceType)
	}
	w.doc.MarkFaulty(document.MissingValue, input, said)
}

func (s *source) moveToBlank(node *document.Node, f field) {
	if c := s.identified(f); c.At.Known() && c.Kind == grid.Empty {
		node.At = c.At
	}
}
