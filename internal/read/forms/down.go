package forms

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// valueColumn is what its heading says of a column in a form that runs down.
type valueColumn struct {
	// member and unit are those of the column's values, where the heading gives them.
	member, unit string
	// namesMember marks a column that holds no values, but names the member row by row.
	namesMember bool
}

// valueHeadings head a column of values without saying more of them.
var valueHeadings = []string{"數量", "數值", "值", "結果", "重量"}

// valueColumnsOf reads a row of headings such as one of these. It returns no columns for any other row.
//
//	項目         | 數量(公噸)
//	項目         | 甲苯       | 二甲苯
//	個別物種名稱 | 項目       | 數值
func (r *reader) valueColumnsOf(b *block, cells []cell.Cell) map[int]valueColumn {
	columns := map[int]valueColumn{}
	for i, c := range cells {
		asked := r.words.factNamed(c.Plain)
		// "個別物種名稱 | 甲苯" is a label and its value, and so is a row with the label of any other fact.
		isPair := len(cells) == 2 && i == 0
		if asked != nil && (isPair || !asked.is(memberName)) {
			return nil
		}

		p := phrasings(c.Plain)[0]
		name := strings.TrimSpace(p.name)
		column := valueColumn{unit: p.unit, namesMember: asked != nil}
		if b.hasMembers() && i > 0 {
			column.member = r.memberIn(name)
		}
		if column != (valueColumn{}) || slices.Contains(valueHeadings, name) {
			columns[c.Column()] = column
		}
	}
	return columns
}

// labelled is a label in a form that runs down, with the cells from there to the next label or the row's end.
type labelled struct {
	*meaning
	label cell.Cell
	after []cell.Cell
}

// readDown reads the labels of one row, and their values:
//
//	1       | I1      | 新投入量 | 80 | 公斤 | 表M1
//	F       | 60      | E        | 65
//	I1 = 80 | F = 60
func (r *reader) readDown(f *labelForm, cells []cell.Cell) {
	for _, c := range cells {
		if f.valueColumns[c.Column()].namesMember || (f.hasMembers() && r.isMemberName(c.Plain)) {
			f.member = c.Plain
		}
	}

	var current *labelled
	for i, c := range cells {
		m := r.labelIn(f.block, c)
		switch {
		case current == nil:
			current = newLabelled(m, c)
		case current.endsAt(m, cells[i:]):
			r.readLabelled(f, current)
			current = newLabelled(m, c)
		case f.mayBeValue(current, m, c):
			current.after = append(current.after, c)
		}
	}
	if current != nil {
		r.readLabelled(f, current)
	}
}

// labelIn returns the field that a cell labels, or nil.
func (r *reader) labelIn(b *block, c cell.Cell) *meaning {
	if c.Kind != grid.Text || c.IsFigure() {
		return nil
	}
	name, _, _ := strings.Cut(c.Plain, ":")
	return r.words.of(b.form).label(name, b)
}

// newLabelled starts at a label, which may have its value in the same cell. It returns nil for a cell that is no label.
func newLabelled(m *meaning, c cell.Cell) *labelled {
	if m == nil {
		return nil
	}
	l := &labelled{meaning: m, label: c}
	inline := inlineText(c)
	if hasInlineNumber(c) || (l.isChoice() && inline != "") {
		l.after = []cell.Cell{c.With(inline)}
	}
	return l
}

// inlineText returns what follows the label in "I1 = 80" or "計算公式:公式9", or "".
func inlineText(c cell.Cell) string {
	if i := strings.LastIndexAny(c.Plain, "=:"); i > 0 {
		return c.Plain[i+1:]
	}
	return ""
}

func hasInlineNumber(c cell.Cell) bool {
	inline := inlineText(c)
	return inline != "" && c.With(inline).IsNumber()
}

// isChoice reports whether the value is one of a list. It may then look like a label, as "E = F + OA1" does.
func (l *labelled) isChoice() bool { return l.field.Options != nil }

// endsAt reports whether the rest of a row starts with a further label, whose meaning is next. Both labels must have
// a figure. Otherwise the second is a description of the first, or a remark that mentions a symbol.
func (l *labelled) endsAt(next *meaning, rest []cell.Cell) bool {
	if next == nil || next == l.meaning || l.isChoice() {
		return false
	}
	return hasFigure(l.after) && (hasInlineNumber(rest[0]) || hasFigure(rest[1:]))
}

