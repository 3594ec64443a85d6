package web_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/testkit/validity"
)

// coatingFiling is for 2024 Q3. Its right E is 9,200 kg.
func coatingFiling(t *testing.T, id, name string, statedE int, edits ...string) []byte {
	t.Helper()
	edits = append(edits,
		"/facility/id", strconv.Quote(id),
		"/facility/name", strconv.Quote(name),
		"/voc/summary/e_kg", strconv.Itoa(statedE))
	return testkit.Edit(t, testkit.Case(t, "voc/round-numbers.json"), edits...)
}

func quarterInZip(t *testing.T) []byte {
	t.Helper()
	files := map[string][]byte{
		"甲廠第3季.json": coatingFiling(t, "X0000011", "範例塗裝甲廠", 5000),
		"甲廠第4季.json": coatingFiling(t, "X0000011", "範例塗裝甲廠", 9100, "/period/quarter", "4"),
		"乙廠.json":    coatingFiling(t, "X0000012", "範例塗裝<b>乙廠", 9200),
		"質量平衡.xlsx":  testkit.Case(t, "forms/sheet-per-form-slip.xlsx"),
		"盤查清冊.json":  testkit.Case(t, "ghg/breach-leak-rate-out-of-range.json"),
		"損毀.xlsx":    testkit.Case(t, "forms/sheet-per-form.xlsx")[:2000],
		"公文.pdf":     []byte("%PDF-"),
	}

	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.Create(name)
		testkit.Must(t, err)
		_, err = entry.Write(files[name])
		testkit.Must(t, err)
	}
	testkit.Must(t, archive.Close())
	return data.Bytes()
}

// readsAs waits until the texts of the elements, with a space between them, are these.
func (p *tab) readsAs(selector, want string) {
	p.t.Helper()
	const condition = `[...document.querySelectorAll(%q)].map((e) => e.textContent).join(" ") === %q`
	p.holds(fmt.Sprintf(condition, selector, want))
}

const (
	listedFiles = ".list-table tbody th a"
	tallyCounts = ".list-tally b"
)

func TestAZipLeadsToTheWorklistAndToANotice(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		p.drop(p.write("本季申報.zip", quarterInZip(t)))
		p.readsAs(tallyCounts, "6 4 0 1 0 1")
		p.press(".list-skipped summary")
		p.shows("公文.pdf", "範例塗裝<b>乙廠", "4,200.00 kg")
		p.looksRight("list")
		p.switchLanguage()
		p.looksRight("list")
		p.switchLanguage()
		p.press(`[data-format="xlsx"]`)
		validity.Check(t, p.downloaded("優先查核清單.xlsx"), ".xlsx")

		p.press(".tile.of-unreadable")
		p.readsAs(listedFiles, "損毀.xlsx")
		p.press(".tile.of-fail")
		p.keysInto(`[name="search"]`, "x000001")
		p.readsAs(listedFiles, "甲廠第3季.json 甲廠第4季.json")
		p.press("#sort-period")
		p.readsAs(listedFiles, "甲廠第4季.json 甲廠第3季.json")
		p.readsAs(":focus", "期間")

		p.press("tbody tr:last-child th a")
		p.holds(`location.hash.startsWith("#/filing/") && !document.querySelector(".list")`)
		p.text(`history.back(), ""`)
		p.readsAs(listedFiles, "甲廠第4季.json 甲廠第3季.json")
		p.readsAs(":focus", "甲廠第3季.json")

		p.press("tbody .draft a")
		writesANotice(p)
	})
}

