package checks_test

import (
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestAChangeFromLastYearCarriesItsSize(t *testing.T) {
	// The report states E as 9200 kg.
	now := testkit.Case(t, "voc/round-numbers.json")
	for before, want := range map[string]string{"12000": "-2800", "7000": "2200", "0": "9200"} {
		then := testkit.Edit(t, now, "/period/year", "2023", "/voc/summary/e_kg", before)
		report := testkit.Audit(t, now)
		checks.Screen([]*audit.Report{testkit.Audit(t, then), report})
		var got []string
		for _, f := range report.Findings {
			if f.Change != nil {
				got = append(got, f.Rule.ID+" "+f.Change.String())
			}
		}
		testkit.Equal(t, "from "+before, got, []string{"screening/year-on-year " + want})
	}
}
