// Package workbook writes new xlsx files through excelize: templates, converted reports and sheets of findings.
//
// A [Writer] keeps the first error, so its methods return none, and [Writer.Bytes] reports it.
// A text is always written as a text, never as a formula. Rows and columns count from 0.
package workbook

import (
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Writer fills a workbook, and keeps the first error.
type Writer struct {
	File *excelize.File
	err  error
	// styles holds the id of each look that has been used.
	styles map[Look]int
	// hasSheet is false until AddSheet has taken over the sheet that excelize starts with.
	hasSheet bool
}

// New starts a workbook without sheets.
func New() *Writer { return &Writer{File: excelize.NewFile(), styles: map[Look]int{}} }

// Do records the outcome of a call to excelize.
func (w *Writer) Do(err error) {
	if w.err == nil {
		w.err = err
	}
}

// Bytes finishes the workbook.
func (w *Writer) Bytes() ([]byte, error) {
	defer w.File.Close()
	if w.err != nil {
		return nil, w.err
	}
	buffer, err := w.File.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return buffer.Bytes(), nil
}

// AddSheet adds a sheet, with the widths of its first columns. It prints across one page.
func (w *Writer) AddSheet(name string, widths ...int) {
	if !w.hasSheet {
		w.hasSheet = true
		w.Do(w.File.SetSheetName(w.File.GetSheetName(0), name))
	} else {
		_, err := w.File.NewSheet(name)
		w.Do(err)
	}
	for i, width := range widths {
		w.SetWidth(name, i, width)
	}
	w.Do(w.File.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.Do(w.File.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}))
}

// SetWidth sets a column's width, in characters.
func (w *Writer) SetWidth(sheet string, column, width int) {
	name := document.ColumnName(column + 1)
	w.Do(w.File.SetColWidth(sheet, name, name, float64(width)))
}

// The height of a row, in points.
const (
	lineHeight = 16
	rowPadding = 3
)

// SetHeight gives a row room for so many lines.
func (w *Writer) SetHeight(sheet string, row, lines int) {
	height := min(lineHeight*lines+rowPadding, excelize.MaxRowHeight)
	w.Do(w.File.SetRowHeight(sheet, row+1, float64(height)))
}

// Freeze keeps the top rows in view.
func (w *Writer) Freeze(sheet string, rows int) {
	w.Do(w.File.SetPanes(sheet, &excelize.Panes{
		Freeze:      true,
		YSplit:      rows,
		TopLeftCell: document.Cell("", rows, 0).CellName(),
		ActivePane:  "bottomLeft",
	}))
}

// Merge joins the cells from one corner to the other.
func (w *Writer) Merge(from, to document.Location) {
	w.Do(w.File.MergeCell(from.Sheet, from.CellName(), to.CellName()))
}

// Style gives a cell a look.
func (w *Writer) Style(at document.Location, look Look) { w.StyleRange(at, at, look) }

// StyleRange gives a look to the cells from one corner to the other.
func (w *Writer) StyleRange(from, to document.Location, look Look) {
	id, known := w.styles[look]
	if !known {
		var err error
		id, err = w.File.NewStyle(look.style())
		w.Do(err)
		w.styles[look] = id
	}
	w.Do(w.File.SetCellStyle(from.Sheet, from.CellName(), to.CellName(), id))
}

// Text writes a text.
func (w *Writer) Text(at document.Location, s string, look Look) {
	if s != "" {
		w.Do(w.File.SetCellStr(at.Sheet, at.CellName(), s))
	}
	w.Style(at, look)
}

// A cell holds no more significant digits than this, and shows no more places.
const (
	storedDigits = 15
	mostPlaces   = 30
)

// Number writes a number, shown with its own places unless the look has a format.
// One that is too long for a cell is written as a text.
func (w *Writer) Number(at document.Location, number exact.Number, look Look) {
	digits := number.String()
	significant := strings.Trim(strings.ReplaceAll(digits, ".", ""), "-0")
	if len(significant) > storedDigits || number.Places() > mostPlaces {
		w.Text(at, digits, look)
		return
	}

	if look.Format == "" {
		look.Format = Places(number.Places())
	}
	w.Do(w.File.SetCellDefault(at.Sheet, at.CellName(), digits))
	w.Style(at, look)
}

// Date writes a date.
func (w *Writer) Date(at document.Location, day time.Time, look Look) {
	look.Format = DateFormat
	w.Number(at, exact.Int(scalar.Serial(day)), look)
}

// Quoted writes a sheet's name and its "!", as a formula or a link refers to it.
func Quoted(sheet string) string { return "'" + strings.ReplaceAll(sheet, "'", "''") + "'!" }
