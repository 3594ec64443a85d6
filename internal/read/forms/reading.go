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

var (
	byTitle     = text.Define("told-by-title", "Its title names {0}, {1}.", "標題指明為{0}（{1}）。")
	bySheetName = text.Define("told-by-sheet", "The sheet's name is that of {0}, {1}.", "工作表名稱指明為{0}（{1}）。")
	byHeader    = text.Define("told-by-header", "It has no title, but the header of {0}, {1}.", "沒有標題，但欄名與{0}（{1}）相符。")
	byLikeness  = text.Define("told-by-likeness", "nearly the name of the form's {0}", "欄名近似表單的「{0}」")
	mayBeEither = text.Define("told-either", "could be {0}, but so could another column or field", "可能是「{0}」，但也可能是其他欄位，或與另一欄重複")
	unitMisfit  = text.Define("told-misfit", "named as the form's {0}, which cannot be in {1}", "欄名符合表單的「{0}」，但單位不可為 {1}")
	byHeaders   = text.Both("Its columns are told by their names.", "各欄依欄名判讀。")
	unitOfLeft  = text.Both("gives the unit of the column to its left", "左側一欄的單位")
	holdsNoForm = text.Both("It holds no form.", "沒有申報表單。")
)

// noteLabel records a label of a form that runs down, once, though it may have a value for each of several members.
func (b *block) noteLabel(label cell.Cell, read candidate) {
	if last := len(b.labels) - 1; last < 0 || b.labels[last].at != label.At {
		b.labels = append(b.labels, column{heading: label.Plain, at: label.At, candidates: []candidate{read}})
	}
}

// describe records which form each block was taken for, in the order of the file.
func describe(book *grid.Book, blocks []*block) (tables []document.ReadTable) {
	bySheet := map[*grid.Sheet][]*block{}
	for _, b := range blocks {
		if b.form != nil {
			bySheet[b.sheet] = append(bySheet[b.sheet], b)
		}
	}
	for _, sheet := range book.Sheets {
		slices.SortFunc(bySheet[sheet], func(a, b *block) int { return a.first - b.first })
		for _, b := range bySheet[sheet] {
			tables = append(tables, b.describe())
		}
	}
	return tables
}

// leftOut lists the sheets that have numbers and no form.
func leftOut(doc *document.Document) (sheets []document.LeftOut) {
	for _, part := range doc.Unread {
		if part.WholeSheet {
			sheets = append(sheets, document.LeftOut{Sheet: part.At.Sheet, Reason: reasonToLeave(part)})
		}
	}
	return sheets
}

func reasonToLeave(sheet document.Unread) text.Text {
	if said, is := sheet.Reason.(text.Message); is && said.Says(sheetUnread) {
		return holdsNoForm
	}
	return sheet.Reason
}

func (b *block) describe() document.ReadTable {
	t := document.ReadTable{Sheet: b.sheet.Name, TakenFor: partOf(b.form), Across: b.headers == nil && b.labels != nil}
	top := b.first
	told := byTitle
	switch {
	case b.untitled:
		told = byHeader
	case b.bySheetName:
		told = bySheetName
	default:
		t.Title = cell.In(b.sheet, b.first, int(b.at.Column)-1).Plain
	}
	t.Evidence = []text.Text{text.Sentences(told.With(b.form, text.Both(b.form.English, b.form.Chinese)), byHeaders)}

	var columns []column
	for _, h := range b.headers {
		columns = append(columns, h.columns...)
	}
	if b.headers != nil && b.labels == nil {
		top = b.headers[0].top
	}
	for _, c := range append(columns, b.labels...) {
		if c.heading != "" {
			t.Columns = append(t.Columns, c.describe())
		}
	}
	t.Range = filledRange(b.sheet, top, b.last)
	return t
}

// partOf names the part of the report that a form holds: its method, or else the last name in its path.
func partOf(form *schema.Form) string {
	if form.Variant != "" {
		return form.Variant
	}
	path := strings.TrimSuffix(strings.TrimSuffix(form.Path, "/*"), "/rows")
	return path[strings.LastIndexByte(path, '/')+1:]
}

func (c *column) describe() document.ReadColumn {
	read := document.ReadColumn{Header: c.heading, At: c.at}
	if c.givesUnit {
		read.Evidence = []text.Text{unitOfLeft}
	}
	if len(c.candidates) == 0 || c.candidates[0].use >= serial {
		return read
	}
	one := c.candidates[0]
	switch {
	case !c.understood():
		read.Evidence = append(read.Evidence, mayBeEither.With(one.field))
	case one.misfit != "":
		read.Evidence = append(read.Evidence, unitMisfit.With(one.field, text.Of(one.misfit)))
	case c.loose:
		read.Evidence = append(read.Evidence, byLikeness.With(one.field))
	}
	if c.understood() {
		read.Field = one.field.Key
	}
	// A column of units beside this one gives them row by row.
	if c.unitColumn == 0 {
		read.Unit = one.written
	}
	return read
}

// filledRange is the range in A1 style of what some rows hold. The bottom row is not among them.
func filledRange(sheet *grid.Sheet, top, bottom int) string {
	var span *grid.Span
	for row := top; row < bottom; row++ {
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
		return sheet.Location(top, 0).CellName()
	}
	return sheet.Location(span.Top, span.Left).CellName() + ":" + sheet.Location(span.Bottom, span.Right).CellName()
}
