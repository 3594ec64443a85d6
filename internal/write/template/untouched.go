package template

import (
	"slices"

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
	return s != nil && slices.ContainsFunc([]bool{false, true}, func(example bool) bool {
		fresh, err := templateBook(s, kind.Of(s).Guide, example)
		return err == nil && addsNothing(book, fresh)
	})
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

func addsNothing(book, fresh *grid.Book) bool {
	return !slices.ContainsFunc(book.Sheets, func(sheet *grid.Sheet) bool {
		twin := fresh.Sheet(sheet.Name)
		if twin == nil || sheet.Load() != nil || twin.Load() != nil {
			return true
		}
		for row, cells := range sheet.Rows {
			for column, c := range cells {
				if c != (grid.Cell{}) && asTyped(c) != asTyped(twin.At(row, column)) {
					return true
				}
			}
		}
		return false
	})
}

func asTyped(c grid.Cell) string {
	if c.Formula {
		return "=" + c.Source
	}
	return c.Text
}
