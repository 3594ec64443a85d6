package output

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Outline is what every display says first of a filing, for one that is drawn outside this package.
type Outline struct {
	Subject, Tally string
	Figures        []OutlinedFigure
	// Cautions qualify the figures, and Settings tell of the configuration.
	Cautions, Settings []string
}

// OutlinedFigure is a headline figure in words.
type OutlinedFigure struct {
	Figure                                      *audit.Figure
	Label, Unit, Stated, Recomputed, Difference string
}

// Outline words the head of one of an audit's reports.
func (o Options) Outline(a *audit.Audit, r *audit.Report) Outline {
	bare := *r
	bare.Findings = nil
	bare.Waived = nil
	bare.Figures = nil
	for _, f := range headlines(r) {
		bare.Figures = append(bare.Figures, shortened(f))
	}
	view := o.reportView(&bare, nil, false)
	outline := Outline{Subject: view.Subject, Settings: o.notices(&audit.Audit{Settings: a.Settings})}
	if r.Error != nil {
		return outline
	}
	outline.Tally = o.say(tallyOf(r))
	for i, f := range view.Figures {
		figure := OutlinedFigure{bare.Figures[i], f.Label, f.Unit, f.Stated, f.Recomputed, f.Difference}
		outline.Figures = append(outline.Figures, figure)
	}
	if view.Material {
		outline.Cautions = append(outline.Cautions, o.word("Material"))
	}
	if view.Estimated {
		outline.Cautions = append(outline.Cautions, o.word("Estimated"))
	}
	return outline
}

// A stated total with more places than this is a formula's unrounded result, which its sheet does not show either.
const mostStatedPlaces = 6

// shortened gives such a total the places of the recomputed one, unless that would hide a difference.
func shortened(f *audit.Figure) *audit.Figure {
	if _, isCompared := f.Difference(); !isCompared || f.Stated.Places() <= mostStatedPlaces {
		return f
	}
	short := *f
	short.Stated = new(f.Stated.Round(min(f.Stated.Places(), f.Recomputed.Places())))
	if !f.Agrees && short.Stated.Equal(*f.Recomputed) {
		return f
	}
	return &short
}

// Stake is how far a total rises without a claim, as an amount and beside that total.
func Stake(c *audit.Claim) (amount, share text.Text) { return amountAtStake(c), shareAtStake(c) }
