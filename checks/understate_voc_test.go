package checks_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestWhateverLowersAVOCTotalIsNoticed(t *testing.T) {
	withSpecies := testkit.Case(t, "voc/round-numbers.json")
	alone := testkit.Edit(t, withSpecies, "/species", "null")
	understating{
		reports: [][]byte{
			withSpecies,
			// E is 3200 kg, so that a change to any one row can take a fifth off it.
			testkit.Edit(t, alone, "/voc/materials/rows/0/content_pct", "20",
				"/voc/recovery/rows/0/recovered_l", "null", "/voc/summary/formula", "9", "/deadline", `"2024-10-31"`),
			// Nothing that has a condition is deducted, and one stack is untreated.
			testkit.Edit(t, alone, "/voc/materials/rows/0/usage_kg", "1000", "/voc/materials/rows/2/usage_kg", "500",
				"/voc/wastewater/enclosed", "false", "/voc/wastewater/rows/0/content_pct", "3",
				"/voc/waste/certified", "false", "/voc/waste/rows/1/certified", "false",
				"/voc/products/emits", "true", "/voc/products/rows/0/content_pct", "1.5",
				"/voc/stacks/rows/0/control", `"none"`, "/voc/stacks/rows/0/inlet_kg_hr", "2",
				"/voc/stacks/rows/1/periodic_testing", "true", "/voc/stacks/rows/1/latest_test_date", `"2024-05-02"`,
				"/voc/stacks/rows/2/efficiency_curve", "true", "/voc/stacks/rows/2/inlet_test_date", `"2024-05-03"`),
		},
		place:          vocPlace,
		mayGoUnnoticed: isUsageOrBelievableContent,
		texts:          map[string][]string{"name": {"水性塗料"}, "treatment": {"開放式"}, "stack_id": {"P001"}},
	}.check(t)
}

// vocPlace is the row of a row's field, the form of a form's fact, and the balance of M7's formula.
func vocPlace(path string) string {
	place := path[:strings.LastIndex(path, "/")]
	return strings.TrimSuffix(place, "/summary")
}

// isUsageOrBelievableContent is the list under "What may go unnoticed" in docs/voc.md.
func isUsageOrBelievableContent(c change) bool {
	if c.node.Key == "usage_kg" {
		return true
	}
	content, err := exact.Parse(c.to)
	if err != nil || c.node.Key != "content_pct" || !strings.Contains(c.node.Path(), "/materials/") {
		return false
	}
	isOfSpecies := strings.HasPrefix(c.node.Path(), "/species/")
	isPureSolvent := c.node.Parent.Child("name").Is("甲苯")
	switch {
	case isPureSolvent && isOfSpecies:
		return !exact.Int(60).Above(content)
	case isPureSolvent:
		return !exact.Int(90).Above(content)
	case isOfSpecies:
		return content.Sign() > 0
	}
	return !exact.Int(20).Above(content)
}
