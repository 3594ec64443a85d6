package web_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

// openBrowser starts Chromium with no way to any host but the test's own server.
func openBrowser(t *testing.T) context.Context {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(testkit.Program(t, "chromium", "chromium-browser", "google-chrome")),
		chromedp.NoSandbox, chromedp.WSURLReadTimeout(time.Minute), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))
	ctx, stop := context.WithTimeout(context.Background(), 3*time.Minute)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	return ctx
}

type step = chromedp.Action[chromedp.Void]

func drop(paths ...string) step {
	return func(ctx context.Context, _ *chromedp.Target) (none chromedp.Void, err error) {
		data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
		for _, event := range []input.DispatchDragEventType{input.DispatchDragEventTypeDragEnter, input.DispatchDragEventTypeDragOver, input.DispatchDragEventTypeDrop} {
			if _, err = chromedp.Call(ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: event, X: 150, Y: 150, Data: data}); err != nil {
				break
			}
		}
		return none, err
	}
}

// press works a control from the keyboard.
func press(selector chromedp.CSS) step {
	return func(ctx context.Context, _ *chromedp.Target) (chromedp.Void, error) {
		return chromedp.Void{}, chromedp.Do(ctx, chromedp.Focus(selector), chromedp.KeyEvent(kb.Enter))
	}
}

// holds waits for a condition of the page.
func holds(condition string) step {
	return func(ctx context.Context, _ *chromedp.Target) (none chromedp.Void, err error) {
		if _, err = chromedp.Run(ctx, chromedp.Poll[bool](condition, chromedp.WithPollingInterval(50*time.Millisecond))); err != nil {
			err = fmt.Errorf("%s: %w", condition, err)
		}
		return none, err
	}
}

func shows(words string) step { return holds(`document.body.innerText.includes("` + words + `")`) }

func downloaded(ctx context.Context, t *testing.T, path string) []byte {
	t.Helper()
	for ctx.Err() == nil {
		if data, err := os.ReadFile(path); err == nil && len(data) > 0 {
			return data
		}
		time.Sleep(50 * time.Millisecond)
	}
	t.Fatalf("%s was not downloaded", path)
	return nil
}

func TestThePageFromDropToDownload(t *testing.T) {
	ctx, server, folder := openBrowser(t), start(t), t.TempDir()
	report, broken := filepath.Join(folder, "第三季.xlsx"), filepath.Join(folder, "<img src=x>.csv")
	testkit.Must(t, errors.Join(os.WriteFile(report, testkit.Case(t, "forms/sheet-per-form-slip.xlsx"), 0o600), os.WriteFile(broken, nil, 0o600)))
	_, err := chromedp.Call(ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{Behavior: browser.SetDownloadBehaviorBehaviorAllow, DownloadPath: folder})
	testkit.Must(t, err)
	testkit.Must(t, chromedp.Do(ctx,
		chromedp.EmulateViewport(360, 740), chromedp.Navigate(server.URL+"/?lang=en"), shows("Drop your files"),
		drop(report, broken), shows("3198.06"), shows("The file is empty"),
		press("#language"), shows("檔案是空的"), press("summary"), shows("原始數據"), shows("四捨五入至小數 2 位"),
		holds(`document.documentElement.scrollWidth <= innerWidth`), holds(`document.images.length === 0`),
		press(`[data-get="fixed"]`), shows("已修正")))
	testkit.Equal(t, "the fixed report", testkit.Brief(testkit.Audit(t, downloaded(ctx, t, filepath.Join(folder, "第三季-fixed.xlsx"))), audit.Warning), nil)

	testkit.Must(t, chromedp.Do(ctx, press(`[data-get="marked"]`)))
	testkit.Contains(t, testkit.Unzip(t, downloaded(ctx, t, filepath.Join(folder, "第三季-marked.xlsx")))["xl/comments1.xml"], "3198.06")

	old := filepath.Join(testkit.Root(t), "testdata", "examples", "coating-q3.xls")
	testkit.Must(t, chromedp.Do(ctx, drop(old), shows("2193.75"), press(`[data-get="fixed"]`)))
	testkit.Unzip(t, downloaded(ctx, t, filepath.Join(folder, "coating-q3-fixed.xlsx")))

	claiming := filepath.Join(testkit.Root(t), "testdata", "examples", "oxidiser-q3.json")
	testkit.Must(t, chromedp.Do(ctx, drop(claiming), shows("本結果取決於下列事項"), shows("3600.00 kg"),
		holds(`document.documentElement.scrollWidth <= innerWidth`), press(`[data-get="marked"]`)))
	marked := testkit.Unzip(t, downloaded(ctx, t, filepath.Join(folder, "oxidiser-q3-marked.xlsx")))
	testkit.Contains(t, marked["xl/comments1.xml"], "待佐證", "3600.00 kg")

	testkit.Must(t, chromedp.Do(ctx, press(`a[href$="ghg-inventory&example=true"]`)))
	if example := testkit.Audit(t, downloaded(ctx, t, filepath.Join(folder, "ghg-inventory-example.xlsx"))); example.Verdict != audit.Passed {
		t.Errorf("the example is %s", example.Verdict)
	}
}
