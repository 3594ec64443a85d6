package meaning

import (
	"cmp"
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// These steps find a wrong published number in a product: the joules of a calorie, or a GWP.

// A constant is taken for a wrong calorie if it is off by a share between these.
const (
	// Filers round 4.1868 to 4.184 or 4.2, which is no slip.
	roundedCalorie = 0.005
	// A constant that is further off has something else multiplied into it.
	farFromCalorie = 0.2
)

// mendCalories finds a formula that takes a heating value from kcal to TJ by another constant than 4.1868.
func (r *reader) mendCalories() {
	for _, f := range r.Figures {
		if !f.Live || !r.IsProduct(f) || !r.convertsCalories(f) {
			continue
		}
		factors := r.Relation(f).Factors()
		at := soleUnknownConstant(factors)
		if at < 0 || factors[at].Inverse {
			continue
		}

		used := factors[at].Approx()
		magnitude := int(math.Floor(math.Log10(used)))
		right := arithmetic.N("4.1868").Shift(magnitude)
		if gap := math.Abs(used/right.Approx() - 1); gap > roundedCalorie && gap < farFromCalorie {
			factors[at].Expr = right
			r.Set(f, arithmetic.Product(factors), arithmetic.ByLabel)
		}
	}
}

// convertsCalories reports whether a product goes from kcal to TJ, and has no cell for the conversion.
func (r *reader) convertsCalories(f *tables.Figure) bool {
	operands := r.Relation(f).Operands()
	isInKcal := func(cell *tables.Figure) bool { return cell.Unit.Top == "kcal" }
	if !slices.ContainsFunc(operands, isInKcal) || slices.ContainsFunc(operands, isKcalToTJ) {
		return false
	}
	isPerTJ := func(cell *tables.Figure) bool { return cell.Unit.Per == "TJ" }
	return f.Unit.Is("TJ") || slices.ContainsFunc(operands, isPerTJ)
}

// soleUnknownConstant is the index of the one constant that is neither a power of ten nor a GWP, or -1.
func soleUnknownConstant(factors []arithmetic.Part) int {
	at := -1
	for i, factor := range factors {
		value := factor.Approx()
		if !isConstant(factor) || value <= 0 {
			continue
		}
		if isPowerOfTen(value) || slices.Contains(wellKnownGWPs, value) {
			continue
		}
		if at >= 0 {
			return -1
		}
		at = i
	}
	return at
}

// mendGWPs mends the relations that weigh a gas by another's GWP. It reports whether any has changed.
func (r *reader) mendGWPs() bool {
	isAnyChanged := false
	for _, e := range r.emissions {
		isChanged := false
		switch {
		case e.gwp != nil:
			isChanged = r.mendBorrowedGWP(e)
		case e.Term == nil:
			isChanged = r.mendSwappedGWP(e.Cell)
		}
		isAnyChanged = isAnyChanged || isChanged
	}
	return isAnyChanged
}

// mendBorrowedGWP looks at a GWP that is taken from outside its emission's record, and is not that of its gas.
// A formula then points at the wrong cell, and a product that was only searched for is chance.
// It reports whether the relation has changed.
func (r *reader) mendBorrowedGWP(e *emission) bool {
	gas := reference.FindGas("", cmp.Or(e.species, e.gas))
	used := e.gwp.Figure
	if used == nil || gas == nil || e.Within != nil {
		return false
	}
	relation := r.Relation(e.Cell)
	if relation == nil || !relation.Reads(used) {
		return false
	}
	if slices.Contains(e.Cell.Record(), used) || isGWPOf(gas, used.Approx) {
		return false
	}

	if right := gwpBeside(used, gas); right != nil && !arithmetic.IsAside(e.Cell) {
		return r.Set(e.Cell, relation.Swap(used, right), arithmetic.ByLabel)
	}
	if relation.Origin != arithmetic.ByFormula {
		r.Unset(e.Cell)
		return true
	}
	if used.Table() == e.Cell.Table() && !e.isZero() {
		r.Doubt(e.Cell, filing.NotExplained)
	}
	return false
}

// gwpBeside finds a gas's GWP in the same line or column as another, or returns nil.
func gwpBeside(other *tables.Figure, gas *reference.Gas) *tables.Figure {
	return first(slices.Concat(other.Column.Figures, other.Line.Figures), func(cell *tables.Figure) bool {
		if !isGWP(cell) || !isGWPOf(gas, cell.Approx) {
			return false
		}
		_, species := speciesIn(cell.OwnWords()...)
		return species == gas || reference.FindGas("", gasOf(cell)) == gas
	})
}

var otherMinorGas = map[string]string{"CH4": "N2O", "N2O": "CH4"}

// mendSwappedGWP finds methane that is weighed as N2O is, or N2O as methane, by a number typed into the product.
// It reports whether the relation has changed.
func (r *reader) mendSwappedGWP(f *tables.Figure) bool {
	gas := gasOf(f)
	other := reference.FindGas("", otherMinorGas[gas])
	factors := r.Relation(f).Factors()
	at := slices.IndexFunc(factors, func(factor arithmetic.Part) bool {
		return isConstant(factor) && isGWPOf(other, factor.Approx())
	})
	if at < 0 {
		return false
	}
	factors[at].Expr = gwpFor(gas, f, r.LikelyOperands(f))
	return r.Set(f, arithmetic.Product(factors), arithmetic.ByLabel)
}
