package auditor_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"html"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

// unguarded reads, audits and shows a file beneath the guard, so that a panic is seen with its stack.
// It returns nil for a file that is refused, which must be in the product's own words.
func unguarded(t *testing.T, data []byte) (file *load.File) {
	t.Helper()
	testkit.Bounded(t, func() {
		var err error
		if file, err = load.Read(data, nil, nil); err != nil {
			if !errors.As(err, new(text.Text)) && !errors.As(err, new(*document.Unrecognised)) {
				t.Fatalf("refused in a library's words: %v", err)
			}
			file = nil
			return
		}
		settings := &audit.Settings{}
		for _, doc := range file.Docs {
			report, err := checks.Audit(doc, settings)
			if err != nil {
				continue
			}
			report.Reading = doc.Reading
			format, _ := output.Named("json")
			testkit.Must(t, format.Write(io.Discard, settings.Conclude(report), output.Options{}))
		}
	})
	return file
}

// FuzzTables edits workbooks in filers' own layouts, for the table finder and what builds on it.
func FuzzTables(f *testing.F) {
	var books [][]byte
	paths, err := filepath.Glob("../../read/own/testdata/*-slip.xlsx")
	testkit.Must(f, err)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		testkit.Must(f, err)
		books = append(books, data)
	}
	fuzzEdits(f, books, func(doc *document.Document) bool { return doc.Own != nil })
}

// FuzzMinistry edits a small workbook in the ministry's layout.
func FuzzMinistry(f *testing.F) {
	books := [][]byte{testkit.Case(f, "inventory-form/sound.xlsx")}
	fuzzEdits(f, books, func(doc *document.Document) bool { return doc.OfficialForm != nil })
}

// fuzzEdits changes cells, rows and sheets, and packs them anew, since changed bytes would not pass a zip's checksums.
func fuzzEdits(f *testing.F, books [][]byte, isOfReader func(*document.Document) bool) {
	var drafts []draft
	for _, data := range books {
		d := draftOf(f, data)
		if file, err := load.Read(d.xlsx(f), nil, nil); err == nil && isOfReader(file.Docs[0]) {
			drafts = append(drafts, d)
		}
	}
	if drafts == nil {
		f.Fatal("no seed reaches the reader")
	}
	for i := range max(len(edits), len(drafts)) {
		n := byte(i)
		f.Add(n, []byte{n, n, 3 + n, n, 7 * n, 0, 3 * n, 4, 2 * n, n}, oddTexts[i%len(oddTexts)])
	}
	f.Fuzz(func(t *testing.T, which uint8, script []byte, word string) {
		d := drafts[int(which)%len(drafts)].clone()
		for step := range slices.Chunk(script[:min(len(script), mostEdits*editLength)], editLength) {
			if len(step) == editLength {
				d.edit(step, word)
			}
		}
		unguarded(t, d.xlsx(t))
	})
}

// An edit is five bytes: what to do, the sheet, the row, the column, and a choice of the edit's own.
const (
	editLength = 5
	mostEdits  = 24
)

type draft []*draftSheet

type draftSheet struct {
	name   string
	rows   [][]grid.Cell
	merges []grid.Span
}

// spot is where an edit is made.
type spot struct {
	*draftSheet
	row, column, choice int
	word                string
}

var (
	oddNumbers = []string{"0", "-1", "1", "100", "1e-300", "1e300", "1e59", "0.5", "2024", "45566", "999999999999999"}
	oddTexts   = []string{
		"合計", "小計", "ND", "<0.5", "-", "30~40%", "同上", "kg", "公噸", "CO2", "甲苯", "113年第3季", "1,240 kg × 7.5%", "表五", "是",
	}
)

var edits = []func(spot){
	func(s spot) { s.put(grid.Cell{Kind: grid.Text, Text: s.word}) },
	func(s spot) { s.put(grid.Cell{Kind: grid.Text, Text: oddTexts[s.choice%len(oddTexts)]}) },
	func(s spot) { s.put(grid.Cell{Kind: grid.Number, Text: oddNumbers[s.choice%len(oddNumbers)]}) },
	func(s spot) { s.put(grid.Cell{Kind: grid.Error, Text: []string{"#VALUE!", "#REF!"}[s.choice%2]}) },
	func(s spot) { s.put(grid.Cell{}) },
	func(s spot) { s.put(grid.Cell{Source: s.word}) },
	func(s spot) { s.put(s.otherRow()[s.choice%len(s.otherRow())]) },
	func(s spot) { s.rows[s.row][s.column].Source = document.Cell("", s.choice/8, s.choice%8).CellName() },
	func(s spot) { s.rows[s.row] = make([]grid.Cell, len(s.rows[s.row])) },
	func(s spot) { s.rows = slices.Insert(s.rows, s.row, slices.Clone(s.otherRow())) },
	func(s spot) { s.rows = s.rows[:s.row+1] },
	func(s spot) { s.rows = s.rows[s.row:] },
	func(s spot) { s.eachRow(func(row []grid.Cell) { row[s.column] = grid.Cell{} }) },
	func(s spot) { s.eachRow(func(row []grid.Cell) { row[s.column] = row[s.choice%len(row)] }) },
	func(s spot) { s.eachRow(func(row []grid.Cell) { copy(row[s.column:], row[s.column+1:]) }) },
	func(s spot) {
		span := grid.Span{Top: s.row, Left: s.column, Bottom: s.row + s.choice/16, Right: s.column + s.choice%16}
		s.merges = append(s.merges, span)
	},
	func(s spot) { s.name = s.word },
	spot.dropFormulas,
	spot.transpose,
}

