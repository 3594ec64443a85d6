package forms

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// valueColumn is a column of a form that runs down, as its heading describes it.
type valueColumn struct {
	member, unit string
	// namesMember marks a column whose cells name the member, row by row.
	namesMember bool
}

// readLabels reads a form with one value for each label, whether it runs across or down.
func (r *reader) readLabels(b *block) {
	t, w := &table{block: b}, r.words.of(b.form)
	if b.form.Keys() != nil {
		b.member = r.memberOfTitle(b)
	}
	var columns map[int]valueColumn
	var unread []cell.Cell
	read := false
	for row := b.first; row < b.last && r.pastLimit() == nil; row++ {
		cells := cell.Filled(b.sheet, row)
		if len(cells) == 0 {
			continue
		}
		labelled := slices.ContainsFunc(cells, func(c cell.Cell) bool {
			return c.At != b.at && c.Kind == grid.Text && w.label(c.Plain, b) != nil || b.bySheetName && c.At == b.at && w.label(c.Plain, b) != nil
		})
		figures := slices.ContainsFunc(cells, cell.Cell.IsFigure)
		if h := r.acrossHeader(b, row, cells); h != nil {
			r.adopt(t, h)
			row, read = row+h.rows-1, true
			continue
		}
		switch {
		case t.header != nil && figures && !r.startsWithLabel(t, cells):
			r.readAcross(t, row, cells)
		case labelled && !isRemark(cells[0].Plain):
			t.header, read = nil, true
			r.readDown(b, row, cells, columns)
		case !figures && len(cells) > 1 && r.valueColumns(b, cells) != nil:
			columns = r.valueColumns(b, cells)
		default:
			rest, consumed := r.readFacts(b, row)
			row += consumed
			r.noteMember(b, rest)
			if figure := firstFigure(rest); figure != nil {
				unread = append(unread, *figure)
			}
		}
	}
	if !read {
		r.reportHeadless(b, []string{b.caption})
	}
	for _, c := range unread {
		r.unread(c.At, notRead)
	}
}

// acrossHeader takes a row of labels for a header, unless one of them has its value beside it.
func (r *reader) acrossHeader(b *block, row int, cells []cell.Cell) *header {
	if slices.ContainsFunc(cells, func(c cell.Cell) bool { return c.IsNone() || inlineValue(c) != nil }) {
		return nil
	}
	return r.headerAt(b, row)
}

func (r *reader) startsWithLabel(t *table, cells []cell.Cell) bool {
	m := t.header.meaningAt(cells[0].Column())
	if m != nil && m.use == memberKey && !hasTotalWord(cells[0].Plain) || cells[0].IsFigure() {
		return false
	}
	facts, _ := r.factsIn(t.block, cells[:1])
	return facts != nil || isRemark(cells[0].Plain) || r.words.of(t.form).label(cells[0].Plain, t.block) != nil && m != nil && m.use == ownField
}

func (r *reader) readAcross(t *table, row int, cells []cell.Cell) {
	if t.form.Keys() != nil && !slices.ContainsFunc(cells, func(c cell.Cell) bool { return !c.IsNought() }) && r.named[t.sheet] == "" {
		return
	}
	if t.form.Keys() != nil && hasTotalWord(cells[0].Plain) {
		r.unread(cells[0].At, groupTotals)
		return
	}
	if first := cells[0]; t.form.Keys() != nil && !first.IsFigure() && t.header.meaningAt(first.Column()) == nil && r.memberIn(first.Plain) == first.Plain {
		t.member = first.Plain
	}
	object := r.place(t, row)
	if object == nil {
		return
	}
	if slices.ContainsFunc(cells, func(c cell.Cell) bool {
		m := t.header.meaningAt(c.Column())
		return m != nil && m.use == ownField && m.within == nil && object.Child(m.field.Key).Given()
	}) {
		r.doc.Complain(document.BadLayout, object, cells[0].At, secondRow.With(t.form))
		return
	}
	r.report(t.block, t.header, object)
	r.fillRow(t, row, object)
	r.noteHidden(t.block, row, object)
}

// valueColumns reads a heading such as "項目 | 數量(公噸)" or "項目 | 甲苯 | 二甲苯".
func (r *reader) valueColumns(b *block, cells []cell.Cell) (columns map[int]valueColumn) {
	for i, c := range cells {
		p := phrasings(c.Plain)[0]
		column := valueColumn{unit: p.unit}
		if m := r.factNamed(c.Plain); m != nil && m.use == memberKey {
			column.namesMember = true
			// "個別物種名稱 | 甲苯" is a label and its value.
			if len(cells) == 2 && i == 0 {
				return nil
			}
		} else if m != nil {
			return nil
		}
		if name := strings.TrimSpace(p.name); b.form.Keys() != nil && i > 0 && r.memberIn(name) != "" {
			column.member = r.memberIn(name)
		}
		if column != (valueColumn{}) || slices.Contains([]string{"數量", "數值", "值", "結果", "重量"}, strings.TrimSpace(p.name)) {
			if columns == nil {
				columns = map[int]valueColumn{}
			}
			columns[c.Column()] = column
		}
	}
	return columns
}

