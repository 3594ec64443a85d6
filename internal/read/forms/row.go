package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// ListSeparator parts the texts of a list that is written in one cell.
const ListSeparator = "、"

// readRow adds a row of data to the list that it belongs to.
func (r *reader) readRow(t *table, row int) {
	list := r.makeContainerOfRow(t, row)
	if list == nil {
		return
	}
	t.isAfterTotal = false
	r.startUsingHeader(t, list)

	node := list.Append()
	node.Field = t.form.Row()
	node.At = cell.First(t.sheet, row, 1)[0].At
	node.MakeDetail().Table = t.header.table
	if t.form.Variant != "" {
		node.Child(node.Field.Discriminator).SetText(t.form.Variant)
	}

	if moved, hasMoved := t.findShift(row); hasMoved {
		r.rejectShifted(t, row, node, moved)
	} else {
		r.fillRow(t, row, node)
		r.blameTexts(t.sheet, row, node)
	}
	r.remarkIfHidden(t.block, row, node)

	if key := r.words.of(t.form).rowKey; key != nil {
		r.register(list, node, key)
	}
}

// makeContainerOfRow reads whose row it is, and returns the list or the object that it goes into.
// If the row names no member and needs one, that is reported, and the result is nil.
func (r *reader) makeContainerOfRow(t *table, row int) *document.Node {
	r.readMemberAndFacts(t, row)
	if name, ok := r.fallbackMember(t, row); ok {
		// Such a name holds for this row only.
		t.member = name
		defer func() { t.member = "" }()
	}

	container := r.makeContainer(t.block, t.innerMember)
	if container == nil && t.hasMembers() {
		r.reportNoMember(t.block, t.unnamedKey(), t.sheet.Location(row, 0))
	}
	if !slices.Contains(t.untotalled, t.member) {
		t.untotalled = append(t.untotalled, t.member)
	}
	return container
}

// unnamedKey is the field that a row without a container has failed to give: the member's name, or the inner one's.
func (t *table) unnamedKey() *schema.Field {
	keys := t.form.Keys()
	if t.member == "" {
		return keys[0].Key
	}
	return keys[len(keys)-1].Key
}

// readMemberAndFacts reads the columns of a row that name its member or state a fact.
func (r *reader) readMemberAndFacts(t *table, row int) {
	for i := range t.header.columns {
		c := &t.header.columns[i]
		m := c.meaning()
		isWanted := m.is(memberName) || m.is(fact)
		if !isWanted || !c.isUnderstood() {
			continue
		}

		value := t.cellAt(row, i)
		switch {
		case value.Kind == grid.Empty:
			// What an earlier row has said still holds.
		case value.IsNone() && !m.hasType(schema.Boolean):
			// The same goes for a dash or 無, which is an answer only to a question.
		case m.is(fact):
			r.applyFact(t.block, statedFact{m, value})
		case m.ofMember:
			t.member = value.Plain
		default:
			t.innerMember = &value
		}
	}
}

// fallbackMember reads the column that the form's key-fallback names, for a row whose member nothing else gives.
// If the report has just one member, the row is that member's, unless the column holds a name that members have.
func (r *reader) fallbackMember(t *table, row int) (string, bool) {
	if r.hasNamedMember(t.block) {
		return "", false
	}
	column := t.header.columnOf(t.form.KeyFallback)
	if column < 0 {
		return "", false
	}
	name := t.cellAt(row, column).Plain
	return name, len(r.knownMembers) != 1 || r.isMemberName(name)
}

// rowFiller fills one node from the cells of one row.
type rowFiller struct {
	*reader
	table *table
	row   int
	node  *document.Node
	// items are those of the lists within the row, by the group of columns that fills each.
	items map[columnGroup]*document.Node
	// notes are the texts of the columns for notes, and of those that are unknown.
	notes []string
	// unheaded are the cells that stand under no heading.
	unheaded []cell.Cell
}

// columnGroup is the columns of one item of a list within a row, such as those of 氣體2.
type columnGroup struct {
	list   *schema.Field
	number int
}

func (r *reader) fillRow(t *table, row int, node *document.Node) {
	f := rowFiller{reader: r, table: t, row: row, node: node}
	f.makeItems()
	for i := range max(len(t.header.columns), len(t.sheet.Rows[row])) {
		f.readColumn(i)
	}

	r.leaveCellsUnread(f.unheaded, numberUnread)
	if f.notes != nil {
		node.Child("note").SetText(strings.Join(f.notes, "; "))
	}
}

// makeItems adds an item to the lists within the row for each group of columns that holds something.
func (f *rowFiller) makeItems() {
	for i, c := range f.table.header.columns {
		if len(c.candidates) == 0 || c.candidates[0].group == 0 {
			continue
		}
		group := columnGroup{c.candidates[0].within, c.candidates[0].group}
		value := f.table.cellAt(f.row, i)
		if f.items[group] != nil || isUnused(value) {
			continue
		}

		if f.items == nil {
			f.items = map[columnGroup]*document.Node{}
		}
		f.items[group] = f.node.Make(group.list.Key).Append()
		f.items[group].At = value.At
	}
}