func (s spot) put(cell grid.Cell)    { s.rows[s.row][s.column] = cell }
func (s spot) otherRow() []grid.Cell { return s.rows[s.choice%len(s.rows)] }

func (s spot) eachRow(change func([]grid.Cell)) {
	for _, row := range s.rows {
		change(row)
	}
}

func (s spot) dropFormulas() {
	s.eachRow(func(row []grid.Cell) {
		for i := range row {
			row[i].Source = ""
		}
	})
}

func (s spot) transpose() {
	turned := make([][]grid.Cell, len(s.rows[0]))
	for _, row := range s.rows {
		for column, cell := range row {
			turned[column] = append(turned[column], cell)
		}
	}
	s.rows = turned
}

func (d *draft) edit(step []byte, word string) {
	sheet := (*d)[int(step[1])%len(*d)]
	which := int(step[0]) % (len(edits) + 1)
	if which == len(edits) {
		twin := draft{sheet}.clone()[0]
		twin.name += " (2)"
		*d = append(*d, twin)
		return
	}
	edits[which](spot{sheet, int(step[2]) % len(sheet.rows), int(step[3]) % len(sheet.rows[0]), int(step[4]), word})
}

// draftOf gives each sheet at least one cell, and rows of one length.
func draftOf(t testing.TB, data []byte) (d draft) {
	t.Helper()
	file, err := load.Open(data)
	testkit.Must(t, err)
	for _, sheet := range file.Book.Sheets {
		testkit.Must(t, sheet.Load())
		width := 1
		for _, row := range sheet.Rows {
			width = max(width, len(row))
		}
		rows := make([][]grid.Cell, len(sheet.Rows)+1)
		for row := range rows {
			for column := range width {
				rows[row] = append(rows[row], sheet.At(row, column))
			}
		}
		d = append(d, &draftSheet{sheet.Name, rows, sheet.Merges})
	}
	return d
}

func (d draft) clone() (twin draft) {
	for _, sheet := range d {
		rows := make([][]grid.Cell, len(sheet.rows))
		for i, row := range sheet.rows {
			rows[i] = slices.Clone(row)
		}
		twin = append(twin, &draftSheet{sheet.name, rows, slices.Clone(sheet.merges)})
	}
	return twin
}

const (
	mainSpace      = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	relationSpace  = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	relationsStart = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	relation       = `<Relationship Id="r%d" Type="` + relationSpace + `/%s" Target="%s"/>`
)

// xlsx writes the least that is a workbook, uncompressed, which is many times quicker than excelize.
func (d draft) xlsx(t testing.TB) []byte {
	t.Helper()
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	add := func(name, content string) {
		w, err := archive.CreateHeader(&zip.FileHeader{Name: name})
		testkit.Must(t, err)
		_, err = io.WriteString(w, content)
		testkit.Must(t, err)
	}
	var sheets, relations strings.Builder
	for i, sheet := range d {
		part := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		fmt.Fprintf(&sheets, `<sheet name="%s" sheetId="%d" r:id="r%[2]d"/>`, html.EscapeString(sheet.name), i+1)
		fmt.Fprintf(&relations, relation, i+1, "worksheet", part)
		add("xl/"+part, sheet.xml())
	}
	fmt.Fprintf(&relations, relation, 0, "styles", "styles.xml")
	add("[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`)
	add("_rels/.rels", relationsStart+fmt.Sprintf(relation, 1, "officeDocument", "xl/workbook.xml")+"</Relationships>")
	add("xl/_rels/workbook.xml.rels", relationsStart+relations.String()+"</Relationships>")
	add("xl/styles.xml",
		"<styleSheet "+mainSpace+`><cellXfs><xf numFmtId="0"/><xf numFmtId="10"/></cellXfs></styleSheet>`)
	add("xl/workbook.xml",
		"<workbook "+mainSpace+` xmlns:r="`+relationSpace+`"><sheets>`+sheets.String()+"</sheets></workbook>")
	testkit.Must(t, archive.Close())
	return out.Bytes()
}

func (s *draftSheet) xml() string {
	var out strings.Builder
	out.WriteString("<worksheet " + mainSpace + "><sheetData>")
	for r, row := range s.rows {
		fmt.Fprintf(&out, `<row r="%d">`, r+1)
		for c, cell := range row {
			if cell.Text != "" || cell.Source != "" {
				out.WriteString(`<c r="` + document.Cell("", r, c).CellName() + `"` + cellXML(cell) + "</c>")
			}
		}
		out.WriteString("</row>")
	}
	out.WriteString("</sheetData><mergeCells>")
	for _, span := range s.merges {
		first := document.Cell("", span.Top, span.Left)
		last := document.Cell("", span.Bottom, span.Right)
		fmt.Fprintf(&out, `<mergeCell ref="%s:%s"/>`, first.CellName(), last.CellName())
	}
	return out.String() + "</mergeCells></worksheet>"
}

func cellXML(cell grid.Cell) string {
	content := ">"
	if cell.Source != "" {
		content += "<f>" + html.EscapeString(cell.Source) + "</f>"
	}
	if cell.Text != "" {
		content += "<v>" + html.EscapeString(cell.Text) + "</v>"
	}
	switch {
	case cell.Percent:
		return ` s="1"` + content
	case cell.Kind == grid.Error:
		return ` t="e"` + content
	case cell.Kind == grid.Text || cell.Kind == grid.Date:
		return ` t="str"` + content
	}
	return content
}