// inlineValue returns the number in "I1 = 123.45".
func inlineValue(c cell.Cell) *cell.Cell {
	if at := strings.LastIndexAny(c.Plain, "=:"); at > 0 {
		if value := c.With(c.Plain[at+1:]); value.IsNumber() {
			return &value
		}
	}
	return nil
}

// readDown reads the labels of one row, each with the cells up to the next.
func (r *reader) readDown(b *block, row int, cells []cell.Cell, columns map[int]valueColumn) {
	w := r.words.of(b.form)
	var current *meaning
	var label cell.Cell
	var values []cell.Cell
	flush := func() {
		if current != nil {
			r.stateLabel(b, row, current, label, values, columns)
		}
	}
	for _, c := range cells {
		if columns[c.Column()].namesMember || current == nil && b.form.Keys() != nil && r.memberIn(c.Plain) == c.Plain {
			b.member = c.Plain
		}
	}
	for _, c := range cells {
		var m *meaning
		if c.Kind == grid.Text && !c.IsFigure() {
			before, _, _ := strings.Cut(c.Plain, ":")
			m = w.label(before, b)
		}
		_, hasValue := columns[c.Column()]
		isOption := current != nil && current.field.Options != nil
		switch {
		case m != nil && m != current && !isOption && (current == nil || slices.ContainsFunc(values, cell.Cell.IsFigure) && inlineOrFollowed(c, cells)):
			flush()
			current, label, values = m, c, nil
			if at := strings.LastIndexAny(c.Plain, "=:"); inlineValue(c) != nil || m.field.Options != nil && at > 0 && at < len(c.Plain)-1 {
				values = []cell.Cell{c.With(c.Plain[at+1:])}
			}
		case current != nil && !columns[c.Column()].namesMember && (m == nil || hasValue || isOption):
			values = append(values, c)
		}
	}
	flush()
}

// inlineOrFollowed tells a further label in a row from a remark that mentions a symbol.
func inlineOrFollowed(label cell.Cell, cells []cell.Cell) bool {
	return inlineValue(label) != nil || slices.ContainsFunc(cells, func(c cell.Cell) bool { return c.Column() > label.Column() && c.IsFigure() })
}

// stateLabel fills a field from the cells after its label: one for each member's column, or else the first figure.
func (r *reader) stateLabel(b *block, row int, m *meaning, label cell.Cell, after []cell.Cell, columns map[int]valueColumn) {
	unit := phrasings(label.Plain)[0].unit
	if at := slices.IndexFunc(after, func(c cell.Cell) bool { return c.Kind == grid.Text && scalar.IsUnit(c.Plain) }); at >= 0 {
		unit, after = after[at].Plain, slices.Delete(slices.Clone(after), at, at+1)
	}
	values := slices.DeleteFunc(slices.Clone(after), func(c cell.Cell) bool {
		_, headed := columns[c.Column()]
		return !headed
	})
	if len(values) == 0 || columns[values[0].Column()].member == "" {
		values = r.oneValue(b, row, m, label, after, values, columns)
	}
	for _, value := range values {
		column := columns[value.Column()]
		if column.member != "" {
			b.member = column.member
		}
		if b.form.Keys() != nil && b.member == "" && r.named[b.sheet] == "" && value.IsNought() {
			continue
		}
		object := r.holder(b, nil)
		if object == nil {
			r.reportUnnamed(b, b.form.Keys()[0].Key, value.At)
			continue
		}
		r.noteHidden(b, row, object)
		if m.within != nil && value.Kind == grid.Empty {
			continue
		} else if m.within != nil {
			object = object.Make(m.within.Key)
		}
		node := object.Child(m.field.Key)
		if !node.Absent() && m.field.Derived {
			node = node.AddCopy()
		}
		c := fit(m, phrasing{unit: cmp.Or(unit, column.unit)}, b.unit)
		if c.misfit != "" && value.IsNumber() && m.field.Unit != "" {
			value = value.With(value.Plain + " " + c.misfit)
		}
		value.Unheaded = c.unheaded
		value.Fill(r.doc, node, c.shift)
		b.noteLabel(label, c)
	}
	r.leaveUnread(slices.DeleteFunc(slices.Clone(after), func(c cell.Cell) bool { return slices.Contains(values, c) }))
}

// oneValue picks the value of a label: under the heading for values, or the first figure, or the empty cell where it should be.
func (r *reader) oneValue(b *block, row int, m *meaning, label cell.Cell, after, headed []cell.Cell, columns map[int]valueColumn) []cell.Cell {
	if len(headed) > 0 {
		return headed[:1]
	}
	if at := slices.IndexFunc(after, func(c cell.Cell) bool { return c.IsFigure() || c.IsNone() }); at >= 0 {
		return after[at : at+1]
	}
	empty := label.Column() + 1
	for column, heading := range columns {
		if column > label.Column() && !heading.namesMember && len(columns) == 1 {
			return []cell.Cell{cell.In(b.sheet, row, column)}
		}
	}
	if len(after) > 0 && (m.field.Options != nil || !proseLike().MatchString(after[0].Plain) && !strings.Contains(after[0].Plain, "表")) {
		return after[:1]
	}
	if b.sheet.At(row, empty).Kind != grid.Empty {
		return nil
	}
	return []cell.Cell{cell.In(b.sheet, row, empty)}
}