// mayBeValue reports whether a cell after a label may be its value or its unit. The cell's own meaning as a label is m.
func (f *labelForm) mayBeValue(l *labelled, m *meaning, c cell.Cell) bool {
	if f.valueColumns[c.Column()].namesMember {
		return false
	}
	return m == nil || f.isUnderHeading(c) || l.isChoice()
}

func (f *labelForm) isUnderHeading(c cell.Cell) bool {
	_, ok := f.valueColumns[c.Column()]
	return ok
}

// readLabelled fills a label's field, for one member or for several side by side.
func (r *reader) readLabelled(f *labelForm, l *labelled) {
	// A cell that holds only a unit overrules one in the label.
	unit := unitIn(l.label.Plain)
	isUnit := func(c cell.Cell) bool { return c.Kind == grid.Text && scalar.IsUnit(c.Plain) }
	if i := slices.IndexFunc(l.after, isUnit); i >= 0 {
		unit = l.after[i].Plain
		l.after = slices.Delete(l.after, i, i+1)
	}

	values := f.valuesOf(l)
	for _, value := range values {
		column := f.valueColumns[value.Column()]
		if column.member != "" {
			f.member = column.member
		}
		r.readLabelValue(f.block, l, value, cmp.Or(unit, column.unit))
	}
	r.leaveCellsUnread(without(l.after, values), numberUnread)
}

// valuesOf picks a label's values: one under each member's heading, or else just one.
func (f *labelForm) valuesOf(l *labelled) []cell.Cell {
	headed := filter(l.after, f.isUnderHeading)
	if len(headed) > 0 {
		if f.valueColumns[headed[0].Column()].member != "" {
			return headed
		}
		return headed[:1]
	}

	for _, c := range l.after {
		if c.IsFigure() || c.IsNone() {
			return []cell.Cell{c}
		}
	}
	return f.placeOfValue(l)
}

// placeOfValue is for a label without a figure. It returns the cell that has a text or nothing in the value's place,
// for a finding to point at, or no cell if that cannot be told.
func (f *labelForm) placeOfValue(l *labelled) []cell.Cell {
	row := l.label.Row()
	if len(f.valueColumns) == 1 {
		for column, heading := range f.valueColumns {
			if column > l.label.Column() && !heading.namesMember {
				return []cell.Cell{cell.In(f.sheet, row, column)}
			}
		}
	}

	if len(l.after) > 0 && (l.isChoice() || !isExplanation(l.after[0].Plain)) {
		return l.after[:1]
	}
	if beside := cell.In(f.sheet, row, l.label.Column()+1); beside.Kind == grid.Empty {
		return []cell.Cell{beside}
	}
	return nil
}

// isExplanation reports whether a text says where a value comes from, as 來自表M1 and "= F + OA1" do.
func isExplanation(s string) bool { return proseSign().MatchString(s) || strings.Contains(s, "表") }

// readLabelValue fills a label's field, for the block's current member, from one cell in a unit.
func (r *reader) readLabelValue(b *block, l *labelled, value cell.Cell, unit string) {
	// A spare form, for a member that nobody has named, holds only zeros.
	if b.hasMembers() && !r.hasNamedMember(b) && value.IsNought() {
		return
	}
	object := r.makeContainer(b, nil)
	if object == nil {
		r.reportNoMember(b, b.form.Keys()[0].Key, value.At)
		return
	}
	r.remarkIfHidden(b, l.label.Row(), object)

	if l.within != nil {
		if value.Kind == grid.Empty {
			return
		}
		object = object.Make(l.within.Key)
	}
	node := object.Child(l.field.Key)
	if !node.Absent() && l.field.Derived {
		// A result may be stated twice, and each cell is audited.
		node = node.AddCopy()
	}

	heading := fitUnit(l.meaning, phrasing{unit: unit}, b.unit)
	if heading.wrongUnit != "" {
		value = withWrongUnit(value, heading.wrongUnit, l.field)
	}
	value.Unheaded = heading.unheaded
	value.Fill(r.doc, node, heading.shift)
	b.recordLabel(l.label, heading)
}
