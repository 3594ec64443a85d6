package meaning

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A balance is the cells that state the terms and the results of one balance. Both maps are keyed by term.
type balance struct {
	*reader
	balanceKey
	// inForm has the totals that stand with their own rows.
	inForm map[string]*tables.Figure
	// inSummary has the cells that carry them to the summary, and F and E.
	inSummary map[string]*tables.Figure
}

func (r *reader) findBalances() []*balance {
	r.dropBackwardRelations()

	var balances []*balance
	for _, key := range r.balanceKeys() {
		b := &balance{
			reader:     r,
			balanceKey: key,
			inForm:     map[string]*tables.Figure{},
			inSummary:  map[string]*tables.Figure{},
		}
		b.holdSubtotals()
		b.findTerms()
		b.holdSummaryLines()
		b.holdStrayTerm()
		b.findResults()
		b.noteOtherInput()
		balances = append(balances, b)
	}
	return balances
}

func (b *balance) owns(item *arithmetic.Item) bool { return b.balanceOf[item] == b.balanceKey }

// itemsOf lists the balance's items that have one of some roles.
func (b *balance) itemsOf(roles ...string) []*arithmetic.Item {
	return b.itemGraph.Select(func(item *arithmetic.Item) bool {
		return b.owns(item) && slices.Contains(roles, item.Tag(byRole))
	})
}

// addUp gives the kilograms of some items.
func addUp(items []*arithmetic.Item) *arithmetic.Expr { return arithmetic.Add(items, 0) }

// fromItems gives a term in kilograms from its items, or nil if it has none.
func (b *balance) fromItems(key string) *arithmetic.Expr {
	if key == termOA3 {
		return b.removedByStacks()
	}
	t, _ := termWithKey(key)
	adds := b.itemsOf(t.adds...)
	takes := b.itemsOf(t.takes...)
	// A filer who lists what is reused, and not what is kept, leaves OR as the rest.
	if key == termOR && len(adds) == 0 && len(b.itemsOf(reused)) > 0 {
		adds = b.itemsOf(recovered)
		takes = b.itemsOf(reused)
	}

	switch {
	case len(adds) == 0:
		return nil
	case len(takes) == 0:
		return addUp(adds)
	}
	return addUp(adds).Minus(addUp(takes))
}

// removedByStacks adds up what the control devices remove, or is nil if there are none.
func (b *balance) removedByStacks() *arithmetic.Expr {
	var removals []*arithmetic.Expr
	for _, s := range b.stacks {
		if !b.owns(s.out.Item) {
			continue
		}
		if s.removed != nil {
			removals = append(removals, inKilograms(s.removed))
		} else if s.in != nil {
			removals = append(removals, inKilograms(s.in.Cell).Minus(inKilograms(s.out.Cell)))
		}
	}
	if removals == nil {
		return nil
	}
	return arithmetic.Sum(removals...)
}

// amount gives a term in kilograms from the cell that states it last, or else from its items. It may be nil.
func (b *balance) amount(key string) *arithmetic.Expr {
	if cell := cmp.Or(b.inSummary[key], b.inForm[key]); cell != nil {
		return inKilograms(cell)
	}
	return b.fromItems(key)
}

// isMadeAs reports whether a cell is made of the same items as an expression in kilograms, and in the same way.
func (r *reader) isMadeAs(cell *tables.Figure, kilograms *arithmetic.Expr) bool {
	return r.hasTally(cell, r.itemGraph.TallyOf(kilograms))
}

// countTolerance is how far two counts of an item may differ and be the same.
const countTolerance = 1e-6

// hasTally reports whether a cell counts the items as a tally does. Items of zero make no difference.
func (r *reader) hasTally(cell *tables.Figure, wanted *arithmetic.Tally) bool {
	own := r.itemGraph.Tally(cell)
	if own == nil || wanted == nil || len(own.NonItems) > 0 {
		return false
	}
	toKilograms := math.Pow10(powerOf(cell))
	for _, counts := range []map[*arithmetic.Item]float64{own.Counts, wanted.Counts} {
		for item := range counts {
			gap := math.Abs(own.Counts[item]*toKilograms - wanted.Counts[item])
			if gap > countTolerance && item.Expr().Approx() != 0 {
				return false
			}
		}
	}
	return true
}

// findTerms finds the cells that add up each term's items.
func (b *balance) findTerms() {
	for _, t := range terms {
		if sum := b.fromItems(t.key); sum != nil {
			b.findTerm(t.key, sum)
		}
	}
}

// findTerm looks among the cells that add up a term's items. The first in the items' own table is the form's total.
// The first of the others is the summary's line, unless it is not named as the term and a later one is.
func (b *balance) findTerm(key string, sum *arithmetic.Expr) {
	firstItem := sum.Operands()[0]
	wanted := b.itemGraph.TallyOf(sum)
	for _, cell := range b.Figures {
		if !b.isMadeOfItems(cell) || b.isInRowOf(firstItem, cell) {
			continue
		}
		if powerOf(cell) != 0 || !b.hasTally(cell, wanted) || isResultRatherThan(key, cell) {
			continue
		}

		switch earlier := b.inSummary[key]; {
		case cell.Table() == firstItem.Table() && b.inForm[key] == nil:
			b.inForm[key] = cell
		case earlier == nil, termOf(cell) == key && termOf(earlier) != key:
			b.inSummary[key] = cell
		}
	}
}

// isMadeOfItems reports whether a cell counts some items, and is not one itself.
func (r *reader) isMadeOfItems(cell *tables.Figure) bool {
	return !r.isItem(cell) && r.itemGraph.Tally(cell) != nil
}

// isInRowOf reports whether a cell is in the record of an item, or is a stack's removal.
// Where a term has only one row, such a cell equals the term without being its total.
func (b *balance) isInRowOf(item, cell *tables.Figure) bool {
	isSibling := !cell.IsTotal() && slices.Contains(item.Record(), cell) && !cell.Table().IsList()
	return isSibling || slices.ContainsFunc(b.stacks, func(s *stack) bool { return s.removed == cell })
}

// isResultRatherThan reports whether a cell that happens to equal a term is named as F or E instead.
func isResultRatherThan(key string, cell *tables.Figure) bool {
	named := termOf(cell)
	// The stacks' total may be labelled simply as the emission.
	if named == termE && key == termOA1 {
		return isOnlyEmissionAfterF(cell)
	}
	return isResultTerm(named)
}

// isOnlyEmissionAfterF reports whether a cell must be E: its table has F before it, and no other emission.
func isOnlyEmissionAfterF(cell *tables.Figure) bool {
	soleNamed := func(key string) *tables.Figure {
		return sole(cell.Table().Figures, func(other *tables.Figure) bool { return termOf(other) == key })
	}
	fugitive := soleNamed(termF)
	return fugitive != nil && soleNamed(termE) != nil && fugitive.ID < cell.ID
}

// isTerm reports whether a cell has been taken for one of the balance's terms. F and E are not terms.
func (b *balance) isTerm(cell *tables.Figure) bool {
	isStatedByCell := func(t term) bool { return b.inForm[t.key] == cell || b.inSummary[t.key] == cell }
	return slices.ContainsFunc(terms, isStatedByCell)
}
