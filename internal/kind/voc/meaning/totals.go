package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// This file holds the totals within the filer's tables to the rows above them.

// closingTotalOf returns the cell that closes a row's run of contents, if its label is a total's or a term's, or nil:
//
//	異丙醇  8164
//	正光阻   502.74
//	I1     8666.74
func (r *reader) closingTotalOf(row *contentRow) *tables.Figure {
	if row.Cell.Table().IsList() || row.isInline {
		return nil
	}
	series := row.Cell.Series()
	below := series[slices.Index(series, row.Cell)+1:]
	next := first(below, func(cell *tables.Figure) bool { return !r.isItem(cell) && cell.Approx != 0 })
	if next == nil || next.IsTotal() {
		return next
	}

	if isItemTerm(termOfLine(next)) && !slices.ContainsFunc(next.Record(), isContent) {
		return next
	}
	return nil
}

// holdClosingTotals holds each cell that closes a run of one form's rows to their sum.
func (r *reader) holdClosingTotals() {
	runs := map[*tables.Figure][]*contentRow{}
	for _, row := range r.contents {
		if total := r.closingTotalOf(row); total != nil && row.role != setAside {
			runs[total] = append(runs[total], row)
		}
	}
	for _, cell := range r.Figures {
		if run := runs[cell]; run != nil && r.isTotalOf(cell, run) {
			r.holdClosingTotal(cell, run)
		}
	}
}

// isTotalOf reports whether a run is of one balance and one role, which is one that the cell's label may add up.
func (r *reader) isTotalOf(total *tables.Figure, run []*contentRow) bool {
	head := run[0]
	if key := termOfLine(total); key != "" {
		// I2 is a difference, and no sum.
		named, _ := termWithKey(key)
		if key == termI2 || !slices.Contains(named.adds, head.role) {
			return false
		}
	}
	isLikeHead := func(row *contentRow) bool {
		return row.role == head.role && r.balanceOf[row.Item] == r.balanceOf[head.Item]
	}
	return every(run, isLikeHead) && !arithmetic.IsAside(total)
}

func (r *reader) holdClosingTotal(total *tables.Figure, run []*contentRow) {
	var items []*arithmetic.Item
	for _, row := range run {
		items = append(items, row.Item)
	}
	sum := arithmetic.Add(items, powerOf(total))
	if r.Holds(total, sum) || r.reachesBeyond(total, items) {
		return
	}

	origin := arithmetic.ByLabel
	if r.itemGraph.Tally(total).IsSum() {
		origin = arithmetic.ByPeers
	}
	if r.Set(total, sum, origin) {
		r.explainCopiesOf(total)
	}
}

// explainCopiesOf makes copies of the typed masses that repeat a wrong total.
// The search may have taken the total for a copy of one of them.
func (r *reader) explainCopiesOf(total *tables.Figure) {
	for _, cell := range r.Figures {
		isTypedRepeat := cell != total && cell.Approx == total.Approx && !cell.Live
		if !isTypedRepeat || r.isItem(cell) {
			continue
		}
		if isMass(cell) && !r.IsProduct(cell) {
			r.Set(cell, arithmetic.Ref(total), arithmetic.ByValue)
		}
	}
}

// reachesBeyond reports whether a total is made of more than its own run, as a grand total is.
func (r *reader) reachesBeyond(total *tables.Figure, run []*arithmetic.Item) bool {
	tally := r.itemGraph.Tally(total)
	if tally == nil {
		return total.Live
	}
	// A typed total that is wrong may have been explained backwards, from the results that follow from it.
	isPlainSum := tally.IsSum() && (isOfOneRole(tally) || tally.IsOfOneTable())
	if !total.Live && !isPlainSum {
		return false
	}

	for item := range tally.Counts {
		if !slices.Contains(run, item) {
			return true
		}
	}
	return len(tally.NonItems) > 0 || tally.TakesAway()
}

func isOfOneRole(tally *arithmetic.Tally) bool {
	roles := map[string]bool{}
	for item := range tally.Counts {
		roles[item.Tag(byRole)] = true
	}
	return len(roles) == 1
}

// holdSums holds the other cells that are labelled as totals to the sums that their places call for.
func (r *reader) holdSums() {
	for range len(r.Tables) + 1 {
		foundAny := r.SuspectSum(r.isSensibleSum)
		if !foundAny {
			break
		}
		r.Settle()
	}
	r.CompleteSums(slices.Concat(r.cellsSetAside(), r.recoveryLinesOfSummaries())...)
}

// isSensibleSum reports whether a total may be a sum of cells above it. In a summary that is so only where those
// are of one role, and never for F or E, though they may be labelled as totals.
func (r *reader) isSensibleSum(total *tables.Figure, sum *arithmetic.Expr) bool {
	if !total.Table().IsList() {
		return true
	}
	if isNamedAsResult(total) {
		return false
	}
	tally := r.itemGraph.TallyOf(sum)
	return tally == nil || (tally.IsSum() && isOfOneRole(tally))
}

// cellsSetAside lists the cells of the rows that the filer lists and does not deduct. A sum rightly lacks them.
func (r *reader) cellsSetAside() []*tables.Figure {
	var cells []*tables.Figure
	for _, row := range r.contents {
		if row.role == setAside {
			cells = append(cells, row.Cell)
			cells = append(cells, row.mass.Operands()...)
		}
	}
	return cells
}

// recoveryLinesOfSummaries lists the lines for OR. The E below one is labelled as a total, but rightly lacks it.
func (r *reader) recoveryLinesOfSummaries() []*tables.Figure {
	isNamedOR := func(cell *tables.Figure) bool { return termOf(cell) == termOR }

	var cells []*tables.Figure
	for _, table := range r.Tables {
		if table.IsList() && len(table.Lines) <= mostSummaryLines && r.statesResult(table) {
			cells = append(cells, lists.Filter(table.Figures, isNamedOR)...)
		}
	}
	return cells
}
