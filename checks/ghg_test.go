package checks_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

// These tests of inventories need more than a script can say: a document that a reader has marked,
// or a part of the audit that is no finding.

// Sources for the scripts here.
const (
	gridPower = `source {"id": "P", "type": "electricity", "method": "factor", "material": "電力",` +
		` "activity": 1000, "activity_unit": "MWh",` +
		` "gases": [{"gas": "CO2", "factor": 0.474, "factor_unit": "kg/kWh"}]}`
	dieselByFactor = `source {"id": "D", "type": "stationary", "method": "factor", "material": "柴油",` +
		` "activity": 100, "activity_unit": "kL",` +
		` "gases": [{"gas": "CO2", "factor": 2.68, "factor_unit": "kg/L"}]}`
	dieselByHeat = `source {"id": "B", "type": "stationary", "method": "combustion", "material": "柴油",` +
		` "activity": 100, "activity_unit": "kL", "heating_value": 8642, "heating_value_unit": "kcal/L",` +
		` "gases": [{"gas": "CO2", "energy_factor": 74100}, {"gas": "CH4", "energy_factor": 3, "gwp": 28},` +
		` {"gas": "N2O", "energy_factor": 0.6, "gwp": 265}]}`
	chillerRefill = `source {"id": "R", "type": "fugitive", "method": "refill", "material": "R-134a",` +
		` "activity": 10, "activity_unit": "kg", "gases": [{"gas": "HFCs", "gwp": 1300}]}`
	largeStack = `source {"id": "K", "type": "process", "method": "direct-monitoring", "material": "煙道氣",` +
		` "activity": 8000, "activity_unit": "小時", "gases": [{"gas": "CO2", "mass": 1000000}]}`
)

// inventoryFrom makes a document by the lines of a script.
func inventoryFrom(t *testing.T, lines ...string) *document.Document {
	t.Helper()
	made := prepare(t, txtar.File{Data: []byte(strings.Join(lines, "\n"))})
	file, err := load.Open(made.data)
	testkit.Must(t, err)
	return file.Docs[0]
}

func auditOf(t *testing.T, doc *document.Document) *audit.Report {
	t.Helper()
	report, err := checks.Audit(doc, &audit.Settings{})
	testkit.Must(t, err)
	return report
}

func TestTheFiguresOfAnInventory(t *testing.T) {
	const (
		noFactor = `set /sources/0/gases [{"gas": "CO2", "co2e": 0}]`
		outside  = `set /sources/0/type "other-indirect"` + "\n" + `set /sources/0/category 4`
	)
	for name, c := range map[string]struct{ script, want []string }{
		"one total": {
			script: []string{dieselByFactor, "carry"},
			want:   []string{"/summary/total"},
		},
		"a stated total of all categories includes the first": {
			script: []string{gridPower, "carry", "set /summary/total_all 474"},
			want:   []string{"/summary/total part", "/summary/total_all"},
		},
		"a fuel with no factor is estimated": {
			script: []string{dieselByFactor, "carry", noFactor, "set /summary/total_all 268"},
			want:   []string{"/summary/total part estimated", "/summary/total_all estimated"},
		},
		"a fuel with an impossible factor is estimated": {
			script: []string{dieselByFactor, "set /sources/0/gases/0/factor 1", "carry"},
			want:   []string{"/summary/total estimated"},
		},
		"a corrected grid factor is no estimate": {
			script: []string{gridPower, "set /sources/0/gases/0/factor 0.9", "carry"},
			want:   []string{"/summary/total"},
		},
		"an estimate in categories 3 to 6 is not in the first total": {
			script: []string{dieselByHeat, outside, "carry", noFactor},
			want:   []string{"/summary/total", "/summary/total_all estimated"},
		},
	} {
		var got []string
		for _, figure := range auditOf(t, inventoryFrom(t, c.script...)).Figures {
			line := figure.Path
			if figure.Part {
				line += " part"
			}
			if figure.Estimated {
				line += " estimated"
			}
			got = append(got, line)
		}
		testkit.Equal(t, name, got, c.want)
	}
}

