package output

import (
	_ "embed"
	"html/template"
	"io"
	"slices"
	"sync"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/base/version"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/write/explain"
)

var (
	//go:embed report.html
	reportHTML string
	// Style is the style sheet of the report, which the web page shares.
	//go:embed report.css
	Style string

	pages = sync.OnceValue(func() *template.Template { return template.Must(template.New("page").Parse(reportHTML)) })
)

type (
	pageView struct {
		Lang, Title, Version string
		File                 string
		Style                template.CSS
		W                    map[string]string
		Overview             *overviewView
		Reports              []reportView
		Filings              []filingView
		Notices              []string
	}
	overviewView struct {
		Tally      string
		Listings   []listingView
		Unreadable []reportView
		Skipped    []string
		Charts     []chartView
	}
	listingView struct {
		listing
		More string
	}
	chartView struct {
		Title string
		Bars  []frequencyView
	}
	frequencyView struct {
		Name, RuleID, Filings, Count string
		Bar                          int
	}
	reportView struct {
		W                                                   map[string]string
		File, Subject, Verdict, Class, Tally, Error, SHA256 string
		Figures                                             []figureView
		Flows                                               []flowView
		Findings, Waived                                    []findingView
		Claims                                              []claimView
		MoreClaims                                          string
		Unchecked                                           []reasoned
		Estimated, Material, Declined                       bool
	}
	figureView struct {
		Label, Unit, Stated, Recomputed, Difference string
		Off                                         bool
	}
	flowView struct {
		Title, Unit string
		Parts       []partView
	}
	partView struct {
		Label, Stated, Recomputed string
		StatedBar, RecomputedBar  int
	}
	findingView struct {
		W                                          map[string]string
		Severity, Class, Place, Rule, Title        string
		Stated, Expected, Message, Waiver, Repeats string
		Notes                                      []string
		Derivation                                 *explain.Step
		Open                                       bool
	}
)

// A page shows so many steps of a derivation; explain gives them all.
const stepsOnPage = 24

func (o Options) dictionary() map[string]string {
	said := make(map[string]string, len(words))
	for name := range words {
		said[name] = o.word(name)
	}
	said["Declined"] = o.declined()
	return said
}

func writeHTML(w io.Writer, a *audit.Audit, o Options) error {
	page := pageView{Lang: o.Lang.Tag(), Title: o.word("Title"), Version: version.String(), W: o.dictionary(), Notices: o.notices(a)}
	page.Style = template.CSS(Style) //nolint:gosec // It is embedded, and holds nothing of a report.
	if a.Batch {
		page.Overview = o.overviewView(a)
		page.Filings = o.linkFilings(a, page.Overview, page.W)
	} else {
		page.File = text.Printable(a.Reports[0].File)
		for _, r := range a.Reports {
			page.Reports = append(page.Reports, o.reportView(r, page.W, true))
		}
	}
	return pages().Execute(w, page)
}

// Fragment writes a file's reports as a part of a page, with their derivations folded away.
func Fragment(w io.Writer, a *audit.Audit, o Options) error {
	o.Lang = o.Lang.ForPeople()
	for _, r := range a.Reports {
		if err := pages().ExecuteTemplate(w, "report", o.reportView(r, o.dictionary(), false)); err != nil {
			return err
		}
	}
	return pages().ExecuteTemplate(w, "notices", o.notices(a))
}

// bar is a length out of 1000. Whatever is not zero can be seen.
func bar(part, longest exact.Number) int {
	share, ok := part.Shift(3).Div(longest)
	if !ok || share.Sign() <= 0 {
		return 0
	}
	return max(3, share.IntPart())
}

func (o Options) overviewView(a *audit.Audit) *overviewView {
	source := overviewOf(a)
	view := &overviewView{Tally: o.say(tallyWithDoubts(a))}
	skipped, left := o.listedSkips(a, mostSkipsOnPage)
	view.Skipped = skipped
	if left > 0 {
		view.Skipped = append(view.Skipped, o.say(andMore.With(text.Count(left))))
	}
	for _, list := range o.listings(source.leads, capsOfPage) {
		shown := listingView{listing: list}
		if list.Left > 0 {
			shown.More = o.say(andMore.With(text.Count(list.Left)))
		}
		view.Listings = append(view.Listings, shown)
	}
	for _, r := range source.unreadable {
		view.Unreadable = append(view.Unreadable, reportView{File: text.Printable(r.Name()), Error: o.say(r.Error)})
	}
	for _, r := range o.rankings(a) {
		view.Charts = append(view.Charts, o.chartView(r))
	}
	return view
}

