package web_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/emitlint/emitlint/internal/testkit"
)

func TestAWrongFileGetsOneLineAndThePageGoesOn(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		p.switchLanguage()
		slip := testkit.Case(t, "forms/sheet-per-form-slip.xlsx")
		for _, c := range []struct {
			name string
			data []byte
			line string
		}{
			{name: "scan.pdf", data: []byte("%PDF-1.7"), line: "This is a PDF"},
			{name: "huge.xlsx", data: make([]byte, 33<<20), line: "limit on file size"},
			{name: "<img src=x>.csv", data: nil, line: "The file is empty"},
			{name: "cut.xlsx", data: slip[:len(slip)/2], line: "The workbook is damaged"},
			{name: "cut.zip", data: slip[:len(slip)/2], line: "The zip is damaged"},
		} {
			p.drop(p.write(c.name, c.data))
			p.shows(c.name, c.line)
			p.holds(`document.images.length === 0`)
		}
		p.looksRight("unreadable")

		empty := filepath.Join(p.folder, "empty")
		testkit.Must(t, os.Mkdir(empty, 0o750))
		p.drop(empty)
		p.shows("The folder is empty")

		p.drop(p.write("q3.xlsx", slip))
		p.shows("3,198.06")
	})
}

func TestAServerThatHasForgottenTheFilesIsSentThemAgain(t *testing.T) {
	p := openServed(t)
	p.drop(p.write("q3.xlsx", testkit.Case(t, "forms/sheet-per-form-slip.xlsx")))
	p.shows("3,198.06")
	p.settles()
	// The page ends its session when it is left, as the server does when it has been idle.
	p.text(`dispatchEvent(new Event("pagehide")); ""`)
	p.holds(`performance.getEntriesByType("resource").filter((r) => r.responseStatus === 204).length === 2`)
	p.switchLanguage()
	p.shows("FAIL", "3,198.06")
	p.holds(`performance.getEntriesByType("resource").some((r) => r.responseStatus === 410)`)
}

func TestStopSaysSoAndThePageGoesOn(t *testing.T) {
	onBothPages(t, func(t *testing.T, p *tab) {
		slip := p.write("q3.xlsx", testkit.Case(t, "forms/sheet-per-form-slip.xlsx"))
		// Stop is pressed as soon as it is there, however fast the machine is.
		p.text(`new MutationObserver((_, observer) => {
			observer.disconnect();
			document.querySelector(".progress button").click();
		}).observe(document.getElementById("status"), { childList: true }), ""`)
		p.drop(slip)
		p.shows("已停止", "把申報檔拖到這裡")
		p.drop(slip)
		p.shows("3,198.06")
	})
}
