package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// emission is one gas of one source, as CO2e.
type emission struct {
	*arithmetic.Item
	// weight is the GWP, or nil where the filer's arithmetic has none. mass is the cell that it multiplies, if any.
	weight *arithmetic.Expr
	mass   *tables.Figure
	// factors are what is left of the product, the mass opened up. activity is the amount among them.
	factors  []arithmetic.Part
	activity *tables.Figure
	// outer are the factors of the product itself.
	outer []arithmetic.Part
	gas   string
	// species is a refrigerant's name.
	species string
	// fuel is the text that names its fuel, if any does.
	fuel                 string
	kind, site, boundary string
	category             int
	// isNet marks what is left of a mass balance.
	isNet bool
}

// words lists what is said of the emission's record, the nearest first.
func (e *emission) words() []string {
	texts := e.Host.Own()
	if e.activity != nil && e.activity.Line != e.Host.Line {
		texts = append(texts, e.activity.Own()...)
	}
	return append(texts, tables.Normals(e.Host.Line.Sections)...)
}

// findEmissions takes each product that gives an amount, unless a further product makes CO2e of it.
func (r *reader) findEmissions() {
	isMade := map[*tables.Figure]bool{}
	var visit func(f *tables.Figure) bool
	visit = func(f *tables.Figure) bool {
		made, isKnown := isMade[f]
		if isKnown || r.Rule(f) == nil {
			return made
		}
		for _, operand := range r.Rule(f).Operands() {
			made = visit(operand) || made
		}
		if r.isAmount[f] && !r.isWeighed(f) {
			made = r.takeTerms(f, isMade) || made
		}
		isMade[f] = made
		return made
	}
	for _, f := range r.Figures {
		visit(f)
	}
	slices.SortStableFunc(r.emissions, func(a, b *emission) int { return a.Host.ID - b.Host.ID })
}

// isWeighed reports whether a cell is a mass that some product, or some total's product, makes CO2e of.
func (r *reader) isWeighed(f *tables.Figure) bool {
	multiplies := func(term arithmetic.Part) bool { return term.Figure == nil && term.Reads(f) }
	return !f.Unit.Equivalent && slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool {
		rule := r.Rule(user)
		if !r.isAmount[user] {
			// What is left of two masses may stand in a column of refills.
			return rule.IsAdditive() && !rule.IsSum() && r.isWeighed(user)
		}
		if slices.ContainsFunc(rule.Terms(), multiplies) {
			return true
		}
		isSumOfMasses := rule.IsAdditive() && !isEquivalent(user)
		return isSumOfMasses && r.isWeighed(user) && !r.isAddedToEquivalent(f)
	})
}

func (r *reader) isAddedToEquivalent(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool {
		return isEquivalent(user) && slices.Contains(f.Mates(), user)
	})
}

// takeTerms makes an emission of each term of an amount that is not made of emissions already.
func (r *reader) takeTerms(f *tables.Figure, isMade map[*tables.Figure]bool) (took bool) {
	terms := r.Rule(f).Terms()
	for _, term := range terms {
		if term.Inverse || len(term.Operands()) == 0 {
			continue
		}
		isOfEmissions := slices.ContainsFunc(term.Operands(), func(cell *tables.Figure) bool { return isMade[cell] })
		if isOfEmissions || r.isCarried(term, f, len(terms) == 1) {
			continue
		}
		item := &arithmetic.Item{Host: f, Power: r.powerOf(f)}
		if len(terms) > 1 {
			scale, _ := arithmetic.PowerOfTen(term.Scale)
			item.Term = term.Expr
			item.Power += scale
		}
		r.emissions = append(r.emissions, r.distribute(item, term.Expr)...)
		took = true
	}
	return took
}

// isCarried is true of a term that only brings a cell into a sum, and so is no emission of its own.
func (r *reader) isCarried(term arithmetic.Part, sum *tables.Figure, isSoleTerm bool) bool {
	if term.Figure == nil {
		return false
	}
	// An activity that stands alone is the amount of a gas that is released as itself.
	isReleased := isSoleTerm && !isSumOfRecords(sum) && r.isActivity(term.Figure)
	return !isReleased && !r.isPlainCO2(term)
}

