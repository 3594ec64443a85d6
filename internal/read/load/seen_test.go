package load_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

// outcome gives the cell and the category of each error, and then the last figure as recomputed.
func outcome(r *audit.Report) string {
	var parts []string
	for _, f := range r.Findings {
		if f.Severity == audit.Error {
			parts = append(parts, f.Location.CellName()+" "+f.Rule.Category())
		}
	}
	if last := len(r.Figures) - 1; last >= 0 && r.Figures[last].Recomputed != nil {
		parts = append(parts, "="+r.Figures[last].Recomputed.Trim().String())
	}
	return strings.Join(parts, ", ")
}

func expectOutcome(t *testing.T, data []byte, want string) *audit.Report {
	t.Helper()
	report := testkit.Audit(t, data)
	if got := outcome(report); got != want {
		t.Errorf("got %q, want %q; the findings are %q", got, want, testkit.Brief(report, audit.Info))
	}
	return report
}

// Each file holds one filing: 1360.00 + 2193.75 + 1850.40 − 341.00 = 5063.15 kg.
// Most have a slip in D7, and a source in F8 that is too old.
func TestFilesAreReadAsTheyAreSeen(t *testing.T) {
	const bothSlips = "D7 arithmetic, F8 data-age, =5063.15"
	for name, want := range map[string]string{
		"big5-user-defined-character.csv": bothSlips,
		"date-without-format.xlsx":        bothSlips,
		"empty-style-attribute.xlsx":      "D7 arithmetic, D9 arithmetic, =5063.15",
		"footnote-circled.csv":            bothSlips,
		"footnote-superscript-run.xlsx":   bothSlips,
		"hidden-draft.xlsx":               "=5063.15",
		"side-sheet-like-a-form.xlsx":     bothSlips,
		"thousands-unquoted.csv":          "C6 structure, D7 arithmetic, F8 data-age",
		"totals-row-with-remark.csv":      bothSlips,
		"unit-in-number-format.xlsx":      "C6 structure",
	} {
		t.Run(name, func(t *testing.T) {
			data, err := os.ReadFile(filepath.Join(testkit.Root(t), "testdata", "seen", name))
			testkit.Must(t, err)
			expectOutcome(t, data, want)
		})
	}
}

const (
	// 42.5% of 3200 kg and 50% of 80 kg are 1400 kg.
	titled = `管制編號|X1|公私場所名稱|甲廠|申報期間|113年第3季
表M1
名稱|VOCs含量(%)|用量(kg)|VOCs投入量(kg)|資料來源|資料來源日期
漆|#42.5|#3200|#1360|SDS|113/01/01
膠|#50|#80|#40|SDS|113/01/01
合計|||#1400
表M7
I1|#1400
F|#1400
E|#1400`
	// The same and 20% of 500 kg are 1500 kg.
	ownLayout = `甲廠 113年第3季 VOCs 空污費計算
管制編號|X1
品名|使用量(kg)|VOC含量(%)|VOC排放量(kg)|SDS日期
底漆|#3200|#42.5|#1360|113/01/01
接著劑|#80|#50|#40|113/01/01
面漆|#500|#20|#100|113/01/01
合計|||#1500`
)

// edited makes a sheet of some lines, with the first of each pair of texts replaced by the second.
func edited(t *testing.T, lines string, pairs ...string) testkit.Sheet {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		testkit.Contains(t, lines, pairs[i])
		lines = strings.Replace(lines, pairs[i], pairs[i+1], 1)
	}
	return testkit.Sheet{Name: "Q3", Rows: testkit.Rows(lines)}
}

// changed returns a workbook after a change by excelize.
func changed(t *testing.T, data []byte, change func(*excelize.File) error) []byte {
	t.Helper()
	file, err := testkit.OpenExcel(data)
	testkit.Must(t, err)
	testkit.Must(t, change(file))
	out, err := file.WriteToBuffer()
	testkit.Must(t, err)
	return out.Bytes()
}

