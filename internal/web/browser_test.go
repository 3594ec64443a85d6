package web_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/browser"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/chromedp"

	"github.com/emitlint/emitlint/internal/testkit"
)

// tab is the page, open in a browser of its own.
type tab struct {
	t   *testing.T
	ctx context.Context
	// folder holds the files that a test makes, and downloads those that the page saves.
	folder, downloads string
}

// onBothPages runs a test on the served page, and on the one file with the network off. Both start in Chinese.
func onBothPages(t *testing.T, test func(*testing.T, *tab)) {
	t.Helper()
	t.Run("served", func(t *testing.T) { test(t, openServed(t)) })
	t.Run("file", func(t *testing.T) { test(t, openOneFile(t)) })
}

func openServed(t *testing.T) *tab {
	t.Helper()
	p := openBrowser(t)
	p.visit(start(t).URL + "/")
	return p
}

func openOneFile(t *testing.T) *tab {
	t.Helper()
	testkit.Program(t, browsers...)
	page, err := builtPage()
	testkit.Must(t, err)
	p := openBrowser(t)
	p.cutNetwork()
	p.visit("file://" + filepath.ToSlash(p.write("emitlint.html", page)))
	return p
}

// builtPage is what `make page` builds.
var builtPage = sync.OnceValues(func() ([]byte, error) {
	folder, err := os.MkdirTemp("", "emitlint")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }() // The system clears what is left.
	path := filepath.Join(folder, "emitlint.html")
	builder := exec.Command("go", "run", "./internal/web/onefile", "-output", path)
	builder.Dir = filepath.Join("..", "..")
	if printed, err := builder.CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%w: %s", err, printed)
	}
	return os.ReadFile(path)
})

var browsers = []string{"chromium", "chromium-browser", "google-chrome"}

// patience is how long a test waits on a busy machine before it gives up.
const patience = 2 * time.Minute

// openBrowser starts Chromium with no way to any host but the test's own server.
func openBrowser(t *testing.T) *tab {
	t.Helper()
	options := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(testkit.Program(t, browsers...)),
		chromedp.NoSandbox,
		chromedp.WSURLReadTimeout(patience),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("no-proxy-server", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"))

	p := &tab{t: t, folder: t.TempDir(), downloads: t.TempDir()}
	ctx, stop := context.WithTimeout(context.Background(), 3*patience)
	t.Cleanup(stop)
	ctx, stop = chromedp.NewExecAllocator(ctx, options...)
	t.Cleanup(stop)
	p.ctx, stop = chromedp.NewContext(ctx)
	t.Cleanup(stop)
	_, err := chromedp.Call(p.ctx, browser.SetDownloadBehavior, browser.SetDownloadBehaviorParams{
		Behavior:     browser.SetDownloadBehaviorBehaviorAllow,
		DownloadPath: p.downloads,
	})

	testkit.Must(t, err)
	p.watch()
	return p
}

// watch fails the test on an uncaught exception, on a breach of the page's own policy, and on a request to elsewhere.
func (p *tab) watch() {
	var lock sync.Mutex
	var faults []string
	note := func(fault string) {
		lock.Lock()
		defer lock.Unlock()
		faults = append(faults, fault)
	}

	messages := chromedp.Console(p.ctx)
	requests := chromedp.Events(p.ctx, network.RequestWillBeSent)
	go func() {
		for m, err := range messages {
			isFault := m.Type == chromedp.ConsoleException || strings.Contains(m.Text, "Content Security Policy")
			if err == nil && isFault {
				note(m.Text)
			}
		}
	}()

	go func() {
		for r, err := range requests {
			if err == nil && isElsewhere(r.Request.URL) {
				note("asked for " + r.Request.URL)
			}
		}
	}()

	p.t.Cleanup(func() {
		lock.Lock()
		defer lock.Unlock()
		testkit.Equal(p.t, "faults of the page", faults, nil)
	})
}

func isElsewhere(url string) bool {
	return strings.HasPrefix(url, "http") && !strings.HasPrefix(url, "http://127.0.0.1:")
}

func (p *tab) cutNetwork() {
	p.t.Helper()
	offline := []*network.Conditions{{Offline: true, DownloadThroughput: -1, UploadThroughput: -1}}
	_, err := chromedp.Call(p.ctx, network.EmulateNetworkConditionsByRule,
		network.EmulateNetworkConditionsByRuleParams{MatchedNetworkConditions: offline})
	testkit.Must(p.t, err)
}

func (p *tab) visit(address string) {
	p.t.Helper()
	p.do(laptop.emulate(), chromedp.Navigate(address+"?lang=zh-TW"))
	p.holds(`document.querySelector(".home") !== null`)
}
