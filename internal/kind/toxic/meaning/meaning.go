// Package meaning says which cells of a filer's own workbook are releases of toxic chemicals, and by which formula.
package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Kind is the report of toxic chemical releases.
var Kind = filing.Kind{
	Marks: words.Of("釋放量|毒化物|毒性化學|toxic|釋放源|annual release|總釋放|total release|release to air|release (kg"),
	Cues: words.Of("釋放|釋放量|年釋放|總釋放|釋放源|毒化物|毒性|毒性化學|化學物質|toxic|toxic chemical|release$|releases|release report|cas$|介質|直接量測|量測法|排放因子|" +
		"經驗方程|設備元件|固定頂|浮頂|燃燒塔|flare|冷卻水|放流|effluent|mg/l|mg/kg|ppm|nm3|psia|分子量|偵測極限|mdl$|空氣|土壤|污泥|全年|to air|to water|12月|dec$|運作|niea|" +
		"chemical$|vapor pressure|mass balance|質量平衡"),
	Parts: append(formulaNames(), "other", "sources", totals),
	Read:  read,
}

const totals = "totals"

// The respects in which releases are grouped.
const (
	byChemical = arithmetic.Boundary
	byMedium   = "medium"
	byType     = arithmetic.Type
	byPeriod   = "period"
	bySeries   = "series"
)

type reader struct {
	*filing.Book
	ledger    *arithmetic.Ledger
	releases  []*release
	chemicals []words.Chemical
	// preferred is the formula that each quantity was last found to follow.
	preferred map[string]*formula
	// parts says which part of a split each of its cells is.
	parts map[*tables.Figure]string
	// molarMasses and soleChemical are of the whole workbook, and are found when first asked for.
	molarMasses  []*arithmetic.Expr
	soleChemical *words.Chemical
}

// release is one cell that gives what a source lets out of one chemical in one period.
type release struct {
	*arithmetic.Item
	// use is nil where the filer's arithmetic is none of the guideline's formulas.
	use          *use
	chemical     words.Chemical
	kind, period string
	month        int
}

func read(b *filing.Book) {
	r := &reader{Book: b, preferred: map[string]*formula{}, parts: map[*tables.Figure]string{}}
	r.nameByColumns()
	r.unmaskCopies()
	r.explainSteps()
	r.explainSplits()
	r.applyFormulas()
	r.preferCopies()
	r.findBalances()
	r.completeBalances()
	r.restoreFactors()
	r.restoreContents()
	r.HoldToPeers()
	r.findReleases()
	if len(r.releases) == 0 {
		return
	}
	r.classify()
	r.ledger.ExplainByValue(r.summary())
	r.findReleases()
	for _, rel := range r.releases {
		if r.Rule(rel.Host) != nil && !r.isReleasedPart(rel.Host) {
			rel.use = r.formulaOf(rel.Host)
		}
		if rel.use == nil {
			r.holdToUnits(rel.Host)
		}
	}
	r.classify()
	r.ledger.Explain(r.summary())
	r.keepChemicalsApart()
	r.mendDoubleCounts()
	r.doubtUnlikeRecords()
	r.doubtUnreadRates()
	r.doubtUnreadInputs()
	r.file()
}

func (r *reader) summary() arithmetic.Summary {
	return arithmetic.Summary{IsAmount: r.isAmount, Power: powerOf, Asks: r.asks}
}

var (
	releaseWords = words.Of("釋放|排放量|排出|排放|逸散|揮發|損失|移轉|release|emission|emitted|to air|to water|loss|discharged|" +
		"em$|ew$|esw$|ews$|ec$|el$|etf$|eaf$|eaw$|ecw$|oa-out")
	notReleases = words.Of("投入|用量|進貨|領用|庫存|存量|產量|產品|成品|回收|再利用|未控制|未經處理|處理前|防制前|vocs|voc$|運作量|費|門檻|基準|" +
		"input|purchas|stock|product$|recover|reuse|uncontrolled|lt$|oa-in|threshold")
	notMasses = words.Of("率|比|係數|因子|個數|次數|件數|台數|點數|時數|天數|費|溫|壓|factor|ratio|count|hours")
)

func isMass(f *tables.Figure) bool {
	return f.Unit.IsMass() || !f.Unit.Known() && !notMasses.In(f.Name)
}

// isAmount is true of a mass that may be a sum of releases: one that no formula reads.
func (r *reader) isAmount(f *tables.Figure) bool {
	if !isMass(f) || r.feedsRelease(f) || r.precedesRelease(f) {
		return false
	}
	return !isNoRelease(f) || (releaseWords.In(f.Name) && f.IsTotal())
}

// precedesRelease is true of a cell that stands before a release in its record.
func (r *reader) precedesRelease(f *tables.Figure) bool {
	if f.Table().IsList() || r.ledger == nil {
		return false
	}
	return slices.ContainsFunc(f.Mates(), func(mate *tables.Figure) bool { return r.isRelease(mate) && mate.ID > f.ID })
}

func (r *reader) isRelease(f *tables.Figure) bool { return r.ledger.ItemAt(f) != nil }

func powerOf(f *tables.Figure) int {
	unit := f.Unit
	if !unit.Known() {
		unit = f.Table().StatedUnit()
	}
	power, _ := words.MassPower(unit.Top)
	return power
}

// isSumOfRecords is true of the total of a quantity over its records.
func isSumOfRecords(f *tables.Figure) bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal && len(f.Column.Figures) > 1
}

// isWorkedOut is true of a product or a difference, as opposed to a sum or a copy.
func (r *reader) isWorkedOut(f *tables.Figure) bool {
	rule := r.Rule(f)
	return rule != nil && !rule.IsSum() && len(rule.Operands()) > 0
}

// feedsRelease is true of a mass before control, which an efficiency is applied to.
func (r *reader) feedsRelease(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool { return r.IsProduct(user) && isMass(user) })
}
