package grid

import (
	"encoding/binary"
	"math"
	"slices"
	"unicode/utf16"
)

// fields writes an int in two bytes, and the other types as they are.
func fields(parts ...any) (out []byte) {
	for _, part := range parts {
		switch part := part.(type) {
		case int:
			out = binary.LittleEndian.AppendUint16(out, uint16(part))
		case string:
			out = append(out, part...)
		default:
			out, _ = binary.Append(out, binary.LittleEndian, part)
		}
	}
	return out
}

// rec makes a record of some fields.
func rec(kind int, parts ...any) []byte {
	data := fields(parts...)
	return fields(kind, len(data), data)
}

func wide(s string) []uint16 { return utf16.Encode([]rune(s)) }

// formulaAt makes the record of a formula in column A. Its result is a float, or the eight bytes of any other.
func formulaAt(row int, result any, tokens string) []byte {
	return rec(recordFormula, row, 0, 0, result, 0, uint32(0), len(tokens), tokens)
}

// What a BOF record says that it starts.
const (
	startsBook  = 0x05
	startsSheet = 0x10
	startsChart = 0x20
)

// The styles of the workbook that streamOf makes.
const (
	generalStyle = iota
	dateStyle
	percentStyle
)

// streamOf is a workbook with one hidden sheet, S. Its styles are General, a date and 0.0%.
func streamOf(globals []byte, cells ...[]byte) []byte {
	const (
		dateFormat    = 14
		percentFormat = 164
	)
	head := slices.Concat(
		rec(recordBOF, biff8, startsBook),
		globals,
		rec(recordFormat, percentFormat, 4, "\x000.0%"),
		rec(recordXF, 0, 0),
		rec(recordXF, 0, dateFormat),
		rec(recordXF, 0, percentFormat))
	listing := func(sheetOffset int) []byte {
		return slices.Concat(rec(recordBoundSheet, uint32(sheetOffset), "\x01\x00\x01\x00S"), rec(recordEOF))
	}
	sheetOffset := len(head) + len(listing(0))
	sheet := slices.Concat(rec(recordBOF, biff8, startsSheet), slices.Concat(cells...), rec(recordEOF))
	return slices.Concat(head, listing(sheetOffset), sheet)
}

// everyRecord has one cell in each row, but for the run of numbers. A cell's record starts with its row,
// its column and its style.
func everyRecord() []byte {
	const (
		textResult  = "\x00\x00\x00\x00\x00\x00\xff\xff"
		emptyResult = "\x03\x00\x00\x00\x00\x00\xff\xff"

		// These are the tokens of formulas.
		cellA6           = "\x44\x05\x00\x00\x00"
		emptyText        = "\x17\x00\x00"
		sumTimesThree    = "\x1e\x01\x00\x1e\x02\x00\x03\x1e\x03\x00\x05"
		sharedWithA12    = "\x01\x0b\x00\x00\x00"
		cellAbove        = "\x4c\xff\xff\x00\xc0"
		unlistedFunction = "\x41\xff\x7f"
		seven            = "\x1e\x07\x00"

		hiddenRow = 0x20
	)
	globals := slices.Concat(
		rec(recordDate1904, 1),
		// The first text changes its width as it runs on, and its formatting runs on again.
		rec(recordSST, uint32(2), uint32(2), 5, "\x08", 1, "VOC"),
		rec(recordContinue, "\x01", wide("含量"), 0),
		rec(recordContinue, 0, 1, "\x00\xb5"))
	return streamOf(globals,
		rec(recordRow, 1, 0, 0, 0, 0, 0, hiddenRow, 0),
		// These two are out of order.
		rec(recordLabelSst, 1, 0, generalStyle, uint32(1)),
		rec(recordLabelSst, 0, 0, generalStyle, uint32(0)),
		rec(recordNumber, 2, 0, percentStyle, 0.35),
		// These are packed as an integer, as hundredths, and as the top of a float.
		rec(recordRK, 3, 0, dateStyle, uint32(1<<2|2)),
		rec(recordMulRk, 4, 0, generalStyle, int32(-1234<<2|3), generalStyle, uint32(math.Float64bits(1.5)>>32), 1),
		rec(recordLabel, 5, 0, generalStyle, 2, "\x01", wide("甲苯")),
		rec(recordBoolErr, 6, 0, generalStyle, "\x01\x00"),
		rec(recordBoolErr, 7, 0, generalStyle, "\x07\x01"),

		// A chart has cells of its own.
		rec(recordBOF, biff8, startsChart),
		rec(recordNumber, 0, 0, generalStyle, 9.0),
		rec(recordEOF),

		formulaAt(8, textResult, cellA6),
		rec(recordString, 2, "\x01", wide("甲苯")),
		formulaAt(9, emptyResult, emptyText),
		formulaAt(10, 9.0, sumTimesThree),
		formulaAt(11, 9.0, sharedWithA12),
		rec(recordShrFmla, 11, 12, "\x00\x00\x00\x02", len(cellAbove), cellAbove),
		formulaAt(12, 9.0, sharedWithA12),
		formulaAt(13, 4.0, unlistedFunction),
		// Of the results stored as 0, only that of a text is replaced.
		formulaAt(14, 0.0, cellA6),
		formulaAt(15, 0.0, seven),
		rec(recordMergeCells, 1, 0, 0, 0, 1))
}