func TestTheFlowOfAnInventoryHasOtherCategoriesOnlyIfASourceDoes(t *testing.T) {
	typesOf := func(name string) []string {
		var keys []string
		for _, part := range testkit.Audit(t, testkit.Case(t, name)).Flows[0].Parts {
			keys = append(keys, part.Node.Key)
		}
		return keys
	}
	filed := []string{"stationary", "mobile", "process", "fugitive", "electricity", "steam"}
	testkit.Equal(t, "without", typesOf("ghg/clean-1.json"), filed)
	testkit.Equal(t, "with", typesOf("ghg/lawful-all-categories.json"), append(filed, "other-indirect"))
}

func TestAnInventoryTellsScreeningOfItsInputsAndOfAMaterialDifference(t *testing.T) {
	report := auditOf(t, inventoryFrom(t, "from ghg/clean-1.json", "set /summary/total 1"))
	if !report.MaterialDifference {
		t.Error("a total of 1 t is not marked as a material difference")
	}
	if len(report.Traits.Inputs) != 1 || report.Traits.Inputs[0].Path != "/sources" {
		t.Errorf("the digests of the inputs are %v", report.Traits.Inputs)
	}
}

func TestAHundredRowsAtMostShareAnActivity(t *testing.T) {
	idle := strings.Replace(gridPower, `"activity"`, `"allocation_pct": 0, "activity"`, 1)
	for idleRows, wantWarnings := range map[int]int{99: 0, 100: 100} {
		// The last row takes all of the activity.
		script := append(slices.Repeat([]string{idle}, idleRows), gridPower, "carry")
		if got := auditOf(t, inventoryFrom(t, script...)).Count(audit.Warning); got != wantWarnings {
			t.Errorf("%d idle rows give %d warnings, not %d", idleRows, got, wantWarnings)
		}
	}
}

func TestAWrongCompositionIsPlacedAtItsFirstComponent(t *testing.T) {
	doc := inventoryFrom(t, chillerRefill, `set /sources/0/composition [{"gas": "R-32", "pct": 100}]`, "carry")
	want := doc.Root.Lookup("/sources/0/composition/0/gas").At
	if f := auditOf(t, doc).Findings[0]; f.Location != want {
		t.Errorf("%s is at %v, not %v", f.Rule.ID, f.Location, want)
	}
}

// In a filer's own layout the gases, the flags and the bases are the reader's guess, so no error rests on them.
func TestTheRulesAreMilderOnAFilersOwnLayout(t *testing.T) {
	const (
		methaneAlone = `set /sources/0/gases [{"gas": "CH4", "factor": 0.0001, "factor_unit": "kg/L", "gwp": 28}]`
		otherFuel    = `set /sources/1/activity 7`
	)
	for name, c := range map[string]struct{ script, want []string }{
		"a fossil fuel as biomass": {
			script: []string{dieselByHeat, "set /sources/0/biomass true"},
			want:   []string{"plausibility/biomass /sources/0/biomass"},
		},
		"a fuel by factor without its CO2": {script: []string{dieselByFactor, methaneAlone}},
		"biomass without its CO2": {
			script: []string{dieselByHeat, `set /sources/0/material "生質柴油"`, "set /sources/0/gases/0 null"},
		},
		"a fuel's gases under other sources": {script: []string{dieselByFactor, dieselByHeat, otherFuel}},
		"a fuel's gases as the CO2e of another source": {
			script: []string{
				dieselByFactor, dieselByHeat, otherFuel,
				`set /sources/1/gases [{"gas": "CO2e", "energy_factor": 74343}]`,
			},
		},
		"a fuel's gases nowhere": {
			script: []string{dieselByFactor},
			want:   []string{"consistency/co2-alone /sources/0"},
		},
		"the grid factor as methane too": {
			script: []string{
				gridPower,
				`set /sources/0/gases/1 {"gas": "CH4", "factor": 0.474, "factor_unit": "kg/kWh", "gwp": 28}`,
			},
		},
	} {
		doc := inventoryFrom(t, append(c.script, "carry")...)
		doc.Own = &document.Own{}
		testkit.Equal(t, name, testkit.Brief(auditOf(t, doc), audit.Info), c.want)
	}
}