// isUnused reports whether a cell is empty, says "none", or has a formula with nothing to work on. A typed 0 is used.
func isUnused(c cell.Cell) bool {
	if c.Formula {
		return c.IsNought()
	}
	return c.Kind == grid.Empty || c.IsNone()
}

func (f *rowFiller) readColumn(index int) {
	c := &column{}
	if index < len(f.table.header.columns) {
		c = &f.table.header.columns[index]
	}

	value := f.table.cellAt(f.row, index)
	switch {
	case c.givesUnit:
		// It is read with the column to its left.
	case len(c.candidates) > 0:
		for _, one := range c.candidates {
			f.readAs(one, c, value)
		}
	case c.heading != "" && value.Kind != grid.Empty:
		f.notes = append(f.notes, c.heading+": "+value.Text)
	case index > 0:
		// A first column without a heading holds the rows' numbers, which need no mention.
		f.unheaded = append(f.unheaded, value)
	}
}

// readAs reads a cell as one candidate of its column.
func (f *rowFiller) readAs(one candidate, c *column, value cell.Cell) {
	if one.is(rowNumber) {
		number, _ := value.Number()
		f.rowNumbers[f.node] = number.IntPart()
		return
	}
	if !one.is(rowField) {
		return
	}
	parent := f.makeParent(one, value)
	if parent == nil {
		return
	}

	isNote := one.hasType(schema.Note)
	switch {
	case isNote && value.Kind != grid.Empty:
		f.notes = append(f.notes, value.Text)
	case c.isDisputed || one.wrongUnit != "":
		// The column has its finding, which stands for each field that it could be.
		child := parent.Child(one.field.Key)
		child.Attach()
		child.Faulty = true
		child.At = value.At
	case one.hasType(schema.List):
		fillList(parent.Child(one.field.Key), value)
	case !isNote:
		f.fillField(parent.Child(one.field.Key), c, value)
	}
}

// makeParent returns the object that holds a candidate's field, or nil if the row has nothing for that object.
func (f *rowFiller) makeParent(one candidate, value cell.Cell) *document.Node {
	switch {
	case one.group > 0:
		return f.items[columnGroup{one.within, one.group}]
	case one.within == nil:
		return f.node
	case value.Kind == grid.Empty:
		return nil
	}
	return f.node.Make(one.within.Key)
}

// fillList reads a list of texts that is written in one cell.
func fillList(node *document.Node, value cell.Cell) {
	node.Attach()
	node.At = value.At
	isSeparator := func(r rune) bool { return strings.ContainsRune(ListSeparator+";；\n", r) }
	for _, item := range strings.FieldsFunc(value.Text, isSeparator) {
		node.Type = document.Array
		if !value.IsNone() {
			node.Append().SetText(strings.TrimSpace(item))
		}
	}
}

// fillField fills a node from a cell, in the unit that the heading gives, or else the column 單位 beside it.
func (f *rowFiller) fillField(node *document.Node, c *column, value cell.Cell) {
	one := c.candidates[0]
	unitAt := c.at
	if unit := f.unitBeside(c); unit.Kind != grid.Empty {
		one.unit = unit.Plain
		one.unheaded = false
		unitAt = unit.At
		if shift, ok := scalar.Conversion(unit.Plain, node.Field.Unit); ok {
			one.shift = shift
		} else {
			value = withWrongUnit(value, unit.Plain, node.Field)
		}
	}

	// The node may be a unit that another column's heading has given. An empty cell must not take that back.
	if value.Kind != grid.Empty || node.Absent() {
		value.Unheaded = one.unheaded
		value.Fill(f.doc, node, one.shift)
	}

	if one.unit == "" || !hasUnitField(node.Field) || !node.Given() {
		return
	}
	if unitNode := node.Parent.Child(node.Field.UnitField); unitNode.Absent() {
		unitNode.SetText(one.unit)
		unitNode.At = unitAt
	}
}

// unitBeside returns the row's cell in a column's 單位, or an empty cell if the column has none.
func (f *rowFiller) unitBeside(c *column) cell.Cell {
	if c.unitColumn == 0 {
		return cell.Cell{}
	}
	return f.table.cellAt(f.row, c.unitColumn)
}

// withWrongUnit writes a unit that a field cannot take after a cell's number, so that validation refuses it there.
func withWrongUnit(value cell.Cell, unit string, field *schema.Field) cell.Cell {
	if field.Unit == "" || !value.IsNumber() {
		return value
	}
	return value.With(value.Plain + " " + unit)
}
