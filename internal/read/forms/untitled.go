package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var noTitle = text.Define("no-title", "This table has no title, and was read as {0} by its header. Put “{1}” above it.", "表格沒有標題，已依欄名判讀為{0}。請在上方加上標題「{1}」。")

// cutAtForeignHeader ends a table where another form's header follows without a title, and returns the rest, or nil.
// Only forms with totals of their own are told so. The others differ by method, which a header does not settle.
func (r *reader) cutAtForeignHeader(b *block) *block {
	if b.form == nil || b.form.Owner() == nil {
		return nil
	}
	var own *header
	for row := b.first; row < b.last && r.pastLimit() == nil; row++ {
		if own == nil {
			if own = r.headerAt(b, row); own != nil {
				row += own.rows - 1
			}
			continue
		}
		cells := cell.First(b.sheet, row, widestTitle)
		if len(cells) < 3 || slices.ContainsFunc(cells, cell.Cell.IsFigure) || !r.holdsHeadings(cells) {
			continue
		}
		if form := r.formHeaded(b, row, own); form != nil {
			rest := &block{sheet: b.sheet, form: form, first: row, last: b.last, at: cells[0].At, caption: b.caption, untitled: true}
			b.last = row
			return rest
		}
	}
	return nil
}

// holdsHeadings is a quick test that two of a row's cells name a column of some form.
func (r *reader) holdsHeadings(cells []cell.Cell) bool {
	headings := 0
	for _, c := range cells {
		all := phrasings(c.Plain)
		name, _ := r.words.canon(all[len(all)-1].name)
		if slices.ContainsFunc(r.doc.Schema.Forms, func(form *schema.Form) bool { return r.words.of(form).columns[name] != nil }) {
			headings++
		}
	}
	return headings >= 2
}

// formHeaded returns the one other form that fits a header better than the block's own, and has all its required columns there.
func (r *reader) formHeaded(b *block, row int, own *header) (best *schema.Form) {
	most := 0
	if h := r.headerAt(b, row); h != nil {
		if most = h.score; most >= own.score && r.isWhole(b.form, h) {
			return nil
		}
	}
	for _, form := range r.doc.Schema.Forms {
		if form == b.form || form.Owner() == nil || form.Stacked != b.form.Stacked {
			continue
		}
		h := r.headerAt(&block{sheet: b.sheet, form: form, first: row, last: b.last}, row)
		switch {
		case h == nil || !r.isWhole(form, h):
		case h.score > most:
			best, most = form, h.score
		case h.score == most:
			best = nil
		}
	}
	return best
}

func (r *reader) isWhole(form *schema.Form, h *header) bool {
	return !slices.ContainsFunc(r.words.of(form).meanings, func(m *meaning) bool {
		return m.use == ownField && m.within == nil && m.field.Required && m.field.Type == schema.Number && !h.has(m)
	})
}
