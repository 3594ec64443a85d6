package output

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// sheetWriter fills a sheet from the top down.
type sheetWriter struct {
	*workbook.Writer
	sheet  string
	widths []int
	row    int
	links  int
}

// mostLinks is Excel's limit: it opens no sheet with more links.
const mostLinks = 65_530

func newSheet(w *workbook.Writer, name string, widths ...int) *sheetWriter {
	w.AddSheet(name, widths...)
	return &sheetWriter{Writer: w, sheet: name, widths: widths}
}

func (s *sheetWriter) cell(column int) document.Location {
	return document.Cell(s.sheet, s.row, column)
}

func (s *sheetWriter) paragraph(content string, look workbook.Look) {
	s.Text(s.cell(0), text.Printable(content), look)
	s.row++
}

func (s *sheetWriter) header(headings ...string) {
	for column, heading := range headings {
		s.Text(s.cell(column), heading, workbook.Heading)
	}
	s.row++
}

// values writes a row, tall enough for its longest text. In the numeric columns, a number is stored as one.
func (s *sheetWriter) values(numeric []int, values ...string) {
	lines := 1
	for column, value := range values {
		number, err := exact.Parse(text.Noiseless(value))
		if err == nil && slices.Contains(numeric, column) {
			look := workbook.Body
			// The blank keeps a number from running into the text beside it.
			look.Format = workbook.Places(number.Places()) + "_ "
			s.Number(s.cell(column), number, look)
			continue
		}
		s.Text(s.cell(column), text.Printable(value), workbook.Body)
		usableWidth := s.widths[column] * usableWidthPct / 100
		lines = max(lines, len(wrap(value, usableWidth)))
	}
	s.SetHeight(s.sheet, s.row, lines)
	s.row++
}

// usableWidthPct is how much of a column's width its text is reckoned to fill before it wraps.
const usableWidthPct = 90

// tint colours a cell that is written already.
func (s *sheetWriter) tint(at document.Location, fill string) {
	s.Style(at, workbook.Look{Boxed: true, Centre: true, Fill: fill})
}

func (s *sheetWriter) link(from, to document.Location) {
	if to.Known() && s.links < mostLinks {
		s.links++
		s.Do(s.File.SetCellHyperLink(s.sheet, from.CellName(), workbook.Quoted(to.Sheet)+to.CellName(), "Location"))
		s.Style(from, workbook.Look{Boxed: true, Link: true, Wrap: true})
	}
}

// asList freezes the first row of a sheet that is filled, and gives each of its headings a filter.
func (s *sheetWriter) asList() {
	s.Freeze(s.sheet, 1)
	corner := document.Cell(s.sheet, s.row-1, len(s.widths)-1)
	s.Do(s.File.AutoFilter(s.sheet, "A1:"+corner.CellName(), nil))
	// A filter resets the sheet's properties.
	s.Do(s.File.SetSheetProps(s.sheet, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	s.Print(s.sheet, paperFor(s.widths))
}

// Columns of more characters than this are too small to read on one page.
const widestPage = 200

func paperFor(widths []int) workbook.Paper {
	total := 0
	for _, width := range widths {
		total += width
	}
	if total > widestPage {
		return workbook.Paper{Across: 2, Repeated: workbook.Heads{Rows: 1, Columns: 1}}
	}
	return workbook.Paper{Repeated: workbook.Heads{Rows: 1}}
}
