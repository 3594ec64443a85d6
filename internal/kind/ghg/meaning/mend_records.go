package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// These steps keep each result to the cells of its own record.

// unmarkRecordsTakenForTotals takes a line for a record after all, where its label reads as a total's but it has an
// activity of its own, in another unit than the lines above:
//
//	boiler      | 1,200 L
//	whole plant | 52,000 kWh
func (r *reader) unmarkRecordsTakenForTotals() {
	for _, f := range r.Unexplained() {
		if !f.Line.IsTotal || f.Table().Across {
			continue
		}
		if !f.Unit.Known() || !r.isActivity(f) {
			continue
		}
		above := cellsAbove(f)
		hasOtherUnit := func(other *tables.Figure) bool { return other.Unit.Known() && other.Unit != f.Unit }
		if len(above) > 0 && every(above, hasOtherUnit) {
			f.Line.IsTotal = false
		}
	}
}

// keepToOwnRecords gives a typed amount its own record's activity and coefficients, where it was taken to be made
// from another's while its own go unused. If it does not bear them out, it was worked out from the wrong line.
func (r *reader) keepToOwnRecords() {
	for _, f := range r.Figures {
		if !r.isTypedProductAmount(f) || f.Table().IsList() {
			continue
		}
		relation := r.Relation(f)
		own := relation.Replace(func(operand *tables.Figure) *tables.Figure {
			return cmp.Or(r.siblingInPlaceOf(operand, f), operand)
		})
		if slices.Equal(own.Operands(), relation.Operands()) {
			continue
		}
		r.holdTo(f, own, r.originByPeers(f))
	}
}

// siblingInPlaceOf is the cell of a result's record that should stand for an operand from elsewhere, or nil.
func (r *reader) siblingInPlaceOf(operand, result *tables.Figure) *tables.Figure {
	siblings := result.Record()
	if slices.Contains(siblings, operand) {
		return nil
	}
	return first(siblings, func(sibling *tables.Figure) bool {
		if sibling.ID >= result.ID || sibling.Approx == 0 || r.Relation(result).Reads(sibling) {
			return false
		}
		if operand.Table() == result.Table() {
			return r.replacesOtherRecords(sibling, operand, result)
		}
		return r.replacesListedFactor(sibling, operand, result)
	})
}

// replacesOtherRecords reports whether a sibling is the same quantity as an operand in another record of the table.
func (r *reader) replacesOtherRecords(sibling, operand, result *tables.Figure) bool {
	if operand.IsTotal() || !slices.Contains(operand.Series(), sibling) {
		return false
	}
	return !r.feedsSoundProduct(sibling) || !r.holdsOwnRelation(result)
}

// replacesListedFactor reports whether a sibling is an unused factor for the gas of the result's one factor, which
// is from another table.
func (r *reader) replacesListedFactor(sibling, operand, result *tables.Figure) bool {
	if !isFactor(sibling) || !isFactor(operand) {
		return false
	}
	if sibling.Unit.Top != operand.Unit.Top || len(lists.Filter(r.Relation(result).Operands(), isFactor)) != 1 {
		return false
	}
	// The same factor in another unit gives the same result.
	if isPowerOfTen(sibling.Approx / operand.Approx) {
		return false
	}
	return !r.feedsSoundProduct(sibling) && gasIn(sibling.Name) == gasIn(operand.Name)
}

// feedsSoundProduct reports whether a cell is read by a product that holds.
func (r *reader) feedsSoundProduct(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool {
		return r.IsProduct(user) && r.holdsOwnRelation(user)
	})
}

// mendBorrowedFactors looks at each typed amount that is held to a neighbour's relation. The factor in that may be the
// neighbour's own, and then gives neither the right value nor any proof of a slip.
func (r *reader) mendBorrowedFactors() {
	for _, f := range r.Slips() {
		if !r.isTypedProductAmount(f) || f.Table().IsList() {
			continue
		}
		relation := r.Relation(f)
		own := relation.Replace(func(operand *tables.Figure) *tables.Figure {
			return cmp.Or(listedFactorInPlaceOf(operand, f), operand)
		})
		if !slices.Equal(own.Operands(), relation.Operands()) {
			r.holdTo(f, own, relation.Origin)
			continue
		}

		if !r.hasUnsharedConstant(f) || slices.ContainsFunc(f.Line.Texts, spellsProduct) {
			continue
		}
		// The recipes have their turn next, with any factor that the record gives.
		r.Unset(f)
		if !givesOwnCoefficient(f) {
			r.Doubt(f, filing.NotExplained)
		}
	}
}

func givesOwnCoefficient(f *tables.Figure) bool {
	return quotedFactor(f) != nil || hasOwnFactor(f) || slices.ContainsFunc(f.Record(), isGWP)
}

// listedFactorInPlaceOf is the one factor that a list gives under a result's own material, where the operand is
// another factor of that list. It is nil otherwise.
func listedFactorInPlaceOf(operand, result *tables.Figure) *tables.Figure {
	if !isFactor(operand) || slices.Contains(result.Record(), operand) {
		return nil
	}
	if isLabelledFor(operand, result) {
		return nil
	}

	candidates := lists.Filter(topOfColumn(operand), func(cell *tables.Figure) bool {
		isLikeOperand := isFactor(cell) && cell.Unit.Top == operand.Unit.Top && gasOf(cell) == gasOf(operand)
		return isLikeOperand && isLabelledFor(cell, result)
	})
	if len(candidates) != 1 {
		return nil
	}
	return candidates[0]
}

// isLabelledFor reports whether a cell's label holds a name from a result's record.
func isLabelledFor(cell, result *tables.Figure) bool {
	return slices.ContainsFunc(result.RecordTexts(), func(t *tables.Text) bool {
		return mayBeName(t) && strings.Contains(cell.Label, t.Normal)
	})
}

// hasUnsharedConstant reports whether a product has a number in it that the other records each have their own of.
func (r *reader) hasUnsharedConstant(f *tables.Figure) bool {
	own := r.constantsOf(f)
	if len(own) == 0 {
		return false
	}

	var same, different int
	for _, other := range f.Series() {
		if other == f || !r.IsProduct(other) {
			continue
		}
		switch theirs := r.constantsOf(other); {
		case slices.Equal(theirs, own):
			same++
		case len(theirs) > 0:
			different++
		}
	}
	return same < fewestSharing && different > 0
}

// constantsOf lists the numbers in a product, powers of ten aside.
func (r *reader) constantsOf(f *tables.Figure) []float64 {
	var constants []float64
	for _, factor := range r.Relation(f).Factors() {
		if isConstant(factor) && !isPowerOfTen(factor.Approx()) {
			constants = append(constants, factor.Approx())
		}
	}
	return constants
}
