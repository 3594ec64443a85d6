// Package workbook writes xlsx cells through excelize. A text is always written as a text, never as a formula.
package workbook

import (
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Look is the appearance of a cell.
type Look struct {
	Fill, Ink          string
	Format             string
	Bold, Boxed, Large bool
	Wrap, Centre, Link bool
	// Left keeps a text a little way from that edge, clear of a number in the cell before.
	Left bool
}

// The looks that every workbook shares.
var (
	Title   = Look{Bold: true, Large: true}
	Heading = Look{Fill: "DDE7F0", Bold: true, Boxed: true, Wrap: true, Centre: true}
	Body    = Look{Boxed: true, Wrap: true}
	Remark  = Look{Ink: "595959"}
)

// Writer fills a workbook, and keeps the first error.
type Writer struct {
	File   *excelize.File
	err    error
	styles map[Look]int
	fresh  bool
}

// New starts a workbook without sheets.
func New() *Writer { return &Writer{File: excelize.NewFile(), styles: map[Look]int{}, fresh: true} }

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
	if w.fresh {
		w.fresh = false
		w.Do(w.File.SetSheetName(w.File.GetSheetName(0), name))
	} else {
		_, err := w.File.NewSheet(name)
		w.Do(err)
	}
	for i, width := range widths {
		w.Widen(name, i, width)
	}
	w.Do(w.File.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	w.Do(w.File.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), FitToHeight: new(0)}))
}

// Widen sets a column's width, in characters.
func (w *Writer) Widen(sheet string, column, width int) {
	name := document.ColumnName(column + 1)
	w.Do(w.File.SetColWidth(sheet, name, name, float64(width)))
}

// Heighten gives a row room for so many lines.
func (w *Writer) Heighten(sheet string, row, lines int) {
	w.Do(w.File.SetRowHeight(sheet, row+1, float64(min(16*lines+3, excelize.MaxRowHeight))))
}

// Freeze keeps the top rows in view.
func (w *Writer) Freeze(sheet string, rows int) {
	w.Do(w.File.SetPanes(sheet, &excelize.Panes{Freeze: true, YSplit: rows, TopLeftCell: document.Cell("", rows, 0).CellName(), ActivePane: "bottomLeft"}))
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

// Solid is a plain background.
func Solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func (l Look) style() *excelize.Style {
	style := &excelize.Style{
		Font:      &excelize.Font{Bold: l.Bold, Color: l.Ink, Size: 11, Family: "Microsoft JhengHei"},
		Alignment: &excelize.Alignment{WrapText: l.Wrap, Vertical: "center"},
	}
	if l.Large {
		style.Font.Size = 14
	}
	if l.Link {
		style.Font.Color, style.Font.Underline = "0B57D0", "single"
	}
	switch {
	case l.Centre:
		style.Alignment.Horizontal = "center"
	case l.Left:
		style.Alignment.Horizontal = "left"
		style.Alignment.Indent = 1
	}
	if l.Fill != "" {
		style.Fill = Solid(l.Fill)
	}
	if l.Format != "" {
		style.CustomNumFmt = &l.Format
	}
	if l.Boxed {
		for _, side := range []string{"left", "right", "top", "bottom"} {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: "B7BEC6", Style: 1})
		}
	}
	return style
}

// Text writes a text.
func (w *Writer) Text(at document.Location, s string, look Look) {
	if s != "" {
		w.Do(w.File.SetCellStr(at.Sheet, at.CellName(), s))
	}
	w.Style(at, look)
}

// Places is the format that shows so many places.
func Places(places int) string {
	return strings.TrimSuffix("#,##0."+strings.Repeat("0", max(0, places)), ".")
}

// A cell holds no more significant digits than this.
const storedDigits = 15

// Number writes a number, shown with its own places unless the look has a format. One too long for a cell is written as a text.
func (w *Writer) Number(at document.Location, number exact.Number, look Look) {
	digits := number.String()
	if len(strings.Trim(strings.ReplaceAll(digits, ".", ""), "-0")) > storedDigits || number.Places() > 2*storedDigits {
		w.Text(at, digits, look)
		return
	}
	if look.Format == "" {
		look.Format = Places(number.Places())
	}
	w.Do(w.File.SetCellDefault(at.Sheet, at.CellName(), digits))
	w.Style(at, look)
}

// DateFormat shows a date one way in every locale.
const DateFormat = "yyyy-mm-dd"

// Date writes a date.
func (w *Writer) Date(at document.Location, day time.Time, look Look) {
	look.Format = DateFormat
	w.Number(at, exact.Int(scalar.Serial(day)), look)
}

// Quoted writes a sheet's name as a formula or a link refers to it.
func Quoted(sheet string) string { return "'" + strings.ReplaceAll(sheet, "'", "''") + "'!" }
