package grid

import (
	"cmp"
	"math"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/limit"
)

func (s *xlsSheet) add(c storedCell) error {
	s.cells = append(s.cells, c)
	return cmp.Or(limit.Columns.Check(c.column+1), limit.Cells.Check(s.book.cells+len(s.cells)))
}

// setNumber takes an infinity for an error, as no spreadsheet stores one.
func (c *storedCell) setNumber(digits string) {
	c.valueType = typeNumber
	c.value = digits
	if digits == "NaN" || digits == "+Inf" || digits == "-Inf" {
		c.valueType = typeError
		c.value = "#NUM!"
	}
}

func (c *storedCell) setTruth(code int) {
	c.valueType = typeBoolean
	c.value = strconv.Itoa(min(code, 1))
}

func (c *storedCell) setError(code int) {
	c.valueType = typeError
	c.value = errorName(code)
}

// readCell reads a record that holds one cell. Each starts with the row, the column and the style.
func (s *xlsSheet) readCell(r *record) error {
	c := storedCell{row: r.uint16(), column: r.uint16(), style: r.uint16(), valueType: typeText, hasValue: true}
	switch r.kind {
	case recordNumber:
		c.setNumber(r.float())
	case recordRK:
		c.setNumber(r.rk())
	case recordLabel:
		c.value = r.text(r.uint16())
	case recordRString:
		units, _, _ := r.characters(r.uint16())
		c.value = s.withRuns(r, units, r.uint16())
	case recordLabelSst:
		index := r.uint32()
		if index >= len(s.strings) {
			return errLostText(s.sheet, c)
		}
		c.value = s.strings[index]
	case recordBoolErr:
		code := r.uint8()
		isError := r.uint8() != 0
		if isError {
			c.setError(code)
		} else {
			c.setTruth(code)
		}
	case recordFormula:
		c.setResult(r.unsigned(8))
		r.skip(6) // flags, and four bytes of Excel's own cache
		s.formulas[len(s.cells)] = r.formula(r.uint16())
	}
	return s.add(c)
}

// setResult reads the result of a formula (FormulaValue). That is a float, unless its top two bytes are all ones.
// Then its first byte is a type, and its third a truth value or the code of an error.
func (c *storedCell) setResult(bits uint64) {
	const (
		notNumber = 0xFFFF

		textResult  = 0x00
		truthResult = 0x01
		errorResult = 0x02
	)
	c.hasFormula = true
	if bits>>48 != notNumber {
		c.setNumber(storedDigitsOf(math.Float64frombits(bits)))
		return
	}

	resultType := byte(bits)
	code := int(byte(bits >> 16))
	switch resultType {
	case textResult:
		// The text follows in a String record.
		c.hasValue = false
	case truthResult:
		c.setTruth(code)
	case errorResult:
		c.setError(code)
	}
}

// readNumbers reads a MulRk record.
func (s *xlsSheet) readNumbers(r *record) error {
	// Each cell has a style of two bytes and a number of four. The record ends with the last column, in two.
	const perCell = 6
	c := storedCell{row: r.uint16(), column: r.uint16(), hasValue: true}
	for ; len(r.data) >= perCell; c.column++ {
		c.style = r.uint16()
		c.setNumber(r.rk())
		if err := s.add(c); err != nil {
			return err
		}
	}
	return nil
}

// completeFormula reads a record that belongs to the formula before it: its result, or the text that it shares.
func (s *xlsSheet) completeFormula(r *record) {
	last := len(s.cells) - 1
	if last < 0 || !s.cells[last].hasFormula {
		return
	}
	c := &s.cells[last]

	switch r.kind {
	case recordString:
		if !c.hasValue {
			c.value = r.text(r.uint16())
			c.hasValue = true
		}
	case recordArray:
		span := r.smallSpan()
		r.skip(6) // flags, and four unused bytes
		c.array = &span
		s.formulas[last] = r.formula(r.uint16())
	case recordShrFmla:
		r.skip(8) // the range of the cells that share it, a reserved byte, and their count
		shared := r.formula(r.uint16())
		shared.isRelative = true
		s.shared[position{c.row, c.column}] = shared
		if first, shares := s.formulas[last].sharedFrom(); shares {
			s.shared[first] = shared
		}
	}
}

// smallSpan reads a range whose columns take one byte each (RefU).
func (r *record) smallSpan() Span {
	return Span{Top: r.uint16(), Bottom: r.uint16(), Left: r.uint8(), Right: r.uint8()}
}

func (s *xlsSheet) decompileFormulas() {
	for i := range s.cells {
		c := &s.cells[i]
		if !c.hasFormula {
			continue
		}
		compiled := s.formulas[i]
		if first, shares := compiled.sharedFrom(); shares {
			// The further cells of an array formula point to its first in the same way, and find nothing shared there.
			// As in xlsx, they hold only their values.
			compiled, c.hasFormula = s.shared[first]
		}
		c.formula = s.decompile(compiled, c.row, c.column)
	}
	s.formulas = nil
	s.shared = nil
}

// errorCodes names the errors by their codes (BErr). Any other is #N/A.
var errorCodes = map[int]string{
	0x00: "#NULL!", 0x07: "#DIV/0!", 0x0F: "#VALUE!", 0x17: "#REF!", 0x1D: "#NAME?", 0x24: "#NUM!",
}

func errorName(code int) string {
	if name, known := errorCodes[code]; known {
		return name
	}
	return "#N/A"
}
