package checks_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/testkit"
)

// toxicRanges are those of docs/toxic.md, each with a source of clean-1 that has the input.
// An end is empty where the schema sets it already.
var toxicRanges = []struct {
	source        int
	key, from, to string
	// with has pairs of a key and a value to set first.
	with []string
}{
	{source: 11, key: "molar_mass", from: "16", to: "1000"},
	{source: 11, key: "temperature_c", from: "-60", to: "200"},
	{source: 4, key: "temperature_c", from: "5", to: "60"},
	{source: 12, key: "temperature_range_c", to: "30"},
	{source: 14, key: "atmospheric_psia", from: "9", to: "16"},
	{source: 7, key: "heating_value_mj_nm3", from: "5", to: "250"},
	{source: 10, key: "factor_kg_hr", from: "0.00000001", to: "5"},
	{source: 11, key: "saturation", from: "0.15", to: "2"},
	{source: 12, key: "absorptance", from: "0.08"},
	{source: 15, key: "clingage", from: "0.0005", to: "1"},
	{source: 15, key: "seal_kra", from: "0.1", to: "20"},
	{source: 15, key: "seal_krb", from: "0.001", to: "10"},
	{source: 15, key: "seal_exponent", to: "5"},
	{source: 15, key: "wind_mph", from: "1", to: "40"},
	{source: 14, key: "fitting_factor", from: "5", to: "20000", with: []string{"fittings", "null"}},
	{source: 14, key: "seam_factor", from: "0.05", to: "1"},
	{source: 17, key: "diameter_m", from: "0.3", to: "130"},
	{source: 15, key: "diameter_ft", from: "6", to: "430"},
	{source: 12, key: "height_m", from: "0.3", to: "50", with: []string{"liquid_height_m", "0.1"}},
	{source: 8, key: "tip_radius_m", from: "0.01", to: "5"},
	{source: 16, key: "liquid_density_kg_m3", from: "400", to: "14000"},
	{source: 15, key: "liquid_density_lb_gal", from: "3.3", to: "30"},
	{source: 21, key: "density_kg_m3", from: "10", to: "8000"},
	{source: 0, key: "concentration", from: "0.00001", to: "1000000"},
	{source: 1, key: "detection_limit", from: "0.0001", to: "10000000"},
	{
		source: 1, key: "detection_limit", from: "0.0000000001", to: "10",
		with: []string{"concentration_unit", `"kg/Nm3"`},
	},
	{source: 20, key: "concentration", from: "0.00001", to: "2000000"},
	{source: 19, key: "inlet_mg_l", from: "0.00001", to: "2000000"},
	{source: 25, key: "concentration", from: "0.0001", to: "1000000"},
	{source: 24, key: "concentration", from: "0.00000001"},
	{source: 2, key: "test_emission_kg_hr", from: "0.00000001", to: "100000"},
}

func TestToxicRangesEndWhereTheManualSays(t *testing.T) {
	for _, r := range toxicRanges {
		t.Run(fmt.Sprint(r.key, " of source ", r.source), func(t *testing.T) {
			data := aloneWith(t, strconv.Itoa(r.source), r.with...)
			if r.from != "" {
				from := exact.Must(r.from)
				checkEndOfRange(t, data, r.key, from, from.Sub(hundredthOf(from)))
			}
			if r.to != "" {
				to := exact.Must(r.to)
				checkEndOfRange(t, data, r.key, to, to.Add(hundredthOf(to)))
			}
		})
	}
}

func hundredthOf(number exact.Number) exact.Number { return number.Abs().Shift(-2) }

// checkEndOfRange tries two numbers in a report's only release: the last within a range, and one just beyond it.
func checkEndOfRange(t *testing.T, data []byte, key string, end, beyond exact.Number) {
	t.Helper()
	path := toxicRelease + key
	isDoubted := func(number exact.Number) bool {
		report := testkit.Audit(t, testkit.Edit(t, data, path, number.String()))
		return slices.Contains(testkit.Brief(report, audit.Warning), "plausibility/toxic-range "+path)
	}

	if isDoubted(end) {
		t.Errorf("%s is doubted", end)
	}
	if !isDoubted(beyond) {
		t.Errorf("%s is not doubted", beyond)
	}
}
