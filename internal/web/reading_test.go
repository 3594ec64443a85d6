package web_test

import (
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/emitlint/emitlint/internal/testkit"
)

// vagueQuarter's second table does not say that it is waste. The paints hold 1,200 × 45% + 850 × 62% + 310 = 1,377 kg,
// and the waste 140 × 35% + 95 × 80% = 125 kg, so that E is 1,252 kg.
const vagueQuarter = `範例烤漆廠 113年第3季 VOC 計算

原料
品名|用量kg|VOC%|VOC kg|單價
面漆|#1200|#45|#540|#185
底漆|#850|#62|#527|#142
稀釋劑|#310|#100|#310|#68
合計|||#1377

其他
代號|公斤|VOC%|VOC kg
甲類|#140|#35|#49
乙類|#95|#80|#76
合計|||#125`

func (p *tab) writeQuarter(name string, replacements ...string) string {
	p.t.Helper()
	rows := testkit.Rows(strings.NewReplacer(replacements...).Replace(vagueQuarter))
	sheets := []testkit.Sheet{{Name: name, Rows: rows}, {Name: "備份", Rows: rows[:8]}}
	return p.write(name+".xlsx", testkit.XLSX(p.t, sheets...))
}

func control(name string) string { return `.reading [data-name="` + name + `"]` }

func (p *tab) isFocusedOn(name string) {
	p.t.Helper()
	p.holds(`document.activeElement.dataset.name === ` + strconv.Quote(name))
}

// chooseWithKeys steps down the list that has the focus, which is drawn again at each step.
func (p *tab) chooseWithKeys(value string) {
	p.t.Helper()
	for range 12 {
		if p.text(`document.activeElement.value`) == value {
			return
		}
		p.do(chromedp.KeyEvent(kb.ArrowDown))
		p.settles()
	}
	p.t.Fatalf("%s was not reached", value)
}

func (p *tab) typeInto(name, value string) {
	p.t.Helper()
	p.keysInto(control(name), value+kb.Enter)
	p.settles()
}

func TestADeclinedWorkbookIsCorrectedAndItsLayoutServesNextQuarter(t *testing.T) {
	onBothPages(t, func(_ *testing.T, p *tab) {
		p.drop(p.writeQuarter("113Q3"))
		p.shows("請先釐清下列疑義", "113Q3!D12")
		p.looksRight("reading-declined")
		p.press(control("settle-0-0"))
		p.isFocusedOn("table-1")
		p.chooseWithKeys("waste")
		p.shows("1,252.00 公斤", "判讀經人工更正")
		p.isFocusedOn("table-1")
		p.holds(`[...document.querySelectorAll(".sign.read-field")].some((s) => s.textContent === "廢棄量 · 公斤")`)
		p.looksRight("reading-corrected")

		p.typeInto("/facility/id", "X0000301")
		p.shows("管制編號「X0000301」")
		p.press(control("fact-資料來源日期"))
		p.typeInto("all/voc/materials/rows/*/source_date", "113/13/1")
		p.holds(`document.querySelector(".reading .refusal")?.textContent.includes("113/13/1")`)
		p.looksRight("reading-facts")
		p.press(control("save"))
		saved := p.write("判讀設定.yaml", p.downloaded("113Q3（判讀設定）.yaml"))

		// Next quarter the first row holds 1,500 × 45% = 675 kg, which is 135 kg more.
		p.drop(p.writeQuarter("113Q4", "第3季", "第4季", "#1200|#45|#540", "#1500|#45|#675", "#1377", "#1512"))
		p.shows("113Q4!D12")
		p.drop(saved)
		p.shows("已套用判讀設定", "113Q4.xlsx", "1,387.00")
		p.switchLanguage()
		p.press(control("opener-0"))
		p.looksRight("reading-next-quarter")

		p.drop(p.writeQuarter("other"), saved)
		p.shows("The layout does not fit this workbook")
		p.looksRight("reading-misfit")
		p.press(`[data-remove="layout"]`)
		p.shows("Nothing is recomputed until these are settled")
		p.holds(`document.querySelector(".in-force").hidden`)
		p.looksRight("reading-declined")
	})
}
