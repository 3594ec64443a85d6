package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// recipe is one of the guide's formulas, tried on the cells around a result. It gives the result in tonnes, or nil.
type recipe func(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr

// applyRecipes tries the guide's formulas on the typed emissions that the search left unexplained: those
// with too few digits to prove anything, and those whose GWPs or factors stand in no cell of their record.
func (r *reader) applyRecipes() {
	recipes := []recipe{
		r.addEquivalents, r.addCategories, r.burnEach, r.weighMasses, r.weighMass, r.burn, r.burnAndWeigh,
		r.weighFactorsOfBiomass, r.weighFactors, r.weighSoleFactor,
	}
	r.dropCrossedGases()
	r.dropProductsOfAmounts()
	r.replaceGuesses(recipes)
	r.dropSuspectProducts()
	for _, mayAccuse := range []bool{false, true} {
		for _, f := range r.Unexplained() {
			if r.wantsRecipe(f) && !r.Exhausted() {
				r.applyRecipe(f, recipes, mayAccuse)
			}
		}
		r.Conform()
		r.PreferSums()
		r.CopyRepeatedResults()
		r.Settle()
	}
}

// dropCrossedGases takes back a product that the search found for one gas, with the factor that is headed as another's.
func (r *reader) dropCrossedGases() {
	for _, f := range r.Figures {
		gas := gasIn(f.Name)
		if gas == "" || !r.isAmount[f] || !r.IsProduct(f) || r.Rule(f).Origin != arithmetic.Found {
			continue
		}
		isOfGas := func(cell *tables.Figure) bool { return isFactor(cell) && gasIn(cell.Name) == gas }
		isOfOther := func(cell *tables.Figure) bool { return isFactor(cell) && gasIn(cell.Name) != "" && !isOfGas(cell) }
		operands := r.Rule(f).Operands()
		isCrossed := slices.ContainsFunc(operands, isOfOther) && !slices.ContainsFunc(operands, isOfGas)
		if isCrossed && slices.ContainsFunc(f.Mates(), isOfGas) {
			r.Unset(f)
		}
	}
}

// dropSuspectProducts takes back a product that a record's total breaks, where the record shows the gases to add up.
func (r *reader) dropSuspectProducts() {
	for _, f := range r.Slips() {
		isGuessed := !f.Live && r.IsProduct(f) && r.Rule(f).Origin == arithmetic.Named
		if isGuessed && r.isAmount[f] && r.addEquivalents(f, nil) != nil {
			r.Unset(f)
		}
	}
}

// dropProductsOfAmounts takes back a product of two masses, which only chance can give.
func (r *reader) dropProductsOfAmounts() {
	for _, f := range r.Figures {
		if !r.isAmount[f] || !r.IsProduct(f) || r.Rule(f).Origin != arithmetic.Found {
			continue
		}
		masses := slices.DeleteFunc(r.Rule(f).Factors(), func(factor arithmetic.Part) bool {
			cell := factor.Figure
			return cell == nil || factor.Inverse || !r.isAmount[cell] || !cell.Unit.IsMass() || r.Rule(cell) == nil
		})
		if len(masses) > 1 {
			r.Unset(f)
		}
	}
}

// wantsRecipe is true of a typed amount, or a typed factor in CO2e, that has no rule and is no total of records.
func (r *reader) wantsRecipe(f *tables.Figure) bool {
	if r.Rule(f) != nil || f.Live || isSumOfRecords(f) {
		return false
	}
	isWeightedFactor := f.Unit.Per != "" && f.Unit.Equivalent
	return r.isAmount[f] || isWeightedFactor
}

// replaceGuesses prefers a formula of the guide to what the search found, since a small value fits many by chance.
func (r *reader) replaceGuesses(recipes []recipe) {
	for _, f := range r.Figures {
		isWeak := r.isGuessedAmount(f) && !r.IsProved(f)
		if r.Exhausted() || (!isWeak && !r.restsOnItsCopy(f)) {
			continue
		}
		scope := r.Scope(f)
		for _, try := range recipes {
			e := r.borneOut(f, try(f, scope))
			if e != nil && r.Set(f, e, arithmetic.Found) {
				break
			}
		}
	}
}

// restsOnItsCopy is true of an amount that the search made from a later cell with the same value, its other factors
// cancelling. That cell is a summary's, and carries this one over.
func (r *reader) restsOnItsCopy(f *tables.Figure) bool {
	if !r.isAmount[f] || !r.IsProduct(f) || r.Rule(f).Origin != arithmetic.Found {
		return false
	}
	return slices.ContainsFunc(r.Rule(f).Operands(), func(cell *tables.Figure) bool {
		return cell.ID > f.ID && cell.Table() != f.Table() && cell.Approx == f.Approx
	})
}

// isGuessedAmount is true of an amount, other than a total, whose rule a recipe may replace.
func (r *reader) isGuessedAmount(f *tables.Figure) bool {
	rule := r.Rule(f)
	if rule == nil || !r.isAmount[f] || f.IsTotal() {
		return false
	}
	// A formula of biomass may rightly differ from its neighbours', since it leaves out the CO2.
	return !f.Live || (rule.Origin != arithmetic.Written && biomassWords.In(f.Own()...))
}

// applyRecipe takes the first recipe that holds or, if it may accuse, that fails on the cell's own record.
func (r *reader) applyRecipe(f *tables.Figure, recipes []recipe, mayAccuse bool) {
	scope := r.Scope(f)
	for _, try := range recipes {
		e := try(f, scope)
		if e == nil {
			continue
		}
		if holding := r.borneOut(f, e); holding != nil {
			r.Set(f, holding, arithmetic.Found)
			return
		}
		e = r.inLikelyUnit(f, e)
		isListedFactor := f.Unit.Per != "" && f.Table().IsList()
		isAccusable := f.Approx != 0 && !isListedFactor
		if mayAccuse && isAccusable && r.isOwnRecord(f, e) && !r.passesOverOwn(f, e) {
			r.Set(f, e, r.originOf(f))
			return
		}
	}
}

// inUnitOf takes a recipe's tonnes to the unit of an amount. A factor is left as it is.
func (r *reader) inUnitOf(f *tables.Figure, e *arithmetic.Expr) *arithmetic.Expr {
	if f.Unit.Per != "" {
		return e
	}
	return e.Shift(-r.powerOf(f))
}

// inLikelyUnit is inUnitOf, but an activity that states no unit may be in thousands.
func (r *reader) inLikelyUnit(f *tables.Figure, e *arithmetic.Expr) *arithmetic.Expr {
	e = r.inUnitOf(f, e)
	isUnitless := func(cell *tables.Figure) bool { return !cell.Unit.Known() && r.isActivity(cell) }
	isThousandTimes := math.Round(math.Log10(f.Approx/e.Approx())/3) == 1
	if isThousandTimes && slices.ContainsFunc(e.Operands(), isUnitless) {
		return e.Shift(3)
	}
	return e
}

// borneOut returns a recipe's result in a cell's unit, its masses rounded if need be, or nil unless the cell agrees.
func (r *reader) borneOut(f *tables.Figure, tonnes *arithmetic.Expr) *arithmetic.Expr {
	if tonnes == nil {
		return nil
	}
	ways := []*arithmetic.Expr{tonnes, withMassesRounded(tonnes)}
	// The first term is CO2, which counts in no total where it is from biomass.
	if tonnes.Op == formula.Sum && len(tonnes.Args) > 2 && biomassWords.In(f.Own()...) {
		ways = append(ways, arithmetic.Sum(ways[0].Args[1:]...), arithmetic.Sum(ways[1].Args[1:]...))
	}
	for _, e := range ways {
		e = r.inLikelyUnit(f, e)
		if r.Holds(f, e) && !r.RepeatsResult(f, e) {
			return e
		}
	}
	return nil
}

// The guide rounds a gas's mass to so many places of a tonne before it is weighed.
const placesOfMass = 4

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
		mass := &arithmetic.Expr{Op: formula.Round, Places: placesOfMass, Args: e.Args[:1]}
		return mass.Times(e.Args[1])
	}
	return e
}

