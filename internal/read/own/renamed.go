package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
)

// dating is what changes in a name from one period to the next: 115Q1, 第一季, 4月.
var dating = pattern.Lazy(`\d+|[一二三四]季`)

func undated(name string) string { return dating().ReplaceAllString(text.Plain(name), "#") }

// renamed gives a layout this period's names for its sheets and headers, where they differ only in their numbers.
func (r *reader) renamed(told *layout.Layout) *layout.Layout {
	renamed := *told
	renamed.Tables = slices.Clone(told.Tables)
	sheets := map[string]string{}
	for i := range renamed.Tables {
		t := &renamed.Tables[i]
		if _, isKnown := sheets[t.Sheet]; !isKnown {
			sheets[t.Sheet] = r.sheetNow(t.Sheet, told)
		}
		t.Sheet = sheets[t.Sheet]
		if at, _ := match(*t, r.found.Tables, nil); at < 0 && !isWholeSheet(*t) {
			t.Columns = headersNow(*t, r.found.Tables)
		}
	}
	return &renamed
}

// sheetNow keeps the name unless it is the only one of its pattern, in the layout and in the workbook.
// Of Q1 and Q2, it cannot be told which has become Q3.
func (r *reader) sheetNow(name string, told *layout.Layout) string {
	isAlike := func(other string) bool { return undated(other) == undated(name) }
	hasRival := slices.ContainsFunc(told.Tables, func(t layout.Table) bool { return t.Sheet != name && isAlike(t.Sheet) })
	var alike []string
	for _, sheet := range r.book.Sheets {
		if isAlike(sheet.Name) {
			alike = append(alike, sheet.Name)
		}
	}
	// An old copy that is gone must not have the live sheet left out in its place.
	if hasRival || len(alike) != 1 || told.OfSheet(name) == layout.Ignore {
		return name
	}
	return alike[0]
}

// headersNow takes the headers of the one table that has the same columns, in order, but for their numbers.
func headersNow(told layout.Table, found []document.ReadTable) []layout.Column {
	isAlike := func(c layout.Column, read document.ReadColumn) bool { return undated(c.Header) == undated(read.Header) }
	var alike []document.ReadTable
	for _, t := range found {
		if same(t.Sheet, told.Sheet) && slices.EqualFunc(told.Columns, t.Columns, isAlike) {
			alike = append(alike, t)
		}
	}
	if len(alike) != 1 {
		return told.Columns
	}
	columns := slices.Clone(told.Columns)
	for i := range columns {
		columns[i].Header = alike[0].Columns[i].Header
	}
	return columns
}
