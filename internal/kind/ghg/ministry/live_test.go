package ministry_test

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

// liveSheet is a sheet of a small workbook with the form's titles and formulas of its own.
// In a row, ~ is the row's number, and ^ is that of the same source in 表五. So a power is written **.
type liveSheet struct {
	name, top string
	rows      []string
	// formulas end each of the rows.
	formulas string
}

const (
	named     = "=表三!A^|=表三!B^|"
	announced = "採用公告係數"
	periodic  = "定期(間歇)量測/財務單據(非推估)"
	external  = "(1)有進行外部校正或有多組數據茲佐證者"
	internal  = "(2)有進行內部校正或經過會計簽證等証明者"
	bounds    = "溫室氣體|溫室氣體排放當量|95%信賴區間之下限|95%信賴區間之上限|單一溫室氣體不確定性||"
)

// The plant's figures, worked out apart from the code:
//
//	        CO2e     share   grades     score  weighted  lower bounds
//	diesel  26.8949  34.98%  2 × 2 × 3  12     4.20      CO2 √(3² + 4²) = 5%; CH4 √(3² + 40²) = 40.112%
//	power   47.4     61.64%  1 × 1 × 3  3      1.85      √(5² + 12²) = 13%
//	R-134a  2.6      3.38%   3 × 2 × 1  6      0.20
//	site    76.895                             6.25      √(1.34056² + 0.01235² + 6.162²) ÷ 74.2419 = 8.49405%
var liveSheets = []liveSheet{
	{name: "表一", top: "一、事業基本資料\n盤查期間||管制編號|事業名稱\n民國|#113|X1|甲廠"},
	{
		name: "表三", top: "三、排放源鑑別\n設備編號5|原(燃)物料或產品名稱|排放型式10|產生CO2|產生CH4|產生N2O|產生HFCS|產生SF6",
		rows: []string{"G1|柴油|固定燃燒|v|v|v", "P1|其他電力|外購電力|v", "F1|R-134a|逸散||||v"},
	},
	{
		name: "表四", top: "四、活動數據\n設備編號|原(燃)物料或產品名稱|排放型式|活動數據5|活動數據單位7|活動數據分配比率%|量測頻率|" +
			"排放量計算方法|燃料低位熱值數值|燃料低位熱值單位|含水量(%)",
		rows: []string{
			named + "=表三!C^|#10|公秉|%100|" + periodic + "|" + announced + "|#8642|Kcal/L",
			named + "=表三!C^|#100|千度|%100|連續量測|" + announced,
			named + "=表三!C^|#0.002|公噸|%100|自行評估|質量平衡法",
		},
	},
	{
		name: "表五", top: "五、定量盤查\n設備編號|原(燃)物料或產品名稱|排放型式|活動數據|活動數據分配比率%|" +
			gasColumns("1") + gasColumns("2") + gasColumns("3") + "單一排放源排放當量小計|單一排放源占排放總量比(%)",
		rows: []string{
			carried + gas("CO2", "#74100", perKL("G"), "公秉", "#1", "HJK") +
				gas("CH4", "#3", perKL("N"), "公秉", "#28", "OQR") + gas("N2O", "#0.6", perKL("U"), "公秉", "#265", "VXY"),
			carried + gas("CO2", "#0.474", "=G~", "千度", "#1", "HJK") + strings.Repeat("|", 14),
			carried + gas("HFCS", "", "#1", "公噸", "#1300", "HJK") + strings.Repeat("|", 14),
		},
		formulas: "=SUM(L~,S~,Z~)|=AA~/表八!F7",
	},
	{
		name: "表六", top: "六、數據品質管理\n設備編號|原(燃)物料或產品名稱|活動數據誤差等級3|活動數據可信種類4(儀器校正誤差等級)|" +
			"儀器校正誤差等級5|排放係數種類|排放係數參數誤差等級8|單一排放源數據誤差等級9|單一排放源占排放總量比(%)|評分區間範圍10|排放量占比加權平均",
		rows: []string{
			named + "#2|" + internal + "|#2|5國家排放係數|#3|",
			named + "#1|" + external + "|#1|5國家排放係數|#3|",
			named + "#3|" + internal + "|#2|1自廠發展係數/質量平衡所得係數|#1|",
		},
		formulas: "=C~*E~*G~|=ROUND(表五!AB^,4)|=IF(H~<10,1,IF(H~<19,2,3))|=ROUND(I~*H~,2)",
	},
	{
		name: "表七", top: "七、不確定性量化評估\n設備編號|原(燃)物料或產品|活動數據之不確定性||溫室氣體#1之排放係數不確定性||||||" +
			"溫室氣體#2之排放係數不確定性||||||單一排放源不確定性12||統計用數值\n" +
			"||95%信賴區間之下限3|95%信賴區間之上限4|" + bounds + bounds + "\n" +
			"|名稱|||||||95%信賴區間之下限|95%信賴區間之上限" +
			"|||||95%信賴區間之下限|95%信賴區間之上限|95%信賴區間之下限|95%信賴區間之上限",
		rows: []string{
			named + "%3|%6|CO2|=表五!L^|%4|%8|" + combined("G", "H") + "CH4|=表五!S^|%40|%50|" + combined("M", "N") +
				"=((F~*I~)**2+(L~*O~)**2)**0.5/(F~+L~)|=((F~*J~)**2+(L~*P~)**2)**0.5/(F~+L~)|",
			named + "%5|%5|CO2|=表五!L^|%12|%12|" + combined("G", "H") + "||||#0|#0|=I~|=J~|",
			named + "||HFCS||||#0|#0|||||#0|#0|||",
		},
		formulas: `=IF(C~="","",(Q~*SUM(F~,L~))**2)|=IF(C~="","",(R~*SUM(F~,L~))**2)`,
	},
	{name: "表八", top: `八、溫室氣體排放量彙總
彙整表一、全廠電力*
全廠電力(仟度)|全廠火力電力(仟度)|風力(仟度)|全廠蒸汽產生量(公噸)
=B4+C4|#30|#12|#7
彙整表二、全廠七大溫室氣體排放量統計表
|CO2|CH4|N2O|HFCs|七種溫室氣體年總排放當量註
排放當量|=SUMIF(表五!F3:F199,"CO2",表五!L3:L199)|=SUM(表五!S3:S199)|=SUM(表五!Z3:Z199)|=SUMIF(表五!F3:F199,"HFCS",表五!L3:L199)|=ROUND(SUM(B7:E7),3)
氣體別占比|=B7/F7|=C7/F7|=D7/F7|=E7/F7|=F7/F7
彙整表三、範疇一七大溫室氣體排放量統計表
|CO2|CH4|N2O|HFCs|範疇一七種溫室氣體年總排放當量
排放當量|=表五!L3|=表五!S3|=表五!Z3|=SUMIF(表五!F3:F199,"HFCS",表五!L3:L199)|=SUM(B11:E11)
氣體別占比|=B11/F11|=C11/F11|=D11/F11|=E11/F11|=F11/B17
彙整表四、全廠溫室氣體範疇別及範疇一排放型式排放量統計表
|直接||間接|||總排放當量註
|固定排放|逸散排放|能源間接排放||其他間接排放
|||外購電力|外購蒸汽|其他間接排放
排放當量|=SUM(表五!AA3:AA165)-` + ofType("外購電力", 165) + `||=D18+E18||=` + ofType("外購電力", 165) + `-D17|=ROUND(B17+D17+F17,3)
|=` + ofType("固定燃燒", 199) + `|=` + ofType("逸散", 199) + `|=` + ofType("外購電力", 199) + `|#0
占比|=B17/G17||=D17/G17|#0|=F17/G17|=G17/F7
|=B18/G17|=C18/G17
彙整表五、全廠溫室氣體數據等級評分結果
等級|第一級|第二級|第三級
評分範圍|X<10分|10分≦X<19分|19≦X≦27分
個數|=COUNTIF(表六!J3:J199,1)|=COUNTIF(表六!J3:J199,2)|=COUNTIF(表六!J3:J199,3)
清冊等級總平均分數|=SUM(表六!K3:K199)|清冊級別|=IF(B25<10,"第一級",IF(B25<19,"第二級","第三級"))
彙整表六、溫室氣體不確定性量化評估結果
進行不確定性評估之排放量絕對值加總|排放總量絕對值加總|本清冊之總不確定性
=SUM(表七!F5:F199,表七!L5:L199)|=SUM(表五!AA3:AA199)|95%信賴區間下限|95%信賴區間上限
進行不確定性評估之排放量佔總排放量之比例
=A28/B28||=SUM(表七!S5:S199)**0.5/SUM(表七!F5:F199,表七!L5:L199)|=SUM(表七!T5:T199)**0.5/SUM(表七!F5:F199,表七!L5:L199)`},
	{name: "表十一", top: "十一、檢測方法及檢測日期\n設備編號|原(燃)物料或產品名稱|碳含量/低位熱值|參數數值（小數10位）|參數數值單位\n" +
		"G1|柴油|低位熱值|#8642.3|Kcal/L"},
}

