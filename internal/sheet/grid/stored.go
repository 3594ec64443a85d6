package grid

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// storedCell is what an Excel file says of a cell. Its kind is a type of xlsx, such as "n" or "str".
type storedCell struct {
	row, column, style int
	kind               string
	value, formula     string
	hasValue           bool
	hasFormula         bool
	// array is the range that an array formula fills.
	array *Span
}

// lacksResult tells a formula that was never calculated from one whose result is an empty text.
func (c storedCell) lacksResult() bool {
	return c.hasFormula && (!c.hasValue || (c.value == "" && c.kind != "str" && c.kind != "inlineStr"))
}

// Some programs mark every formula's result as a text. A code with leading zeros is one.
var plainNumber = pattern.Lazy(`^-?(0|[1-9]\d*)(\.\d+(E-\d+)?)?$`)

func (c storedCell) isNumber() bool {
	return c.kind == "" || c.kind == "n" || (c.kind == "str" && c.hasFormula && plainNumber().MatchString(c.value))
}

func (c storedCell) cell(format numberFormat, dayOffset int) Cell {
	cell := Cell{Text: c.value, Kind: Text}
	switch {
	case c.kind == "e":
		cell.Kind = Error
	case c.kind == "b":
		cell.Text = strings.ToUpper(strconv.FormatBool(isTrue(strings.ToLower(c.value))))
	case c.kind == "d":
		cell.Text, _, _ = strings.Cut(c.value, "T")
		cell.Kind = Date
	case c.isNumber():
		cell = format.read(c.value, dayOffset)
	}
	return cell
}

// store puts a cell of an Excel file in the sheet. The 1904 system counts its days from a later one, by dayOffset.
func (s *Sheet) store(c storedCell, format numberFormat, dayOffset int) error {
	at := [2]int{c.row, c.column}
	cell := Cell{Kind: Uncalculated}
	if !c.hasFormula || c.hasValue {
		cell = c.cell(format, dayOffset)
	}
	if c.hasFormula {
		cell = cell.withFormula(c.formula)
	}
	if err := s.set(c.row, c.column, cell); err != nil {
		return err
	}
	s.mayCalculate(c.row, c.column, format)
	if c.array != nil {
		s.arrays[at] = Span{c.row, c.column, c.array.Bottom, c.array.Right}
	}
	switch {
	case cell.Kind == Text && c.kind == "b":
		s.keepOperand(c.row, c.column, formula.Truth(cell.Text == "TRUE"))
	case cell.Kind == Number && c.kind == "str":
		s.maybeTexts[at] = true
	case cell.Kind == Date && c.isNumber() && strings.Contains(c.value, "."):
		moment := numberCell(c.value, 0).operand()
		moment.Number = moment.Number.Add(exact.Int(dayOffset))
		s.keepOperand(c.row, c.column, moment)
	}
	return nil
}
