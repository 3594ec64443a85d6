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
	row, column int
	rows        int // how often the current row is repeated
	shown       []byte
	paragraphs  int
	// aside counts the open comments and drawings, whose text is no part of the cell.
	aside int
	// cellClosed, if set, takes the place of storing the cell.
	cellClosed func(e *markup.Element, columns int) error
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
	if r.aside == 0 && len(r.shown) <= limit.CellText.Most {
		r.shown = append(r.shown, content...)
	}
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
		r.column, r.rows = 0, count(e, "number-rows-repeated")
	case "table-cell", "covered-table-cell":
		r.shown, r.paragraphs = r.shown[:0], 0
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
		if r.cellClosed != nil {
			err = r.cellClosed(e, columns)
		} else {
			err = r.store(e, columns)
		}
		r.column += columns
	}
	return err
}

func (r *tableReader) store(e *markup.Element, columns int) error {
	cell := odsCell(e, string(r.shown), r.paragraphs > 0)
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
			if err := r.sheet.set(row, column, cell); err != nil {
				return err
			}
			r.sheet.mayCalculate(row, column, numberFormat{percent: cell.Percent})
			if isTruth {
				r.sheet.keepOperand(row, column, formula.Truth(cell.Text == "TRUE"))
			}
		}
	}
	return nil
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
