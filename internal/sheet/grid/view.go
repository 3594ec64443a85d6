package grid

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// bookView is a book as formulas read it.
type bookView struct {
	book   *Book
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

// definedName is a name in lower case, and the sheet that it is confined to, if any.
type definedName struct{ sheet, name string }

func nameOn(sheet, name string) definedName {
	return definedName{strings.ToLower(sheet), strings.ToLower(name)}
}

// sheetView is a sheet as formulas read it.
type sheetView struct{ sheet *Sheet }

func storedView(s *Sheet) formula.Sheet { return sheetView{s} }

func (v sheetView) Name() string { return v.sheet.Name }

func (v sheetView) Size() (rows, columns int) { return v.sheet.height, v.sheet.width }

func (v sheetView) Source(row, column int) string { return v.sheet.At(row, column).Source }

func (v sheetView) Hidden(row int) (hidden, filtered bool) {
	return v.sheet.Hidden[row], v.sheet.Hidden[row] && v.sheet.filtered
}

func (v sheetView) Value(row, column int) formula.Value {
	if v.sheet.At(row, column).Kind == Uncalculated {
		v.sheet.settle(row, column)
	} else if v.sheet.maybeTexts[[2]int{row, column}] {
		v.sheet.settleType(row, column)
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
