package checks_test

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

// auditToxic audits the report that some lines of a case make.
func auditToxic(t *testing.T, lines ...string) *audit.Report {
	t.Helper()
	return testkit.Audit(t, prepare(t, txtar.File{Data: []byte(strings.Join(lines, "\n"))}).data)
}

func TestToxicClaimsWithoutAnAmountComeLargestReleaseFirst(t *testing.T) {
	report := auditToxic(t,
		"chemical 苯",
		"equipment P1 process",
		`release foreign-factor {"activity": 1}`,
		"equipment P2 process",
		`release foreign-factor {"activity": 2}`,
		"carry")

	testkit.Equal(t, "claims", testkit.Claims(report), []string{
		"/chemicals/0/sources/1/releases/0/factor ?",
		"/chemicals/0/sources/0/releases/0/factor ?",
	})
	for _, claim := range report.Claims {
		if claim.Figure != report.Figures[0] {
			t.Errorf("the claim at %s is not on the chemical's total", claim.Path)
		}
	}
}

func TestAToxicChemicalFlowsToEachMedium(t *testing.T) {
	report := auditToxic(t, "chemical 苯", "equipment W1 wastewater", "release effluent")

	var got []string
	for _, flow := range report.Flows {
		for _, part := range flow.Parts {
			got = append(got, part.Node.Key+" "+part.True.Trim().String())
		}
	}
	testkit.Equal(t, "flows", got, []string{"air_kg 0", "wastewater_kg 100", "waste_kg 0", "soil_kg 0", "other_kg 0"})
}

func TestToxicInputsAreScreenedAsAWholeAndByChemical(t *testing.T) {
	report := testkit.Audit(t, testkit.Case(t, "toxic/lawful-two-chemicals.json"))

	var got []string
	for _, digest := range report.Traits.Inputs {
		got = append(got, digest.Path)
	}
	testkit.Equal(t, "digests", got, []string{"/chemicals", "/chemicals/0", "/chemicals/1"})
}
