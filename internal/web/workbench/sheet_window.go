package workbench

import (
	"slices"

	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// However large a sheet is, the page is given one window of it at a time.
const (
	rowsInWindow    = 200
	columnsInWindow = 60
	// longestCell is the length that a cell's text or formula is cut to.
	longestCell = 400
)

// windowAround asks for the window that holds a cell.
type windowAround struct {
	File int `json:"file"`
	place
}

// window is a block of a sheet's cells.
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
	sheets := opened.sheets()
	at := slices.IndexFunc(sheets, func(sheet *grid.Sheet) bool { return sheet.Name == around.Sheet })
	if at < 0 {
		return nil, noSuchFiling.With()
	}
	sheet := sheets[at]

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

// windowAt gives the empty window that holds a cell, even a cell beyond the sheet's last.
func windowAt(sheet *grid.Sheet, at place) *window {
	row := max(0, at.Row)
	column := max(0, at.Column)
	w := &window{Height: max(len(sheet.Rows), row+1), Width: column + 1}
	for _, cells := range sheet.Rows {
		w.Width = max(w.Width, len(cells))
	}
	w.Top = row - row%rowsInWindow
	w.Left = column - column%columnsInWindow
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
			column := w.Left + i
			cells[i] = windowCellOf(sheet.At(row, column), looks[[2]int{row, column}])
		}
		w.Rows = append(w.Rows, windowRow{sheet.HiddenRows[row], cells})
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
