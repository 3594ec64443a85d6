package own

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
)

// periodInName is what changes in a name from one period to the next: 115Q1, 第一季, 4月.
var periodInName = pattern.Lazy(`\d+|[一二三四]季`)

func withoutPeriod(name string) string { return periodInName().ReplaceAllString(text.Plain(name), "#") }

// withCurrentNames gives a layout this period's names for its sheets and headers, where they differ only in their
// numbers.
func (r *reader) withCurrentNames(given *layout.Layout) *layout.Layout {
	renamed := *given
	renamed.Tables = slices.Clone(given.Tables)
	sheets := map[string]string{}
	for i := range renamed.Tables {
		t := &renamed.Tables[i]
		if _, isKnown := sheets[t.Sheet]; !isKnown {
			sheets[t.Sheet] = r.currentSheetName(t.Sheet, given)
		}
		t.Sheet = sheets[t.Sheet]
		if at, _ := matchTable(*t, r.found.Tables, nil); at < 0 && !isWholeSheet(*t) {
			t.Columns = currentHeaders(*t, r.found.Tables)
		}
	}
	return &renamed
}

// currentSheetName is the workbook's name for a sheet of the layout: 113Q4 for 113Q3. The name changes only if it is
// the only one of its pattern, both in the layout and in the workbook. Of Q1 and Q2, it cannot be told which has become
// Q3.
func (r *reader) currentSheetName(name string, given *layout.Layout) string {
	isAlike := func(other string) bool { return withoutPeriod(other) == withoutPeriod(name) }
	isRival := func(t layout.Table) bool { return t.Sheet != name && isAlike(t.Sheet) }
	hasRival := slices.ContainsFunc(given.Tables, isRival)
	var alike []string
	for _, sheet := range r.book.Sheets {
		if isAlike(sheet.Name) {
			alike = append(alike, sheet.Name)
		}
	}
	// An old copy that is gone must not have the live sheet left out in its place.
	if hasRival || len(alike) != 1 || given.OfSheet(name) == layout.Ignore {
		return name
	}
	return alike[0]
}

// currentHeaders takes the headers of the one table that has the same columns, in order, but for their numbers.
func currentHeaders(given layout.Table, found []document.ReadTable) []layout.Column {
	isAlike := func(c layout.Column, read document.ReadColumn) bool {
		return withoutPeriod(c.Header) == withoutPeriod(read.Header)
	}
	var alike []document.ReadTable
	for _, t := range found {
		if isSameName(t.Sheet, given.Sheet) && slices.EqualFunc(given.Columns, t.Columns, isAlike) {
			alike = append(alike, t)
		}
	}

	if len(alike) != 1 {
		return given.Columns
	}
	columns := slices.Clone(given.Columns)
	for i := range columns {
		columns[i].Header = alike[0].Columns[i].Header
	}
	return columns
}
