package output_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

// threeParts has a part that understates its 53 kg by 12, a sound one and a declined one.
func threeParts(t *testing.T) *audit.Audit {
	t.Helper()
	reports, _ := testkit.Parts(t, testkit.XLSX(t,
		testkit.Quarter("一線", "=B9", "#41"), testkit.Quarter("二線"), testkit.Quarter("三線", "=B9", "#11")))
	testkit.Decline(reports[2])
	checks.Screen(reports)
	settings := &audit.Settings{}
	return settings.Conclude(reports...)
}

func TestEveryFormatNamesTheParts(t *testing.T) {
	want := map[string][]string{
		"table": {"book.xlsx [一線]", "book.xlsx [三線]", "Nothing was recomputed"},
		"json":  {`"part": "一線"`, `"part": "二線"`, `"declined": true`},
		"sarif": {`"part": "一線"`, `"三線: 三線!B10: `},
		"junit": {`<testsuite name="book.xlsx [一線]"`, `<testsuite name="book.xlsx [二線]"`},
		"csv":   {",waiver,part\r\n", ",一線\r\n", ",三線\r\n"},
		"html":  {"book.xlsx [一線]", "book.xlsx [三線]", "Nothing was recomputed"},
		"xlsx":  {"book.xlsx [一線]", "book.xlsx [三線]"},
	}

	for _, batch := range []bool{false, true} {
		for _, format := range output.Formats {
			a := threeParts(t)
			a.Batch = batch
			out := writtenAsText(t, format.Name, a, output.Options{Details: true})
			testkit.Contains(t, out, want[format.Name]...)
			if strings.Contains(out, "screening/duplicate") {
				t.Errorf("%s takes the parts for duplicates", format.Name)
			}
		}
	}
}

func TestALoneWorkbookShowsEachPartInFull(t *testing.T) {
	out := written(t, "table", threeParts(t), output.Options{})
	testkit.Contains(t, out, "book.xlsx [二線]", "PASS: 0 errors", "3 filings in this workbook: 1 passed, 2 did not")
	if strings.Contains(out, "Worklist") || strings.Count(out, "Recomputed") != 2 {
		t.Errorf("it has a worklist, or figures for the declined part:\n%s", out)
	}
}

func TestADeclinedPartIsNotRankedByAnAmount(t *testing.T) {
	var order []string
	a := threeParts(t)
	a.Batch = true
	out := written(t, "json", a, output.Options{})
	for _, lead := range testkit.Tree(t, []byte(out)).Find("worklist").Children {
		order = append(order, lead.Find("part").Text+" "+lead.Find("understated").Text)
	}
	testkit.Equal(t, "worklist", order, []string{"一線 12.00", "三線 0"})
	followsTheSchema(t, out)
}

func TestADeclinedReportNeverPasses(t *testing.T) {
	reports, _ := testkit.Parts(t, testkit.XLSX(t, testkit.Quarter("A")))
	testkit.Decline(reports[0])
	settings := &audit.Settings{}
	settings.Conclude(reports...)
	if reports[0].Verdict != audit.Failed || !settings.Fails(reports[0]) {
		t.Errorf("it is %s", reports[0].Verdict)
	}
}

func TestAPartIsADuplicateOfItselfInAnotherFile(t *testing.T) {
	book := testkit.XLSX(t, testkit.Quarter("A"), testkit.Quarter("B"))
	first, _ := testkit.Parts(t, book)
	second, _ := testkit.Parts(t, book)
	for _, r := range second {
		r.File = "copy.xlsx"
	}
	checks.Screen(slices.Concat(first, second))
	for i, r := range second {
		testkit.Equal(t, "the first", testkit.Brief(first[i], audit.Warning), nil)
		testkit.Equal(t, "the copy", testkit.Brief(r, audit.Warning), []string{"screening/duplicate /period"})
		testkit.Contains(t, r.Findings[0].In(text.English), first[i].Name())
	}
}

func TestAReportWithoutFiguresIsNotComparedWithTheYearBefore(t *testing.T) {
	reports, _ := testkit.Parts(t, testkit.XLSX(t, testkit.Quarter("A"), testkit.Quarter("B", "113年", "114年")))
	reports[0].Figures = nil
	checks.Screen(reports)
	testkit.Equal(t, "findings", testkit.Brief(reports[1], audit.Info), nil)
}

func TestOneMarkedWorkbookHasEveryPart(t *testing.T) {
	file, err := testkit.OpenExcel([]byte(written(t, "xlsx", threeParts(t), output.Options{})))
	testkit.Must(t, err)
	for sheet, want := range map[string]int{"一線": 1, "二線": 0, "三線": 1} {
		if comments, _ := file.GetComments(sheet); len(comments) != want {
			t.Errorf("%s has %d comments", sheet, len(comments))
		}
	}
}

func TestTheReadingFitsTheTerminal(t *testing.T) {
	report := testkit.Audit(t, testkit.Case(t, "forms/sheet-per-form.xlsx"))
	report.Reading.LeftOut = []document.LeftOut{{
		Sheet: "舊版\x1b[31m",
		Reason: text.Both(
			"It is hidden.",
			"此表已隱藏。"),
	}}

	filings := []output.FilingRead{
		{Part: "Q1", Schema: report.Doc.Schema, Reading: report.Reading},
		{Reading: &document.Reading{Tables: []document.ReadTable{{Range: "A1:B2"}}}, Doubts: []text.Text{text.Int(42)}},
	}

	for _, o := range []output.Options{{Width: 40}, {Width: 79, Lang: text.Chinese}} {
		screen := &output.Screen{Options: o}
		screen.Readings("q.xlsx", filings)
		fits(t, screen.String(), o.Width)
		testkit.Contains(t, screen.String(), "q.xlsx [Q1]", "materials", "usage_kg", "舊版", "A1:B2", "42")
	}
}
