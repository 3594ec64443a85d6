package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	takenForTotals = text.Define("taken-for-totals",
		"Row {0} was read as the totals. If it is not, fill in the rest of it; if it is, mark it 合計.",
		"第 {0} 列已判讀為合計列。若確實是合計，請標示「合計」；若不是，請補齊該列資料。")
	otherTotal = text.Define("group-total",
		"This total is not one of the form's own, and is not audited.",
		"這不是表單規定的合計，未納入檢核。")

	subtotalWord = pattern.Lazy(`(?i)小\s*計|subtotal`)
)

// certainty is how surely a cell is one of a form's totals. A surer statement replaces a less sure one.
type certainty uint8

const (
	notStated   certainty = iota
	asSubtotal            // it is marked 小計
	asOnlyValue           // it is the one number of its row, and the form has one total
	underColumn           // it stands under the column that the total adds up
	named                 // its mark names the total
)

// readTotals reads a row of totals. The marks are nil for a row that was told by its shape.
func (r *reader) readTotals(t *table, cells []cell.Cell, marks []*totalMark) {
	owner := r.makeOwnerOfTotals(t, cells)
	if owner == nil {
		r.leaveCellsUnread(cells, otherTotal)
		return
	}

	row := cells[0].Row()
	if marks == nil {
		marks = []*totalMark{{values: filter(cells, cell.Cell.IsNumber)}}
		r.doc.Complain(document.Remark, owner, cells[0].At, takenForTotals.With(text.Int(row+1)))
	}
	for _, mark := range marks {
		// In "合計 | I1 | 80", the first mark only introduces the second.
		if mark.named == nil && len(mark.values) == 0 && len(marks) > 1 {
			continue
		}
		unused := mark.values
		for _, field := range r.words.of(t.form).totals {
			if mark.standsFor(field) {
				unused = r.readTotal(t, row, owner.Child(field.Key), mark, unused)
			}
		}
		r.leaveCellsUnread(unused, otherTotal)
	}
	r.remarkIfHidden(t.block, row, owner)
}

func (mark *totalMark) standsFor(field *schema.Field) bool {
	return mark.named == nil || slices.ContainsFunc(mark.named, func(m *meaning) bool { return m.field == field })
}

// makeOwnerOfTotals returns the object whose totals a row holds, or nil if they are no form's own.
func (r *reader) makeOwnerOfTotals(t *table, cells []cell.Cell) *document.Node {
	if t.form.Owner() == nil {
		return nil
	}

	// Totals belong to the member that their row names, or else to the one whose rows stand just above.
	if t.hasMembers() {
		switch member := r.memberInRow(cells); {
		case member != "":
			t.member = member
			t.untotalled = slices.DeleteFunc(t.untotalled, func(other string) bool { return other == member })
		case len(t.untotalled) > 1:
			// The row adds up several members.
			return nil
		case len(t.untotalled) == 1:
			t.member = t.untotalled[0]
			t.untotalled = nil
		case !r.hasNamedMember(t.block):
			return nil
		}
	}

	list := r.makeContainer(t.block, nil)
	if list == nil {
		return nil
	}
	return list.Parent
}

// memberInRow returns the first member that a text of a row names, or "".
func (r *reader) memberInRow(cells []cell.Cell) string {
	for _, c := range cells {
		if c.Kind != grid.Text {
			continue
		}
		if member := r.memberIn(c.Plain); member != "" {
			return member
		}
	}
	return ""
}

