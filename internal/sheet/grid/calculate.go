package grid

import (
	"errors"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Past these bounds on the work of a whole book, a formula is left uncalculated, and its cell is reported.
const (
	mostSteps    = 3_000_000
	longestChain = 200
)

// pendingFormula is a formula without a stored result, and the format of its cell.
type pendingFormula struct {
	source string
	format numberFormat
}

// calculate works out the formulas that the program which wrote the sheet did not.
func (s *Sheet) calculate() {
	for row, cells := range s.Rows {
		for column, cell := range cells {
			if cell.Kind == Uncalculated {
				s.result(row, column, 0)
			}
		}
	}
}

// result returns a cell, calculated if that is due. Each is tried once, so a circular formula stays uncalculated.
func (s *Sheet) result(row, column, chain int) Cell {
	cell := s.At(row, column)
	pending, due := s.pending[[2]int{row, column}]
	if !due || cell.Kind != Uncalculated || chain > longestChain {
		return cell
	}
	delete(s.pending, [2]int{row, column})
	if s.book.steps += len(pending.source) / 4; s.book.steps > mostSteps {
		return cell
	}
	value, err := formula.Evaluate(pending.source, func(name string, row, column int) (formula.Value, error) {
		sheet := s
		if name != "" {
			sheet = s.book.Sheet(name)
		}
		if s.book.steps++; sheet == nil || s.book.steps > mostSteps || sheet.read() != nil {
			return formula.Value{}, formula.ErrUnsupported
		}
		return sheet.result(row, column, chain+1).operand()
	})
	var own formula.CellError
	switch {
	case errors.As(err, &own):
		cell.Text, cell.Kind = string(own), Error
	case err != nil:
	case value.Kind == formula.Number:
		read := pending.format.read(value.Number.String(), 0)
		cell.Text, cell.Kind, cell.Percent = read.Text, read.Kind, read.Percent
	case value.Text == "":
		cell.Kind = Empty
	default:
		cell.Text, cell.Kind = value.Text, Text
	}
	s.Rows[row][column] = cell
	return cell
}

// operand is the cell as a formula reads it.
func (c Cell) operand() (formula.Value, error) {
	switch c.Kind {
	case Number:
		number, err := exact.Parse(c.Text)
		return formula.Value{Kind: formula.Number, Number: number}, err
	case Date:
		day, err := time.Parse(time.DateOnly, c.Text)
		return formula.Value{Kind: formula.Number, Number: exact.Int(scalar.Serial(day))}, err
	case Error:
		return formula.Value{}, formula.CellError(c.Text)
	case Uncalculated:
		return formula.Value{}, formula.ErrUnsupported
	}
	if c.Kind == Empty && !c.Formula {
		return formula.Value{}, nil
	}
	return formula.Value{Kind: formula.Text, Text: c.Text}, nil
}
