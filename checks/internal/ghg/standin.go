package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// amountIn gives a source's allocated activity in kg, L or kWh. It is false if the activity has another dimension.
func amountIn(s inventory.Source, dimension reference.Dimension) (exact.Number, bool) {
	unit := reference.Units[s.Child("activity_unit").Value()]
	return allocated(s).Mul(unit.Size), unit.Dimension == dimension && s.Num("activity").Known()
}

// allocated is the source's share of its activity, in the activity's own unit.
func allocated(s inventory.Source) exact.Number {
	return s.Num("activity").True.Mul(s.Num("allocation_pct").True).Shift(-2)
}

// inReportUnit converts kilograms.
func (c claimant) inReportUnit(kg exact.Number) exact.Number {
	if c.pass.Child("unit").Is("kg") {
		return kg
	}
	return kg.Shift(-3)
}

// shortfall is how far the source's emission is below so many kg of CO2e.
func (c claimant) shortfall(kg exact.Number) exact.Number {
	return c.inReportUnit(kg).Sub(c.Num("co2e").True).Decimal()
}

// asGridPower is the source's emission in kg CO2e, were its activity power from the grid.
func (c claimant) asGridPower() (exact.Number, bool) {
	kWh, isEnergy := amountIn(c.Source, reference.Energy)
	return kWh.Mul(gridFactorsOf(c.pass).Nearest(c.pass.Year())), isEnergy
}

// asBurnt is the source's emission in kg CO2e, were its material burnt, by the lowest figures that the tables give.
func (c claimant) asBurnt() (exact.Number, bool) {
	fuel := c.AsFuel()
	if fuel == nil {
		return exact.Number{}, false
	}
	rows := fuel.Rows(c.Mobile())
	if len(rows) == 0 {
		rows = slices.Concat(fuel.Stationary, fuel.Mobile)
	}
	var lowest exact.Number
	for i, row := range rows {
		if perTJ := c.weigh(row); i == 0 || lowest.Above(perTJ) {
			lowest = perTJ
		}
	}
	_, heat, isKnown := fuel.UsualHeat(c.Child("activity_unit").Value())
	return allocated(c.Source).Mul(heat).Mul(tjPerKcal).Mul(lowest), isKnown
}

// weigh gives the kg CO2e/TJ of the gases that the source lists, since the others may be in other rows.
func (c claimant) weigh(row reference.Factors) (perTJ exact.Number) {
	for _, name := range combustionGases {
		isLeftOut := name == "CO2" && isBiogenic(c.Source)
		if c.Lists(name, inventory.Weighted) && !isLeftOut {
			perTJ = perTJ.Add(row[name].Mul(reference.FindGas("", name).GWP))
		}
	}
	return perTJ
}

// asOxidised is the source's emission in kg CO2e, were all the carbon of its compound to become CO2.
func (c claimant) asOxidised() (exact.Number, bool) {
	kg, isMass := amountIn(c.Source, reference.Mass)
	if !isMass || c.AsCompound() == nil || !c.Lists("CO2", inventory.Weighted) {
		return exact.Number{}, false
	}
	return kg.Mul(c.AsCompound().CarbonPct.Shift(-2)).Mul(co2PerCarbon), true
}

// The ministry's other figure for a septic tank, in kg of methane for each person-day.
var usualSepticMethane = exact.Must("0.012")

// asSepticTank is the source's emission in kg CO2e at that figure.
func (c claimant) asSepticTank() (exact.Number, bool) {
	hours, isAttendance := amountIn(c.Source, reference.Attendance)
	days, _ := hours.Div(reference.Units["person-day"].Size) // It is not zero.
	return days.Mul(usualSepticMethane).Mul(reference.FindGas("", "CH4").GWP), isAttendance
}

// mostEmitted bounds a source's emission, in the report's unit: no material gives more than its own mass of a gas,
// or of carbon as CO2. A litre is taken for a kilogram. It is false for an activity in any other unit.
func (c claimant) mostEmitted() (exact.Number, bool) {
	stated := c.Num("co2e").True
	kg, isKnown := amountIn(c.Source, reference.Mass)
	if !isKnown {
		kg, isKnown = amountIn(c.Source, reference.Volume)
	}
	if !isKnown {
		// The reader files what it cannot name under `other`, which says nothing of the filer.
		return stated, isInferred(c.pass)
	}
	most := c.inReportUnit(kg.Mul(c.strongestPotential())).Decimal()
	if stated.Above(most) {
		return stated, true
	}
	return most, true
}

// strongestPotential is the most CO2e that a kilogram of the source's material could give.
func (c claimant) strongestPotential() exact.Number {
	strongest := co2PerCarbon
	if c.Burns() {
		return strongest
	}
	if c.AsGas() != nil {
		return greater(strongest, c.AsGas().GWP)
	}
	for _, gas := range c.Gases {
		name := gas.Child("gas").Value()
		mayBeAnyGas := name == inventory.Weighted && c.Child("type").Is("fugitive", "process")
		if fluorinated(gas) || mayBeAnyGas {
			name = "SF6"
		}
		if known := reference.FindGas("", name); known != nil {
			strongest = greater(strongest, known.GWP)
		}
	}
	return strongest
}

func greater(a, b exact.Number) exact.Number {
	if b.Above(a) {
		return b
	}
	return a
}
