package template

import (
	"slices"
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

// worded puts a field's name as its form has it. Part 四 of the regulation has 個別物種 for VOCs, and HI1 for I1.
func worded(form *schema.Form, name string, f *schema.Field) string {
	if !form.Stacked {
		return name
	}
	if f.Symbol != "" {
		name = strings.Replace(name, "("+f.Symbol+")", "(H"+f.Symbol+")", 1)
	}
	return strings.ReplaceAll(name, "VOCs", form.Steps[0].Field.Title.ZH)
}

// name is the regulation's name for a column of a form.
func (c column) name(form *schema.Form) string {
	if c.role == serial {
		return forms.SerialHeader
	}
	return worded(form, c.field.Title.ZH, c.field)
}

// unit is what follows a column's name, with its brackets.
func (c column) unit() string {
	if c.role == serial {
		return ""
	}
	return withUnit("", c.field)
}

func withUnit(title string, f *schema.Field) string {
	switch {
	case f.Unit == "" || f.Symbol != "":
		return title
	case f.Unit == "kg":
		return title + "(公斤)"
	}
	return title + "(" + f.Unit + ")"
}

// filling is who fills a cell of a template.
type filling uint8

const (
	optional filling = iota
	required
	calculated
	// either has a formula, which a measured or known value may replace.
	either
)

func (f filling) sign() string {
	switch f {
	case required:
		return requiredSign
	case either:
		return eitherSign
	default:
		return ""
	}
}

// fillingOf tells how a field is filled, from the formula that its cell has. A converted report marks nothing.
func (d *drawing) fillingOf(f *schema.Field, formula string) filling {
	switch {
	case d.guide == nil:
		return optional
	case formula != "" && f.Derived:
		return calculated
	case formula != "":
		return either
	case f.Required || slices.Contains(d.guide.AlsoRequired, f.Key):
		return required
	}
	return optional
}

func (d *drawing) fillingOfColumn(s *section, c column) filling {
	if c.role == serial {
		return optional
	}
	formula := d.formulaIn(s, s.first, c)
	if formula != "" && c.role != ownField {
		return calculated
	}
	filled := d.fillingOf(c.field, formula)
	// A row needs no second gas, and no fittings at all.
	isSpareGroup := c.group != nil && (c.number > 1 || !c.group.Required)
	if filled == required && isSpareGroup {
		return optional
	}
	return filled
}
