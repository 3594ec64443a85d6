package ghg

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

func (c *claimant) claimCombustion() {
	if c.Fuel() == nil {
		c.addUnmeasured(unknownToTables, c.Child("material"))
		return
	}
	for _, gas := range c.Gases {
		// A factor per unit holds the heating value already.
		if hasPerUnitFactor(c.Source, gas) {
			c.claimFactor()
			return
		}
	}

	c.claimHeatingValue()
	for _, gas := range c.Gases {
		isConfirmed := !isOwnFactor(gas) && len(c.Factors()) > 0
		if !isConfirmed {
			c.claimEnergyFactor(gas)
		}
	}
}

// claimHeatingValue is for a heating value below any that a table gives.
func (c *claimant) claimHeatingValue() {
	heat := c.Num("heating_value")
	unit := c.Child("heating_value_unit")
	tabled, isListed := c.Fuel().UsualHeat(reference.Per(unit.Value()))
	if isListed && tabled.Least.Above(heat.True) {
		c.addIfBelow(lowHeat, heat, tabled.Usual, heat.Expected().Trim(), unit.ValueText(), tabled.Usual.Trim())
	}
}

func (c *claimant) claimEnergyFactor(gas derive.Record) {
	factor := gas.Num("energy_factor")
	name := gas.Child("gas")
	rows := comparableRows(c.Source, name.Value())
	if len(rows) == 0 {
		// CH4 and N2O matter only for biomass, where they are all that counts.
		if isCO2OrWeighted(gas) || mayBeBiogenic(c.Source) {
			c.addUnmeasured(unconfirmed, factor.Node, factor.Stated, text.InFull("kg/TJ"))
		}
		return
	}
	published := rows[0][name.Value()]
	c.addIfBelow(ownEnergy, factor, published, name.ValueText(), factor.True, published)
}

// claimCarbon is for the oxidation and the carbon content of a carbon balance.
func (c *claimant) claimCarbon() {
	oxidation := c.Num("oxidation_pct")
	c.addIfBelow(partlyOxidised, oxidation, hundredPct, oxidation.True.Trim())

	carbon, isKnown := carbonOf(c.Source)
	if !isKnown {
		return
	}
	usualPct := usualCarbonPct(c.Source)
	if usualPct.IsZero() {
		c.addUnmeasured(unknownToTables, carbon.from.Node)
		return
	}

	if !carbon.isFromMolarMass() {
		c.addIfBelow(lowCarbon, carbon.from, usualPct, carbon.pct.Trim(), usualPct.Round(1))
		return
	}
	// The stand-in is the number of atoms that would give the usual share at the stated molar mass.
	usualAtoms, _ := percentOf(usualPct, carbon.from.True).Div(carbonMass) // The divisor is a constant.
	c.addIfBelow(lowCarbon, c.Num("carbon_atoms"), usualAtoms, carbon.pct.Round(1), usualPct.Round(1))
}

// usualCarbonPct is the percentage of carbon in a source's material, or zero if no table knows it.
func usualCarbonPct(s inventory.Source) exact.Number {
	if compound := s.AsCompound(); compound != nil {
		return compound.CarbonPct
	}
	if fuel := s.AsFuel(); fuel != nil {
		return impliedCarbonPct(fuel, fuel.DefaultHeat)
	}
	return zero
}
