package grid

import (
	"bytes"
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

const contentPart = "content.xml"

var (
	tableNamespace = pattern.Lazy(`xmlns:([\w.-]+)=["']urn:oasis:names:tc:opendocument:xmlns:table:1\.0["']`)
	documentEnd    = pattern.Lazy(`</[\w.-]+:document-content>\s*$`)
	shownFraction  = pattern.Lazy(`^[^.eE]*\.(\d+)[^eE\d]*$`)
)

// openODS only finds where each sheet is. The ministry's workbook has over a hundred, and few are needed.
func openODS(c *container) (*Book, error) {
	content := c.parts[contentPart]
	prefix := tableNamespace().FindSubmatch(content[:min(len(content), 1<<16)])
	if prefix == nil || !documentEnd().Match(content[max(0, len(content)-256):]) {
		return nil, damage(contentPart, errors.New("no whole document"))
	}
	book := &Book{Format: ODS}
	tables := map[string]splice{}
	opening, closing := []byte("<"+string(prefix[1])+":table"), []byte("</"+string(prefix[1])+":table>")
	var hiddenStyles map[string]bool
	at := 0
	for {
		start := indexTag(content, at, opening)
		if start < 0 {
			break
		}
		end, table, err := tableExtent(content, start, closing)
		if err != nil {
			return nil, damage(contentPart, err)
		}
		sheet, err := book.addSheet(table.attribute("name"))
		if err != nil {
			return nil, err
		}
		if len(tables) == 0 {
			hiddenStyles = hiddenTableStyles(content[:start])
		}
		sheet.Concealed = hiddenStyles[table.attribute("style-name")]
		sheet.load = func() error {
			r := &tableReader{sheet: sheet}
			if err := walk(content[start:end], r.visitor()); err != nil {
				return damage(sheet.Name, err)
			}
			return sheet.applyMerges()
		}
		tables[sheet.Name] = splice{start: start, end: end}
		at = end
	}
	book.defineAll(content[at:])
	if storesOnlyZeros(content, string(prefix[1])) && book.readAll() {
		book.replacePlaceholders(false)
	}
	book.patch = func(edits []Edit) ([]byte, error) { return patchODS(c, book, tables, edits) }
	return book, nil
}

// storesOnlyZeros looks at the results of the formulas without reading the sheets.
func storesOnlyZeros(content []byte, prefix string) bool {
	attribute := []byte(" " + prefix + ":formula=")
	for found := false; ; found = true {
		_, rest, more := bytes.Cut(content, attribute)
		if !more {
			return found
		}
		start := bytes.LastIndexByte(content[:len(content)-len(rest)], '<')
		_, after, _ := bytes.Cut(rest, []byte("<"))
		if start < 0 || !bytes.Contains(content[start:len(content)-len(after)], []byte(`:value="0"`)) {
			return false
		}
		content = content[max(len(content)-len(rest), len(content)-len(after)-1):]
	}
}

// readAll reports whether every sheet could be read.
func (b *Book) readAll() bool {
	return !slices.ContainsFunc(b.Sheets, func(s *Sheet) bool { return s.read() != nil })
}

// hiddenTableStyles reads the part of the content that comes before the sheets.
func hiddenTableStyles(head []byte) map[string]bool {
	hidden := map[string]bool{}
	style := ""
	// The head is no whole document, so the walk ends in an error.
	_ = walk(head, visitor{open: func(e *element) error {
		if e.name == "style" {
			style = e.attribute("name")
		} else if e.name == "table-properties" && e.attribute("display") == "false" {
			hidden[style] = true
		}
		return nil
	}})
	return hidden
}

// defineAll reads the names in the part of the content that comes after the sheets.
func (b *Book) defineAll(tail []byte) {
	// The tail is no whole document, so the walk ends in an error.
	_ = walk(tail, visitor{open: func(e *element) error {
		b.defineFrom("", e)
		return nil
	}})
}

func (b *Book) defineFrom(sheet string, e *element) {
	switch e.name {
	case "named-range":
		b.define(sheet, e.attribute("name"), formula.OpenDocumentRange(e.attribute("cell-range-address")))
	case "named-expression":
		b.define(sheet, e.attribute("name"), formula.FromOpenDocument(e.attribute("expression")))
	}
}

// indexTag finds an opening tag by its whole name.
func indexTag(content []byte, from int, tag []byte) int {
	for {
		found := bytes.Index(content[from:], tag)
		if found < 0 {
			return -1
		}
		if from += found + len(tag); from < len(content) && strings.IndexByte(" \t\r\n>", content[from]) >= 0 {
			return from - len(tag)
		}
	}
}

var errStop = errors.New("stop")

func tableExtent(content []byte, start int, closing []byte) (end int, table *element, err error) {
	err = walk(content[start:], visitor{open: func(e *element) error {
		table = e
		end = start + e.body
		return errStop
	}})
	if !errors.Is(err, errStop) {
		return 0, nil, err
	}
	if content[end-2] == '/' {
		return end, table, nil
	}
	length := bytes.Index(content[end:], closing)
	if length < 0 {
		return 0, nil, errors.New("sheet " + table.attribute("name") + " does not end")
	}
	return end + length + len(closing), table, nil
}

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
	cellClosed func(e *element, columns int) error
}

