package formula_test

import (
	"cmp"
	"errors"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// cells has 2, 3 and 4 in A1:A3, and 甲, 乙 and 甲 in B1:B3. Other sheets hold 10.
func cells() formula.Cells {
	steps := 0
	return func(sheet string, row, column int) (formula.Value, error) {
		switch steps++; {
		case steps > 10_000:
			return formula.Value{}, formula.ErrUnsupported
		case sheet != "":
			return formula.Value{Kind: formula.Number, Number: exact.Int(10)}, nil
		case row > 2 || column > 1:
			return formula.Value{}, nil
		case column == 0:
			return formula.Value{Kind: formula.Number, Number: exact.Int(row + 2)}, nil
		}
		return formula.Value{Kind: formula.Text, Text: []string{"甲", "乙"}[row%2]}, nil
	}
}

var results = map[string]string{
	"=A1+A2*A3": "14", "-A1^2": "4", "A1-A2-A3": "-5", "ROUND(1.005,2)": "1.01", "ROUND(A2*35.5%,2)": "1.07", "SUM(A1:B9,1)": "10", "C9": "0",
	`IF(C1="",(A1+A2)*(A3-1),0)`: "15", `IF(C1<>"",1,2)`: "2", `IF(AND(B1="甲",NOT(A1>=3)),1,1/0)`: "1", `IFERROR(B1*2,7)`: "7", "COUNT(A1,B1,C1)": "1",
	`SUMIFS(A1:A4,B1:B4,"<>乙")`: "6", `SUMIF(B1:B3,B2,A1:A3)`: "3", "'表 1'!$A$1+表M1!B2": "20", "DATE(2024,3,1)-DATE(2024,2,1)": "29", "VLOOKUP(3,A1:B3,2,FALSE)": "乙",
	"1/C1": "#DIV/0!", "NOW()": "?", "A1:A2": "?", `A1&"x"`: "?", "SUM(A1:XFD999999)": "?", "10^10^10^10": "?", "(1": "?", "rate*2": "?",
	formula.FromOpenDocument("of:=ROUND(SUM([.A1:.A3])/[$'表 1'.A1];1)"): "0.9",
}

func TestEvaluate(t *testing.T) {
	for source, want := range results {
		value, err := formula.Evaluate(source, cells())
		got := cmp.Or(value.Text, value.Number.Trim().String())
		if errors.Is(err, formula.ErrUnsupported) {
			got = "?"
		} else if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("%s is %s, not %s", source, got, want)
		}
	}
}

func FuzzEvaluate(f *testing.F) {
	for source := range results {
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if value, err := formula.Evaluate(source, cells()); err == nil && len(value.Number.String()) > 200 {
			t.Errorf("%s has an unbounded result", source)
		}
	})
}
