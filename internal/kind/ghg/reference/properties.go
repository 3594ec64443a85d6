package reference

import (
	"slices"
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
	// Default is the IPCC's heating value for each kg, or zero. Local is Taiwan's for a volume, or nil.
	Default exact.Number
	Local   *LocalHeat
	// Densities are in kg/L, for each state that has its own.
	Densities []Range

	// perLitre and liquidDensity are of a liquid or of a solid in bulk, and perCubicMetre of a gas. Any may be zero.
	perKg, perLitre, perCubicMetre, liquidDensity Range
}

// LocalHeat is the usual heating value of a fuel in Taiwan, for each unit of Per, and the lowest official one.
type LocalHeat struct {
	Range
	Least exact.Number
	Per   string
}

var kcalPerMJ, _ = exact.Int(1000).Div(exact.Must("4.1868"))

func newProperties(row []string) Properties {
	p := Properties{
		States:        strings.Fields(row[1]),
		Origin:        Origin(row[2]),
		perKg:         optionalRange(row[4]),
		perLitre:      optionalRange(row[5]),
		perCubicMetre: optionalRange(row[6]),
		liquidDensity: optionalRange(row[7]),
	}
	if row[3] != "" {
		p.Default = exact.Must(row[3]).Mul(kcalPerMJ).Round(0)
	}
	p.Densities = stated(p.liquidDensity, optionalRange(row[8]).Times(exact.Unit(3)))
	return p
}

func optionalRange(cell string) Range {
	from, to, isGiven := strings.Cut(cell, " ")
	if !isGiven {
		return Range{}
	}
	return newRange(from, to)
}

// stated drops the ranges that the table leaves blank.
func stated(ranges ...Range) []Range {
	return slices.DeleteFunc(ranges, func(r Range) bool { return r.To.IsZero() })
}

// isGasMeasure is true of the units that a gas is metered in.
func isGasMeasure(unit string) bool { return strings.HasSuffix(unit, "m3") }

// PossibleHeat lists the believable heating values for one unit of the fuel, a range for each state.
// It is empty for a unit that is neither a mass nor a volume.
func (p *Properties) PossibleHeat(unit string) []Range {
	measure := Units[unit]
	if measure.Dimension == Mass {
		return []Range{p.perKg.Times(measure.Size)}
	}
	if measure.Dimension != Volume {
		return nil
	}
	asLiquid := p.perLitre.Times(measure.Size)
	asGas := p.perCubicMetre.Times(measure.Size.Shift(-3))
	if isGasMeasure(unit) {
		return stated(asGas, asLiquid)
	}
	if asLiquid.To.IsZero() {
		return stated(asGas)
	}
	return stated(asLiquid)
}

// UsualHeat gives the usual heating value for one unit of the fuel, and the lowest figure that may be taken from a table.
// It is false where the tables have none for the unit.
func (p *Properties) UsualHeat(unit string) (usual, least exact.Number, isKnown bool) {
	measure := Units[unit]
	isVolume := measure.Dimension == Volume
	switch {
	case measure.Dimension == Mass:
		usual = p.Default.Mul(measure.Size)
	case isVolume && p.Local != nil && p.isMeteredAs(unit, p.Local.Per):
		scale, _ := measure.Size.Div(Units[p.Local.Per].Size) // Every unit has a size.
		return p.Local.Middle().Mul(scale).Decimal(), p.Local.Least.Mul(scale).Decimal(), true
	case isVolume && slices.Equal(p.States, []string{"liquid"}):
		usual = p.Default.Mul(p.liquidDensity.Middle()).Round(0).Mul(measure.Size)
	}
	return usual, usual, !usual.IsZero()
}

// isMeteredAs is false where two volumes are of different states, as a litre and a cubic metre of LPG are.
func (p *Properties) isMeteredAs(unit, other string) bool {
	return len(p.Densities) == 1 || isGasMeasure(unit) == isGasMeasure(other)
}
