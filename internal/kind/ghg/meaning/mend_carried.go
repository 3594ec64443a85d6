package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// These steps find the amounts that carry another cell over.

// carryReleasedCO2 explains a typed amount as the CO2 that a table of activities gives, as from an extinguisher.
func (r *reader) carryReleasedCO2() {
	activities := lists.Filter(r.Figures, r.isActivityOfCO2)
	activities = activities[:min(len(activities), mostCellsCompared)]

	for _, f := range r.Unexplained() {
		if !r.isAmount[f] || f.Live || gasIn(f.Label) != "CO2" {
			continue
		}
		released := func(activity *tables.Figure) *arithmetic.Expr { return r.inUnitOf(f, r.inTonnes(activity)) }
		activity := first(activities, func(activity *tables.Figure) bool {
			return !r.feedsProduct(activity) && r.HoldsExactly(f, released(activity))
		})
		if activity == nil {
			continue
		}

		relation := released(activity)
		// The search may have taken the activity for a copy of the amount.
		if r.isFound(activity) && r.Downstream(f)[activity] {
			r.Unset(activity)
		}
		r.Set(f, relation, arithmetic.ByValue)
	}
}

func (r *reader) isActivityOfCO2(f *tables.Figure) bool {
	if !f.Unit.IsMass() || f.Approx == 0 || f.IsTotal() {
		return false
	}
	return r.isActivity(f) && gasIn(f.Label) == "CO2"
}

// carryRestatedResults has a typed amount carry over an earlier one, where both were taken for the same product.
// It is that result in another unit, or a summary's line for it:
//
//	activity | factor | kg CO2e | t CO2e
func (r *reader) carryRestatedResults() {
	for _, f := range r.Figures {
		if !r.isTypedProductAmount(f) {
			continue
		}
		earlier := r.resultRestatedBy(f)
		if earlier == nil {
			continue
		}

		carried := r.carriedTo(f, earlier)
		if r.Holds(f, carried) {
			r.Set(f, carried, arithmetic.ByValue)
			continue
		}
		// A gap of thousands may be a unit that one of the two does not state.
		gap, _ := arithmetic.PowerOfTen(f.Approx / carried.Approx())
		areUnitsStated := f.Unit.IsMass() && earlier.Unit.IsMass()
		isSlip := gap%thousand != 0 || areUnitsStated
		if isSlip && r.isSoundResult(earlier) {
			r.Set(f, carried, arithmetic.ByLabel)
		}
	}
}

// resultRestatedBy is the earlier amount that is the same product as a cell, or nil.
func (r *reader) resultRestatedBy(f *tables.Figure) *tables.Figure {
	activity := first(r.Relation(f).Operands(), r.isActivity)
	if activity == nil || len(r.Users(activity)) > mostCellsCompared {
		return nil
	}
	return first(r.Users(activity), func(earlier *tables.Figure) bool {
		if earlier.ID >= f.ID || !r.isAmount[earlier] {
			return false
		}
		// The CO2e of CO2 does not restate the mass beside it.
		weighsCO2 := earlier.Line == f.Line && earlier.Unit.Top == f.Unit.Top && gasIn(f.Name) != ""
		return !weighsCO2 && r.isSameProduct(earlier, f)
	})
}

// isSoundResult reports whether a product holds, and is its own formula or has the scale that its units call for.
func (r *reader) isSoundResult(f *tables.Figure) bool {
	if !r.holdsOwnRelation(f) {
		return false
	}
	if f.Live {
		return true
	}
	excess, isKnown := r.excessPower(f)
	return isKnown && excess == 0
}

// isSameProduct reports whether two cells multiply the same cells, ones aside, and differ by a power of ten at most.
func (r *reader) isSameProduct(a, b *tables.Figure) bool {
	if !r.IsProduct(a) || !r.IsProduct(b) {
		return false
	}
	if !isPowerOfTen(r.Relation(a).Approx() / r.Relation(b).Approx()) {
		return false
	}
	return slices.Equal(r.operandsBesideOnes(a), r.operandsBesideOnes(b))
}

// operandsBesideOnes lists the operands that change a product, in reading order.
func (r *reader) operandsBesideOnes(f *tables.Figure) []*tables.Figure {
	cells := lists.Filter(r.Relation(f).Operands(), func(cell *tables.Figure) bool { return cell.Approx != 1 })
	slices.SortFunc(cells, func(a, b *tables.Figure) int { return a.ID - b.ID })
	return cells
}

// mendCarriedMasses has a summary carry an emission's CO2e, where it was taken to carry the equal mass of CO2.
func (r *reader) mendCarriedMasses() {
	for _, e := range r.emissions {
		if e.mass == nil || e.Term != nil || e.mass.Approx != e.Cell.Approx {
			continue
		}
		// The list is cloned, since Set changes it.
		for _, user := range slices.Clone(r.Users(e.mass)) {
			if user.Table() == e.Cell.Table() || !r.isFoundSum(user) {
				continue
			}
			if user.ID > e.Cell.ID || isCO2e(user) {
				r.Set(user, r.Relation(user).Swap(e.mass, e.Cell), arithmetic.ByValue)
			}
		}
	}
}
