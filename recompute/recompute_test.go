package recompute_test

import (
	"os"
	"strconv"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/testkit"
)

// auditOf audits a report of 2024, which has these members beside its head.
func auditOf(t *testing.T, kind, members string) *audit.Report {
	t.Helper()
	const head = `"version": 1, "facility": {"id": "X", "name": "X"}, "period": {"year": 2024}`
	return testkit.Audit(t, []byte(`{"kind": "`+kind+`", `+head+", "+members+"}"))
}

// TestToxicFormulas holds each formula, on both sides of each branch, against testdata/worked.py.
func TestToxicFormulas(t *testing.T) {
	worked, err := os.ReadFile("testdata/worked.json")
	testkit.Must(t, err)
	formulas := map[string]bool{"other": true}
	for i, source := range testkit.Tree(t, worked).Children {
		formula := source.Lookup("/releases/0/formula").Text
		formulas[formula] = true
		t.Run(formula+" "+strconv.Itoa(i), func(t *testing.T) {
			report := auditOf(t, testkit.Toxic,
				`"chemicals": [{"name": "X", "sources": [`+source.JSON()+`], "totals": {"total_kg": 0}}]`)
			v := report.Ledger.Of(report.Doc.Root.Reach("/chemicals/0/sources/0/releases/0/release_kg"))
			if v.Formula == nil || !v.Known() || !v.True.Within(v.Stated.Shift(-10), v.Stated) {
				t.Errorf("got %s, want %s", v.True, v.Stated)
			}
		})
	}
	if len(formulas) != 19 {
		t.Errorf("%d formulas are worked, not 19", len(formulas))
	}
}

func TestInventoryMethods(t *testing.T) {
	for _, c := range []struct{ name, source, gas, want string }{
		// 2000 L × 7609 × 4.1868e-9 × 69300 = 4415.4 kg, as in the guide.
		{
			name: "combustion",
			source: `"method": "combustion", "material": "車用汽油", "activity": 2, "activity_unit": "kL",
				"heating_value": 7609, "heating_value_unit": "kcal/L"`,
			gas:  `"gas": "CO2", "energy_factor": 69300`,
			want: "4.4154",
		},
		// 10000 × 95% = 9500; 1 t ÷ 0.8 = 1250 L; × 9500 × 4.1868e-9 × 74100 = 3684.1 kg
		{
			name: "gross value, by mass",
			source: `"method": "combustion", "material": "柴油", "activity": 1, "activity_unit": "t",
				"density_kg_l": 0.8, "gross_heating_value": 10000, "fuel_state": "liquid",
				"heating_value_unit": "kcal/L"`,
			gas:  `"gas": "CO2", "energy_factor": 74100`,
			want: "3.6841",
		},
		// 500 MWh × 40% × 474 g/kWh
		{
			name: "factor",
			source: `"method": "factor", "material": "電", "activity": 500, "activity_unit": "MWh",
				"allocation_pct": 40`,
			gas:  `"gas": "CO2", "factor": 474, "factor_unit": "g/kWh"`,
			want: "94.8000",
		},
		// 12 t × 75% × 44/12 × 98%
		{
			name: "carbon content",
			source: `"method": "carbon-balance", "material": "焦炭", "activity": 12, "activity_unit": "t",
				"carbon_pct": 75, "oxidation_pct": 98`,
			gas:  `"gas": "CO2"`,
			want: "32.3400",
		},
		// 366 t × (10% × 2 ÷ 366 + 1%)
		{
			name: "both end days count",
			source: `"method": "refrigerant-leak", "material": "R-32", "activity": 366,
				"activity_unit": "t", "equipment": "chiller", "operating_pct": 10,
				"in_service_from": "2024-02-28", "in_service_to": "2024-02-29", "refilled": true,
				"initial_pct": 1`,
			gas:  `"gas": "HFCs"`,
			want: "3.8600",
		},
		{
			name: "in service since before the year",
			source: `"method": "refrigerant-leak", "material": "R-32", "activity": 1, "activity_unit": "t",
				"equipment": "chiller", "operating_pct": 10, "in_service_from": "2019-05-01",
				"in_service_to": "2030-01-01"`,
			gas:  `"gas": "HFCs"`,
			want: "0.1000",
		},
		{
			name: "retired before the year",
			source: `"method": "refrigerant-leak", "material": "R-32", "activity": 1, "activity_unit": "t",
				"equipment": "chiller", "operating_pct": 10, "in_service_to": "2023-06-01"`,
			gas:  `"gas": "HFCs"`,
			want: "0.0000",
		},
		// 10 t × 0.25 × 0.8
		{
			name: "COD",
			source: `"method": "wastewater", "material": "COD", "activity": 10, "activity_unit": "t",
				"system": "anaerobic-reactor", "mcf": 0.8`,
			gas:  `"gas": "CH4"`,
			want: "2.0000",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			gas := `{"gwp": 1, "co2e": 0, ` + c.gas + `}`
			source := `{"id": "S", "type": "process", "co2e": 0, ` + c.source + `, "gases": [` + gas + `]}`
			report := auditOf(t, testkit.GHG, `"summary": {"total": 0}, "sources": [`+source+`]`)
			v := report.Ledger.Of(report.Doc.Root.Reach("/sources/0/gases/0/mass"))
			if !v.Known() || !v.True.Equal(exact.Must(c.want)) {
				t.Errorf("got %s, want %s", v.True, c.want)
			}
		})
	}
}
