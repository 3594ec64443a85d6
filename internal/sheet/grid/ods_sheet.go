package grid

import (
	"cmp"
	"errors"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// odsSheetReader is one pass over the XML of a sheet in an ods file.
type odsSheetReader struct {
	sheet       *Sheet
	styles      odsStyles
	row, column int
	// rows is how often the current row is repeated.
	rows int

	// runs is the text of the current cell, and size its length in bytes.
	runs []textRun
	size int
	// spans holds the style of each span of text that is open, the innermost last.
	spans []textRun
	// paragraphs counts those of the current cell.
	paragraphs int
	// overlays counts the open comments and drawings, whose text is no part of the cell.
	overlays int

	// cellStyle is that of the current cell: its own, or else its row's or its column's.
	cellStyle    string
	rowStyle     string
	columnStyles []string
}

// Text that a file asks to have repeated counts against the limit on cells, at this many bytes for a cell.
const odsBytesPerCell = 32

// isOverlay reports whether an element is a comment or a drawing.
func isOverlay(e *markup.Element) bool {
	switch e.Name {
	case "annotation", "frame", "custom-shape", "shapes":
		return true
	}
	return false
}

// isODSCell reports whether an element's name is that of a cell. A covered cell is one under a merge.
func isODSCell(name string) bool { return name == "table-cell" || name == "covered-table-cell" }

func (r *odsSheetReader) visitor() markup.Visitor {
	return markup.Visitor{Open: r.open, Close: r.close, Text: r.text}
}

func (r *odsSheetReader) text(e *markup.Element, content string) {
	if e.Name == "p" || e.Name == "span" || e.Name == "a" {
		r.addText(content)
	}
}

func (r *odsSheetReader) addText(content string) {
	if r.overlays > 0 || r.size > limit.CellText.Most {
		return
	}
	next := r.currentSpan()
	next.text = content
	r.runs = append(r.runs, next)
	r.size += len(content)
}

// currentSpan gives the style of the text that is being read, in a run without text.
func (r *odsSheetReader) currentSpan() textRun {
	if len(r.spans) == 0 {
		return r.styles.runs[r.cellStyle].over(textRun{})
	}
	return r.spans[len(r.spans)-1]
}

func (r *odsSheetReader) openSpan(e *markup.Element) {
	style := r.styles.runs[e.Attribute("style-name")]
	r.spans = append(r.spans, style.over(r.currentSpan()))
}

func (r *odsSheetReader) openColumn(e *markup.Element) {
	style := e.Attribute("default-cell-style-name")
	room := limit.Columns.Most - len(r.columnStyles)
	for range min(countAttribute(e, "number-columns-repeated"), room) {
		r.columnStyles = append(r.columnStyles, style)
	}
}

// styleAt names the style of a cell: its own, or else its row's or its column's.
func (r *odsSheetReader) styleAt(e *markup.Element, column int) string {
	style := cmp.Or(e.Attribute("style-name"), r.rowStyle)
	if style == "" && column < len(r.columnStyles) {
		style = r.columnStyles[column]
	}
	return style
}

func (r *odsSheetReader) open(e *markup.Element) error {
	if isOverlay(e) {
		r.overlays++
	}
	if r.overlays > 0 {
		return nil
	}
	switch e.Name {
	case "table":
		if e.Start > 0 {
			return errors.New("another sheet starts inside it")
		}
	case "named-range", "named-expression":
		r.sheet.book.defineODSName(r.sheet.Name, e)
	case "table-row":
		r.column = 0
		r.rows = countAttribute(e, "number-rows-repeated")
		r.rowStyle = e.Attribute("default-cell-style-name")
	case "table-column":
		r.openColumn(e)
	case "span":
		r.openSpan(e)
	case "table-cell", "covered-table-cell":
		r.runs = r.runs[:0]
		r.cellStyle = r.styleAt(e, r.column)
		r.size = 0
		r.paragraphs = 0
	case "p":
		r.paragraphs++
		if r.paragraphs > 1 {
			r.addText("\n")
		}
	case "line-break":
		r.addText("\n")
	case "tab":
		r.addText("\t")
	case "s":
		// <text:s text:c="9"/> is nine spaces. They cost nothing to write and much to hold.
		spaces := min(countAttribute(e, "c"), limit.CellText.Most+1)
		r.sheet.book.cells += spaces / odsBytesPerCell
		r.addText(strings.Repeat(" ", spaces))
		return r.sheet.checkCells()
	}
	return nil
}

func (r *odsSheetReader) close(e *markup.Element) error {
	if isOverlay(e) {
		r.overlays--
		return nil
	}
	if r.overlays > 0 {
		return nil
	}

	switch e.Name {
	case "span":
		r.spans = r.spans[:len(r.spans)-1]
	case "table-row":
		r.noteHidden(e.Attribute("visibility"))
		r.row += r.rows
	case "table-cell", "covered-table-cell":
		columns := countAttribute(e, "number-columns-repeated")
		err := r.closeCell(e, columns)
		r.column += columns
		return err
	}
	return nil
}

// noteHidden marks the current row and its repeats as hidden, if their visibility says so.
func (r *odsSheetReader) noteHidden(visibility string) {
	if visibility == "" || visibility == "visible" {
		return
	}
	if visibility == "filter" {
		r.sheet.filtered = true
	}
	for row := r.row; row < min(r.row+r.rows, len(r.sheet.Rows)); row++ {
		r.sheet.HiddenRows[row] = true
	}
}

// closeCell stores a cell that stands for so many columns.
func (r *odsSheetReader) closeCell(e *markup.Element, columns int) error {
	cell := r.currentCell(e)
	merge := r.spanned(e, "number-rows-spanned", "number-columns-spanned")
	if merge.Bottom > merge.Top || merge.Right > merge.Left {
		r.sheet.Merges = append(r.sheet.Merges, merge)
	}
	if cell == (Cell{Kind: Text}) {
		return nil
	}
	if e.Attribute("number-matrix-rows-spanned") != "" {
		array := r.spanned(e, "number-matrix-rows-spanned", "number-matrix-columns-spanned")
		r.sheet.arrays[position{r.row, r.column}] = array
	}

	if max(columns, r.rows) > limit.Repeats.Most {
		// Cells of spaces may fill a whole row or column, and are nothing to a reader.
		isOnlySpaces := cell.withResult(cell) == (Cell{})
		if isOnlySpaces {
			return nil
		}
		return r.sheet.markTooLong(limit.Repeats)
	}

	// Repeated text is held once, but is read once for each cell.
	repeats := columns*r.rows - 1
	r.sheet.book.cells += repeats * (len(cell.Text) / odsBytesPerCell)
	if err := r.sheet.checkCells(); err != nil {
		return err
	}
	return r.storeRepeated(e, cell, columns)
}

// spanned gives the range that starts at the current cell, and whose size two attributes state.
func (r *odsSheetReader) spanned(e *markup.Element, rowsAttribute, columnsAttribute string) Span {
	return spanAt(r.row, r.column, countAttribute(e, rowsAttribute), countAttribute(e, columnsAttribute))
}

// storeRepeated stores a cell in each of its columns, and in each repeat of its row.
func (r *odsSheetReader) storeRepeated(e *markup.Element, cell Cell, columns int) error {
	isTruth := e.Attribute("value-type") == "boolean"
	for row := r.row; row < r.row+r.rows; row++ {
		for column := r.column; column < r.column+columns; column++ {
			format := r.styles.format(r.styleAt(e, column))
			format.percent = cell.Percent
			if err := r.sheet.set(row, column, cell.shownIn(format)); err != nil {
				return err
			}
			r.sheet.markPending(row, column, format)
			if isTruth {
				r.sheet.keepOperand(row, column, formula.Truth(cell.Text == "TRUE"))
			}
		}
	}
	return nil
}
