package web_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

// focusIs waits for the focus to be on an element.
func (p *tab) focusIs(selector string) {
	p.t.Helper()
	p.holds(`document.activeElement.matches(` + strconv.Quote(selector) + `)`)
}

// marks waits for the cells of a kind of mark to be these, each as its signs and its text.
func (p *tab) marks(kind string, cells ...string) {
	p.t.Helper()
	drawn := `[...document.querySelectorAll("td.` + kind + `")]` +
		`.map((c) => [...c.children].map((s) => s.textContent).join(" "))`
	p.holds(drawn + `.join("|") === ` + strconv.Quote(strings.Join(cells, "|")))
}

func cellAt(row, column int) string {
	return fmt.Sprintf(`td[data-row="%d"][data-column="%d"]`, row-1, column-1)
}

func TestAFindingAndItsCellLeadToEachOther(t *testing.T) {
	const markup = `<img src=x onerror="document.title='run'">`
	// 50% of 100 kg are 50 kg, and D4 says 5.
	book := testkit.XLSX(t, testkit.Quarter("<b>申報", "#100|#50", "#100|#5", "漆|", markup+"|"))
	onBothPages(t, func(_ *testing.T, p *tab) {
		p.drop(p.write("第三季.xlsx", book))
		p.shows("未通過", "甲廠", "113 年第 3 季", "53.00", "二(一)3", markup)
		p.marks("error", "✕ 5")
		p.marks("operand", "1 50", "2 100")
		p.marks("affected", "↳ 8", "↳ 8", "↳ 8", "↳ 8")
		p.holds(`document.images.length === 0 && document.querySelector(".tabs b") === null`)
		p.holds(`document.documentElement.scrollHeight <= innerHeight`)
		p.looksRight("filing")

		p.press(".finding .lead .place-link")
		p.focusIs(cellAt(4, 4))
		p.do(chromedp.KeyEvent(kb.Enter))
		p.focusIs(".finding")
		p.press(".operands li:last-child .place-link")
		p.focusIs(cellAt(4, 3))

		// The sum in D6 is no fault of its own, and leads to its derivation.
		p.do(chromedp.KeyEvent(kb.ArrowRight), chromedp.KeyEvent(kb.ArrowDown), chromedp.KeyEvent(kb.ArrowDown))
		p.focusIs(cellAt(6, 4))
		p.do(chromedp.KeyEvent(kb.Enter))
		p.focusIs(`[data-panel="derivation"].chosen *`)
		p.shows("50.00 + 3.00")
		p.marks("operand", "✕ 1 5", "2 3")
		p.switchLanguage()
		p.shows("FAIL", "2024 Q3", "50.00 + 3.00", "stated as 5, which is wrong")
		p.looksRight("derivation")
		p.press(".chosen .operands li:last-child .further")
		p.marks("operand", "1 30", "2 10")
		p.focusIs(".chosen .derivation *")

		p.drop(p.write("<img src=x>.csv", nil))
		p.shows("<img src=x>.csv", "The file is empty")
		p.looksRight("unreadable")
	})
}

func TestThousandsOfFindingsComeAPageAtATime(t *testing.T) {
	const rows = 2000
	var wrong strings.Builder
	for row := range rows {
		fmt.Fprintf(&wrong, "漆%d|50|%d|1|SDS|113/01/01\n", row, 1000+2*row)
	}
	sheet := testkit.Quarter("",
		"漆|#50|#100|#50|SDS|113/01/01\n膠|#30|#10|=B5*C5/100|SDS|113/01/01\n", wrong.String(),
		"=SUM(D4:D5)", "2000", "=D6", "2000", "=B8", "2000", "=B9", "2000")
	onBothPages(t, func(t *testing.T, p *tab) {
		p.drop(p.write("many.csv", testkit.CSV(t, ',', sheet)))
		p.shows("第 1–50 項，共 2,00")
		p.press(".pager button")
		p.focusIs(cellAt(201, 1))
		p.press(cellAt(304, 4))
		// Row 304 is the 301st material: half of 1,600 kg.
		p.shows("第 301–350 項", "漆300", "800.00")
		p.holds(`document.querySelectorAll(".finding").length === 50`)

		// Paper gets every finding, and is told that it has only a part of the sheet.
		const printed = `dispatchEvent(new Event("beforeprint")),
			document.querySelector(".finding").parentElement.textContent`
		testkit.Contains(t, p.text(printed), "漆0", "漆300", "漆1999")
		p.holds(`dispatchEvent(new Event("afterprint")), document.querySelectorAll(".finding").length === 50`)
		p.holds(`document.querySelector(".unprinted").textContent.includes("A201:F400")`)
		p.looksRight("many")
	})
}

