package load

import (
	"errors"
	"slices"

	ghg "github.com/emitlint/emitlint/internal/kind/ghg/meaning"
	"github.com/emitlint/emitlint/internal/kind/ghg/ministry"
	toxic "github.com/emitlint/emitlint/internal/kind/toxic/meaning"
	voc "github.com/emitlint/emitlint/internal/kind/voc/meaning"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/own"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var kinds = []filing.Kind{voc.Kind, toxic.Kind, ghg.Kind}

// readBook reads the filings in a workbook: at least one, unless it fails. The layout may be nil.
func readBook(book *grid.Book, told *layout.Layout) ([]*document.Document, error) {
	docs, err := chooseReader(book, told)
	if refusal := accountForExcess(book, docs); refusal != nil {
		return nil, refusal
	}
	return docs, err
}

// chooseReader reads the ministry's form and emitlint's own forms by their titles. Any other workbook, and one whose
// arithmetic goes beyond the forms, is read by its arithmetic.
func chooseReader(book *grid.Book, told *layout.Layout) ([]*document.Document, error) {
	official, err := ministry.Read(book)
	if err != nil {
		return nil, err
	}
	if official != nil && !isCorrected(official, told) {
		return []*document.Document{official}, nil
	}
	byForms, err := forms.Read(book)
	if err != nil && !errors.Is(err, forms.ErrNone) {
		return nil, err
	}
	if byForms == nil || isCorrected(byForms, told) {
		return own.Read(book, kinds, told)
	}
	fit := fitOf(byForms, book)
	if book.Sheet(forms.ListsSheet) != nil && !fit.isRepeated || fit.isWhole() {
		return []*document.Document{byForms}, nil
	}
	docs, err := own.Read(book, kinds, nil)
	if err == nil && fit.yieldsTo(docs) {
		for _, doc := range docs {
			doc.Own.HasForms = true
		}
		return docs, nil
	}
	return []*document.Document{byForms}, nil
}

func isCorrected(doc *document.Document, told *layout.Layout) bool {
	if told == nil {
		return false
	}
	isOtherKind := told.Kind != "" && told.Kind != doc.Schema.Kind
	return told.ByArithmetic || isOtherKind || told.Corrects(doc.Reading)
}

// Parts lists what a layout may take a table for, in a kind of report.
func Parts(kind string) []string {
	at := slices.IndexFunc(kinds, func(known filing.Kind) bool { return known.Name == kind })
	return kinds[at].Parts
}
