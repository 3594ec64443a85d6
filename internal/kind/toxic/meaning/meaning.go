// Package meaning says which cells of a filer's own workbook are releases of toxic chemicals, and by which formula.
//
// It is given a workbook whose tables and arithmetic have been found already, and uses these terms:
//   - A cell is a tables.Figure. A record is the cells that describe one thing, usually a row, and a cell's siblings
//     are the others of its record. A series is the same quantity in every record of a table.
//   - A cell's relation is how it is made from other cells. A typed cell has a number and no spreadsheet formula.
//   - To hold a cell to a relation is to give it that relation though its number disagrees, so that the audit
//     reports a slip.
//   - A formula is one of the guideline's. A match is a formula with the cells that fill its fields.
//   - A step is a cell on the way from the inputs to a release, such as a tank's loss before control.
//   - A cell's tally (an arithmetic.Tally) says how many times it counts each release.
//   - A doubt declines the workbook, where its reading is too uncertain to audit.
//
// Start with read, below, which lists the stages. Then read fields.go and formulas.go for what is looked for, and
// bind.go for how a match is made.
package meaning

import (
	"sync"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Kind is the report of toxic chemical releases.
var Kind = filing.Kind{
	Marks: words.Of("釋放量|毒化物|毒性化學|toxic|釋放源|annual release|總釋放|total release|release to air|release (kg"),
	Cues: words.Of("釋放|釋放量|年釋放|總釋放|釋放源|毒化物|毒性|毒性化學|化學物質|" +
		"toxic|toxic chemical|release$|releases|release report|cas$|介質|直接量測|量測法|排放因子|" +
		"經驗方程|設備元件|固定頂|浮頂|燃燒塔|flare|冷卻水|放流|effluent|mg/l|mg/kg|ppm|nm3|psia|" +
		"分子量|偵測極限|mdl$|空氣|土壤|污泥|全年|to air|to water|12月|dec$|運作|niea|" +
		"chemical$|vapor pressure|mass balance|質量平衡"),
	Parts: append(formulaNames(), "other", "sources", totalsPart),
	Read:  read,
}

// totalsPart is what a table of totals is taken for.
const totalsPart = "totals"

// reader holds what has been found of one workbook so far.
type reader struct {
	*filing.Book
	releases  []*release
	chemicals []words.Chemical
	// itemGraph says which totals add up which releases. It is nil until releases are classified.
	itemGraph *arithmetic.ItemGraph
	// usualFormulas has the formula that each series of results was last found to follow, by seriesKey.
	usualFormulas map[string]*formula
	// splitParts says which part of a split each of its cells is.
	splitParts map[*tables.Figure]string

	// These two search the whole workbook, so they do it once, and only if they are asked.
	statedMolarMasses func() []*arithmetic.Expr
	chemicalOfBook    func() words.Chemical
}

// release is one cell that gives what a source lets out of one chemical in one period.
type release struct {
	*arithmetic.Item
	// match is nil where the filer's arithmetic is none of the guideline's formulas.
	match      *match
	chemical   words.Chemical
	sourceType string
	// period names a month, a quarter or a half year, and may be empty. month is 0 unless the period is a month.
	period string
	month  int
}

func newReader(book *filing.Book) *reader {
	r := &reader{Book: book, usualFormulas: map[string]*formula{}, splitParts: map[*tables.Figure]string{}}
	r.statedMolarMasses = sync.OnceValue(r.findMolarMasses)
	r.chemicalOfBook = sync.OnceValue(r.findChemicalOfBook)
	return r
}

func read(book *filing.Book) {
	r := newReader(book)
	r.completeNames()

	// Give relations to the cells that only a knowledge of the guideline can explain.
	r.simplifyCancellingSums()
	r.explainSteps()
	r.explainSplits()
	r.applyFormulas()
	r.preferCopies()
	r.findBalances()

	// Hold to their full relations the cells that leave something out.
	r.completeBalances()
	r.restoreFactors()
	r.restoreContents()
	r.HoldToPeers()

	r.findReleases()
	if len(r.releases) == 0 {
		return
	}

	// A total that is explained by these releases may show that a further cell is a release too.
	r.classify()
	r.itemGraph.ExplainByValue(r.summary())
	r.findReleases()

	// A release's formula tells its type of source better than its words do, so releases are classified again.
	r.matchReleases()
	r.classify()
	r.itemGraph.Explain(r.summary())
	r.keepChemicalsApart()
	r.mendDoubleCounts()

	r.doubtUnlikeRecords()
	r.doubtUnreadEfficiencies()
	r.doubtUnreadInputs()
	r.writeReport()
}
