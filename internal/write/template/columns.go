package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// role is what a column of a table holds.
type role uint8

const (
	// ownField is a field of the row itself.
	ownField role = iota
	// memberField is a field of a member that the row belongs to, such as its chemical's name.
	memberField
	// serial is the row's place in its list, which several forms share.
	serial
	// lookedUp is a field of a member that a template's formula looks up in another form, such as a source's type.
	lookedUp
)

// column is one column of a table.
type column struct {
	role  role
	field *schema.Field
	// member is which of the form's keys the field belongs to, for memberField and lookedUp.
	member int

	// A list within a row, such as a source's gases, is spread over a group of columns for each of its items.
	// Group is that list, and number the item's place in it, from 1.
	group  *schema.Field
	number int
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

// planColumns lists a form's usual columns, and any others that its entries fill.
func (s *section) planColumns() []column {
	var columns []column
	if s.form.Variant != "" {
		columns = append(columns, column{role: serial})
	}
	// A stacked form's member is named at the top of its sheet.
	if !s.form.Stacked {
		columns = append(columns, s.memberColumns()...)
	}
	return append(columns, s.ownColumns()...)
}

// memberColumns say which members a row belongs to.
func (s *section) memberColumns() []column {
	// A member's other facts stand in one form: in a template where its name is first typed, and else with its totals.
	holdsFacts := listsTotals(s.form)
	if s.isTemplate {
		holdsFacts = listsSources(s.form)
	}
	looksUp := s.isTemplate && s.form.Echo != ""

	var columns []column
	for i, key := range s.form.Keys() {
		for _, f := range key.Field.Fields {
			if f == key.Key || (holdsFacts && f.Type == schema.String) {
				columns = append(columns, column{role: memberField, field: f, member: i})
			}
		}
		if looksUp && i > 0 {
			columns = append(columns, column{role: lookedUp, field: key.Field.Field(s.form.Echo), member: i})
		}
	}
	return columns
}

func (s *section) ownColumns() []column {
	rows := make([]*document.Node, len(s.entries))
	for i, e := range s.entries {
		rows[i] = e.node
	}

	var columns []column
	for _, f := range fieldsOf(s.form.Row(), rows) {
		fitsOneCell := f.Type != schema.List || f.Items.Scalar()
		if fitsOneCell {
			columns = append(columns, column{role: ownField, field: f})
		} else if _, isGrouped := s.form.Groups[f.Key]; isGrouped {
			columns = append(columns, s.groupColumns(f, rows)...)
		}
	}
	return columns
}

// mostGroups is how many items of a list within a row get columns. A longer list goes to the sheet of extras.
const mostGroups = 60

// groupColumns spreads a list within a row over as many groups of columns as its longest instance needs.
func (s *section) groupColumns(list *schema.Field, rows []*document.Node) []column {
	groups := 0
	if s.isTemplate {
		groups = s.form.Groups[list.Key]
	}
	var items []*document.Node
	for _, row := range rows {
		if own := row.Find(list.Key); own != nil && own.Type == document.Array {
			items = append(items, own.Children...)
			groups = max(groups, len(own.Children))
		}
	}

	var columns []column
	for number := 1; number <= min(groups, mostGroups); number++ {
		for _, f := range fieldsOf(list.Items, items) {
			if f.Type != schema.Note {
				columns = append(columns, column{role: ownField, field: f, group: list, number: number})
			}
		}
	}
	return columns
}

// fieldsOf lists the fields of a row that get a column: those that its schema names as columns,
// and then any other that one of the rows fills. A schema that names none gives each field a column.
func fieldsOf(row *schema.Field, rows []*document.Node) []*schema.Field {
	if row.Columns == nil {
		return row.Fields
	}

	var fields []*schema.Field
	for _, key := range row.Columns {
		fields = append(fields, row.Field(key))
	}
	for _, f := range row.Fields {
		if f.NoCell || f.Key == row.Discriminator || slices.Contains(row.Columns, f.Key) {
			continue
		}
		// The form of a variant always ends with a column for notes.
		isVariantsNote := f.Type == schema.Note && row.Discriminator != ""
		if isVariantsNote || isFilledInAny(rows, f.Key) {
			fields = append(fields, f)
		}
	}
	return fields
}

func isFilledInAny(rows []*document.Node, key string) bool {
	return slices.ContainsFunc(rows, func(row *document.Node) bool {
		node := row.Find(key)
		return node != nil && node.Type != document.Null
	})
}
