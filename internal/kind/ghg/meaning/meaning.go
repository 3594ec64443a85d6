// Package meaning says which cells of a filer's own workbook are the sources and gases of an inventory.
//
// It starts from the workbook's tables and from the relations between its cells. Packages tables and arithmetic find
// those, and define figure, record, sibling, series, list, relation, slip, mend, accuse and tally. This package adds:
//
//   - An amount is a cell that holds a mass of a greenhouse gas, or of CO2e.
//   - An activity is how much was burnt, bought or refilled. A coefficient is what it is multiplied by: a factor,
//     a heating value or a global warming potential (GWP). To weigh a mass is to multiply it by its GWP.
//   - An emission is one gas of one source, as CO2e. The emissions are the items that every total is made of.
//   - A recipe is one of the guide's formulas, which is tried on a typed amount that nothing else explains.
//   - A block is a record or, in a list, the lines under one heading.
//
// Start at read, which has the order of work. The files named mend_* each correct some relations that the general
// search gets wrong, and can be read apart from the rest.
package meaning

import (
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

// The parts of a report that a table may be taken for.
const (
	sources = "sources"
	summary = "summary"
)

// reader is a workbook, with what has been found in it so far.
type reader struct {
	*filing.Book
	isAmount  map[*tables.Figure]bool
	emissions []*emission
	// itemGraph says which emissions each other cell adds up.
	itemGraph *arithmetic.ItemGraph
	// sites are the names that tell the sheets, columns or rows of one site from another's.
	sites []string
	// namesFuel remembers which texts name an announced fuel.
	namesFuel map[string]bool
}

// read finds the amounts anew after each step that gives cells relations, since a relation can make a cell an amount.
func read(b *filing.Book) {
	r := &reader{Book: b, namesFuel: map[string]bool{}}

	// Explain the amounts of each record.
	r.dropUnitsOfCategoryTotals()
	r.findAmounts()
	r.mendBeforeRecipes()
	r.applyRecipes()
	r.UseConfirmed()
	r.findAmounts()
	r.mendAfterRecipes()

	// Find the emissions among them.
	r.findEmissions()
	if isChanged := r.mendGWPs(); isChanged {
		r.findEmissions()
	}
	if len(r.emissions) == 0 {
		return
	}
	r.dropRestatedEmissions()
	r.mendCarriedMasses()

	// Explain the summaries by their values, which shows the emissions that are counted twice.
	r.classify()
	r.itemGraph.ExplainByValue(r.summary())
	r.findAmounts()
	r.mergeMassBalances()
	r.dropRepeatedEmissions()

	// Explain the rest of the summaries by their labels, and write the report.
	r.classify()
	r.itemGraph.Explain(r.summary())
	r.writeReport()
}

// mendBeforeRecipes takes back or completes the relations that would keep a recipe from being tried.
func (r *reader) mendBeforeRecipes() {
	r.turnBackwardRelations()
	r.unmarkRecordsTakenForTotals()
	r.dropRelationsOfCoefficients()
	r.mendBorrowedFactors()
	r.mendNegativeOutputs()
	r.restoreDaysInUse()
	r.restoreOwnFractions()
	r.conformGrids()
}

// mendAfterRecipes puts right what only the habits of inventories show.
func (r *reader) mendAfterRecipes() {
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
	r.restoreSkippedFractions()
	r.pairUnusedPower()
}

// summary tells the item graph which cells may sum emissions up, in what unit, and which emissions their words name.
func (r *reader) summary() arithmetic.Summary {
	isAmount := func(f *tables.Figure) bool { return r.isAmount[f] || r.standsAmongAmounts(f) }
	return arithmetic.Summary{IsAmount: isAmount, Power: r.powerToTonnes, Groups: r.groupsNamed}
}
