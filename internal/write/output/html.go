package output

import (
	_ "embed"
	"html/template"
	"io"
	"sync"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
)

var (
	//go:embed report.html
	reportHTML string
	// Style is the style sheet of the report, which the web page shares.
	//go:embed report.css
	Style string

	htmlTemplate = sync.OnceValue(func() *template.Template {
		return template.Must(template.New("page").Parse(reportHTML))
	})
)

// pageView is what report.html draws. Like every view, it holds text that is already worded.
type pageView struct {
	Lang, Title, Version string
	Style                template.CSS
	W                    dictionary
	Notices              []string

	// File and Reports are for a lone file.
	File    string
	Reports []reportView

	// Overview and Filings are for a batch.
	Overview *overviewView
	Filings  []filingView
}

// dictionary holds the words of report.html in one language, by the names that it uses for them.
type dictionary map[string]string

func (o Options) dictionary() dictionary {
	w := make(dictionary, len(htmlWords))
	for name, word := range htmlWords {
		w[name] = o.say(word)
	}
	w["Declined"] = o.declined()
	return w
}

func writeHTML(w io.Writer, a *audit.Audit, o Options) error {
	page := pageView{
		Lang:    o.Lang.Tag(),
		Title:   o.say(wordTitle),
		Version: version.String(),
		Style:   template.CSS(Style), //nolint:gosec // It is embedded, and holds nothing of a report.
		W:       o.dictionary(),
		Notices: o.notices(a),
	}
	if a.Batch {
		page.Overview = o.overviewView(a)
		page.Filings = o.linkFilings(a, page.Overview, page.W)
	} else {
		page.File = text.Printable(a.Reports[0].File)
		for _, r := range a.Reports {
			page.Reports = append(page.Reports, o.reportView(r, page.W, unfolded))
		}
	}
	return htmlTemplate().Execute(w, page)
}

// Fragment writes a file's reports as a part of a page, with their derivations folded away.
func Fragment(w io.Writer, a *audit.Audit, o Options) error {
	o.Lang = o.Lang.ForPeople()
	for _, r := range a.Reports {
		view := o.reportView(r, o.dictionary(), folded)
		if err := htmlTemplate().ExecuteTemplate(w, "report", view); err != nil {
			return err
		}
	}
	return htmlTemplate().ExecuteTemplate(w, "notices", o.notices(a))
}

// shortestBar keeps an amount that is not zero in sight.
const shortestBar = 3

// bar is the length of an amount's bar, where that of the largest amount is 1000.
func bar(amount, largest exact.Number) int {
	length, ok := amount.Shift(3).Div(largest)
	if !ok || length.Sign() <= 0 {
		return 0
	}
	return max(shortestBar, length.IntPart())
}
