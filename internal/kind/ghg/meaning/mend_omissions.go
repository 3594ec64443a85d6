package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// These steps give a result an operand that stands beside it, and that nothing reads.

var daysWords = words.Of("天數|日數|days")

const daysOfYear = 365

// restoreDaysInUse gives a slip its part of the year, which the records that have a whole year do not show:
//
//	charge | rate | days | leak
//	20     | 5.5% | 366  | 1.1
//	20     | 5.5% | 183  | 0.55
func (r *reader) restoreDaysInUse() {
	isWholeYear := func(f *tables.Figure) bool { return f.Approx == daysOfYear || f.Approx == daysOfYear+1 }
	for _, f := range r.Slips() {
		if !r.isProductAmount(f) {
			continue
		}
		days := first(f.Record(), func(sibling *tables.Figure) bool {
			return r.isUnreadBefore(sibling, f) && daysWords.In(sibling.Name) && sibling.Approx < daysOfYear
		})
		if days == nil {
			continue
		}
		year := first(days.Series(), isWholeYear)
		if year == nil {
			continue
		}

		relation := r.Relation(f)
		share := arithmetic.Ref(days).Over(arithmetic.Constant(year.Number))
		r.Set(f, relation.Bare().Times(share), relation.Origin)
	}
}

// restoreOwnFractions gives a slip the one fraction of its record that nothing reads. The relation that it was held
// to is that of a record whose fraction is 1, and so does not show.
func (r *reader) restoreOwnFractions() {
	for _, f := range r.Slips() {
		if !r.isTypedProductAmount(f) || f.Table().IsList() {
			continue
		}
		relation := r.Relation(f)
		if len(relation.Terms()) != 1 {
			continue
		}

		// A leak rate may be given as a factor in kg/kg, in a product that has no other factor.
		lacksFactor := !slices.ContainsFunc(relation.Operands(), isFactor)
		fractions := lists.Filter(f.Record(), func(sibling *tables.Figure) bool {
			if !r.isUnreadBefore(sibling, f) {
				return false
			}
			isRate := isMassPerMass(sibling) && sibling.Approx > 0 && sibling.Approx < 1
			return isCorrection(sibling) || (isRate && lacksFactor)
		})
		if len(fractions) == 1 {
			r.holdTo(f, relation.Bare().Times(arithmetic.Fraction(fractions[0])), relation.Origin)
		}
	}
}

// restoreSkippedFractions finds a step of a list that leaves out a fraction which stands among its operands:
//
//	COD removed | 95,192
//	Bo          | 0.25
//	MCF         | 0.8
//	CH4         | 23.798
func (r *reader) restoreSkippedFractions() {
	for _, f := range r.Figures {
		if !f.Table().IsList() || !r.isProductAmount(f) {
			continue
		}
		relation := r.Relation(f)
		if len(relation.Terms()) != 1 {
			continue
		}
		skipped := r.soleUnreadAmongOperands(f)
		if skipped == nil || !isCorrection(skipped) || mayHoldFraction(relation.Expr, skipped) {
			continue
		}
		if r.holdsOwnRelation(f) {
			r.Set(f, relation.Bare().Times(arithmetic.Fraction(skipped)), arithmetic.ByLabel)
		}
	}
}

// soleUnreadAmongOperands is the one unread cell between a result's first operand and itself, or nil.
func (r *reader) soleUnreadAmongOperands(result *tables.Figure) *tables.Figure {
	siblings := result.Record()
	from := slices.IndexFunc(siblings, r.Relation(result).Reads)
	to := slices.Index(siblings, result)
	if from < 0 || from > to {
		return nil
	}
	unread := lists.Filter(siblings[from:to], r.isUnread)
	if len(unread) != 1 {
		return nil
	}
	return unread[0]
}

// mayHoldFraction reports whether a product may have a fraction in it without reading its cell:
// typed in as a constant, or as a part of a factor that follows it.
func mayHoldFraction(product *arithmetic.Expr, fraction *tables.Figure) bool {
	return slices.ContainsFunc(product.Factors(), func(factor arithmetic.Part) bool {
		if cell := factor.Figure; cell != nil {
			return cell.ID > fraction.ID && isFactor(cell)
		}
		return isPowerOfTen(factor.Approx() / fraction.Approx)
	})
}

// pairUnusedPower works a typed amount for electricity out from the one activity and the one grid factor that
// nothing reads, wherever they stand.
func (r *reader) pairUnusedPower() {
	var activities, factors, results []*tables.Figure
	for _, f := range r.Figures {
		isUnused := r.isUnusedInput(f)
		switch {
		case isUnused && isElectricity(f):
			activities = append(activities, f)
		case isUnused && isPerElectricity(f) && isFactor(f):
			factors = append(factors, f)
		case r.isUnexplainedPowerEmission(f):
			results = append(results, f)
		}
	}
	if len(activities) != 1 || len(factors) != 1 || len(results) == 0 {
		return
	}

	result := results[0]
	scope := []*tables.Figure{activities[0], factors[0]}
	if tonnes := r.gasMass("", result, scope); tonnes != nil {
		r.Set(result, r.inUnitOf(result, tonnes), arithmetic.ByLabel)
		r.Settle()
	}
}

func (r *reader) isUnexplainedPowerEmission(f *tables.Figure) bool {
	return r.wantsRecipe(f) && r.isFinalAmount(f) && indirectTypes.Sole(f.Label, f.Name) == electricity
}
