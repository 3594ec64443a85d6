package forms

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// This file records how the book was read, for `emitlint read` and the page. It has no effect on the audit.

var (
	toldByTitle = text.Define("told-by-title",
		"Its title names {0}, {1}.",
		"標題指明為{0}（{1}）。")
	toldBySheetName = text.Define("told-by-sheet",
		"The sheet's name is that of {0}, {1}.",
		"工作表名稱指明為{0}（{1}）。")
	toldByHeader = text.Define("told-by-header",
		"It has no title, but the header of {0}, {1}.",
		"沒有標題，但欄名與{0}（{1}）相符。")
	toldByLikeness = text.Define("told-by-likeness",
		"nearly the name of the form's {0}",
		"欄名近似表單的「{0}」")
	mayBeEither = text.Define("told-either",
		"could be {0}, but so could another column or field",
		"可能是「{0}」，但也可能是其他欄位，或與另一欄重複")
	unitIsWrong = text.Define("told-misfit",
		"named as the form's {0}, which cannot be in {1}",
		"欄名符合表單的「{0}」，但單位不可為 {1}")

	columnsToldByName = text.Both("Its columns are told by their names.", "各欄依欄名判讀。")
	givesUnitToLeft   = text.Both("gives the unit of the column to its left", "左側一欄的單位")
	holdsNoForm       = text.Both("It holds no form.", "沒有申報表單。")
)

// recordLabel records a label of a form that runs down, once, though it may have a value for each of several members.
func (b *block) recordLabel(label cell.Cell, read candidate) {
	isRecorded := len(b.labels) > 0 && b.labels[len(b.labels)-1].at == label.At
	if !isRecorded {
		b.labels = append(b.labels, column{heading: label.Plain, at: label.At, candidates: []candidate{read}})
	}
}

// describeBlocks says which form each block was taken for, in the order of the file.
func describeBlocks(book *grid.Book, blocks []*block) []document.ReadTable {
	bySheet := map[*grid.Sheet][]*block{}
	for _, b := range blocks {
		if b.form != nil {
			bySheet[b.sheet] = append(bySheet[b.sheet], b)
		}
	}

	var tables []document.ReadTable
	for _, sheet := range book.Sheets {
		slices.SortFunc(bySheet[sheet], func(a, b *block) int { return a.first - b.first })
		for _, b := range bySheet[sheet] {
			tables = append(tables, b.describe())
		}
	}
	return tables
}

// sheetsLeftOut lists the backups, and the sheets that have numbers and no form.
func sheetsLeftOut(doc *document.Document) []document.LeftOut {
	var sheets []document.LeftOut
	for _, part := range doc.Unread {
		if !part.WholeSheet {
			continue
		}
		sheet := document.LeftOut{Sheet: part.At.Sheet, Reason: part.Reason}
		if message, ok := part.Reason.(text.Message); ok && message.Says(sheetUnread) {
			sheet.Reason = holdsNoForm
		}
		sheets = append(sheets, sheet)
	}
	return sheets
}

func (b *block) describe() document.ReadTable {
	t := document.ReadTable{Sheet: b.sheet.Name, TakenFor: partOf(b.form), Across: b.headers == nil && b.labels != nil}

	how := toldByTitle
	switch b.foundBy {
	case byTitle:
		t.Title = cell.In(b.sheet, b.first, int(b.at.Column)-1).Plain
	case bySheetName:
		how = toldBySheetName
	case byHeader:
		how = toldByHeader
	}
	formName := text.Both(b.form.English, b.form.Chinese)
	t.Evidence = []text.Text{text.Sentences(how.With(b.form, formName), columnsToldByName)}

	var columns []column
	for _, h := range b.headers {
		columns = append(columns, h.columns...)
	}
	for _, c := range append(columns, b.labels...) {
		if c.heading != "" {
			t.Columns = append(t.Columns, c.describe())
		}
	}

	top := b.first
	if b.headers != nil && b.labels == nil {
		top = b.headers[0].top
	}
	t.Range = filledRange(b.sheet, top, b.end)
	return t
}

// partOf names the part of the report that a form holds: its method, or else the last name in its path but "rows".
func partOf(form *schema.Form) string {
	if form.Variant != "" {
		return form.Variant
	}
	path := strings.TrimSuffix(form.Path, "/*")
	path = strings.TrimSuffix(path, "/rows")
	return path[strings.LastIndexByte(path, '/')+1:]
}

func (c *column) describe() document.ReadColumn {
	read := document.ReadColumn{Header: c.heading, At: c.at}
	if c.givesUnit {
		read.Evidence = []text.Text{givesUnitToLeft}
	}
	if len(c.candidates) == 0 || c.meaning().fillsNothing() {
		return read
	}

	one := c.candidates[0]
	switch {
	case !c.isUnderstood():
		read.Evidence = append(read.Evidence, mayBeEither.With(one.field))
	case one.wrongUnit != "":
		read.Evidence = append(read.Evidence, unitIsWrong.With(one.field, text.Of(one.wrongUnit)))
	case c.isNearMatch:
		read.Evidence = append(read.Evidence, toldByLikeness.With(one.field))
	}
	if c.isUnderstood() {
		read.Field = one.field.Key
	}
	// A column of units beside this one gives them row by row.
	if c.unitColumn == 0 {
		read.Unit = one.unit
	}
	return read
}

// filledRange is the range, in A1 style, of the filled cells from one row up to, but not including, another.
func filledRange(sheet *grid.Sheet, first, end int) string {
	var span *grid.Span
	for row := first; row < end; row++ {
		for column, c := range sheet.Rows[row] {
			if c.Kind == grid.Empty {
				continue
			}
			if span == nil {
				span = &grid.Span{Top: row, Left: column}
			}
			span.Left = min(span.Left, column)
			span.Right = max(span.Right, column)
			span.Bottom = row
		}
	}

	if span == nil {
		return sheet.Location(first, 0).CellName()
	}
	return sheet.Location(span.Top, span.Left).CellName() + ":" + sheet.Location(span.Bottom, span.Right).CellName()
}
