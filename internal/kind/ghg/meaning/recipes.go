package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// recipe is one of the guide's formulas, tried on the cells in a result's scope.
// It gives an amount in tonnes, or a factor in its own unit. It is nil where the cells that it needs are not there.
type recipe func(result *tables.Figure, scope []*tables.Figure) *arithmetic.Expr

// recipes lists the formulas in the order that they are tried.
func (r *reader) recipes() []recipe {
	return []recipe{
		r.sumOfGases,
		r.sumOfCategories,
		r.sumOfFuelColumns,
		r.sumOfWeighedMasses,
		r.weighedMass,
		r.massFromActivity,
		r.co2eFromActivity,
		combinedFactorOfBiomass,
		combinedFactorOfFuel,
		combinedFactorOfOneGas,
	}
}

// applyRecipes tries the guide's formulas on the typed amounts that the search left unexplained: those
// with too few digits to prove anything, and those whose GWPs or factors stand in no cell of their record.
func (r *reader) applyRecipes() {
	recipes := r.recipes()
	r.dropCrossedGases()
	r.dropProductsOfAmounts()
	r.replaceGuesses(recipes)
	r.dropProductsOfTotals()

	// No cell is accused until every cell that bears a recipe out has been explained.
	for _, mayAccuse := range []bool{false, true} {
		for _, f := range r.Unexplained() {
			if r.wantsRecipe(f) && !r.Exhausted() {
				r.applyFirstRecipe(f, recipes, mayAccuse)
			}
		}
		r.Conform()
		r.PreferSums()
		r.CopyRepeatedResults()
		r.Settle()
	}
}

// wantsRecipe reports whether a cell is a typed amount, or a typed factor in CO2e, that is still unexplained.
func (r *reader) wantsRecipe(f *tables.Figure) bool {
	if r.Relation(f) != nil || f.Live || f.IsSumOfRecords() {
		return false
	}
	isCombinedFactor := isRatio(f) && f.Unit.Equivalent
	return r.isAmount[f] || isCombinedFactor
}

// applyFirstRecipe takes the first recipe that holds or, if it may accuse, that the cell should follow.
func (r *reader) applyFirstRecipe(f *tables.Figure, recipes []recipe, mayAccuse bool) {
	scope := r.LikelyOperands(f)
	for _, try := range recipes {
		tonnes := try(f, scope)
		if tonnes == nil {
			continue
		}
		if holding := r.variantThatHolds(f, tonnes); holding != nil {
			r.Set(f, holding, arithmetic.ByValue)
			return
		}
		if !mayAccuse {
			continue
		}
		if e := r.inLikelyUnit(f, tonnes); r.shouldFollow(f, e) {
			r.Set(f, e, r.originByPeers(f))
			return
		}
	}
}

// inLikelyUnit is inUnitOf, but an activity that states no unit may be in thousands.
func (r *reader) inLikelyUnit(f *tables.Figure, tonnes *arithmetic.Expr) *arithmetic.Expr {
	e := r.inUnitOf(f, tonnes)
	if thousandsBetween(f.Approx, e.Approx()) != 1 {
		return e
	}
	isActivityWithoutUnit := func(cell *tables.Figure) bool { return !cell.Unit.Known() && r.isActivity(cell) }
	if slices.ContainsFunc(e.Operands(), isActivityWithoutUnit) {
		return e.Shift(thousand)
	}
	return e
}

// variantThatHolds gives a recipe in a cell's unit, its masses rounded if need be. It is nil unless the cell agrees.
func (r *reader) variantThatHolds(f *tables.Figure, tonnes *arithmetic.Expr) *arithmetic.Expr {
	rounded := withMassesRounded(tonnes)
	variants := []*arithmetic.Expr{tonnes, rounded}

	// The first of a fuel's gases is CO2, which counts in no total where it is from biomass.
	addsFuelGases := tonnes.Op == formula.Sum && len(tonnes.Args) >= len(fuelGases)
	if addsFuelGases && biomassWords.In(f.OwnWords()...) {
		variants = append(variants, arithmetic.Sum(tonnes.Args[1:]...), arithmetic.Sum(rounded.Args[1:]...))
	}

	for _, variant := range variants {
		e := r.inLikelyUnit(f, variant)
		if r.Holds(f, e) && !r.RepeatsResult(f, e) {
			return e
		}
	}
	return nil
}

