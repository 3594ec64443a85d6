package forms_test

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/testkit"
)

// These are the parts of a sound VOC report, in the notation of testkit.Rows. With m1 alone, E is 80 kg.
const (
	head = "管制編號|X1|公私場所名稱|甲廠\n申報期間|113年第3季\n"
	m1   = `表M1
原物料名稱|VOCs含量(%)|用量(kg)|VOCs投入量(kg)|資料來源|資料來源日期
漆|#50|#100|#50|SDS|113/01/01
溶劑|#100|#30|#30|SDS|113/01/01
合計|||#80
`
	m2 = `表M2
回收設備名稱|回收設備編號|回收物種名稱|VOCs含量(%)|原始量|||VOCs||||污染來源|再利用製程|資料來源|檢測日期
||||回收量|儲存量|售出量|回收量|儲存量|售出量|再生利用量
冷凝|A1|溶劑|#50|#20|#4|#2|#10|#2|#1|#7|E1|M01|報告|113/01/01
合計|||||||#10|#2|#1|#7
`
	m3 = `表M3
管道編號|檢測日期|統計期間||||檢測當時||
||活動強度|前端排放量|後端排放量|削減量|活動強度|前端排放量|後端排放量
||公噸|kg|kg|kg|公噸/hr|kg/hr|kg/hr
P1|113/08/01|#10|#20|#5|#15|#1|#2|#0.5
OA1|#5|OA3|#15
`
	m7 = "表M7\nI1|#80\nF|#80\nE|#80\n"
)

func swap(s string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(s) }

func sheet(lines string) testkit.Sheet { return testkit.Sheet{Name: "Q3", Rows: testkit.Rows(lines)} }

// species turns forms for VOC into those of a species that is a fifth of the VOC, so that E is 16 kg.
func species(forms string) string {
	return swap(forms,
		"表M", "表HM",
		"VOCs", "個別物種",
		"#50|#100|#50", "#10|#100|#10",
		"#100|#30|#30", "#20|#30|#6",
		"#80", "#16")
}

func TestNumbersOutsideTheFormsAreListed(t *testing.T) {
	scratch := testkit.Sheet{Name: "試算", Rows: testkit.Rows("a|#1\nb|#2")}
	report := testkit.Audit(t, testkit.XLSX(t, sheet(head+m1+m7+"OA2|#12\n"), scratch))

	var places []string
	for _, u := range report.Unchecked {
		places = append(places, u.Location.In(text.English))
	}
	slices.Sort(places)
	testkit.Equal(t, "unchecked", places, []string{"Q3!B12", "試算!B1"})
}

func TestHiddenRowsAndMergedCellsCount(t *testing.T) {
	file, err := testkit.OpenExcel(testkit.XLSX(t, sheet(head+m1+m7)))
	testkit.Must(t, err)
	testkit.Must(t, file.SetRowVisible("Q3", 6, false))
	testkit.Must(t, file.MergeCell("Q3", "E5", "E6"))
	testkit.Must(t, file.MergeCell("Q3", "F5", "F6"))
	testkit.Must(t, file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	testkit.Must(t, file.SetCellValue("Q3", "F5", time.Date(2019, 10, 31, 0, 0, 0, 0, time.UTC)))
	data, err := file.WriteToBuffer()
	testkit.Must(t, err)

	report := testkit.Audit(t, data.Bytes())
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), []string{"structure/as-read /voc/materials/rows/1"})
	if date := report.Doc.Root.Lookup("/voc/materials/rows/1/source_date").Text; date != "2019-10-31" {
		t.Errorf("the merged date of the 1904 system is %s", date)
	}
}

// These are sheets of a report of toxic releases, which are named in words and have no titles.
var (
	toxicCover  = testkit.Sheet{Name: "封面", Rows: testkit.Rows("管制編號|X1\n公私場所名稱|甲廠\n年度|113年")}
	toxicTotals = testkit.Sheet{Name: "合計", Rows: testkit.Rows("化學物質名稱|廢水|總釋放量\n苯|#6|#6")}
)

func effluent(rows string) testkit.Sheet {
	const header = "化學物質名稱|釋放源編號|月份|濃度(mg/L)|體積(m3)|釋放量(kg)|檢測日期|檢測方法\n"
	return testkit.Sheet{Name: "廢水直接量測", Rows: testkit.Rows(header + rows)}
}

func TestToxicSheets(t *testing.T) {
	sources := testkit.Sheet{
		Name: "釋放源",
		Rows: testkit.Rows("化學物質名稱|釋放源編號|類別|集氣方式\n苯|W1|廢水\n|P1|製程|獨立管道"),
	}
	releases := effluent("苯|W1|1月|<0.5|#2000|#1|113/1/5|NIEA\n||#2|#2|#2000|#5|113/2/5|NIEA")
	report := testkit.Audit(t, testkit.ODS(t, toxicCover, sources, releases, toxicTotals))

	// 2 mg/L × 2000 m3 is 4 kg, and P1 has no release.
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), []string{
		"arithmetic/derived-value /chemicals/0/sources/0/releases/1/release_kg 4.00000",
		"plausibility/no-release /chemicals/0/sources/1/id",
	})
}

func TestAMissingFormOfSourcesIsOneFinding(t *testing.T) {
	releases := effluent("苯|W1|#1|#1|#2000|#2|113/1/5|NIEA\n|W2|#2|#2|#2000|#4|113/2/5|NIEA")
	report := testkit.Audit(t, testkit.ODS(t, toxicCover, releases, toxicTotals))
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), []string{"structure/layout"})
	testkit.Contains(t, report.Findings[0].Message.In(text.English), "form T1")
}

func TestAFileWithoutFormsSaysWhatWasSeen(t *testing.T) {
	testkit.Contains(t, testkit.Refusal(t, []byte("name,price\ntea,30\n")), "表M1", "name, price")
}

func TestATextIsBlamedThoughItsResultIsInAWrongUnit(t *testing.T) {
	rows := swap(m1, "VOCs投入量(kg)", "VOCs投入量(公升)", "#100|#50", "100①|")
	file, err := testkit.OpenExcel(testkit.XLSX(t, sheet(head+rows+m7)))
	testkit.Must(t, err)
	testkit.Must(t, file.SetCellValue("Q3", "D5", nil))
	testkit.Must(t, file.SetCellFormula("Q3", "D5", `IF(COUNT(B5:C5)=2,B5*C5/100,"")`))
	saved, err := file.WriteToBuffer()
	testkit.Must(t, err)
	opened, err := load.Open(saved.Bytes())
	testkit.Must(t, err)

	doc, err := forms.Read(opened.Book)
	testkit.Must(t, err)

	var messages []string
	for _, problem := range doc.Problems {
		messages = append(messages, problem.Message.In(text.English))
	}
	testkit.Contains(t, strings.Join(messages, "\n"), "is in 公升", "the formula in D5 cannot work with it")
}
