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
	// BOD yields 0.6 kg of methane, and COD 0.25.
	extraYieldOfBOD = exact.Must("1.4")
)

func (c claimant) claimWastewater() {
	if c.Lists(inventory.Weighted) {
		c.claimUnconfirmed()
		return
	}
	mcf, system := c.Num("mcf"), systemOf(c.Source)
	standIn := anaerobicMCF
	if system != nil {
		standIn = greater(system.MCF, overloadedMCF)
	}
	if standIn.Above(mcf.True) {
		c.instead(lowCorrection, mcf, standIn, mcf.True, standIn)
	}
	if load := c.Child("material"); !load.Is("BOD") {
		c.measured(loadAsCOD, load, c.Num("co2e").True.Mul(extraYieldOfBOD))
	}
}

func (c claimant) claimLeak() {
	kind := c.Child("equipment")
	rates, isListed := reference.LeakRates()[kind.Value()]
	if !isListed {
		return
	}
	operating, initial := c.Num("operating_pct"), c.Num("initial_pct")
	c.claimRate(operating, rates.Operating.Middle())
	if c.Child("refilled").Yes() {
		c.claimRate(initial, rates.Initial.Middle())
	} else if initial.Positive() {
		rise, _ := c.Num("co2e").Rise(derive.Supposition{operating: operating.True.Add(initial.True)}) // It is known.
		c.measured(notRefilled, c.Child("refilled"), rise)
	}
	if kind.Is("domestic") {
		commercial := reference.LeakRates()["standalone-commercial"].Operating.Middle()
		rise, _ := c.Num("co2e").Rise(derive.Supposition{operating: commercial}) // It is known.
		c.measured(household, kind, rise, kind.ValueText())
	}
	first, last := daysOf(c.pass.Year())
	if from := c.Num("in_service_from"); from.Known() && from.True.Above(first) {
		c.instead(partOfYear, from, first)
	}
	if to := c.Num("in_service_to"); to.Known() && last.Above(to.True) {
		c.instead(partOfYear, to, last)
	}
}

func (c claimant) claimRate(rate *derive.Value, middle exact.Number) {
	if rate.Known() && middle.Above(rate.True) {
		c.instead(lowRate, rate, middle, text.Sentence(rate.Node.Title()), rate.True, middle)
	}
}

// claimReleasedGas is for a material that is released as itself, whose GWP decides the emission.
func (c claimant) claimReleasedGas() {
	material := c.AsGas()
	switch {
	case material == nil:
		c.unmeasured(unknownToTables, c.Child("material"))
	case c.Lists(inventory.Weighted):
		c.claimUnconfirmed()
	case material.Unannounced && len(c.Gases) > 0:
		if gwp := c.Gases[0].Num("gwp"); gwp.Known() && material.GWP.Above(gwp.True) {
			c.instead(lowPotential, gwp, material.GWP, gwp.True, material.GWP)
		}
	}
}
