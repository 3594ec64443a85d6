package checks_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestWhateverLowersAVOCTotalIsNoticed(t *testing.T) {
	withSpecies := testkit.Case(t, "voc/round-numbers.json")
	// E is 3200 kg, so that a change to any one row can take a fifth off it.
	lean := testkit.Edit(t, withSpecies, "/species", "null", "/voc/materials/rows/0/content_pct", "20",
		"/voc/recovery/rows/0/recovered_l", "null", "/voc/recovery/rows/0/recovered_kg", "9000",
		"/voc/summary/formula", "9", "/deadline", `"2024-10-31"`)
	understating{
		reports:        [][]byte{withSpecies, lean, deductingLittle(t)},
		place:          vocPlace,
		mayGoUnnoticed: isUsageOrBelievableContent,
		texts:          map[string][]string{"name": {"水性塗料"}, "treatment": {"開放式"}, "stack_id": {"P001"}},
	}.check(t)
}

// deductingLittle has an untreated stack, and deducts nothing that has a condition. Its E is 4300 kg.
func deductingLittle(t *testing.T) []byte {
	t.Helper()
	return testkit.Edit(t, testkit.Case(t, "voc/round-numbers.json"), "/species", "null",
		"/voc/materials/rows/0/usage_kg", "2000", "/voc/materials/rows/2/usage_kg", "500",
		"/voc/wastewater/enclosed", "false", "/voc/wastewater/rows/0/content_pct", "3",
		"/voc/waste/certified", "false", "/voc/waste/rows/1/certified", "false",
		"/voc/products/emits", "true", "/voc/products/rows/0/content_pct", "1.5",
		"/voc/stacks/rows/0/control", `"none"`, "/voc/stacks/rows/0/inlet_kg_hr", "2",
		"/voc/stacks/rows/1/periodic_testing", "true", "/voc/stacks/rows/1/latest_test_date", `"2024-05-02"`,
		"/voc/stacks/rows/2/efficiency_curve", "true", "/voc/stacks/rows/2/inlet_test_date", `"2024-05-03"`)
}

// Deducting is a right, so a changed condition lowers nothing until F takes it up. Here it does.
func TestAConditionThatLetsFDeductIsAClaim(t *testing.T) {
	data, sound := recalculated(t, deductingLittle(t))
	for _, c := range []struct{ fact, answer, claim string }{
		{"/voc/wastewater/enclosed", "true", "/voc/wastewater/rows/0 1500.00"},
		{"/voc/wastewater/enclosed", "null", "/voc/wastewater/rows/0 1500.00"},
		{"/voc/waste/certified", "true", "/voc/waste/rows/0 1200.00"},
		{"/voc/waste/certified", "null", "/voc/waste/rows/0 1200.00"},
		{"/voc/waste/rows/0/certified", "true", "/voc/waste/rows/0 1200.00"},
		{"/voc/products/emits", "false", "/voc/products/rows/0 1500.00"},
		{"/voc/products/emits", "null", "/voc/products/rows/0 1500.00"},
	} {
		_, changed := recalculated(t, testkit.Edit(t, data, c.fact, c.answer, "/voc/summary/f_kg", "0"))
		if !fallsByAFifth(sound, changed) || !slices.Contains(testkit.Claims(changed), c.claim) {
			t.Errorf("with %s as %s, E is %s and rests on %q",
				c.fact, c.answer, changed.Figures[1].Stated, testkit.Claims(changed))
		}
	}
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