// formatted gives a cell or a range a number format.
func formatted(t *testing.T, sheet testkit.Sheet, cells, code string) []byte {
	t.Helper()
	return changed(t, testkit.XLSX(t, sheet), func(file *excelize.File) error {
		style, err := file.NewStyle(&excelize.Style{CustomNumFmt: &code})
		testkit.Must(t, err)
		from, to, isRange := strings.Cut(cells, ":")
		if !isRange {
			to = from
		}
		return file.SetCellStyle("Q3", from, to, style)
	})
}

// withRuns fills a cell with pieces of text that each have their own font.
func withRuns(t *testing.T, sheet testkit.Sheet, cell string, runs ...excelize.RichTextRun) []byte {
	t.Helper()
	setRuns := func(f *excelize.File) error { return f.SetCellRichText("Q3", cell, runs) }
	return changed(t, testkit.XLSX(t, sheet), setRuns)
}

type styledCase struct {
	name, want string
	data       []byte
}

func styledCases(t *testing.T) []styledCase {
	t.Helper()
	form := func(cells, code string, pairs ...string) []byte {
		return formatted(t, edited(t, titled, pairs...), cells, code)
	}
	own := func(cells, code string, pairs ...string) []byte {
		return formatted(t, edited(t, ownLayout, pairs...), cells, code)
	}
	amount := excelize.RichTextRun{Text: "3200"}
	raised := func(s string) excelize.RichTextRun {
		return excelize.RichTextRun{Text: s, Font: &excelize.Font{VertAlign: "superscript"}}
	}
	struck := excelize.RichTextRun{Text: "3000", Font: &excelize.Font{Strike: true}}
	return []styledCase{
		{"the header's own unit", "=1400", form("C4:D6", `#,##0.00" kg"`)},
		{"tonnes in one typed cell", "=1400", form("C4", `0.0"公噸"`, "#3200", "#3.2")},
		{"tonnes that a formula takes for kilograms", "C4 structure",
			form("C4", `0.0"公噸"`, "#3200|#1360", "#3.2|=B4*C4*10")},
		{"tonnes under no unit", "=1400",
			form("C4:C5", `0.00\ \t`, "用量(kg)", "用量", "#3200", "#3.2", "#80", "#0.08")},
		{"kilograms shown as tonnes", "=1400", form("C4:C5", `0.0,"公噸"`)},
		{"thousands under tonnes", "=1400", form("C4:C5", `#,##0.00,`, "用量(kg)", "用量(公噸)")},
		{"thousands under kilograms", "C4 structure", form("C4:C5", `#,##0,`)},
		{"thousands that say so", "=1400", form("C4:C5", `0.0,"K"`)},
		{"ten thousands by a typed point", "=1400", form("C4:C5", `0\.0,"萬"`)},
		{"ten thousands", "=1400", form("C4", `0.00"萬"`, "#3200", "#0.32")},
		{"a unit for each size", "=1400", form("C4:C5", `[>=1000]0.0,"公噸";0"公斤"`)},
		{"a unit in each section", "=1400", form("C4", `0.0"噸";[Red]\-0.0"噸";"-"`, "#3200", "#3.2")},
		{"a volume for a mass", "C4 structure", form("C4", `0"公升"`)},
		{"a remark", "=1400", form("C4", `0"(估)"`)},
		{"a quoted percent sign", "=1400", form("B4:B5", `0.00"%"`)},
		{"an escaped percent sign", "=1400", form("B4:B5", `0.0\%`)},
		{"an accountant's format", "=1400", form("C4:D6", `_-* #,##0.00_-;\-* #,##0.00_-;_-* "-"??_-;_-@_-`)},
		{"a date in digits", "=1400", form("F4", `000\/00\/00`, "113/01/01", "#1130101")},
		{"a raised digit", "=1400", withRuns(t, edited(t, titled), "C4", amount, raised("1"))},
		{"a raised note", "=1400", withRuns(t, edited(t, titled), "C4", amount, raised("(註2)"))},
		{"a struck number", "=1400", withRuns(t, edited(t, titled), "C4", struck, amount)},
		{"own: the header's own unit", "=1500", own("B4:B6", `0"公斤"`)},
		{"own: tonnes under kilograms", "B4 structure", own("B4", `0.0"公噸"`, "#3200", "#3.2")},
		{"own: tonnes under no unit", "=1500",
			own("B4:B6", `0.00"公噸"`, "使用量(kg)", "使用量", "#3200", "#3.2", "#80", "#0.08", "#500", "#0.5")},
		{"own: thousands under tonnes", "=1500", own("D4:D7", `0.00,`, "排放量(kg)", "排放量(公噸)")},
		{"own: thousands under kilograms", "B4 structure", own("B4:B6", `#,##0,`)},
		{"own: a raised digit", "=1500", withRuns(t, edited(t, ownLayout), "B4", amount, raised("1"))},
	}
}

