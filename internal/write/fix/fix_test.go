package fix_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/fix"
)

func fixed(t *testing.T, data []byte) *fix.Result {
	t.Helper()
	result, err := fix.Fix(auditor.Default(), "report", data)
	testkit.Must(t, err)
	return result
}

func inputs(r *audit.Report) []string {
	var stated []string
	for _, v := range r.Ledger.Values {
		if v.Formula == nil && v.IsStated {
			stated = append(stated, v.Node.Path()+" "+v.Node.Text)
		}
	}
	return stated
}

func TestEverySlipIsFixedOnce(t *testing.T) {
	for _, name := range testkit.Cases(t, "*/*slip*") {
		t.Run(name, func(t *testing.T) {
			data := testkit.Case(t, name)
			once := fixed(t, data)
			after := testkit.Audit(t, once.Data)
			// The cases' inputs are random, and may be implausible.
			isDoubt := func(finding string) bool { return strings.HasPrefix(finding, "plausibility/") }
			testkit.Equal(t, "findings", slices.DeleteFunc(testkit.Brief(after, audit.Warning), isDoubt), nil)
			testkit.Equal(t, "inputs", inputs(after), inputs(testkit.Audit(t, data)))
			if len(once.Changes) == 0 {
				t.Error("nothing was changed")
			}

			twice := fixed(t, once.Data)
			if twice.Changes != nil || !bytes.Equal(twice.Data, once.Data) {
				t.Errorf("a second fix changes the file: %v", twice.Changes)
			}
		})
	}
}

func TestJSONChangesOnlyInItsDigits(t *testing.T) {
	sound := string(testkit.Case(t, "voc/clean-2.json"))
	for name, change := range map[string]struct{ from, to string }{
		"wrong":                 {"4656.82", "4600"},
		"unreadable":            {"4656.82", `"#REF!"`},
		"null":                  {"4656.82", "null"},
		"missing from a line":   {`, "input_kg": 4656.82`, ""},
		"missing with its line": {",\n      \"i1_kg\": 21515.33\n    }", "\n    }"},
	} {
		testkit.Contains(t, sound, change.from)
		faulty := strings.Replace(sound, change.from, change.to, 1)
		got := string(fixed(t, []byte("\ufeff"+faulty)).Data)
		if got != "\ufeff"+sound {
			t.Errorf("%s: the file is not the sound one again:\n%.1500s", name, got)
		}
	}
}

func TestAMissingSummaryIsFilledIn(t *testing.T) {
	withoutSummary := testkit.Edit(t, testkit.Case(t, "voc/clean-2.json"), "/voc/summary", "null")
	report := testkit.Audit(t, fixed(t, withoutSummary).Data)
	if report.Verdict != audit.Passed || report.Figures[1].Stated.String() != "20583.51" {
		t.Errorf("%q, %v", testkit.Brief(report, audit.Warning), report.Figures[1].Stated)
	}
}

func TestWhatNeedsAPersonIsLeft(t *testing.T) {
	for _, name := range []string{
		"ghg/breach-gwp-from-ar4.json",
		"voc/breach-formula-deducts-open-wastewater.json",
		"voc/breach-usage-missing.json",
	} {
		if result := fixed(t, testkit.Case(t, name)); result.Changes != nil || len(result.Reports[0].Findings) == 0 {
			t.Errorf("%s: %v", name, result.Changes)
		}
	}
}

// quarterRows is a sheet in which D4 is typed wrong, D5 lacks its rounding, and D6 is blank.
const quarterRows = `管制編號|X1|公私場所名稱|甲廠|申報期間|113年第3季
表M1
名稱|VOCs含量(%)|用量(公噸)|VOCs投入量(kg)|資料來源|資料來源日期
漆|#50|#0.1|#55|SDS|113/01/01
膠|#33.33|#0.01|=B5*C5*10|SDS|113/01/01
油|#10|#0.1||SDS|113/01/01
合計|||=SUM(D4:D6)
表M7
I1|=D7
F(公噸)|#0.05833
E|=B10*1000`

