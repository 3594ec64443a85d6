package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/filing"
	"github.com/emitlint/emitlint/internal/read/own/tables"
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
	return !f.Unit.Equivalent && slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool {
		rule := r.Rule(user)
		if !r.isAmount[user] {
			return false
		}
		isFactor := slices.ContainsFunc(rule.Terms(), func(term arithmetic.Part) bool { return term.Figure == nil && term.Reads(f) })
		return isFactor || rule.IsSum() && !isEquivalent(user) && r.isWeighed(user) && !r.isAddedToEquivalent(f)
	})
}

func (r *reader) isAddedToEquivalent(f *tables.Figure) bool {
	return slices.ContainsFunc(r.Users(f), func(user *tables.Figure) bool { return isEquivalent(user) && slices.Contains(f.Mates(), user) })
}

// takeTerms makes an emission of each term of an amount that is not made of emissions already.
func (r *reader) takeTerms(f *tables.Figure, isMade map[*tables.Figure]bool) (took bool) {
	terms := r.Rule(f).Terms()
	for _, term := range terms {
		isOfEmissions := slices.ContainsFunc(term.Operands(), func(cell *tables.Figure) bool { return isMade[cell] })
		// The one cell that is an emission as it stands is the amount of a gas that is released as itself.
		isCarried := term.Figure != nil && (len(terms) > 1 || isSumOfRecords(f) || !r.isActivity(term.Figure))
		isCarried = isCarried && !r.isPlainCO2(term)
		if isOfEmissions || isCarried || term.Inverse || len(term.Operands()) == 0 {
			continue
		}
		item := &arithmetic.Item{Host: f, Power: r.powerOf(f)}
		if len(terms) > 1 {
			scale, _ := arithmetic.PowerOfTen(term.Scale)
			item.Term, item.Power = term.Expr, item.Power+scale
		}
		r.emissions = append(r.emissions, r.distribute(item, term.Expr)...)
		took = true
	}
	return took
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
			own[i].Expr = arithmetic.Ref(mass)
			part := &arithmetic.Item{Host: mass, Term: arithmetic.Product(own), Power: item.Power, Within: product}
			emissions = append(emissions, r.analyse(part, part.Term))
		}
		return emissions
	}
	return []*emission{r.analyse(item, product)}
}

// analyse tells a product's GWP and its mass from its other factors.
func (r *reader) analyse(item *arithmetic.Item, product *arithmetic.Expr) *emission {
	e := &emission{Item: item}
	if item.Term == nil {
		product = r.Rule(item.Host).Expr
	}
	opens := func(cell *tables.Figure) bool {
		rule := r.Rule(cell)
		isStep := r.isAmount[cell] || cell.Unit.Is("TJ", "GJ", "MJ", "kcal")
		return isStep && len(rule.Terms()) == 1 && (!rule.IsAdditive() || !r.isAmount[rule.Copied()] || r.Rule(rule.Copied()) != nil)
	}
	e.outer = product.Factors()
	for _, factor := range e.outer {
		if factor.Figure != nil && r.isAmount[factor.Figure] && e.mass == nil {
			e.mass = factor.Figure
		}
	}
	e.factors = r.Expand(product, opens)
	for _, factor := range e.factors {
		if cell := factor.Figure; cell != nil && !factor.Inverse && !isFactor(cell) && !isHeatingValue(cell) && !isPotential(cell) && !cell.IsShare() {
			if e.activity == nil || !r.isActivity(e.activity) || cell.Unit.IsMass() && reference.Units[e.activity.Unit.Top].Dimension == 0 {
				e.activity = cell
			}
		}
	}
	e.findGas()
	e.fuel = r.findFuel(e)
	return e
}

// words lists what is said of the emission's record, the nearest first.
func (e *emission) words() []string {
	texts := e.Host.Own()
	if e.activity != nil && e.activity.Line != e.Host.Line {
		texts = append(texts, e.activity.Own()...)
	}
	return append(texts, tables.Normals(e.Host.Line.Sections)...)
}

func (e *emission) findGas() {
	cells := []*tables.Figure{e.mass}
	if e.Term == nil {
		cells = []*tables.Figure{e.Host, e.mass}
	}
	for _, factor := range e.factors {
		if cell := factor.Figure; cell != nil && (isFactor(cell) || isPotential(cell)) {
			cells = append(cells, cell)
		}
	}
	for _, cell := range cells {
		if cell != nil && e.gas == "" {
			e.gas = gasOf(cell)
		}
	}
	known := reference.FindGas("", e.gas)
	name, species := e.findSpecies()
	isWeighedAsSpecies := slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return isPotentialOf(species, factor.Approx()) && !isPotentialOf(known, factor.Approx())
	})
	if name != "" && (e.gas == "" || e.gas == "HFCs" || e.gas == "PFCs" || isWeighedAsSpecies) {
		e.species, known = name, species
	}
	unweighed := e.factors
	e.findWeight(known)
	switch {
	case e.weight == nil && (e.gas != "CO2" || e.hasWeightedFactor()) && (isEquivalent(e.Host) || e.gas == ""):
		e.gas = inventory.Weighted
	case e.species != "" && e.weight != nil && (known == nil || known.Family != "PFCs"):
		e.gas = "HFCs"
	case e.species != "" && e.weight != nil:
		e.gas = "PFCs"
	case e.gas == "":
		e.gas = gasWithPotential(e.weight.Approx())
	}
	// What is headed as a GWP, and is that of no gas, is a factor that gives CO2e.
	if e.gas == inventory.Weighted && e.weight != nil && e.weight.Approx() != 1 {
		e.factors = unweighed
		e.weight = nil
	}
}

