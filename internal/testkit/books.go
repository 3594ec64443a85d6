package testkit

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"fmt"
	"html"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Sheet is a sheet to write. A cell is a text unless it starts with a mark: # for a number,
// % for a percentage stored as a fraction, @ for an ISO date, and = for a formula with no stored result.
type Sheet struct {
	Name string
	Rows [][]string
}

// Rows reads rows from lines whose cells are parted by |.
func Rows(lines string) (rows [][]string) {
	for line := range strings.Lines(strings.Trim(lines, "\n")) {
		rows = append(rows, strings.Split(strings.TrimSuffix(line, "\n"), "|"))
	}
	return rows
}

func split(cell string) (mark byte, value string) {
	if len(cell) > 1 && strings.ContainsAny(cell[:1], "#%@=") {
		return cell[0], cell[1:]
	}
	return 0, cell
}

// CSV writes the sheets one below the other.
func CSV(t testing.TB, comma rune, sheets ...Sheet) []byte {
	t.Helper()
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	w.Comma = comma
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			fields := make([]string, len(row))
			for i, cell := range row {
				mark, value := split(cell)
				fields[i] = value
				if mark == '%' {
					fields[i] += "%"
				}
			}
			Must(t, w.Write(fields))
		}
	}
	w.Flush()
	return out.Bytes()
}

// XLSX writes the sheets through excelize.
func XLSX(t testing.TB, sheets ...Sheet) []byte {
	t.Helper()
	f := excelize.NewFile()
	percent, err := f.NewStyle(&excelize.Style{NumFmt: 10})
	Must(t, err)
	for _, sheet := range sheets {
		_, err := f.NewSheet(sheet.Name)
		Must(t, err)
		for r, row := range sheet.Rows {
			for c, cell := range row {
				name := document.Cell("", r, c).CellName()
				switch mark, value := split(cell); mark {
				case '#':
					Must(t, f.SetCellDefault(sheet.Name, name, value))
				case '%':
					Must(t, f.SetCellDefault(sheet.Name, name, exact.Must(value).Shift(-2).String()))
					Must(t, f.SetCellStyle(sheet.Name, name, name, percent))
				case '@':
					day, err := time.Parse(time.DateOnly, value)
					Must(t, err)
					Must(t, f.SetCellValue(sheet.Name, name, day))
				case '=':
					Must(t, f.SetCellFormula(sheet.Name, name, value))
				default:
					Must(t, f.SetCellStr(sheet.Name, name, value))
				}
			}
		}
	}
	Must(t, f.DeleteSheet("Sheet1"))
	out, err := f.WriteToBuffer()
	Must(t, err)
	return out.Bytes()
}

// ODS writes the sheets as OpenDocument.
func ODS(t testing.TB, sheets ...Sheet) []byte {
	t.Helper()
	var body strings.Builder
	for _, sheet := range sheets {
		fmt.Fprintf(&body, `<table:table table:name="%s">`, html.EscapeString(sheet.Name))
		for _, row := range sheet.Rows {
			body.WriteString("<table:table-row>")
			for _, cell := range row {
				body.WriteString(odsCell(cell))
			}
			body.WriteString(`<table:table-cell table:number-columns-repeated="1000"/></table:table-row>`)
		}
		body.WriteString("</table:table>")
	}
	return ODSOf(t, body.String())
}

func odsCell(cell string) string {
	mark, value := split(cell)
	attributes := `office:value-type="string"`
	shown := strings.ReplaceAll(html.EscapeString(value), "\n", "</text:p><text:p>")
	switch mark {
	case '#':
		attributes = `office:value-type="float" office:value="` + value + `"`
	case '%':
		fraction := exact.Must(value).Shift(-2)
		attributes = `office:value-type="percentage" office:value="` + fraction.String() + `"`
		shown = value + "%"
	case '@':
		attributes = `office:value-type="date" office:date-value="` + value + `"`
	case '=':
		return `<table:table-cell table:formula="of:=` + shown + `"/>`
	}
	return "<table:table-cell " + attributes + "><text:p>" + shown + "</text:p></table:table-cell>"
}

// ODSOf wraps the XML of tables into an ods file.
func ODSOf(t testing.TB, tables string) []byte {
	t.Helper()
	const space = "urn:oasis:names:tc:opendocument:xmlns:"
	return Zip(t, map[string]string{
		"mimetype": "application/vnd.oasis.opendocument.spreadsheet",
		"content.xml": `<?xml version="1.0" encoding="UTF-8"?><office:document-content` +
			` xmlns:office="` + space + `office:1.0"` +
			` xmlns:table="` + space + `table:1.0"` +
			` xmlns:text="` + space + `text:1.0">` +
			`<office:body><office:spreadsheet>` + tables + `</office:spreadsheet></office:body>` +
			`</office:document-content>`,
	})
}

// Zip packs files by their names.
func Zip(t testing.TB, files map[string]string) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		w, err := archive.Create(name)
		Must(t, err)
		_, err = io.WriteString(w, files[name])
		Must(t, err)
	}
	Must(t, archive.Close())
	return out.Bytes()
}

// Unzip is the reverse of Zip.
func Unzip(t testing.TB, data []byte) map[string]string {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	Must(t, err)
	files := map[string]string{}
	for _, file := range archive.File {
		r, err := file.Open()
		Must(t, err)
		content, err := io.ReadAll(r)
		Must(t, err)
		files[file.Name] = string(content)
	}
	return files
}

// Rezip returns a zip with each part passed through a function.
func Rezip(t testing.TB, data []byte, change func(name, content string) string) []byte {
	t.Helper()
	files := Unzip(t, data)
	for name, content := range files {
		files[name] = change(name, content)
	}
	return Zip(t, files)
}