const carried = named + `=表三!C^|=IF(表四!D~="","",表四!D~)|=IF(表四!F~="","",表四!F~)|`

// gas is one group of 表五. The three letters are the columns of its factor, its mass and its GWP.
func gas(name, first, factor, unit, gwp, columns string) string {
	return name + "|" + first + "|" + factor + "|公噸/" + unit + "|=ROUND(D~*E~*" + columns[:1] + "~,4)|" + gwp +
		"|=ROUND(" + columns[1:2] + "~*" + columns[2:] + "~,4)|"
}

// perKL turns the factor per TJ in a column into one per kL, by the heating value.
func perKL(column string) string { return "=" + column + "~*表四!I~*4.1868/1000000000" }

// combined gives a gas's two bounds in 表七, from the columns of its factor's.
func combined(lower, upper string) string {
	return "=ROUND((C~**2+" + lower + "~**2)**0.5,5)|=ROUND((D~**2+" + upper + "~**2)**0.5,5)|"
}

// ofType adds up the sources of one type in 表五, down to a row.
func ofType(name string, last int) string {
	return strings.ReplaceAll(`SUMIF(表五!C3:C$,"`+name+`",表五!AA3:AA$)`, "$", strconv.Itoa(last))
}

// edits gives cells such as 表六!H3 a new content.
type edits map[string]string

