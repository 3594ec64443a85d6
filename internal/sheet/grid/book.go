package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Format is a file format.
type Format string

// The formats, named by their usual extensions.
const (
	XLSX Format = "xlsx"
	XLS  Format = "xls"
	ODS  Format = "ods"
	CSV  Format = "csv"
)

// Book is a spreadsheet file. It is not safe for concurrent use, since it reads and calculates on demand.
type Book struct {
	Format Format
	Sheets []*Sheet

	// patch is the format's own writer. It gives the file with the edits made.
	patch func([]Edit) ([]byte, error)

	// cells counts the cells that were read, and anything else that takes as much memory, against the limits.
	cells int
	// formulaBytes counts the bytes of the formulas that were written out from shared or compiled ones.
	formulaBytes int
	// cutSheets counts the sheets that were too long to read.
	cutSheets int

	names       map[definedName]string
	tables      map[string]formula.Table
	calculation calculationSettings
	// hasPlaceholders says that the stored results are placeholders, and have been replaced.
	hasPlaceholders bool
	// formulas calculates from the cells as they stand. It is nil until it is needed.
	formulas *formula.Calculator
	// probing tests stored results while they are trusted, and refreshing replaces them once they are not.
	// Each is nil until that work has begun.
	probing, refreshing *Recalculation
}

// Sheet finds a sheet by its name, or returns nil.
func (b *Book) Sheet(name string) *Sheet {
	for _, sheet := range b.Sheets {
		if sheet.Name == name {
			return sheet
		}
	}
	return nil
}

// define records what a defined name stands for. The sheet is "" for a name of the whole book.
func (b *Book) define(sheet, name, definition string) {
	if b.names == nil {
		b.names = map[definedName]string{}
	}
	b.names[nameOn(sheet, name)] = definition
}

// spendFormulaBytes counts the bytes of a formula that is about to be written out, and reports whether
// there is room for it. Through shared formulas, a small file could ask for gigabytes.
func (b *Book) spendFormulaBytes(length int) bool {
	b.formulaBytes += length
	return b.formulaBytes <= limit.UnpackedSize.Most
}

func (b *Book) addSheet(name string) (*Sheet, error) {
	sheet := &Sheet{
		Name:       name,
		HiddenRows: map[int]bool{},
		book:       b,
		pending:    map[position]numberFormat{},
		arrays:     map[position]Span{},
		maybeTexts: map[position]bool{},
		operands:   map[position]formula.Value{},
	}
	b.Sheets = append(b.Sheets, sheet)
	return sheet, limit.Parts.Check(len(b.Sheets))
}

// readAll reads the sheets, and stops at the first that cannot be read.
func (b *Book) readAll() error {
	for _, sheet := range b.Sheets {
		if err := sheet.read(); err != nil {
			return err
		}
	}
	return nil
}

// find gives the sheet of a cell, and its indexes.
func (b *Book) find(at document.Location) (sheet *Sheet, row, column int) {
	row, column = indexesOf(at)
	return b.Sheet(at.Sheet), row, column
}

// definedName is a name in lower case, and the sheet that it is confined to, if any.
type definedName struct{ sheet, name string }

func nameOn(sheet, name string) definedName {
	return definedName{strings.ToLower(sheet), strings.ToLower(name)}
}

// unreadSheets reads every sheet, and names those that could not be read whole.
func (b *Book) unreadSheets() (names []string) {
	for _, sheet := range b.Sheets {
		if !sheet.readWhole() && !sheet.IsLink() {
			names = append(names, sheet.Name)
		}
	}
	return names
}
