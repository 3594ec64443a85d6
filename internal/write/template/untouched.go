package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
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
	for _, example := range []bool{false, true} {
		for _, kind := range schema.Kinds() {
			if fresh, err := templateBook(schema.Of(kind), example); err == nil && addsNothing(book, fresh) {
				return true
			}
		}
	}
	return false
}

func templateBook(s *schema.Schema, example bool) (*grid.Book, error) {
	data, err := Template(s, example)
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
				if c != (grid.Cell{}) && !isTypedAlike(c, twin.At(row, column)) {
					return true
				}
			}
		}
		return false
	})
}

func isTypedAlike(a, b grid.Cell) bool {
	if a.Formula {
		return a.Source == b.Source
	}
	return a.Text == b.Text
}
