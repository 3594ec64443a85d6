package ministry

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var notRecomputed = text.Define("ministry-unread",
	"This figure cannot be recomputed from the rest of the workbook, and no recomputed value uses it.",
	"這個數值無法由活頁簿的其他資料重算，也不影響其他重算值。")

func (w *workbook) leaveUnread(c cell.Cell, reason *text.Phrase) {
	w.used[c.At] = true
	w.doc.Unread = append(w.doc.Unread, document.Unread{At: c.At, Reason: reason.With()})
}

// listUnread lists every number of the audited sheets that is in no field, so that none looks as if it had passed.
func (w *workbook) listUnread() {
	for node := range w.doc.Root.All() {
		w.used[node.At] = w.used[node.At] || !node.Absent()
		for _, twin := range node.Copies() {
			w.used[twin.At] = true
		}
	}
	for _, t := range w.tables {
		w.listUnreadIn(t)
	}
	if sheet := w.sheets[summary]; sheet != nil {
		w.listUnreadFigures(sheet)
	}
}

func (w *workbook) listUnreadFigures(sheet *grid.Sheet) {
	for row := range sheet.Rows {
		for _, c := range cell.Filled(sheet, row) {
			if c.IsFigure() && !w.used[c.At] {
				w.leaveUnread(c, notRecomputed)
			}
		}
	}
}

// listUnreadIn passes over codes, notes, and the zeros that the form's idle formulas leave.
func (w *workbook) listUnreadIn(t *table) {
	isLabel := map[int]bool{}
	for _, c := range t.headings {
		title := heading(c.Plain)
		isLabel[c.Column()] = strings.HasSuffix(title, "代碼") || strings.HasSuffix(title, "編號") || title == "序號"
	}
	for row := t.header + 1; row < len(t.sheet.Rows); row++ {
		for _, c := range cell.Filled(t.sheet, row) {
			isFigure := c.Kind == grid.Number && !c.IsNought() && !isLabel[c.Column()]
			if isFigure && !w.used[c.At] && !t.isNote(row) {
				w.leaveUnread(c, notRecomputed)
			}
		}
	}
}
