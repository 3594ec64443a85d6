package output

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
)

// Outline is what every display says first of a filing. It serves the web page, which draws its own display.
type Outline struct {
	Subject, Tally string
	Figures        []OutlinedFigure
	// Cautions qualify the figures, and Settings tell of the configuration.
	Cautions, Settings []string
}

// OutlinedFigure is a headline figure in words.
type OutlinedFigure struct {
	Figure     *audit.Figure
	Label      string
	Unit       string
	Stated     string
	Recomputed string
	Difference string
}

// Outline words the head of one of an audit's reports.
func (o Options) Outline(a *audit.Audit, r *audit.Report) Outline {
	outline := Outline{
		Subject:  o.subject(r),
		Settings: o.notices(&audit.Audit{Settings: a.Settings}),
	}
	if r.Error != nil {
		return outline
	}

	outline.Tally = o.say(tallyOf(r))
	figures := headlineFigures(r)
	for _, f := range figures {
		figure := shortened(f)
		view := o.figureView(figure)
		outline.Figures = append(outline.Figures, OutlinedFigure{
			Figure:     figure,
			Label:      view.Label,
			Unit:       view.Unit,
			Stated:     view.Stated,
			Recomputed: view.Recomputed,
			Difference: view.Difference,
		})
	}

	if r.MaterialDifference {
		outline.Cautions = append(outline.Cautions, o.say(wordMaterial))
	}
	if slices.ContainsFunc(figures, includesEstimate) {
		outline.Cautions = append(outline.Cautions, o.say(wordEstimated))
	}
	return outline
}

// A stated total with more places than this is a formula's unrounded result, which its sheet does not show either.
const mostStatedPlaces = 6

// shortened rounds a stated total with too many places to those of the recomputed one,
// unless that would hide a difference.
func shortened(f *audit.Figure) *audit.Figure {
	_, isCompared := f.Difference()
	if !isCompared || f.Stated.Places() <= mostStatedPlaces {
		return f
	}

	places := min(f.Stated.Places(), f.Recomputed.Places())
	short := *f
	short.Stated = new(f.Stated.Round(places))
	if !f.Agrees && short.Stated.Equal(*f.Recomputed) {
		return f
	}
	return &short
}
