package checks_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

const emptyToxicReport = `{"kind": "toxic-release", "version": 1, "facility": {"id": "X1234567", "name": "範例廠"},
	"period": {"year": 2024}, "chemicals": []}`

const sampleTest = `, "test_date": "2024-03-05", "test_standard": "niea"`

// sampleInputs has lawful inputs for each formula, in round numbers. The comments give the releases.
var sampleInputs = map[string]string{
	// 10 mg/Nm3 × 100 × 40000 = 40 kg
	"stack": `"concentration": 10, "concentration_unit": "mg/Nm3", "flow_nm3_min": 100, "minutes": 40000` + sampleTest,
	// 0.5 ÷ 5 × 1000 = 100 kg
	"test-factor": `"test_emission_kg_hr": 0.5, "test_activity": 5, "activity": 1000` + sampleTest,
	// 2 × 500 × 10% = 100 kg
	"domestic-factor": `"factor": 2, "activity": 500, "share_pct": 10`,
	// 82.1 × 300 ÷ (0.0821 × 300) × 10% = 100 kg
	"turnaround": `"vapor_pressure_psia": 14.7, "molar_mass": 82.1, "volume_m3": 300, "temperature_c": 27,
		"share_pct": 10`,
	// 0.2 × 500 = 100 kg
	"foreign-factor": `"factor": 0.2, "activity": 500`,
	// 1000 kg
	"mass-balance": `"input_kg": 1000, "input_pct": 100` + sampleTest,
	// 0.00301 × 40 × 25000 × 10% = 301 kg
	"flare": `"factor": 0.00301, "heating_value_mj_nm3": 40, "flow_nm3": 25000, "share_pct": 10`,
	// 100 × 0.02 × 500 × 10% = 100 kg
	"leaks": `"component": "閥", "leak_range": "5-1000 ppm", "count": 100, "factor_kg_hr": 0.02, "hours": 500,
		"share_pct": 10, "test_date": "2024-03-05"`,
	// 12.46 × 52.8 ÷ 528 × 0.454 ÷ 3.785 × 1000 × 10% = 14.9454 kg
	"loading": `"saturation": 1, "vapor_pressure_psia": 1, "molar_mass": 52.8, "temperature_c": 20, "volume_m3": 1000,
		"share_pct": 10`,
	// toxic-formulas.txtar works this one out.
	"fixed-roof": `"days": 30, "diameter_m": 10, "height_m": 10, "liquid_height_m": 5, "temperature_c": 20,
		"temperature_range_c": 10, "absorptance": 0.2, "vapor_pressure_psia": 1, "vapor_pressure_range_psia": 0.1,
		"molar_mass": 80, "throughput_m3": 1590, "capacity_m3": 750, "share_pct": 10`,
	// P* = 1/9, LE = 1000 lb and LW = 0.99015 lb, so an external roof gives 1000.99015 × 0.45359 × 10% = 45.4039 kg.
	"floating-roof": `"throughput_bbl": 10000, "clingage": 0.0015, "liquid_density_lb_gal": 7, "diameter_ft": 100,
		"seal_kra": 1, "seal_krb": 1, "seal_exponent": 1, "wind_mph": 9, "vapor_pressure_psia": 3.6,
		"atmospheric_psia": 10, "molar_mass": 108, "share_pct": 10`,
	// 800 × 25π × 0.01 × 10% = 62.8319 kg
	"tank-residue": `"liquid_density_kg_m3": 800, "diameter_m": 10, "liquid_height_m": 0.01, "share_pct": 10`,
	// 82.1 × 75π ÷ (0.0821 × 300) × 10% = 78.5398 kg
	"tank-degassing": `"vapor_pressure_psia": 14.7, "molar_mass": 82.1, "diameter_m": 10, "vapor_height_m": 3,
		"temperature_c": 27, "share_pct": 10`,
	// 0.2 mg/L × 1000 × 500 = 100 kg
	"cooling-chemical": `"inlet_mg_l": 0.2, "flow_m3_hr": 1000, "hours": 500` + sampleTest,
	// 0.7 mg/L × 1000 × 500 × 10% = 35 kg
	"cooling-voc": `"flow_m3_hr": 1000, "hours": 500, "share_pct": 10`,
	// 25 mg/L × 4000 = 100 kg
	"effluent": `"concentration": 25, "volume_m3": 4000` + sampleTest,
	// Both are 10% × 1000 = 100 kg.
	"solid":   `"concentration": 10, "concentration_unit": "%", "quantity_kg": 1000` + sampleTest,
	"solvent": `"concentration": 10, "concentration_unit": "%", "quantity_kg": 1000` + sampleTest,
	"other":   `"calculation": "實測"`,
}

// addToToxicReport adds one part to a report of 2024, which it starts if data is nil:
//
//	chemical NAME [JSON]      a chemical
//	equipment ID TYPE [JSON]  a source of the last chemical
//	release FORMULA [JSON]    a release of the last source, in January and with the formula's sampleInputs
//
// The JSON object sets further fields, and removes those that are null.
// Each release and total is stated as 100 kg, until carry works it out.
func addToToxicReport(t *testing.T, data []byte, verb, rest string) []byte {
	t.Helper()
	if data == nil {
		data = []byte(emptyToxicReport)
	}
	root := testkit.Tree(t, data)
	name, fields, _ := strings.Cut(rest, " ")

	list := root.Find("chemicals")
	var part string
	switch verb {
	case "chemical":
		part = fmt.Sprintf(`{"name": %q, "sources": [], "totals": {"total_kg": 100}}`, name)
	case "equipment":
		var sourceType string
		sourceType, fields, _ = strings.Cut(fields, " ")
		list = lastOf(list).Find("sources")
		part = fmt.Sprintf(`{"id": %q, "type": %q, "releases": []}`, name, sourceType)
	case "release":
		source := lastOf(lastOf(list).Find("sources"))
		list = source.Find("releases")
		part = fmt.Sprintf(`{"month": 1, "formula": %q, %s, "release_kg": 100}`, name, sampleInputs[name])
	}

	edits := []string{list.Path() + "/-", part}
	if fields != "" {
		for _, field := range testkit.Tree(t, []byte(fields)).Children {
			pointer := fmt.Sprintf("%s/%d/%s", list.Path(), len(list.Children), field.Key)
			edits = append(edits, pointer, field.JSON())
		}
	}
	return testkit.Edit(t, data, edits...)
}

func lastOf(list *document.Node) *document.Node { return list.Children[len(list.Children)-1] }
