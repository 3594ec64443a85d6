package load

import (
	"github.com/emitlint/emitlint/internal/kind/ghg/ministry"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// readBook reads the filings in a workbook: at least one, unless it fails. The layout may be nil.
func readBook(book *grid.Book, told *layout.Layout) ([]*document.Document, error) {
	doc, err := ministry.Read(book)
	if err == nil && doc == nil {
		doc, err = forms.Read(book)
	}
	if err != nil {
		return nil, err
	}
	return []*document.Document{doc}, nil
}
