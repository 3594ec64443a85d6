package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var nothingAllocated = text.Define("nothing-allocated",
	"None of the activity of {0} {1} is allocated to this source, and no other row takes it. Correct the share, or remove the row.",
	"活動數據 {0} {1} 的分配比率為 0，也沒有其他排放源分攤。請更正比率，或刪除這筆資料。")

var zeroAllocation = &audit.Rule{
	ID:       "plausibility/allocation",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Activity allocated nowhere", "活動數據未分配"),
	Doc: text.Both(
		"A source has an allocation of 0, and the other rows do not take up its activity.",
		"排放源的分配比率為 0，其活動數據也未由其他排放源分攤。"),
	After: afterSourceUnits,
	Run:   eachSource(checkZeroAllocation),
}

func checkZeroAllocation(p *audit.Pass, s inventory.Source) {
	share := s.Num("allocation_pct")
	activity := s.Num("activity")
	if !share.Is(zero) || !activity.Positive() {
		return
	}
	if unallocatedPct(p, s).Sign() > 0 {
		p.Flag(share.Node, nothingAllocated.With(activity.Stated, s.Child("activity_unit").ValueText()))
	}
}

// unallocatedPct is the share of a source's activity that neither it nor another row with the same activity takes.
// The materials may differ, as those of petrol and of the ethanol in it do.
func unallocatedPct(p *audit.Pass, s inventory.Source) exact.Number {
	rest := hundredPct.Sub(s.Num("allocation_pct").True)
	for _, other := range sourcesByActivity.Of(p)[activityOf(s)] {
		if other.Node == s.Node {
			continue
		}
		// A row that takes all of an equal amount of something else shares nothing.
		share := other.Num("allocation_pct").True
		if hundredPct.Above(share) || haveSameMaterial(s, other) {
			rest = rest.Sub(share)
		}
	}
	return rest
}
