package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

func (c claimant) claimCombustion() {
	fuel := c.Fuel()
	if fuel == nil {
		c.unmeasured(unknownToTables, c.Child("material"))
		return
	}
	if slices.ContainsFunc(c.Gases, func(gas derive.Record) bool { return hasPerUnitFactor(c.Source, gas) }) {
		c.claimFactor()
		return
	}
	heat, unit := c.Num("heating_value"), c.Child("heating_value_unit")
	usual, least, isKnown := fuel.UsualHeat(reference.Per(unit.Value()))
	if isKnown && heat.Known() && least.Above(heat.True) {
		c.instead(lowHeat, heat, usual, heat.Expected().Trim(), unit.ValueText(), usual.Trim())
	}
	for _, gas := range c.Gases {
		if isOwnFactor(gas) || len(c.Factors()) == 0 {
			c.claimEnergyFactor(gas)
		}
	}
}

func (c claimant) claimEnergyFactor(gas derive.Record) {
	factor, name := gas.Num("energy_factor"), gas.Child("gas")
	rows := comparableRows(c.Source, name.Value())
	switch {
	case len(rows) == 0 && (isCarbon(gas) || isBiogenic(c.Source)):
		c.unmeasured(unconfirmed, factor.Node, factor.Stated, text.InFull("kg/TJ"))
	case len(rows) > 0 && rows[0][name.Value()].Above(factor.True):
		announced := rows[0][name.Value()]
		c.instead(ownEnergy, factor, announced, name.ValueText(), factor.True, announced)
	}
}

func (c claimant) claimCarbon() {
	if oxidised := c.Num("oxidation_pct"); wholePct.Above(oxidised.True) {
		c.instead(partlyOxidised, oxidised, wholePct, oxidised.True.Trim())
	}
	pct, field := carbonOf(c.Source)
	usual := usualCarbon(c.Source)
	switch {
	case field == nil:
	case usual.IsZero():
		c.unmeasured(unknownToTables, field.Node)
	case !usual.Above(pct):
	case field.Node.Key == "carbon_pct":
		c.instead(lowCarbon, field, usual, pct.Trim(), usual.Round(1))
	default:
		atoms := c.Num("carbon_atoms")
		enough, _ := usual.Shift(-2).Mul(field.True).Div(exact.Int(12)) // It is not zero.
		c.instead(lowCarbon, atoms, enough, pct.Round(1), usual.Round(1))
	}
}

// usualCarbon is the percentage of carbon in a source's material, or zero if no table knows it.
func usualCarbon(s inventory.Source) exact.Number {
	switch {
	case s.AsCompound() != nil:
		return s.AsCompound().CarbonPct
	case s.AsFuel() != nil:
		return carbonAt(s.AsFuel(), s.AsFuel().Default)
	}
	return exact.Number{}
}
