package reference

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Origin is where a fuel's carbon is from.
type Origin string

// The origins. Waste and ethanol may be of either.
const (
	Fossil  Origin = "fossil"
	Biomass Origin = "biomass"
	Either  Origin = "either"
)

// Properties are what a fuel is like. Heating values are lower ones, in kcal.
type Properties struct {
	// States are those in which it is traded, the usual one first.
	States []string
	Origin Origin
	// DefaultHeat is the IPCC's heating value for each kg, or zero.
	DefaultHeat exact.Number
	// LocalHeat is Taiwan's heating value for a volume, or nil.
	LocalHeat *LocalHeat
	// Densities are in kg/L, for each state that has its own.
	Densities []Range

	// These are the believable heating values. A litre is of a liquid or of a solid in bulk, and a cubic metre is
	// of a gas. Either of those may be blank.
	heatPerKg, heatPerLitre, heatPerCubicMetre Range
	// liquidDensity is blank for a gas.
	liquidDensity Range
}

// LocalHeat is a fuel's heating value in Taiwan.
type LocalHeat struct {
	// Per is the unit of volume that it is for.
	Per   string
	usual Range
	// least is the lowest official figure.
	least exact.Number
}

var kcalPerMJ, _ = exact.Int(1000).Div(exact.Must("4.1868"))

func readProperties(r row) Properties {
	liquidDensity := r.rangeOrZero("kg_l")
	cubicMetresPerLitre := exact.Unit(3)
	gasDensity := r.rangeOrZero("kg_m3").Times(cubicMetresPerLitre)
	return Properties{
		States:            strings.Fields(r.text("states")),
		Origin:            Origin(r.text("origin")),
		DefaultHeat:       r.numberOrZero("default_mj_kg").Mul(kcalPerMJ).Round(0),
		Densities:         withoutBlanks(liquidDensity, gasDensity),
		heatPerKg:         r.rangeOrZero("kcal_kg"),
		heatPerLitre:      r.rangeOrZero("kcal_l"),
		heatPerCubicMetre: r.rangeOrZero("kcal_m3"),
		liquidDensity:     liquidDensity,
	}
}

func readLocalHeat(r row) *LocalHeat {
	return &LocalHeat{Per: r.text("per"), usual: r.between("from", "to"), least: r.number("least")}
}

// UsualState is solid, liquid or gas.
func (p *Properties) UsualState() string { return p.States[0] }

// isGasUnit reports whether a unit of volume is one that a gas is metered in.
func isGasUnit(unit string) bool { return strings.HasSuffix(unit, "m3") }

// PossibleHeat lists the believable heating values for one unit of the fuel, a range for each state.
// It is empty for a unit that is neither a mass nor a volume.
func (p *Properties) PossibleHeat(unit string) []Range {
	measure := Units[unit]
	if measure.Dimension == Mass {
		return []Range{p.heatPerKg.Times(measure.Size)}
	}
	if measure.Dimension != Volume {
		return nil
	}

	litres := measure.Size
	asLiquid := p.heatPerLitre.Times(litres)
	asGas := p.heatPerCubicMetre.Times(litres.Shift(-3))
	// A cubic metre may be of either state. A litre is of the liquid, if the fuel has one.
	switch {
	case isGasUnit(unit):
		return withoutBlanks(asGas, asLiquid)
	case asLiquid.isBlank():
		return withoutBlanks(asGas)
	}
	return []Range{asLiquid}
}

// Heat is what the tables give as the heating value of one unit of a fuel.
type Heat struct {
	Usual exact.Number
	// Least is the lowest figure that may be taken from a table.
	Least exact.Number
}

// UsualHeat prefers Taiwan's figure to the IPCC's. It is false where the tables have none for the unit.
func (p *Properties) UsualHeat(unit string) (Heat, bool) {
	measure := Units[unit]
	if measure.Dimension == Volume && p.hasLocalHeatFor(unit) {
		scale, _ := measure.Size.Div(Units[p.LocalHeat.Per].Size) // Every unit has a size.
		return Heat{
			Usual: p.LocalHeat.usual.Middle().Mul(scale).Decimal(),
			Least: p.LocalHeat.least.Mul(scale).Decimal(),
		}, true
	}

	var usual exact.Number
	isAlwaysLiquid := len(p.States) == 1 && p.UsualState() == "liquid"
	switch {
	case measure.Dimension == Mass:
		usual = p.DefaultHeat.Mul(measure.Size)
	case measure.Dimension == Volume && isAlwaysLiquid:
		perLitre := p.DefaultHeat.Mul(p.liquidDensity.Middle()).Round(0)
		usual = perLitre.Mul(measure.Size)
	}
	return Heat{Usual: usual, Least: usual}, !usual.IsZero()
}

// hasLocalHeatFor is false where two volumes are of different states, as a litre and a cubic metre of LPG are.
func (p *Properties) hasLocalHeatFor(volume string) bool {
	if p.LocalHeat == nil {
		return false
	}
	hasOneState := len(p.Densities) == 1
	return hasOneState || isGasUnit(volume) == isGasUnit(p.LocalHeat.Per)
}