// potentialWords lists what is said of the emission's GWP, which may be the only place that names its gas.
func (e *emission) potentialWords() (texts []string) {
	for _, factor := range e.factors {
		if cell := factor.Figure; cell != nil && isPotential(cell) {
			texts = append(texts, cell.Label)
		}
	}
	return texts
}

func (e *emission) hasWeightedFactor() bool {
	return gasIn(e.Host.Name) == "" && slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return factor.Figure != nil && factor.Figure.Unit.Equivalent && e.mass == nil
	})
}

// findWeight takes the factor that is headed as a GWP or, failing that, one that is the gas's GWP.
func (e *emission) findWeight(gas *reference.Gas) {
	at := slices.IndexFunc(e.factors, func(factor arithmetic.Part) bool { return factor.Figure != nil && isPotential(factor.Figure) })
	if at < 0 {
		at = slices.IndexFunc(e.factors, func(factor arithmetic.Part) bool {
			if e.mass != nil && !slices.Contains(e.outer, factor) {
				return false
			}
			isBare := factor.Figure == nil && len(factor.Args) == 0 || factor.Figure != nil && factor.Figure != e.activity && !factor.Figure.Unit.Known()
			_, isScale := arithmetic.PowerOfTen(factor.Approx())
			isGiveaway := gas == nil && e.species == "" && factor.Figure == nil && slices.Contains([]float64{28, 265, 25, 298, 27.9, 273}, factor.Approx())
			return isBare && !isScale && !factor.Inverse && (isPotentialOf(gas, factor.Approx()) || isGiveaway)
		})
	}
	if at >= 0 {
		e.weight = e.factors[at].Expr
		e.factors = slices.Delete(slices.Clone(e.factors), at, at+1)
	}
}

// dropRepeats leaves out the emissions of tables that the greatest total passes over, where they only repeat or
// regroup what it counts: a transport sheet that the list carries over, or a summary by gas.
func (r *reader) dropRepeats() {
	var greatest *arithmetic.Form
	size := 0.0
	for _, f := range r.Figures {
		if form := r.ledger.Form(f); form != nil && r.ledger.ItemAt(f) == nil && !form.TakesAway() && amountOf(form) > size {
			greatest, size = form, amountOf(form)
		}
	}
	if greatest == nil {
		return
	}
	isCounted, values := map[*tables.Table]bool{}, map[float64]bool{}
	for item := range greatest.Counts {
		isCounted[item.Host.Table()], values[item.Expr().Approx()] = true, true
	}
	isRepeat := map[*tables.Table]bool{}
	for _, e := range r.emissions {
		if t := e.Host.Table(); !isCounted[t] {
			_, isSeen := isRepeat[t]
			isRepeat[t] = (isRepeat[t] || !isSeen) && (values[e.Expr().Approx()] || r.sharesActivity(e, greatest)) || t.TakenFor == filing.Workings
		}
	}
	type gasOfLine struct {
		line *tables.Line
		gas  string
	}
	isGasCounted := map[gasOfLine]bool{}
	for _, e := range r.emissions {
		if greatest.Counts[e.Item] != 0 && e.Term != nil {
			isGasCounted[gasOfLine{e.Host.Line, e.gas}] = true
		}
	}
	r.emissions = slices.DeleteFunc(r.emissions, func(e *emission) bool {
		// A record may show a gas's mass, and work its CO2e out from the activity again.
		isShownOnly := greatest.Counts[e.Item] == 0 && isGasCounted[gasOfLine{e.Host.Line, e.gas}] && !e.Host.Table().Across
		return isShownOnly || isRepeat[e.Host.Table()] && e.Host.Table().TakenFor != sources
	})
}

func amountOf(form *arithmetic.Form) (tonnes float64) {
	for item := range form.Counts {
		tonnes += item.Expr().Shift(item.Power).Approx()
	}
	return tonnes
}

// sharesActivity reports whether an emission is worked out again from an activity that a total has counted.
func (r *reader) sharesActivity(e *emission, counted *arithmetic.Form) bool {
	own := r.Upstream(e.Expr())
	return e.Expr().Approx() == 0 || slices.ContainsFunc(r.emissions, func(other *emission) bool {
		isCounted := counted.Counts[other.Item] != 0 && other.activity != nil && other.activity.Table() != e.Host.Table()
		return isCounted && slices.Contains(own, r.Source(other.activity)) && r.Source(other.activity).Table() != e.Host.Table()
	})
}

// findSpecies takes the nearest fluorinated gas that is named or, where its record names several, as it does a
// by-product's source, the one whose GWP is used.
func (e *emission) findSpecies() (string, *reference.Gas) {
	texts := e.words()
	if amount := cmp.Or(e.mass, e.activity); amount != nil {
		texts = append(texts, amount.Name)
	}
	for _, t := range texts {
		for _, parts := range refrigerant().FindAllStringSubmatch(t, -1) {
			gas := reference.FindGas("", parts[1])
			if slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool { return isPotentialOf(gas, factor.Approx()) }) {
				return strings.ToUpper(parts[1]), gas
			}
		}
	}
	return speciesIn(slices.Concat(e.words(), e.potentialWords(), e.Host.Around())...)
}

// isPlainCO2 is true of kilograms of CO2 that are typed in, and that a sum of tonnes takes as they are.
func (r *reader) isPlainCO2(term arithmetic.Part) bool {
	f := term.Figure
	return r.Rule(f) == nil && f.Unit.Is("kg") && !f.Unit.Equivalent && term.Scale < 1 && gasIn(f.Label) == "CO2"
}