// live builds the workbook, with so many empty rows above its second source.
func live(t *testing.T, gap int, changes edits) (book []testkit.Sheet) {
	t.Helper()
	for _, sheet := range liveSheets {
		lines := strings.Split(sheet.top, "\n")
		above := len(lines) - 2
		for i, row := range sheet.rows {
			if i == 1 {
				lines = append(lines, make([]string, gap)...)
			}
			numbers := strings.NewReplacer("~", strconv.Itoa(len(lines)+1), "^", strconv.Itoa(len(lines)+1-above))
			lines = append(lines, numbers.Replace(row+sheet.formulas))
		}
		rows := testkit.Rows(strings.ReplaceAll(strings.Join(lines, "\n"), "**", "^"))
		book = append(book, testkit.Sheet{Name: sheet.name, Rows: rows})
	}
	for _, place := range slices.Sorted(maps.Keys(changes)) {
		name, address, _ := strings.Cut(place, "!")
		put(t, sheetNamed(book, name), address, changes[place])
	}
	return book
}

func sheetNamed(book []testkit.Sheet, name string) *testkit.Sheet {
	return &book[slices.IndexFunc(book, func(sheet testkit.Sheet) bool { return sheet.Name == name })]
}

// put fills a cell such as H3, and grows the sheet to hold it.
func put(t *testing.T, sheet *testkit.Sheet, address, content string) {
	t.Helper()
	column, row, err := excelize.CellNameToCoordinates(address)
	testkit.Must(t, err)
	sheet.Rows = append(sheet.Rows, make([][]string, max(0, row-len(sheet.Rows)))...)
	cells := &sheet.Rows[row-1]
	*cells = append(*cells, make([]string, max(0, column-len(*cells)))...)
	(*cells)[column-1] = content
}

// verdicts gives each error and warning as its cell, its rule and its right value.
func verdicts(r *audit.Report) (lines []string) {
	for _, f := range r.Findings {
		if f.Severity != audit.Info {
			lines = append(lines, strings.TrimSpace(f.Location.In(text.English)+" "+f.Rule.ID+" "+f.Expected))
		}
	}
	return lines
}

func unchecked(r *audit.Report) (cells []string) {
	for _, u := range r.Unchecked {
		cells = append(cells, u.Location.In(text.English))
	}
	return cells
}
