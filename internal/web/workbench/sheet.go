package workbench

import (
	"strings"

	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// place is a cell as the page finds it. Rows and columns count from 0, and a line of JSON is a row of one cell.
type place struct {
	Sheet  string `json:"sheet"`
	Row    int    `json:"row"`
	Column int    `json:"column"`
}

// placeOf returns nil for a location that is not known.
func placeOf(at document.Location) *place {
	switch {
	case !at.Known():
		return nil
	case !at.InGrid:
		return &place{Row: int(at.Row) - 1}
	}
	return &place{at.Sheet, int(at.Row) - 1, int(at.Column) - 1}
}

type tab struct {
	Name   string `json:"name"`
	Hidden bool   `json:"hidden"`
}

// sheets lists a file's sheets. CSV and JSON have one, with no name, and a file that cannot be opened has none.
func (s *Session) sheets(_ *call, id filingID) ([]tab, error) {
	opened, err := s.open(id.File)
	if err != nil {
		return nil, err
	}
	tabs := []tab{}
	for _, sheet := range opened.sheets() {
		if !sheet.IsLink() {
			tabs = append(tabs, tab{sheet.Name, sheet.Concealed})
		}
	}
	return tabs, nil
}

// sheets are there even for a workbook in which no report was found, so that a person can point one out.
func (o *openFile) sheets() []*grid.Sheet {
	if o.cells != nil {
		return o.cells
	}
	switch content := o.content(); {
	case content == nil:
	case content.Book == nil:
		o.cells = []*grid.Sheet{sheetOfLines(content.Text)}
	default:
		o.cells = content.Book.Sheets
	}
	return o.cells
}

// content is nil for a file that cannot be opened.
func (o *openFile) content() *load.File {
	if o.read != nil {
		return o.read
	}
	content, err := load.Open(o.data)
	if err != nil {
		return nil
	}
	return content
}

// book is nil for a file that is no spreadsheet.
func (o *openFile) book() *grid.Book {
	if content := o.content(); content != nil {
		return content.Book
	}
	return nil
}

func sheetOfLines(content string) *grid.Sheet {
	sheet := &grid.Sheet{}
	for line := range strings.Lines(content) {
		sheet.Rows = append(sheet.Rows, []grid.Cell{{Text: strings.TrimRight(line, "\r\n"), Kind: grid.Text}})
	}
	return sheet
}

// The page is given a window of a sheet, however large that is.
const (
	rowsInWindow    = 200
	columnsInWindow = 60
	longestCell     = 400
)

// windowAround asks for the window that holds a cell.
type windowAround struct {
	File int `json:"file"`
	place
}

type window struct {
	// Top and Left are the first row and column of the window, and Height and Width the size of the whole sheet.
	Top     int         `json:"top"`
	Left    int         `json:"left"`
	Height  int         `json:"height"`
	Width   int         `json:"width"`
	Rows    []windowRow `json:"rows"`
	Columns int         `json:"columns"`
	// HiddenColumns count from the first of the sheet.
	HiddenColumns []int `json:"hiddenColumns,omitempty"`
	// IsText is set for the lines of a JSON file.
	IsText bool `json:"isText"`
}

type windowRow struct {
	Hidden bool         `json:"hidden,omitempty"`
	Cells  []windowCell `json:"cells"`
}

func (s *Session) sheet(_ *call, around windowAround) (*window, error) {
	opened, err := s.open(around.File)
	if err != nil {
		return nil, err
	}
	for _, sheet := range opened.sheets() {
		if sheet.Name != around.Sheet {
			continue
		}
		book := opened.book()
		if book == nil {
			w := windowAt(sheet, around.place)
			w.IsText = true
			w.fill(sheet, nil)
			return w, nil
		}
		if err := sheet.Load(); err != nil {
			return nil, err
		}
		w := windowAt(sheet, around.place)
		// A sheet whose styles cannot be read is still drawn, plainly.
		looks, _ := book.AppearancesOf(opened.data, sheet.Name, w.span())
		w.HiddenColumns, _ = book.HiddenColumnsOf(opened.data, sheet.Name, w.span())
		w.fill(sheet, looks)
		return w, nil
	}
	return nil, noSuchFiling.With()
}

// windowAt takes in the cell that is asked for, though it be an empty one beyond the sheet's last.
func windowAt(sheet *grid.Sheet, at place) *window {
	row := max(0, at.Row)
	column := max(0, at.Column)
	w := &window{Height: max(len(sheet.Rows), row+1), Width: column + 1}
	for _, cells := range sheet.Rows {
		w.Width = max(w.Width, len(cells))
	}
	w.Top = row / rowsInWindow * rowsInWindow
	w.Left = column / columnsInWindow * columnsInWindow
	w.Columns = min(columnsInWindow, w.Width-w.Left)
	return w
}

func (w *window) span() grid.Span {
	bottom := min(w.Top+rowsInWindow, w.Height) - 1
	return grid.Span{Top: w.Top, Left: w.Left, Bottom: bottom, Right: w.Left + w.Columns - 1}
}

func (w *window) fill(sheet *grid.Sheet, looks grid.Appearances) {
	for row := w.Top; row <= w.span().Bottom; row++ {
		cells := make([]windowCell, w.Columns)
		for i := range cells {
			cells[i] = shown(sheet.At(row, w.Left+i), looks[[2]int{row, w.Left + i}])
		}
		w.Rows = append(w.Rows, windowRow{sheet.Hidden[row], cells})
	}
	for _, span := range sheet.Merges {
		w.merge(span)
	}
}

// merge draws a merge that starts in the window, unless it overlaps one that is drawn.
func (w *window) merge(span grid.Span) {
	top := span.Top - w.Top
	left := span.Left - w.Left
	bottom := min(span.Bottom-w.Top, len(w.Rows)-1)
	right := min(span.Right-w.Left, w.Columns-1)
	startsInside := top >= 0 && left >= 0
	isEmpty := bottom < top || right < left
	if !startsInside || isEmpty || !w.isUnmerged(top, left, bottom, right) {
		return
	}
	for _, row := range w.Rows[top : bottom+1] {
		for column := left; column <= right; column++ {
			row.Cells[column].Covered = true
		}
	}
	first := &w.Rows[top].Cells[left]
	first.Covered = false
	first.Down = bottom - top
	first.Across = right - left
}

func (w *window) isUnmerged(top, left, bottom, right int) bool {
	for _, row := range w.Rows[top : bottom+1] {
		for _, c := range row.Cells[left : right+1] {
			if c.Covered || c.Down+c.Across > 0 {
				return false
			}
		}
	}
	return true
}
