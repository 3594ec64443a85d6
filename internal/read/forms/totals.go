package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// certainty is how surely a cell is a total. A surer statement replaces a less sure one.
type certainty uint8

const (
	bySubtotal certainty = iota + 1
	byPosition
	byColumn
	byName
)

var (
	totalWord      = pattern.Lazy(`(?i)合\s*計|總\s*計|小\s*計|總和|加總|共計|累計|^[Σ∑]|^(sub|grand )?totals?\b|^sum\b`)
	subtotal       = pattern.Lazy(`(?i)小\s*計|subtotal`)
	takenForTotals = text.Define("taken-for-totals", "Row {0} was read as the totals. If it is not, fill in the rest of it; if it is, mark it 合計.", "第 {0} 列已判讀為合計列。若確實是合計，請標示「合計」；若不是，請補齊該列資料。")
	groupTotals    = text.Define("group-total", "This total is not one of the form's own, and is not audited.", "這不是表單規定的合計，未納入檢核。")
)

// marker is a cell that announces totals, with the figures that follow it.
type marker struct {
	cell.Cell
	named   []*meaning
	figures []cell.Cell
}

// marker reads which totals a cell names, and the figure in one such as "I1 = 12.5".
func (w *formWords) marker(c cell.Cell, b *block) *marker {
	m := &marker{Cell: c, named: w.symbolsIn(c.Plain)}
	if label := w.label(totalWord().ReplaceAllString(c.Plain, ""), b); m.named == nil && label != nil {
		m.named = []*meaning{label}
	}
	if at := strings.LastIndexAny(c.Plain, "=:"); at >= 0 && c.With(c.Plain[at+1:]).IsNumber() {
		m.figures = []cell.Cell{c.With(c.Plain[at+1:])}
	}
	return m
}

// markers parts a row at its marks of a total. It returns nil for any other row.
func (r *reader) markers(t *table, cells []cell.Cell) (markers []*marker) {
	w, worded, others := r.words.of(t.form), false, 0
	for _, c := range cells {
		m := t.header.meaningAt(c.Column())
		switch {
		case m != nil && m.use == serial && c.IsNumber() && markers == nil:
		case c.Kind == grid.Date || c.IsFigure() && !c.IsNumber() && c.Kind == grid.Text:
			return nil
		case c.IsFigure() || c.IsNone():
			if markers == nil && !c.IsNone() {
				// A total may stand left of its mark, but a row of data starts with words.
				markers = append(markers, &marker{})
			}
			if markers != nil {
				markers[len(markers)-1].figures = append(markers[len(markers)-1].figures, c)
			}
		case hasTotalWord(c.Plain) && !isRemark(c.Plain) || w.label(c.Plain, t.block) != nil:
			worded = worded || hasTotalWord(c.Plain)
			markers = append(markers, w.marker(c, t.block))
		case !isUnit(c.Plain) && c.Plain != "=" && (m == nil || m.use != memberKey && m.use != fact && m.field.Type != schema.Note):
			// Words after a mark may be a total that cannot be read.
			if others++; markers != nil && m != nil && m.field.Derived {
				others, markers[len(markers)-1].figures = others-1, append(markers[len(markers)-1].figures, c)
			} else if others > 2 {
				return nil
			}
		}
	}
	figures, marks := 0, 0
	for _, m := range markers {
		if figures += len(m.figures); m.Kind != grid.Empty {
			marks++
		}
	}
	// A product may be named like a total, but its row has more to it.
	if marks == 0 || !worded && (others > 0 || figures > marks+1) || others > 1 && figures > marks+1 {
		return nil
	}
	return markers
}

