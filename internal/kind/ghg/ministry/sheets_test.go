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

const derived = " arithmetic/derived-value "

func TestOneMistakeGivesOneFinding(t *testing.T) {
	for name, c := range map[string]struct {
		gap   int
		edits edits
		want  string
	}{
		"a source in 表三 alone":        {0, edits{"表三!A6": "V1", "表三!B6": "車用汽油", "表三!D6": "v"}, "表三!A6 consistency/not-quantified"},
		"one that has no gas":         {0, edits{"表三!A6": "F2", "表三!B6": "R-22"}, ""},
		"a gas that is only ticked":   {0, edits{"表三!H5": "v"}, "表三!H5 consistency/not-quantified"},
		"another gas is ticked":       {0, edits{"表三!H5": "v", "表三!G5": ""}, "表三!H5 consistency/not-quantified"},
		"a gas that is not ticked":    {0, edits{"表三!E3": ""}, "表三!E3 consistency/not-identified"},
		"a box that says no":          {0, edits{"表三!H5": "否"}, ""},
		"the notes under 表三":          {0, edits{"表三!A9": "填表說明", "表三!A10": "#1", "表三!B10": "白色欄位由使用者自行填寫"}, ""},
		"an id typed over in 表四":      {0, edits{"表四!A4": "P2"}, "表四!A4 consistency/carried-text"},
		"an id typed over in 表六":      {0, edits{"表六!A4": "P2"}, "表六!A4 consistency/carried-text"},
		"a type that only 表三 has":     {0, edits{"表三!C5": "製程", "表四!C5": "逸散", "表五!C5": "逸散"}, "表三!C5 consistency/carried-text"},
		"a grade":                     {0, edits{"表六!C3": "#1"}, "表六!C3 arithmetic/quality-grade 2"},
		"a frequency in own words":    {0, edits{"表四!G3": "每月抄表"}, ""},
		"one that the form grades 0":  {0, edits{"表四!G3": "每月抄表", "表六!C3": "#0"}, "表四!G3 structure/invalid-value"},
		"a score":                     {0, edits{"表六!H3": "#7"}, "表六!H3" + derived + "12"},
		"a share":                     {0, edits{"表六!I3": "%30"}, "表六!I3" + derived + "34.98"},
		"a weighted score":            {0, edits{"表六!K3": "#9"}, "表六!K3" + derived + "4.20"},
		"a count":                     {0, edits{"表八!B24": "#3"}, "表八!B24 arithmetic/quality-grade 2"},
		"the site's score":            {0, edits{"表八!B25": "#12.5"}, "表八!B25" + derived + "6.25"},
		"the site's band":             {0, edits{"表八!D25": "第二級"}, "表八!D25 arithmetic/quality-grade 1"},
		"a gas's bound":               {0, edits{"表七!O5": "%43"}, "表七!O5" + derived + "40.112"},
		"an assessed CO2e":            {0, edits{"表七!F6": "#40"}, "表七!F6" + derived + "47.4000"},
		"the site's bound":            {0, edits{"表八!C30": "%7"}, "表八!C30" + derived + "8.49405"},
		"the assessed emissions":      {0, edits{"表八!A28": "#70"}, "表八!A28" + derived + "74.2419"},
		"the site's power":            {0, edits{"表八!A4": "#40"}, "表八!A4" + derived + "42.0000"},
		"direct emissions, again":     {0, edits{"表八!B17": "#20"}, "表八!B17" + derived + "29.4949"},
		"indirect emissions":          {0, edits{"表八!D17": "#40"}, "表八!D17" + derived + "47.4000"},
		"other indirect emissions":    {0, edits{"表八!F17": "#5"}, "表八!F17" + derived + "0.0000"},
		"a test":                      {0, edits{"表十一!D3": "#8700"}, "表四!I3 consistency/tested-value 8700"},
		"a blank allocation":          {0, edits{"表四!F3": ""}, "表四!F3 structure/missing-value"},
		"a blank activity":            {0, edits{"表四!D4": ""}, "表四!D4 structure/missing-value"},
		"words for an activity":       {0, edits{"表四!D4": "約一百"}, "表四!D4 structure/invalid-value"},
		"words for a heating value":   {0, edits{"表四!I3": "如附件"}, "表四!I3 structure/invalid-value"},
		"a GWP that is not found":     {0, edits{"表五!K5": "=NA()"}, "表五!K5 structure/invalid-value"},
		"a GWP that is left blank":    {0, edits{"表五!K5": `=""`}, "表五!K5 structure/missing-value"},
		"an error in 表六":              {0, edits{"表六!H3": "=NA()"}, "表六!H3 structure/invalid-value 12"},
		"row 14 reads the next row":   {10, edits{"表四!F14": "%50", "表五!J14": "=D14*H14*表四!F15"}, "表五!J14" + derived + "23.7000"},
		"row 15 does, as in the form": {11, edits{"表四!F15": "%50", "表五!J15": "=D15*H15*表四!F16"}, "表五!J15 arithmetic/form-formula 23.7000"},
		"row 15 is typed in":          {11, edits{"表四!F15": "%50", "表五!J15": "#47.4"}, "表五!J15" + derived + "23.7000"},
		"row 15 has one factor":       {11, edits{"表五!H15": "", "表五!J15": "=D15*G15"}, ""},
		"the last source is row 165":  {160, nil, ""},
		"it is row 166":               {161, nil, "表八!B17 arithmetic/form-formula 29.4949"},
		"power is in row 166":         {162, nil, "表八!B17 arithmetic/form-formula 29.4949"},
		"row 14 has the grade 0":      {10, edits{"表四!G14": periodic, "表六!C14": `="0"`}, "表六!C14 arithmetic/quality-grade 2"},
		"rows 15 and 16 have":         {11, edits{"表四!G15": periodic, "表六!C15": `="0"`, "表四!G16": periodic, "表六!C16": `="0"`}, "表六!C15 arithmetic/form-statistic 2"},
		"row 17 reads another source": {11, edits{"表七!F17": "=N(表五!L13)"}, "表七!F17" + derived + "47.4000"},
		"row 18 does, as in the form": {12, edits{"表七!F18": "=N(表五!L14)"}, "表七!F18 arithmetic/form-statistic 47.4000"},
		"a reference is lost":         {0, edits{"表七!F16": "=#REF!"}, "表七!F16 arithmetic/form-statistic"},
	} {
		t.Run(name, func(t *testing.T) {
			got := strings.Join(verdicts(auditOf(t, live(t, c.gap, c.edits))), "; ")
			testkit.Equal(t, "findings", []string{got}, []string{c.want})
		})
	}
}