func TestFormatsAndRuns(t *testing.T) {
	for _, c := range styledCases(t) {
		t.Run(c.name, func(t *testing.T) { expectOutcome(t, c.data, c.want) })
	}
}

func TestFormatsAndRunsAsLibreOfficeSavesThem(t *testing.T) {
	t.Parallel()
	cases := styledCases(t)
	var files [][]byte
	for _, c := range cases {
		files = append(files, c.data)
	}
	for _, format := range []string{"ods", "xls"} {
		for i, data := range testkit.LibreOffice(t, format, files...) {
			t.Run(format+" "+cases[i].name, func(t *testing.T) { expectOutcome(t, data, cases[i].want) })
		}
	}
}

func TestTypedCells(t *testing.T) {
	for _, c := range []struct{ name, lines, from, to, want string }{
		{"a circled mark", titled, "#3200", "3200①", "=1400"},
		{"an asterisk", titled, "#1360", "1360*", "=1400"},
		{"a mark on a total", titled, "合計|||#1400", "合計¹|||1400²", "=1400"},
		{"a mark on a symbol", titled, "I1|", "I1①|", "=1400"},
		{"a mark on a header", titled, "用量(kg)", "用量(kg)¹", "=1400"},
		{"a mark within a header", titled, "用量(kg)", "用量①(kg)", "=1400"},
		{"a mark on a title", titled, "表M1", "表M1¹", "=1400"},
		{"a mark alone", titled, "#3200", "①", "C4 structure"},
		{"a mark among the digits", titled, "#3200", "32①00", "C4 structure"},
		{"a serial date", titled, "113/01/01", "#45292", "=1400"},
		{"a serial date with its time", titled, "113/01/01", "#45292.75", "=1400"},
		{"a serial date of 2014", titled, "113/01/01", "#41640", "F4 data-age, =1400"},
		{"a date with decimals", titled, "113/01/01", "#20240101.00", "=1400"},
		{"a number that is no date", titled, "113/01/01", "#3200", "F4 structure, =1400"},
		{"a cell too many", titled, "#3200|#1360", "#3|#200|#1360", "E4 structure"},
		{"a blank cell too many", titled, "漆|", "漆||", "E4 structure"},
		{"a comma in a name", titled, "漆|", "漆|白|", "B4 structure"},
		{"a cell too few", titled, "#3200|", "", "D4 structure"},
		{"a remark past the header", titled, "#40|SDS|113/01/01", "#40|SDS|113/01/01|新品", "=1400"},
		{"a remark beside a symbol", titled, "合計|||#1400", "I1|||#1400|已核對", "=1400"},
		{"a date beside a total", titled, "合計|||#1400", "合計|||#1400|已核對|113/10/05", "=1400"},
		{"a wrong total with remarks", titled, "合計|||#1400", "I1 =|||#1360|已核對|#45570|王", "D6 arithmetic, =1400"},
		{"own: a mark", ownLayout, "#3200", "3200①", "=1500"},
		{"own: a note", ownLayout, "#1360", "1360(註1)", "=1500"},
		{"own: a serial date", ownLayout, "113/01/01", "#45292", "=1500"},
		{"own: a serial date of 2014", ownLayout, "113/01/01", "#41640", "E4 data-age, =1500"},
		{"own: a remark beside a total", ownLayout, "#1500", "#1500|已核對", "=1500"},
		{"own: a cell too many", ownLayout, "#3200|", "#3|#200|", "E4 structure"},
		{"own: a blank cell too many", ownLayout, "接著劑|", "接著劑||", "B5 structure"},
	} {
		t.Run(c.name, func(t *testing.T) {
			sheet := edited(t, c.lines, c.from, c.to)
			expectOutcome(t, testkit.XLSX(t, sheet), c.want)
			expectOutcome(t, testkit.ODS(t, sheet), c.want)
			expectOutcome(t, testkit.CSV(t, '\t', sheet), c.want)
		})
	}
}

