package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var wholeWords = words.Of("全廠|全公司|全年|年度合計|各製程|所有製程|whole|plant|site$|facility|all lines|all process|full year")

// findWhole finds the cell that adds up the E of all filings, and holds it to that sum:
//
//	          M01      M02      全廠
//	總排放量   5594.16  2456.42  8050.58
func (r *reader) findWhole(balances []*balance) {
	filings := those(balances, func(b *balance) bool { return b.species == "" })
	hasEmission := func(b *balance) bool { return b.carried[emission] != nil }
	if len(filings) < 2 || !every(filings, hasEmission) {
		return
	}
	var parts []*arithmetic.Expr
	for _, b := range filings {
		parts = append(parts, inKilograms(b.carried[emission]))
	}
	sum := arithmetic.Sum(parts...)
	cells := those(r.Figures, func(f *tables.Figure) bool { return r.mayBeWhole(f, filings) })
	slices.SortStableFunc(cells, func(a, b *tables.Figure) int { return powerOf(a) - powerOf(b) })
	for _, f := range cells {
		if filings[0].states(f, sum) || r.propose(f, inUnitOf(f, sum), false) {
			r.ShowWhole(f)
			return
		}
	}
	named := those(cells, func(f *tables.Figure) bool { return isNamedWhole(f, filings) })
	if len(named) > 0 && r.Set(named[0], inUnitOf(named[0], sum), arithmetic.Named) {
		r.ShowWhole(named[0])
	}
}

// mayBeWhole is true of a mass that is named as no other term, and that no filing has a use for.
func (r *reader) mayBeWhole(f *tables.Figure, filings []*balance) bool {
	isOtherTerm := termOf(f) != "" && termOf(f) != emission
	if !isMass(f) || isOtherTerm || f.Approx == 0 || arithmetic.IsAside(f) {
		return false
	}
	isUsed := func(b *balance) bool { return b.carried[emission] == f || b.carried[fugitive] == f || b.isTerm(f) }
	return r.ledger.ItemAt(f) == nil && speciesOf(f) == "" && !slices.ContainsFunc(filings, isUsed)
}

// isNamedWhole is true of an emission whose own words name the plant or the year, where only that tells filings apart.
func isNamedWhole(f *tables.Figure, filings []*balance) bool {
	isOfOneKind := every(filings, func(b *balance) bool { return b.part.process == "" || b.part.quarter == 0 }) ||
		every(filings, func(b *balance) bool { return b.part.quarter == filings[0].part.quarter })
	closesParts := f.IsTotal() && every(filings, func(b *balance) bool {
		return slices.Contains(f.Series(), b.carried[emission])
	})
	return isOfOneKind && termOf(f) == emission && (closesParts || wholeWords.In(f.Label, f.Column.Normal))
}
