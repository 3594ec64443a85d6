package audit

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Claim is something that lowers a total on the filer's word.
// It is lawful and believable, and the file cannot prove it.
type Claim struct {
	Path     string
	Location document.Location
	// Figure is the total that the claim lowers. It gives the unit.
	Figure *Figure
	// AtStake is how far the total rises without the claim. It is nil where nothing can stand in for it.
	AtStake *exact.Number
	// Evidence is what a reviewer should ask for.
	Message, Evidence text.Text
}

// A claim under this share of its total is left out.
var leastClaimed = exact.Must("0.05")

// IsMaterial reports whether an amount is large enough, beside the figure, to be listed as a claim.
func (f *Figure) IsMaterial(amount exact.Number) bool {
	if amount.Sign() <= 0 {
		return false
	}
	return !f.size().Mul(leastClaimed).Above(amount)
}

// size is the recomputed value, or else the stated one, or else zero.
func (f *Figure) size() exact.Number {
	switch {
	case f.Recomputed != nil:
		return *f.Recomputed
	case f.Stated != nil:
		return *f.Stated
	}
	return exact.Number{}
}

// FigureOf returns the headline figure of a value, or nil.
func (p *Pass) FigureOf(v *derive.Value) *Figure {
	at := slices.IndexFunc(p.Report.Figures, func(f *Figure) bool { return f.Value == v })
	if at < 0 {
		return nil
	}
	return p.Report.Figures[at]
}

// Claim records that a total would be so much higher without what a node says.
// A small claim is left out, and gives nil.
func (p *Pass) Claim(total *Figure, node *document.Node, atStake exact.Number, message, evidence text.Text) *Claim {
	if !total.IsMaterial(atStake) {
		return nil
	}
	claim := p.ClaimUnmeasured(total, node, message, evidence)
	shown := total.Value.Show(atStake)
	claim.AtStake = &shown
	return claim
}

// ClaimUnmeasured records a claim that nothing can stand in for, so that its size is not known.
func (p *Pass) ClaimUnmeasured(total *Figure, node *document.Node, message, evidence text.Text) *Claim {
	claim := &Claim{
		Path:     node.Path(),
		Location: node.Place(),
		Figure:   total,
		Message:  text.Sentence(message),
		Evidence: text.Sentence(evidence),
	}
	p.Report.Claims = append(p.Report.Claims, claim)
	return claim
}

// RankClaims puts the largest claim first, and those of unknown size last, in the order that they were made.
// It drops a claim whose place has an error, which says more.
func (r *Report) RankClaims() {
	wrong := map[string]bool{}
	for _, f := range r.Findings {
		if f.Severity == Error {
			wrong[f.Path] = true
		}
	}
	r.Claims = slices.DeleteFunc(r.Claims, func(c *Claim) bool { return wrong[c.Path] })
	slices.SortStableFunc(r.Claims, func(a, b *Claim) int { return b.stake().Cmp(a.stake()) })
}

func (c *Claim) stake() exact.Number {
	if c.AtStake == nil {
		return exact.Number{}
	}
	return *c.AtStake
}
