package ghg

import (
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/guide"
)

var templateGuide = guide.Guide{
	NamesTabs: true,
	Steps: []string{
		"註：先填本頁，再依「" + guide.IndexSheet + "」選表，每個排放源填一列；表G8 會自動彙總。",
	},
	Notes: func(*schema.Form) []string {
		return []string{"註：排放量的單位為公噸 CO2e；本表會自動加總，不必填寫。"}
	},
	Index: guide.ListOfForms(map[string]string{
		"G1":  "以燃料用量、熱值與排放係數計算的固定或移動燃燒",
		"G2":  "以活動數據乘以排放係數計算，例如外購電力、外購蒸汽",
		"G3":  "以含碳量或分子式計算二氧化碳",
		"G4":  "以設備的冷媒原始填充量與排放因子計算",
		"G5":  "以當年度的填充量計算，例如冷媒、滅火器、氣體斷路器",
		"G6":  "以 BOD 或 COD 計算廢水處理產生的甲烷",
		"G7":  "以其他方法計算，須寫明計算過程",
		"G8":  "依氣體與排放型式自動加總",
		"G9":  "以直接監測的結果計算",
		"G10": "有多個廠區時，填各廠區的排放量",
	}),
}
