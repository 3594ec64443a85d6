package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/schema"
)

// filling is who fills a cell of a template.
type filling uint8

const (
	optional filling = iota
	required
	calculated
	// overridable has a formula, which a measured or known value may replace.
	overridable
)

func (f filling) hasFormula() bool { return f == calculated || f == overridable }

// sign stands before a heading.
func (f filling) sign() string {
	switch f {
	case required:
		return requiredSign
	case overridable:
		return overridableSign
	default:
		return ""
	}
}

// fillingOf tells how a field is filled, from the formula that its cell has. A converted report marks nothing.
func (d *drawing) fillingOf(f *schema.Field, formula string) filling {
	switch {
	case !d.isTemplate():
		return optional
	case formula != "" && f.Derived:
		return calculated
	case formula != "":
		return overridable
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
	isOptionalGroup := c.group != nil && (c.number > 1 || !c.group.Required)
	if filled == required && isOptionalGroup {
		return optional
	}
	return filled
}
