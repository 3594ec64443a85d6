package ministry_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/ministry"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

// The workbook here has the form's titles, and a fictional plant's figures:
// 10 kL × 8642 × 4.1868e-9 × 74100 = 26.8111 t; 100 MWh × 0.474; 2 kg of R-134a.
var valueSheets = []struct{ name, lines string }{
	{"表一", "一、事業基本資料\n盤查期間||管制編號|事業名稱\n民國|#113|X1|甲廠"},
	{"表四", `四、活動數據
設備編號|設備代碼|原(燃)物料或產品代碼|原(燃)物料或產品名稱|是否為生質能源|排放型式|活動數據5|活動數據單位7|活動數據分配比率%*6|其他單位名稱8|排放量計算方法|燃料低位熱值數值13|燃料低位熱值單位|碳含量(%)
G1|0201|170006|柴油|否|固定燃燒|#10|公秉|%100||採用公告係數|#8642|Kcal/L
P1|9999|350099|其他電力|否|外購電力|#100|千度|%100||採用公告係數
F1|4091|GG1835|冷媒|否|逸散|#2|其他|%100|公斤|質量平衡法

填表說明
#1|白色欄位由使用者填寫`},
	{"表五", "五、定量盤查\n設備編號|原(燃)物料或產品名稱|排放型式|活動數據|活動數據單位|活動數據分配比率%|" +
		gasColumns("1") + gasColumns("2") + gasColumns("3") +
		`單一排放源排放當量小計(CO2e公噸/年)10|單一排放源占排放總量比(%)12|GWP值(HFC/PFC)
G1|柴油|固定燃燒|#10|公秉|%100|CO2|#74100|#2.6811103269600|公噸/公秉|#26.8111|#1|#26.8111|CH4|#3|#0.0001085470|公噸/公秉|#0.0011|#28|#0.0308|N2O|#0.6|#0.0000217094|公噸/公秉|#0.0002|#265|#0.053|#26.8949|#0.3498|=NA()
P1|其他電力|外購電力|#100|千度|%100|CO2|#0.474|#0.474|公噸/千度|#47.4|#1|#47.4|||||||||||||||#47.4|#0.6164
F1|冷媒|逸散|#2|公斤|%100|HFCS||#1|公噸/公噸|#0.002|#1300|#2.6|||||||||||||||#2.6|#0.0338`},
	{"表六", "六、數據品質"},
	{"表八", `八、溫室氣體排放量彙總
彙整表二、全廠七大溫室氣體排放量統計表
|CO2|CH4|N2O|HFCs|七種溫室氣體年總排放當量註
排放當量|#74.2111|#0.0308|#0.053|#2.6|#76.895
彙整表四、全廠溫室氣體範疇別及範疇一排放型式排放量統計表
|直接||間接|總排放當量註
|固定排放|逸散排放|能源間接排放
|||外購電力
排放當量|#29.4949||#47.4|#76.895
|#26.8949|#2.6|#47.4`},
}

func gasColumns(number string) string {
	return "溫室 氣體#" + number + "|燃料單位熱值之排放係數3|單位排放係數4|單位排放係數單位|排放量(公噸/年)7|GWP8|排放當量(公噸CO2e/年)9|"
}

// workbook builds valueSheets. Each three of the changes are a sheet's name, an old text and a new one.
func workbook(t *testing.T, changes ...string) []testkit.Sheet {
	t.Helper()
	var book []testkit.Sheet
	for _, sheet := range valueSheets {
		for change := range slices.Chunk(changes, 3) {
			if change[0] == sheet.name {
				testkit.Contains(t, sheet.lines, change[1])
				sheet.lines = strings.Replace(sheet.lines, change[1], change[2], 1)
			}
		}
		book = append(book, testkit.Sheet{Name: sheet.name, Rows: testkit.Rows(sheet.lines)})
	}
	return book
}

// places gives each error and warning as its cell and its rule.
func places(r *audit.Report) (lines []string) {
	for _, f := range r.Findings {
		if f.Severity != audit.Info {
			lines = append(lines, f.Location.In(text.English)+" "+f.Rule.ID)
		}
	}
	return lines
}