// isPlainCO2 is true of kilograms of CO2 that are typed in, and that a sum of tonnes takes as they are.
func (r *reader) isPlainCO2(term arithmetic.Part) bool {
	f := term.Figure
	isTypedKilograms := r.Rule(f) == nil && f.Unit.Is("kg") && !f.Unit.Equivalent
	return isTypedKilograms && term.Scale < 1 && gasIn(f.Label) == "CO2"
}

// distribute reads a total of masses times their GWP as one emission for each mass.
func (r *reader) distribute(item *arithmetic.Item, product *arithmetic.Expr) (emissions []*emission) {
	factors := product.Factors()
	for i, factor := range factors {
		total := factor.Figure
		if total == nil || !r.isAmount[total] || r.Rule(r.Source(total)) == nil {
			continue
		}
		masses := r.Rule(r.Source(total))
		if !masses.IsSum() || len(masses.Terms()) < 2 || !r.IsProduct(masses.Terms()[0].Figure) {
			continue
		}
		for _, mass := range masses.Operands() {
			own := slices.Clone(factors)
			own[i].Expr = arithmetic.Ref(mass).Shift(r.powerOf(mass) - r.powerOf(total))
			part := &arithmetic.Item{Host: mass, Term: arithmetic.Product(own), Power: item.Power, Within: product}
			emissions = append(emissions, r.analyse(part, part.Term))
		}
		return emissions
	}
	return []*emission{r.analyse(item, product)}
}

// analyse tells a product's GWP and its mass from its other factors.
func (r *reader) analyse(item *arithmetic.Item, product *arithmetic.Expr) *emission {
	if item.Term == nil {
		product = r.Rule(item.Host).Expr
	}
	e := &emission{Item: item, outer: product.Factors()}
	for _, factor := range e.outer {
		if factor.Figure != nil && r.isAmount[factor.Figure] {
			e.mass = factor.Figure
			break
		}
	}
	e.factors = r.Expand(product, r.isStep)
	e.activity = r.activityAmong(e.factors)
	e.findGas()
	e.fuel = r.findFuel(e)
	return e
}

// isStep is true of a mass or an energy on the way from an activity to CO2e, whose own factors are the emission's.
func (r *reader) isStep(f *tables.Figure) bool {
	rule := r.Rule(f)
	isMassOrEnergy := r.isAmount[f] || f.Unit.Is("TJ", "GJ", "MJ", "kcal")
	if !isMassOrEnergy || len(rule.Terms()) != 1 {
		return false
	}
	copiesTypedAmount := rule.IsAdditive() && r.isAmount[rule.Copied()] && r.Rule(rule.Copied()) == nil
	return !copiesTypedAmount
}

// activityAmong picks the first factor that reads as an activity, or nil. A mass goes before a count of things.
func (r *reader) activityAmong(factors []arithmetic.Part) (activity *tables.Figure) {
	for _, factor := range factors {
		cell := factor.Figure
		if cell == nil || factor.Inverse {
			continue
		}
		if isCoefficient(cell) || cell.IsShare() {
			continue
		}
		isUnsettled := activity == nil || !r.isActivity(activity)
		if isUnsettled || (cell.Unit.IsMass() && !isActivityUnit(activity.Unit.Top)) {
			activity = cell
		}
	}
	return activity
}

// A longer text is a remark, whatever fuel it mentions.
const longestFuelText = 80

// findFuel is the text that names an announced fuel, or "".
func (r *reader) findFuel(e *emission) string {
	for _, t := range append(e.words(), e.Host.Around()...) {
		isFuel, isKnown := r.namesFuel[t]
		if !isKnown {
			_, isUnit := words.ParseUnit(t)
			isFuel = !isUnit && len(t) < longestFuelText && reference.FindFuel("", t) != nil
			r.namesFuel[t] = isFuel
		}
		if isFuel {
			return t
		}
	}
	return ""
}
