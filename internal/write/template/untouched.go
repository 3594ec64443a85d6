package template

import (
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// IsUntouched reports whether a file is a template, blank or with its example, to which nobody has added anything.
func IsUntouched(data []byte) bool {
	book, err := grid.OpenZipped(data)
	if err != nil || book.Sheet(forms.ListsSheet) == nil {
		return false
	}
	if attached, err := grid.AttachmentsOf(book.Format, data); err != nil || !attached.IsEmpty() {
		return false
	}
	if isEarlierTemplate(book) {
		return true
	}

	s := kindOfTemplate(book)
	if s == nil {
		return false
	}
	for _, withExample := range []bool{false, true} {
		fresh, err := templateBook(s, kind.Of(s).Guide, withExample)
		if err == nil && addsNothing(book, fresh) {
			return true
		}
	}
	return false
}

// kindOfTemplate goes by the title of the first sheet. It returns nil if that is no kind's.
func kindOfTemplate(book *grid.Book) *schema.Schema {
	head := book.Sheet(headSheet)
	if head == nil || head.Load() != nil {
		return nil
	}
	for _, name := range schema.Kinds() {
		if s := schema.Of(name); head.At(0, 0).Text == s.Root.Title.ZH {
			return s
		}
	}
	return nil
}

func templateBook(s *schema.Schema, g guide.Guide, example bool) (*grid.Book, error) {
	data, err := build(s, g, example)
	if err != nil {
		return nil, err
	}
	return grid.OpenZipped(data)
}

// addsNothing reports whether all that is typed in a workbook stands in the same cells of a fresh template.
func addsNothing(book, fresh *grid.Book) bool {
	for _, sheet := range book.Sheets {
		original := fresh.Sheet(sheet.Name)
		if original == nil || sheet.Load() != nil || original.Load() != nil {
			return false
		}
		if hasAdditions(sheet, original) {
			return false
		}
	}
	return true
}

func hasAdditions(sheet, original *grid.Sheet) bool {
	for row, cells := range sheet.Rows {
		for column, c := range cells {
			if c != (grid.Cell{}) && asTyped(c) != asTyped(original.At(row, column)) {
				return true
			}
		}
	}
	return false
}

// asTyped is a cell's formula or, if it has none, its text.
func asTyped(c grid.Cell) string {
	if c.Formula {
		return "=" + c.Source
	}
	return c.Text
}