// readTotal fills one total from a mark's unused values, and returns those that are still unused.
func (r *reader) readTotal(t *table, row int, node *document.Node, mark *totalMark, values []cell.Cell) []cell.Cell {
	// A total of several columns is expected under the last.
	summed := node.Field.Sums
	column := t.header.columnOf(summed[len(summed)-1])

	cells, sure := r.chooseCells(t, node.Field, mark, values)
	if cells == nil {
		// The finding for a missing total will point here. A mark that names the total is the better place.
		isBestPlace := mark.namesOneTotal() || !node.At.Known()
		if node.Absent() && column >= 0 && isBestPlace {
			t.emptyTotal(row, column).Fill(r.doc, node, t.header.columns[column].candidates[0].shift)
			node.Type = document.Null
		}
		return values
	}
	if sure != named && subtotalWord().MatchString(mark.Plain) {
		sure = asSubtotal
	}

	// The total is in the unit that its mark gives, as I1(公噸) does, or else in its column's.
	markPhrasing := phrasings(mark.Plain)[0]
	heading := fitUnit(&meaning{use: total, field: node.Field}, markPhrasing, "")
	if markPhrasing.unit == "" && column >= 0 {
		heading = t.header.columns[column].candidates[0]
	}
	r.stateTotal(node, cells, heading, sure)
	return without(values, cells)
}

func (mark *totalMark) namesOneTotal() bool { return len(mark.named) == 1 }

// chooseCells picks the values that state a total: those under the columns that it adds up, or else a lone number.
// It returns nil if there are none.
func (r *reader) chooseCells(
	t *table, field *schema.Field, mark *totalMark, values []cell.Cell,
) ([]cell.Cell, certainty) {
	var under []cell.Cell
	for _, key := range field.Sums {
		column := t.header.columnOf(key)
		if i := slices.IndexFunc(values, func(c cell.Cell) bool { return c.Column() == column }); i >= 0 {
			under = append(under, values[i])
		}
	}
	numbers := filter(values, func(c cell.Cell) bool { return !c.IsNone() })
	hasLoneNumber := len(numbers) == 1

	// In "I1 | 80 | - | -", the dashes only fill the row.
	if hasLoneNumber && len(under) == 1 && under[0].IsNone() {
		under = nil
	}
	switch {
	case under != nil && mark.namesOneTotal():
		return under, named
	case under != nil:
		return under, underColumn
	case hasLoneNumber && mark.namesOneTotal():
		return numbers, named
	case hasLoneNumber && len(r.words.of(t.form).totals) == 1:
		return numbers, asOnlyValue
	}
	return nil, notStated
}

// emptyTotal is the cell where a total is missing. One that is merged with empty cells to its left starts there.
func (t *table) emptyTotal(row, column int) cell.Cell {
	top, left := t.sheet.Anchor(row, column)
	if top == row && t.sheet.At(row, left).Kind == grid.Empty {
		column = left
	}
	return cell.In(t.sheet, row, column).With("")
}

// stateTotal fills a total, and weighs the cells against any that have stated it before.
func (r *reader) stateTotal(node *document.Node, cells []cell.Cell, heading candidate, sure certainty) {
	switch before := r.certainties[node]; {
	case isRestatement(node.Field, before, sure):
		node = node.AddCopy()
	case before > sure:
		r.leaveUnread(cells[0].At, otherTotal)
		return
	case before != notStated:
		// The earlier one was a subtotal.
		r.leaveUnread(node.At, otherTotal)
		node.Type = document.Null
		node.Sheet = nil
	}
	r.certainties[node] = sure
	r.fillTotal(node, cells, heading)
}

// isRestatement reports whether two rows both surely state a total, so that each is audited:
// both name it, or one names it and the other stands under the one column that it adds up.
func isRestatement(field *schema.Field, before, now certainty) bool {
	if before == now {
		return now == named
	}
	return min(before, now) >= underColumn && len(field.Sums) == 1
}

// fillTotal fills a total from one cell, or from the sum of one under each column that it adds up.
func (r *reader) fillTotal(node *document.Node, cells []cell.Cell, heading candidate) {
	fill := func(c cell.Cell) {
		c.Unheaded = heading.unheaded
		c.Fill(r.doc, node, heading.shift)
	}
	if len(cells) == 1 {
		fill(cells[0])
		return
	}

	var sum exact.Number
	for _, c := range cells {
		number, isNumber := c.Number()
		if !isNumber && !c.IsNone() {
			// There is no sum, and the finding is at this cell.
			fill(c)
			return
		}
		sum = sum.Add(number)
	}
	// The cells of one total are taken to share a format.
	whole := cells[0].With(sum.String())
	whole.Look = cells[0].Look
	fill(whole)
	node.MakeDetail().Composite = true
}
