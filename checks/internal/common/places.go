package common

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
)

var extraPlaces = &audit.Rule{
	ID:       "rounding/places",
	Severity: audit.Warning,
	Clause:   ownClause,
	Stage:    audit.OnValues,
	After:    onInputs,
	Title:    text.Both("Too many decimal places", "小數位數過多"),
	Doc: text.Both(
		"Values have more places than are set, and are right once rounded. A report gets one finding for all of them.",
		"數值的小數位數多於規定，四捨五入後正確。每份申報只列出一次。"),
	Run: checkPlaces,
}

var (
	roundIt = text.Define("round-it",
		"{0} has more than {1} places; round it before it is used.",
		"{0}的小數超過 {1} 位，請先四捨五入再用於計算。")
	roundMore = text.Define("round-more", "Other values with too many places: {0}.", "另有 {0} 個數值有相同情形。")
	noEffect  = text.Define("no-effect", "The total is not changed by it.", "總量不受影響。")
)

func checkPlaces(p *audit.Pass) {
	var unrounded []*derive.Value
	for _, v := range p.Ledger.Values {
		if v.Unrounded && v.Known() && !p.AccountedFor(v) {
			unrounded = append(unrounded, v)
		}
	}
	if unrounded == nil {
		return
	}

	first := slices.MinFunc(unrounded, inOrderOfForms)
	places, _ := first.Places()
	effect := effectOfRounding(p)
	sentences := []text.Text{roundIt.With(first.Node.Title(), text.Int(places))}
	if others := len(unrounded) - 1; others > 0 {
		sentences = append(sentences, roundMore.With(text.Count(others)))
	}
	if effect == nil && slices.ContainsFunc(p.Report.Figures, (*audit.Figure).IsRecomputedTotal) {
		sentences = append(sentences, noEffect.With())
	}

	f := p.Flag(first.Node, text.Sentences(sentences...))
	f.Expecting(first.Stated.Round(places)).Causing(unrounded...)
	f.Cause = derive.Unrounded.ID
	f.Effect = effect
	if first.Clause != "" {
		f.Clause = first.Citation()
	}
	for _, other := range unrounded {
		if other != first {
			f.Covering(other.Node)
		}
	}
}

func inOrderOfForms(a, b *derive.Value) int { return slices.Compare(a.Node.Order(), b.Node.Order()) }

// effectOfRounding works the report out again without rounding what the filer left unrounded.
// It gives the effect on the first total that moves, or nil if none does.
func effectOfRounding(p *audit.Pass) *audit.Effect {
	input := func(v *derive.Value) exact.Number {
		if v.Unrounded {
			return v.Stated
		}
		return v.True
	}
	result := func(v *derive.Value, unrounded, rounded exact.Number) exact.Number {
		if v.Unrounded {
			return unrounded
		}
		return rounded
	}
	replayed := p.Ledger.Replay(input, result)

	for _, figure := range p.Report.Figures {
		if !figure.IsRecomputedTotal() {
			continue
		}
		if effect := figure.EffectOf(replayed(figure.Value)); effect != nil {
			return effect
		}
	}
	return nil
}
