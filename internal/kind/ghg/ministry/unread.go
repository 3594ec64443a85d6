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

func (r *reader) leaveUnread(c cell.Cell, reason *text.Phrase) {
	r.isAccountedFor[c.At] = true
	r.doc.Unread = append(r.doc.Unread, document.Unread{At: c.At, Reason: reason.With()})
}

// listUnread lists every number of the audited sheets that is in no field, so that none looks as if it had passed.
func (r *reader) listUnread() {
	for node := range r.doc.Root.All() {
		if !node.Absent() {
			r.isAccountedFor[node.At] = true
		}
		for _, copied := range node.Copies() {
			r.isAccountedFor[copied.At] = true
		}
	}

	for _, t := range r.tables {
		r.listUnreadInTable(t)
	}
	if sheet := r.sheets[summarySheet]; sheet != nil {
		r.listUnreadInSummary(sheet)
	}
}

// listUnreadInTable passes over codes, notes, and the zeros that the form's idle formulas leave.
func (r *reader) listUnreadInTable(t *table) {
	holdsCodes := map[int]bool{}
	for _, c := range t.headings {
		name := bareHeading(c.Plain)
		holdsCodes[c.Column()] = strings.HasSuffix(name, "代碼") || strings.HasSuffix(name, "編號") || name == "序號"
	}

	for index := t.header + 1; index < len(t.sheet.Rows); index++ {
		for _, c := range cell.Filled(t.sheet, index) {
			isQuantity := c.Kind == grid.Number && !c.IsNought() && !holdsCodes[c.Column()]
			if isQuantity && !r.isAccountedFor[c.At] && !t.row(index).isNote() {
				r.leaveUnread(c, notRecomputed)
			}
		}
	}
}

func (r *reader) listUnreadInSummary(sheet *grid.Sheet) {
	for row := range sheet.Rows {
		for _, c := range cell.Filled(sheet, row) {
			if c.IsFigure() && !r.isAccountedFor[c.At] {
				r.leaveUnread(c, notRecomputed)
			}
		}
	}
}
