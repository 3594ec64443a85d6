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

	// ownFactors are those of the emission's own product.
	ownFactors []arithmetic.Part
	// mass is the amount among them, or nil.
	mass *tables.Figure
	// factors are those of the whole way from the activity, with the mass opened up and without the GWP.
	factors []arithmetic.Part
	// activity is the activity among them, or nil.
	activity *tables.Figure
	// gwp is nil where the filer's arithmetic has none.
	gwp *arithmetic.Expr

	// gas is as the report names it.
	gas string
	// species is the name of a refrigerant, and fuel the text that names a fuel. Either may be "".
	species, fuel string
	// isNet marks what is left of a mass balance.
	isNet bool

	// These are set by classify.
	sourceType, site, boundary string
	category                   int
}

// texts lists what is said of the emission's record, the nearest first.
func (e *emission) texts() []string {
	texts := e.Cell.OwnWords()
	if e.activity != nil && e.activity.Line != e.Cell.Line {
		texts = append(texts, e.activity.OwnWords()...)
	}
	return append(texts, tables.Normals(e.Cell.Line.Sections)...)
}

func (e *emission) isZero() bool { return e.Expr().Approx() == 0 }

// findEmissions takes each product that gives an amount, unless a further product makes CO2e of it.
func (r *reader) findEmissions() {
	r.emissions = nil
	holdsEmission := map[*tables.Figure]bool{}
	for _, f := range r.Figures {
		r.findEmissionsUpTo(f, holdsEmission)
	}
	r.sortEmissions()
}

// findEmissionsUpTo visits a cell after its operands.
// For each cell that it has visited, holdsEmission says whether that is an emission or is made of some.
func (r *reader) findEmissionsUpTo(f *tables.Figure, holdsEmission map[*tables.Figure]bool) {
	if _, isVisited := holdsEmission[f]; isVisited || r.Relation(f) == nil {
		return
	}

	holds := false
	for _, operand := range r.Relation(f).Operands() {
		r.findEmissionsUpTo(operand, holdsEmission)
		holds = holds || holdsEmission[operand]
	}
	if r.isAmount[f] && !r.isWeighedLater(f) {
		own := r.emissionsIn(f, holdsEmission)
		r.emissions = append(r.emissions, own...)
		holds = holds || len(own) > 0
	}
	holdsEmission[f] = holds
}

func (r *reader) sortEmissions() {
	slices.SortStableFunc(r.emissions, func(a, b *emission) int { return a.Cell.ID - b.Cell.ID })
}

// isWeighedLater reports whether a cell is a mass that some product, or some total's product, makes CO2e of.
func (r *reader) isWeighedLater(f *tables.Figure) bool {
	if f.Unit.Equivalent {
		return false
	}
	return slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool { return r.leadsToWeighing(user, f) })
}

// leadsToWeighing reports whether a user of a mass multiplies it, or adds it to something that is weighed later.
func (r *reader) leadsToWeighing(user, mass *tables.Figure) bool {
	relation := r.Relation(user)
	if !r.isAmount[user] {
		// What is left of two masses may stand in a column of refills.
		isDifference := relation.IsAdditive() && !relation.IsSum()
		return isDifference && r.isWeighedLater(user)
	}

	for _, term := range relation.Terms() {
		if term.Figure == nil && term.Reads(mass) {
			return true
		}
	}
	isSumOfMasses := relation.IsAdditive() && !isCO2e(user)
	return isSumOfMasses && r.isWeighedLater(user) && !r.feedsOwnCO2e(mass)
}

// feedsOwnCO2e reports whether a CO2e in a mass's own record reads it.
func (r *reader) feedsOwnCO2e(mass *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(mass), func(user *tables.Figure) bool {
		return isCO2e(user) && slices.Contains(mass.Record(), user)
	})
}

// emissionsIn makes an emission of each term of an amount that is not made of emissions already.
func (r *reader) emissionsIn(amount *tables.Figure, holdsEmission map[*tables.Figure]bool) []*emission {
	var emissions []*emission
	terms := r.Relation(amount).Terms()
	for _, term := range terms {
		if term.Inverse || isConstant(term) {
			continue
		}
		if slices.ContainsFunc(term.Operands(), func(cell *tables.Figure) bool { return holdsEmission[cell] }) {
			continue
		}
		// A term that is one cell only brings that into the sum, unless the cell is a gas that is released as it is.
		if term.Figure != nil && !r.isReleasedAsItIs(term, amount) {
			continue
		}

		item := &arithmetic.Item{Cell: amount, Power: r.powerToTonnes(amount)}
		if len(terms) > 1 {
			scale, _ := arithmetic.PowerOfTen(term.Scale)
			item.Term = term.Expr
			item.Power += scale
		}
		emissions = append(emissions, r.emissionsOfProduct(item, term.Expr)...)
	}
	return emissions
}