// isOwnRecord reports whether a rule reads a cell of the result's own table that no other product has taken,
// or is the sum that a record's total column calls for.
func (r *reader) isOwnRecord(f *tables.Figure, e *arithmetic.Expr) bool {
	if f.IsTotal() {
		isOfRecord := !f.Line.IsTotal || (e.IsSum() && !isSumOfRecords(f))
		return isOfRecord && (len(e.Terms()) > 1 || e.IsSum())
	}
	// A sheet that is read downward gives a result its operands first. Later ones are another source's.
	isOfLaterBlock := func(cell *tables.Figure) bool {
		return f.Table().IsList() && cell.Sheet() == f.Sheet() && cell.ID > f.ID && !isPotential(cell)
	}
	if slices.ContainsFunc(e.Operands(), isOfLaterBlock) {
		return false
	}
	// The gases of one fuel share its activity, where each quotes a factor of its own.
	mayShare := quotedFactor(f) != nil
	return slices.ContainsFunc(e.Operands(), func(cell *tables.Figure) bool {
		isOfOthers := cell.IsPast || (cell.Line.IsTotal && cell.Line != f.Line)
		isFree := !r.feedsProduct(cell) || (mayShare && isInBlockOf(f, cell))
		return cell.Table() == f.Table() && isFree && !isOfOthers
	})
}

// A rule is shared where so many other cells of the quantity have rules that hold.
const fewestSharing = 2

func (r *reader) originOf(f *tables.Figure) arithmetic.Origin {
	holding := 0
	for _, other := range r.Kin(f) {
		if r.IsProduct(other) && r.Rule(other).Origin <= arithmetic.Found {
			holding++
		}
	}
	if holding >= fewestSharing {
		return arithmetic.Shared
	}
	return arithmetic.Named
}