func writesANotice(p *tab) {
	p.t.Helper()
	p.readsAs(".paper section:not(.left-out) h2", "一、申報資料 二、應補正事項 三、請說明事項 四、請檢附之佐證資料")
	p.readsAs(".faults td:is(.stated, .expected)", "5,000 9,200.00 9,100 9,200.00")
	p.shows("草稿", "揮發性有機物與個別物種質量平衡計算公式說明")
	p.keysInto(`.paper [name="number"]`, "A-17")
	p.keysInto(".faults tbody input", " ")
	p.readsAs(".faults td.number", " 1")
	p.looksRight("notice")
	p.press(".questions header button")
	// The unreadable file beside the facility's is listed only on the reviewer's word.
	p.keysInto(".filings tbody tr:last-child input", " ")
	p.switchLanguage()
	p.readsAs(".paper section:not(.left-out) h2",
		"1. Filings 2. To be corrected 3. What could not be read 4. Evidence to send")

	p.readsAs(`[name="number"] + .printed`, "A-17")
	p.looksRight("notice")
	p.press(".notice-tools a")
	p.readsAs(":focus", "Notice")
}

func TestADroppedFolderIsListedInPages(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		p.text(`location.hash = "#/list"`)
		p.holds(`location.hash === "#/"`)
		// A browser gives the entries of a folder a hundred at a time.
		for i := range 102 {
			p.write(fmt.Sprintf("申報/北區/%d.json", i), coatingFiling(t, "X"+strconv.Itoa(i), "範例塗裝", 9000+i))
		}
		p.write("申報/說明.docx", []byte("PK"))
		p.drop(filepath.Join(p.folder, "申報"))
		p.readsAs(tallyCounts, "102 102 0 0 0 0")
		p.shows("第 1–50 份，共 102 份", "另有 1 個檔案已略過")
		p.press("#list-next")
		p.readsAs(":focus", "50.json")

		p.press("tbody tr:last-child .draft a")
		p.shows("應補正事項")
		p.text(`history.back(), ""`)
		p.shows("第 51–100 份")
		p.holds(`document.activeElement.id === "notice-99-0" && scrollY > 0`)
		p.keysInto("#list-page", kb.ArrowDown)
		p.readsAs(listedFiles, "100.json 101.json")

		more := p.write("補件.json", coatingFiling(t, "Y1", "範例塗裝", 9200))
		p.settles()
		p.do(chromedp.SetUploadFiles(chromedp.CSS(".add-files + input"), []string{more}))
		p.readsAs(tallyCounts, "103 102 0 0 0 1")
	})
}

func TestNoFileOfAFolderIsLostInSilence(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		for i, name := range []string{"north/plain", "north/ spaced", "north/\u200emarked", "south/plain"} {
			p.write(name+".json", coatingFiling(t, "X"+strconv.Itoa(i), "範例塗裝", 9000+i))
		}
		north := filepath.Join(p.folder, "north")
		p.drop(north)
		p.readsAs(tallyCounts, "3 3 0 0 0 0")
		p.holds(`document.querySelector(".list-caution") === null`)
		// The page from disk gets several folders in the way that may hide files, and says so.
		p.drop(north, filepath.Join(p.folder, "south"))
		p.shows("south/")
		p.holds(`(document.querySelector(".list-caution") !== null) === (location.protocol === "file:")`)
	})
}

func TestAFileThatCannotBeOpenedDoesNotSpoilItsBundle(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		p.drop(p.write("本季申報.zip", quarterInZip(t)))
		p.readsAs(tallyCounts, "6 4 0 1 0 1")
		p.settles()
		sound := p.write("在.json", coatingFiling(t, "Y1", "範例塗裝", 9200))
		gone := p.write("不在.json", coatingFiling(t, "Y2", "範例塗裝", 9200))
		// The page hears of the choice only once one of the files has gone.
		p.text(`addEventListener("change", (event) => {
			event.stopPropagation();
			window.sizes = [...event.target.files].map((file) => file.size);
		}, { capture: true, once: true }), ""`)
		p.do(chromedp.SetUploadFiles(chromedp.CSS(".add-files + input"), []string{sound, gone}))
		p.holds(`window.sizes?.length === 2`)
		testkit.Must(t, os.Remove(gone))
		p.text(`document.querySelector(".add-files + input").dispatchEvent(new Event("change")), ""`)
		p.readsAs(tallyCounts, "8 4 0 2 0 2")
		p.press(".tile.of-unreadable")
		p.readsAs(listedFiles, "損毀.xlsx 不在.json")
	})
}
