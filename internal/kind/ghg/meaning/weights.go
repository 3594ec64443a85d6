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
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// findGas names the emission's gas, and takes its GWP out of its factors.
func (e *emission) findGas() {
	e.gas = e.namedGas()
	known := reference.FindGas("", e.gas)
	name, species := e.findSpecies()
	isWeighedAsSpecies := slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return isPotentialOf(species, factor.Approx()) && !isPotentialOf(known, factor.Approx())
	})
	isVague := e.gas == "" || isFamily(e.gas)
	if name != "" && (isVague || isWeighedAsSpecies) {
		e.species = name
		known = species
	}
	unweighed := e.factors
	e.findWeight(known)
	e.gas = e.filedGas(known)
	// What is headed as a GWP, and is that of no gas, is a factor that gives CO2e.
	if e.gas == inventory.Weighted && e.weight != nil && e.weight.Approx() != 1 {
		e.factors = unweighed
		e.weight = nil
	}
}

// namedGas is the first gas that the result, its mass, its factors or its GWP name, or "".
func (e *emission) namedGas() string {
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
		if cell == nil {
			continue
		}
		if gas := gasOf(cell); gas != "" {
			return gas
		}
	}
	return ""
}

// filedGas is the gas as the report names it, once the GWP has been looked for.
func (e *emission) filedGas(known *reference.Gas) string {
	if e.weight == nil {
		isPlainCO2 := e.gas == "CO2" && !e.hasWeightedFactor()
		if !isPlainCO2 && (isEquivalent(e.Host) || e.gas == "") {
			return inventory.Weighted
		}
		return e.gas
	}
	switch {
	case e.species != "" && known != nil && known.Family == "PFCs":
		return "PFCs"
	case e.species != "":
		return "HFCs"
	case e.gas == "":
		return gasWithPotential(e.weight.Approx())
	}
	return e.gas
}

func (e *emission) hasWeightedFactor() bool {
	return gasIn(e.Host.Name) == "" && slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return factor.Figure != nil && factor.Figure.Unit.Equivalent && e.mass == nil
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
			isItsPotential := func(factor arithmetic.Part) bool { return isPotentialOf(gas, factor.Approx()) }
			if slices.ContainsFunc(e.factors, isItsPotential) {
				return strings.ToUpper(parts[1]), gas
			}
		}
	}
	return speciesIn(slices.Concat(e.words(), e.potentialWords(), e.Host.Around())...)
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

// findWeight takes the factor that is headed as a GWP or, failing that, one that is the gas's GWP.
func (e *emission) findWeight(gas *reference.Gas) {
	at := slices.IndexFunc(e.factors, func(factor arithmetic.Part) bool {
		return factor.Figure != nil && isPotential(factor.Figure)
	})
	// Petrol's factor for methane is 25, as methane's GWP once was, so the announced GWP is looked for first.
	if at < 0 && gas != nil {
		at = slices.IndexFunc(e.factors, func(factor arithmetic.Part) bool {
			return factor.Approx() == tables.Approximate(gas.GWP) && e.isWeightByValue(factor, gas)
		})
	}
	if at < 0 {
		at = slices.IndexFunc(e.factors, func(factor arithmetic.Part) bool { return e.isWeightByValue(factor, gas) })
	}
	if at >= 0 {
		e.weight = e.factors[at].Expr
		e.factors = slices.Delete(slices.Clone(e.factors), at, at+1)
	}
}

// wellKnownPotentials are the GWPs of CH4 and N2O in AR5, AR4 and AR6.
var wellKnownPotentials = []float64{28, 265, 25, 298, 27.9, 273}

// countWords name counts that may come near a GWP, as 260 working days do to that of N2O.
var countWords = words.Of("天數|日數|人數|台數|時數|工時|days|hours|employees|staff")

