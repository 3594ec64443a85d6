package grid

import (
	"errors"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// survey is one pass over a worksheet's XML.
type survey struct {
	sheet         *Sheet
	part          string
	sharedStrings int
	cells         []storedCell

	current storedCell
	// formula is the element of the current cell's formula.
	formula *element
	// shared holds the first cell of each shared formula, by the formula's number.
	shared map[string]storedCell
	// rowClosed, if set, is told of the end of each row.
	rowClosed func(row int, e *element)
}

// share writes out the formula of a cell that shares another's.
func (s *survey) share(e *element) {
	if e.attribute("t") != "shared" {
		return
	}
	c := &s.current
	first, known := s.shared[e.attribute("si")]
	switch {
	case c.formula != "" && (!known || e.attribute("ref") != ""):
		s.shared[e.attribute("si")] = *c
	case c.formula == "" && s.sheet.book.mayShare(len(first.formula)):
		c.formula = formula.Shift(first.formula, c.row-first.row, c.column-first.column)
	}
}

var errDisorder = errors.New("rows or cells are out of order")

// visitor follows the sheet, and hands over each cell as it closes.
func (s *survey) visitor(cellClosed func(*element) error) visitor {
	s.current = storedCell{row: -1}
	s.shared = map[string]storedCell{}
	return visitor{
		open: s.open,
		close: func(e *element) error {
			if e == s.formula {
				s.share(e)
			}
			if e.name == "c" {
				return cellClosed(e)
			}
			if e.name == "row" && s.rowClosed != nil {
				s.rowClosed(s.current.row, e)
			}
			return nil
		},
		text: func(e *element, content []byte) {
			// Only the start of a value is needed, to tell an empty one and to check an index.
			if e.name == "v" && s.current.value == "" {
				s.current.value = string(content[:min(len(content), 32)])
			} else if e.name == "f" && e == s.formula && s.current.formula == "" {
				s.current.formula = string(content)
			}
		},
	}
}

func (s *survey) open(e *element) (err error) {
	switch e.name {
	case "row":
		row := s.current.row + 2
		if stated := e.attribute("r"); stated != "" {
			row, err = strconv.Atoi(stated)
		}
		if err != nil || row-1 <= s.current.row {
			return errDisorder
		}
		s.current = storedCell{row: row - 1, column: -1}
		if isTrue(e.attribute("hidden")) && row <= limit.Rows.Most {
			s.sheet.Hidden[row-1] = true
		}
	case "c":
		column, row := s.current.column+2, s.current.row+1
		if name := e.attribute("r"); name != "" {
			column, row, err = excelize.CellNameToCoordinates(name)
		}
		if err != nil && row > limit.Rows.Most {
			return limit.Rows.Refusal()
		}
		if err != nil || row < 1 || row-1 != s.current.row || column-1 <= s.current.column {
			return errors.Join(errDisorder, err)
		}
		style, _ := strconv.Atoi(e.attribute("s")) // A cell without a style has the first.
		s.current, s.formula = storedCell{row: row - 1, column: column - 1, style: style, kind: e.attribute("t")}, nil
	case "v", "is":
		s.current.hasValue = true
	case "f":
		s.current.hasFormula, s.formula = true, e
		if e.attribute("t") == "array" {
			span, _ := parseSpan(e.attribute("ref")) // Without a range, it fills its own cell.
			s.current.array = &span
		}
	case "filterColumn":
		s.sheet.filtered = true
	case "mergeCell":
		if span, ok := parseSpan(e.attribute("ref")); ok && strings.Contains(e.attribute("ref"), ":") {
			s.sheet.Merges = append(s.sheet.Merges, span)
		}
	}
	return nil
}

// keep records a cell that holds something.
func (s *survey) keep(*element) error {
	c := s.current
	if !c.hasValue && !c.hasFormula {
		return nil
	}
	if index, err := strconv.Atoi(strings.TrimSpace(c.value)); c.kind == "s" && c.value != "" && (err != nil || index < 0 || index >= s.sharedStrings) {
		return errors.New("the text of " + s.sheet.Location(c.row, c.column).CellName() + " is lost")
	}
	s.cells = append(s.cells, c)
	return errors.Join(limit.Rows.Check(c.row+1), limit.Columns.Check(c.column+1))
}