// markersAmidRemarks reads a row such as "I1 = | 3429.78 | 已核對 | 113/10/05". It starts with a mark, and has
// too few inputs for a row of data, so its other words and dates are remarks.
func (r *reader) markersAmidRemarks(t *table, cells []cell.Cell) []*marker {
	isMark := func(c cell.Cell) bool {
		return hasTotalWord(c.Plain) || r.words.of(t.form).label(c.Plain, t.block) != nil
	}
	first := cells[0]
	if first.Kind != grid.Text || isRemark(first.Plain) || !isMark(first) {
		return nil
	}
	kept := []cell.Cell{first}
	for _, c := range cells[1:] {
		m := t.header.meaningAt(c.Column())
		isUnderNumbers := m != nil && m.field.Type == schema.Number
		switch {
		case isUnderNumbers && m.field.Unit == "%" && c.IsNumber():
			return nil
		case isUnderNumbers && (c.IsNumber() || c.Kind == grid.Error):
			kept = append(kept, c)
		case m != nil && m.use == memberKey:
			kept = append(kept, c)
		}
	}
	if !t.lacksInput(int(first.At.Row) - 1) {
		return nil
	}
	return r.markers(t, kept)
}

// lacksInput reports whether a row has nothing under a number that each row of data needs.
func (t *table) lacksInput(row int) bool {
	for i := range t.header.columns {
		m := t.header.meaningAt(i)
		isInput := m != nil && m.use == ownField && m.field.Type == schema.Number && !m.field.Derived
		if isInput && m.field.Required && !t.at(row, i).IsNumber() {
			return true
		}
	}
	return false
}

// endsInTotals is true of a table's last row if it has a figure under a column that is added up, lacks an input,
// and has no date and at most one text. No row of data can be whole in that shape.
func (t *table) endsInTotals(row int) bool {
	if t.closed || t.summed == nil || t.form.Owner() == nil {
		return false
	}
	words, lacksInput := 0, false
	for i := range t.header.columns {
		c, m := t.at(row, i), t.header.meaningAt(i)
		switch {
		case m == nil || m.use != ownField:
		case c.Kind == grid.Empty:
			lacksInput = lacksInput || m.field.Required && !m.field.Derived && m.field.Type == schema.Number
		case m.field.Type == schema.String:
			words++
		case !c.IsNumber() || m.field.Type != schema.Number || m.field.Unit == "%":
			return false
		}
	}
	if !lacksInput || words > 1 || !t.addsToTotal(row) {
		return false
	}
	for below := row + 1; below < t.last; below++ {
		if t.addsToTotal(below) {
			return false
		}
	}
	return true
}

// addsToTotal reports whether a row has a figure under a column that is added up.
func (t *table) addsToTotal(row int) bool {
	for _, total := range t.form.Owner().Fields {
		for _, key := range total.Sums {
			if column := t.header.columnOf(key); column >= 0 && firstFigure([]cell.Cell{cell.In(t.sheet, row, column)}) != nil {
				return true
			}
		}
	}
	return false
}

// readTotals reads a row of totals, and reports whether it is one.
func (r *reader) readTotals(t *table, cells []cell.Cell) bool {
	row := int(cells[0].At.Row) - 1
	markers := r.markers(t, cells)
	if markers == nil {
		markers = r.markersAmidRemarks(t, cells)
	}
	unmarked := markers == nil
	if unmarked && !t.endsInTotals(row) {
		return false
	}
	owner := r.totalsOwner(t, cells)
	if owner == nil {
		if figure := firstFigure(cells); figure != nil {
			r.unread(figure.At, groupTotals)
		}
		return true
	}
	if unmarked {
		markers = []*marker{{figures: slices.DeleteFunc(slices.Clone(cells), func(c cell.Cell) bool { return !c.IsNumber() })}}
		r.doc.Complain(document.Remark, owner, cells[0].At, takenForTotals.With(text.Int(row+1)))
	} else if markers[0].Kind == grid.Empty {
		markers[1].figures, markers = append(markers[0].figures, markers[1].figures...), markers[1:]
	}
	for _, m := range markers {
		left := m.figures
		for _, field := range owner.Field.Fields {
			named := slices.ContainsFunc(m.named, func(named *meaning) bool { return named.field.Key == field.Key })
			if field.Sums != nil && (named || m.named == nil && (len(m.figures) > 0 || len(markers) == 1)) {
				left = r.readTotal(t, row, owner.Child(field.Key), m, left)
			}
		}
		if figure := firstFigure(left); figure != nil {
			r.unread(figure.At, groupTotals)
		}
	}
	r.noteHidden(t.block, row, owner)
	return true
}

