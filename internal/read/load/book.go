package load

import (
	"errors"

	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/own"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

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
	official, err := readOfficialForm(book)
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
		return own.Read(book, meanings(), told)
	}
	fit := fitOf(byForms, book)
	if book.Sheet(forms.ListsSheet) != nil && !fit.isRepeated || fit.isWhole() {
		return []*document.Document{byForms}, nil
	}
	docs, err := own.Read(book, meanings(), nil)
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

// readOfficialForm returns nil for a workbook that is no kind's official form.
func readOfficialForm(book *grid.Book) (*document.Document, error) {
	for _, k := range kind.All() {
		if k.ReadOfficialForm == nil {
			continue
		}
		doc, err := k.ReadOfficialForm(book)
		if doc != nil || err != nil {
			return doc, err
		}
	}
	return nil, nil
}

// meanings lists the kinds that can be read in a filer's own layout.
func meanings() []filing.Kind {
	var all []filing.Kind
	for _, k := range kind.All() {
		if k.Meaning != nil {
			all = append(all, *k.Meaning)
		}
	}
	return all
}

// Parts lists what a layout may take a table for, in a kind of report.
func Parts(kindName string) []string {
	meaning := kind.Named(kindName).Meaning
	if meaning == nil {
		return nil
	}
	return meaning.Parts
}
