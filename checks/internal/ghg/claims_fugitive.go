package ghg

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	// The announced MCFs of an overloaded aerobic plant, and of anaerobic treatment.
	overloadedMCF = exact.Must("0.3")
	anaerobicMCF  = exact.Must("0.8")
	// extraYieldOfBOD is how much more methane a load gives as BOD than as COD: 0.6 ÷ 0.25 − 1.
	extraYieldOfBOD = exact.Must("1.4")
)

func (c *claimant) claimWastewater() {
	if c.Lists(inventory.Weighted) {
		c.claimUnconfirmed()
		return
	}

	// Any plant may be overloaded, and one of an unknown system may be anaerobic.
	standIn := anaerobicMCF
	if system := treatmentSystem(c.Source); system != nil {
		standIn = greater(system.MCF, overloadedMCF)
	}
	mcf := c.Num("mcf")
	c.addIfBelow(lowCorrection, mcf, standIn, mcf.True, standIn)

	if load := c.Child("material"); !load.Is("BOD") {
		c.addMeasured(loadAsCOD, load, c.Num("co2e").True.Mul(extraYieldOfBOD))
	}
}

// claimLeak is for the rates, the kind of equipment and the days in service of a refrigerant's leak.
func (c *claimant) claimLeak() {
	equipment := c.Child("equipment")
	ranges, isListed := reference.LeakRates()[equipment.Value()]
	if !isListed {
		return
	}

	operating := c.Num("operating_pct")
	c.claimRate(operating, ranges.Operating.Middle())

	initial := c.Num("initial_pct")
	if refilled := c.Child("refilled"); refilled.Yes() {
		c.claimRate(initial, ranges.Initial.Middle())
	} else if initial.Positive() {
		// The formula has no initial rate, so the operating rate carries it in the supposition.
		c.addMeasured(notRefilled, refilled, c.riseWith(operating, operating.True.Add(initial.True)))
	}

	if equipment.Is("domestic") {
		commercialRate := reference.LeakRates()["standalone-commercial"].Operating.Middle()
		c.addMeasured(household, equipment, c.riseWith(operating, commercialRate), equipment.ValueText())
	}
	c.claimDaysInService()
}

func (c *claimant) claimRate(rate *derive.Value, middle exact.Number) {
	c.addIfBelow(lowRate, rate, middle, text.Sentence(rate.Node.Title()), rate.True, middle)
}

func (c *claimant) claimDaysInService() {
	first, last := firstAndLastDay(c.pass.Year())
	if from := c.Num("in_service_from"); from.Known() {
		c.addMeasured(partOfYear, from.Node, c.riseWith(from, first))
	}
	c.addIfBelow(partOfYear, c.Num("in_service_to"), last)
}

// claimRefill allows for a fuel or a compound that is filed as a refill, and so as released unchanged.
func (c *claimant) claimRefill() {
	if estimate, isKnown := c.estimateFromTables(); isKnown {
		c.claimShortfall(estimate)
		return
	}
	c.claimReleasedGas()
}

// claimReleasedGas is for a material that is released as itself, whose GWP decides the emission.
func (c *claimant) claimReleasedGas() {
	material := c.AsGas()
	switch {
	case material == nil:
		c.addUnmeasured(unknownToTables, c.Child("material"))
	case c.Lists(inventory.Weighted):
		c.claimUnconfirmed()
	case material.Unannounced:
		gwp := c.Gases[0].Num("gwp")
		c.addIfBelow(lowPotential, gwp, material.GWP, gwp.True, material.GWP)
	}
}

// claimPartlyReleased is for a gas of which a factor releases only a share.
func (c *claimant) claimPartlyReleased(gas derive.Record, share exact.Number) {
	if !one.Above(share) {
		return
	}
	factor := gas.Num("factor")
	pct := share.Shift(2).Significant(4).Trim()
	if !c.Child("type").Is("process") {
		// No equipment leaks its whole charge, so that cannot stand in.
		c.addUnmeasured(partlyReleased, factor.Node, pct)
		return
	}
	whole, _ := wholeRelease(gas) // releasedShare has seen that the factor is by mass.
	c.addIfBelow(partlyReleased, factor, whole, pct)
}