func TestAWorkbookKeepsItsStylesAndSoundFormulas(t *testing.T) {
	rows := strings.Replace(quarterRows, "油|#10|#0.1||", "油|#10|#0.1|#10|", 1)
	file, err := testkit.OpenExcel(testkit.XLSX(t, testkit.Sheet{Name: "Q3", Rows: testkit.Rows(rows)}))
	testkit.Must(t, err)
	bold, err := file.NewStyle(&excelize.Style{Font: &excelize.Font{Bold: true}})
	testkit.Must(t, err)
	testkit.Must(t, file.SetCellStyle("Q3", "D4", "D4", bold))
	before, err := file.WriteToBuffer()
	testkit.Must(t, err)

	after := fixed(t, before.Bytes()).Data
	file, err = testkit.OpenExcel(after)
	testkit.Must(t, err)
	var cells []string
	for _, name := range []string{"D4", "D5", "D7", "B9", "B10"} {
		formula, _ := file.GetCellFormula("Q3", name)
		value, _ := file.GetCellValue("Q3", name)
		cells = append(cells, strings.TrimSpace(value+" "+formula))
	}
	// 50 + 3.33 + 10
	want := []string{"50.00", "3.33 ROUND(B5*C5*10,2)", "63.33 SUM(D4:D6)", "63.33 D7", "0.06333"}
	testkit.Equal(t, "cells", cells, want)
	if style, _ := file.GetCellStyle("Q3", "D4"); style != bold {
		t.Error("the corrected cell lost its style")
	}
	testkit.Equal(t, "findings", testkit.Brief(testkit.Audit(t, after), audit.Warning), nil)
}

func TestASharedFormulaOutlivesItsFirstCell(t *testing.T) {
	// The test's writer makes no shared formulas, so two placeholders are swapped for them in its XML.
	rows := strings.NewReplacer("#55", "=FIRST", "=B5*C5*10", "=SECOND", "33.33", "30").Replace(quarterRows)
	share := strings.NewReplacer(
		"<f>FIRST</f>", `<f t="shared" ref="D4:D5" si="0">B4*C4*10</f><v>55</v>`,
		"<f>SECOND</f>", `<f t="shared" si="0"/><v>3</v>`)
	book := testkit.XLSX(t, testkit.Sheet{Name: "Q3", Rows: testkit.Rows(rows)})
	book = testkit.Rezip(t, book, func(_, content string) string { return share.Replace(content) })

	file, err := testkit.OpenExcel(fixed(t, book).Data)
	testkit.Must(t, err)
	if formula, _ := file.GetCellFormula("Q3", "D5"); formula != "B5*C5*10" {
		t.Errorf("the second cell's formula is %q", formula)
	}
}

func TestFixedWorkbooksPassOnceLibreOfficeHasOpenedThem(t *testing.T) {
	xlsx := testkit.XLSX(t, testkit.Sheet{Name: "Q3", Rows: testkit.Rows(quarterRows)})
	ods := testkit.LibreOffice(t, "ods", xlsx)[0]
	files := [][]byte{fixed(t, xlsx).Data, fixed(t, ods).Data}
	for _, data := range slices.Concat(files, testkit.LibreOffice(t, "xlsx", files...)) {
		report := testkit.Audit(t, data)
		testkit.Equal(t, "findings", testkit.Brief(report, audit.Warning), nil)
		if report.Figures[1].Stated.Round(2).String() != "63.33" {
			t.Errorf("E is %s", report.Figures[1].Stated)
		}
	}
}

func TestASoundXLSBecomesAnXLSXToo(t *testing.T) {
	result := fixed(t, testkit.LibreOffice(t, "xls", testkit.XLSX(t, testkit.Quarter("A")))[0])
	if !result.FromXLS || result.Changes != nil || !bytes.HasPrefix(result.Data, []byte("PK")) {
		t.Errorf("%v, %.8q", result.Changes, result.Data)
	}
}
