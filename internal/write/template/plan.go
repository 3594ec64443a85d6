// Package template lays a report out as a workbook that the reader of forms reads back: blank, filled in, or converted.
package template

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// role is what a column of a table holds.
type role uint8

const (
	ownField    role = iota
	memberField      // a field of a member that the row belongs to
	serial
	echo
)

// column is one column of a table.
type column struct {
	role  role
	field *schema.Field
	// member is which of the form's keys the field belongs to.
	member int
	// group is the row's own list that holds the field, and number the place in it, from 1.
	group  *schema.Field
	number int
}

// entry is one row of a table, or the object of a form of labels, with the members that it belongs to.
type entry struct {
	node    *document.Node
	members []*document.Node
}

// nodeIn returns what a column holds for an entry, or nil.
func (c column) nodeIn(e entry) *document.Node {
	owner := e.node
	switch {
	case e.node == nil || c.role == serial:
		return nil
	case c.role != ownField:
		owner = e.members[c.member]
	case c.group != nil:
		list := e.node.Find(c.group.Key)
		if list == nil || list.Type != document.Array || len(list.Children) < c.number {
			return nil
		}
		owner = list.Children[c.number-1]
	}
	if owner.Type != document.Object {
		return nil
	}
	return owner.Reach("/" + c.field.Key)
}

// section is one form on one sheet.
type section struct {
	form    *schema.Form
	sheet   string
	columns []column
	entries []entry
	// owner holds the form's facts and totals, or is the object of a form that runs down.
	owner *document.Node
	// live is set in a template, which has formulas.
	live bool
	// top is the title's row, and first and last bound the rows of data. Last is not one of them.
	top, first, last int
}

// runsDown is true of a form of labels that is for one object only.
func (s *section) runsDown() bool {
	return !s.form.IsTable() && (s.form.Keys() == nil || s.form.Stacked)
}

// collect finds a form's entries beneath a node, which its first so many steps lead to.
func collect(form *schema.Form, from *document.Node, depth int, members []*document.Node) (entries []entry) {
	if from == nil || from.Type < document.Object {
		return nil
	}
	if depth == len(form.Steps) {
		if tag := from.Find(form.Row().Discriminator); from.Type != document.Object || form.Variant != "" && (tag == nil || tag.Text != form.Variant) {
			return nil
		}
		return []entry{{from, members}}
	}
	step := form.Steps[depth]
	if from.Type != document.Array {
		return collect(form, from.Find(step.Field.Key), depth+1, members)
	}
	for _, row := range from.Children {
		within := members
		if step.Key != nil {
			within = append(slices.Clip(members), row)
		}
		entries = append(entries, collect(form, row, depth+1, within)...)
	}
	return entries
}

// ownerIn follows a form's path to the object that holds its totals or its labels, or returns nil.
func ownerIn(form *schema.Form, from *document.Node, depth int) *document.Node {
	steps := form.Steps[depth:]
	if form.IsTable() && form.Owner() != nil {
		steps = steps[:len(steps)-2]
	} else if form.IsTable() || form.Keys() != nil && !form.Stacked {
		return nil
	}
	for _, step := range steps {
		if from = from.Find(step.Field.Key); from == nil || from.Type != document.Object {
			return nil
		}
	}
	return from
}

// columnsOf lists a form's usual columns, and any others that its entries fill.
func columnsOf(form *schema.Form, entries []entry, live bool) (columns []column) {
	if form.Variant != "" {
		columns = append(columns, column{role: serial})
	}
	// A member's other facts stand in one form: where its name is first typed, or else with its totals.
	holdsFacts := listsTotals(form)
	if live {
		holdsFacts = listsSources(form)
	}
	if !form.Stacked {
		for i, key := range form.Keys() {
			for _, f := range key.Field.Fields {
				if f == key.Key || (holdsFacts && f.Type == schema.String) {
					columns = append(columns, column{role: memberField, field: f, member: i})
				}
			}
			if live && i > 0 && form.Echo != "" {
				columns = append(columns, column{role: echo, field: key.Field.Field(form.Echo), member: i})
			}
		}
	}
	rows := make([]*document.Node, len(entries))
	for i, e := range entries {
		rows[i] = e.node
	}
	for _, f := range fieldsOf(form.Row(), rows) {
		if f.Type != schema.List || f.Items.Scalar() {
			columns = append(columns, column{field: f})
		} else if _, grouped := form.Groups[f.Key]; grouped {
			columns = append(columns, groupColumns(f, rows, form.Groups[f.Key], live)...)
		}
	}
	return columns
}

func fieldsOf(row *schema.Field, rows []*document.Node) []*schema.Field {
	if row.Columns == nil {
		return row.Fields
	}
	var fields []*schema.Field
	for _, key := range row.Columns {
		fields = append(fields, row.Field(key))
	}
	for _, f := range row.Fields {
		if f.NoCell {
			continue
		}
		filled := slices.ContainsFunc(rows, func(n *document.Node) bool { return n.Find(f.Key) != nil && n.Find(f.Key).Type != document.Null })
		if !slices.Contains(row.Columns, f.Key) && f.Key != row.Discriminator && (filled || f.Type == schema.Note && row.Discriminator != "") {
			fields = append(fields, f)
		}
	}
	return fields
}

