package grid

import (
	"errors"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
)

// xlsReader reads the workbook stream of Excel 97 to 2003 (BIFF8), and keeps what is needed to write it as xlsx.
type xlsReader struct {
	book *Book
	// listed holds all sheets, charts too, as references count them.
	listed  []*xlsSheet
	strings []string
	// fonts holds what each font does to a run of text.
	fonts []run
	// styles gives the number format of each style, by its id. Those that are not built in have a code.
	styles      []int
	formatCodes map[int]string
	formats     map[int]numberFormat
	dayOffset   int

	names []xlsName
	// books are the workbooks that formulas refer to, and sheetRanges the sheets in them.
	books       []supportingBook
	sheetRanges []sheetRange
	// spelled counts the bytes that were written in spelling formulas out.
	spelled int64
}

// xlsName is a defined name. Its sheet counts from 1, and is 0 for a name of the whole book.
type xlsName struct {
	name, definition string
	sheet            int
	formula          compiled
}

// supportingBook is this workbook, the add-in functions, or another file.
type supportingBook struct {
	isOwn, isAddIn bool
	names          []string
}

type sheetRange struct{ book, first, last int }

func openXLS(stream []byte) (*Book, error) {
	x := &xlsReader{book: &Book{Format: XLS}, formatCodes: map[int]string{}, formats: map[int]numberFormat{}}
	read, err := eachRecord(stream, x.readGlobal)
	if err != nil {
		return nil, damage("xls", err)
	}
	x.defineNames()
	for _, s := range x.worksheets() {
		length, err := s.read(stream[min(s.offset, len(stream)):])
		read += length
		if err == nil && read > len(stream) {
			err = errListedTwice
		}
		if err != nil {
			return nil, damage(s.name, err)
		}
	}
	x.book.replacePlaceholders(x.book.calculation.onOpening)
	if !x.book.recalculated {
		x.book.restoreTexts()
	}
	x.book.patch = x.patch
	return x.book, nil
}

func (x *xlsReader) worksheets() (sheets []*xlsSheet) {
	for _, s := range x.listed {
		if s.sheet != nil {
			sheets = append(sheets, s)
		}
	}
	return sheets
}

const biff8 = 0x0600

func (x *xlsReader) readGlobal(r *record) error {
	switch r.kind {
	case recordBOF:
		if r.uint16() != biff8 {
			return oldExcel.With()
		}
	case recordFilePass:
		return Encrypted.With()
	case recordDate1904:
		if r.uint16() != 0 {
			x.dayOffset = daysBefore1904
		}
	case recordFormat:
		id := r.uint16()
		x.formatCodes[id] = r.text(r.uint16())
	case recordFont:
		x.readFont(r)
	case recordXF:
		r.skip(2)
		x.styles = append(x.styles, r.uint16())
	case recordBoundSheet:
		return x.listSheet(r)
	case recordSST:
		return x.readStrings(r)
	case recordLbl:
		x.readName(r)
	case recordSupBook, recordExternName, recordExternSheet:
		x.readLink(r)
	default:
		x.book.calculation.readRecord(r)
	}
	return limit.Cells.Check(len(x.styles) + len(x.fonts) + len(x.names) + len(x.books) + len(x.sheetRanges))
}

func (x *xlsReader) listSheet(r *record) (err error) {
	const hiddenBits, worksheet = 0x03, 0
	s := &xlsSheet{xlsReader: x, offset: r.uint32()}
	visibility := r.uint8()
	kind := r.uint8()
	s.name = r.text(r.uint8())
	x.listed = append(x.listed, s)
	switch {
	case kind != worksheet || r.short:
		return limit.Parts.Check(len(x.listed))
	case s.name == "":
		return errors.New("a sheet has no name")
	case x.book.Sheet(s.name) != nil:
		return errListedTwice
	}
	s.sheet, err = x.book.addSheet(s.name)
	s.sheet.Concealed = visibility&hiddenBits != 0
	return err
}

func (x *xlsReader) readStrings(r *record) error {
	r.skip(4)
	// Some programs state too many. A cell that needs a missing one is found out later.
	for count := r.uint32(); count > 0 && r.more(); count-- {
		x.strings = append(x.strings, x.richText(r, r.uint16()))
		if err := limit.Cells.Check(len(x.strings)); err != nil {
			return err
		}
	}
	return nil
}

// readName takes a damaged name for an undefined one, as no value depends on it.
func (x *xlsReader) readName(whole *record) {
	const isMacro, isBuiltIn = 0x08, 0x20
	r := *whole
	flags := r.uint16()
	r.skip(1)
	nameLength := r.uint8()
	formulaLength := r.uint16()
	r.skip(2)
	name := xlsName{sheet: r.uint16()}
	r.skip(4)
	name.name = r.text(nameLength)
	if flags&isBuiltIn != 0 {
		name.name = ""
	} else if flags&isMacro == 0 {
		name.formula = r.compiled(formulaLength)
	}
	x.names = append(x.names, name)
}

func (x *xlsReader) defineNames() {
	for i, name := range x.names {
		if name.name == "" || strings.HasPrefix(name.name, "_xl") || name.sheet > len(x.listed) {
			continue
		}
		sheet := ""
		if name.sheet > 0 {
			sheet = x.listed[name.sheet-1].name
		}
		name.formula.relative = true
		x.names[i].definition = x.spell(name.formula, 0, 0)
		x.book.define(sheet, name.name, x.names[i].definition)
	}
}

// readLink reads what formulas refer to beyond their own sheet. Damage here only loses the text of a formula.
func (x *xlsReader) readLink(whole *record) {
	const ownBook, addIns = 0x0401, 0x3A01
	r := *whole
	switch {
	case r.kind == recordSupBook:
		r.skip(2)
		mark := r.uint16()
		x.books = append(x.books, supportingBook{isOwn: mark == ownBook, isAddIn: mark == addIns})
	case r.kind == recordExternName && len(x.books) > 0:
		r.skip(6)
		last := &x.books[len(x.books)-1]
		last.names = append(last.names, r.text(r.uint8()))
	case r.kind == recordExternSheet:
		for count := r.uint16(); count > 0 && r.more(); count-- {
			x.sheetRanges = append(x.sheetRanges, sheetRange{r.uint16(), r.uint16(), r.uint16()})
		}
	}
}

// formatID gives General for a style that does not exist, as Excel does.
func (x *xlsReader) formatID(style int) int {
	if style < len(x.styles) {
		return x.styles[style]
	}
	return 0
}

func (x *xlsReader) format(style int) numberFormat {
	id := x.formatID(style)
	format, known := x.formats[id]
	if !known {
		format = parseFormat(id, x.formatCodes[id])
		x.formats[id] = format
	}
	return format
}
