package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var secondRow = text.Define("second-row",
	"{0} has a second row of values for the same thing. Keep one.",
	"{0}的同一項目填了兩列數值，請只保留一列。")

// labelForm is the state of a form of labels that is being read. Such a form may run across or down:
//
//	I1 | F  | E         項目 | 數量(kg)
//	80 | 60 | 65        I1   | 80
//	                    F    | 60
//
// One that runs across is read like a table with one row for each member. One that runs down is read in down.go.
type labelForm struct {
	*table
	// valueColumns are the headed columns of a form that runs down, by their indexes.
	valueColumns map[int]valueColumn
	// isFound is set once a header or a label has been met.
	isFound bool
	// unread holds the first amount of each row that belongs to no label.
	unread []cell.Cell
}

func (r *reader) readLabels(b *block) {
	f := &labelForm{table: r.newTable(b)}
	for row := b.first; row < b.end && r.withinLimits(); row++ {
		row += r.readLabelRow(f, row)
	}

	if !f.isFound {
		r.reportNoHeader(b, []string{b.caption})
	}
	for _, c := range f.unread {
		r.leaveUnread(c.At, numberUnread)
	}
}

// readLabelRow reads a row as whatever it is, and returns how many further rows it has taken with it.
func (r *reader) readLabelRow(f *labelForm, row int) (extraRows int) {
	cells := cell.Filled(f.sheet, row)
	if len(cells) == 0 {
		return 0
	}
	if h := r.headerAcross(f.block, row, cells); h != nil {
		r.setHeader(f.table, h)
		f.isFound = true
		return h.rows - 1
	}

	hasFigures := hasFigure(cells)
	if f.header != nil && hasFigures && !r.startsWithLabel(f.table, cells) {
		r.readAcross(f.table, row, cells)
		return 0
	}
	if r.holdsLabel(f.block, cells) && !isRemark(cells[0].Plain) {
		f.header = nil
		f.isFound = true
		r.readDown(f, cells)
		return 0
	}
	if !hasFigures && len(cells) > 1 {
		if columns := r.valueColumnsOf(f.block, cells); len(columns) > 0 {
			f.valueColumns = columns
			return 0
		}
	}

	rest, extraRows := r.readFacts(f.block, row)
	r.takeMemberFromCaption(f.block, rest)
	if amount := firstAmount(rest); amount != nil {
		f.unread = append(f.unread, *amount)
	}
	return extraRows
}

// holdsLabel reports whether any cell of a row, other than the title, is a label of the form.
func (r *reader) holdsLabel(b *block, cells []cell.Cell) bool {
	words := r.words.of(b.form)
	return slices.ContainsFunc(cells, func(c cell.Cell) bool {
		return c.Kind == grid.Text && !b.isTitle(c) && words.label(c.Plain, b) != nil
	})
}

// headerAcross takes a row of labels for a header, unless it has values of its own, as "I1 = 80 | I2 | -" has.
func (r *reader) headerAcross(b *block, row int, cells []cell.Cell) *header {
	for _, c := range cells {
		if c.IsNone() || hasInlineNumber(c) {
			return nil
		}
	}
	return r.headerAt(b, row)
}

// startsWithLabel reports whether a row under a header starts with a label, a fact or a remark,
// and so does not hold the header's values.
func (r *reader) startsWithLabel(t *table, cells []cell.Cell) bool {
	first := cells[0]
	m := t.header.meaningAt(first.Column())
	namesMember := m.is(memberName) && !hasTotalWord(first.Plain)
	if namesMember || first.IsFigure() {
		return false
	}
	if r.startsWithFactOrRemark(t.block, cells) {
		return true
	}
	return m.is(rowField) && r.words.of(t.form).label(first.Plain, t.block) != nil
}

// readAcross reads the row of values under a header. In a form of members, there is one for each.
func (r *reader) readAcross(t *table, row int, cells []cell.Cell) {
	if t.hasMembers() {
		first := cells[0]
		isSpareRow := r.sheetMember[t.sheet] == "" && allNought(cells)
		hasNoHeading := t.header.meaningAt(first.Column()) == nil
		switch {
		case isSpareRow:
			return
		case hasTotalWord(first.Plain):
			r.leaveUnread(first.At, otherTotal)
			return
		case hasNoHeading && !first.IsFigure() && r.isMemberName(first.Plain):
			t.member = first.Plain
		}
	}

	object := r.makeContainerOfRow(t, row)
	if object == nil {
		return
	}
	if t.repeatsValues(object, cells) {
		r.doc.Complain(document.BadLayout, object, cells[0].At, secondRow.With(t.form))
		return
	}
	r.startUsingHeader(t, object)
	r.fillRow(t, row, object)
	r.remarkIfHidden(t.block, row, object)
}

func allNought(cells []cell.Cell) bool {
	return !slices.ContainsFunc(cells, func(c cell.Cell) bool { return !c.IsNought() })
}

// repeatsValues reports whether a row has a cell for a field that an object has been given already.
func (t *table) repeatsValues(object *document.Node, cells []cell.Cell) bool {
	for _, c := range cells {
		m := t.header.meaningAt(c.Column())
		if m.isDirectField() && object.Child(m.field.Key).Given() {
			return true
		}
	}
	return false
}
