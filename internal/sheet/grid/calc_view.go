package grid

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// bookView is a book as formulas read it. It is a formula.Book.
type bookView struct {
	book *Book
	// sheets holds the sheets by their names in lower case.
	sheets map[string]*Sheet
	viewOf func(*Sheet) formula.Sheet
}

func (v bookView) Sheet(name string) formula.Sheet {
	sheet := v.sheets[strings.ToLower(name)]
	if sheet == nil || !sheet.readWhole() {
		return nil
	}
	return v.viewOf(sheet)
}

func (v bookView) Between(first, last string) (sheets []formula.Sheet) {
	from := slices.Index(v.book.Sheets, v.sheets[strings.ToLower(first)])
	to := slices.Index(v.book.Sheets, v.sheets[strings.ToLower(last)])
	if from < 0 || to < from {
		return nil
	}
	for _, sheet := range v.book.Sheets[from : to+1] {
		if !sheet.readWhole() {
			return nil
		}
		sheets = append(sheets, v.viewOf(sheet))
	}
	return sheets
}

func (v bookView) Table(name string) (formula.Table, bool) {
	table, found := v.book.tables[strings.ToLower(name)]
	if stored, isView := table.Sheet.(sheetView); isView {
		table.Sheet = v.Sheet(stored.sheet.Name)
	}
	return table, found && table.Sheet != nil
}

func (v bookView) Definition(sheet, name string) string {
	if definition, local := v.book.names[nameOn(sheet, name)]; local {
		return definition
	}
	return v.book.names[nameOn("", name)]
}

// sheetView is a sheet as formulas read it, with its stored results. It is a formula.Sheet.
type sheetView struct{ sheet *Sheet }

func storedView(s *Sheet) formula.Sheet { return sheetView{s} }

func (v sheetView) Name() string { return v.sheet.Name }

func (v sheetView) Size() (rows, columns int) { return v.sheet.height, v.sheet.width }

func (v sheetView) Source(row, column int) string { return v.sheet.At(row, column).Source }

func (v sheetView) Hidden(row int) (hidden, filtered bool) {
	return v.sheet.HiddenRows[row], v.sheet.HiddenRows[row] && v.sheet.filtered
}

// Value calculates the cell first, if its result or the type of its result is still lacking.
func (v sheetView) Value(row, column int) formula.Value {
	at := position{row, column}
	if v.sheet.At(row, column).Kind == Uncalculated {
		v.sheet.calculatePending(row, column)
	} else if v.sheet.maybeTexts[at] {
		v.sheet.calculateType(row, column)
	}

	if value, kept := v.sheet.operands[at]; kept {
		return value
	}
	return v.sheet.At(row, column).operand()
}

// formulaAt gives the formula that stands in a cell. Its Source is "" if there is none.
func (s *Sheet) formulaAt(row, column int) formula.Formula {
	f := formula.Formula{Source: s.At(row, column).Source, Sheet: sheetView{s}, Row: row, Column: column}
	_, f.Array = s.arrays[position{row, column}]
	return f
}

// calculator gives the book's own calculator, which reads the stored results.
func (b *Book) calculator() *formula.Calculator {
	if b.formulas == nil {
		b.formulas = b.newCalculator(storedView)
	}
	return b.formulas
}

// newCalculator makes a calculator that reads each sheet through a view, which decides whether a formula sees
// the stored results (storedView), fresh ones (freshView), or those after some edits (editedView).
func (b *Book) newCalculator(viewOf func(*Sheet) formula.Sheet) *formula.Calculator {
	view := bookView{book: b, sheets: map[string]*Sheet{}, viewOf: viewOf}
	for _, sheet := range b.Sheets {
		view.sheets[strings.ToLower(sheet.Name)] = sheet
	}
	calculator := formula.NewCalculator(view)
	calculator.Matching = b.calculation.matching
	return calculator
}

// unknown is the value of a formula that cannot be calculated.
var unknown = formula.Value{Kind: formula.Unknown}
