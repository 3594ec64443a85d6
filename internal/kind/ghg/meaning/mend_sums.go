package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// These steps mend the sums and the differences within a record.

// useShownTerms has a record's total add up the cells that show its terms, where it was taken to work them out again:
//
//	CH4 (t) | CH4 (tCO2e) | N2O (t) | N2O (tCO2e) | total
func (r *reader) useShownTerms() {
	for _, total := range r.Figures {
		if !r.isProductAmount(total) {
			continue
		}
		relation := r.Relation(total)
		if relation.Origin == arithmetic.ByFormula {
			continue
		}
		if sum := r.withShownTerms(total, relation.Terms()); sum != nil && r.Holds(total, sum) {
			r.Set(total, sum, relation.Origin)
		}
	}
}

// withShownTerms adds up several terms, each by the cell that shows it if one does. It is nil if none does.
func (r *reader) withShownTerms(total *tables.Figure, terms []arithmetic.Part) *arithmetic.Expr {
	if len(terms) == 1 {
		return nil
	}

	var parts []*arithmetic.Expr
	isAnyShown := false
	for _, term := range terms {
		if term.Inverse {
			return nil
		}
		if cell := r.cellShowing(term.Expr, total); cell != nil {
			parts = append(parts, r.carriedTo(total, cell))
			isAnyShown = true
			continue
		}
		scale, _ := arithmetic.PowerOfTen(term.Scale)
		parts = append(parts, term.Shift(scale))
	}

	if !isAnyShown {
		return nil
	}
	return arithmetic.Sum(parts...)
}

// cellShowing is the CO2e before a total that is the same product as one of its terms, or nil.
func (r *reader) cellShowing(term *arithmetic.Expr, total *tables.Figure) *tables.Figure {
	if term.Figure != nil {
		return nil
	}
	return first(total.Record(), func(cell *tables.Figure) bool {
		if cell.ID >= total.ID || !r.isProductAmount(cell) {
			return false
		}
		if !isCO2e(cell) && gasOf(cell) != "CO2" {
			return false
		}
		relation := r.Relation(cell)
		return isPowerOfTen(relation.Approx()/term.Approx()) && slices.ContainsFunc(term.Operands(), relation.Reads)
	})
}

// dropStepsFromSums takes out of a record's total the factors and masses that are too small to show in it, and that
// its other terms are made from:
//
//	CO2 (tCO2e) | CH4 factor | CH4 (t) | CH4 (tCO2e) | total
func (r *reader) dropStepsFromSums() {
	for _, total := range r.Figures {
		if !r.isAmount[total] || !r.isFoundSum(total) || total.IsSumOfRecords() {
			continue
		}
		relation := r.Relation(total)
		terms := relation.Operands()
		if len(terms) == 0 || len(terms) > mostCellsCompared || relation.Terms()[0].Scale != 1 {
			continue
		}

		results := lists.Filter(terms, func(term *tables.Figure) bool { return !r.isStepTowards(term, terms) })
		if len(results) == 0 || len(results) == len(terms) {
			continue
		}
		if sum := arithmetic.SumOf(results); r.Holds(total, sum) {
			r.Set(total, sum, arithmetic.ByValue)
		}
	}
}

func (r *reader) isFoundSum(f *tables.Figure) bool { return r.isFound(f) && r.Relation(f).IsSum() }

// isStepTowards reports whether a cell is a coefficient, or an operand of a product among some results.
func (r *reader) isStepTowards(cell *tables.Figure, results []*tables.Figure) bool {
	if isCoefficient(cell) {
		return true
	}
	return slices.ContainsFunc(r.Users(cell), func(user *tables.Figure) bool {
		return r.IsProduct(user) && slices.Contains(results, user)
	})
}

// findNetMasses explains a typed mass as what is left of two worked-out ones: methane generated, less that recovered.
func (r *reader) findNetMasses() {
	unread := lists.Filter(r.Figures, func(f *tables.Figure) bool {
		return r.isGasMass(f) && r.IsProduct(f) && r.isUnread(f)
	})
	unread = unread[:min(len(unread), mostCellsCompared)]

	for _, f := range r.Unexplained() {
		if !f.Unit.IsMass() || f.Approx <= 0 || !r.feedsProduct(f) {
			continue
		}
		for i := 1; i < len(unread); i++ {
			generated := unread[i-1]
			recovered := unread[i]
			if recovered.Unit != f.Unit || recovered.ID >= f.ID {
				continue
			}
			if net := arithmetic.Ref(generated).Minus(arithmetic.Ref(recovered)); r.HoldsExactly(f, net) {
				r.Set(f, net, arithmetic.ByValue)
			}
		}
	}
}
