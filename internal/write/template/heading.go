package template

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// titleOf is a form's title. That of a species' form says so.
func titleOf(form *schema.Form) string {
	if form.Stacked {
		return "表" + form.Code + "、" + form.Steps[0].Field.Title.ZH + form.Chinese
	}
	return form.Heading()
}

// nameInForm puts a field's name as its form has it. The forms of a member may speak of that member, and have symbols
// of their own: a species' forms have 個別物種 for VOCs, and HI1 for I1.
func nameInForm(form *schema.Form, name string, f *schema.Field) string {
	if !form.Stacked {
		return name
	}
	if f.Symbol != "" {
		name = strings.Replace(name, "("+f.Symbol+")", "("+form.Words.SymbolPrefix+f.Symbol+")", 1)
	}
	if form.Words.AllMembers == "" {
		return name
	}
	return strings.ReplaceAll(name, form.Words.AllMembers, form.Steps[0].Field.Title.ZH)
}

// name is the regulation's name for a column of a form.
func (c column) name(form *schema.Form) string {
	if c.role == serial {
		return forms.SerialHeader
	}
	return nameInForm(form, c.field.Title.ZH, c.field)
}

// unit is what follows a column's name, with its brackets.
func (c column) unit() string {
	if c.role == serial {
		return ""
	}
	return withUnit("", c.field)
}

// withUnit adds a field's unit to a title. A title that ends with a symbol, as in 總排放量(E), takes none.
func withUnit(title string, f *schema.Field) string {
	switch {
	case f.Unit == "" || f.Symbol != "":
		return title
	case f.Unit == "kg":
		return title + "(公斤)"
	}
	return title + "(" + f.Unit + ")"
}
