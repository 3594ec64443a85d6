package grid

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/text"
)

// readSample reads a file of testdata.
func readSample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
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
		layout := fmt.Sprint(sheet.IsHidden, sheet.HiddenRows, sheet.Merges, sheet.At(2, 0).Percent)
		if layout != "true map[1:true] [{0 0 0 1}] true" {
			t.Errorf("%s has the layout %s", b.Format, layout)
		}
	}
}

func TestXLSRefusals(t *testing.T) {
	whole := readSample(t, "voc-06.xls")
	// renamed opens the file with another name for its workbook stream.
	renamed := func(name string) error {
		// An entry of the directory has a name in 32 units of UTF-16, and then its length in bytes, with a final 0.
		entry := func(name string) string {
			padded := make([]uint16, 32)
			units := copy(padded, wide(name))
			return string(fields(padded, 2*(units+1)))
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
		{opened(rec(recordBOF, 0x0500, startsBook)), "Excel 95"},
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
	whole := readSample(t, "voc-06.xls")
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
		err = traceAndConvert(book)
	}
	if err != nil && !errors.As(err, new(text.Message)) {
		t.Fatal(err)
	}
}

func traceAndConvert(book *Book) error {
	for _, sheet := range book.Sheets {
		if err := sheet.Load(); err != nil {
			return err
		}
		for row, cells := range sheet.Rows {
			for column := range cells {
				sheet.Trace(row, column)
			}
		}
	}
	_, err := book.AsXLSX()
	return err
}

func TestADamagedXLSIsReadOrRefused(t *testing.T) {
	whole := readSample(t, "toxic-04.xls")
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
		whole := readSample(f, name)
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
