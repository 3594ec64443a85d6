package meaning

import (
	"maps"
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file finds the cells that are named as a term of M7, and are not that term.

// holdSubtotals looks for the subtotal that keeps a line of the summary from being the term that it names.
func (b *balance) holdSubtotals() {
	for _, cell := range b.Figures {
		relation := b.Relation(cell)
		if !addsSeveral(relation) || !b.isOwnCell(cell) || !b.statesResult(cell.Table()) {
			continue
		}
		sum := b.fromItems(termOf(cell))
		if sum != nil && !b.isSubtotal(cell) && b.isSubtotal(relation.Operands()[0]) {
			b.itemGraph.MendTo(cell, sum, amountCells)
		}
	}
}

// holdSummaryLines holds each line of the summary to the term that it names, where findTerms found no cell for that.
func (b *balance) holdSummaryLines() {
	for _, cell := range b.Figures {
		key := termOf(cell)
		if !isItemTerm(key) || cell.Approx == 0 {
			continue
		}
		isFound := b.inSummary[key] != nil || b.inForm[key] == cell
		if !isFound && b.isSummaryLine(cell) && !b.isGrossLine(cell) {
			b.holdSummaryLine(cell, key)
		}
	}
}

func (b *balance) holdSummaryLine(line *tables.Figure, key string) {
	amount := b.amount(key)
	relation := b.Relation(line)
	if amount == nil {
		// The summary counts a term for which the workbook has no rows.
		if relation == nil && b.isUsed(line) {
			b.Doubt(line, filing.NotExplained)
		}
		return
	}

	// A line with a relation of its own is left alone, unless it copies the wrong cell.
	if relation != nil {
		isMiscopied := relation.Copied() != nil && b.copiesOtherTerm(line)
		if !isMiscopied {
			return
		}
	}
	isHeld := b.holdToTerm(line, key, amount)
	if isHeld && line.Approx > 0 {
		b.inSummary[key] = line
	}
}

// copiesOtherTerm reports whether a line copies what another line of its summary has, or a sum of other items.
func (b *balance) copiesOtherTerm(line *tables.Figure) bool {
	source := b.Source(line)
	for _, other := range b.inSummary {
		isOtherLine := other != nil && other != line && other.Table() == line.Table()
		if isOtherLine && b.Source(other) == source {
			return true
		}
	}
	tally := b.itemGraph.Tally(line)
	key := termOf(line)
	return tally.IsSum() && key != termI1 && !b.sharesItemWith(key, tally)
}

// sharesItemWith reports whether a cell adds an item that a term adds too.
func (b *balance) sharesItemWith(key string, tally *arithmetic.Tally) bool {
	sum := b.fromItems(key)
	if sum == nil {
		return false
	}
	ofTerm := b.itemGraph.TallyOf(sum)
	if ofTerm == nil {
		return false
	}
	for item, count := range ofTerm.Counts {
		isShared := count > 0 && tally.Counts[item] > 0
		// OA3 adds the inlets, but a sum of inlets is no removal.
		isMereInlet := key == termOA3 && item.Tag(byRole) != removal
		if isShared && !isMereInlet {
			return true
		}
	}
	return false
}

// holdToTerm holds a line of the summary to a term's amount. Where the line only repeats a wrong total in the
// term's own table, that total is held to the amount instead. It reports whether the line has a new relation.
func (b *balance) holdToTerm(line *tables.Figure, key string, amount *arithmetic.Expr) bool {
	firstItem := amount.Operands()[0]
	for _, total := range firstItem.Table().Figures {
		isRepeated := total.ID > firstItem.ID && total.Approx == line.Approx && total.Table() != line.Table()
		if !isRepeated || b.inForm[key] != nil || !b.isUnexplainedTotal(total) {
			continue
		}
		if b.holdTo(total, inUnitOf(total, amount)) {
			b.inForm[key] = total
			return b.Set(line, arithmetic.Ref(total), arithmetic.ByValue)
		}
	}

	relation := inUnitOf(line, amount)
	// A summary may show what it deducts as negative.
	if line.Approx < 0 {
		relation = arithmetic.N("0").Minus(relation)
	}
	return b.holdTo(line, relation)
}

// isUnexplainedTotal reports whether a cell is typed, and is neither a product nor made of items.
func (r *reader) isUnexplainedTotal(cell *tables.Figure) bool {
	return !cell.Live && !r.IsProduct(cell) && r.itemGraph.Tally(cell) == nil
}

// holdStrayTerm finds a cell that is named as a term and is not that term, wherever it stands.
// F or E shows that it is meant as the term, by following from it.
func (b *balance) holdStrayTerm() {
	if b.amount(termI1) == nil || b.hasSoundResult() {
		return
	}
	for _, cell := range b.Figures {
		key := termOf(cell)
		if !b.mayBeStrayTerm(cell, key) {
			continue
		}

		right := b.amount(key)
		b.inSummary[key] = cell
		if b.hasSoundResult() {
			isHeld := b.holdToTerm(cell, key, right)
			if isHeld {
				return
			}
		}
		delete(b.inSummary, key)
	}
}

func (b *balance) mayBeStrayTerm(cell *tables.Figure, key string) bool {
	if !isItemTerm(key) || cell.Approx <= 0 || b.inSummary[key] != nil {
		return false
	}
	if !b.isSummaryCell(cell) || !b.isOwnCell(cell) || b.isTerm(cell) {
		return false
	}
	isLiveSum := cell.Live && addsSeveral(b.Relation(cell))
	return !isLiveSum && b.fromItems(key) != nil
}

// hasSoundResult reports whether a cell that is named as F or E follows from the terms as they are stated.
func (b *balance) hasSoundResult() bool {
	waysToF, waysToE := b.waysToResults()
	return slices.ContainsFunc(b.Figures, func(cell *tables.Figure) bool {
		switch termOf(cell) {
		case termF:
			return b.followsAny(cell, waysToF)
		case termE:
			return b.followsAny(cell, waysToE)
		}
		return false
	})
}

// holdTotalBehind looks for the one total on the way to a result that keeps it from being lawful, and holds that
// to its term. Totals that are named as a term are tried first. It reports whether it found one.
func (b *balance) holdTotalBehind(result *tables.Figure, ways []*arithmetic.Expr) bool {
	isLawful := func() bool { return b.isMadeAsAny(result, ways) }
	totals := lists.Filter(b.Upstream(b.Relation(result).Expr), b.isMadeOfItems)
	slices.Reverse(totals)

	isNamedAs := func(total *tables.Figure, key string) bool { return termOf(total) == key }
	isNamedOrMadeAs := func(total *tables.Figure, key string) bool {
		return isNamedAs(total, key) || (total.IsTotal() && b.sharesItemWith(key, b.itemGraph.Tally(total)))
	}
	return b.tryTotalsAsTerms(totals, isNamedAs, isLawful) || b.tryTotalsAsTerms(totals, isNamedOrMadeAs, isLawful)
}

// tryTotalsAsTerms tries each total as each term that it may stand for, until one makes the result lawful.
func (b *balance) tryTotalsAsTerms(
	totals []*tables.Figure, mayStandFor func(*tables.Figure, string) bool, isLawful func() bool,
) bool {
	for _, total := range totals {
		for _, t := range terms {
			if !mayStandFor(total, t.key) {
				continue
			}
			if b.tryTotalAsTerm(total, t.key, isLawful) {
				return true
			}
		}
	}
	return false
}

func (b *balance) tryTotalAsTerm(total *tables.Figure, key string, isLawful func() bool) bool {
	sum := b.fromItems(key)
	if sum == nil {
		return false
	}
	// Where the total adds up subtotals, the slip may be in one of those.
	if b.isSubtotal(b.Relation(total).Operands()[0]) {
		isMended := b.itemGraph.MendTo(total, sum, amountCells)
		if isMended {
			return true
		}
	}

	isHeld := b.Try(total, inUnitOf(total, sum), isLawful)
	if isHeld {
		b.reassign(total, key)
	}
	return isHeld
}

// reassign takes a cell for the term that it should state, in place of one that it happens to.
func (b *balance) reassign(cell *tables.Figure, key string) {
	isOtherTerm := func(otherKey string, other *tables.Figure) bool { return other == cell && otherKey != key }
	maps.DeleteFunc(b.inForm, isOtherTerm)
	maps.DeleteFunc(b.inSummary, isOtherTerm)
	if b.inSummary[key] == nil && b.inForm[key] != cell {
		b.inSummary[key] = cell
	}
}