// massPlaces are the places of a tonne to which the guide rounds a gas's mass before it is weighed.
const massPlaces = 4

// withMassesRounded rounds the first factor of each term that is a mass times its GWP.
func withMassesRounded(e *arithmetic.Expr) *arithmetic.Expr {
	switch e.Op {
	case formula.Sum:
		terms := make([]*arithmetic.Expr, len(e.Args))
		for i, term := range e.Args {
			terms[i] = withMassesRounded(term)
		}
		return arithmetic.Sum(terms...)
	case formula.Multiply:
		mass := &arithmetic.Expr{Op: formula.Round, Places: massPlaces, Args: e.Args[:1]}
		return mass.Times(e.Args[1])
	}
	return e
}

// shouldFollow reports whether a cell may be accused of breaking a recipe, since the recipe is surely meant for it.
func (r *reader) shouldFollow(f *tables.Figure, e *arithmetic.Expr) bool {
	// A zero is a cell that was not filled in, and a factor in a list is copied from a published table.
	if f.Approx == 0 || (isRatio(f) && f.Table().IsList()) {
		return false
	}
	if f.IsTotal() {
		return isSumWithinRecord(f, e) && !r.passesOverOwnInput(f, e)
	}
	return r.readsOwnRecord(f, e) && !r.passesOverOwnInput(f, e)
}

// isSumWithinRecord reports whether a recipe is the sum that a record's own total calls for.
func isSumWithinRecord(total *tables.Figure, e *arithmetic.Expr) bool {
	if total.Line.IsTotal {
		return e.IsSum() && !total.IsSumOfRecords()
	}
	return len(e.Terms()) > 1 || e.IsSum()
}

// readsOwnRecord reports whether a recipe reads a cell of the result's own table that no other product has taken.
func (r *reader) readsOwnRecord(result *tables.Figure, e *arithmetic.Expr) bool {
	// A list gives a result its operands first. Later ones, GWPs aside, are another source's.
	isOfLaterBlock := func(cell *tables.Figure) bool {
		return cell.Sheet() == result.Sheet() && cell.ID > result.ID && !isGWP(cell)
	}
	if result.Table().IsList() && slices.ContainsFunc(e.Operands(), isOfLaterBlock) {
		return false
	}

	// The gases of one fuel share its activity, where each quotes a factor of its own.
	mayShare := quotedFactor(result) != nil
	return slices.ContainsFunc(e.Operands(), func(cell *tables.Figure) bool {
		if cell.Table() != result.Table() || cell.IsPast {
			return false
		}
		if cell.Line.IsTotal && cell.Line != result.Line {
			return false
		}
		return !r.feedsProduct(cell) || (mayShare && isInBlockOf(result, cell))
	})
}

// passesOverOwnInput reports whether a recipe leaves a factor or a correction of a result's own block unread.
// The recipe is then not the filer's, and what it gives is not the right value.
func (r *reader) passesOverOwnInput(result *tables.Figure, e *arithmetic.Expr) bool {
	gas := gasOf(result)
	return slices.ContainsFunc(result.Record(), func(sibling *tables.Figure) bool {
		if !r.isUnreadBefore(sibling, result) || e.Reads(sibling) {
			return false
		}
		if r.Relation(sibling) != nil || !isInBlockOf(result, sibling) {
			return false
		}
		// A 0 or a 1 stands where there is no factor.
		if sibling.Approx == 0 || sibling.Approx == 1 {
			return false
		}
		return (isFactor(sibling) || isCorrection(sibling)) && isOfGasOrNone(sibling, gas)
	})
}