func count(e *element, attribute string) int {
	n, err := strconv.Atoi(cmp.Or(e.attribute(attribute), "1"))
	if err != nil || n < 1 || n > 1<<30 {
		return 1 << 30
	}
	return n
}

func isAside(e *element) bool {
	return e.name == "annotation" || e.name == "frame" || e.name == "custom-shape" || e.name == "shapes"
}

func (r *tableReader) visitor() visitor {
	return visitor{open: r.open, close: r.close, text: func(e *element, content []byte) {
		if e.name == "p" || e.name == "span" || e.name == "a" {
			r.show(content)
		}
	}}
}

func (r *tableReader) show(content []byte) {
	if r.aside == 0 && len(r.shown) <= limit.CellText.Most {
		r.shown = append(r.shown, content...)
	}
}

func (r *tableReader) open(e *element) error {
	if isAside(e) {
		r.aside++
	}
	if r.aside > 0 {
		return nil
	}
	switch e.name {
	case "table":
		if e.start > 0 {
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
			r.show([]byte("\n"))
		}
	case "line-break":
		r.show([]byte("\n"))
	case "tab":
		r.show([]byte("\t"))
	case "s":
		// Spaces cost nothing to write and much to hold, so they count against the cells.
		spaces := min(count(e, "c"), limit.CellText.Most+1)
		r.sheet.book.cells += spaces / 32
		r.show(bytes.Repeat([]byte(" "), spaces))
		return limit.Cells.Check(r.sheet.book.cells)
	}
	return nil
}

func (r *tableReader) close(e *element) (err error) {
	switch {
	case isAside(e):
		r.aside--
	case r.aside > 0:
	case e.name == "table-row":
		if visibility := e.attribute("visibility"); visibility != "" && visibility != "visible" {
			r.sheet.filtered = r.sheet.filtered || visibility == "filter"
			for row := r.row; row < min(r.row+r.rows, len(r.sheet.Rows)); row++ {
				r.sheet.Hidden[row] = true
			}
		}
		r.row += r.rows
	case e.name == "table-cell" || e.name == "covered-table-cell":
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

func (r *tableReader) store(e *element, columns int) error {
	cell := odsCell(e, string(r.shown), r.paragraphs > 0)
	if down, across := count(e, "number-rows-spanned"), count(e, "number-columns-spanned"); down > 1 || across > 1 {
		r.sheet.Merges = append(r.sheet.Merges, Span{r.row, r.column, r.row + down - 1, r.column + across - 1})
	}
	if cell == (Cell{Kind: Text}) {
		return nil
	}
	if e.attribute("number-matrix-rows-spanned") != "" {
		down, across := count(e, "number-matrix-rows-spanned"), count(e, "number-matrix-columns-spanned")
		r.sheet.arrays[[2]int{r.row, r.column}] = Span{r.row, r.column, r.row + down - 1, r.column + across - 1}
	}
	if err := limit.Repeats.Check(max(columns, r.rows)); err != nil {
		return err
	}
	// Repeated text is held once, but is read once for each cell.
	if r.sheet.book.cells += (columns*r.rows - 1) * (len(cell.Text) / 32); r.sheet.book.cells > limit.Cells.Most {
		return limit.Cells.Refusal()
	}
	isTruth := e.attribute("value-type") == "boolean"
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

func odsCell(e *element, shown string, hasParagraph bool) Cell {
	cell := Cell{Text: cmp.Or(e.attribute("string-value"), shown), Kind: Text}
	hasFormula := e.attribute("formula") != ""
	switch kind := e.attribute("value-type"); {
	case kind == "error" || hasFormula && (strings.HasPrefix(shown, "Err:") || strings.HasPrefix(shown, "#") && e.attribute("string-value") == ""):
		cell = Cell{Text: shown, Kind: Error}
	case kind == "float" || kind == "currency" || kind == "percentage":
		places := 0
		if fraction := shownFraction().FindStringSubmatch(shown); fraction != nil {
			places = len(fraction[1])
		}
		if kind == "percentage" {
			places += 2
		}
		cell = numberCell(cmp.Or(e.attribute("value"), shown), places)
		cell.Percent = kind == "percentage"
	case kind == "date":
		cell.Text, _, _ = strings.Cut(cmp.Or(e.attribute("date-value"), shown), "T")
		cell.Kind = Date
	case kind == "boolean":
		cell.Text = strings.ToUpper(cmp.Or(e.attribute("boolean-value"), shown))
	case kind == "" && hasFormula && !hasParagraph:
		cell = Cell{Kind: Uncalculated}
	}
	if hasFormula {
		return cell.withFormula(formula.FromOpenDocument(e.attribute("formula")))
	}
	return cell
}
