package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// table is a form with rows, as far as it has been read.
type table struct {
	*block
	header *header
	// inner names the source that the last row belonged to.
	inner *cell.Cell
	// summed lists the members that have had rows since the last total.
	summed []string
	// closed is set after a total, where a row without numbers is a remark.
	closed bool
}

func (r *reader) readTable(b *block) {
	t := &table{block: b}
	if b.form.Keys() != nil {
		b.member = r.memberOfTitle(b)
	}
	var above, headless []cell.Cell
	for row := b.first; row < b.last && r.pastLimit() == nil; row++ {
		cells := cell.Filled(b.sheet, row)
		figures := slices.ContainsFunc(cells, cell.Cell.IsFigure)
		if len(cells) == 0 || t.header != nil && t.isBlank(cells) {
			continue
		}
		if !figures && (t.header == nil || r.repeatsHeader(t, cells) || t.closed) {
			if h := r.headerAt(b, row); h != nil {
				r.adopt(t, h)
				row += h.rows - 1
				continue
			}
		}
		switch {
		case t.header == nil:
			rest, consumed := r.readFacts(b, row)
			if row += consumed; firstFigure(rest) != nil {
				headless = append(headless, *firstFigure(rest))
			} else if headless == nil && len(rest) > 1 {
				above = rest
			}
			r.noteMember(b, rest)
		case r.readTotals(t, cells):
			t.closed = true
		case r.isAside(t, cells, figures):
			rest, consumed := r.readFacts(b, row)
			row += consumed
			r.noteMember(b, rest)
			r.leaveUnread(rest)
		default:
			r.readRow(t, row)
		}
	}
	r.finish(t, above, headless)
}

func (r *reader) finish(t *table, above, headless []cell.Cell) {
	if t.header == nil {
		seen := make([]string, len(above))
		for i, c := range above {
			seen[i] = c.Plain
		}
		r.reportHeadless(t.block, seen)
		return
	}
	for _, c := range headless {
		r.unread(c.At, notRead)
	}
	if t.form.Keys() == nil && t.form.Variant == "" || t.form.Stacked && t.member != "" {
		r.holder(t.block, nil)
	}
}

// adopt keeps a header that is only repeated, so that its problems are reported once.
func (r *reader) adopt(t *table, h *header) {
	same := func(a, b column) bool { return a.heading == b.heading }
	if t.closed = false; t.header == nil || !slices.EqualFunc(t.header.columns, h.columns, same) {
		t.header = h
		t.headers = append(t.headers, h)
	}
	for _, c := range h.columns {
		if hint := r.words.hintIn(c.heading); t.form.Stacked && t.member == "" && len(c.candidates) > 0 {
			t.member = hint
		}
	}
}

// repeatsHeader is a quick test that spares a table of texts a search for a header in every row.
func (r *reader) repeatsHeader(t *table, cells []cell.Cell) bool {
	if t.form.Owner() != nil {
		return true
	}
	return slices.ContainsFunc(t.header.columns, func(c column) bool { return c.heading != "" && strings.HasPrefix(c.heading, cells[0].Plain) })
}

// isBlank is true of a row that holds only its number, dashes, and formulas with nothing to work on.
func (t *table) isBlank(cells []cell.Cell) bool {
	return !slices.ContainsFunc(cells, func(c cell.Cell) bool {
		numbered := c.Column() == 0 && len(cells) == 1 && c.IsNumber() && t.header.meaningAt(0) == nil
		m := t.header.meaningAt(c.Column())
		if numbered || m != nil && m.use >= serial && (c.IsNumber() || m.use == ignored) {
			return false
		}
		// An idle lookup gives #N/A, but any other input that cannot be read may be a whole row lost.
		lost := c.Kind == grid.Uncalculated || c.Kind == grid.Error && c.Text != "#N/A"
		return !c.IsNought() || lost && m != nil && m.field.Required && !m.field.Derived
	})
}

func (h *header) meaningAt(column int) *meaning {
	if column < len(h.columns) && len(h.columns[column].candidates) > 0 {
		return h.columns[column].candidates[0].meaning
	}
	return nil
}

// isAside is true of a row within a table that is a fact, a caption or a remark.
func (r *reader) isAside(t *table, cells []cell.Cell, figures bool) bool {
	fields, numbers := 0, 0
	for _, c := range cells {
		if m := t.header.meaningAt(c.Column()); m != nil && m.use <= memberKey && m.field.Type != schema.Note {
			if fields++; m.field.Type == schema.Number && c.IsFigure() {
				numbers++
			}
		}
	}
	if numbers > 1 {
		return false
	}
	facts, _ := r.factsIn(t.block, cells[:1])
	return facts != nil || isRemark(cells[0].Plain) || fields == 0 || !figures && (fields == 1 || t.closed)
}

// noteMember takes a row that only names a species as the caption of the rows below.
func (r *reader) noteMember(b *block, cells []cell.Cell) {
	if len(cells) == 1 && b.form.Keys() != nil && cells[0].At != b.at {
		if name := strings.Trim(cells[0].Plain, "()[]【】: "); r.memberIn(name) == name && name != "" {
			b.member = name
		}
	}
}
