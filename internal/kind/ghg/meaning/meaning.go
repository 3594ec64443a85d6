// Package meaning says which cells of a filer's own workbook are the sources and gases of an inventory.
package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Kind is the greenhouse gas inventory.
var Kind = filing.Kind{
	Marks: words.Of("co2e|tco2e|kgco2e|gwp|溫室氣體|碳盤查|碳排|ghg|greenhouse|排放當量"),
	Cues: words.Of("co2|co2e|tco2|ch4|n2o|gwp|溫室氣體|盤查|碳排|當量|範疇|scope|ghg|greenhouse|carbon|潛勢|" +
		"冷媒|refrigerant|hfc|電力|用電|electricity|kwh|柴油|汽油|天然氣|diesel|petrol|gasoline|natural gas|" +
		"ar5|ipcc|kg/tj|kcal|化糞池|二氧化碳|甲烷|氧化亞氮|活動數據|footprint|類別1|類別2|r-410a|r410a"),
	Parts: []string{sources, summary, "facility"},
	Read:  read,

	AsideWords: outsideTotalWords,
	UnitOf:     revisedUnit,
	Hints:      arithmeticHints,
}

const (
	sources = "sources"
	summary = "summary"
)

// The respects in which emissions are grouped, and their boundaries.
const (
	byGas      = "gas"
	byType     = arithmetic.Type
	byCategory = arithmetic.Category
	bySite     = "site"
	byTable    = "table"

	inside   = "categories 1 and 2"
	outside  = "categories 3 to 6"
	biogenic = "biogenic"
)

type reader struct {
	*filing.Book
	ledger    *arithmetic.Ledger
	emissions []*emission
	isAmount  map[*tables.Figure]bool
	// sites are the names that tell the sheets, columns or rows of one site from another's.
	sites []string
	// namesFuel remembers which texts name an announced fuel.
	namesFuel map[string]bool
}

// read finds the amounts anew after each step that gives cells rules, since a rule can make a cell an amount.
func read(b *filing.Book) {
	r := &reader{Book: b, namesFuel: map[string]bool{}}
	r.freeSummaryUnits()
	r.findAmounts()
	r.turnBackwardRules()
	r.unmarkRecords()
	r.acquitFactors()
	r.mendBorrowedFactors()
	r.acquitOutputs()
	r.restoreDaysInUse()
	r.restoreOwnFractions()
	r.conformGrids()
	r.applyRecipes()
	r.UseConfirmed()
	r.findAmounts()
	r.mendRules()
	r.findEmissions()
	if r.mendWeights() {
		r.emissions = nil
		r.findEmissions()
	}
	if len(r.emissions) == 0 {
		return
	}
	r.dropRestated()
	r.carryEquivalents()
	r.classify()
	r.ledger.ExplainByValue(r.summary())
	r.findAmounts()
	r.takeNets()
	r.dropRepeats()
	r.classify()
	r.ledger.Explain(r.summary())
	r.file()
}

// mendRules puts right what only an inventory's own habits show.
func (r *reader) mendRules() {
	r.useShownTerms()
	r.dropStepsFromSums()
	r.carryReleasedCO2()
	r.keepToOwnRecords()
	r.carryRestatedResults()
	r.findNetMasses()
	r.mendCalories()
	r.mendScales()
	r.mendOddPowers()
	r.mendOddSteps()
	r.mendScaledSums()
	r.mendBackwardSubtotals()
	r.mendRepeatedActivities()
	r.mendCopiedInputs()
	r.FindLooseMiscopies(func(f *tables.Figure) bool { return r.isActivity(f) && r.feedsLaterProduct(f) })
	r.restoreSkippedFactors()
	r.pairUnusedPower()
}

func (r *reader) summary() arithmetic.Summary {
	isAmount := func(f *tables.Figure) bool { return r.isAmount[f] || r.standsAmongAmounts(f) }
	return arithmetic.Summary{IsAmount: isAmount, Power: r.powerOf, Asks: r.asks}
}

func first(scope []*tables.Figure, passes func(*tables.Figure) bool) *tables.Figure {
	if at := slices.IndexFunc(scope, passes); at >= 0 {
		return scope[at]
	}
	return nil
}