// isReleasedAsItIs reports whether a term that is one cell is a gas's mass, with no factor.
func (r *reader) isReleasedAsItIs(term arithmetic.Part, sum *tables.Figure) bool {
	cell := term.Figure
	// An amount that only copies an activity is that of a refill.
	if r.isActivity(cell) && !sum.IsSumOfRecords() && len(r.Relation(sum).Terms()) == 1 {
		return true
	}
	// A sum of tonnes may take typed kilograms of CO2, as from an extinguisher.
	isTypedKilograms := r.Relation(cell) == nil && cell.Unit.Is("kg") && !cell.Unit.Equivalent
	return isTypedKilograms && term.Scale < 1 && gasIn(cell.Label) == "CO2"
}

// emissionsOfProduct is one emission or, for a total of masses times their GWP, one for each mass.
func (r *reader) emissionsOfProduct(item *arithmetic.Item, product *arithmetic.Expr) []*emission {
	factors := product.Factors()
	for i, factor := range factors {
		total := factor.Figure
		masses := r.massesAddedUpBy(total)
		if masses == nil {
			continue
		}

		var emissions []*emission
		for _, mass := range masses {
			ofMass := slices.Clone(factors)
			ofMass[i].Expr = r.carriedTo(total, mass)
			part := &arithmetic.Item{Cell: mass, Term: arithmetic.Product(ofMass), Power: item.Power, Within: product}
			emissions = append(emissions, r.newEmission(part))
		}
		return emissions
	}
	return []*emission{r.newEmission(item)}
}

// massesAddedUpBy lists the products that an amount is the sum of. It is nil for any other cell, and for a nil one.
func (r *reader) massesAddedUpBy(total *tables.Figure) []*tables.Figure {
	if !r.isAmount[total] {
		return nil
	}
	sum := r.Relation(r.Source(total))
	if sum == nil || !sum.IsSum() {
		return nil
	}
	if terms := sum.Terms(); len(terms) < 2 || !r.IsProduct(terms[0].Figure) {
		return nil
	}
	return sum.Operands()
}

// newEmission tells an item's mass, activity, gas and GWP from its factors.
func (r *reader) newEmission(item *arithmetic.Item) *emission {
	product := item.Term
	if product == nil {
		product = r.Relation(item.Cell).Expr
	}

	e := &emission{Item: item, ownFactors: product.Factors()}
	for _, factor := range e.ownFactors {
		if r.isAmount[factor.Figure] {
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

// isStep reports whether a cell is a mass or an energy on the way from an activity to CO2e.
// The factors of a step count among the emission's.
func (r *reader) isStep(f *tables.Figure) bool {
	relation := r.Relation(f)
	isMassOrEnergy := r.isAmount[f] || f.Unit.Is("TJ", "GJ", "MJ", "kcal")
	if !isMassOrEnergy || len(relation.Terms()) != 1 {
		return false
	}
	copied := relation.Copied()
	copiesTypedAmount := relation.IsAdditive() && r.isAmount[copied] && r.Relation(copied) == nil
	return !copiesTypedAmount
}

// activityAmong picks the first factor that reads as an activity, or nil. A mass goes before a count of things.
func (r *reader) activityAmong(factors []arithmetic.Part) *tables.Figure {
	var chosen *tables.Figure
	for _, factor := range factors {
		cell := factor.Figure
		if cell == nil || factor.Inverse {
			continue
		}
		if isCoefficient(cell) || cell.IsShare() {
			continue
		}
		switch {
		case chosen == nil || !r.isActivity(chosen):
			chosen = cell
		case cell.Unit.IsMass() && !isActivityUnit(chosen.Unit.Top):
			chosen = cell
		}
	}
	return chosen
}

// longestFuelText is in bytes. A longer text is a remark, whatever fuel it mentions.
const longestFuelText = 80

// findFuel is the nearest text that names an announced fuel, or "".
func (r *reader) findFuel(e *emission) string {
	for _, t := range append(e.texts(), e.Cell.Headings()...) {
		isFuel, isKnown := r.namesFuel[t]
		if !isKnown {
			isFuel = len(t) < longestFuelText && !words.IsUnit(t) && reference.FindFuel("", t) != nil
			r.namesFuel[t] = isFuel
		}
		if isFuel {
			return t
		}
	}
	return ""
}
