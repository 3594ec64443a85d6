package voc

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/guide"
)

// templateGuide is what the blank template tells a filer, beyond the titles of its fields.
var templateGuide = guide.Guide{
	AlsoRequired: []string{"source", "source_date"},
	Steps: []string{
		"註：一個製程、一季填一份。先填本頁，再依「" + guide.IndexSheet + "」填寫各表；表M7 會算出排放量。",
		"註：個別物種一種填一張工作表；有兩種以上時，請複製整張工作表。申報期限留空時，依季別推算。",
	},
	Index: guide.ListOfForms(map[string]string{
		"M1":  "本季使用的每一種含 VOCs 原(物)料；一定要填",
		"M2":  "設有回收設備時，填回收、儲存與售出的量",
		"M3":  "各排放管道在防制設備前、後端的檢測結果",
		"M4":  "每批廢水的水量與含量；完全密閉才可扣除",
		"M5":  "每批清運的廢溶劑與廢棄物；有妥善處理證明才可扣除",
		"M6":  "留在產品中的 VOCs；儲存、運輸時不會直接排放才可扣除",
		"M7":  "自動帶入各表合計，算出總逸散量與總排放量；附四種計算公式的說明",
		"HM1": "須申報個別物種時填寫；表HM1 至表HM7 在同一張工作表",
	}),
	Notes:   explainFormulas,
	Prefill: inheritedProof,
}

// summaryFormulas are items 9 to 12 of 二(七) and of 四(七).
var summaryFormulas = []struct {
	number int
	when   string
}{
	{9, "廢水與產品都可扣除"},
	{10, "廢水與產品都不扣除，併入逸散量"},
	{11, "只扣除產品，廢水併入逸散量"},
	{12, "只扣除廢水，產品併入逸散量"},
}

// explainFormulas says which formula of M7 or HM7 applies when.
func explainFormulas(form *schema.Form) []string {
	// A species' symbols and forms are those of the VOC balance, with an H before them.
	forSpecies := strings.NewReplacer("{H}", "", "{part}", "二")
	if form.Stacked {
		forSpecies = strings.NewReplacer("{H}", "H", "{part}", "四")
	}
	lines := []string{"「計算公式」依廢水與產品能否扣除，由下列四式擇一（質量平衡計算公式說明{part}(七)9 至 12）。"}
	for _, f := range summaryFormulas {
		lines = append(lines, "公式 "+strconv.Itoa(f.number)+"，"+f.when+"：\n"+fugitiveUnder(f.number))
	}
	lines = append(lines,
		"廢水({H}OW)：排放設施或管線完全密閉、不與大氣接觸，且妥善儲存與處理，才可扣除（表{H}M4）。",
		"產品({H}OP)：儲存或運輸過程中不會直接排放，才可扣除（表{H}M6）。",
		"四式都只扣除有妥善處理證明的 {H}OS（表{H}M5），都不計入 {H}I2，且 {H}E = {H}F + {H}OA1。",
		"「計算公式」留空時，除非表{H}M4 上方答「否」或表{H}M6 上方答「是」，廢水與產品都會扣除。",
	)
	if form.Stacked {
		lines = append(lines, "表HM4 至表HM6 上方的問題留空時，沿用表M4 至表M6 的回答。")
	}
	for i, line := range lines {
		lines[i] = "註" + strconv.Itoa(i+1) + "　" + forSpecies.Replace(line)
	}
	return lines
}

// fugitiveUnder writes F out as one of the formulas has it.
func fugitiveUnder(formula int) string {
	terms := []string{"{H}I1", "{H}OA1", "{H}OA3", "{H}OR", "{H}OS"}
	if balance.Wastewater.In(exact.Int(formula)) {
		terms = append(terms, "{H}OW")
	}
	if balance.Products.In(exact.Int(formula)) {
		terms = append(terms, "{H}OP")
	}
	return "　　　{H}F = " + strings.Join(terms, " − ")
}

// inheritedProof gives a species' shipment the proof of the one in M5 with its date and mass, as an audit does.
// Shipments that look alike and differ in their proof give none. It returns "" for any other column.
func inheritedProof(c guide.Cell) string {
	if !c.Form.Stacked || c.Field.Key != balance.Waste.Fact {
		return ""
	}
	species := c.Row
	voc := c.Root.Lookup("/voc/" + balance.Waste.Form + "/rows/0")
	inM5 := func(key string) string { return c.Range(voc.Child(key), voc.Child(key)) }
	same := func(key string) string { return "(" + inM5(key) + "=" + c.Address(species.Child(key)) + ")" }

	// alike is 1 for each row of M5 with the shipment's date and mass, and 0 for the others.
	alike := same("shipment_date") + "*" + same("waste_kg")
	count := "SUMPRODUCT(" + alike + ")"

	// ifAllSay gives an answer if there are such rows, and all of them have it.
	ifAllSay := func(answer, otherwise string) string {
		word := `"` + c.Field.Word(answer) + `"`
		saying := "SUMPRODUCT(" + alike + "*(" + inM5(c.Field.Key) + "=" + word + "))"
		return "IF(" + saying + "=MAX(1," + count + ")," + word + "," + otherwise + ")"
	}
	const blank = `""`
	proof := ifAllSay("false", ifAllSay("true", blank))
	return "IF(" + c.Address(species.Child("waste_kg")) + "=" + blank + "," + blank + "," + proof + ")"
}
