package ghg

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// tableEstimate is what a source would emit by a table's figures, with the ground of a claim to emit less.
type tableEstimate struct {
	// kg is of CO2e.
	kg     exact.Number
	ground *ground
	// detail fills in the ground's message.
	detail text.Text
}

// estimateFromTables takes the source for a septic tank, a fuel or a compound. It is false if it is none of them.
func (c *claimant) estimateFromTables() (tableEstimate, bool) {
	if kg, isKnown := c.asSepticTank(); isKnown && c.Septic() {
		return tableEstimate{kg: kg, ground: belowSeptic, detail: usualSepticMethane}, true
	}
	if kg, isKnown := c.asBurnt(); isKnown {
		// A fuel that is not burnt may leak as methane, which emits more, so the table is only a floor for it.
		if c.Burns() || c.shortfall(kg).Sign() > 0 {
			return tableEstimate{kg: kg, ground: belowAnnounced, detail: c.AsFuel().Name}, true
		}
	}
	if kg, isKnown := c.asOxidised(); isKnown && c.AsGas() == nil {
		return tableEstimate{kg: kg, ground: belowCompound, detail: text.Of(c.AsCompound().Formula)}, true
	}
	return tableEstimate{}, false
}

func (c *claimant) inReportUnit(kg exact.Number) exact.Number {
	if c.pass.Child("unit").Is("kg") {
		return kg
	}
	return kg.Shift(-3)
}

// shortfall is how far the source's emission is below so many kg of CO2e, in the report's unit.
func (c *claimant) shortfall(kg exact.Number) exact.Number {
	return c.inReportUnit(kg).Sub(c.Num("co2e").True).Decimal()
}

// asGridPower is the source's emission in kg CO2e, were its activity power from the grid.
func (c *claimant) asGridPower() (exact.Number, bool) {
	kWh, isEnergy := amountIn(c.Source, reference.Energy)
	return kWh.Mul(nearestGridFactor(c.pass)), isEnergy
}

// asBurnt is the source's emission in kg CO2e, were its material burnt, by the lowest figures that the tables give.
func (c *claimant) asBurnt() (exact.Number, bool) {
	fuel := c.AsFuel()
	if fuel == nil {
		return zero, false
	}
	heat, isKnown := fuel.UsualHeat(c.Child("activity_unit").Value())
	if !isKnown {
		return zero, false
	}

	rows := c.RowsOf(fuel)
	if len(rows) == 0 {
		rows = fuel.AllRows()
	}
	lowest := c.co2ePerTJ(rows[0])
	for _, row := range rows[1:] {
		lowest = lesser(lowest, c.co2ePerTJ(row))
	}
	tj := allocatedActivity(c.Source).Mul(heat.Least).Mul(tjPerKcal)
	return tj.Mul(lowest), true
}

// co2ePerTJ weighs the factors of a row. It takes only the gases that the source lists,
// since the others may be in other rows of the inventory.
func (c *claimant) co2ePerTJ(row reference.Factors) exact.Number {
	var sum exact.Number
	for _, name := range combustionGases {
		if name == "CO2" && mayBeBiogenic(c.Source) {
			continue
		}
		if c.Lists(name, inventory.Weighted) {
			sum = sum.Add(row[name].Mul(reference.FindGas("", name).GWP))
		}
	}
	return sum
}

// asOxidised is the source's emission in kg CO2e, were all the carbon of its compound to become CO2.
func (c *claimant) asOxidised() (exact.Number, bool) {
	kg, isMass := amountIn(c.Source, reference.Mass)
	if !isMass || c.AsCompound() == nil {
		return zero, false
	}
	return kg.Mul(co2PerKgOf(c.AsCompound())), c.Lists("CO2", inventory.Weighted)
}

// usualSepticMethane is the ministry's other figure for a septic tank, in kg for each person-day.
var usualSepticMethane = exact.Must("0.012")

// asSepticTank is the source's emission in kg CO2e at that figure.
func (c *claimant) asSepticTank() (exact.Number, bool) {
	hours, isAttendance := amountIn(c.Source, reference.Attendance)
	days, _ := hours.Div(reference.Units["person-day"].Size) // The divisor is a constant.
	methane := days.Mul(usualSepticMethane)
	return methane.Mul(reference.FindGas("", "CH4").GWP), isAttendance
}

// mostEmitted bounds a source's emission, in the report's unit: no material gives more than its own mass of a gas,
// or of carbon as CO2. A litre is taken for a kilogram. An activity in any other unit gives no bound.
func (c *claimant) mostEmitted() (exact.Number, claimSize) {
	emission := c.Num("co2e").True
	kg, isKnown := amountIn(c.Source, reference.Mass)
	if !isKnown {
		kg, isKnown = amountIn(c.Source, reference.Volume)
	}

	switch {
	case isKnown:
		most := c.inReportUnit(kg.Mul(c.mostCO2ePerKg())).Decimal()
		return greater(most, emission), bounded
	case isOwnLayout(c.pass):
		// The reader files what it cannot name under the method "other", which says nothing of the filer.
		return emission, bounded
	}
	return emission, unbounded
}

// mostCO2ePerKg is the most that a kilogram of the source's material could give.
func (c *claimant) mostCO2ePerKg() exact.Number {
	most := co2PerCarbon
	if c.Burns() {
		return most
	}
	if material := c.AsGas(); material != nil {
		return greater(most, material.GWP)
	}

	for _, gas := range c.Gases {
		name := gas.Child("gas").Value()
		mayBeAnyGas := name == inventory.Weighted && c.Child("type").Is("fugitive", "process")
		if isFluorinated(gas) || mayBeAnyGas {
			// No gas of the table has a higher GWP.
			name = "SF6"
		}
		if species := reference.FindGas("", name); species != nil {
			most = greater(most, species.GWP)
		}
	}
	return most
}
