package formula_test

import (
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// sheet has 2, 3 and 4 in A1:A3, and 甲, 乙 and 甲 in B1:B3, if it is named S. Any other holds 10.
type sheet string

func (s sheet) Name() string              { return string(s) }
func (sheet) Size() (rows, columns int)   { return 3, 2 }
func (sheet) Source(_, _ int) string      { return "" }
func (sheet) Hidden(row int) (bool, bool) { return row == 1, false }

func (s sheet) Value(row, column int) formula.Value {
	switch {
	case row > 2 || column > 1:
		return formula.Value{}
	case s != "S":
		return formula.Value{Kind: formula.Number, Number: exact.Int(10)}
	case column == 0:
		return formula.Value{Kind: formula.Number, Number: exact.Int(row + 2)}
	}
	return formula.Value{Kind: formula.Text, Text: []string{"甲", "乙"}[row%2]}
}

// book is a workbook in which every name is that of a sheet.
type book struct{}

func (book) Sheet(name string) formula.Sheet { return sheet(name) }

func (book) Between(first, last string) []formula.Sheet {
	return []formula.Sheet{sheet(first), sheet(last)}
}

// 表 has a header in row 1, and data down to row 9.
func (book) Table(name string) (formula.Table, bool) {
	return formula.Table{Sheet: sheet("S"), Rows: 9, HeaderRows: 1, Columns: []string{"量[kg]", "名"}}, name == "表"
}

func (book) Definition(_, name string) string {
	definitions := map[string]string{
		"用量":     "S!$A$1:$A$3",
		"loop":   "loop+1",
		"beside": "S!A1", // This is relative.
	}
	return definitions[name]
}

func inE9(source string) formula.Formula {
	return formula.Formula{Source: source, Sheet: sheet("S"), Row: 8, Column: 4}
}

// results holds the value of each formula in E9 of the sheet S. A ? stands for Unknown.
var results = map[string]string{
	// Operators and arithmetic.
	"=A1+A2*A3":         "14",
	"-A1^2":             "4",
	"A1-A2-A3":          "-5",
	"ROUND(1.005,2)":    "1.01",
	"ROUND(A2*35.5%,2)": "1.07",
	"C9":                "0",
	"1/C1":              "#DIV/0!",
	`A1&"x"`:            "2x",

	// Conditions.
	`IF(C1="",(A1+A2)*(A3-1),0)`:       "15",
	`IF(C1<>"",1,2)`:                   "2",
	`IF(AND(B1="甲",NOT(A1>=3)),1,1/0)`: "1",
	`IFERROR(B1*2,7)`:                  "7",

	// Lists, look-ups and dates.
	"SUM(A1:B9,1)":                  "10",
	"SUM(A1:XFD999999)":             "9",
	"SUM(2:2)":                      "3",
	"COUNT(A1,B1,C1)":               "1",
	`SUMIFS(A1:A4,B1:B4,"<>乙")`:     "6",
	`SUMIF(B1:B3,B2,A1:A3)`:         "3",
	"VLOOKUP(3,A1:B3,2,FALSE)":      "乙",
	`XLOOKUP("乙",B1:B3,A1:A3)`:      "3",
	`_xlfn.XLOOKUP("丙",B:B,A:A,7)`:  "7",
	"DATE(2024,3,1)-DATE(2024,2,1)": "29",

	// Other sheets.
	"'表 1'!$A$1+表M1!B2":  "20",
	"2月!A1":              "10",
	"SUM(一月:二月!A1)":      "20",
	"SUM('1月:2月'!A1:A2)": "40",
	formula.FromOpenDocument("of:=ROUND(SUM([.A1:.A3])/[$'表 1'.A1];1)"): "0.9",

	// Names and tables.
	"SUM(用量)":                 "9",
	"SUM(表[量'[kg']])":         "7",
	"ROW(表[[#This Row],[名]])": "9",
	"COUNTA(表[#All])":         "6",
	"ROWS(表)":                 "8",

	// What cannot be read, or names nothing.
	"(1":       "?",
	"rate*2":   "?",
	"loop":     "?",
	"beside":   "?",
	"表[無]":     "?",
	"[1]S!A1":  "?",
	"A1:A2":    "?",
	"一月:二月!A1": "?",

	// What is past a bound, or depends on the clock, the locale or the program.
	"10^10^10^10":      "?",
	"NOW()":            "?",
	"IFERROR(NOW(),1)": "?",
	`"甲"<"乙"`:          "?",
	`"113/10/01"+1`:    "?",
	"MATCH(2,{1,3,2})": "?",
}

// spelled writes a value as the tables of these tests do.
func spelled(v formula.Value) string {
	switch v.Kind {
	case formula.Unknown:
		return "?"
	case formula.Number:
		return v.Number.Trim().String()
	}
	return v.Text
}

func TestEvaluate(t *testing.T) {
	for source, want := range results {
		if got := spelled(formula.NewCalculator(book{}).Evaluate(inE9(source))); got != want {
			t.Errorf("%s is %s, not %s", source, got, want)
		}
	}
}

func FuzzEvaluate(f *testing.F) {
	for source := range results {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		calculator := formula.NewCalculator(book{})
		value := calculator.Evaluate(inE9(source))
		if len(value.Number.String()) > 200 {
			t.Errorf("%s has an unbounded result", source)
		}
		mayBeNumber := value.Kind == formula.Number || value.Kind == formula.Unknown
		if calculator.Trace(inE9(source)) != nil && !mayBeNumber {
			t.Errorf("%s has a trace but no number", source)
		}
		formula.Shift(formula.FromOpenDocument(source), 1, -1)
	})
}
