package template

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	unclear    = text.Define("convert-unclear", "{0} cannot be carried over as it is. {1}", "{0} 無法照原樣轉換。{1}")
	notCarried = text.Define("convert-lost",
		"{0} cannot be written to a workbook without loss; correct its finding first, or convert to JSON",
		"{0} 無法完整寫入活頁簿；請先更正該處的問題，或改轉成 JSON")
	notReadBack = text.Define("convert-unreadable",
		"as a workbook, the report could not be read again ({0}); keep it as JSON",
		"轉成活頁簿後會無法讀取（{0}），請沿用 JSON 格式")
	keptInNote = text.Define("convert-noted",
		"{0} is in no field. Its row is kept in the report's note.",
		"{0} 不屬於任何欄位，該列內容已保留在申報資料的備註中。")
	sheetLeft = text.Define("convert-sheet",
		"The sheet {0} is no part of the report, and is not carried over.",
		"工作表 {0} 不屬於申報內容，未轉換。")
	copyLeft = text.Define("convert-copy",
		"{0} states {1} again as {2}; only {3} is carried over.",
		"{0} 的{1}另填為 {2}；轉換時只採用 {3}。")
)

// Portable readies an audited filing for another format, and so changes its document. It returns remarks on what
// has no field to go to, and refuses a filing that could only be read by guessing. The book is nil for JSON.
func Portable(report *audit.Report, book *grid.Book) ([]text.Text, error) {
	doc := report.Doc
	var remarks []text.Text
	for _, problem := range doc.Problems {
		if problem.Trouble == document.BadLayout || isUncalculated(problem) {
			return nil, unclear.With(cmp.Or(problem.At, problem.Node.Place()), problem.Message)
		}
		if problem.Trouble.IsBetweenSheets() {
			remarks = append(remarks, text.Words(problem.At, problem.Message))
		}
	}
	if book == nil {
		return nil, nil
	}

	remarks = append(remarks, keepUnread(doc, book)...)
	if doc.Own != nil {
		converted := complete(report)
		remarks = slices.Concat(remarks, workingsLeft(report), factsNotFound(converted))
	}
	for node := range doc.Root.All() {
		remarks = append(remarks, differingCopies(node)...)
		sortMembers(node)
	}
	return remarks, nil
}

// isUncalculated is true of a cell that gave no value, as a formula without a result does.
func isUncalculated(problem document.Problem) bool {
	return problem.Trouble == document.BadValue && problem.Node.Type == document.Null && problem.Node.At.InGrid
}

// differingCopies names the cells that state a node's number again, and differently.
func differingCopies(node *document.Node) []text.Text {
	var remarks []text.Text
	for _, other := range node.Copies() {
		if !other.Number.Equal(node.Number) {
			remarks = append(remarks, copyLeft.With(other.At, node.Title(), other.ValueText(), node.At))
		}
	}
	return remarks
}

// sortMembers puts an object's members in the schema's order.
func sortMembers(node *document.Node) {
	if node.Type != document.Object || node.Field == nil {
		return
	}
	keys := node.Field.Keys()
	slices.SortStableFunc(node.Children, func(a, b *document.Node) int {
		return cmp.Compare(slices.Index(keys, a.Key), slices.Index(keys, b.Key))
	})
}

// keepUnread puts the rows that are in no field into the report's note, and names them and the sheets left out.
func keepUnread(doc *document.Document, book *grid.Book) []text.Text {
	var sheets, kept []string
	var remarks []text.Text
	for _, part := range doc.Unread {
		if part.WholeSheet {
			sheets = append(sheets, part.At.Sheet)
			remarks = append(remarks, sheetLeft.With(text.Of(part.At.Sheet)))
		} else if part.At.Known() {
			kept = append(kept, part.At.In(text.English)+": "+rowAt(book, part.At))
			remarks = append(remarks, keptInNote.With(part.At))
		}
	}
	if doc.Reading != nil {
		for _, left := range doc.Reading.LeftOut {
			if !slices.Contains(sheets, left.Sheet) {
				remarks = append(remarks, sheetLeft.With(text.Of(left.Sheet)))
			}
		}
	}

	// A note that is an object or a list cannot take more lines.
	note := doc.Root.Child("note")
	if kept != nil && note.Type <= document.String {
		note.SetText(strings.TrimSpace(note.Text + "\n" + strings.Join(kept, "\n")))
	}
	return remarks
}

// rowAt gives the filled cells of a place's row as one line.
func rowAt(book *grid.Book, at document.Location) string {
	var row []string
	for _, c := range cell.Filled(book.Sheet(at.Sheet), int(at.Row)-1) {
		row = append(row, c.Text)
	}
	return strings.Join(row, " | ")
}

// JSON writes an audited document as a JSON report.
func JSON(doc *document.Document) []byte { return []byte(doc.Root.JSON() + "\n") }
