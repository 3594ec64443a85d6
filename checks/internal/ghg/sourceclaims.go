package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

func (c claimant) claimAllocation() {
	share := c.Num("allocation_pct")
	if !wholePct.Above(share.True) {
		return
	}
	rest := unallocatedPct(c.pass, c.Source)
	if rest.Sign() <= 0 {
		return
	}
	// Rows that share an activity each answer for their part of the rest.
	standIn, isShared := share.True.Mul(wholePct).Div(wholePct.Sub(rest))
	if !isShared || standIn.IsZero() {
		standIn = rest
	}
	c.instead(allocatedAway, share, standIn, share.True.Trim(), rest.Trim())
}

func (c claimant) claimBiomass() {
	if flag := c.Child("biomass"); flag.Yes() {
		c.measured(markedBiomass, flag, c.Num("biogenic_co2").True)
	}
}

// Making a fuel, or carrying power, emits less than this part of what using it does.
var upstreamShare = exact.Must("0.6")

// claimBoundary lists a source in categories 3 to 6 that is worked out as a direct one, or as power, would be.
func (c claimant) claimBoundary() {
	emission := c.Num("co2e").True
	isDirect := !c.Uses("factor", "other", "direct-monitoring")
	for _, standIn := range []func() (exact.Number, bool){c.asGridPower, c.asBurnt} {
		kg, isKnown := standIn()
		isDirect = isDirect || (isKnown && emission.Above(c.inReportUnit(kg).Mul(upstreamShare)))
	}
	if isDirect {
		c.measured(outsideBoundary, c.Child("type"), emission, c.Child("category").ValueText())
	}
}

func (c claimant) claimMethod() {
	switch {
	case c.Child("type").Is("electricity") && c.claimPower():
	case c.Uses("combustion"):
		c.claimCombustion()
	case c.Uses("carbon-balance"):
		c.claimCarbon()
	case c.Uses("wastewater"):
		c.claimWastewater()
	case c.Uses("refrigerant-leak"):
		c.claimLeak()
		c.claimReleasedGas()
	case c.Uses("refill"):
		if !c.claimAgainstTables() {
			c.claimReleasedGas()
		}
	case c.Uses("factor"):
		c.claimFactor()
	default:
		c.claimAsStated()
	}
}

// claimPower holds power to the grid factor. It is false if the activity is not in a unit of energy.
func (c claimant) claimPower() bool {
	kg, isEnergy := c.asGridPower()
	isGrids := slices.ContainsFunc(c.Gases, func(gas derive.Record) bool { return fromGrid(c.Source, gas) })
	switch {
	case !isEnergy:
	case isRenewable(c.Source):
		fact := c.Child("renewable")
		if !fact.Yes() {
			fact = c.Child("material_code")
		}
		c.measured(markedRenewable, fact, c.shortfall(kg))
	case !c.Lists("CO2", inventory.Weighted):
	case c.shortfall(kg).Sign() > 0:
		c.measured(belowGrid, c.factorNode(), c.shortfall(kg), gridFactorsOf(c.pass).Nearest(c.pass.Year()))
	case !isGrids && !isInferred(c.pass):
		c.claimUnconfirmed()
	}
	return isEnergy
}

// claimUnconfirmed is for a factor that no table speaks of.
func (c claimant) claimUnconfirmed() {
	node := c.factorNode()
	if node.Key != "factor" {
		c.unmeasured(ownMethod, node)
		return
	}
	c.unmeasured(unconfirmed, node, node.ValueText(), node.Parent.Child("factor_unit").ValueText())
}

// factorNode is the field that says most about how a source's emission was reached.
func (c claimant) factorNode() *document.Node {
	for _, gas := range c.Gases {
		for _, key := range []string{"factor", "mass", "co2e"} {
			if node := gas.Child(key); node.Given() {
				return node
			}
		}
	}
	return c.Node
}

func (c claimant) claimFactor() {
	if c.claimAgainstTables() {
		return
	}
	for _, gas := range c.Gases {
		if share, isReleased := releasedShare(c.Source, gas); isReleased {
			c.claimShare(gas, share)
			return
		}
	}
	if slices.ContainsFunc(c.Gases, fluorinated) && (c.AsGas() == nil || c.AsGas().Unannounced) {
		c.claimReleasedGas()
		return
	}
	c.claimUnconfirmed()
}

// claimShare is for a gas of which a factor releases only a part.
func (c claimant) claimShare(gas derive.Record, share exact.Number) {
	factor, pct := gas.Num("factor"), share.Shift(2).Significant(4).Trim()
	switch {
	case !one.Above(share):
	case c.Child("type").Is("process"):
		whole, _ := reference.Restate(one, "kg/kg", gas.Child("factor_unit").Value()) // releasedShare converted it.
		c.instead(partlyReleased, factor, whole, pct)
	default:
		// No equipment leaks its whole charge, so that cannot stand in.
		c.unmeasured(partlyReleased, factor.Node, pct)
	}
}

// claimAgainstTables holds an emission to what a table gives for the activity. It is false if no table speaks of it.
func (c claimant) claimAgainstTables() bool {
	if kg, isKnown := c.asSepticTank(); isKnown && c.Septic() {
		c.measured(belowSeptic, c.factorNode(), c.shortfall(kg), usualSepticMethane)
		return true
	}
	// A fuel that is not burnt may leak as methane, which emits more.
	if kg, isKnown := c.asBurnt(); isKnown && (c.Burns() || c.shortfall(kg).Sign() > 0) {
		c.measured(belowAnnounced, c.factorNode(), c.shortfall(kg), c.AsFuel().Name)
		return true
	}
	if kg, isKnown := c.asOxidised(); isKnown && c.AsGas() == nil {
		c.measured(belowCompound, c.factorNode(), c.shortfall(kg), text.Of(c.AsCompound().Formula))
		return true
	}
	return false
}

// claimAsStated is for an emission that no formula of the guide gives.
func (c claimant) claimAsStated() {
	before := len(*c.claims)
	hasTable := c.claimAgainstTables()
	isClaimed := slices.ContainsFunc((*c.claims)[before:], func(made claim) bool {
		return c.pass.Report.Figures[0].IsMaterial(made.amount)
	})
	switch {
	case isClaimed || (hasTable && isInferred(c.pass)):
	case c.Uses("direct-monitoring"):
		c.unmeasured(monitoredDirectly, c.factorNode())
	default:
		c.unmeasured(ownMethod, c.factorNode())
	}
}
