package reference

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Dimension is what a unit of activity measures. It is zero for a unit that is not listed.
type Dimension uint8

// The dimensions. Attendance is the time that people spend at a site.
const (
	Mass Dimension = iota + 1
	Volume
	Energy
	Attendance
)

// Unit is a unit of activity, with its size in kg, L, kWh or person-hours.
type Unit struct {
	Dimension Dimension
	Size      exact.Number
}

// Units gives each unit by its name in the schema.
var Units = map[string]Unit{
	"g":  {Mass, exact.Must("0.001")},
	"kg": {Mass, exact.Int(1)},
	"t":  {Mass, exact.Int(1000)},

	"L":      {Volume, exact.Int(1)},
	"kL":     {Volume, exact.Int(1000)},
	"m3":     {Volume, exact.Int(1000)},
	"1000m3": {Volume, exact.Int(1_000_000)},

	"kWh": {Energy, exact.Int(1)},
	"MWh": {Energy, exact.Int(1000)},

	"person-hour": {Attendance, exact.Int(1)},
	"person-day":  {Attendance, exact.Int(24)},
	"person-year": {Attendance, exact.Int(24 * 365)},
}

// Convertible reports whether an amount can be taken from one dimension to the other, given a density.
func Convertible(a, b Dimension) bool {
	return a == b || (a.isMassOrVolume() && b.isMassOrVolume())
}

func (d Dimension) isMassOrVolume() bool { return d == Mass || d == Volume }

// Top is the "kg" of "kg/kWh".
func Top(ratio string) string {
	top, _, _ := strings.Cut(ratio, "/")
	return top
}

// Per is the "kWh" of "kg/kWh". For a plain unit, such as "kg", it is that unit.
func Per(ratio string) string {
	if _, per, isRatio := strings.Cut(ratio, "/"); isRatio {
		return per
	}
	return ratio
}

// Restate converts a factor between two units such as kg/kWh and t/MWh.
// It is false if they are per different dimensions, or if the conversion would divide by a unit that is not listed.
func Restate(factor exact.Number, from, to string) (exact.Number, bool) {
	fromPer := Units[Per(from)]
	toPer := Units[Per(to)]
	if fromPer.Dimension != toPer.Dimension {
		return exact.Number{}, false
	}

	numerator := factor.Mul(Units[Top(from)].Size).Mul(toPer.Size)
	denominator := fromPer.Size.Mul(Units[Top(to)].Size)
	restated, isDefined := numerator.Div(denominator)
	return restated.Decimal(), isDefined
}