// Each number that a formula gives is typed over in turn, and the other formulas go on from it.
func TestEveryResultIsChecked(t *testing.T) {
	book, err := grid.OpenZipped(testkit.XLSX(t, live(t, 0, nil)...))
	testkit.Must(t, err)
	tried := 0
	for _, sheet := range book.Sheets {
		testkit.Must(t, sheet.Load())
		for row, cells := range sheet.Rows {
			for column, c := range cells {
				if !c.Formula || c.Kind != grid.Number {
					continue
				}
				tried++
				place := sheet.Location(row, column).In(text.English)
				wrong := exact.Must(c.Text).Mul(exact.Must("0.5")).Add(exact.Must("0.0123")).Round(4)
				got := verdicts(auditOf(t, live(t, 0, edits{place: "#" + wrong.String()})))
				if len(got) != 1 || !strings.HasPrefix(got[0], place+" ") {
					t.Errorf("%s as %s gives %q", place, wrong, got)
				}
			}
		}
	}
	if tried < 90 {
		t.Errorf("only %d cells were tried", tried)
	}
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
	for name, c := range map[string]struct {
		edits edits
		want  []string
	}{
		"a moisture":              {edits{"表四!K3": "%2"}, []string{"表四!K3"}},
		"a test of another thing": {edits{"表十一!C3": "含硫量"}, []string{"表十一!D3"}},
		"a score of no source":    {edits{"表六!A6": "X9", "表六!H6": "#8"}, []string{"表六!H6", "表八!B25"}},
		"a source with no score":  {edits{"表六!D5": "", "表六!E5": "", "表六!H5": "", "表六!J5": "", "表六!K5": ""}, []string{"表六!A5"}},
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
	testkit.Contains(t, strings.Join(f.Affects, " "), "/sources/0/gases/2/co2e", "/sources/1/share_pct", "/summary/quality/score")
	two := auditOf(t, live(t, 0, edits{"表四!F3": "", "表四!F5": ""}))
	testkit.Equal(t, "two blanks", verdicts(two), []string{"表四!F3 structure/missing-value", "表四!F5 structure/missing-value"})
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
