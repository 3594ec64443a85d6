package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A relation between typed numbers can be read either way. These steps turn those that the search read backwards.

// turnBackwardRelations makes an amount from its activity, where the activity was taken to be amount ÷ factor.
func (r *reader) turnBackwardRelations() {
	for _, activity := range r.Figures {
		if activity.Live || r.isAmount[activity] {
			continue
		}
		if !r.IsProduct(activity) || isCoefficient(activity) {
			continue
		}
		relation := r.Relation(activity)
		factors := relation.Factors()
		at := slices.IndexFunc(factors, r.isUnexplainedAmount)
		if at < 0 || !slices.ContainsFunc(factors, dividesByCoefficient) {
			continue
		}

		amount := factors[at].Figure
		for i := range factors {
			factors[i].Inverse = !factors[i].Inverse
		}
		factors[at] = arithmetic.Part{Expr: arithmetic.Ref(activity)}
		r.Unset(activity)
		r.Set(amount, arithmetic.Product(factors), relation.Origin)
	}
}

func (r *reader) isUnexplainedAmount(factor arithmetic.Part) bool {
	return !factor.Inverse && r.isAmount[factor.Figure] && r.Relation(factor.Figure) == nil
}

func dividesByCoefficient(factor arithmetic.Part) bool {
	return factor.Inverse && factor.Figure != nil && isCoefficient(factor.Figure)
}

// mendBackwardSubtotals has a subtotal add up the results above it, where it was taken for a copy of the summary
// line that carries it over, and nothing else reads those results.
func (r *reader) mendBackwardSubtotals() {
	for _, subtotal := range r.Figures {
		if !subtotal.Line.IsTotal || !r.copiesUnexplainedCell(subtotal) {
			continue
		}
		results := cellsAbove(subtotal)
		isUnreadResult := func(cell *tables.Figure) bool {
			return r.isProductAmount(cell) && r.isUnread(cell) && cell.Unit == subtotal.Unit
		}
		if len(results) == 0 || !every(results, isUnreadResult) {
			continue
		}

		summaryCell := r.Source(subtotal)
		r.Set(subtotal, arithmetic.SumOf(results), arithmetic.ByLabel)
		r.Set(summaryCell, r.carriedTo(summaryCell, subtotal), arithmetic.ByValue)
		r.Settle()
	}
}

// copiesUnexplainedCell reports whether a cell was taken for a copy of a number in another table that has no relation.
func (r *reader) copiesUnexplainedCell(f *tables.Figure) bool {
	if !r.isFound(f) {
		return false
	}
	copied := r.Relation(f).Copied()
	return copied != nil && copied.Table() != f.Table() && r.Relation(r.Source(f)) == nil
}

// dropRelationsOfCoefficients frees a typed coefficient from a guess that it breaks. Coefficients are copied from
// published tables, and are so alike that one often seems to be made from its neighbours.
func (r *reader) dropRelationsOfCoefficients() {
	for _, f := range r.Slips() {
		if f.Live || !isCoefficient(f) {
			continue
		}
		if r.isGuessedProduct(f) || r.copiesFactorPerTJ(f) {
			r.Unset(f)
		}
	}
}

// copiesFactorPerTJ reports whether a factor per litre, say, was held to be a copy of one per TJ.
// That happens where its neighbour, the factor for power, is truly a copy.
func (r *reader) copiesFactorPerTJ(f *tables.Figure) bool {
	copied := r.Relation(f).Copied()
	if copied == nil || copied.Unit.Per != "TJ" {
		return false
	}
	return f.Unit.Known() && f.Unit.Per != "TJ"
}

// mendNegativeOutputs frees a product that is right but for its minus sign, as the output of a carbon balance has.
func (r *reader) mendNegativeOutputs() {
	for _, f := range r.Slips() {
		if f.Approx >= 0 || !r.IsProduct(f) {
			continue
		}
		negated := r.Relation(f).Bare().Times(arithmetic.N("-1"))
		if r.Holds(f, negated) {
			r.Set(f, negated, arithmetic.ByValue)
		}
	}
}
