package ghg

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
)

// claimAllocation is for a share of the activity that no row of the inventory takes.
func (c *claimant) claimAllocation() {
	share := c.Num("allocation_pct")
	if !hundredPct.Above(share.True) {
		return
	}
	rest := unallocatedPct(c.pass, c.Source)

	// The rows that share an activity answer for the rest in proportion: 20% and 30% would become 40% and 60%.
	// A row that takes nothing answers for all of it.
	standIn := rest
	if share.Positive() {
		allocated := hundredPct.Sub(rest)
		standIn, _ = share.True.Mul(hundredPct).Div(allocated) // This row's share is among what is allocated.
	}
	c.addIfBelow(allocatedAway, share, standIn, share.True.Trim(), rest.Trim())
}

func (c *claimant) claimBiomass() {
	if mark := c.Child("biomass"); mark.Yes() {
		c.addMeasured(markedBiomass, mark, c.Num("biogenic_co2").True)
	}
}

// claimBoundary is for a source in categories 3 to 6 that might belong in categories 1 and 2.
func (c *claimant) claimBoundary() {
	if c.looksLikeOwnEmission() {
		c.addMeasured(outsideBoundary, c.Child("type"), c.Num("co2e").True, c.Child("category").ValueText())
	}
}

// looksLikeOwnEmission reports whether a source is worked out as a direct one would be, or as power would.
func (c *claimant) looksLikeOwnEmission() bool {
	if !c.Uses("factor", "other", "direct-monitoring") {
		return true
	}
	if kg, isKnown := c.asGridPower(); isKnown && c.exceedsUpstreamOf(kg) {
		return true
	}
	kg, isKnown := c.asBurnt()
	return isKnown && c.exceedsUpstreamOf(kg)
}

// mostUpstreamShare bounds what making a fuel, or carrying power, emits, as a part of what using it does.
var mostUpstreamShare = exact.Must("0.6")

func (c *claimant) exceedsUpstreamOf(kgInUse exact.Number) bool {
	return c.Num("co2e").True.Above(c.inReportUnit(kgInUse).Mul(mostUpstreamShare))
}

// claimMethod adds the claims on the inputs of the source's method.
func (c *claimant) claimMethod() {
	if c.Child("type").Is("electricity") {
		if kg, isEnergy := c.asGridPower(); isEnergy {
			c.claimPower(kg)
			return
		}
	}

	switch c.Child("method").Value() {
	case "combustion":
		c.claimCombustion()
	case "carbon-balance":
		c.claimCarbon()
	case "wastewater":
		c.claimWastewater()
	case "refrigerant-leak":
		c.claimLeak()
		c.claimReleasedGas()
	case "refill":
		c.claimRefill()
	case "factor":
		c.claimFactor()
	default:
		c.claimAsStated()
	}
}

// claimPower holds power to its emission at the grid factor.
func (c *claimant) claimPower(kgAsGridPower exact.Number) {
	shortfall := c.shortfall(kgAsGridPower)
	if isRenewablePower(c.Source) {
		fact := c.Child("renewable")
		if !fact.Yes() {
			fact = c.Child("material_code")
		}
		c.addMeasured(markedRenewable, fact, shortfall)
		return
	}
	// missingGas reports power without CO2.
	if !c.Lists("CO2", inventory.Weighted) {
		return
	}

	switch {
	case shortfall.Sign() > 0:
		c.addMeasured(belowGrid, c.decidingField(), shortfall, nearestGridFactor(c.pass))
	case !usesGridPower(c.Source) && !isOwnLayout(c.pass):
		c.claimUnconfirmed()
	}
}

// claimFactor is for an emission that is the activity times a factor.
func (c *claimant) claimFactor() {
	if estimate, isKnown := c.estimateFromTables(); isKnown {
		c.claimShortfall(estimate)
		return
	}
	for _, gas := range c.Gases {
		if share, isReleased := releasedShare(c.Source, gas); isReleased {
			c.claimPartlyReleased(gas, share)
			return
		}
	}

	// The GWP of a fluorinated gas that is not announced is more in doubt than its factor.
	if listsFluorinated(c.Source) && !c.isAnnouncedGas() {
		c.claimReleasedGas()
		return
	}
	c.claimUnconfirmed()
}

func (c *claimant) isAnnouncedGas() bool { return c.AsGas() != nil && !c.AsGas().Unannounced }

// claimAsStated is for an emission that no formula of the guide gives.
func (c *claimant) claimAsStated() {
	if estimate, isKnown := c.estimateFromTables(); isKnown {
		c.claimShortfall(estimate)
		// A large shortfall says more than the method does. In a filer's own layout the method is the reader's.
		if filedTotal(c.pass).IsMaterial(c.shortfall(estimate.kg)) || isOwnLayout(c.pass) {
			return
		}
	}

	if c.Uses("direct-monitoring") {
		c.addUnmeasured(monitoredDirectly, c.decidingField())
	} else {
		c.addUnmeasured(ownMethod, c.decidingField())
	}
}

// claimShortfall is for an emission below what the tables give for the activity.
func (c *claimant) claimShortfall(estimate tableEstimate) {
	c.addMeasured(estimate.ground, c.decidingField(), c.shortfall(estimate.kg), estimate.detail)
}

// claimUnconfirmed is for a factor that no table has, or for an emission that is stated without one.
func (c *claimant) claimUnconfirmed() {
	field := c.decidingField()
	if field.Key != "factor" {
		c.addUnmeasured(ownMethod, field)
		return
	}
	c.addUnmeasured(unconfirmed, field, field.ValueText(), field.Parent.Child("factor_unit").ValueText())
}

// decidingField is the field that says most about how a source's emission was reached.
func (c *claimant) decidingField() *document.Node {
	for _, gas := range c.Gases {
		for _, key := range []string{"factor", "mass", "co2e"} {
			if field := gas.Child(key); field.Given() {
				return field
			}
		}
	}
	return c.Node
}
