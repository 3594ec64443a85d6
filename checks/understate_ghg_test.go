package checks_test

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/fix"
)

// soundSources lists sources of every method, with every field among them.
func soundSources(t *testing.T) (sources []string) {
	t.Helper()
	for _, source := range testkit.Tree(t, testkit.Case(t, "ghg/clean-1.json")).Lookup("/sources").Children {
		sources = append(sources, source.JSON())
	}
	lines, err := os.ReadFile("testdata/ghg-sources.jsonl")
	testkit.Must(t, err)
	return slices.AppendSeq(sources, strings.Lines(string(lines)))
}

// These say how much was used, or in what unit a mass is written.
var quantityKeys = []string{"activity", "activity_unit", "unit"}

// These are measured, and are held only to a range where no table has a usual figure for them.
var measuredKeys = []string{"heating_value", "density_kg_l", "litres_per_kg"}

func TestWhatLowersAnInventoryIsNoticed(t *testing.T) {
	t.Parallel()
	var reports [][]byte
	// Each source is an inventory by itself, so that every input matters to the total.
	for _, source := range soundSources(t) {
		filled, err := fix.Fix(auditor.Default(), "report", inventoryOf(source))
		testkit.Must(t, err)
		reports = append(reports, filled.Data)
	}
	understating{
		reports: reports,
		place:   func(string) string { return "/sources/0" },
		mayGoUnnoticed: func(c change) bool {
			isBelievable := c.how == "a part" && slices.Contains(measuredKeys, c.node.Key)
			return isBelievable || slices.Contains(quantityKeys, c.node.Key)
		},
		texts: map[string][]string{
			"material":      {"某物", "天然氣", "木材", "R-22", "R-32", "COD"},
			"material_code": {"GG3502", "350014", "GG1841"},
			"factor_unit":   {"g/kg", "kg/t", "kg/kL", "kg/MWh", "kg/1000m3", "kg/person-year"},
			"activity_unit": {"kg", "L", "kWh"},
			"system":        {"某系統", "flowing-sewer"},
			"gas":           {"R-22"},
		},
	}.check(t)
}