func (o Options) chartView(r ranking) chartView {
	chart := chartView{Title: o.word(r.heading)}
	for _, f := range r.rows {
		chart.Bars = append(chart.Bars, frequencyView{
			Name: f.Name, RuleID: f.RuleID, Filings: o.say(text.Count(f.Filings)), Count: o.say(text.Count(f.Count)),
			Bar: bar(exact.Int(f.Filings), exact.Int(r.rows[0].Filings)),
		})
	}
	return chart
}

func (o Options) reportView(r *audit.Report, dictionary map[string]string, unfolded bool) reportView {
	view := reportView{
		W: dictionary, File: text.Printable(r.Name()), Subject: o.subject(r),
		Verdict: o.say(outcomeOf(r)), Class: outcomeClass(r),
		SHA256: checksum(r), Unchecked: o.uncheckedByReason(r), Material: r.MaterialDifference, Declined: r.Declined,
	}
	if r.Error != nil {
		view.Error = o.say(text.Sentence(r.Error))
		return view
	}
	view.Tally = o.say(tallyOf(r))
	view.Claims, view.MoreClaims = o.claimViews(r)
	for _, f := range headlines(r) {
		view.Figures = append(view.Figures, figureView{
			Label: o.say(text.Sentence(f.Label)), Unit: f.Unit, Stated: o.amount(f.Stated, "–"),
			Recomputed: o.amount(f.Recomputed, "?"), Difference: o.difference(f), Off: !f.Agrees,
		})
		view.Estimated = view.Estimated || f.Estimated && f.Recomputed != nil
	}
	for _, flow := range r.Flows {
		if drawn := o.flowView(flow); drawn.Parts != nil {
			view.Flows = append(view.Flows, drawn)
		}
	}
	view.Findings, view.Waived = o.findingViews(r, r.Findings, dictionary, unfolded), o.findingViews(r, r.Waived, dictionary, false)
	return view
}

func (o Options) flowView(flow audit.Flow) flowView {
	view := flowView{Title: o.say(flow.Title), Unit: flow.Unit}
	parts := slices.DeleteFunc(slices.Clone(flow.Parts), func(v *derive.Value) bool { return v.Local().IsZero() && v.True.IsZero() })
	var longest exact.Number
	for _, v := range parts {
		longest = slices.MaxFunc([]exact.Number{longest, v.Local(), v.True}, exact.Number.Cmp)
	}
	for _, v := range parts {
		part := partView{
			Label: o.say(text.Sentence(v.Node.Title())), Stated: o.say(v.Show(v.Local())),
			StatedBar: bar(v.Local(), longest), Recomputed: "?",
		}
		if v.Known() {
			part.Recomputed = o.say(v.Expected())
			part.RecomputedBar = bar(v.True, longest)
		}
		view.Parts = append(view.Parts, part)
	}
	return view
}

func (o Options) findingViews(r *audit.Report, findings []*audit.Finding, dictionary map[string]string, unfolded bool) (views []findingView) {
	for _, f := range o.capped(findings) {
		view := findingView{
			W: dictionary, Severity: o.say(f.Severity), Class: f.Severity.String(), Place: o.say(f.Location),
			Rule: f.Rule.ID, Title: o.say(f.Rule.Title), Stated: o.say(f.StatedText()), Expected: o.say(f.ExpectedText()),
			Message: o.say(f), Notes: o.footnotes(f.Finding, !f.Location.InGrid), Open: unfolded,
		}
		if f.Waiver != "" {
			view.Waiver = o.say(waivedFor.With(text.InFull(f.Waiver)))
		}
		if f.more > 0 {
			view.Repeats = o.say(f.repeats())
		}
		if f.Node != nil && r.Ledger != nil && !isScreening(f.Finding) {
			if v := r.Ledger.Of(f.Node); v != nil && v.Formula != nil {
				view.Derivation = explain.Tree(v, o.Lang, stepsOnPage)
			}
		}
		views = append(views, view)
	}
	return views
}
