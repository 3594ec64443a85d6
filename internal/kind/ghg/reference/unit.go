package reference

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Dimension is what a unit of activity measures.
type Dimension uint8

// The dimensions.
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

// Units gives each unit by its name in the schema. A person-day is 24 hours, and a person-year 365 days.
var Units = map[string]Unit{
	"g": {Mass, exact.Must("0.001")}, "kg": {Mass, exact.Int(1)}, "t": {Mass, exact.Int(1000)},
	"L": {Volume, exact.Int(1)}, "kL": {Volume, exact.Int(1000)}, "m3": {Volume, exact.Int(1000)}, "1000m3": {Volume, exact.Int(1_000_000)},
	"kWh": {Energy, exact.Int(1)}, "MWh": {Energy, exact.Int(1000)},
	"person-hour": {Attendance, exact.Int(1)}, "person-day": {Attendance, exact.Int(24)}, "person-year": {Attendance, exact.Int(24 * 365)},
}

// Convertible reports whether an amount can be taken from one dimension to the other, given a density.
func Convertible(a, b Dimension) bool { return a == b || a <= Volume && b <= Volume }

// Top is the "kg" of "kg/kWh".
func Top(ratio string) string {
	top, _, _ := strings.Cut(ratio, "/")
	return top
}

// Per is the "kWh" of "kg/kWh". A plain unit is its own.
func Per(ratio string) string { return ratio[strings.Index(ratio, "/")+1:] }

// Restate converts a factor between two units such as kg/kWh and t/MWh, and is false if they differ in dimension.
func Restate(factor exact.Number, from, to string) (exact.Number, bool) {
	if Units[Per(from)].Dimension != Units[Per(to)].Dimension {
		return exact.Number{}, false
	}
	restated, ok := factor.Mul(Units[Top(from)].Size).Mul(Units[Per(to)].Size).Div(Units[Per(from)].Size.Mul(Units[Top(to)].Size))
	return restated.Decimal(), ok
}
