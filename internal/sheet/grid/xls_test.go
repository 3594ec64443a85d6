package grid

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/emitlint/emitlint/internal/base/text"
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

func rec(kind int, parts ...any) []byte {
	data := fields(parts...)
	return fields(kind, len(data), data)
}

func wide(s string) []uint16 { return utf16.Encode([]rune(s)) }

func formulaAt(row int, result any, tokens string) []byte {
	return rec(recordFormula, row, 0, 0, result, 0, uint32(0), len(tokens), tokens)
}

// streamOf is a workbook with one hidden sheet, S. Its styles are General, a date and 0.0%.
func streamOf(globals []byte, cells ...[]byte) []byte {
	head := slices.Concat(rec(recordBOF, biff8, 5), globals, rec(recordFormat, 164, 4, "\x000.0%"),
		rec(recordXF, 0, 0), rec(recordXF, 0, 14), rec(recordXF, 0, 164))
	tail := func(offset int) []byte {
		return append(rec(recordBoundSheet, uint32(offset), "\x01\x00\x01\x00S"), rec(recordEOF)...)
	}
	return slices.Concat(head, tail(len(head)+len(tail(0))), rec(recordBOF, biff8, 0x10), slices.Concat(cells...), rec(recordEOF))
}

// everyRecord has one cell in each row, but for the run of numbers.
func everyRecord() []byte {
	const textResult, emptyResult = "\x00\x00\x00\x00\x00\x00\xff\xff", "\x03\x00\x00\x00\x00\x00\xff\xff"
	const pointsToA12 = "\x01\x0b\x00\x00\x00"
	// The first text changes its width as it runs on, and its formatting runs on again.
	globals := slices.Concat(rec(recordDate1904, 1), rec(recordSST, uint32(2), uint32(2), 5, "\x08", 1, "VOC"),
		rec(recordContinue, "\x01", wide("含量"), 0), rec(recordContinue, 0, 1, "\x00\xb5"))
	return streamOf(globals,
		rec(recordRow, 1, 0, 0, 0, 0, 0, 0x20, 0),
		rec(recordLabelSst, 1, 0, 0, uint32(1)), rec(recordLabelSst, 0, 0, 0, uint32(0)),
		rec(recordNumber, 2, 0, 2, 0.35),
		rec(recordRK, 3, 0, 1, uint32(1<<2|2)),
		rec(recordMulRk, 4, 0, 0, int32(-1234<<2|3), 0, uint32(math.Float64bits(1.5)>>32), 1),
		rec(recordLabel, 5, 0, 0, 2, "\x01", wide("甲苯")),
		rec(recordBoolErr, 6, 0, 0, "\x01\x00"), rec(recordBoolErr, 7, 0, 0, "\x07\x01"),
		// A chart has cells of its own.
		rec(recordBOF, biff8, 0x20), rec(recordNumber, 0, 0, 0, 9.0), rec(recordEOF),
		formulaAt(8, textResult, "\x44\x05\x00\x00\x00"), rec(recordString, 2, "\x01", wide("甲苯")),
		formulaAt(9, emptyResult, "\x17\x00\x00"),
		formulaAt(10, 9.0, "\x1e\x01\x00\x1e\x02\x00\x03\x1e\x03\x00\x05"),
		formulaAt(11, 9.0, pointsToA12), rec(recordShrFmla, 11, 12, "\x00\x00\x00\x02", 5, "\x4c\xff\xff\x00\xc0"),
		formulaAt(12, 9.0, pointsToA12),
		formulaAt(13, 4.0, "\x41\xff\x7f"),
		// Of the results stored as 0, only that of a text is replaced.
		formulaAt(14, 0.0, "\x44\x05\x00\x00\x00"), formulaAt(15, 0.0, "\x1e\x07\x00"),
		rec(recordMergeCells, 1, 0, 0, 0, 1))
}

