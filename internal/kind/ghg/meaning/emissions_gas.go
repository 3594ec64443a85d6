package meaning

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// findGas names the emission's gas, and takes its GWP out of its factors.
func (e *emission) findGas() {
	e.gas = e.namedGas()
	known := reference.FindGas("", e.gas)

	// A refrigerant's name goes before the gas's where that is vague, or where the GWP is the refrigerant's.
	name, species := e.findSpecies()
	isWeighedAsSpecies := slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return isGWPOf(species, factor.Approx()) && !isGWPOf(known, factor.Approx())
	})
	if name != "" && (leavesSpeciesOpen(e.gas) || isWeighedAsSpecies) {
		e.species = name
		known = species
	}

	at := e.indexOfGWP(known)
	if at < 0 {
		e.gas = e.gasWithoutGWP()
		return
	}
	gwp := e.factors[at].Expr
	e.gas = e.gasWeighedBy(gwp, known)
	// What is headed as a GWP, and is that of no gas, is a factor that gives CO2e.
	if e.gas == inventory.Weighted && gwp.Approx() != 1 {
		return
	}
	e.gwp = gwp
	e.factors = slices.Concat(e.factors[:at], e.factors[at+1:])
}

// namedGas is the first gas that the result, its mass, its factors or its GWP name, or "".
func (e *emission) namedGas() string {
	var cells []*tables.Figure
	// The words of a cell with several terms are not those of any one.
	if e.Term == nil {
		cells = append(cells, e.Cell)
	}
	if e.mass != nil {
		cells = append(cells, e.mass)
	}
	for _, factor := range e.factors {
		if cell := factor.Figure; cell != nil && (isFactor(cell) || isGWP(cell)) {
			cells = append(cells, cell)
		}
	}

	for _, cell := range cells {
		if gas := gasOf(cell); gas != "" {
			return gas
		}
	}
	return ""
}

// gasWithoutGWP is the gas as the report names it, for a product that has no GWP.
// Unless that is plain CO2, a result in CO2e must have had the GWP in its factor.
func (e *emission) gasWithoutGWP() string {
	isPlainCO2 := e.gas == "CO2" && !e.hasCombinedFactor()
	if !isPlainCO2 && (e.gas == "" || isCO2e(e.Cell)) {
		return inventory.Weighted
	}
	return e.gas
}

// hasCombinedFactor reports whether the emission comes straight from a factor in CO2e, and is not headed as one gas.
func (e *emission) hasCombinedFactor() bool {
	if e.mass != nil || gasIn(e.Cell.Name) != "" {
		return false
	}
	return slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool {
		return factor.Figure != nil && factor.Figure.Unit.Equivalent
	})
}

// gasWeighedBy is the gas as the report names it, for a product that has a GWP.
func (e *emission) gasWeighedBy(gwp *arithmetic.Expr, known *reference.Gas) string {
	if e.species != "" {
		if known != nil && known.Family == "PFCs" {
			return "PFCs"
		}
		return "HFCs"
	}
	if e.gas == "" {
		return gasWithGWP(gwp.Approx())
	}
	return e.gas
}

// findSpecies gives the fluorinated gas as speciesIn does. A record may name several, as that of a by-product names
// its source too, so the one whose GWP is used goes before the nearest.
func (e *emission) findSpecies() (string, *reference.Gas) {
	texts := e.texts()
	if amount := cmp.Or(e.mass, e.activity); amount != nil {
		texts = append(texts, amount.Name)
	}
	for _, t := range texts {
		for _, match := range speciesName().FindAllStringSubmatch(t, -1) {
			if gas := reference.FindGas("", match[1]); e.usesGWPOf(gas) {
				return strings.ToUpper(match[1]), gas
			}
		}
	}
	return speciesIn(slices.Concat(e.texts(), e.labelsOfGWPs(), e.Cell.Headings())...)
}

func (e *emission) usesGWPOf(gas *reference.Gas) bool {
	return slices.ContainsFunc(e.factors, func(factor arithmetic.Part) bool { return isGWPOf(gas, factor.Approx()) })
}

// labelsOfGWPs lists what is said of the emission's GWP, which may be the only place that names its gas.
func (e *emission) labelsOfGWPs() []string {
	var labels []string
	for _, factor := range e.factors {
		if isHeadedAsGWP(factor) {
			labels = append(labels, factor.Figure.Label)
		}
	}
	return labels
}

func isHeadedAsGWP(factor arithmetic.Part) bool { return factor.Figure != nil && isGWP(factor.Figure) }

// indexOfGWP finds the factor that is headed as a GWP or, failing that, one that has the gas's GWP. It may be -1.
func (e *emission) indexOfGWP(gas *reference.Gas) int {
	if at := slices.IndexFunc(e.factors, isHeadedAsGWP); at >= 0 {
		return at
	}

	// Petrol's factor for methane is 25, as methane's GWP once was, so the announced GWP goes before any other.
	firstFound := -1
	for i, factor := range e.factors {
		if !e.isGWPByValue(factor, gas) {
			continue
		}
		if gas != nil && factor.Approx() == tables.Approximate(gas.GWP) {
			return i
		}
		if firstFound < 0 {
			firstFound = i
		}
	}
	return firstFound
}

// countWords name counts that may come near a GWP, as 260 working days do to that of N2O.
var countWords = words.Of("天數|日數|人數|台數|時數|工時|days|hours|employees|staff")

// isGWPByValue reports whether a factor is a constant, or a cell with no unit, that only its value shows to be a GWP.
func (e *emission) isGWPByValue(factor arithmetic.Part, gas *reference.Gas) bool {
	// What goes into the mass does not weigh it.
	if e.mass != nil && !slices.Contains(e.ownFactors, factor) {
		return false
	}
	if factor.Inverse || isPowerOfTen(factor.Approx()) {
		return false
	}
	// A number near 1 is some correction, and never the GWP of CO2.
	if gas != nil && gas.Family == "CO2" {
		return false
	}

	if cell := factor.Figure; cell != nil {
		isNamedOtherwise := cell == e.activity || cell.Unit.Known() || countWords.In(cell.Name)
		return !isNamedOtherwise && isGWPOf(gas, factor.Approx())
	}
	if isWorkedOut := len(factor.Args) > 0; isWorkedOut {
		return false
	}
	if gas == nil && e.species == "" {
		return slices.Contains(wellKnownGWPs, factor.Approx())
	}
	return isGWPOf(gas, factor.Approx())
}