func TestASerialDateOfThe1904System(t *testing.T) {
	data := changed(t, testkit.XLSX(t, edited(t, titled, "113/01/01", "#43830")), func(f *excelize.File) error {
		return f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)})
	})
	report := expectOutcome(t, data, "=1400")
	testkit.Contains(t, report.Findings[0].Message.In(text.English), "43830", "2024-01-01")
}

func TestThousandsWithoutQuotes(t *testing.T) {
	for _, c := range []struct{ name, lines, from, to, want string }{
		{"an input", titled, "3200", "3,200", "C4 structure"},
		{"two in a row", titled, "3200,1360", "3,200.00,1,360.00", "C4 structure, D4 structure"},
		{"millions", titled, "3200", "3,200,000", "C4 structure"},
		{"a total", titled, ",,,1400", ",,,1,400", "D6 structure, =1400"},
		{"a summary", titled, "F,1400", "F,1,400.00", "B9 structure, =1400"},
		{"two numbers and a remark", titled, "50,80,40,SDS,113/01/01", "10,400,40,SDS,113/01/01,新品", "=1400"},
		{"two numbers and a comma", titled, "50,80,40,SDS,113/01/01", "10,400,40,SDS,113/01/01,", "=1400"},
		{"own: an input", ownLayout, "3200", "3,200", "B4 structure"},
		{"own: a total", ownLayout, "1500", "1,500", "D7 structure"},
	} {
		t.Run(c.name, func(t *testing.T) {
			content := string(testkit.CSV(t, ',', edited(t, c.lines)))
			testkit.Contains(t, content, c.from)
			expectOutcome(t, []byte(strings.Replace(content, c.from, c.to, 1)), c.want)
		})
	}
}

func TestSheetsBesideTheForms(t *testing.T) {
	const draft = "表M1\n名稱|VOCs含量(%)|用量(kg)|VOCs投入量(kg)|資料來源|資料來源日期\n油|#10|#70|#7|SDS|113/01/01"
	const machines = "機台|產量\n甲|#50\n乙|#80"
	for _, c := range []struct {
		name, tab, lines string
		isHidden         bool
		want             string
	}{
		{"a hidden draft", "工作表2", draft, true, "=1400"},
		{"a draft by its name", "M1 草稿", draft, false, "=1400"},
		{"a second page", "續頁", draft, false, "D6 arithmetic, =1407"},
		{"a form's name in words", "產量", machines, false, "=1400"},
		{"a machine's name", "M2", machines, false, "=1400"},
		{"machines as captions", "機台", "M2\n一月|#5\nM3\n一月|#6", false, "=1400"},
		{"a form without its header", "表M6", machines, false, "A1 structure, =1400"},
	} {
		t.Run(c.name, func(t *testing.T) {
			data := testkit.XLSX(t, edited(t, titled), testkit.Sheet{Name: c.tab, Rows: testkit.Rows(c.lines)})
			data = changed(t, data, func(f *excelize.File) error { return f.SetSheetVisible(c.tab, !c.isHidden) })
			report := expectOutcome(t, data, c.want)
			if c.want == "=1400" && (len(report.Unchecked) == 0 || report.Unchecked[0].Location.Sheet != c.tab) {
				t.Error("the sheet is not listed as unchecked")
			}
		})
	}
}

func TestAHiddenFormThatRepeatsNoOtherCounts(t *testing.T) {
	materials, summary, _ := strings.Cut(titled, "表M7")
	data := testkit.XLSX(t, edited(t, "表M7"+summary), testkit.Sheet{Name: "明細", Rows: testkit.Rows(materials)})
	data = changed(t, data, func(f *excelize.File) error { return f.SetSheetVisible("明細", false) })
	report := expectOutcome(t, data, "=1400")
	testkit.Contains(t, report.Findings[0].Message.In(text.English), "hidden")
}
