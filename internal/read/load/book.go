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

// readBook reads the filings in a workbook: at least one, unless it fails. The corrections may be nil.
func readBook(book *grid.Book, corrections *layout.Layout) ([]*document.Document, error) {
	docs, err := chooseReader(book, corrections)
	if refusal := accountForExcess(book, docs); refusal != nil {
		return nil, refusal
	}
	return docs, err
}

// chooseReader reads the ministry's form and emitlint's own forms by their titles. Any other workbook is read by its
// arithmetic. So is one whose arithmetic goes beyond the forms, and one whose reading a person has corrected.
func chooseReader(book *grid.Book, corrections *layout.Layout) ([]*document.Document, error) {
	official, err := readOfficialForm(book)
	if err != nil {
		return nil, err
	}
	if official != nil && !isCorrected(official, corrections) {
		return []*document.Document{official}, nil
	}

	byForms, err := forms.Read(book)
	if err != nil && !errors.Is(err, forms.ErrNone) {
		return nil, err
	}
	if byForms == nil || isCorrected(byForms, corrections) {
		return own.Read(book, meanings(), corrections)
	}
	return betterReading(book, byForms), nil
}

// betterReading keeps what the forms give, unless they fit the workbook badly and its arithmetic tells more.
func betterReading(book *grid.Book, byForms *document.Document) []*document.Document {
	fit := fitOf(byForms, book)
	isFilledTemplate := book.Sheet(forms.ListsSheet) != nil && !fit.hasSeveralFilings
	if isFilledTemplate || fit.isComplete() {
		return []*document.Document{byForms}
	}

	byArithmetic, err := own.Read(book, meanings(), nil)
	if err != nil || !fit.yieldsTo(byArithmetic) {
		return []*document.Document{byForms}
	}
	for _, doc := range byArithmetic {
		doc.Own.HasForms = true
	}
	return byArithmetic
}

// isCorrected reports whether a layout, which may be nil, asks for another reading than the one that gave a document.
func isCorrected(doc *document.Document, corrections *layout.Layout) bool {
	if corrections == nil {
		return false
	}
	isOtherKind := corrections.Kind != "" && corrections.Kind != doc.Schema.Kind
	return corrections.ByArithmetic || isOtherKind || corrections.Corrects(doc.Reading)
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
