package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Hints is what one kind of report knows of the arithmetic in its workbooks. It may be empty.
type Hints struct {
	// Conversions are constants that its filers multiply by, beyond the changes of unit that all filers make.
	Conversions []Conversion
	// ConstantWords name published constants, which are looked up and never worked out.
	ConstantWords words.Set
}

// Infer finds the relations that a workbook's own numbers bear out.
func Infer(w *tables.Workbook, hints Hints) *Graph {
	g := Empty(w)
	g.conversions = slices.Concat(unitConversions, hints.Conversions)
	g.constantWords = hints.ConstantWords
	g.indexSeries()
	g.indexParameters()
	// What the filer wrote down is the surest, so no search may take those cells first.
	g.followFormulas()
	// Sums are cheap to find, and each one spares its cell the search for products.
	g.findSumsAndMeans()
	// The costly search is left with the cells that nothing simpler explains.
	g.findProducts()
	// Products are put right before the summaries are matched against their true values.
	g.mendProducts()
	// A summary carries results over, so it can be explained only once they are.
	g.Settle()
	// A wrong copy shows only beside the right ones, which are known by now.
	g.mendCopies()
	// A spelled formula accuses its cell last, when every other explanation has had its turn.
	g.holdToSpelled()
	return g
}

// followFormulas takes the live and the spelled formulas, and holds the cells among them to the same.
func (g *Graph) followFormulas() {
	g.traceFormulas()
	g.narrowSums()
	g.mendOddFormulas()
	g.mendCrossedRecords()
	g.traceTypedOver()
	g.findSpelled()
	g.Conform()
}

// findSumsAndMeans looks for sums twice, since a line that proves to be a total needs less evidence for the rest.
func (g *Graph) findSumsAndMeans() {
	g.findRuns()
	g.markUnlabelledTotals()
	g.findRuns()
	g.findMeans()
}

// findProducts explains the cells that are no sums. A parallel may accuse a cell only after the cell's own series has
// been searched.
func (g *Graph) findProducts() {
	g.findParallels(byValue)
	g.findPatterns()
	g.CopyRepeatedResults()
	g.findParallels(byPlace)
	g.findAnalogies()
	g.findStockUse()
	g.Conform()
}

// mendProducts finds the products that hold, but lack a factor or have a wrong one.
func (g *Graph) mendProducts() {
	g.mendUnits()
	g.mendCounts()
	g.mendDensities()
	g.mendDays()
	g.mendDeductions()
	g.mendPowers()
	g.mendRepeatedProducts()
	g.PreferSums()
}

// mendCopies finds the values that are carried over in the wrong unit, from the wrong cell or with a wrong digit.
func (g *Graph) mendCopies() {
	g.mendCarriedUnits()
	g.mendRepeatedCopies()
	g.mendPairings()
	g.mendLinks()
	g.FindMiscopies()
}

// Settle explains what it can by sums and copies. It is worth calling again whenever cells have gained relations.
func (g *Graph) Settle() {
	for range deepestSummary {
		before := len(g.Unexplained())
		g.findRuns()
		g.findCarried()
		if len(g.Unexplained()) == before {
			return
		}
	}
}

// Summaries of summaries are followed through so many levels.
const deepestSummary = 4
