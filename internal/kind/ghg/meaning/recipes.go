package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// recipe is one of the guide's formulas, tried on the cells around a result. It gives the result in tonnes, or nil.
type recipe func(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr

// applyRecipes tries the guide's formulas on the typed emissions that the search left unexplained: those
// with too few digits to prove anything, and those whose GWPs or factors stand in no cell of their record.
func (r *reader) applyRecipes() {
	recipes := []recipe{r.weighMasses, r.weighMass, r.burn, r.burnAndWeigh, r.weighFactors}
	r.replaceGuesses(recipes)
	for _, mayAccuse := range []bool{false, true} {
		for _, f := range r.Unexplained() {
			isWeightedFactor := f.Unit.Per != "" && f.Unit.Equivalent
			if r.Rule(f) != nil || !r.isAmount[f] && !isWeightedFactor || r.Exhausted() || f.Live || isSumOfRecords(f) {
				continue
			}
			r.applyRecipe(f, recipes, mayAccuse)
		}
		r.Conform()
		r.CopyRepeatedResults()
		r.Settle()
	}
}

// replaceGuesses prefers a formula of the guide to what the search found, since a small value fits many by chance.
func (r *reader) replaceGuesses(recipes []recipe) {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		isEntered := f.Live && (rule == nil || rule.Origin == arithmetic.Written || !biomassWords.In(f.Own()...))
		if rule == nil || isEntered || !r.isAmount[f] || f.IsTotal() || r.Exhausted() || r.IsProved(f) {
			continue
		}
		scope := r.Scope(f)
		for _, try := range recipes {
			if e := r.borneOut(f, try(f, scope)); e != nil && r.Set(f, e, arithmetic.Found) {
				break
			}
		}
	}
}

// The guide rounds a gas's mass to so many places of a tonne before it is weighed.
const placesOfMass = 4

// borneOut returns a recipe's result in a cell's unit, with its masses rounded if need be, or nil unless the cell agrees.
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
		if f.Unit.Per == "" {
			e = e.Shift(-r.powerOf(f))
		}
		if r.Holds(f, e) && !r.RepeatsResult(f, e) {
			return e
		}
	}
	return nil
}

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

func isSumOfRecords(f *tables.Figure) bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal && len(f.Column.Figures) > 1
}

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
		if f.Unit.Per == "" {
			e = e.Shift(-r.powerOf(f))
		}
		isListedFactor := f.Unit.Per != "" && f.Table().IsList()
		if mayAccuse && f.Approx != 0 && !isListedFactor && r.isOwnRecord(f, e) {
			r.Set(f, e, r.originOf(f))
			return
		}
	}
}

// isOwnRecord reports whether a rule reads a cell of the result's own table that no other product has taken.
func (r *reader) isOwnRecord(f *tables.Figure, e *arithmetic.Expr) bool {
	return !f.IsTotal() && slices.ContainsFunc(e.Operands(), func(cell *tables.Figure) bool {
		return cell.Table() == f.Table() && !slices.ContainsFunc(r.Users(cell), r.IsProduct)
	}) || f.Column.IsTotal && !f.Line.IsTotal && len(e.Terms()) > 1
}

// originOf counts a rule as shared where two other cells of the quantity have rules that hold.
func (r *reader) originOf(f *tables.Figure) arithmetic.Origin {
	holding := 0
	for _, other := range r.Kin(f) {
		if r.IsProduct(other) && r.Rule(other).Origin <= arithmetic.Found {
			holding++
		}
	}
	if holding >= 2 {
		return arithmetic.Shared
	}
	return arithmetic.Named
}

func first(scope []*tables.Figure, passes func(*tables.Figure) bool) *tables.Figure {
	if at := slices.IndexFunc(scope, passes); at >= 0 {
		return scope[at]
	}
	return nil
}

var equivalentWords = words.Of("co2e|co2-e|co2 e|co2當量|當量|碳排|equivalent")

func isEquivalent(f *tables.Figure) bool { return f.Unit.Equivalent || equivalentWords.In(f.Name) }

func (r *reader) isGasMass(f *tables.Figure) bool {
	return r.isAmount[f] && !isEquivalent(f) && !isSumOfRecords(f)
}

