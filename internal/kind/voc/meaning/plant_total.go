package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// plantWords name a total over all processes, or over the whole year.
var plantWords = words.Of("全廠|全公司|全年|年度合計|各製程|所有製程|whole|plant|site$|facility|all lines|" +
	"all process|full year")

// findPlantTotal finds the cell that adds up the E of all filings, and holds it to that sum:
//
//	          M01      M02      全廠
//	總排放量   5594.16  2456.42  8050.58
func (r *reader) findPlantTotal(balances []*balance) {
	filings := lists.Filter(balances, func(b *balance) bool { return b.species == allVOC })
	hasEmission := func(b *balance) bool { return b.inSummary[termE] != nil }
	if len(filings) < 2 || !every(filings, hasEmission) {
		return
	}
	var emissions []*arithmetic.Expr
	for _, b := range filings {
		emissions = append(emissions, inKilograms(b.inSummary[termE]))
	}
	sum := arithmetic.Sum(emissions...)

	// A cell in kilograms comes before one in tonnes.
	candidates := lists.Filter(r.Figures, func(cell *tables.Figure) bool { return r.mayBePlantTotal(cell, filings) })
	slices.SortStableFunc(candidates, func(a, b *tables.Figure) int { return powerOf(a) - powerOf(b) })
	for _, cell := range candidates {
		isSum := r.isMadeAs(cell, sum)
		if !isSum {
			isSum = r.tryRelation(cell, inUnitOf(cell, sum))
		}
		if isSum {
			r.ShowGrandTotal(cell)
			return
		}
	}

	named := first(candidates, func(cell *tables.Figure) bool { return isNamedPlantTotal(cell, filings) })
	if named == nil {
		return
	}
	if r.Set(named, inUnitOf(named, sum), arithmetic.ByLabel) {
		r.ShowGrandTotal(named)
	}
}

// mayBePlantTotal reports whether a cell is a mass that is named as no other term, and that no filing has a use for.
func (r *reader) mayBePlantTotal(cell *tables.Figure, filings []*balance) bool {
	if !isMass(cell) || cell.Approx == 0 || arithmetic.IsAside(cell) {
		return false
	}
	if named := termOf(cell); named != "" && named != termE {
		return false
	}
	uses := func(b *balance) bool {
		return b.inSummary[termE] == cell || b.inSummary[termF] == cell || b.isTerm(cell)
	}
	return !r.isItem(cell) && speciesOf(cell) == allVOC && !slices.ContainsFunc(filings, uses)
}

// isNamedPlantTotal reports whether a cell is an emission whose place or words say that it covers all the filings.
func isNamedPlantTotal(cell *tables.Figure, filings []*balance) bool {
	if termOf(cell) != termE || differInTwoWays(filings) {
		return false
	}
	isInSeries := func(b *balance) bool { return slices.Contains(cell.Series(), b.inSummary[termE]) }
	closesEmissions := cell.IsTotal() && every(filings, isInSeries)
	return closesEmissions || plantWords.In(cell.Label, cell.Column.Normal)
}

// differInTwoWays reports whether filings are told apart by both process and quarter.
// A total for "the plant" or for "the year" then covers only some of them.
func differInTwoWays(filings []*balance) bool {
	hasBoth := func(b *balance) bool { return b.filingKey.process != "" && b.filingKey.quarter != 0 }
	isOtherQuarter := func(b *balance) bool { return b.filingKey.quarter != filings[0].filingKey.quarter }
	return slices.ContainsFunc(filings, hasBoth) && slices.ContainsFunc(filings, isOtherQuarter)
}
