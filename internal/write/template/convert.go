package template

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

var (
	unclear     = text.Define("convert-unclear", "{0} cannot be carried over as it is. {1}", "{0} 無法照原樣轉換。{1}")
	notCarried  = text.Define("convert-lost", "{0} cannot be written to a workbook without loss; correct its finding first, or convert to JSON", "{0} 無法完整寫入活頁簿；請先更正該處的問題，或改轉成 JSON")
	notReadBack = text.Define("convert-unreadable", "as a workbook, the report could not be read again ({0}); keep it as JSON", "轉成活頁簿後會無法讀取（{0}），請沿用 JSON 格式")
	keptInNote  = text.Define("convert-noted", "{0} is in no field. Its row is kept in the report's note.", "{0} 不屬於任何欄位，該列內容已保留在申報資料的備註中。")
	sheetLeft   = text.Define("convert-sheet", "The sheet {0} is no part of the report, and is not carried over.", "工作表 {0} 不屬於申報內容，未轉換。")
	copyLeft    = text.Define("convert-copy", "{0} states {1} again as {2}; only {3} is carried over.", "{0} 的{1}另填為 {2}；轉換時只採用 {3}。")
)

// Portable readies an audited filing for another format. It lists what has no field to go to,
// and refuses a filing that could only be read by guessing. The book is nil for JSON.
func Portable(report *audit.Report, book *grid.Book) (remarks []text.Text, err error) {
	doc := report.Doc
	for _, problem := range doc.Problems {
		uncalculated := problem.Trouble == document.BadValue && problem.Node.Type == document.Null && problem.Node.At.InGrid
		if problem.Trouble == document.BadLayout || uncalculated {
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
		for _, twin := range node.Copies() {
			if !twin.Number.Equal(node.Number) {
				remarks = append(remarks, copyLeft.With(twin.At, node.Title(), twin.ValueText(), node.At))
			}
		}
		if node.Type == document.Object && node.Field != nil {
			keys := node.Field.Keys()
			slices.SortStableFunc(node.Children, func(a, b *document.Node) int { return slices.Index(keys, a.Key) - slices.Index(keys, b.Key) })
		}
	}
	return remarks, nil
}

// keepUnread puts the rows that are in no field into the report's note, and names them and the sheets left out.
func keepUnread(doc *document.Document, book *grid.Book) (remarks []text.Text) {
	var sheets, kept []string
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
	if note := doc.Root.Child("note"); kept != nil && note.Type <= document.String {
		note.SetText(strings.TrimSpace(note.Text + "\n" + strings.Join(kept, "\n")))
	}
	return remarks
}

func rowAt(book *grid.Book, at document.Location) string {
	var row []string
	for _, c := range cell.Filled(book.Sheet(at.Sheet), int(at.Row)-1) {
		row = append(row, c.Text)
	}
	return strings.Join(row, " | ")
}

// JSON writes an audited document as a JSON report.
func JSON(doc *document.Document) []byte { return []byte(doc.Root.JSON() + "\n") }

// Workbook writes an audited document with its values as they are stated, and proves that it reads back the same.
// What no cell can hold goes to a sheet of extras.
func Workbook(doc *document.Document) ([]byte, error) {
	var extras []*document.Node
	for attempt := 0; ; attempt++ {
		d := &drawing{Writer: workbook.New()}
		d.draw(doc, plan(doc, nil))
		d.drawExtras(extras)
		data, err := d.Bytes()
		if err != nil {
			return nil, err
		}
		reports, _ := auditor.Default().Check("", data)
		back := reports[0]
		if back.Error != nil {
			return nil, notReadBack.With(back.Error)
		}
		if extras = differences(doc.Root, back.Doc.Root); extras == nil {
			return data, nil
		}
		if attempt > 0 {
			return nil, notCarried.With(text.Of(extras[0].Path()))
		}
	}
}

// differences lists the smallest parts of a report that did not come back as they were.
func differences(want, got *document.Node) (nodes []*document.Node) {
	members := want.Members()
	keys := map[string]bool{}
	for _, member := range members {
		keys[member.Key] = true
	}
	switch {
	case want.Type == document.Object && got.Type == document.Object && len(keys) == len(members):
		for _, member := range members {
			nodes = append(nodes, differences(member, cmp.Or(got.Find(member.Key), &document.Node{}))...)
		}
		for _, stray := range got.Members() {
			if !keys[stray.Key] {
				nodes = append(nodes, &document.Node{Key: stray.Key, Parent: want})
			}
		}
	case want.Type == document.Array && got.Type == document.Array && len(members) == len(got.Children):
		for i, row := range members {
			nodes = append(nodes, differences(row, got.Children[i])...)
		}
	case want.JSON() != got.JSON():
		nodes = append(nodes, want)
	}
	return nodes
}

// A cell holds 32,767 characters, and one outside the basic plane counts as two.
const charactersPerCell = 16_000

func (d *drawing) drawExtras(extras []*document.Node) {
	if extras == nil {
		return
	}
	d.AddSheet(forms.ExtrasSheet, 40, 80)
	d.Text(document.Cell(forms.ExtrasSheet, 0, 0), "位置 (JSON Pointer)", workbook.Heading)
	d.Text(document.Cell(forms.ExtrasSheet, 0, 1), "內容 (JSON)", workbook.Heading)
	for i, node := range extras {
		d.Text(document.Cell(forms.ExtrasSheet, i+1, 0), node.Path(), workbook.Body)
		column := 1
		for part := range slices.Chunk([]rune(node.JSON()), charactersPerCell) {
			d.Text(document.Cell(forms.ExtrasSheet, i+1, column), string(part), workbook.Body)
			column++
		}
	}
}
