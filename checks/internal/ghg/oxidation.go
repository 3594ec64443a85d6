package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var littleOxidised = text.Define("little-oxidised",
	"Only {0}% of the carbon is taken to become CO2, where {1}% or more is usual. Check the figure and its evidence.",
	"只有 {0}% 的碳計為轉化成 CO2，一般在 {1}% 以上。請核對數值與佐證資料。")

// The least believable oxidation, in percent, of a material that is burnt and of any other.
var (
	leastBurntPct   = exact.Int(80)
	leastReactedPct = exact.Int(50)
)

var lowOxidation = &audit.Rule{
	ID:       "plausibility/oxidation",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Low oxidation", "碳氧化率偏低"),
	Doc: text.Both(
		"Under 80% of a fuel's carbon is oxidised, or under 50% of another material's.",
		"燃料的碳氧化率低於 80%，或其他物料低於 50%。"),
	Run: eachSource(checkOxidation),
}

func checkOxidation(p *audit.Pass, s inventory.Source) {
	if !s.Uses("carbon-balance") || !s.Child("oxidation_pct").Given() {
		return
	}
	oxidation := s.Num("oxidation_pct")
	if isUsedUnburnt(s.AsFuel()) && oxidation.Positive() {
		return
	}

	least := leastReactedPct
	if s.Burns() {
		least = leastBurntPct
	}
	if least.Above(oxidation.True) {
		p.Flag(oxidation.Node, littleOxidised.With(oxidation.Stated, least))
	}
}

// unburntFuels are lubricants, paraffin wax and bitumen. Their usual uses oxidise only a part of them.
var unburntFuels = []string{"潤滑油", "石蠟", "瀝青"}

func isUsedUnburnt(fuel *reference.Fuel) bool {
	return fuel != nil && slices.Contains(unburntFuels, fuel.Name.ZH)
}