func TestAHeatingValueWhoseUnitIsGuessedMayBeForALitre(t *testing.T) {
	unlikely := []string{"plausibility/heating-value /sources/0/heating_value"}
	for name, c := range map[string]struct {
		material          string
		isOwn, isUnitRead bool
		want              []string
	}{
		"guessed":                 {material: "LPG", isOwn: true},
		"read from a cell":        {material: "LPG", isOwn: true, isUnitRead: true, want: unlikely},
		"not in an own layout":    {material: "LPG", want: unlikely},
		"of a fuel that is a gas": {material: "天然氣", isOwn: true, want: unlikely},
	} {
		// 6,635 kcal is the heat of a litre of LPG, and no kilogram of either fuel has so little.
		doc := inventoryFrom(t, dieselByHeat,
			fmt.Sprintf("set /sources/0/material %q", c.material),
			`set /sources/0/activity_unit "kg"`,
			`set /sources/0/heating_value 6635`,
			`set /sources/0/heating_value_unit "kcal/kg"`,
			`set /sources/0/gases [{"gas": "CO2e", "energy_factor": 60000, "factor_basis": "site", "factor_source": "x"}]`,
			"carry")
		if c.isOwn {
			doc.Own = &document.Own{}
		}
		if !c.isUnitRead {
			doc.Root.Lookup("/sources/0/heating_value_unit").At = document.Location{}
		}
		testkit.Equal(t, name, testkit.Brief(auditOf(t, doc), audit.Info), c.want)
	}
}

func TestAHeatingValueInAnUnknownUnitIsNotHeldToThatOfALitre(t *testing.T) {
	// A tonne of diesel does give about ten million kcal.
	doc := inventoryFrom(t, dieselByHeat,
		"carry",
		`set /sources/0/heating_value 10200000`,
		`set /sources/0/heating_value_unit "kcal/t"`)
	doc.Own = &document.Own{}
	doc.Root.Lookup("/sources/0/heating_value_unit").At = document.Location{}

	want := []string{"structure/invalid-value /sources/0/heating_value_unit"}
	testkit.Equal(t, "findings", testkit.Brief(auditOf(t, doc), audit.Info), want)
}

func TestTheFeeOfAnOwnLayoutGoesByThePlacesOfItsTotal(t *testing.T) {
	// The steam is stated 1,000 t short, which is not charged. With that slip the sources come to 39,000.4 t.
	for total, wantsFee := range map[string]bool{"39000": false, "39003": true} {
		doc := inventoryFrom(t, largeStack, largeStack,
			"set /period/year 2025",
			"set /sources/0/gases/0/mass 30000.4",
			`set /sources/1/type "steam"`,
			"set /sources/1/gases/0/mass 10000",
			"carry",
			`set /summary {"by_type": {"steam": 9000}, "total": `+total+"}")
		doc.Own = &document.Own{RoundsAsTheFiler: true, Slips: map[document.Location]bool{}}
		for _, pointer := range []string{"/summary/by_type/steam", "/summary/total"} {
			doc.Own.Slips[doc.Root.Lookup(pointer).At] = true
		}

		findings := testkit.Brief(auditOf(t, doc), audit.Info)
		if slices.Contains(findings, "screening/carbon-fee /summary/total") != wantsFee {
			t.Errorf("a total of %s gives %q", total, findings)
		}
	}
}

func TestOnAnOwnLayoutAMethodOfItsOwnIsNoClaim(t *testing.T) {
	const asStated = `set /sources/0/method "other"` + "\n" + `set /sources/0/calculation "x"`
	for name, script := range map[string][]string{
		"a fuel that the tables bear out": {
			dieselByFactor, asStated, `set /sources/0/gases [{"gas": "CO2", "mass": 268}]`,
		},
		"a small source in hours": {
			largeStack, gridPower, asStated, "set /sources/0/gases/0/mass 1",
		},
		"power above the grid factor": {
			gridPower, "set /sources/0/grid false", "set /sources/0/gases/0/factor 0.6",
		},
	} {
		doc := inventoryFrom(t, append(script, "carry")...)
		doc.Own = &document.Own{}
		testkit.Equal(t, name, testkit.Claims(auditOf(t, doc)), nil)
	}
}
