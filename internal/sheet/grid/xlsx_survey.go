package grid

import (
	"errors"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/markup"
)

// survey is one pass over a worksheet's XML.
type survey struct {
	sheet *Sheet

	current storedCell
	// formula is the element of the current cell's formula, or nil.
	formula *markup.Element
	// shared holds the first cell of each shared formula, by the formula's number.
	shared map[string]storedCell
	// rowClosed, if set, is told of the end of each row.
	rowClosed func(row int, e *markup.Element)

	cellClosed func(*markup.Element) error
	// inData is set within the cells. Elsewhere, an anchor of a button has a "row" and a validation an "f".
	inData      bool
	inline      richText
	lastFormula markup.Element
}

// visitor follows the sheet, and hands over each cell as it closes.
func (s *survey) visitor(cellClosed func(*markup.Element) error) markup.Visitor {
	s.current = storedCell{row: -1}
	s.shared = map[string]storedCell{}
	s.cellClosed = cellClosed
	return markup.Visitor{Open: s.open, Close: s.close, Text: s.text}
}

func (s *survey) open(e *markup.Element) error {
	if !s.inData {
		s.openOutsideData(e)
		return nil
	}
	switch e.Name {
	case "c":
		return s.openCell(e)
	case "v", "is":
		s.current.hasValue = true
	case "f":
		s.current.hasFormula = true
	case "row":
		return s.openRow(e)
	default:
		s.inline.open(e)
	}
	return nil
}

func (s *survey) openOutsideData(e *markup.Element) {
	switch e.Name {
	case "sheetData":
		s.inData = true
	case "filterColumn":
		s.sheet.filtered = true
	case "mergeCell":
		span, ok := parseSpan(e.Attribute("ref"))
		if ok && strings.Contains(e.Attribute("ref"), ":") && len(s.sheet.Merges) < limit.Cells.Most {
			s.sheet.Merges = append(s.sheet.Merges, span)
		}
	}
}

var errDisorder = errors.New("rows or cells are out of order")

func (s *survey) openRow(e *markup.Element) error {
	row := s.current.row + 1
	if stated := e.Attribute("r"); stated != "" {
		number, err := strconv.Atoi(stated)
		if err != nil || number <= row || number > mostRows {
			return errDisorder
		}
		row = number - 1
	}
	s.current = storedCell{row: row, column: -1}
	if e.Is("hidden") && row < limit.Rows.Most {
		s.sheet.Hidden[row] = true
	}
	return nil
}

func (s *survey) openCell(e *markup.Element) error {
	c := storedCell{row: s.current.row, column: s.current.column + 1}
	isPlaced := true
	for _, attribute := range e.Attributes {
		switch {
		case attribute.Name == "t":
			c.kind = attribute.Value
		case attribute.Name == "s":
			c.style, _ = strconv.Atoi(attribute.Value) // A cell without a style has the first.
		case attribute.Name == "r" && attribute.Value != "":
			c.row, c.column, isPlaced = parseCellName(attribute.Value)
		}
	}
	follows := c.row == s.current.row && c.column > s.current.column
	if !isPlaced || c.row < 0 || !follows {
		return errDisorder
	}
	s.current = c
	s.formula = nil
	return nil
}

func (s *survey) text(e *markup.Element, content string) {
	switch {
	case !s.inData:
	case e.Name == "v":
		s.current.value = extended(s.current.value, content)
	case e.Name == "f":
		s.current.formula = extended(s.current.formula, content)
	default:
		s.inline.text(e, content)
	}
}

// extended adds a piece to a text, unless that is past the limit already.
func extended(start, piece string) string {
	if len(start) > limit.CellText.Most {
		return start
	}
	return start + piece
}

func (s *survey) close(e *markup.Element) error {
	if !s.inData {
		return nil
	}
	switch e.Name {
	case "c":
		return s.cellClosed(e)
	case "v":
	case "f":
		s.closeFormula(e)
	case "is":
		s.current.value = s.inline.take()
		s.current.kind = "inlineStr"
	case "row":
		if s.rowClosed != nil {
			s.rowClosed(s.current.row, e)
		}
	case "sheetData":
		s.inData = false
	default:
		return s.inline.close(e)
	}
	return nil
}

func (s *survey) closeFormula(e *markup.Element) {
	attributes := s.lastFormula.Attributes[:0]
	attributes = append(attributes, e.Attributes...)
	s.lastFormula = *e
	s.lastFormula.Attributes = attributes
	s.formula = &s.lastFormula
	switch e.Attribute("t") {
	case "array":
		span, _ := parseSpan(e.Attribute("ref")) // Without a range, it fills its own cell.
		s.current.array = &span
	case "shared":
		s.share(e)
	}
}

// share writes out the formula of a cell that shares another's.
func (s *survey) share(e *markup.Element) {
	c := &s.current
	first, known := s.shared[e.Attribute("si")]
	switch {
	case c.formula != "" && (!known || e.Attribute("ref") != ""):
		kept := storedCell{row: c.row, column: c.column, formula: strings.Clone(c.formula)}
		s.shared[strings.Clone(e.Attribute("si"))] = kept
	case c.formula == "" && s.sheet.book.mayShare(len(first.formula)):
		c.formula = formula.Shift(first.formula, c.row-first.row, c.column-first.column)
	}
}
