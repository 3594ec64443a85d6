package forms_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

const (
	head = "管制編號|X1|公私場所名稱|甲廠\n申報期間|113年第3季\n"
	m1   = `表M1
原物料名稱|VOCs含量(%)|用量(kg)|VOCs投入量(kg)|資料來源|資料來源日期
漆|#50|#100|#50|SDS|113/01/01
溶劑|#100|#30|#30|SDS|113/01/01
合計|||#80
`
	m7 = "表M7\nI1|#80\nF|#80\nE|#80\n"
)

func swap(s string, pairs ...string) string { return strings.NewReplacer(pairs...).Replace(s) }

func sheet(lines string) testkit.Sheet { return testkit.Sheet{Name: "Q3", Rows: testkit.Rows(lines)} }

func species(forms string) string {
	return swap(forms, "表M", "表HM", "VOCs", "個別物種", "#50|#100|#50", "#10|#100|#10", "#100|#30|#30", "#20|#30|#6", "#80", "#16")
}

func TestLayouts(t *testing.T) {
	const m2 = `表M2
回收設備名稱|回收設備編號|回收物種名稱|VOCs含量(%)|原始量|||VOCs||||污染來源|再利用製程|資料來源|檢測日期
||||回收量|儲存量|售出量|回收量|儲存量|售出量|再生利用量
冷凝|A1|溶劑|#50|#20|#4|#2|#10|#2|#1|#7|E1|M01|報告|113/01/01
合計|||||||#10|#2|#1|#7
`
	const m3 = `表M3
管道編號|檢測日期|統計期間||||檢測當時||
||活動強度|前端排放量|後端排放量|削減量|活動強度|前端排放量|後端排放量
||公噸|kg|kg|kg|公噸/hr|kg/hr|kg/hr
P1|113/08/01|#10|#20|#5|#15|#1|#2|#0.5
OA1|#5|OA3|#15
`
	for _, c := range []struct {
		name, lines string
		want        []string
		emission    string
	}{
		{"plain", head + m1 + m7, nil, "80.00"},
		{"forms in any order", m7 + head + m1, nil, "80.00"},
		{"labels above their values", "管制編號|公私場所名稱|年度|季別\nX1|甲廠|#113|#3\n" + m1 + m7, nil, "80.00"},
		{"facts in one cell, and the period in a title", "113年第3季質量平衡\n管制編號：X1　公私場所名稱：甲廠\n" + m1 + m7, nil, "80.00"},
		{"a period over several cells", swap(head, "113年第3季", "#113|年|第|#3|季") + m1 + m7, nil, "80.00"},
		{"a process id is no title", head + "M01\n" + m1 + m7, nil, "80.00"},
		{"a table of contents", head + "表M1|原物料\n表M7|彙整\n" + m1 + m7, nil, "80.00"},
		{"a note that cites a form", head + swap(m1, "合計", "表M1之數值請四捨五入。\n合計") + m7, nil, "80.00"},
		{"totals and results in the label's cell", head + swap(m1, "合計|||#80", "I₁ = 80") + "表M7\nI1=80\nF = I1 - OA1 = 80\nE：80", nil, "80.00"},
		{"a summary with symbols, units and sources", head + m1 + "表M7\n項次|符號|說明|數值|單位|來源\n#1|I1|新投入量|#80|公斤|表M1\n#2|F|總逸散量|#0.08|公噸\n#3|E|總排放量|#80|kg|F+OA1", nil, "80.00"},
		{"a unit for the whole form", head + swap(m1, "表M1", "表M1\n單位：公噸", "(kg)", "") + swap(m7, "#80", "#80000"), nil, "80000.00"},
		{"a unit in each row", head + swap(m1, "用量(kg)", "用量|單位", "#100|#50", "#0.1|公噸|#50", "#30|#30", "#30|kg|#30", "|||", "||||") + m7, nil, "80.00"},
		{"subtotals", head + swap(m1, "溶劑|", "小計|||#50\n溶劑|", "合計", "小計|||#30\n合計") + m7, nil, "80.00"},
		{"a total without its mark", head + swap(m1, "合計|||#80", "||#130|#80\n填表日期|113/10/05") + m7, nil, "80.00"},
		{"a total under another name", head + swap(m1, "合計", "本季") + m7, nil, "80.00"},
		{"a wrong total without its mark", head + swap(m1, "合計|||#80", "|||#50") + m7, []string{"arithmetic/derived-value /voc/materials/i1_kg 80.00 row-omitted"}, "80.00"},
		{"a last row that lacks an input is no total", head + swap(m1, "溶劑|#100|#30", "溶劑||#30", "合計|||#80\n", "") + m7, []string{
			"structure/missing-value /voc/materials/rows/1/content_pct", "structure/missing-value /voc/materials/i1_kg",
		}, ""},
		{"a form without its title", head + m1 + swap(m3, "表M3", "三、管道") + swap(m7, "F|#80\nE|#80", "OA1|#5\nOA3|#15\nF|#60\nE|#65"), nil, "65.00"},
		{"idle rows of formulas", head + swap(m1, "合計", "|||=B7*C7/100\n合計") + m7, nil, "80.00"},
		{"formulas without results", head + swap(m1, "#100|#50", "#100|=ROUND(B5*C5%,2)", "#80", "=SUM(D5:D6)") + m7, nil, "80.00"},
		{"groups of columns, and OR under two", head + m1 + m2 + swap(m7, "F|#80\nE|#80", "I2|#7\nOR|#3\nF|#77\nE|#77"), nil, "77.00"},
		{"three rows of header", head + m1 + m3 + swap(m7, "F|#80\nE|#80", "OA1|#5\nOA3|#15\nF|#60\nE|#65"), nil, "65.00"},
		{"a form with nothing in it", head + m1 + "表M4\n本季無\n表M5\n清運日期|處理方式|廢棄量|VOCs含量(%)|VOCs含量(kg)\n-|-|-|-|-\n合計||||-\n" + m7, nil, "80.00"},
		{"a species in a label", head + m1 + m7 + swap(species(m1+m7), "表HM1", "表HM1\n個別物種名稱：丙酮"), nil, "16.00"},
		{"a species in the headers", head + m1 + m7 + swap(species(m1+m7), "個別物種", "二甲苯"), nil, "16.00"},
		{"species side by side", head + m1 + m7 + swap(species(m1), "表HM1", "表HM1 甲苯") + swap(species(m1), "表HM1", "表HM1 二甲苯") +
			"表HM7\n項目|甲苯|二甲苯\nHI1|#16|#16\nHF|#16|#16\nHE|#16|#17", []string{"arithmetic/derived-value /species/1/summary/e_kg 16.00"}, "16.00"},

		{"ND where a number is needed", head + swap(m1, "漆|#50", "漆|ND") + m7, []string{"structure/invalid-value /voc/materials/rows/0/content_pct"}, ""},
		{"a date that could be swapped", head + swap(m1, "SDS|113/01/01\n溶劑", "SDS|01/02/2024\n溶劑") + m7, []string{"structure/invalid-value /voc/materials/rows/0/source_date"}, "80.00"},
		{"a formula that cannot be worked out", head + swap(m1, "#100|#50", "=INDIRECT(A1)|#50") + m7, []string{"structure/invalid-value /voc/materials/rows/0/usage_kg"}, ""},
		{"a row of such formulas", head + swap(m1, "合計", "|=NOW()|=NOW()|=NOW()|-\n合計") + m7, []string{
			"structure/missing-value /voc/materials/rows/2/name", "structure/invalid-value /voc/materials/rows/2/content_pct", "structure/invalid-value /voc/materials/rows/2/usage_kg",
			"structure/invalid-value /voc/materials/rows/2/input_kg", "data-age/content /voc/materials/rows/2/source_date", "method/data-source /voc/materials/rows/2/source",
		}, ""},
		{"a unit that cannot be converted", head + swap(m1, "|用量(kg)", "|用量(加侖)") + m7, []string{"structure/layout /voc/materials/rows"}, ""},
		{"a row without a name still counts", head + swap(m1, "漆|", "|") + m7, []string{"structure/missing-value /voc/materials/rows/0/name"}, "80.00"},
		{"a row below the total still counts", head + m1 + "膠|#10|#100|#10|SDS|113/01/01\n" + m7, []string{"arithmetic/derived-value /voc/materials/i1_kg 90.00 row-omitted"}, "90.00"},
		{"numbers under no header", head + m1 + "表M5\n甲|乙|丙\n#1|#2|#3\n" + m7, []string{"structure/layout /voc/waste"}, "80.00"},
		{"no summary", head + m1, []string{"structure/missing-value /voc/summary"}, "80.00"},
		{"two facilities", head + m1 + "管制編號：X2\n" + m7, []string{"structure/layout /facility/id"}, "80.00"},
		{"a species that is not named", head + m1 + m7 + species(m1), []string{"structure/layout"}, "80.00"},
	} {
		t.Run(c.name, func(t *testing.T) {
			report := testkit.Audit(t, testkit.XLSX(t, sheet(c.lines)))
			testkit.Equal(t, "findings", testkit.Brief(report, audit.Warning), c.want)
			if got := report.Figures[len(report.Figures)-1].Recomputed; got == nil && c.emission != "" || got != nil && got.String() != c.emission {
				t.Errorf("E is %v, not %q", got, c.emission)
			}
		})
	}
}

