package schema

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Form is one table of a spreadsheet, and the part of the report that it holds. It is an entry of "x-forms".
//
// Some forms are filled in once for each member of a list, such as each species or each chemical.
type Form struct {
	// Code is the form's number, such as M1.
	Code    string `json:"code"`
	English string `json:"title"`
	Chinese string `json:"zh"`
	// Names are other words that name the form, where they are a sheet's whole name.
	Names []string `json:"names"`
	// Path is a JSON Pointer in which * is a row, and {key} the member of a list that a column names.
	Path string `json:"path"`
	// Variant is set where the form holds only the rows of one of the list's Variants.
	Variant string `json:"variant"`
	// Stacked forms are written one above the other, on a sheet for each member that they belong to.
	Stacked bool `json:"stacked"`
	// KeyFallback is the column that may name the member when nothing else does.
	KeyFallback string `json:"key-fallback"`
	// Echo is a field of the row's inner member, such as the type of its source, that a template repeats for its
	// formulas.
	Echo string `json:"echo"`
	// Groups says how many members of a row's own lists a blank form has room for.
	Groups map[string]int `json:"groups"`

	// Steps are the segments of Path.
	Steps []Step `json:"-"`
	// Words are those of the form's schema.
	Words *FormWords `json:"-"`
}

// Step is one segment of a form's path.
type Step struct {
	Field *Field // the field that the step arrives at
	Key   *Field // for a member of a list, the field that names it
}

// In names the form in a message.
func (f *Form) In(lang text.Lang) string { return text.Both("form "+f.Code, "表"+f.Code).In(lang) }

// Heading is the title that the form has in a workbook.
func (f *Form) Heading() string { return "表" + f.Code + "、" + f.Chinese }

// IsTable reports whether the form has rows of its own, rather than one value for each label.
func (f *Form) IsTable() bool { return strings.HasSuffix(f.Path, "*") }

// Row is the field of a table's row, or of the object that a form of labels fills.
func (f *Form) Row() *Field { return f.Steps[len(f.Steps)-1].Field }

// Owner is the object that holds a table's totals and facts, or nil if it has none.
func (f *Form) Owner() *Field {
	// A table's path ends in its owner, its list and its row, as in /voc/materials/rows/*.
	const stepsFromOwner = 3
	if !f.IsTable() || len(f.Steps) < stepsFromOwner {
		return nil
	}
	owner := f.Steps[len(f.Steps)-stepsFromOwner]
	if owner.Key != nil {
		return nil
	}
	return owner.Field
}

// Keys lists the steps at which a column, a label or the title must name a member.
func (f *Form) Keys() []Step {
	var keys []Step
	for _, step := range f.Steps {
		if step.Key != nil {
			keys = append(keys, step)
		}
	}
	return keys
}

// resolve follows the form's path from the schema's root field, and fills in Steps.
func (f *Form) resolve(field *Field) {
	for _, segment := range strings.Split(f.Path, "/")[1:] {
		var key *Field
		if field.Type == List {
			field = field.Items
			key = field.Field(strings.Trim(segment, "{}"))
		} else {
			field = field.Field(segment)
		}
		f.Steps = append(f.Steps, Step{field, key})
	}
	if f.Variant != "" {
		f.Steps[len(f.Steps)-1].Field = field.Variants[f.Variant]
	}
}
