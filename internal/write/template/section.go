package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// section is one form as it is placed on a sheet. A table looks like this:
//
//	top      the title
//	         the owner's facts, one on each row
//	         the header, of one row or two
//	first    the entries, and then a template's blank rows
//	last     the owner's totals, one on each row
type section struct {
	form       *schema.Form
	sheet      string
	isTemplate bool

	columns []column
	entries []entry
	// owner holds a table's facts and totals, or is the object of a form that runs down. It may be nil.
	owner *document.Node

	// The rows count from 0. Last is the one after the rows of data.
	top, first, last int
}

// entry is one row of a table, or the object of a form that runs down.
type entry struct {
	node *document.Node
	// members are those that it belongs to, in the order of the form's keys: a chemical, and then its source.
	members []*document.Node
}

// runsDown is true of a form that has a label and a value on each row, and so is for one object only.
// A form of the same sort that is for each member of a list is drawn as a table, with a row for each.
func runsDown(form *schema.Form) bool {
	return !form.IsTable() && (form.Keys() == nil || form.Stacked)
}

func (s *section) runsDown() bool { return runsDown(s.form) }

// place sets the section's rows, from its title down, and returns the row after it.
func (s *section) place(top, blankRows int) int {
	s.top = top
	if s.runsDown() {
		// The title and a header come first.
		s.first = top + 2
		s.last = s.first + len(s.labels())
		return s.last
	}
	s.first = top + 1 + len(s.facts()) + s.headerRows()
	s.last = s.first + len(s.entries) + blankRows
	return s.last + len(s.totals())
}

// headerRows is 2 if some columns stand in groups, whose names take a row of their own.
func (s *section) headerRows() int {
	if slices.ContainsFunc(s.columns, func(c column) bool { return c.group != nil }) {
		return 2
	}
	return 1
}

// showsOwner reports whether the section has anything of its owner's to show.
func (s *section) showsOwner() bool {
	if s.owner == nil {
		return false
	}
	return !s.form.IsTable() || s.totals() != nil || s.facts() != nil
}

// facts lists the owner's fields that stand above a table.
func (s *section) facts() []*schema.Field {
	return s.ownerFields(func(f *schema.Field) bool { return f.Type == schema.Boolean })
}

// totals lists the owner's fields that stand beneath a table.
func (s *section) totals() []*schema.Field {
	return s.ownerFields(func(f *schema.Field) bool { return f.Sums != nil })
}

func (s *section) ownerFields(isWanted func(*schema.Field) bool) []*schema.Field {
	if s.form.Owner() == nil {
		return nil
	}
	var fields []*schema.Field
	for _, f := range s.form.Owner().Fields {
		if isWanted(f) {
			fields = append(fields, f)
		}
	}
	return fields
}

func (s *section) cell(row, column int) document.Location { return document.Cell(s.sheet, row, column) }

// factCell is where a fact's value stands. Its label takes the two columns before it.
func (s *section) factCell(i int) document.Location { return s.cell(s.top+1+i, 2) }

// totalCell is where a total stands: in a converted report, beneath the last column that it adds up.
//
// A template's sum reaches down to the total's own row, so as to take in a row that is inserted just above it.
// So that it does not add itself, the total is a merged cell that starts left of all that is added up.
func (s *section) totalCell(i int) document.Location {
	totals := s.totals()
	column := s.lastSummedColumn(totals[i])
	if s.isTemplate {
		for _, total := range totals {
			column = min(column, s.columnOf(total.Sums[0])-1)
		}
	}
	return s.cell(s.last+i, column)
}

func (s *section) lastSummedColumn(total *schema.Field) int {
	return s.columnOf(total.Sums[len(total.Sums)-1])
}

// entryAt returns an empty entry for a blank row.
func (s *section) entryAt(row int) entry {
	if row-s.first < len(s.entries) {
		return s.entries[row-s.first]
	}
	return entry{}
}

// columnOf finds one of the row's own fields.
func (s *section) columnOf(key string) int {
	return slices.IndexFunc(s.columns, func(c column) bool { return c.role == ownField && c.field.Key == key })
}

// keyColumns counts the first columns, which say what a row is of. They end with the first of its own fields.
func (s *section) keyColumns() int {
	if s.runsDown() {
		return 0
	}
	return 1 + slices.IndexFunc(s.columns, func(c column) bool { return c.role == ownField })
}

// label is one line of a form that runs down.
type label struct {
	text string
	// path leads from the form's object to the field.
	path  []string
	field *schema.Field
}

func (s *section) labels() []label { return labelsOf(s.form.Row()) }

// labelsOf gives a line to each plain field of an object, and to each field of the objects in it.
func labelsOf(object *schema.Field) []label {
	var labels []label
	for _, f := range object.Fields {
		if f.NoCell {
			continue
		}
		if f.Scalar() && f.Type != schema.Note {
			labels = append(labels, label{text: withUnit(f.Title.ZH, f), path: []string{f.Key}, field: f})
		}
		for _, inner := range f.Fields {
			if inner.Type != schema.Note {
				title := forms.NestedTitle(f, inner)
				labels = append(labels, label{
					text:  withUnit(title, inner),
					path:  []string{f.Key, inner.Key},
					field: inner,
				})
			}
		}
	}
	return labels
}
