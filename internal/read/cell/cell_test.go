package cell_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

func typed(s string) grid.Cell { return grid.Cell{Kind: grid.Text, Text: s} }

func number(digits string) grid.Cell { return grid.Cell{Kind: grid.Number, Text: digits} }

var (
	dateCell     = grid.Cell{Kind: grid.Date, Text: "2024-10-01"}
	typedError   = grid.Cell{Kind: grid.Error, Text: "#N/A"}
	formulaError = grid.Cell{Kind: grid.Error, Text: "#DIV/0!", Formula: true}
	uncalculated = grid.Cell{Kind: grid.Uncalculated, Formula: true}
)

func sheetOf(row ...grid.Cell) *grid.Sheet { return &grid.Sheet{Name: "Q3", Rows: [][]grid.Cell{row}} }

// firstOf reads the first cell of a row.
func firstOf(row ...grid.Cell) cell.Cell { return cell.In(sheetOf(row...), 0, 0) }

func TestNumbersThatAreAccepted(t *testing.T) {
	for spelling, want := range map[string]string{
		"3200":       "3200",
		"3200.50":    "3200.5",
		"0":          "0",
		"9":          "9",
		".5":         "0.5",
		"+7":         "7",
		"-7":         "-7",
		"−7":         "-7",
		"'3200":      "3200",
		" 3200 ":     "3200",
		"３２００．５":     "3200.5",
		"3,200":      "3200",
		"3,200,000":  "3200000",
		"3 200":      "3200",
		"3'200":      "3200",
		"3.2e3":      "3200",
		"3.2E-2":     "0.032",
		"3.2×10^3":   "3200",
		"3.2×10³":    "3200",
		"3200kg":     "3200",
		"3.2 公噸":     "3.2",
		"35.5%":      "35.5",
		"3200①":      "3200",
		"3200¹":      "3200",
		"*3200":      "3200",
		"3200※":      "3200",
		"3200(註1)":   "3200",
		"3200①公斤":    "3200",
		"\u200b3200": "3200",
	} {
		got, ok := firstOf(typed(spelling)).Number()
		if !ok || got.Trim().String() != want {
			t.Errorf("%q is read as %s, %v; want %s", spelling, got, ok, want)
		}
	}
}

func TestNumbersThatAreRefused(t *testing.T) {
	for _, spelling := range []string{
		"", "-", "+", ".", "/5", ":5", "約3200", "三千", "ND", "<0.5", "3,2", "32,00", "3,2000", "1.2.3",
		"3200桶", "10~20", "32①00", "113/10/01", "2024-10-01",
	} {
		if got, ok := firstOf(typed(spelling)).Number(); ok {
			t.Errorf("%q is read as %s", spelling, got)
		}
	}
}

// traitsOf lists the questions to which a cell answers yes.
func traitsOf(c cell.Cell) string {
	var traits []string
	add := func(name string, applies bool) {
		if applies {
			traits = append(traits, name)
		}
	}
	add("number", c.IsNumber())
	add("date", c.IsDate())
	add("figure", c.IsFigure())
	add("none", c.IsNone())
	add("nought", c.IsNought())
	return strings.Join(traits, " ")
}

func TestWhatACellHolds(t *testing.T) {
	for _, c := range []struct {
		stored grid.Cell
		want   string
	}{
		{grid.Cell{}, "nought"},
		{number("12.5"), "number figure"},
		{number("-1"), "number figure"},
		{number("0"), "number figure nought"},
		{number("45566"), "number date figure"},
		{typed("0.00"), "number figure nought"},
		{typed("0.01"), "number figure"},
		{typed("45566kg"), "number figure"},
		{dateCell, "date figure"},
		{typed("113/10/01"), "date figure"},
		{typed("113/13/01"), ""},
		{typed("底漆"), ""},
		{typed("3號槽"), ""},
		{typed("無鉛汽油"), ""},
		{typedError, "figure"},
		{formulaError, "figure nought"},
		{uncalculated, "figure nought"},
	} {
		if got := traitsOf(firstOf(c.stored)); got != c.want {
			t.Errorf("%+v is %q, want %q", c.stored, got, c.want)
		}
	}
}

func TestWordsForNone(t *testing.T) {
	for spelling, want := range map[string]bool{
		"-":    true,
		"--":   true,
		"—":    true,
		"－":    true,
		"無":    true,
		"(無)":  true,
		"N/A":  true,
		"n.a.": true,
		"None": true,
		"不適用":  true,
		"本季無":  true,
		"無資料":  true,
		// This has 12 bytes, the most that is looked at, and the next has 13.
		"以下空白":  true,
		"以下空白.": false,
		"0":     false,
		"ND":    false,
		"-5":    false,
		"無機物":   false,
	} {
		c := firstOf(typed(spelling))
		if c.IsNone() != want {
			t.Errorf("IsNone of %q is not %v", spelling, want)
		}
		if want && !c.IsNought() {
			t.Errorf("%q is not nought", spelling)
		}
	}
}

func TestPlainText(t *testing.T) {
	for _, c := range []struct{ spelling, want string }{
		{"　用量（ｋｇ） ", "用量(kg)"},
		{"I₁", "I1"},
		{"I1①", "I1"},
		{"用量(kg)¹", "用量(kg)"},
	} {
		if got := firstOf(typed(c.spelling)).Plain; got != c.want {
			t.Errorf("%q is made %q, want %q", c.spelling, got, c.want)
		}
	}
}

func TestTheFilledCellsOfARow(t *testing.T) {
	sheet := sheetOf(grid.Cell{}, typed("漆"), grid.Cell{}, number("0"), uncalculated)
	namesOf := func(cells []cell.Cell) []string {
		var names []string
		for _, c := range cells {
			names = append(names, c.At.CellName())
		}
		return names
	}

	all := []string{"B1", "D1", "E1"}
	if got := namesOf(cell.Filled(sheet, 0)); !slices.Equal(got, all) {
		t.Errorf("the filled cells are %q", got)
	}
	for most := range 5 {
		if got := namesOf(cell.First(sheet, 0, most)); !slices.Equal(got, all[:min(most, len(all))]) {
			t.Errorf("the first %d are %q", most, got)
		}
	}
}

func TestAPartOfACellKeepsItsPlace(t *testing.T) {
	part := cell.In(sheetOf(grid.Cell{}, typed("I1 = ８０①")), 0, 1).With(" ８０①")
	if part.Row() != 0 || part.Column() != 1 || part.Plain != "80" {
		t.Errorf("the part is %+v", part)
	}
}
