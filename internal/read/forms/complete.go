package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var formMissing = text.Define("form-missing",
	"{0} ({1}) was not found. The forms seen are: {2}. Add it, under the title “{3}”.",
	"找不到{0}（{1}）。現有的表單：{2}。請補上，並以「{3}」為標題。")

// orderRows sorts each list whose rows come from several forms, one for each method, by the rows' numbers.
func (r *reader) orderRows() {
	for list := range r.doc.Root.All() {
		isSpread := list.Type == document.Array && list.Field.Items.Variants != nil
		if isSpread && r.hasDistinctNumbers(list) {
			slices.SortFunc(list.Children, func(a, b *document.Node) int { return r.rowNumbers[a] - r.rowNumbers[b] })
			list.Renumber()
		}
	}
}

// hasDistinctNumbers reports whether each row of a list has a number, and no two have the same.
func (r *reader) hasDistinctNumbers(list *document.Node) bool {
	isTaken := map[int]bool{}
	for _, row := range list.Children {
		number := r.rowNumbers[row]
		if number == 0 || isTaken[number] {
			return false
		}
		isTaken[number] = true
	}
	return true
}

// completeLists settles what a list without rows is. Within the report, a required list that may be empty is an
// empty one, since a spreadsheet has no other way to say so. At the top of the report, it is absent.
func (r *reader) completeLists() {
	for node := range r.doc.Root.All() {
		if node.Type != document.Object || node.Faulty || node == r.doc.Root {
			continue
		}
		for _, f := range node.Field.Fields {
			if f.Type == schema.List && f.Required && f.MinItems == 0 {
				node.Make(f.Key)
			}
		}
	}

	for _, list := range r.doc.Root.Children {
		if list.Type == document.Array && len(list.Children) == 0 {
			list.Type = document.Null
		}
	}
}

// requireForms reports each form that the report needs and lacks, in the place of the fields that it would give.
func (r *reader) requireForms(blocks []*block) {
	var seen []text.Text
	for _, form := range r.doc.Schema.Forms {
		if hasForm(blocks, form) {
			seen = append(seen, form)
		}
	}

	for _, form := range r.doc.Schema.Forms {
		name := text.Both(form.English, form.Chinese)
		missing := formMissing.With(form, name, text.List(seen...), text.Of(form.Heading()))
		switch {
		case form.Variant != "":
			// A report need not use any one method.
		case form.Keys() == nil:
			r.requireObjects(form, missing)
		case form.IsTable() && !form.Stacked && !hasForm(blocks, form):
			r.requireInnerMembers(form, blocks[0].at, missing)
		}
	}
}

func hasForm(blocks []*block, form *schema.Form) bool {
	return slices.ContainsFunc(blocks, func(b *block) bool { return b.form == form })
}

// requireObjects reports the first required object on a form's path that is absent.
func (r *reader) requireObjects(form *schema.Form, missing text.Text) {
	node := r.doc.Root
	for _, step := range form.Steps {
		if step.Field.Type != schema.Object || !step.Field.Required {
			return
		}
		node = node.Child(step.Field.Key)
		if node.Absent() {
			r.doc.MarkFaulty(document.MissingValue, node, missing)
		}
	}
}

// requireInnerMembers is for a missing form whose rows other forms have named, as releases name their sources.
// What those rows lack is then one finding, and not one for each field.
func (r *reader) requireInnerMembers(form *schema.Form, at document.Location, missing text.Text) {
	var lacking []*document.Node
	for node := range r.doc.Root.All() {
		if node.Field == form.Row() && !node.Faulty {
			lacking = append(lacking, absentValuesOf(node)...)
		}
	}
	if lacking == nil {
		return
	}

	for _, node := range lacking {
		node.Faulty = true
	}
	r.doc.Complain(document.BadLayout, r.doc.Root, at, missing)
}

// absentValuesOf lists the required values that a row lacks.
func absentValuesOf(row *document.Node) []*document.Node {
	var absent []*document.Node
	for _, f := range row.Field.Fields {
		if f.Required && f.Scalar() && row.Child(f.Key).Absent() {
			absent = append(absent, row.Child(f.Key))
		}
	}
	return absent
}
