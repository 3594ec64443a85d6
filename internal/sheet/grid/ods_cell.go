package grid

import (
	"cmp"
	"errors"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

var shownFraction = pattern.Lazy(`^[^.eE]*\.(\d+)[^eE\d]*$`)

// tableReader follows one table's rows and cells.
type tableReader struct {
	sheet       *Sheet
	styles      odsStyles
	row, column int
	rows        int // how often the current row is repeated
	// runs is the text of the current cell, of so many bytes, and spans the styles that are open within it.
	runs, spans []run
	size        int
	paragraphs  int
	// cellStyle is that of the current cell: its own, or else its row's or its column's.
	cellStyle    string
	rowStyle     string
	columnStyles []string
	// aside counts the open comments and drawings, whose text is no part of the cell.
	aside int
}

func count(e *markup.Element, attribute string) int {
	n, err := strconv.Atoi(cmp.Or(e.Attribute(attribute), "1"))
	if err != nil || n < 1 || n > 1<<30 {
		return 1 << 30
	}
	return n
}

func isAside(e *markup.Element) bool {
	return e.Name == "annotation" || e.Name == "frame" || e.Name == "custom-shape" || e.Name == "shapes"
}

func (r *tableReader) visitor() markup.Visitor {
	return markup.Visitor{Open: r.open, Close: r.close, Text: func(e *markup.Element, content string) {
		if e.Name == "p" || e.Name == "span" || e.Name == "a" {
			r.show(content)
		}
	}}
}

func (r *tableReader) show(content string) {
	if r.aside > 0 || r.size > limit.CellText.Most {
		return
	}
	next := r.currentSpan()
	next.text = content
	r.runs = append(r.runs, next)
	r.size += len(content)
}

func (r *tableReader) currentSpan() run {
	if len(r.spans) == 0 {
		return r.styles.runs[r.cellStyle].over(run{})
	}
	return r.spans[len(r.spans)-1]
}

func (r *tableReader) openSpan(e *markup.Element) {
	r.spans = append(r.spans, r.styles.runs[e.Attribute("style-name")].over(r.currentSpan()))
}

func (r *tableReader) openColumn(e *markup.Element) {
	style := e.Attribute("default-cell-style-name")
	for range min(count(e, "number-columns-repeated"), limit.Columns.Most-len(r.columnStyles)) {
		r.columnStyles = append(r.columnStyles, style)
	}
}

func (r *tableReader) styleAt(e *markup.Element, column int) string {
	style := cmp.Or(e.Attribute("style-name"), r.rowStyle)
	if style == "" && column < len(r.columnStyles) {
		style = r.columnStyles[column]
	}
	return style
}

func (r *tableReader) open(e *markup.Element) error {
	if isAside(e) {
		r.aside++
	}
	if r.aside > 0 {
		return nil
	}
	switch e.Name {
	case "table":
		if e.Start > 0 {
			return errors.New("another sheet starts inside it")
		}
	case "named-range", "named-expression":
		r.sheet.book.defineFrom(r.sheet.Name, e)
	case "table-row":
		r.column = 0
		r.rows = count(e, "number-rows-repeated")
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
		if r.paragraphs++; r.paragraphs > 1 {
			r.show("\n")
		}
	case "line-break":
		r.show("\n")
	case "tab":
		r.show("\t")
	case "s":
		// Spaces cost nothing to write and much to hold, so they count against the cells.
		spaces := min(count(e, "c"), limit.CellText.Most+1)
		r.sheet.book.cells += spaces / 32
		r.show(strings.Repeat(" ", spaces))
		return r.sheet.checkCells()
	}
	return nil
}

func (r *tableReader) close(e *markup.Element) (err error) {
	switch {
	case isAside(e):
		r.aside--
	case r.aside > 0:
	case e.Name == "span":
		r.spans = r.spans[:len(r.spans)-1]
	case e.Name == "table-row":
		if visibility := e.Attribute("visibility"); visibility != "" && visibility != "visible" {
			r.sheet.filtered = r.sheet.filtered || visibility == "filter"
			for row := r.row; row < min(r.row+r.rows, len(r.sheet.Rows)); row++ {
				r.sheet.Hidden[row] = true
			}
		}
		r.row += r.rows
	case e.Name == "table-cell" || e.Name == "covered-table-cell":
		columns := count(e, "number-columns-repeated")
		err = r.store(e, columns)
		r.column += columns
	}
	return err
}

func (r *tableReader) store(e *markup.Element, columns int) error {
	cell := odsCell(e, asSeen(r.runs), r.paragraphs > 0)
	if down, across := count(e, "number-rows-spanned"), count(e, "number-columns-spanned"); down > 1 || across > 1 {
		r.sheet.Merges = append(r.sheet.Merges, Span{r.row, r.column, r.row + down - 1, r.column + across - 1})
	}
	if cell == (Cell{Kind: Text}) {
		return nil
	}
	if e.Attribute("number-matrix-rows-spanned") != "" {
		down, across := count(e, "number-matrix-rows-spanned"), count(e, "number-matrix-columns-spanned")
		r.sheet.arrays[[2]int{r.row, r.column}] = Span{r.row, r.column, r.row + down - 1, r.column + across - 1}
	}
	// A run of spaces may fill a whole row or column, and is nothing to a reader.
	if cell.withResult(cell) == (Cell{}) && max(columns, r.rows) > limit.Repeats.Most {
		return nil
	}
	if max(columns, r.rows) > limit.Repeats.Most {
		return r.sheet.giveUp(limit.Repeats)
	}
	// Repeated text is held once, but is read once for each cell.
	r.sheet.book.cells += (columns*r.rows - 1) * (len(cell.Text) / 32)
	if err := r.sheet.checkCells(); err != nil {
		return err
	}
	isTruth := e.Attribute("value-type") == "boolean"
	for row := r.row; row < r.row+r.rows; row++ {
		for column := r.column; column < r.column+columns; column++ {
			format := r.styles.format(r.styleAt(e, column))
			format.percent = cell.Percent
			if err := r.sheet.set(row, column, cell.shownIn(format)); err != nil {
				return err
			}
			r.sheet.mayCalculate(row, column, format)
			if isTruth {
				r.sheet.keepOperand(row, column, formula.Truth(cell.Text == "TRUE"))
			}
		}
	}
	return nil
}

// shownIn gives a number the unit and the scale of its format.
func (c Cell) shownIn(format numberFormat) Cell {
	section := format.sectionFor(c.Text)
	if c.Kind != Number || section == nil || section.look == nil {
		return c
	}
	// The decimals of a scaled number's text are not those of the stored one.
	if section.look.Scale != 0 {
		c.Text = numberCell(c.Text, 0).Text
	}
	c.Look = section.look
	return c
}

func odsCell(e *markup.Element, shown string, hasParagraph bool) Cell {
	cell := Cell{Text: cmp.Or(e.Attribute("string-value"), shown), Kind: Text}
	hasFormula := e.Attribute("formula") != ""
	switch kind := e.Attribute("value-type"); {
	case kind == "error" || hasFormula && (strings.HasPrefix(shown, "Err:") || strings.HasPrefix(shown, "#") && e.Attribute("string-value") == ""):
		cell = Cell{Text: shown, Kind: Error}
	case kind == "float" || kind == "currency" || kind == "percentage":
		places := 0
		if fraction := shownFraction().FindStringSubmatch(shown); fraction != nil {
			places = len(fraction[1])
		}
		if kind == "percentage" {
			places += 2
		}
		cell = numberCell(cmp.Or(e.Attribute("value"), shown), places)
		cell.Percent = kind == "percentage"
	case kind == "date":
		cell.Text, _, _ = strings.Cut(cmp.Or(e.Attribute("date-value"), shown), "T")
		cell.Kind = Date
	case kind == "boolean":
		cell.Text = strings.ToUpper(cmp.Or(e.Attribute("boolean-value"), shown))
	case kind == "" && hasFormula && !hasParagraph:
		cell = Cell{Kind: Uncalculated}
	}
	if hasFormula {
		return cell.withFormula(formula.FromOpenDocument(e.Attribute("formula")))
	}
	return cell
}