// isWeightByValue is true of a constant, or a cell with no unit, that only its value shows to be a GWP.
func (e *emission) isWeightByValue(factor arithmetic.Part, gas *reference.Gas) bool {
	// What goes into the mass does not weigh it.
	if e.mass != nil && !slices.Contains(e.outer, factor) {
		return false
	}
	if _, isScale := arithmetic.PowerOfTen(factor.Approx()); isScale || factor.Inverse {
		return false
	}
	// A number near 1 is some correction, and never the GWP of CO2.
	if gas != nil && gas.Family == "CO2" {
		return false
	}
	if cell := factor.Figure; cell != nil {
		isNamedOtherwise := cell == e.activity || cell.Unit.Known() || countWords.In(cell.Name)
		return !isNamedOtherwise && isPotentialOf(gas, factor.Approx())
	}
	if len(factor.Args) > 0 {
		return false
	}
	if gas == nil && e.species == "" {
		return slices.Contains(wellKnownPotentials, factor.Approx())
	}
	return isPotentialOf(gas, factor.Approx())
}

// mendWeights corrects the rules that weigh a gas by another's GWP. It reports whether any rule has changed.
func (r *reader) mendWeights() (changed bool) {
	for _, e := range r.emissions {
		switch {
		case e.weight != nil:
			changed = r.mendBorrowedWeight(e) || changed
		case e.Term == nil:
			changed = r.mendConstantWeight(e.Host) || changed
		}
	}
	return changed
}

// mendBorrowedWeight looks at a GWP that is taken from outside its emission's record, and is not that of its gas.
// A formula then points at the wrong cell, and a product that was only searched for is chance.
func (r *reader) mendBorrowedWeight(e *emission) (changed bool) {
	gas := e.knownGas()
	weight := e.weight.Figure
	if weight == nil || gas == nil || e.Within != nil {
		return false
	}
	rule := r.Rule(e.Host)
	isBorrowed := rule != nil && rule.Reads(weight) && !slices.Contains(e.Host.Mates(), weight)
	if !isBorrowed || isPotentialOf(gas, weight.Approx) {
		return false
	}
	right := potentialBeside(weight, gas)
	switch {
	case right != nil && !arithmetic.IsAside(e.Host):
		return r.Set(e.Host, rule.Swap(weight, right), arithmetic.Named)
	case rule.Origin != arithmetic.Written:
		r.Unset(e.Host)
		return true
	case weight.Table() == e.Host.Table() && e.Expr().Approx() != 0:
		r.Doubt(e.Host, filing.NotExplained)
	}
	return false
}

func (e *emission) knownGas() *reference.Gas {
	if e.species != "" {
		return reference.FindGas("", e.species)
	}
	return reference.FindGas("", e.gas)
}

// potentialBeside finds a gas's GWP in the same line or column as another, or returns nil.
func potentialBeside(other *tables.Figure, gas *reference.Gas) *tables.Figure {
	return first(slices.Concat(other.Column.Figures, other.Line.Figures), func(cell *tables.Figure) bool {
		_, species := speciesIn(cell.Own()...)
		isNamed := species == gas || reference.FindGas("", gasOf(cell)) == gas
		return isNamed && isPotential(cell) && isPotentialOf(gas, cell.Approx)
	})
}

var mistakenFor = map[string]string{"CH4": "N2O", "N2O": "CH4"}

// mendConstantWeight finds methane that is weighed as N2O is, or N2O as methane, by a number typed into the product.
func (r *reader) mendConstantWeight(f *tables.Figure) bool {
	gas := gasOf(f)
	other := reference.FindGas("", mistakenFor[gas])
	factors := r.Rule(f).Factors()
	at := slices.IndexFunc(factors, func(factor arithmetic.Part) bool {
		return len(factor.Operands()) == 0 && isPotentialOf(other, factor.Approx())
	})
	if at < 0 {
		return false
	}
	factors[at].Expr = potential(gas, f, r.Scope(f))
	return r.Set(f, arithmetic.Product(factors), arithmetic.Named)
}
