package grid

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Trace gives the arithmetic of a cell's formula, with its conditions and look-ups settled by what the cells hold.
// It returns nil for a cell without a formula, for a result that is no number, and where it cannot be sure.
func (s *Sheet) Trace(row, column int) *formula.Term { return s.TraceCopy(row, column, row, column) }

// TraceCopy is Trace for the formula of one cell, as if it were copied to another.
func (s *Sheet) TraceCopy(fromRow, fromColumn, row, column int) *formula.Term {
	f := s.formulaAt(fromRow, fromColumn)
	if f.Source == "" {
		return nil
	}
	if row != fromRow || column != fromColumn {
		f.Source = formula.Shift(f.Source, row-fromRow, column-fromColumn)
		f.Row = row
		f.Column = column
	}
	return s.book.calculator().Trace(f)
}

func (s *Sheet) formulaAt(row, column int) formula.Formula {
	f := formula.Formula{Source: s.At(row, column).Source, Sheet: sheetView{s}, Row: row, Column: column}
	f.Array = s.arrays[[2]int{row, column}]
	return f
}

func (b *Book) calculator() *formula.Calculator {
	if b.formulas == nil {
		view := bookView{b, map[string]*Sheet{}}
		for _, sheet := range b.Sheets {
			view.sheets[strings.ToLower(sheet.Name)] = sheet
		}
		b.formulas = formula.NewCalculator(view)
	}
	return b.formulas
}

// calculate works out the formulas that the program which wrote the sheet did not.
func (s *Sheet) calculate() {
	for row, cells := range s.Rows {
		for column, cell := range cells {
			if cell.Kind == Uncalculated {
				s.settle(row, column)
			}
		}
	}
}

// settle calculates a cell if that is due. Each is tried once, so a circular formula stays uncalculated.
func (s *Sheet) settle(row, column int) {
	at := [2]int{row, column}
	format, due := s.pending[at]
	if !due {
		return
	}
	delete(s.pending, at)
	value := s.book.calculator().Evaluate(s.formulaAt(row, column))
	result := Cell{Text: value.Text, Kind: Text}
	switch value.Kind {
	case formula.Unknown:
		return
	case formula.Error:
		result.Kind = Error
	case formula.Number:
		result = format.read(value.Number.String(), 0)
	}
	s.Rows[row][column] = s.Rows[row][column].withResult(result)
	s.operands[at] = value
}

// bookView is a book as formulas read it.
type bookView struct {
	book   *Book
	sheets map[string]*Sheet
}

func (v bookView) Sheet(name string) formula.Sheet {
	sheet := v.sheets[strings.ToLower(name)]
	if sheet == nil || sheet.read() != nil {
		return nil
	}
	return sheetView{sheet}
}

func (v bookView) Definition(sheet, name string) string {
	if definition, local := v.book.names[nameOn(sheet, name)]; local {
		return definition
	}
	return v.book.names[nameOn("", name)]
}

// definedName is a name in lower case, and the sheet that it is confined to, if any.
type definedName struct{ sheet, name string }

func nameOn(sheet, name string) definedName {
	return definedName{strings.ToLower(sheet), strings.ToLower(name)}
}

// sheetView is a sheet as formulas read it.
type sheetView struct{ sheet *Sheet }

func (v sheetView) Name() string { return v.sheet.Name }

func (v sheetView) Size() (rows, columns int) { return v.sheet.height, v.sheet.width }

func (v sheetView) Source(row, column int) string { return v.sheet.At(row, column).Source }

func (v sheetView) Hidden(row int) (hidden, filtered bool) {
	return v.sheet.Hidden[row], v.sheet.Hidden[row] && v.sheet.filtered
}

func (v sheetView) Value(row, column int) formula.Value {
	if v.sheet.At(row, column).Kind == Uncalculated {
		v.sheet.settle(row, column)
	}
	if value, kept := v.sheet.operands[[2]int{row, column}]; kept {
		return value
	}
	return v.sheet.At(row, column).operand()
}

// operand is the cell as a formula reads it.
func (c Cell) operand() formula.Value {
	switch c.Kind {
	case Number:
		if number, err := exact.Parse(c.Text); err == nil {
			return formula.Value{Kind: formula.Number, Number: number}
		}
	case Date:
		if day, ok := scalar.ISODate(c.Text); ok {
			return formula.Value{Kind: formula.Number, Number: exact.Int(scalar.Serial(day))}
		}
	case Error:
		return formula.Value{Kind: formula.Error, Text: c.Text}
	case Text:
		return formula.Value{Kind: formula.Text, Text: c.Text}
	case Empty:
		if c.Formula {
			return formula.Value{Kind: formula.Text}
		}
		return formula.Value{}
	}
	return formula.Value{Kind: formula.Unknown}
}
