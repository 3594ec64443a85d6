package grid_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

// open reads an xlsx, ods or xls file, and loads every sheet.
func open(t testing.TB, data []byte) *grid.Book {
	t.Helper()
	read := grid.OpenZipped
	if data[0] != 'P' {
		read = grid.OpenCompound
	}
	book, err := read(data)
	testkit.Must(t, err)
	for _, sheet := range book.Sheets {
		testkit.Must(t, sheet.Load())
	}
	return book
}

func sample(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	testkit.Must(t, err)
	return data
}

// bookOf makes a sheet S from rows, and replaces pairs of texts in the XML of the workbook.
func bookOf(t testing.TB, rows string, pairs ...string) []byte {
	data := testkit.XLSX(t, testkit.Sheet{Name: "S", Rows: testkit.Rows(rows)})
	replacer := strings.NewReplacer(pairs...)
	return testkit.Rezip(t, data, func(_, content string) string { return replacer.Replace(content) })
}

// madeWith builds a workbook through excelize, whose first sheet is Sheet1.
func madeWith(t *testing.T, build func(*excelize.File) []error) []byte {
	file := excelize.NewFile()
	for _, err := range build(file) {
		testkit.Must(t, err)
	}
	data, err := file.WriteToBuffer()
	testkit.Must(t, err)
	return data.Bytes()
}

// column describes each cell of a column.
func column(sheet *grid.Sheet, at int, describe func(row int, c grid.Cell) string) (lines []string) {
	for row := range sheet.Rows {
		lines = append(lines, describe(row, sheet.At(row, at)))
	}
	return lines
}

// values gives the text of each cell of a column, and "?" for one that is uncalculated.
func values(sheet *grid.Sheet, at int) []string {
	return column(sheet, at, func(_ int, c grid.Cell) string {
		if c.Kind == grid.Uncalculated {
			return "?"
		}
		return c.Text
	})
}

// traces gives the trace of each cell of a column.
func traces(sheet *grid.Sheet, at int) []string {
	return column(sheet, at, func(row int, _ grid.Cell) string { return spelled(sheet.Trace(row, at)) })
}

var signs = map[formula.Op]string{
	formula.Add: "+", formula.Subtract: "-", formula.Multiply: "*", formula.Divide: "/", formula.Power: "^",
	formula.Sum: "sum", formula.Largest: "max", formula.Smallest: "min",
	formula.Round: "round", formula.RoundUp: "up", formula.RoundDown: "down",
}

// spelled writes a term, and leaves out the name of the sheet S.
func spelled(term *formula.Term) string {
	if term == nil {
		return ""
	}
	var args []string
	for _, arg := range term.Args {
		args = append(args, spelled(arg))
	}
	switch {
	case term.Op == formula.Constant:
		return term.Number.Significant(6).Trim().String()
	case term.Op == formula.Reference:
		return strings.TrimPrefix(term.Sheet+"!", "S!") + formula.Address{Row: term.Row, Column: term.Column}.String()
	case term.Op >= formula.Round:
		args = append(args, fmt.Sprint(term.Places))
	case term.Op < formula.Sum:
		return "(" + strings.Join(args, signs[term.Op]) + ")"
	}
	return signs[term.Op] + "(" + strings.Join(args, " ") + ")"
}

// sameCells fails unless two books have the same cells.
func sameCells(t *testing.T, got, want *grid.Book) {
	t.Helper()
	const columns = 64
	for i, sheet := range want.Sheets {
		for row := range max(len(sheet.Rows), len(got.Sheets[i].Rows)) {
			for column := range columns {
				gotCell := got.Sheets[i].At(row, column)
				wantCell := sheet.At(row, column)
				if !isSameCell(gotCell, wantCell) {
					name := sheet.Location(row, column).CellName()
					t.Errorf("%s %s is %+v, not %+v", sheet.Name, name, gotCell, wantCell)
				}
			}
		}
	}
}

// isSameCell allows for the last digits, in which binary and decimal arithmetic differ.
func isSameCell(got, want grid.Cell) bool {
	if got.Percent != want.Percent || (got.Kind == grid.Date) != (want.Kind == grid.Date) {
		return false
	}
	if got.Text == want.Text {
		return true
	}
	gotNumber, _ := exact.Parse(got.Text)
	wantNumber, err := exact.Parse(want.Text)
	return err == nil && gotNumber.Within(wantNumber.Abs().Shift(-12), wantNumber)
}
