package common

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var extraPlaces = &audit.Rule{
	ID: "rounding/places", Severity: audit.Warning, Clause: ownClause, Stage: audit.OnValues,
	Title: text.Both("Too many decimal places", "小數位數過多"),
	Doc: text.Both(
		"Values have more places than are set, and are right once rounded. A report gets one finding for all of them.",
		"數值的小數位數多於規定，四捨五入後正確。每份申報只列出一次。"),
	Run: reportUnrounded,
}

var (
	roundIt   = text.Define("round-it", "{0} has more than {1} places; round it before it is used.", "{0}的小數超過 {1} 位，請先四捨五入再用於計算。")
	roundMore = text.Define("round-more", "Other values with too many places: {0}.", "另有 {0} 個數值有相同情形。")
	noEffect  = text.Define("no-effect", "The total is not changed by it.", "總量不受影響。")
)

func reportUnrounded(p *audit.Pass) {
	var unrounded []*derive.Value
	for _, v := range p.Ledger.Values {
		if v.Unrounded && v.Known() && !p.AccountedFor(v) {
			unrounded = append(unrounded, v)
		}
	}
	if unrounded == nil {
		return
	}
	first := slices.MinFunc(unrounded, func(a, b *derive.Value) int { return slices.Compare(a.Node.Order(), b.Node.Order()) })
	places, _ := first.Places()
	said := []text.Text{roundIt.With(first.Node.Title(), text.Int(places))}
	if len(unrounded) > 1 {
		said = append(said, roundMore.With(text.Count(len(unrounded)-1)))
	}
	effect, known := effectOfRounding(p)
	if known && effect == nil {
		said = append(said, noEffect.With())
	}
	f := p.Flag(first.Node, text.Sentences(said...)).Expecting(first.Stated.Round(places)).Causing(unrounded...)
	f.Cause, f.Effect = derive.Unrounded.ID, effect
	if first.Clause != "" {
		f.Clause = first.Citation()
	}
	for _, other := range unrounded {
		if other != first {
			f.Covering(other.Node)
		}
	}
}

// effectOfRounding works the report out again, leaving unrounded what the filer did.
func effectOfRounding(p *audit.Pass) (effect *audit.Effect, known bool) {
	replayed := p.Ledger.Replay(
		func(v *derive.Value) exact.Number {
			if v.Unrounded {
				return v.Stated
			}
			return v.True
		},
		func(v *derive.Value, result, rounded exact.Number) exact.Number {
			if v.Unrounded {
				return result
			}
			return rounded
		})
	for _, figure := range p.Report.Figures {
		if !figure.Total || figure.Recomputed == nil {
			continue
		}
		known = true
		if amount := figure.Value.Show(replayed(figure.Value).Sub(figure.Value.True)); !amount.IsZero() {
			return &audit.Effect{Figure: figure, Amount: amount}, true
		}
	}
	return nil, known
}
