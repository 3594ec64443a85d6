package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// A small amount has few digits, and so fits many products by chance. These steps take such guesses back.

// dropCrossedGases takes back a product for one gas that reads the factor of another, where its own is beside it:
//
//	activity | CH4 factor | N2O factor | CH4 (t)
func (r *reader) dropCrossedGases() {
	for _, f := range r.Figures {
		if !r.isFoundProductAmount(f) {
			continue
		}
		gas := gasIn(f.Name)
		if gas == "" {
			continue
		}

		isOwnFactor := func(cell *tables.Figure) bool { return isFactor(cell) && gasIn(cell.Name) == gas }
		isAnyGasFactor := func(cell *tables.Figure) bool { return isFactor(cell) && gasIn(cell.Name) != "" }
		operands := r.Relation(f).Operands()
		isCrossed := slices.ContainsFunc(operands, isAnyGasFactor) && !slices.ContainsFunc(operands, isOwnFactor)
		if isCrossed && slices.ContainsFunc(f.Record(), isOwnFactor) {
			r.Unset(f)
		}
	}
}

// dropProductsOfAmounts takes back a product of two worked-out masses, which only chance can give.
func (r *reader) dropProductsOfAmounts() {
	for _, f := range r.Figures {
		if !r.isFoundProductAmount(f) {
			continue
		}
		masses := 0
		for _, factor := range r.Relation(f).Factors() {
			if !factor.Inverse && r.isWorkedOutMass(factor.Figure) {
				masses++
			}
		}
		if masses > 1 {
			r.Unset(f)
		}
	}
}

// isWorkedOutMass is false for a nil cell.
func (r *reader) isWorkedOutMass(f *tables.Figure) bool {
	return r.isAmount[f] && f.Unit.IsMass() && r.Relation(f) != nil
}

// dropProductsOfTotals takes back a product that a record's total breaks, where the record shows the gases to add up.
func (r *reader) dropProductsOfTotals() {
	for _, f := range r.Slips() {
		if !r.isTypedProductAmount(f) || !r.isGuessedProduct(f) {
			continue
		}
		if r.sumOfGases(f, nil) != nil {
			r.Unset(f)
		}
	}
}

// replaceGuesses prefers a recipe that holds to a relation that may be chance.
func (r *reader) replaceGuesses(recipes []recipe) {
	for _, f := range r.Figures {
		isUnproved := r.isReplaceable(f) && !r.IsProved(f)
		if r.Exhausted() {
			return
		}
		if isUnproved || r.restsOnItsCopy(f) {
			r.replaceGuess(f, recipes)
		}
	}
}

func (r *reader) replaceGuess(f *tables.Figure, recipes []recipe) {
	scope := r.LikelyOperands(f)
	for _, try := range recipes {
		tonnes := try(f, scope)
		if tonnes == nil {
			continue
		}
		holding := r.variantThatHolds(f, tonnes)
		if holding == nil {
			continue
		}
		if isSet := r.Set(f, holding, arithmetic.ByValue); isSet {
			return
		}
	}
}

// isReplaceable reports whether a cell is an amount, other than a total, whose relation a recipe may replace.
func (r *reader) isReplaceable(f *tables.Figure) bool {
	relation := r.Relation(f)
	if relation == nil || !r.isAmount[f] || f.IsTotal() {
		return false
	}
	if !f.Live {
		return true
	}
	// A formula for biomass may have been held to its neighbours', though it rightly leaves out the CO2.
	return relation.Origin != arithmetic.ByFormula && biomassWords.In(f.OwnWords()...)
}

// restsOnItsCopy reports whether the search made an amount from a later cell with the same value, its other factors
// cancelling. That cell is a summary's, and carries this one over.
func (r *reader) restsOnItsCopy(f *tables.Figure) bool {
	if !r.isFoundProductAmount(f) {
		return false
	}
	return slices.ContainsFunc(r.Relation(f).Operands(), func(cell *tables.Figure) bool {
		return cell.ID > f.ID && cell.Table() != f.Table() && cell.Approx == f.Approx
	})
}
