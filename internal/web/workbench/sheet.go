package workbench

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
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
	// IsText is set for the lines of a JSON file.
	IsText bool `json:"isText"`
}

type windowRow struct {
	Hidden bool         `json:"hidden,omitempty"`
	Cells  []windowCell `json:"cells"`
}

type windowCell struct {
	Text     string `json:"text,omitempty"`
	Formula  string `json:"formula,omitempty"`
	IsNumber bool   `json:"isNumber,omitempty"`
	// Down and Across count the further rows and columns of a merge, whose other cells are Covered.
	Down    int  `json:"down,omitempty"`
	Across  int  `json:"across,omitempty"`
	Covered bool `json:"covered,omitempty"`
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
		isText := opened.read != nil && opened.read.Book == nil
		if !isText {
			if err := sheet.Load(); err != nil {
				return nil, err
			}
		}
		w := windowOf(sheet, around.place)
		w.IsText = isText
		return w, nil
	}
	return nil, noSuchFiling.With()
}

// windowOf takes in the cell that is asked for, though it be an empty one beyond the sheet's last.
func windowOf(sheet *grid.Sheet, at place) *window {
	w := &window{Height: max(len(sheet.Rows), at.Row+1), Width: at.Column + 1}
	for _, row := range sheet.Rows {
		w.Width = max(w.Width, len(row))
	}
	w.Top = max(0, at.Row) / rowsInWindow * rowsInWindow
	w.Left = max(0, at.Column) / columnsInWindow * columnsInWindow
	w.Columns = min(columnsInWindow, w.Width-w.Left)
	for row := w.Top; row < min(w.Top+rowsInWindow, w.Height); row++ {
		cells := make([]windowCell, w.Columns)
		for i := range cells {
			cells[i] = shown(sheet.At(row, w.Left+i))
		}
		w.Rows = append(w.Rows, windowRow{sheet.Hidden[row], cells})
	}
	for _, span := range sheet.Merges {
		w.merge(span)
	}
	return w
}

// merge draws a merge that starts in the window, unless it overlaps one that is drawn.
func (w *window) merge(span grid.Span) {
	top := span.Top - w.Top
	left := span.Left - w.Left
	bottom := min(span.Bottom-w.Top, len(w.Rows)-1)
	right := min(span.Right-w.Left, w.Columns-1)
	startsInside := top >= 0 && left >= 0
	if !startsInside || bottom < top || right < left || !w.isUnmerged(top, left, bottom, right) {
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

func shown(c grid.Cell) windowCell {
	cell := windowCell{Text: clipped(c.Text), Formula: clipped(c.Source), IsNumber: c.Kind == grid.Number}
	if number, err := exact.Parse(c.Text); err == nil && c.Percent {
		cell.Text = number.Shift(2).String() + "%"
	}
	return cell
}

func clipped(s string) string {
	if letters := []rune(s); len(letters) > longestCell {
		s = string(letters[:longestCell]) + "…"
	}
	return text.Printable(s)
}