// totalsOwner finds whose totals a row holds: those of the member that it names, or of the rows just above.
func (r *reader) totalsOwner(t *table, cells []cell.Cell) *document.Node {
	if t.form.Owner() == nil {
		return nil
	}
	if t.form.Keys() != nil {
		named := ""
		for _, c := range cells {
			if named == "" && c.Kind == grid.Text {
				named = r.memberIn(c.Plain)
			}
		}
		switch {
		case named != "":
			t.member, t.summed = named, slices.DeleteFunc(t.summed, func(member string) bool { return member == named })
		case len(t.summed) > 1:
			return nil
		case len(t.summed) == 1:
			t.member, t.summed = t.summed[0], nil
		case t.member == "" && r.named[t.sheet] == "":
			return nil
		}
	}
	if rows := r.holder(t.block, nil); rows != nil {
		return rows.Parent
	}
	return nil
}

// readTotal takes one total from a marker's figures, and returns those that are left.
func (r *reader) readTotal(t *table, row int, node *document.Node, m *marker, figures []cell.Cell) []cell.Cell {
	var under []cell.Cell
	column := -1
	for _, key := range node.Field.Sums {
		column = t.header.columnOf(key)
		if at := slices.IndexFunc(figures, func(c cell.Cell) bool { return c.Column() == column }); at >= 0 {
			under = append(under, figures[at])
		}
	}
	sure := byColumn
	if len(m.named) == 1 {
		sure = byName
	}
	numbers := slices.DeleteFunc(slices.Clone(figures), cell.Cell.IsNone)
	onlyTotal := len(r.words.of(t.form).symbols) <= 3
	switch {
	case under != nil && (len(numbers) != 1 || !under[0].IsNone() || len(under) > 1):
	case len(numbers) == 1 && sure == byName:
		under = numbers
	case len(numbers) == 1 && onlyTotal:
		under, sure = numbers, byPosition
	default:
		if node.Absent() && column >= 0 && (sure == byName || !node.At.Known()) {
			t.emptyTotal(row, column).Fill(r.doc, node, t.header.columns[column].candidates[0].shift)
			node.Type = document.Null
		}
		return figures
	}
	if subtotal().MatchString(m.Plain) && sure != byName {
		sure = bySubtotal
	}
	heading := fit(&meaning{field: node.Field}, phrasings(m.Plain)[0], "")
	if phrasings(m.Plain)[0].unit == "" && column >= 0 {
		heading = t.header.columns[column].candidates[0]
	}
	r.stateTotal(node, under, heading, sure)
	return slices.DeleteFunc(slices.Clone(figures), func(c cell.Cell) bool { return slices.Contains(under, c) })
}

// emptyTotal is the cell where a total is missing. One that is merged with empty cells to its left starts there.
func (t *table) emptyTotal(row, column int) cell.Cell {
	if top, left := t.sheet.Anchor(row, column); top == row && t.sheet.At(row, left).Kind == grid.Empty {
		column = left
	}
	return cell.In(t.sheet, row, column).With("")
}

// stateTotal fills a total from one cell, or from one under each column that it adds up.
func (r *reader) stateTotal(node *document.Node, cells []cell.Cell, heading candidate, sure certainty) {
	switch before := r.totals[node]; {
	case before == sure && sure == byName, before >= byColumn && sure >= byColumn && len(node.Field.Sums) <= 1 && before != sure:
		node = node.AddCopy()
	case before > sure:
		r.unread(cells[0].At, groupTotals)
		return
	case before > 0:
		r.unread(node.At, groupTotals)
		node.Type, node.Sheet = document.Null, nil
	}
	r.totals[node] = sure
	var sum exact.Number
	for _, c := range cells {
		number, is := c.Number()
		if len(cells) == 1 || !is && !c.IsNone() {
			c.Unheaded = heading.unheaded
			c.Fill(r.doc, node, heading.shift)
			return
		}
		sum = sum.Add(number)
	}
	// The cells of one total are taken to share a format.
	total := cells[0].With(sum.String())
	total.Look = cells[0].Look
	total.Unheaded = heading.unheaded
	total.Fill(r.doc, node, heading.shift)
	node.Detail().Composite = true
}
