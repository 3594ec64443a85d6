package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// table is the state of a block that is being read under a header: a table, or a form of labels that runs across.
type table struct {
	*block
	// header is the last one that was found, or nil.
	header *header
	// innerMember names the inner member of the last row. A row that names none belongs to it too.
	innerMember *cell.Cell
	// untotalled lists the members that have had rows since their last total. A form without members has "" there.
	untotalled []string
	// isAfterTotal is set from a total to the next row or header. A row without figures is a remark there.
	isAfterTotal bool

	// earlyAmounts holds the first amount of each row that came before any header.
	earlyAmounts []cell.Cell
	// failedHeader is the last row of words above those, which may have been meant as the header.
	failedHeader []cell.Cell
}

// newTable starts the reading of a block, for the member that its title names.
func (r *reader) newTable(b *block) *table {
	if b.hasMembers() {
		b.member = r.memberOfTitle(b)
	}
	return &table{block: b}
}

func (r *reader) readTable(b *block) {
	t := r.newTable(b)
	for row := b.first; row < b.end && r.withinLimits(); row++ {
		row += r.readTableRow(t, row)
	}

	if t.header == nil {
		var seen []string
		for _, c := range t.failedHeader {
			seen = append(seen, c.Plain)
		}
		r.reportNoHeader(b, seen)
		return
	}
	for _, c := range t.earlyAmounts {
		r.leaveUnread(c.At, numberUnread)
	}
	if t.ownsList() {
		// A table without rows is an empty list, and not a missing one.
		r.makeContainer(b, nil)
	}
}

// ownsList reports whether the table alone fills one list, and it is known which.
func (t *table) ownsList() bool {
	if t.hasMembers() {
		return t.form.Stacked && t.member != ""
	}
	return t.form.Variant == ""
}

// readTableRow reads a row as whatever it is, and returns how many further rows it has taken with it.
func (r *reader) readTableRow(t *table, row int) (extraRows int) {
	cells := cell.Filled(t.sheet, row)
	if t.isBlank(cells) {
		return 0
	}

	hasFigures := hasFigure(cells)
	if !hasFigures && t.mayBeHeader(cells) {
		if h := r.headerAt(t.block, row); h != nil {
			r.setHeader(t, h)
			return h.rows - 1
		}
	}
	if t.header == nil {
		return r.readAboveHeader(t, row)
	}

	if marks := r.totalMarks(t, cells); marks != nil || t.isUnmarkedTotal(row) {
		r.readTotals(t, cells, marks)
		t.isAfterTotal = true
		return 0
	}
	if r.isBetweenRows(t, cells, hasFigures) {
		rest, extraRows := r.readFacts(t.block, row)
		r.takeMemberFromCaption(t.block, rest)
		r.leaveCellsUnread(rest, numberUnread)
		return extraRows
	}
	r.readRow(t, row)
	return 0
}

// readAboveHeader reads the facts above a table's header, and keeps what will be reported if no header follows.
func (r *reader) readAboveHeader(t *table, row int) (extraRows int) {
	rest, extraRows := r.readFacts(t.block, row)
	if amount := firstAmount(rest); amount != nil {
		t.earlyAmounts = append(t.earlyAmounts, *amount)
	} else if t.earlyAmounts == nil && len(rest) > 1 {
		t.failedHeader = rest
	}
	r.takeMemberFromCaption(t.block, rest)
	return extraRows
}

// mayBeHeader is a quick test of a row without figures. It spares a table of texts, such as a list of sources,
// the search for a header in every row: there, a further header must start with a heading of the first.
func (t *table) mayBeHeader(cells []cell.Cell) bool {
	if t.header == nil || t.isAfterTotal || t.form.Owner() != nil {
		return true
	}
	return slices.ContainsFunc(t.header.columns, func(c column) bool {
		return c.heading != "" && strings.HasPrefix(c.heading, cells[0].Plain)
	})
}

// setHeader puts the rows below under a header. If it only repeats the last one, that one is kept,
// so that its problems are reported once.
func (r *reader) setHeader(t *table, h *header) {
	t.isAfterTotal = false
	sameHeading := func(a, b column) bool { return a.heading == b.heading }
	if t.header == nil || !slices.EqualFunc(t.header.columns, h.columns, sameHeading) {
		t.header = h
		t.headers = append(t.headers, h)
	}

	// A heading such as 甲苯含量 names the member, if nothing else has.
	for _, c := range h.columns {
		if t.form.Stacked && t.member == "" && len(c.candidates) > 0 {
			t.member = r.words.likelyMemberIn(c.heading)
		}
	}
}

// isBlank reports whether a row holds nothing but its number, dashes, and formulas with nothing to work on:
//
//	項次 | 名稱 | 含量(%) | 用量(kg) | 投入量(kg)
//	7    | -    | #N/A    |          | 0
func (t *table) isBlank(cells []cell.Cell) bool {
	if len(cells) == 0 {
		return true
	}
	if t.header == nil {
		return false
	}

	// The rows may be numbered in a first column that has no heading.
	isAloneInMargin := len(cells) == 1 && cells[0].Column() == 0 && t.header.meaningAt(0) == nil
	if isAloneInMargin && cells[0].IsNumber() {
		return true
	}
	for _, c := range cells {
		if !isBlankUnder(c, t.header.meaningAt(c.Column())) {
			return false
		}
	}
	return true
}

func isBlankUnder(c cell.Cell, m *meaning) bool {
	if m.is(ignored) || (m.is(rowNumber) && c.IsNumber()) {
		return true
	}

	// A look-up with nothing to find gives #N/A. Any other input that cannot be read may be a whole row lost.
	isUnreadable := c.Kind == grid.Uncalculated || (c.Kind == grid.Error && c.Text != "#N/A")
	isInput := m != nil && m.field.Required && !m.field.Derived
	if isUnreadable && isInput {
		return false
	}
	return c.IsNought()
}

// isBetweenRows reports whether a row under the header is a fact, a caption or a remark, and no row of data.
func (r *reader) isBetweenRows(t *table, cells []cell.Cell, hasFigures bool) bool {
	fields, numbers := t.countFilledFields(cells)
	if numbers > 1 {
		return false
	}

	if r.startsWithFactOrRemark(t.block, cells) || fields == 0 {
		return true
	}
	return !hasFigures && (fields == 1 || t.isAfterTotal)
}

// countFilledFields counts the cells that stand under the heading of a field, and the numbers among them.
func (t *table) countFilledFields(cells []cell.Cell) (fields, numbers int) {
	for _, c := range cells {
		m := t.header.meaningAt(c.Column())
		isField := m.is(rowField) || m.is(memberName)
		if !isField || m.hasType(schema.Note) {
			continue
		}
		fields++
		if m.hasType(schema.Number) && c.IsFigure() {
			numbers++
		}
	}
	return fields, numbers
}

func (r *reader) startsWithFactOrRemark(b *block, cells []cell.Cell) bool {
	facts, _ := r.factsIn(b, cells[:1])
	return facts != nil || isRemark(cells[0].Plain)
}

// cellAt reads a cell of a row. One that is merged with those above it has their value, unless that is a result.
func (t *table) cellAt(row, column int) cell.Cell {
	top, left := t.sheet.Anchor(row, column)
	if left != column || t.header.meaningAt(column).isDerived() {
		top = row
	}
	return cell.In(t.sheet, top, column)
}
