package load

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	longSheetUnread = text.Define("long-sheet-unread",
		"The sheet is too long to read, and its first rows are no part of the report. It was not audited.",
		"這張工作表過長，無法完整讀取，開頭幾列也不屬於申報內容，因此未納入檢核。")
	straysUnread = text.Define("stray-cells-unread",
		"This cell lies far from the rest of its sheet, and was not read. If it belongs to a table, move it there.",
		"這個儲存格離工作表的其他內容太遠，因此未讀取。若屬於某個表格，請移回該表格。")
)

// accountForExcess tells each filing what was not read because of the limits on a sheet's size: the rest of a sheet
// that was cut short, or cells far from the others. It refuses a workbook whose report may lie in a cut sheet.
func accountForExcess(book *grid.Book, docs []*document.Document) error {
	for _, sheet := range book.Sheets {
		if sheet.Excess == nil {
			continue
		}
		needsSheet := func(doc *document.Document) bool { return isDeclined(doc) || !liesElsewhere(doc, sheet) }
		if sheet.IsCut() && (docs == nil || slices.ContainsFunc(docs, needsSheet)) {
			return sheet.Excess.Refusal
		}
		for _, doc := range docs {
			noteExcess(doc, sheet)
		}
	}
	return nil
}

func noteExcess(doc *document.Document, sheet *grid.Sheet) {
	at := sheet.Excess.At
	switch {
	case sheet.IsCut():
		// One entry for the whole sheet replaces those for its first rows.
		doc.Unread = slices.DeleteFunc(doc.Unread, func(u document.Unread) bool { return u.At.Sheet == sheet.Name })
		doc.Unread = append(doc.Unread, document.Unread{At: at, Reason: longSheetUnread.With(), WholeSheet: true})
	case sheet.Excess.HasNumber:
		doc.Unread = append(doc.Unread, document.Unread{At: at, Reason: straysUnread.With()})
	default:
		doc.Complain(document.Remark, doc.Root, at, straysUnread.With())
	}
}

func isDeclined(doc *document.Document) bool { return doc.Own != nil && doc.Own.Declined }

// liesElsewhere reports whether a report was read from other sheets, and none of it from this one.
func liesElsewhere(doc *document.Document, sheet *grid.Sheet) bool {
	hasCells := false
	for node := range doc.Root.All() {
		if !node.At.InGrid {
			continue
		}
		if node.At.Sheet == sheet.Name {
			return false
		}
		hasCells = true
	}
	return hasCells
}
