package checks

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
)

// Each effect takes a replay of the whole report, so only this many findings get one.
const mostEffects = 25

// traceFaults follows each fault downstream: to the values that inherit it, and to the total.
func traceFaults(r *audit.Report) {
	replays := 0
	for _, f := range r.Findings {
		affected := derive.Affects(f.Roots...)
		for _, v := range affected {
			f.Covering(v.Node)
		}

		if f.Effect != nil || replays == mostEffects {
			continue
		}
		if total := firstTotalAmong(append(affected, f.Roots...), r.Figures); total != nil {
			f.Effect = effectOf(f.Roots, total, r.Ledger)
			replays++
		}
	}
}

// firstTotalAmong returns the first total that was recomputed and is one of the values, or nil.
func firstTotalAmong(values []*derive.Value, figures []*audit.Figure) *audit.Figure {
	for _, figure := range figures {
		if figure.IsRecomputedTotal() && slices.Contains(values, figure.Value) {
			return figure
		}
	}
	return nil
}

// effectOf works the report out again with one fault as its only one. It returns nil if the total does not move.
func effectOf(fault []*derive.Value, total *audit.Figure, ledger *derive.Ledger) *audit.Effect {
	isFaulty := make(map[*derive.Value]bool, len(fault))
	for _, v := range fault {
		isFaulty[v] = true
	}
	input := func(v *derive.Value) exact.Number {
		if isFaulty[v] {
			return v.Local()
		}
		return v.True
	}
	result := func(v *derive.Value, _, rounded exact.Number) exact.Number {
		if isFaulty[v] {
			return v.Local()
		}
		return rounded
	}

	replayed := ledger.Replay(input, result)
	return total.EffectOf(replayed(total.Value))
}
