package grid

import (
	"errors"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/pack"
)

// xlsReader reads the workbook stream of Excel 97 to 2003 (BIFF8), and keeps what is needed to write it as xlsx.
type xlsReader struct {
	book *Book
	// listed holds all sheets, charts too, as references count them.
	listed  []*xlsSheet
	strings []string
	// fonts holds what each font does to a run of text.
	fonts []textRun
	// styles gives the number format of each style, by its id. Those that are not built in have a code.
	styles      []int
	formatCodes map[int]string
	formats     map[int]numberFormat
	dayOffset   int

	names []xlsName
	// books are the workbooks that formulas refer to, and sheetRanges the sheets in them.
	books       []supportingBook
	sheetRanges []sheetRange
	// decompiledBytes counts the bytes that were written in decompiling formulas.
	decompiledBytes int64
}

// openXLS reads the workbook stream. It starts with the records of the whole book, and each sheet's follow.
func openXLS(stream []byte) (*Book, error) {
	x := &xlsReader{book: &Book{Format: XLS}, formatCodes: map[int]string{}, formats: map[int]numberFormat{}}
	bytesRead, err := eachRecord(stream, x.readGlobal)
	if err != nil {
		return nil, pack.Damage("xls", err)
	}
	x.defineNames()

	for _, s := range x.worksheets() {
		length, err := s.read(s.recordsIn(stream))
		if err != nil {
			return nil, pack.Damage(s.name, err)
		}
		// More can only be read than there is if two sheets claim the same records.
		bytesRead += length
		if bytesRead > len(stream) {
			return nil, pack.Damage(s.name, errListedTwice)
		}
	}

	x.book.replacePlaceholders()
	if !x.book.hasPlaceholders {
		x.book.restoreTexts()
	}
	x.book.patch = x.patch
	return x.book, nil
}

// worksheets lists the sheets that have cells.
func (x *xlsReader) worksheets() (sheets []*xlsSheet) {
	for _, s := range x.listed {
		if s.sheet != nil {
			sheets = append(sheets, s)
		}
	}
	return sheets
}

// biff8 is the version that a BOF record states in a file of Excel 97 to 2003.
const biff8 = 0x0600

// readGlobal reads a record of the whole book.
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
		r.skip(2) // font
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
		x.book.calculation.readXLSRecord(r)
	}
	// Nothing else bounds these lists.
	return limit.Cells.Check(len(x.styles) + len(x.fonts) + len(x.names) + len(x.books) + len(x.sheetRanges))
}

// listSheet reads a BoundSheet8 record.
func (x *xlsReader) listSheet(r *record) error {
	const (
		hiddenBits = 0x03 // hidden, or very hidden
		worksheet  = 0x00
	)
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
	sheet, err := x.book.addSheet(s.name)
	sheet.IsHidden = visibility&hiddenBits != 0
	s.sheet = sheet
	return err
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
