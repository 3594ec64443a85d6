package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// at reads a cell of a row. One that is merged with those above it has their value, unless that is a result.
func (t *table) at(row, column int) cell.Cell {
	top, left := t.sheet.Anchor(row, column)
	if m := t.header.meaningAt(column); left != column || m != nil && m.field.Derived {
		top = row
	}
	return cell.In(t.sheet, top, column)
}

// place reads the columns that say whose row it is, and returns where the row goes.
func (r *reader) place(t *table, row int) *document.Node {
	for i, c := range t.header.columns {
		if !c.understood() || c.candidates[0].use != memberKey && c.candidates[0].use != fact {
			continue
		}
		switch value, m := t.at(row, i), c.candidates[0].meaning; {
		case value.Kind == grid.Empty || value.IsNone() && m.field.Type != schema.Boolean:
		case m.use == memberKey && m.ofMember:
			t.member = value.Plain
		case m.use == memberKey:
			t.inner = &value
		default:
			r.apply(t.block, statedFact{m, value})
		}
	}
	member := t.member
	if fallback := t.header.columnOf(t.form.KeyFallback); member == "" && fallback >= 0 && r.named[t.sheet] == "" {
		if name := t.at(row, fallback).Plain; len(r.knownMembers) != 1 || r.memberIn(name) == name {
			t.member = name
			defer func() { t.member = member }()
		}
	}
	holder := r.holder(t.block, t.inner)
	if holder == nil && t.form.Keys() != nil {
		keys := t.form.Keys()
		r.reportUnnamed(t.block, keys[min(len(keys)-1, len(t.member))].Key, t.sheet.Location(row, 0))
	}
	if !slices.Contains(t.summed, t.member) {
		t.summed = append(t.summed, t.member)
	}
	return holder
}

func (r *reader) readRow(t *table, row int) {
	list := r.place(t, row)
	if list == nil {
		return
	}
	t.closed = false
	r.report(t.block, t.header, list)
	node := list.Append()
	node.Field, node.At = t.form.Row(), cell.Filled(t.sheet, row)[0].At
	node.Detail().Table = t.header.table
	if t.form.Variant != "" {
		node.Child(node.Field.Discriminator).SetText(t.form.Variant)
	}
	if !r.rejectShifted(t, row, node) {
		r.fillRow(t, row, node)
		r.blameTexts(t.sheet, row, node)
	}
	r.noteHidden(t.block, row, node)
	if name := node.Find("id"); name != nil && name.Given() && t.form.Keys() != nil {
		r.register(list, node, text.Plain(name.Text))
	}
}

// register lets other forms find a row by its id.
func (r *reader) register(list, row *document.Node, name string) {
	if r.members[list] == nil {
		r.members[list] = map[string]*document.Node{}
	}
	if r.members[list][memberName(name)] == nil {
		r.members[list][memberName(name)] = row
	}
}

func (r *reader) fillRow(t *table, row int, node *document.Node) {
	var notes []string
	var strays []cell.Cell
	groups := r.makeGroups(t, row, node)
	for i := range max(len(t.header.columns), len(t.sheet.Rows[row])) {
		value, c := t.at(row, i), &column{}
		if i < len(t.header.columns) {
			c = &t.header.columns[i]
		}
		if len(c.candidates) == 0 {
			if value.Kind != grid.Empty && c.heading != "" && !c.givesUnit {
				notes = append(notes, c.heading+": "+value.Text)
			} else if i > 0 && !c.givesUnit {
				strays = append(strays, value)
			}
			continue
		}
		for _, one := range c.candidates {
			owner := node
			switch {
			case one.group > 0:
				owner = groups[groupOf{one.within, one.group}]
			case one.within != nil && value.Kind != grid.Empty:
				owner = node.Make(one.within.Key)
			case one.within != nil:
				continue
			}
			switch {
			case one.use == serial:
				number, _ := value.Number()
				r.serials[node] = number.IntPart()
			case one.use != ownField || owner == nil:
			case one.field.Type == schema.Note && value.Kind != grid.Empty:
				notes = append(notes, value.Text)
			case c.disputed || one.misfit != "":
				child := owner.Child(one.field.Key)
				child.Faulty, child.At = true, value.At
			case one.field.Type != schema.Note:
				r.fillField(t, row, c, owner.Child(one.field.Key), value)
			}
		}
	}
	if r.leaveUnread(strays); notes != nil {
		node.Child("note").SetText(strings.Join(notes, "; "))
	}
}

type groupOf struct {
	list   *schema.Field
	number int
}

// makeGroups adds a member to the row's own lists for each group of columns that holds something.
func (r *reader) makeGroups(t *table, row int, node *document.Node) map[groupOf]*document.Node {
	var groups map[groupOf]*document.Node
	for i, c := range t.header.columns {
		if len(c.candidates) == 0 || c.candidates[0].group == 0 {
			continue
		}
		group, value := groupOf{c.candidates[0].within, c.candidates[0].group}, t.at(row, i)
		if groups[group] == nil && value.Kind != grid.Empty && !value.IsNone() && (!value.Formula || !value.IsNought()) {
			if groups == nil {
				groups = map[groupOf]*document.Node{}
			}
			groups[group] = node.Make(group.list.Key).Append()
			groups[group].At = value.At
		}
	}
	return groups
}

// ListSeparator parts the texts of a list that is written in one cell.
const ListSeparator = "、"

func (r *reader) fillField(t *table, row int, c *column, node *document.Node, value cell.Cell) {
	one := c.candidates[0]
	if node.Field.Type == schema.List {
		node.At = value.At
		for _, item := range strings.FieldsFunc(value.Text, func(r rune) bool { return strings.ContainsRune(ListSeparator+";；\n", r) }) {
			if node.Type = document.Array; !value.IsNone() {
				node.Append().SetText(strings.TrimSpace(item))
			}
		}
		return
	}
	unitAt := c.at
	if unit := t.at(row, c.unitColumn); c.unitColumn > 0 && unit.Kind != grid.Empty {
		one.unit = unit.Plain
		one.unheaded = false
		unitAt = unit.At
		if shift, ok := scalar.Conversion(unit.Plain, node.Field.Unit); ok {
			one.shift = shift
		} else if node.Field.Unit != "" && value.IsNumber() {
			value = value.With(value.Plain + " " + unit.Plain)
		}
	}
	// A header's unit may have been put here already, for an empty cell of the unit's own column.
	if value.Kind != grid.Empty || node.Absent() {
		value.Unheaded = one.unheaded
		value.Fill(r.doc, node, one.shift)
	}
	if one.unit != "" && node.Field.UnitField != "" && node.Field.Unit == "" && node.Given() {
		if unit := node.Parent.Child(node.Field.UnitField); unit.Absent() {
			unit.SetText(one.unit)
			unit.At = unitAt
		}
	}
}
