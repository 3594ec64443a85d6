package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
)

var (
	tableIgnored = text.Define("table-ignored",
		"The layout says to leave the table {0} out, so its numbers are not audited.",
		"依判讀設定，表格 {0} 不納入，其中的數值未經檢核。")
	columnIgnored = text.Define("column-ignored",
		"The layout says to leave “{0}” out, so its numbers are not audited.",
		"依判讀設定，「{0}」不納入，其中的數值未經檢核。")
)

// noteCorrections records in a table's outline what an entry of the layout says of it and of its columns.
func noteCorrections(given layout.Table, columns []int, t *document.ReadTable) {
	t.Told = given.TakenFor
	for i, c := range given.Columns {
		t.Columns[columns[i]].ToldField = c.Field
		t.Columns[columns[i]].ToldUnit = c.Unit
		t.Columns[columns[i]].Confirmed = c.Confirmed
	}
}

// showCorrections puts back into a reading what a layout had ignored, and lists that as not audited.
func showCorrections(doc *document.Document, outline []document.ReadTable) {
	type place struct{ sheet, cells string }
	read := map[place]document.ReadTable{}
	for _, t := range doc.Reading.Tables {
		read[place{t.Sheet, t.Range}] = t
	}

	for i := range outline {
		t := &outline[i]
		if t.Told == layout.Ignore {
			t.TakenFor = layout.Ignore
			unread := document.Unread{At: t.Columns[0].At, Reason: tableIgnored.With(text.Of(t.Range))}
			doc.Unread = append(doc.Unread, unread)
			continue
		}
		found := read[place{t.Sheet, t.Range}]
		t.TakenFor = found.TakenFor
		t.Evidence = found.Evidence
		for j := range t.Columns {
			showColumn(doc, &t.Columns[j], found.Columns)
		}
	}
	doc.Reading.Tables = outline
}

func showColumn(doc *document.Document, c *document.ReadColumn, read []document.ReadColumn) {
	if c.ToldField == layout.Ignore {
		c.Field = layout.Ignore
		doc.Unread = append(doc.Unread, document.Unread{At: c.At, Reason: columnIgnored.With(text.Of(c.Header))})
		return
	}
	if at := slices.IndexFunc(read, func(other document.ReadColumn) bool { return other.At == c.At }); at >= 0 {
		c.Field = read[at].Field
		c.Unit = read[at].Unit
		c.Evidence = read[at].Evidence
	}
}