func TestTheNamesOfRowsStayInSight(t *testing.T) {
	figures := strings.Repeat("|#1000000", 30)
	rows := testkit.Rows("#1|甲苯" + figures + "\n#2|丙酮" + figures)
	book := testkit.XLSX(t, testkit.Quarter("申報"), testkit.Sheet{Name: "月報", Rows: rows})
	const name = `getComputedStyle(document.querySelector(".grid tbody tr:last-child th"), "::after").content`
	onBothPages(t, func(_ *testing.T, p *tab) {
		p.drop(p.write("wide.xlsx", book))
		p.press(".sheet .tabs button:last-child")
		p.shows("丙酮")
		p.holds(name + ` === "none"`)
		p.press(cellAt(2, 32))
		p.holds(name + `.includes("丙酮")`)
		p.press(cellAt(2, 2))
		p.holds(name + ` === "none"`)
		p.holds(`document.querySelector(".unprinted").textContent.includes("太寬")`)
	})
}

func TestAFixIsShownBeforeItIsDownloaded(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		p.drop(filepath.Join(testkit.Root(t), "examples", "paint-shop-q1.xlsx"))
		p.press(`[data-opens="fix"]`)
		// The sum leaves out 270 kg of gun wash, and so do F and E.
		p.marks("changed", "✕ 4069.13 → 4,339.13", "1043.62 → 1,313.62", "1192.2 → 1,462.20")
		p.holds(`document.querySelector(".conclusion .badge.pass") !== null`)
		p.press(cellAt(23, 2))
		p.focusIs(".changes li.picked:last-child")
		p.looksRight("fix")
		if saved, _ := os.ReadDir(p.downloads); len(saved) > 0 {
			t.Errorf("%s was saved unasked", saved[0].Name())
		}
		p.press(`[data-get="fixed"]`)
		fixed := testkit.Audit(t, p.downloaded("paint-shop-q1（已修正）.xlsx"))
		testkit.Equal(t, "the fixed copy", testkit.Brief(fixed, audit.Warning), nil)

		p.press(`[data-get="marked"]`)
		comments := testkit.Unzip(t, p.downloaded("paint-shop-q1（已標示）.xlsx"))["xl/comments1.xml"]
		testkit.Contains(t, comments, "4,339.13", "待佐證")

		p.shows("已下載")
		p.press(cellAt(14, 9))
		p.shows("應備妥的佐證資料", "2,659.98 kg")
		p.marks("changed")
		p.keysInto(".papers input", " ")
		p.switchLanguage()
		p.shows("Papers to have ready")
		p.holds(`!document.body.innerText.includes("已下載")`)
		p.holds(`document.querySelectorAll(".papers :checked").length === 1`)
		p.looksRight("claims")
	})
}

func TestAMissingFactLeadsToTheReading(t *testing.T) {
	const unnamed = "113年第3季 VOC 計算\n\n品名|用量kg|VOC%|VOC kg\n面漆|#1200|#45|#540\n底漆|#850|#62|#527\n合計|||#1067"
	book := testkit.XLSX(t, testkit.Sheet{Name: "計算", Rows: testkit.Rows(unnamed)})
	onBothPages(t, func(_ *testing.T, p *tab) {
		p.drop(p.write("a.xlsx", book), p.write("b.csv", nil))
		p.press(`a[href="#/filing/0/0"]`)
		p.shows("1,067.00")
		p.settles()
		p.do(chromedp.Click(chromedp.CSS(cellAt(4, 4))))
		p.shows("45% × 1,200")
		p.focusIs(cellAt(4, 4))
		p.press(`[data-tab="findings"]`)
		p.press(`.finding [data-opens="reading"]`)
		p.focusIs(`[data-tab="reading"][aria-selected="true"]`)
		p.shows("活頁簿中找不到的資料")
		p.press(".filing .back")
		p.shows("b.csv")
	})
}