func TestXLSRecords(t *testing.T) {
	book, err := openXLS(everyRecord())
	if err != nil {
		t.Fatal(err)
	}
	data, err := book.AsXLSX()
	if err != nil {
		t.Fatal(err)
	}
	converted, err := OpenZipped(data)
	if err != nil {
		t.Fatal(err)
	}
	const want = "VOC含量|µ|0.350|1904-01-02|-12.34|1.5|甲苯|TRUE|#DIV/0!|甲苯$A$6|\"\"|9(1+2)*3|9A11|9A12|4|甲苯$A$6|07"
	for _, b := range []*Book{book, converted} {
		sheet := b.Sheets[0]
		var got []string
		for _, cell := range slices.Concat(sheet.Rows...) {
			got = append(got, cell.Text+cell.Source)
		}
		if strings.Join(got, "|") != want {
			t.Errorf("%s holds %q", b.Format, got)
		}
		layout := fmt.Sprint(sheet.Concealed, sheet.Hidden, sheet.Merges, sheet.At(2, 0).Percent)
		if layout != "true map[1:true] [{0 0 0 1}] true" {
			t.Errorf("%s has the layout %s", b.Format, layout)
		}
	}
}

func TestXLSRefusals(t *testing.T) {
	whole, err := os.ReadFile("testdata/voc-06.xls")
	if err != nil {
		t.Fatal(err)
	}
	renamed := func(name string) error {
		entry := func(name string) string {
			padded := make([]uint16, 32)
			return string(fields(padded, 2*copy(padded, wide(name))+2))
		}
		_, err := OpenCompound([]byte(strings.Replace(string(whole), entry("Workbook"), entry(name), 1)))
		return err
	}
	opened := func(stream []byte) error {
		_, err := openXLS(stream)
		return err
	}
	for i, c := range []struct {
		err  error
		want string
	}{
		{renamed("Book"), "Excel 95"},
		{renamed("WordDocument"), "not a workbook"},
		{renamed("EncryptedPackage"), "password"},
		{opened(rec(recordBOF, 0x0500, 5)), "Excel 95"},
		{opened(streamOf(rec(recordFilePass, 1))), "password"},
		{opened(streamOf(nil, rec(recordLabelSst, 2, 1, 0, uint32(0)))), "the text of B3 is lost"},
		{opened(streamOf(nil, rec(recordNumber, 0, 0, 0))), "cut short"},
		{opened(streamOf(nil, rec(recordNumber, 0, 60000, 0, 1.0))), "columns"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("case %d gives %v, not %q", i, c.err, c.want)
		}
	}
}

func TestAShortenedXLSIsNeverAShorterBook(t *testing.T) {
	stream := everyRecord()
	for length := range len(stream) {
		if _, err := openXLS(stream[:length]); !errors.As(err, new(text.Message)) {
			t.Fatalf("%d bytes of the stream give %v", length, err)
		}
	}
	whole, err := os.ReadFile("testdata/voc-06.xls")
	if err != nil {
		t.Fatal(err)
	}
	for length := 0; length < len(whole); length += 61 {
		if _, err := OpenCompound(whole[:length]); !errors.As(err, new(text.Message)) {
			t.Fatalf("%d bytes of the file give %v", length, err)
		}
	}
}

// exercise fails unless a file is read and converted, or is refused in the product's own words.
func exercise(t *testing.T, book *Book, err error) {
	t.Helper()
	if err == nil {
		for _, sheet := range book.Sheets {
			err = errors.Join(err, sheet.Load())
			for row, cells := range sheet.Rows {
				for column := range cells {
					sheet.Trace(row, column)
				}
			}
		}
	}
	if err == nil {
		_, err = book.AsXLSX()
	}
	if err != nil && !errors.As(err, new(text.Message)) {
		t.Fatal(err)
	}
}

func TestADamagedXLSIsReadOrRefused(t *testing.T) {
	whole, err := os.ReadFile("testdata/toxic-04.xls")
	if err != nil {
		t.Fatal(err)
	}
	for at := 0; at < len(whole); at += 7 {
		damaged := slices.Clone(whole)
		damaged[at] ^= 0xFF
		book, err := OpenCompound(damaged)
		exercise(t, book, err)
	}
}

// FuzzXLS takes its input both as a file and as the stream inside one.
func FuzzXLS(f *testing.F) {
	f.Add(everyRecord())
	for _, name := range []string{"voc-06.xls", "voc-old-format.xls"} {
		whole, err := os.ReadFile("testdata/" + name)
		if err != nil {
			f.Fatal(err)
		}
		stream, _ := workbookStream(whole)
		f.Add(whole)
		f.Add(stream)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		book, err := OpenCompound(data)
		exercise(t, book, err)
		book, err = openXLS(data)
		exercise(t, book, err)
	})
}
