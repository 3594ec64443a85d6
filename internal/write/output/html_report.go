package output

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/explain"
)

// reportView is the section of one filing.
type reportView struct {
	W dictionary

	File, Subject, Tally string
	// Verdict is in words, and Class names its colour.
	Verdict, Class string
	// Error is set for a file that could not be read.
	Error  string
	SHA256 string

	Figures []figureView
	// These call for a notice beside the figures.
	Estimated, Material, Declined bool

	Findings, Waived []findingView
	Claims           []claimView
	MoreClaims       string
	Flows            []flowView
	Unchecked        []uncheckedGroup
}

// figureView is a headline figure.
type figureView struct {
	Label      string
	Unit       string
	Stated     string
	Recomputed string
	Difference string
	// Off marks a figure whose stated value does not agree with the recomputed one.
	Off bool
}

// flowView is a chart of where the mass goes.
type flowView struct {
	Title, Unit string
	Parts       []flowPartView
}

type flowPartView struct {
	Label, Stated, Recomputed string
	StatedBar, RecomputedBar  int
}

type findingView struct {
	W dictionary

	// Severity is in words, and Class names its colour.
	Severity, Class    string
	Place, Rule, Title string
	Stated, Expected   string
	Message            string
	Notes              []string
	Waiver, Repeats    string

	Derivation *explain.Step
	// Open shows the derivation without a click.
	Open bool
}

// folding says whether derivations are shown at once, or only on a click.
type folding int

const (
	folded folding = iota
	unfolded
)

// stepsInHTML is how many steps of a derivation the HTML report shows. The command explain gives them all.
const stepsInHTML = 24

func (o Options) reportView(r *audit.Report, w dictionary, derivations folding) reportView {
	view := reportView{
		W:         w,
		File:      text.Printable(r.Name()),
		Subject:   o.subject(r),
		Verdict:   o.say(outcomeOf(r)),
		Class:     outcomeClass(r),
		SHA256:    checksum(r),
		Unchecked: o.uncheckedByReason(r),
		Material:  r.MaterialDifference,
		Declined:  r.Declined,
	}
	if r.Error != nil {
		view.Error = o.say(text.Sentence(r.Error))
		return view
	}

	figures := headlineFigures(r)
	for _, f := range figures {
		view.Figures = append(view.Figures, o.figureView(f))
	}
	view.Estimated = slices.ContainsFunc(figures, includesEstimate)

	for _, flow := range r.Flows {
		if chart := o.flowView(flow); chart.Parts != nil {
			view.Flows = append(view.Flows, chart)
		}
	}

	view.Tally = o.say(tallyOf(r))
	view.Claims, view.MoreClaims = o.claimViews(r)
	for _, f := range o.capped(r.Findings) {
		view.Findings = append(view.Findings, o.findingView(r, f, w, derivations))
	}
	for _, f := range o.capped(r.Waived) {
		view.Waived = append(view.Waived, o.findingView(r, f, w, folded))
	}
	return view
}

func (o Options) figureView(f *audit.Figure) figureView {
	return figureView{
		Label:      o.say(text.Sentence(f.Label)),
		Unit:       f.Unit,
		Stated:     o.amount(f.Stated, "–"),
		Recomputed: o.amount(f.Recomputed, "?"),
		Difference: o.difference(f),
		Off:        !f.Agrees,
	}
}

// flowView leaves out the parts that are zero both as stated and as recomputed.
func (o Options) flowView(flow audit.Flow) flowView {
	var largest exact.Number
	for _, v := range flow.Parts {
		largest = slices.MaxFunc([]exact.Number{largest, v.Local(), v.True}, exact.Number.Cmp)
	}

	view := flowView{Title: o.say(flow.Title), Unit: flow.Unit}
	for _, v := range flow.Parts {
		if v.Local().IsZero() && v.True.IsZero() {
			continue
		}
		part := flowPartView{
			Label:      o.say(text.Sentence(v.Node.Title())),
			Stated:     o.say(v.Show(v.Local())),
			StatedBar:  bar(v.Local(), largest),
			Recomputed: "?",
		}
		if v.Known() {
			part.Recomputed = o.say(v.Expected())
			part.RecomputedBar = bar(v.True, largest)
		}
		view.Parts = append(view.Parts, part)
	}
	return view
}

func (o Options) findingView(r *audit.Report, f shownFinding, w dictionary, derivations folding) findingView {
	view := findingView{
		W:          w,
		Severity:   o.say(f.Severity),
		Class:      f.Severity.String(),
		Place:      o.say(f.Location),
		Rule:       f.Rule.ID,
		Title:      o.say(f.Rule.Title),
		Stated:     o.say(f.StatedText()),
		Expected:   o.say(f.ExpectedText()),
		Message:    o.say(f),
		Notes:      o.footnotes(f.Finding),
		Derivation: o.derivation(r, f.Finding),
		Open:       derivations == unfolded,
	}
	if f.Waiver != "" {
		view.Waiver = o.waiver(f.Finding)
	}
	if f.more > 0 {
		view.Repeats = o.say(f.repeats())
	}
	return view
}

// derivation is nil unless the finding is about how a derived value was worked out.
func (o Options) derivation(r *audit.Report, f *audit.Finding) *explain.Step {
	if f.Node == nil || r.Ledger == nil || isScreening(f) {
		return nil
	}
	v := r.Ledger.Of(f.Node)
	if v == nil || v.Formula == nil {
		return nil
	}
	return explain.Tree(v, o.Lang, stepsInHTML)
}
