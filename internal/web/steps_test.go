package web_test

import (
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/emitlint/emitlint/internal/testkit"
)

const pollInterval = 50 * time.Millisecond

func (p *tab) do(steps ...chromedp.Action[chromedp.Void]) {
	p.t.Helper()
	testkit.Must(p.t, chromedp.Do(p.ctx, steps...))
}

// write makes a file to drop, and gives its path. The name may have folders.
func (p *tab) write(name string, data []byte) string {
	p.t.Helper()
	path := filepath.Join(p.folder, name)
	testkit.Must(p.t, os.MkdirAll(filepath.Dir(path), 0o750))
	testkit.Must(p.t, os.WriteFile(path, data, 0o600))
	return path
}

// drop drags files or folders onto the page.
func (p *tab) drop(paths ...string) {
	p.t.Helper()
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, event := range []input.DispatchDragEventType{
		input.DispatchDragEventTypeDragEnter, input.DispatchDragEventTypeDragOver, input.DispatchDragEventTypeDrop,
	} {
		params := input.DispatchDragEventParams{Type: event, X: 150, Y: 150, Data: data}
		_, err := chromedp.Call(p.ctx, input.DispatchDragEvent, params)
		testkit.Must(p.t, err)
	}
}

// press works a control from the keyboard.
func (p *tab) press(selector string) {
	p.t.Helper()
	p.keysInto(selector, kb.Enter)
}

// keysInto waits until no answer is due that could draw the control again, and types into it.
func (p *tab) keysInto(selector, keys string) {
	p.t.Helper()
	p.holds(`((control) => {
		if (!control || document.querySelector("[data-waiting]")) return false;
		control.focus();
		return document.activeElement === control;
	})(document.querySelector(` + strconv.Quote(selector) + `))`)
	p.do(chromedp.KeyEvent(keys))
}

// holds waits for a condition of the page. It asks from outside, since the page's policy forbids eval.
func (p *tab) holds(condition string) {
	p.t.Helper()
	for start := time.Now(); time.Since(start) < patience; time.Sleep(pollInterval) {
		if isMet, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool](condition)); err == nil && isMet {
			return
		}
	}
	p.t.Fatalf("never true: %s\nThe page says:\n%.3000s", condition, p.text(`document.body.innerText`))
}

// text evaluates an expression that gives a string.
func (p *tab) text(expression string) string {
	p.t.Helper()
	value, err := chromedp.Run(p.ctx, chromedp.Evaluate[string](expression))
	testkit.Must(p.t, err)
	return value
}

func (p *tab) shows(words ...string) {
	p.t.Helper()
	for _, some := range words {
		p.holds(`document.body.innerText.includes(` + strconv.Quote(some) + `)`)
	}
}

func (p *tab) settles() {
	p.t.Helper()
	p.holds(`document.querySelector("[aria-busy], .progress, [data-waiting]") === null`)
}

func (p *tab) switchLanguage() {
	p.t.Helper()
	p.press("#language")
	p.settles()
}

// downloaded waits for the page to save a file.
func (p *tab) downloaded(name string) []byte {
	p.t.Helper()
	for start := time.Now(); time.Since(start) < patience; time.Sleep(pollInterval) {
		if data, err := os.ReadFile(filepath.Join(p.downloads, name)); err == nil && len(data) > 0 {
			return data
		}
	}
	saved, _ := filepath.Glob(filepath.Join(p.downloads, "*"))
	p.t.Fatalf("%s was not downloaded, but %q", name, saved)
	return nil
}
