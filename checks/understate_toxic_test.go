package checks_test

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

const (
	toxicSources = "/chemicals/0/sources"
	toxicRelease = toxicSources + "/0/releases/0/"
)

// aloneWith makes a report of one source of clean-1, with pairs of a key and a value set in its release.
func aloneWith(t *testing.T, source string, pairs ...string) []byte {
	t.Helper()
	data := testkit.Case(t, "toxic/clean-1.json")
	data = withOnlySource(t, data, source)
	for pair := range slices.Chunk(pairs, 2) {
		data = testkit.Edit(t, data, toxicRelease+pair[0], pair[1])
	}
	return data
}

func withOnlySource(t *testing.T, data []byte, index string) []byte {
	t.Helper()
	source := testkit.Tree(t, data).Lookup(toxicSources + "/" + index)
	return testkit.Edit(t, data, toxicSources, "["+source.JSON()+"]")
}

// toxicReports has every method alone, so that each input matters, and then what clean-1 lacks.
func toxicReports(t *testing.T) [][]byte {
	t.Helper()
	var reports [][]byte
	clean := testkit.Tree(t, testkit.Case(t, "toxic/clean-1.json"))
	for i := range clean.Lookup(toxicSources).Children {
		reports = append(reports, aloneWith(t, strconv.Itoa(i)))
	}

	// These are the sources whose formulas read a vapour pressure, each with a pure stock.
	for _, source := range []string{"4", "11", "12", "14", "17"} {
		reports = append(reports, aloneWith(t, source, "share_pct", "100", "vapor_pressure_psia", "2.2"))
	}

	spill := testkit.Case(t, "toxic/lawful-accidental-spill.json")
	return append(reports,
		aloneWith(t, "16", "share_pct", "100", "liquid_density_kg_m3", "807"),
		aloneWith(t, "0", "concentration", "0.00003", "concentration_unit", `"kg/Nm3"`),
		aloneWith(t, "2", "test_emission_kg_hr", `"ND"`, "test_emission_kg_hr_limit", "0.01"),
		aloneWith(t, "3", "control_failed", "true"),
		aloneWith(t, "7", "factor", "0.0000602", "control_pct", "null"),
		aloneWith(t, "6", "product_pct", `"ND"`, "product_pct_limit", "2", "other_air_kg", "900"),
		aloneWith(t, "14", "fittings", "null", "throughput_bbl", "900000", "columns", "60"),
		aloneWith(t, "18",
			"inlet_mg_l", `"ND"`, "inlet_mg_l_limit", "0.05",
			"outlet_mg_l", `"ND"`, "outlet_mg_l_limit", "0.01"),
		aloneWith(t, "19", "inlet_mg_l", "0.5", "outlet_mg_l", "0.1"),
		withOnlySource(t, spill, "26"),
		testkit.Case(t, "toxic/lawful-two-chemicals.json"),
	)
}

// These two lists are the manual's "What may go unnoticed".
var (
	toxicQuantitiesUsed = []string{
		"minutes", "hours", "hours_per_day", "days", "activity", "input_kg", "volume_m3", "flow_nm3",
		"throughput_m3", "throughput_bbl", "quantity_kg", "quantity_l", "count", "columns",
	}
	toxicMeasuredResults = []string{
		"concentration", "concentration_unit", "inlet_mg_l", "flow_nm3_min", "flow_m3_hr", "velocity_m_s",
		"heating_value_mj_nm3", "density_kg_m3", "temperature_c", "wind_mph", "tip_radius_m", "diameter_m",
		"diameter_ft", "column_diameter_ft", "height_m", "capacity_m3", "liquid_height_m", "vapor_height_m",
	}
	// Of those, only what is counted or filled may believably be zero.
	toxicMayBeZero = []string{
		"activity", "input_kg", "volume_m3", "flow_nm3", "throughput_m3", "throughput_bbl", "quantity_kg", "quantity_l",
		"count", "columns", "column_diameter_ft", "liquid_height_m", "vapor_height_m",
	}
)

func toxicMayGoUnnoticed(c change) bool {
	if c.how == "zero" {
		return slices.Contains(toxicMayBeZero, c.node.Key)
	}
	return slices.Contains(toxicQuantitiesUsed, c.node.Key) || slices.Contains(toxicMeasuredResults, c.node.Key)
}

// toxicPlace is the source that a path is in or, above the sources, its chemical.
func toxicPlace(path string) string {
	// The reports have under ten chemicals and sources, so each index is one digit.
	const (
		ofSource   = len("/chemicals/0/sources/0")
		ofChemical = len("/chemicals/0")
	)
	if strings.Contains(path, "/sources/") {
		return path[:ofSource]
	}
	return path[:min(len(path), ofChemical)]
}

func TestUnderstatedToxicReleasesAreNoticed(t *testing.T) {
	understating{reports: toxicReports(t), place: toxicPlace, mayGoUnnoticed: toxicMayGoUnnoticed}.check(t)
}

func TestToxicReportsToUnderstateHaveEveryFormula(t *testing.T) {
	var all strings.Builder
	for _, report := range toxicReports(t) {
		all.WriteString(compact(string(report)))
	}
	release := schema.Of(testkit.Toxic).Root.Field("chemicals").Items.Field("sources").Items.Field("releases").Items
	for _, formula := range release.Field("formula").Options {
		testkit.Contains(t, all.String(), `"formula": "`+formula.Value+`"`)
	}
}
