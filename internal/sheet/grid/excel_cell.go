package grid

import (
	"errors"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// The types of a stored cell, as xlsx writes them in the attribute t (ECMA-376 Part 1, 18.18.11).
// A cell without a type is a number. The reader of xls gives its cells these types too.
const (
	typeNumber     = "n"
	typeBoolean    = "b"
	typeDate       = "d"
	typeError      = "e"
	typeSharedText = "s"
	typeInlineText = "inlineStr"
	// typeText is that of a formula's result, and of any text in an xls file.
	typeText = "str"
)

// storedCell is what an Excel file says of a cell.
type storedCell struct {
	row, column, style int
	valueType          string
	value, formula     string
	hasValue           bool
	hasFormula         bool
	// array is the range that an array formula fills.
	array *Span
}

// lacksResult tells a formula that was never calculated from one whose result is an empty text.
func (c storedCell) lacksResult() bool {
	if !c.hasFormula {
		return false
	}
	if !c.hasValue {
		return true
	}
	return c.value == "" && c.valueType != typeText && c.valueType != typeInlineText
}

// plainNumber is a number as a program writes one. A code with leading zeros is none.
var plainNumber = pattern.Lazy(`^-?(0|[1-9]\d*)(\.\d+(E-\d+)?)?$`)

func (c storedCell) isNumber() bool {
	if c.valueType == "" || c.valueType == typeNumber {
		return true
	}
	// Some programs mark every formula's result as a text.
	return c.valueType == typeText && c.hasFormula && plainNumber().MatchString(c.value)
}

// cell gives the stored value, without the formula.
func (c storedCell) cell(format numberFormat, dayOffset int) Cell {
	switch {
	case c.valueType == typeError:
		return Cell{Text: c.value, Kind: Error}
	case c.valueType == typeBoolean:
		isTrue := c.value == "1" || strings.EqualFold(c.value, "true")
		return Cell{Text: formula.Truth(isTrue).Text, Kind: Text}
	case c.valueType == typeDate:
		day, _, _ := strings.Cut(c.value, "T")
		return Cell{Text: day, Kind: Date}
	case c.isNumber():
		return format.read(c.value, dayOffset)
	}
	return Cell{Text: c.value, Kind: Text}
}

// store puts a cell of an Excel file in the sheet.
func (s *Sheet) store(c storedCell, format numberFormat) error {
	cell := Cell{Kind: Uncalculated}
	if !c.hasFormula || c.hasValue {
		cell = c.cell(format, s.DayOffset)
	}
	if c.hasFormula {
		cell = cell.withFormula(c.formula)
	}
	if err := s.set(c.row, c.column, cell); err != nil {
		return err
	}

	// The rest keeps what formulas need to know, and a Cell does not tell.
	at := position{c.row, c.column}
	s.markPending(c.row, c.column, format)
	if c.array != nil {
		s.arrays[at] = Span{Top: c.row, Left: c.column, Bottom: c.array.Bottom, Right: c.array.Right}
	}
	switch {
	case cell.Kind == Text && c.valueType == typeBoolean:
		s.keepOperand(c.row, c.column, formula.Truth(cell.Text == "TRUE"))
	case cell.Kind == Number && c.valueType == typeText:
		s.maybeTexts[at] = true
	case cell.Kind == Date && c.isNumber() && strings.Contains(c.value, "."):
		withTimeOfDay := numberCell(c.value, 0).operand()
		withTimeOfDay.Number = withTimeOfDay.Number.Add(exact.Int(s.DayOffset))
		s.keepOperand(c.row, c.column, withTimeOfDay)
	}
	return nil
}

// errLostText says that a cell names a shared text which the file lacks.
func errLostText(sheet *Sheet, c storedCell) error {
	return errors.New("the text of " + sheet.Location(c.row, c.column).CellName() + " is lost")
}
