package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file looks for what the reading has passed over, so that it does not pass a workbook that it has misread.

var amountWords = words.Of("voc|溶劑量|排放|逸散|削減|solvent|emission")

// noteLeftovers notes as unaccounted for the cells that look like VOC, and that neither have a relation
// nor are used by one.
func (r *reader) noteLeftovers() {
	for _, cell := range r.Unexplained() {
		if cell.Approx == 0 || r.isUsed(cell) {
			continue
		}
		isAmount := isMass(cell) && amountWords.In(cell.Name)
		if isAmount || isEmissionRate(cell) || r.isUnreadContent(cell) {
			r.NoteUnaccounted(cell)
		}
	}
}

// isUnreadContent reports whether a cell is a content of VOC, beside a mass that nothing reads either.
func (r *reader) isUnreadContent(cell *tables.Figure) bool {
	return isVOCContent(cell) && slices.ContainsFunc(cell.Record(), func(sibling *tables.Figure) bool {
		isMassBeside := sibling.Unit.IsMass() && sibling.Approx != 0 && sibling.DistanceTo(cell) <= farthestNeighbour
		return isMassBeside && !r.isUsed(sibling) && r.Relation(sibling) == nil
	})
}

// doubtUnreadResults declines where no cell was taken for F or E, though one looks like it.
// The audit would else pass the workbook without having looked at what it reports.
func (r *reader) doubtUnreadResults(balances []*balance) {
	for _, b := range balances {
		if b.species != allVOC || b.amount(termI1) == nil {
			continue
		}
		if b.inSummary[termE] != nil || b.inSummary[termF] != nil {
			continue
		}
		if cell := first(r.Figures, b.isUnreadResult); cell != nil {
			r.Doubt(cell, filing.NotExplained)
			return
		}
	}
}

func (b *balance) isUnreadResult(cell *tables.Figure) bool {
	looksLikeResult := b.isInputLessSomething(cell) || isNamedAsResult(cell)
	if !looksLikeResult || cell.Approx == 0 {
		return false
	}
	return b.isSummaryCell(cell) && !b.isTerm(cell) && !arithmetic.IsAside(cell)
}

// isInputLessSomething reports whether a cell is made of the materials, and is more than a sum of items.
func (b *balance) isInputLessSomething(cell *tables.Figure) bool {
	tally := b.itemGraph.Tally(cell)
	if tally == nil {
		return false
	}
	isMoreThanSum := tally.TakesAway() || len(tally.NonItems) > 0
	return isMoreThanSum && tally.Counts[b.itemsOf(materials)[0]] > 0
}
