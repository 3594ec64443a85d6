package template_test

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/template"
)

func convert(t *testing.T, data []byte, toWorkbook bool) []byte {
	t.Helper()
	reports, file, err := auditor.Default().Open("report", data)
	testkit.Must(t, err)
	_, err = template.Portable(reports[0], file.Book)
	testkit.Must(t, err)
	if !toWorkbook {
		return template.JSON(reports[0].Doc)
	}
	data, err = template.Workbook(reports[0].Doc)
	testkit.Must(t, err)
	return data
}

// leaves lists every value of a JSON report with its pointer.
func leaves(t *testing.T, data []byte) (lines []string) {
	t.Helper()
	for node := range testkit.Tree(t, data).All() {
		if len(node.Children) == 0 {
			lines = append(lines, node.Path()+" "+node.JSON())
		}
	}
	slices.Sort(lines)
	return lines
}

func TestConversionLosesNothing(t *testing.T) {
	reports := map[string][]byte{"awkward": testkit.Edit(t, testkit.Case(t, "toxic/lawful-pressure-tank.json"),
		"/note", `{"by": ["甲", 1.0]}`, "/facility/name", `"=1+1 \u0007<b>"`, "/chemicals/0/sources/0/note", `"合計"`, "/chemicals/0/sources/26/attachments", `["a、b", "c"]`,
		"/chemicals/0/sources/0/releases/0/minutes", "34728.00000000000000001", "/chemicals/0/sources/1/releases/0/stray", "1")}
	for _, name := range slices.Concat(testkit.Cases(t, "*/[cl]*"), testkit.Cases(t, "*/breach-[f-n]*"), testkit.Cases(t, "*/*slip-typo-1*"), testkit.Cases(t, "forms/*slip*"), testkit.Cases(t, "published/*")) {
		reports[name] = testkit.Case(t, name)
	}
	for name, data := range reports {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			workbook := convert(t, data, true)
			back, want := convert(t, workbook, false), testkit.Brief(testkit.Audit(t, data), audit.Info)
			testkit.Equal(t, "as xlsx", testkit.Brief(testkit.Audit(t, workbook), audit.Info), want)
			testkit.Equal(t, "as JSON again", testkit.Brief(testkit.Audit(t, back), audit.Info), want)
			testkit.Equal(t, "values", leaves(t, back), leaves(t, convert(t, data, false)))
			for part, content := range testkit.Unzip(t, workbook) {
				if strings.Contains(content, "<f>") {
					t.Errorf("%s holds a formula", part)
				}
			}
		})
	}
}

func TestAnInventoryOfAllCategoriesNeedsNoExtras(t *testing.T) {
	book, err := grid.OpenZipped(convert(t, testkit.Case(t, "ghg/lawful-all-categories.json"), true))
	testkit.Must(t, err)
	var names []string
	for _, sheet := range book.Sheets {
		names = append(names, sheet.Name)
	}
	testkit.Equal(t, "sheets", names, []string{"基本資料", "表G2", "表G8", "表G9", "表G10"})
}

func TestAWorkbookPastALimitIsRefusedByItsName(t *testing.T) {
	var species []string
	for i := range 1001 {
		species = append(species, fmt.Sprintf(`{"name": "s%d", "summary": {"e_kg": 1}}`, i))
	}
	report := testkit.Audit(t, testkit.Edit(t, testkit.Case(t, "voc/clean-1.json"), "/species", "["+strings.Join(species, ",")+"]"))
	_, err := template.Workbook(report.Doc)
	testkit.Contains(t, fmt.Sprint(err), "over the limit on")
}

var storedResult = regexp.MustCompile(`</f><v>[^<]*</v>`)

func withoutResults(t *testing.T, data []byte) []byte {
	t.Helper()
	return testkit.Rezip(t, data, func(_, content string) string { return storedResult.ReplaceAllString(content, "</f>") })
}

func blankForm(t *testing.T, kind string, example bool) []byte {
	t.Helper()
	data, err := template.Template(schema.Of(kind), example)
	testkit.Must(t, err)
	return data
}

// passesLike fails the test unless a workbook is sound, and states the figures of the kind's example.
func passesLike(t *testing.T, kind string, data []byte) {
	t.Helper()
	report, example := testkit.Audit(t, data), testkit.Audit(t, template.Example(schema.Of(kind)))
	testkit.Equal(t, kind, testkit.Brief(report, audit.Warning), nil)
	for i, want := range example.Figures {
		if got := report.Figures[i].Stated; report.Checked < example.Checked || !got.Within(want.Stated.Shift(-5), *want.Stated) {
			t.Errorf("%s: %s is %s, not %s; %d values checked", kind, want.Path, got, want.Stated, report.Checked)
		}
	}
}

func TestExamplesPassAsWrittenAndWithoutStoredResults(t *testing.T) {
	for _, kind := range schema.Kinds() {
		example := blankForm(t, kind, true)
		passesLike(t, kind, example)
		passesLike(t, kind, withoutResults(t, example))
	}
}

func TestExamplesPassOnceLibreOfficeHasRecalculatedThem(t *testing.T) {
	var examples [][]byte
	for _, kind := range schema.Kinds() {
		examples = append(examples, withoutResults(t, blankForm(t, kind, true)))
	}
	for i, data := range testkit.LibreOffice(t, "xlsx", examples...) {
		passesLike(t, schema.Kinds()[i], data)
	}
}

func TestABlankFormAsksOnlyForWhatIsNotFilledIn(t *testing.T) {
	for _, kind := range schema.Kinds() {
		for _, finding := range testkit.Brief(testkit.Audit(t, blankForm(t, kind, false)), audit.Warning) {
			if !regexp.MustCompile(`^structure/missing-value /(facility/|period/|sources$|chemicals$)|^consistency/no-materials `).MatchString(finding) {
				t.Errorf("%s: %s", kind, finding)
			}
		}
	}
}

func TestABlankFormRoundsATieUp(t *testing.T) {
	file, err := testkit.OpenExcel(blankForm(t, testkit.VOC, false))
	testkit.Must(t, err)
	// 50% of 2.01 is 1.005, which binary arithmetic puts just below the tie.
	testkit.Must(t, errors.Join(file.SetSheetCol("基本資料", "B3", &[]string{"X1", "甲廠", "113", "3"}), file.SetSheetRow("表M1", "A3", &[]string{"漆"}),
		file.SetSheetRow("表M1", "B3", &[]float64{50, 2.01}), file.SetSheetRow("表M1", "E3", &[]string{"SDS", "113/01/01"})))
	filled, err := file.WriteToBuffer()
	testkit.Must(t, err)
	report := testkit.Audit(t, testkit.LibreOffice(t, "ods", withoutResults(t, filled.Bytes()))[0])
	if testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), nil); report.Figures[1].Stated.String() != "1.01" {
		t.Errorf("E is %s", report.Figures[1].Stated)
	}
}
