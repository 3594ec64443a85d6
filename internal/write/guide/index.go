package guide

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/schema"
)

// IndexSheet is the name of the sheet that holds the Index.
const IndexSheet = "填表索引"

// Index is the table that says which form is for what.
type Index struct {
	Headings []string
	// Widths are those of the columns, in characters.
	Widths []int
	Lines  []IndexLine
	Notes  []string
}

// IndexLine is some words, and then a link to a form. The link comes last, so that emitlint's own reader does not
// take it for the form's title.
type IndexLine struct {
	Words []string
	Form  *schema.Form
}

// Line makes a line of an index.
func Line(form *schema.Form, words ...string) IndexLine { return IndexLine{Words: words, Form: form} }

// ListOfForms makes an index with a line for each sheet. It is given what each form is used for, by its code.
func ListOfForms(uses map[string]string) func(*schema.Schema) Index {
	return func(s *schema.Schema) Index {
		index := Index{Headings: []string{"申報內容", "適用情形"}, Widths: []int{22, 66}}
		firstStacked := slices.IndexFunc(s.Forms, func(form *schema.Form) bool { return form.Stacked })
		for i, form := range s.Forms {
			switch {
			case !form.Stacked:
				index.Lines = append(index.Lines, Line(form, form.Chinese, uses[form.Code]))
			case i == firstStacked:
				// The stacked forms share one sheet, which is named for what they are about.
				subject := form.Steps[0].Field.Title.ZH + "排放量"
				index.Lines = append(index.Lines, Line(form, subject, uses[form.Code]))
			}
		}
		return index
	}
}