// potential is a gas's GWP: from a cell, from a note, or the announced one. It is nil for a gas that is not known.
func potential(gas string, f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	known := reference.FindGas("", gas)
	if name, species := speciesIn(f.Own()...); name != "" && (gas == "" || gas == "HFCs" || gas == "PFCs") {
		known = species
	}
	own := first(scope, func(cell *tables.Figure) bool {
		isBeside := cell.Table() == f.Table() && (cell.Line == f.Line || cell.Column == f.Column)
		return isPotential(cell) && (isBeside && (gasOf(cell) == gas || gasOf(cell) == "") || isPotentialOf(known, cell.Approx) && known.Family != "CO2")
	})
	switch {
	case own != nil:
		return arithmetic.Ref(own)
	case gas == "CO2":
		return arithmetic.One
	case known == nil:
		return nil
	}
	for _, note := range tables.Normals(f.Column.Heads, f.Line.Texts, f.Table().Notes, f.Table().Titles, f.Sheet().Heading) {
		for _, mentioned := range arithmetic.Mentions(note) {
			if isPotentialOf(known, mentioned.Approx()) && (potentialWords.In(note) || gasWords.First(note) != "") {
				return mentioned
			}
		}
	}
	return arithmetic.Constant(known.GWP)
}

func (r *reader) inTonnes(f *tables.Figure) *arithmetic.Expr {
	return arithmetic.Ref(f).Shift(r.powerOf(f))
}

