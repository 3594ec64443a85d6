package web_test

import (
	"os"
	"path/filepath"

	"github.com/chromedp/chromedp"

	"github.com/emitlint/emitlint/internal/testkit"
)

type device struct {
	name          string
	width, height int64
}

var (
	laptop = device{name: "laptop", width: 1366, height: 768}
	phone  = device{name: "phone", width: 375, height: 740}
)

func (d device) emulate() chromedp.Action[chromedp.Void] {
	return chromedp.EmulateViewport(d.width, d.height)
}

// looksRight holds the screen to each width, and to having a name for every control.
// With EMITLINT_PICTURES naming a folder, it saves pictures of the screen there, and its printed pages.
func (p *tab) looksRight(screen string) {
	p.t.Helper()
	p.settles()
	for _, d := range []device{phone, laptop} {
		p.do(d.emulate())
		p.holds(`document.documentElement.scrollWidth <= innerWidth`)
		p.picture(screen, d.name+".png", chromedp.CaptureScreenshot())
		if d == phone {
			p.picture(screen, d.name+"-whole.png", chromedp.FullScreenshot(100))
		}
	}

	p.picture(screen, "print.pdf", chromedp.PrintToPDF(chromedp.PDFPreferCSSPageSize()))
	const unnamed = `[...document.querySelectorAll("button, a, select, textarea, input:not([hidden])")]
		.filter((c) => !c.ariaLabel && !c.labels?.length && (c.matches("select") || !c.textContent.trim()))
		.map((c) => c.outerHTML).join()`

	if controls := p.text(unnamed); controls != "" {
		p.t.Errorf("%s has controls without a name: %s", screen, controls)
	}
}

func (p *tab) picture(screen, ending string, take chromedp.Action[[]byte]) {
	p.t.Helper()
	folder := os.Getenv("EMITLINT_PICTURES")
	if folder == "" {
		return
	}
	data, err := chromedp.Run(p.ctx, take)
	testkit.Must(p.t, err)
	name := screen + "-" + p.text(`document.documentElement.lang`) + "-" + ending
	testkit.Must(p.t, os.MkdirAll(folder, 0o750))
	testkit.Must(p.t, os.WriteFile(filepath.Join(folder, name), data, 0o600))
}
