package forms

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
)

var noTitle = text.Define("no-title",
	"This table has no title, and was read as {0} by its header. Put “{1}” above it.",
	"表格沒有標題，已依欄名判讀為{0}。請在上方加上標題「{1}」。")

// A row is tried as the header of an untitled form only if it has so many cells, and so many known headings.
const (
	fewestUntitledCells    = 3
	fewestUntitledHeadings = 2
)

// cutAtUntitledForm ends a table where another form's header follows without a title, and returns the rest, or nil.
//
//	表M1
//	名稱     | 含量(%)  | 用量(kg)   | 投入量(kg)
//	底漆     | 50       | 100        | 50
//	管道編號 | 檢測日期 | 前端排放量 | 後端排放量    M3 starts here
//
// Only forms with totals of their own are told so. The others differ by method, which a header does not settle.
func (r *reader) cutAtUntitledForm(b *block) *block {
	if b.form == nil || b.form.Owner() == nil {
		return nil
	}

	var firstHeader *header
	for row := b.first; row < b.end && r.withinLimits(); row++ {
		if firstHeader == nil {
			firstHeader = r.headerAt(b, row)
			if firstHeader != nil {
				row += firstHeader.rows - 1
			}
			continue
		}

		cells := cell.First(b.sheet, row, widestTitleRow)
		if !r.mayBeHeaderOfAnyForm(cells) {
			continue
		}
		if form := r.otherFormHeaded(b, row, firstHeader); form != nil {
			rest := &block{
				sheet:   b.sheet,
				form:    form,
				first:   row,
				end:     b.end,
				at:      cells[0].At,
				caption: b.caption,
				foundBy: byHeader,
			}
			b.end = row
			return rest
		}
	}
	return nil
}

// mayBeHeaderOfAnyForm is a quick test that spares most rows the search for a header of each form.
func (r *reader) mayBeHeaderOfAnyForm(cells []cell.Cell) bool {
	if len(cells) < fewestUntitledCells || hasFigure(cells) {
		return false
	}

	headings := 0
	for _, c := range cells {
		name := r.words.normalise(barestPhrasing(c.Plain).name)
		hasColumn := func(form *schema.Form) bool { return r.words.of(form).columns[name] != nil }
		if slices.ContainsFunc(r.doc.Schema.Forms, hasColumn) {
			headings++
		}
	}
	return headings >= fewestUntitledHeadings
}

// otherFormHeaded returns the one form that a row heads better than it does the block's own form, or nil.
// The row must have a column for each number that the other form requires.
func (r *reader) otherFormHeaded(b *block, row int, firstHeader *header) *schema.Form {
	bestScore := 0
	if h := r.headerAt(b, row); h != nil {
		isRepeat := h.score >= firstHeader.score && r.hasRequiredNumbers(b.form, h)
		if isRepeat {
			return nil
		}
		bestScore = h.score
	}

	var best *schema.Form
	for _, form := range r.doc.Schema.Forms {
		if form == b.form || form.Owner() == nil || form.Stacked != b.form.Stacked {
			continue
		}
		h := r.headerAt(&block{sheet: b.sheet, form: form, first: row, end: b.end}, row)
		if h == nil || !r.hasRequiredNumbers(form, h) {
			continue
		}
		switch {
		case h.score > bestScore:
			best = form
			bestScore = h.score
		case h.score == bestScore:
			// A tie settles nothing.
			best = nil
		}
	}
	return best
}

func (r *reader) hasRequiredNumbers(form *schema.Form, h *header) bool {
	found, required := r.countRequiredNumbers(form, h)
	return found == required
}
