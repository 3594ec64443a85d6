package ghg_test

import (
	"fmt"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/validate"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/recompute/ghg"
)

// The formulas of a blank form hold every branch. Once its cells are filled in, they must take the right one.
func TestABlankFormConvertsUnits(t *testing.T) {
	// Each source has an activity of 4 and a factor of 3.
	for name, c := range map[string]struct{ activityUnit, factorUnit, density, tonnes string }{
		"tonnes to litres by density": {
			activityUnit: "t", factorUnit: "kg/L", density: "density_kg_l", tonnes: "24",
		},
		"tonnes to litres by their number": {
			activityUnit: "t", factorUnit: "kg/L", density: "litres_per_kg", tonnes: "6",
		},
		"kL to kg by density": {
			activityUnit: "kL", factorUnit: "t/kg", density: "density_kg_l", tonnes: "6000",
		},
		"kL to kg by the litres": {
			activityUnit: "kL", factorUnit: "g/kg", density: "litres_per_kg", tonnes: "0.024",
		},
	} {
		data := fmt.Sprintf(`{"kind": "ghg-inventory", "version": 1, "facility": {"id": "X1234567", "name": "範例"},
			"period": {"year": 2024}, "summary": {"total": 0}, "sources": [{"id": "A", "type": "process",
			"method": "factor", "material": "某物", "activity": 4, "activity_unit": %q, %q: 0.5, "co2e": 0,
			"gases": [{"gas": "CO2", "factor": 3, "factor_unit": %q, "co2e": 0}]}]}`,
			c.activityUnit, c.density, c.factorUnit)
		file, err := load.Open([]byte(data))
		testkit.Must(t, err)
		doc := file.Docs[0]
		testkit.Must(t, validate.Document(doc, nil))
		doc.Root.Lookup("/sources/0/activity_unit").Open = true
		doc.Root.Lookup("/sources/0/gases/0/factor_unit").Open = true

		report := derive.NewLedger(exact.Number{}).Record(doc.Root)
		ghg.Derive(report, nil)
		if got := report.List("sources")[0].Num("co2e"); !got.Is(exact.Must(c.tonnes)) {
			t.Errorf("%s gives %s t, not %s", name, got.True, c.tonnes)
		}
	}
}