func TestNumbersAreReadAsTheyAreSeen(t *testing.T) {
	for _, c := range []struct {
		sheet, cell, value, format string
		want                       []string
	}{
		{"表四", "G3", "10①", "General", nil},
		{"表四", "G3", "10", `0"公秉"`, nil},
		{"表四", "G3", "10", `0"公升"`, []string{"表四!G3 structure/invalid-value"}},
		{"表四", "G4", "100000", `#,##0,`, []string{"表四!G4 structure/invalid-value"}},
		{"表四", "I3", "100", `0"%"`, nil},
		{"表五", "M3", "26.8111", `0.0000" tCO2e"`, nil},
		{"表五", "M3", "26.8111", `0.0000"公斤"`, []string{"表五!M3 structure/invalid-value"}},
	} {
		file, err := testkit.OpenExcel(testkit.XLSX(t, workbook(t)...))
		testkit.Must(t, err)
		style, err := file.NewStyle(&excelize.Style{CustomNumFmt: &c.format})
		testkit.Must(t, err)
		testkit.Must(t, file.SetCellDefault(c.sheet, c.cell, c.value))
		testkit.Must(t, file.SetCellStyle(c.sheet, c.cell, c.cell, style))
		data, err := file.WriteToBuffer()
		testkit.Must(t, err)
		testkit.Equal(t, c.value+" as "+c.format, places(testkit.Audit(t, data.Bytes())), c.want)
	}
}

func TestWorkbook(t *testing.T) {
	for name, c := range map[string]struct{ changes, want []string }{
		"sound": {},
		"a slip": {
			changes: []string{"表五", "#0.0011|#28", "#0.0101|#28"},
			want:    []string{"表五!R3 arithmetic/derived-value"},
		},
		"an activity is not carried": {
			changes: []string{"表五", "外購電力|#100", "外購電力|#10"},
			want:    []string{"表五!D4 arithmetic/derived-value"},
		},
		"a unit is not carried": {
			changes: []string{"表五", "#2|公斤", "#2|公噸"},
			want:    []string{"表五!E5 consistency/carried-text"},
		},
		"a source is not quantified": {
			changes: []string{"表四", "P1|", "G2|0201|170006|柴油|否|固定燃燒|#5|公秉\nP1|"},
			want:    []string{"表四!G4 consistency/carried-text"},
		},
		"the total's second statement": {
			changes: []string{"表八", "#47.4|#76.895", "#47.4|#86.895"},
			want:    []string{"表八!E9 arithmetic/derived-value"},
		},
		"a title and columns are moved": {
			changes: []string{"表四", "四、活動數據\n", "\n四、活動數據\n\n", "表五", "五、", "\n伍、"},
		},
	} {
		t.Run(name, func(t *testing.T) {
			book := workbook(t, c.changes...)
			files := map[string][]byte{"xlsx": testkit.XLSX(t, book...), "ods": testkit.ODS(t, book...)}
			for format, data := range files {
				report := testkit.Audit(t, data)
				testkit.Equal(t, format, places(report), c.want)
				if report.Year != 2024 || report.FacilityID != "X1" {
					t.Errorf("%s: the filing is %+v", format, report.Filing)
				}
				// This workbook's 表六 has only a title.
				testkit.Contains(t, strings.Join(unchecked(report), " "), "表六!A1")
			}
		})
	}
}

func TestABlankHeatingValueIsTheOneFinding(t *testing.T) {
	book := asValues(t, live(t, 0, nil))
	five := sheetNamed(book, "表五")
	put(t, sheetNamed(book, "表四"), "I3", "")
	// 表五 gains a column for the unit of its first factor.
	for row := 1; row < len(five.Rows); row++ {
		five.Rows[row] = slices.Insert(five.Rows[row], 7, "")
	}
	changes := edits{"H2": "單位熱值之排放係數單位", "H3": "公斤/兆焦耳", "I3": `=""*1`, "K3": "=I3", "M3": "=K3"}
	for address, content := range changes {
		put(t, five, address, content)
	}
	testkit.Equal(t, "findings", verdicts(auditOf(t, book)), []string{"表四!I3 structure/missing-value"})
}

func TestALostColumnIsNamed(t *testing.T) {
	book := workbook(t, "表五", "GWP8", "潛勢")
	testkit.Contains(t, testkit.Refusal(t, testkit.ODS(t, book...)), "表五 has no column “GWP”", "潛勢")
}

