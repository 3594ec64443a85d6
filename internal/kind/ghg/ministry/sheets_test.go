package ministry_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/explain"
	"github.com/emitlint/emitlint/internal/write/fix"
	"github.com/emitlint/emitlint/internal/write/template"
)

func auditOf(t *testing.T, book []testkit.Sheet) *audit.Report {
	t.Helper()
	return testkit.Audit(t, testkit.XLSX(t, book...))
}

func TestEverySheetOfASoundWorkbook(t *testing.T) {
	report := auditOf(t, live(t, 0, nil))
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), nil)
	testkit.Equal(t, "unchecked", unchecked(report), []string{"表八!D4"})
}

// Each number that a formula gives is typed over in turn, and the other formulas go on from it.
func TestEveryResultIsChecked(t *testing.T) {
	results := numericResults(t, live(t, 0, nil))
	if len(results) < 90 {
		t.Errorf("the workbook has only %d results", len(results))
	}
	for place, right := range results {
		wrong := right.Mul(exact.Must("0.5")).Add(exact.Must("0.0123")).Round(4)
		got := verdicts(auditOf(t, live(t, 0, edits{place: "#" + wrong.String()})))
		if len(got) != 1 || !strings.HasPrefix(got[0], place+" ") {
			t.Errorf("%s as %s gives %q", place, wrong, got)
		}
	}
}

// numericResults gives the number of each formula that has one, by its place, such as 表六!H3.
func numericResults(t *testing.T, sheets []testkit.Sheet) map[string]exact.Number {
	t.Helper()
	book, err := grid.OpenZipped(testkit.XLSX(t, sheets...))
	testkit.Must(t, err)

	results := map[string]exact.Number{}
	for _, sheet := range book.Sheets {
		testkit.Must(t, sheet.Load())
		for row, cells := range sheet.Rows {
			for column, c := range cells {
				if c.Formula && c.Kind == grid.Number {
					results[sheet.Location(row, column).In(text.English)] = exact.Must(c.Text)
				}
			}
		}
	}
	return results
}

// unassessed empties 表七.
func unassessed() edits {
	cleared := edits{}
	for column := 'C'; column <= 'T'; column++ {
		cleared["表七!"+string(column)+"5"] = ""
		cleared["表七!"+string(column)+"6"] = ""
	}
	return cleared
}

func TestWhatCannotBeCheckedIsListed(t *testing.T) {
	unscored := edits{"表六!D5": "", "表六!E5": "", "表六!H5": "", "表六!J5": "", "表六!K5": ""}
	for name, c := range map[string]struct {
		edits edits
		want  []string
	}{
		"a moisture":              {edits{"表四!K3": "%2"}, []string{"表四!K3"}},
		"a test of another thing": {edits{"表十一!C3": "含硫量"}, []string{"表十一!D3"}},
		"a score of no source":    {edits{"表六!A6": "X9", "表六!H6": "#8"}, []string{"表六!H6", "表八!B25"}},
		"a source with no score":  {unscored, []string{"表六!A5"}},
		"nothing is assessed":     {unassessed(), []string{"表八!C30"}},
		"表六 has lost a column":    {edits{"表六!H2": "分數"}, []string{"表六!A1", "表八!B25"}},
	} {
		report := auditOf(t, live(t, 0, c.edits))
		testkit.Equal(t, name, verdicts(report), nil)
		for _, cell := range c.want {
			if !slices.Contains(unchecked(report), cell) {
				t.Errorf("%s: %s is not among %q", name, cell, unchecked(report))
			}
		}
	}
}

func TestABlankCoversTheErrorsThatItCauses(t *testing.T) {
	f := auditOf(t, live(t, 0, edits{"表四!F3": ""})).Findings[0]
	testkit.Contains(t, f.In(text.English), "#VALUE! in 表五!J3", "100%")
	testkit.Contains(t, strings.Join(f.Affects, " "),
		"/sources/0/gases/2/co2e", "/sources/1/share_pct", "/summary/quality/score")

	two := auditOf(t, live(t, 0, edits{"表四!F3": "", "表四!F5": ""}))
	testkit.Equal(t, "two blanks", verdicts(two), []string{
		"表四!F3 structure/missing-value",
		"表四!F5 structure/missing-value",
	})
}