// A longer list than this goes to the sheet of extras.
const mostGroups = 60

func groupColumns(list *schema.Field, rows []*document.Node, room int, live bool) (columns []column) {
	var members []*document.Node
	if !live {
		room = 0
	}
	for _, row := range rows {
		if own := row.Find(list.Key); own != nil && own.Type == document.Array {
			members, room = append(members, own.Children...), max(room, len(own.Children))
		}
	}
	for number := 1; number <= min(room, mostGroups); number++ {
		for _, f := range fieldsOf(list.Items, members) {
			if f.Type != schema.Note {
				columns = append(columns, column{field: f, group: list, number: number})
			}
		}
	}
	return columns
}

func (s *section) cell(row, column int) document.Location { return document.Cell(s.sheet, row, column) }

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

// keyColumns counts the first columns, which say what a row is of.
func (s *section) keyColumns() int {
	if s.runsDown() {
		return 0
	}
	return 1 + slices.IndexFunc(s.columns, func(c column) bool { return c.role == ownField })
}

func (s *section) headerRows() int {
	if slices.ContainsFunc(s.columns, func(c column) bool { return c.group != nil }) {
		return 2
	}
	return 1
}

// ownerFields lists the facts above a table, or the totals beneath it.
func (s *section) ownerFields(totals bool) (fields []*schema.Field) {
	if s.form.Owner() != nil {
		for _, f := range s.form.Owner().Fields {
			if totals && f.Sums != nil || !totals && f.Type == schema.Boolean {
				fields = append(fields, f)
			}
		}
	}
	return fields
}

// label is one line of a form that runs down.
type label struct {
	text  string
	path  []string
	field *schema.Field
}

func labelsOf(object *schema.Field) (labels []label) {
	for _, f := range object.Fields {
		if f.NoCell {
			continue
		}
		if f.Scalar() && f.Type != schema.Note {
			labels = append(labels, label{withUnit(f.Title.ZH, f), []string{f.Key}, f})
		}
		for _, member := range f.Fields {
			if member.Type != schema.Note {
				labels = append(labels, label{withUnit(forms.NestedTitle(f, member), member), []string{f.Key, member.Key}, member})
			}
		}
	}
	return labels
}

// place sets the section's rows, from its title down, and returns the row after it.
func (s *section) place(top, blankRows int) int {
	s.top = top
	if s.runsDown() {
		s.first = top + 2
		s.last = s.first + len(labelsOf(s.form.Row()))
		return s.last
	}
	s.first = top + 1 + len(s.ownerFields(false)) + s.headerRows()
	s.last = s.first + len(s.entries) + blankRows
	return s.last + len(s.ownerFields(true))
}

// page is the sections that share one member: all those of the report itself, or those of one species.
type page struct {
	sections []*section
	member   *document.Node
}

// memberRows are kept at the top of a member's sheet for its name and its facts.
const memberRows = 3

// plan lays out a document. With a guide, it is a template: it has every form, and room to add rows.
func plan(doc *document.Document, g *guide.Guide) []page {
	live := g != nil
	main := page{}
	var stacked []*schema.Form
	for _, form := range doc.Schema.Forms {
		if form.Stacked {
			stacked = append(stacked, form)
		} else if s := newSection(form, g.Tab(form), doc.Root, 0, live); s != nil {
			s.place(0, g.Room(form))
			main.sections = append(main.sections, s)
		}
	}
	pages := []page{main}
	if stacked == nil {
		return pages
	}
	list := stacked[0].Steps[0].Field
	members := []*document.Node{}
	if node := doc.Root.Find(list.Key); node != nil && node.Type == document.Array {
		members = node.Children
	}
	if live && len(members) == 0 {
		members = []*document.Node{{Type: document.Object}}
	}
	for i, member := range members {
		p, top := page{member: member}, memberRows
		for _, form := range stacked {
			if s := newSection(form, list.Title.ZH+strconv.Itoa(i+1), member, 2, live); s != nil {
				top, p.sections = s.place(top, g.Room(form))+1, append(p.sections, s)
			}
		}
		if p.sections != nil {
			pages = append(pages, p)
		}
	}
	return pages
}

func newSection(form *schema.Form, sheet string, from *document.Node, depth int, live bool) *section {
	s := &section{
		form: form, sheet: sheet, live: live,
		entries: collect(form, from, depth, nil), owner: ownerIn(form, from, depth),
	}
	// A table with no totals and no facts takes nothing from its owner.
	showsOwner := s.owner != nil && (!form.IsTable() || s.ownerFields(true) != nil || s.ownerFields(false) != nil)
	if !live && s.entries == nil && !showsOwner {
		return nil
	}
	s.columns = columnsOf(form, s.entries, live)
	return s
}