func TestNumbersOutsideTheFormsAreListed(t *testing.T) {
	report := testkit.Audit(t, testkit.XLSX(t, sheet(head+m1+m7+"OA2|#12\n"), testkit.Sheet{Name: "試算", Rows: testkit.Rows("a|#1\nb|#2")}))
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
	testkit.Must(t, errors.Join(file.SetRowVisible("Q3", 6, false), file.MergeCell("Q3", "E5", "E6"), file.MergeCell("Q3", "F5", "F6"),
		file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}), file.SetCellValue("Q3", "F5", time.Date(2019, 10, 31, 0, 0, 0, 0, time.UTC))))
	data, err := file.WriteToBuffer()
	testkit.Must(t, err)
	report := testkit.Audit(t, data.Bytes())
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), []string{"structure/as-read /voc/materials/rows/1"})
	if date := report.Doc.Root.Lookup("/voc/materials/rows/1/source_date").Text; date != "2019-10-31" {
		t.Errorf("the merged date of the 1904 system is %s", date)
	}
}

func TestToxicSheets(t *testing.T) {
	report := testkit.Audit(t, testkit.ODS(t,
		testkit.Sheet{Name: "封面", Rows: testkit.Rows("管制編號|X1\n公私場所名稱|甲廠\n年度|113年")},
		testkit.Sheet{Name: "釋放源", Rows: testkit.Rows("化學物質名稱|釋放源編號|類別|集氣方式\n苯|W1|廢水\n|P1|製程|獨立管道")},
		testkit.Sheet{Name: "廢水直接量測", Rows: testkit.Rows("化學物質名稱|釋放源編號|月份|濃度(mg/L)|體積(m3)|釋放量(kg)|檢測日期|檢測方法\n苯|W1|1月|<0.5|#2000|#1|113/1/5|NIEA\n||#2|#2|#2000|#5|113/2/5|NIEA")},
		testkit.Sheet{Name: "合計", Rows: testkit.Rows("化學物質名稱|廢水|總釋放量\n苯|#6|#6")}))
	// 2 mg/L × 2000 m3 is 4 kg, and P1 has no release.
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), []string{
		"arithmetic/derived-value /chemicals/0/sources/0/releases/1/release_kg 4.00000",
		"plausibility/no-release /chemicals/0/sources/1/id",
	})
}

func TestAMissingFormOfSourcesIsOneFinding(t *testing.T) {
	report := testkit.Audit(t, testkit.ODS(t,
		testkit.Sheet{Name: "封面", Rows: testkit.Rows("管制編號|X1\n公私場所名稱|甲廠\n年度|113年")},
		testkit.Sheet{Name: "廢水直接量測", Rows: testkit.Rows("化學物質名稱|釋放源編號|月份|濃度(mg/L)|體積(m3)|釋放量(kg)|檢測日期|檢測方法\n苯|W1|#1|#1|#2000|#2|113/1/5|NIEA\n|W2|#2|#2|#2000|#4|113/2/5|NIEA")},
		testkit.Sheet{Name: "合計", Rows: testkit.Rows("化學物質名稱|廢水|總釋放量\n苯|#6|#6")}))
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), []string{"structure/layout"})
	testkit.Contains(t, report.Findings[0].Message.In(text.English), "form T1")
}

func TestAFileWithoutFormsSaysWhatWasSeen(t *testing.T) {
	testkit.Contains(t, testkit.Refusal(t, []byte("name,price\ntea,30\n")), "表M1", "name, price")
}