func TestALateFuelWithoutItsFactorPerUnit(t *testing.T) {
	// The diesel moves from row 3 to row 15.
	book := asValues(t, live(t, 0, edits{"表五!H3": "", "表五!J3": "=D3*G3"}))
	for _, name := range []string{"表四", "表五"} {
		sheet := sheetNamed(book, name)
		sheet.Rows = slices.Insert(sheet.Rows, 2, make([][]string, 12)...)
	}
	testkit.Equal(t, "findings", verdicts(auditOf(t, book)), []string{"表五!J15 arithmetic/form-formula 26.8111"})
}

func TestColumnsMayMove(t *testing.T) {
	book := asValues(t, live(t, 0, edits{"表六!K3": "#9"}))
	for _, name := range []string{"表三", "表四", "表六", "表十一"} {
		sheet := sheetNamed(book, name)
		for i := range sheet.Rows[1:] {
			row := &sheet.Rows[i+1]
			*row = append(*row, make([]string, 12-len(*row))...)
			slices.Reverse(*row)
		}
	}
	testkit.Equal(t, "findings", verdicts(auditOf(t, book)), []string{"表六!B3" + derived + "4.20"})
}

// asValues is a workbook as it is once pasted as values.
func asValues(t *testing.T, sheets []testkit.Sheet) []testkit.Sheet {
	t.Helper()
	book, err := grid.OpenZipped(testkit.XLSX(t, sheets...))
	testkit.Must(t, err)
	for i, sheet := range book.Sheets {
		testkit.Must(t, sheet.Load())
		for row, cells := range sheet.Rows {
			for column, c := range cells {
				if c.Formula && c.Kind == grid.Number {
					sheets[i].Rows[row][column] = "#" + c.Text
				} else if c.Formula {
					sheets[i].Rows[row][column] = c.Text
				}
			}
		}
	}
	return sheets
}

var slips = edits{"表六!H3": "#27", "表七!O5": "%43", "表八!B24": "#3"}

func TestFixMendsTheScoresAndTheBounds(t *testing.T) {
	stored, err := grid.StoreResults(testkit.XLSX(t, live(t, 0, slips)...))
	testkit.Must(t, err)
	for name, data := range map[string][]byte{
		"formulas": testkit.XLSX(t, live(t, 0, slips)...),
		"ods":      testkit.ODS(t, asValues(t, live(t, 0, slips))...),
		"xlsx":     testkit.XLSX(t, asValues(t, live(t, 0, slips))...),
		"stored":   stored,
	} {
		fixed, err := fix.Fix(auditor.Default(), "book", data)
		testkit.Must(t, err)
		testkit.Equal(t, name, verdicts(testkit.Audit(t, fixed.Data)), nil)
	}
}

func TestExplainReachesTheGrades(t *testing.T) {
	found, err := explain.Find("表八!B25", auditOf(t, live(t, 0, nil)))
	testkit.Must(t, err)
	score := explain.Tree(found.Value, text.English, 500)
	grades := score.Operands[0].Operands[1]
	got := []string{score.Numbers, grades.Place, grades.Numbers}
	testkit.Equal(t, "steps", got, []string{"4.20 + 1.85 + 0.20", "表六!H3", "2 × 2 × 3"})
}

func TestConversionKeepsTheFindings(t *testing.T) {
	reports, file, err := auditor.Default().Open("book", testkit.XLSX(t, live(t, 0, slips)...))
	testkit.Must(t, err)
	want := testkit.Brief(reports[0], audit.Warning)
	if len(want) != len(slips) {
		t.Fatalf("findings: %q", want)
	}
	_, err = template.Portable(reports[0], file.Book)
	testkit.Must(t, err)
	converted, err := template.Workbook(reports[0].Doc)
	testkit.Must(t, err)
	for format, data := range map[string][]byte{"JSON": template.JSON(reports[0].Doc), "xlsx": converted} {
		testkit.Equal(t, format, testkit.Brief(testkit.Audit(t, data), audit.Warning), want)
	}
}
