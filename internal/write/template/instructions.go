package template

// The signs before a heading.
const (
	requiredSign    = "*"
	overridableSign = "※"
)

// The reader passes over a line that starts with 註. None may ask 是否, or it could be taken for a fact's label.
const (
	legend            = "註：" + requiredSign + " 為必填；灰底會自動計算"
	overridableLegend = "；" + overridableSign + " 可直接填寫，未填時由其他欄位帶入"
	totalsLegend      = "註：本表會自動列出並加總，不必填寫"
	moreRows          = "註：列數不夠時，請複製一整列，再插入到這一列的上方。"
)

var instructions = []string{
	"註：標示 " + requiredSign + " 的欄位必填，其餘視情況填寫；灰底的儲存格有公式，會自動計算。",
	"註：標示 " + overridableSign + " 的欄位（淡黃底）也有公式；若有實測或已知的值，請直接輸入，蓋過公式。",
	"註：數值欄只填數字，單位與註記請寫在備註欄。百分比填數字本身（35.5% 填 35.5）；日期請用西元年。",
	"註：用不到的表與列請留空。列數不夠時，請複製一整列再插入，公式才會一併帶入；合計會包含插入的列。",
	"Note: " + requiredSign + " is required. Grey cells are calculated, and " + overridableSign +
		" may be typed over. Leave what you do not need empty. For more rows, copy a row and insert it.",
}
