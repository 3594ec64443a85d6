package grid_test

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/testkit"
)

var storedAfterArrow = regexp.MustCompile(`(?: t="str")?(><f[^<→]*)→([^<]*)</f>`)

// withResults is bookOf for formulas that are followed by → and their stored results.
func withResults(t testing.TB, rows string, pairs ...string) []byte {
	return testkit.Rezip(t, bookOf(t, rows, pairs...), func(_, content string) string {
		return storedAfterArrow.ReplaceAllString(content, "$1</f><v>$2</v>")
	})
}

func spelledValue(v formula.Value) string {
	if v.Kind == formula.Unknown {
		return "?"
	}
	return cmp.Or(v.Text, v.Number.Significant(12).Trim().String())
}

func TestRecalculationIgnoresStoredResults(t *testing.T) {
	rows := []string{
		"#2|=A1*3→5",
		"#4|=B1+1→6",
		"|=B1+A2→10",
		"|=NOW()→45000",
		"|=B4+1→45001",
		"|=B7→1",
		"|=B6→1",
		"|=1/3→0.333333333333333",
		"|=ARRAY→4",
		"|#7",
	}
	data := withResults(t, strings.Join(rows, "\n"), "<f>ARRAY", `<f t="array" ref="B9:B10">A1:A2*2`)

	// Each line has a cell, its fresh result, and whether the stored one is stale.
	var got []string
	for _, r := range open(t, data).Recalculate().All() {
		got = append(got, fmt.Sprint(r.At.CellName(), " ", spelledValue(r.Fresh), " ", r.Stale))
	}
	testkit.Equal(t, "results", got, []string{
		"B1 6 true", "B2 7 true", "B3 10 false", "B4 ? false", "B5 ? false", "B6 ? false", "B7 ? false",
		"B8 0.333333333333 false", "B9 4 false", "B10 8 true",
	})
}

func TestDependents(t *testing.T) {
	rows := []string{
		"#2|=A1*3",
		"#4|=SUM(B1:B1)",
		"|=A2",
		"|=IF(TRUE,1,B2)",
		"|=係數",
		`|=INDIRECT("A"&1)`,
		"|=SUMIF(C1:C2,1,A2)",
		"|=NOW()",
	}
	const names = `<definedNames><definedName name="係數">S!$A$1</definedName></definedNames>`
	book := open(t, bookOf(t, strings.Join(rows, "\n"), "</sheets>", "</sheets>"+names))

	var got []string
	for _, at := range book.Dependents([]document.Location{document.Cell("S", 0, 0)}) {
		got = append(got, at.CellName())
	}
	testkit.Equal(t, "dependents", got, []string{"B1", "B2", "B4", "B5", "B6"})
}
