package grid

import (
	"errors"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// worksheetReader is one pass over a worksheet's XML. Reading, patching and inspecting a sheet all go through it.
//
//	<sheetData><row r="3"><c r="D3" s="2" t="n"><f>B3*C3</f><v>690.13</v></c></row></sheetData>
//
// A cell c has its name in r, its style in s, its type in t, its formula in f, and its value in v or, as a text, in is.
type worksheetReader struct {
	sheet *Sheet
	// cellClosed is told of the end of each cell, and rowClosed, if it is set, of the end of each row.
	cellClosed func(*markup.Element) error
	rowClosed  func(row int, e *markup.Element)

	// inData is set within sheetData. Elsewhere, an anchor of a button has a "row" and a validation an "f".
	inData  bool
	current storedCell
	inline  richText
	// formula is the element of the current cell's formula, or nil. It points to lastFormula, which is used again
	// for each cell, so that nothing is allocated.
	formula     *markup.Element
	lastFormula markup.Element
	// shared holds the first cell of each shared formula, by the formula's number.
	shared map[string]storedCell
}

// visitor follows the sheet, and hands over each cell as it closes.
func (w *worksheetReader) visitor(cellClosed func(*markup.Element) error) markup.Visitor {
	w.current = storedCell{row: -1}
	w.shared = map[string]storedCell{}
	w.cellClosed = cellClosed
	return markup.Visitor{Open: w.open, Close: w.close, Text: w.text}
}

func (w *worksheetReader) open(e *markup.Element) error {
	if !w.inData {
		w.openOutsideData(e)
		return nil
	}
	switch e.Name {
	case "c":
		return w.openCell(e)
	case "v", "is":
		w.current.hasValue = true
	case "f":
		w.current.hasFormula = true
	case "row":
		return w.openRow(e)
	default:
		w.inline.open(e)
	}
	return nil
}

func (w *worksheetReader) openOutsideData(e *markup.Element) {
	switch e.Name {
	case "sheetData":
		w.inData = true
	case "filterColumn":
		w.sheet.filtered = true
	case "mergeCell":
		ref := e.Attribute("ref")
		span, ok := parseSpan(ref)
		isRange := ok && strings.Contains(ref, ":")
		if isRange && len(w.sheet.Merges) < limit.Cells.Most {
			w.sheet.Merges = append(w.sheet.Merges, span)
		}
	}
}

var errDisorder = errors.New("rows or cells are out of order")

// openRow starts a row. One that states no number follows the row before it.
func (w *worksheetReader) openRow(e *markup.Element) error {
	row := w.current.row + 1
	if stated := e.Attribute("r"); stated != "" {
		number, err := strconv.Atoi(stated)
		if err != nil || number <= row || number > mostRows {
			return errDisorder
		}
		row = number - 1
	}
	w.current = storedCell{row: row, column: -1}
	if e.Is("hidden") && row < limit.Rows.Most {
		w.sheet.HiddenRows[row] = true
	}
	return nil
}

// openCell starts a cell. One that states no name follows the cell before it.
func (w *worksheetReader) openCell(e *markup.Element) error {
	c := storedCell{row: w.current.row, column: w.current.column + 1}
	isPlaced := true
	for _, attribute := range e.Attributes {
		switch {
		case attribute.Name == "t":
			c.valueType = attribute.Value
		case attribute.Name == "s":
			c.style, _ = strconv.Atoi(attribute.Value) // A cell without a style has the first.
		case attribute.Name == "r" && attribute.Value != "":
			c.row, c.column, isPlaced = parseCellName(attribute.Value)
		}
	}
	follows := c.row == w.current.row && c.column > w.current.column
	if !isPlaced || c.row < 0 || !follows {
		return errDisorder
	}
	w.current = c
	w.formula = nil
	return nil
}

func (w *worksheetReader) text(e *markup.Element, content string) {
	switch {
	case !w.inData:
	case e.Name == "v":
		w.current.value = appendWithinLimit(w.current.value, content)
	case e.Name == "f":
		w.current.formula = appendWithinLimit(w.current.formula, content)
	default:
		w.inline.text(e, content)
	}
}

// appendWithinLimit adds a piece to a text, unless that is past the limit already.
func appendWithinLimit(start, piece string) string {
	if len(start) > limit.CellText.Most {
		return start
	}
	return start + piece
}

func (w *worksheetReader) close(e *markup.Element) error {
	if !w.inData {
		return nil
	}
	switch e.Name {
	case "c":
		return w.cellClosed(e)
	case "v":
		// Its text has been gathered already.
	case "f":
		w.closeFormula(e)
	case "is":
		w.current.value = w.inline.take()
		w.current.valueType = typeInlineText
	case "row":
		if w.rowClosed != nil {
			w.rowClosed(w.current.row, e)
		}
	case "sheetData":
		w.inData = false
	default:
		return w.inline.close(e)
	}
	return nil
}

func (w *worksheetReader) closeFormula(e *markup.Element) {
	attributes := w.lastFormula.Attributes[:0]
	attributes = append(attributes, e.Attributes...)
	w.lastFormula = *e
	w.lastFormula.Attributes = attributes
	w.formula = &w.lastFormula
	switch e.Attribute("t") {
	case "array":
		span, _ := parseSpan(e.Attribute("ref")) // Without a range, it fills its own cell.
		w.current.array = &span
	case "shared":
		w.share(e)
	}
}

// share handles a shared formula, which is one that was copied over a range. Only its first cell has the text,
// and each of the others is given a copy, with the references moved.
func (w *worksheetReader) share(e *markup.Element) {
	c := &w.current
	number := e.Attribute("si")
	first, isKnown := w.shared[number]
	if c.formula == "" {
		if w.sheet.book.spendFormulaBytes(len(first.formula)) {
			c.formula = formula.Shift(first.formula, c.row-first.row, c.column-first.column)
		}
		return
	}

	isFirst := !isKnown || e.Attribute("ref") != ""
	if isFirst {
		w.shared[strings.Clone(number)] = storedCell{row: c.row, column: c.column, formula: strings.Clone(c.formula)}
	}
}
