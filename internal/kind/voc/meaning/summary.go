package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file tells which cells belong to a balance's summary.

// isOwnCell reports whether a cell is of this balance: by the items that it is made of, or else by its words.
func (b *balance) isOwnCell(cell *tables.Figure) bool {
	tally := b.itemGraph.Tally(cell)
	if tally == nil {
		return b.speciesOfResult(cell) == b.species && b.filingOf(cell) == b.filingKey
	}
	for item := range tally.Counts {
		if !b.owns(item) {
			return false
		}
	}
	return len(tally.Counts) > 0
}

// isSummaryCell reports whether a cell may be a term or a result, since it is no part of a row's own arithmetic.
func (r *reader) isSummaryCell(cell *tables.Figure) bool {
	if r.isItem(cell) {
		return false
	}
	// E may be a factor too, in working out the fee.
	isFactor := slices.ContainsFunc(r.Users(cell), r.IsProduct) && r.itemGraph.Tally(cell) == nil
	if isFactor && termOf(cell) != termE {
		return false
	}

	isInRow := slices.ContainsFunc(cell.Record(), r.isItem) && !cell.Table().IsList()
	if !isInRow {
		return true
	}
	// A table that runs across may go on from its items down to F and E.
	return cell.Table().Across && isNamedAsResult(cell)
}

// statesResult reports whether a table has a cell that is named as F or E.
func (r *reader) statesResult(table *tables.Table) bool {
	found, isCached := r.hasResult[table]
	if !isCached {
		found = slices.ContainsFunc(table.Figures, isNamedAsResult)
		r.hasResult[table] = found
	}
	return found
}

// isSummaryLine reports whether a cell states a whole term of this balance, in a table with F or E.
func (b *balance) isSummaryLine(cell *tables.Figure) bool {
	if !b.isSummaryCell(cell) || !b.isOwnCell(cell) {
		return false
	}
	return b.statesResult(cell.Table()) && !b.isSubtotal(cell)
}

// isSubtotal reports whether a cell is one production line's or one month's part of a term,
// which another cell of its table adds to the others:
//
//	        7月  8月  9月  合計
//	投入量  900  850  920  2670
func (b *balance) isSubtotal(cell *tables.Figure) bool {
	for _, user := range b.Users(cell) {
		relation := b.Relation(user)
		if !addsSeveral(relation) || user.Table() != cell.Table() {
			continue
		}
		key := termOf(cell)
		isSameTerm := func(other *tables.Figure) bool { return termOf(other) == key }
		if key == "" || !isSameTerm(user) {
			continue
		}
		if b.isOwnCell(user) && every(relation.Operands(), isSameTerm) {
			return true
		}
	}
	return false
}

// isGrossLine reports whether a cell is one of the two lines of a balance that adds what is reused to the input,
// and deducts all that is recovered. Neither is the term that it is named as, and F is right all the same.
func (b *balance) isGrossLine(cell *tables.Figure) bool {
	if len(b.itemsOf(reused)) == 0 || len(b.itemsOf(recovered)) == 0 {
		return false
	}
	grossInput := addUp(b.itemsOf(materials, reused))
	isGrossInput := func(other *tables.Figure) bool { return b.isMadeAs(other, grossInput) }
	if isGrossInput(cell) {
		return true
	}
	return b.isMadeAs(cell, addUp(b.itemsOf(recovered))) && slices.ContainsFunc(cell.Table().Figures, isGrossInput)
}

// noteOtherInput notes as unaccounted for a line of the summary that is named as the input,
// and is a sum of something else.
func (b *balance) noteOtherInput() {
	input := b.fromItems(termI1)
	if input == nil || b.inSummary[termI1] != nil {
		return
	}
	for _, cell := range b.Figures {
		isInputSum := termOf(cell) == termI1 && b.itemGraph.Tally(cell).IsSum()
		if !isInputSum || !b.isSummaryLine(cell) {
			continue
		}
		if !b.isMadeAs(cell, input) && !b.isGrossLine(cell) {
			b.NoteUnaccounted(cell)
		}
	}
}
