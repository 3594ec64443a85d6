package ministry

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// One blank input can fill fifty cells of the form with #VALUE! or #N/A. This file finds that blank, the origin of
// the errors, so that the audit gives one finding there and none for each error.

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

// traceErrors marks the cells that hold errors, and finds where those in a source's row come from.
// The audit follows any others back through the record of formulas.
func (r *reader) traceErrors() {
	form := r.doc.OfficialForm
	for _, problem := range r.doc.Problems {
		if problem.Trouble == document.BadValue && r.cellOf(problem.Node).Kind == grid.Error {
			form.Errors[problem.Node] = true
		}
	}

	// firstOrigin has the first origin of each error, by its text.
	firstOrigin := map[string]*document.Node{}
	for _, s := range lists.Filter(r.sources, (*source).isInReport) {
		if s.isUnfilled() {
			r.reportUnfilled(s)
		}
		failed := r.firstFailure(s)
		if failed == nil {
			continue
		}

		origin := r.blameOrigin(s, failed)
		firstOrigin[failed.Text] = cmp.Or(firstOrigin[failed.Text], origin)
		for _, node := range r.errorsIn(s.node) {
			form.Origins[node] = origin
		}
	}

	// Every sum of 表八 runs over all of 表五, and shows the first error that it meets.
	for _, node := range r.errorsIn(r.doc.Root.Child("summary")) {
		if origin := firstOrigin[node.Text]; origin != nil {
			form.Origins[node] = origin
		}
	}
}

// errorsIn lists the nodes beneath an object, and their copies, whose cells hold errors.
func (r *reader) errorsIn(object *document.Node) []*document.Node {
	var nodes []*document.Node
	for node := range object.All() {
		nodes = append(nodes, node)
		nodes = append(nodes, node.Copies()...)
	}
	return lists.Filter(nodes, func(node *document.Node) bool { return r.doc.OfficialForm.Errors[node] })
}

// firstFailure returns the leftmost error in a source's row of 表五, or nil.
// The share does not count, since it fails when any other source does.
func (r *reader) firstFailure(s *source) *document.Node {
	failures := lists.Filter(r.errorsIn(s.node), func(node *document.Node) bool {
		return node.At.Sheet == s.five.table.sheet.Name && node.Key != share.key()
	})
	if failures == nil {
		return nil
	}
	return slices.MinFunc(failures, func(a, b *document.Node) int { return cmp.Compare(a.At.Column, b.At.Column) })
}

// isUnfilled is true of a source that 表三 has carried into the other sheets, and that nobody went on with.
func (s *source) isUnfilled() bool {
	return !isFilled(s.four.at(activity)) && s.five.at(subtotal).IsNought()
}

// reportUnfilled gives such a source one finding, at its activity. All else that its row lacks is the same mistake.
func (r *reader) reportUnfilled(s *source) {
	origin := s.node.Child("activity")
	r.doc.MarkFaulty(document.MissingValue, origin, notFilledIn.With())
	r.doc.OfficialForm.Origins[s.node] = origin
}

// blameOrigin returns the input that makes a source's row fail, and reports it if it is blank.
// If no input explains the failure, it returns the cell that has failed.
func (r *reader) blameOrigin(s *source, failed *document.Node) *document.Node {
	if s.isUnfilled() {
		return s.node.Child("activity")
	}
	if list := s.node.Child("gases"); list.Type == document.Null {
		return list
	}

	for _, input := range r.inputsOf(s, failed) {
		c := r.cellOf(input)
		switch {
		case !c.At.Known():
			// The source's method does not use this input.
		case !isFilled(c):
			r.reportBlank(s, input, failed)
			return input
		case input.Field.Type == schema.Number && c.Kind != grid.Number:
			return input
		}
	}
	return failed
}

// inputsOf lists what the form's formula for a failed cell cannot do without.
func (r *reader) inputsOf(s *source, failed *document.Node) []*document.Node {
	ofSource := s.node.Child
	if failed.Parent == s.node {
		// What 表五 carries over needs only its original.
		return []*document.Node{ofSource(failed.Key)}
	}

	// The form looks a GWP up by the material, and a factor by the type, the material and the year.
	if failed.Text == "#N/A" {
		if failed.Key == "gwp" {
			return []*document.Node{ofSource("material_code")}
		}
		year := r.doc.Root.Child("period").Child("year")
		return []*document.Node{ofSource("type"), ofSource("material_code"), year}
	}

	ofGas := failed.Parent.Child
	switch failed.Key {
	case "factor":
		return []*document.Node{ofSource("heating_value"), ofSource("carbon_pct")}
	case "mass":
		return []*document.Node{
			ofSource("heating_value"), ofSource("carbon_pct"), ofSource("activity"), ofSource("allocation_pct"),
			ofGas("factor"),
		}
	case "co2e":
		return []*document.Node{ofGas("gas"), ofGas("gwp")}
	}
	return nil
}

// reportBlank points to the cell that the filer should fill in, which is in 表三 for what is carried from there.
func (r *reader) reportBlank(s *source, input, failed *document.Node) {
	var message text.Text = blankSpreads.With(input.Title(), text.Of(failed.Text), failed.At)
	switch input.Key {
	case allocation.key():
		message = text.Sentences(message, wholeAllocation.With())
	case materialCode.key():
		// The form looks the name up by the code, so the name's lack has the same origin.
		r.doc.OfficialForm.Origins[s.node.Child("material")] = input
		moveIfBlank(input, s.three.at(materialCode))
	case sourceType.key():
		moveIfBlank(input, s.three.at(sourceType))
	}
	r.doc.MarkFaulty(document.MissingValue, input, message)
}

// moveIfBlank places a node at a cell, if that exists and is blank.
func moveIfBlank(node *document.Node, c cell.Cell) {
	if c.At.Known() && !isFilled(c) {
		node.At = c.At
	}
}