func TestALostSheetIsNamed(t *testing.T) {
	for _, lost := range []string{"表四", "表五"} {
		book := slices.DeleteFunc(workbook(t), func(sheet testkit.Sheet) bool { return sheet.Name == lost })
		testkit.Contains(t, testkit.Refusal(t, testkit.XLSX(t, book...)), "lacks its sheet "+lost)
	}
}

func read(t *testing.T, sheets ...testkit.Sheet) (*document.Document, error) {
	t.Helper()
	book, err := grid.OpenZipped(testkit.XLSX(t, sheets...))
	testkit.Must(t, err)
	return ministry.Read(book)
}

func TestOtherWorkbooksArePassedOver(t *testing.T) {
	sheet := func(name, rows string) []testkit.Sheet {
		return []testkit.Sheet{{Name: name, Rows: testkit.Rows(rows)}}
	}
	for name, book := range map[string][]testkit.Sheet{
		"form 3.0.0":          workbook(t, "表五", "燃料單位熱值之排放係數3|單位排放係數4", "預設排放係數|自訂排放係數"),
		"the form's numbers":  slices.Concat(sheet("表二", "邊界設定"), sheet("表八", "排放量彙總\n合計|#1")),
		"the form's titles":   slices.Concat(sheet("3-定量盤查", "編號|名稱|GWP"), sheet("3.1-活動數據", "設備編號|活動數據")),
		"two of its headings": sheet("活動數據", "設備編號|原(燃)物料或產品名稱|排放量計算方法|活動數據"),
	} {
		if doc, err := read(t, book...); doc != nil || err != nil {
			t.Errorf("%s is taken for the form: %v", name, err)
		}
	}
	if _, err := read(t, sheet("活動數據", "設備編號|原(燃)物料或產品名稱|排放量計算方法|是否為生質能源")...); err == nil {
		t.Error("three of its headings are not taken for the form")
	}
}

func TestTheReadingNamesTablesAndColumns(t *testing.T) {
	doc, err := read(t, workbook(t)...)
	testkit.Must(t, err)
	var tables []string
	columns := map[string]string{}
	for _, table := range doc.Reading.Tables {
		tables = append(tables, table.Sheet+"!"+table.Range+" "+table.TakenFor)
		for _, column := range table.Columns {
			columns[column.At.In(text.English)] = strings.TrimSpace(column.Field + " " + column.Unit)
		}
	}
	testkit.Equal(t, "tables", tables, []string{
		"表一!A2:D3 facility", "表四!A2:N5 sources", "表五!A2:AD5 sources", "表八!B3:F4 summary", "表八!B6:E10 summary",
	})
	for at, want := range map[string]string{
		"表一!C2": "id", "表四!G2": "activity", "表五!R2": "mass t", "表五!AD2": "", "表八!C3": "by_gas/CH4 tCO2e",
	} {
		if columns[at] != want {
			t.Errorf("%s is read as %q, not %q", at, columns[at], want)
		}
	}
	if left := doc.Reading.LeftOut; len(left) != 1 || left[0].Sheet != "表六" {
		t.Errorf("left out: %v", left)
	}
}

// sample is the ministry's own filled workbook, which may not be passed on with this project.
func sample(t testing.TB) []byte {
	t.Helper()
	path := os.Getenv("EMITLINT_MINISTRY_SAMPLE")
	if path == "" {
		t.Skip("EMITLINT_MINISTRY_SAMPLE does not name the ministry's sample workbook")
	}
	data, err := os.ReadFile(path) //nolint:gosec // The developer names it.
	testkit.Must(t, err)
	return data
}

func TestTheMinistrysSample(t *testing.T) {
	testkit.Equal(t, "findings", places(testkit.Audit(t, sample(t))), []string{
		"表五!X3 consistency/no-emission",
		"表四!AB5 consistency/carbon-content",
		"表五!X6 consistency/no-emission",
		"表五!X7 consistency/no-emission",
		"表四!AB10 consistency/carbon-content",
		"表五!AI3 branch/fossil-methane",
		"表四!Y7 consistency/tested-value",
		"表五!E11 consistency/equipment-code",
		"表五!T11 reference/septic-methane",
		"表五!X11 rounding/places",
	})
}

func BenchmarkTheMinistrysSample(b *testing.B) {
	data := sample(b)
	for b.Loop() {
		testkit.Audit(b, data)
	}
}