// weighMasses is CO2e = Σ mass × GWP over the gases of one record.
func (r *reader) weighMasses(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	if gasOf(f) != "" && gasIn(f.Name) != "" || f.Unit.Per != "" || !isEquivalent(f) && !f.IsTotal() {
		return nil
	}
	var terms []*arithmetic.Expr
	seen := map[string]bool{}
	for _, mass := range slices.Backward(f.Mates()) {
		gas := gasIn(mass.Name)
		if mass.ID >= f.ID || gas == "" && len(seen) == 0 || !r.isGasMass(mass) {
			continue
		}
		weight := potential(gas, mass, scope)
		if seen[gas] || weight == nil {
			break
		}
		seen[gas] = true
		terms = slices.Insert(terms, 0, r.inTonnes(mass).Times(weight))
	}
	if len(terms) < 2 {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// weighMass is CO2e = mass × GWP, where the mass may be a refill.
func (r *reader) weighMass(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	gas := gasOf(f)
	species, _ := speciesIn(f.Own()...)
	mass := first(scope, func(cell *tables.Figure) bool {
		isOfGas := r.isGasMass(cell) && (gasOf(cell) == gas || gasOf(cell) == "" || species != "")
		return cell.Table() == f.Table() && cell.Name != f.Name && (isOfGas || species != "" && cell.Unit.IsMass() && !isEquivalent(cell))
	})
	if mass == nil || f.Unit.Per != "" || r.isGasMass(f) && mass.Unit == f.Unit && !slices.ContainsFunc(scope[:1], isPotential) {
		return nil
	}
	weight := potential(gas, f, scope)
	if weight == nil {
		return nil
	}
	if rate := first(scope, func(cell *tables.Figure) bool { return cell.IsShare() && cell.Line == f.Line }); rate != nil && !r.isGasMass(mass) {
		weight = arithmetic.Fraction(rate).Times(weight)
	}
	return r.inTonnes(mass).Times(weight)
}

var (
	factorWords  = words.Of("係數|因子|factor|ef$")
	heatingWords = words.Of("熱值|發熱|ncv|lhv|calorific|heating value")
)

func isFactor(f *tables.Figure) bool {
	_, isMassPer := words.MassPower(f.Unit.Top)
	return !isPotential(f) && (isMassPer && f.Unit.Per != "" || !f.Unit.Known() && (factorWords.In(f.Name) || gasIn(f.Name) != "" && factorWords.In(f.Around()...)))
}

func isHeatingValue(f *tables.Figure) bool {
	return f.Unit.Top == "kcal" && f.Unit.Per != "" || heatingWords.In(f.Name) && f.Approx > 100 && !isFactor(f)
}

func (r *reader) isActivity(f *tables.Figure) bool {
	isKnown := f.Unit.Known() && f.Unit.Per == "" && !f.IsShare() && f.Unit.Top != "元"
	return !r.isAmount[f] && !isFactor(f) && !isHeatingValue(f) && !isPotential(f) && (isKnown || activityWords.In(f.Name))
}

// unitsPer is the power of ten that takes an activity to the unit that a factor is per, as far as both are stated.
func unitsPer(activity words.Unit, per string) int {
	from, to := reference.Units[unitName(activity.Top)], reference.Units[unitName(per)]
	if from.Dimension == 0 {
		return 0
	}
	if to.Dimension == 0 {
		return 0
	}
	power, _ := arithmetic.PowerOfTen(tables.Approximate(from.Size) / tables.Approximate(to.Size))
	return power
}

// gasMass is activity × factor or, for a factor in kg/TJ, activity × heating value × 4.1868×10⁻⁹ × factor, in tonnes.
func (r *reader) gasMass(gas string, scope []*tables.Figure) *arithmetic.Expr {
	factor := first(scope, func(cell *tables.Figure) bool {
		return isFactor(cell) && (gasOf(cell) == gas || gasOf(cell) == "" && (gas == "" || gas == "CO2" || cell.Line == scope[0].Line))
	})
	activity := first(scope, r.isActivity)
	if factor == nil || activity == nil {
		return nil
	}
	top, isStated := words.MassPower(factor.Unit.Top)
	e := arithmetic.Ref(activity)
	heat := first(scope, isHeatingValue)
	switch {
	case factor.Unit.Per == "TJ" && activity.Unit.Is("TJ"):
	case factor.Unit.Per == "TJ" && heat == nil:
		return nil
	case factor.Unit.Per == "TJ":
		e = e.Shift(unitsPer(activity.Unit, heatUnit(heat, activity))).Times(arithmetic.Ref(heat), arithmetic.N(inventory.TJPerKcal))
	case isStated:
		e = e.Shift(unitsPer(activity.Unit, factor.Unit.Per))
	case !factorWords.In(factor.Name):
		return nil
	}
	return e.Times(arithmetic.Ref(factor)).Shift(top - 3)
}

// heatUnit is what a heating value is per. Where that is "each unit", it is the litre, kilogram or cubic metre.
func heatUnit(heat, activity *tables.Figure) string {
	stated, used := reference.Units[heat.Unit.Per], reference.Units[activity.Unit.Top]
	if stated.Dimension != 0 && (stated.Dimension != reference.Volume || used.Dimension != reference.Volume) {
		return heat.Unit.Per
	}
	return map[string]string{"kg": "kg", "t": "kg", "L": "L", "kL": "L", "m3": "m3", "1000m3": "m3"}[activity.Unit.Top]
}

func (r *reader) burn(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	gas := gasOf(f)
	if f.Unit.Per != "" || isEquivalent(f) && gas != "" && gas != "CO2" {
		return nil
	}
	if gas == "" && first(scope, func(cell *tables.Figure) bool { return isFactor(cell) && gasOf(cell) == "CH4" && cell.Line == f.Line }) != nil {
		return nil
	}
	return r.gasMass(gas, scope)
}

// burnAndWeigh is CO2e straight from the activity: of one gas, or of the three that a fuel gives off.
func (r *reader) burnAndWeigh(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	gases := []string{gasOf(f)}
	if gases[0] == "" {
		gases = []string{"CO2", "CH4", "N2O"}
	}
	var terms []*arithmetic.Expr
	for _, gas := range gases {
		hasOwnFactor := first(scope, func(cell *tables.Figure) bool { return isFactor(cell) && gasOf(cell) == gas }) != nil
		mass, weight := r.gasMass(gas, scope), potential(gas, f, scope)
		if mass != nil && weight != nil && (hasOwnFactor || len(gases) == 1) {
			terms = append(terms, mass.Times(weight))
		}
	}
	if len(terms) == 0 || f.Unit.Per != "" {
		return nil
	}
	return arithmetic.Sum(terms...)
}

// weighFactors is a combined factor: Σ factor × GWP, at the record's heating value if the factors are per TJ.
func (r *reader) weighFactors(f *tables.Figure, scope []*tables.Figure) *arithmetic.Expr {
	var terms []*arithmetic.Expr
	isPerTJ := false
	for _, gas := range []string{"CO2", "CH4", "N2O"} {
		factor := first(scope, func(cell *tables.Figure) bool {
			return slices.Contains(f.Mates(), cell) && isFactor(cell) && gasIn(cell.Name) == gas
		})
		if factor != nil {
			terms, isPerTJ = append(terms, arithmetic.Ref(factor).Times(potential(gas, f, scope))), factor.Unit.Per == "TJ"
		}
	}
	if len(terms) < 2 || f.Unit.Per == "" || f.Approx <= 0 {
		return nil
	}
	e := arithmetic.Sum(terms...)
	if heat := first(scope, isHeatingValue); isPerTJ && heat != nil && f.Unit.Per != "TJ" {
		e = e.Times(arithmetic.Ref(heat), arithmetic.N(inventory.TJPerKcal))
	}
	if power := math.Round(math.Log10(f.Approx/e.Approx()) / 3); math.Abs(power) == 1 {
		e = e.Shift(3 * int(power))
	}
	return e
}
