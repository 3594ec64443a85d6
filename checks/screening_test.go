package checks_test

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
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

// screened gives the findings that screening adds to each report.
func screened(reports ...*audit.Report) []string {
	checks.Screen(reports)
	var found []string
	for _, report := range reports {
		found = append(found, strings.Join(testkit.Brief(report, audit.Info), ","))
	}
	return found
}

const isDuplicate = "screening/duplicate /period"

func TestOnlyFilingsThatSayWhoseTheyAreAreCompared(t *testing.T) {
	for name, obscure := range map[string]func(*audit.Report){
		"unreadable":  func(r *audit.Report) { r.Error = text.Of("damaged") },
		"declined":    func(r *audit.Report) { r.Declined = true },
		"no facility": func(r *audit.Report) { r.FacilityID = "" },
		"no year":     func(r *audit.Report) { r.Year = 0 },
	} {
		first := paintsStating(t, "400").audit()
		second := paintsStating(t, "400").audit()
		obscure(first)
		obscure(second)
		testkit.Equal(t, name, screened(first, second), []string{"", ""})
	}
}

func TestThePartsOfOneWorkbookAreNoDuplicatesOfEachOther(t *testing.T) {
	part := func(file, name string) *audit.Report {
		report := paintsStating(t, "400").audit()
		report.File = file
		report.Part = name
		return report
	}
	testkit.Equal(t, "one workbook", screened(part("a", "東"), part("a", "西")), []string{"", ""})
	testkit.Equal(t, "two workbooks", screened(part("a", "東"), part("b", "西")), []string{"", isDuplicate})
	testkit.Equal(t, "a workbook sent twice",
		screened(part("a", "東"), part("a", "西"), part("b", "東"), part("b", "西")),
		[]string{"", "", isDuplicate, isDuplicate})
}

func TestTheLaterFilingGetsTheFindingWhicheverIsNamedFirst(t *testing.T) {
	filed := func(year, quarter string) *audit.Report {
		return paintsStating(t, "400", "400", "400").with("/period/year", year, "/period/quarter", quarter).audit()
	}
	const isCopied = "screening/copied-inputs /voc"
	testkit.Equal(t, "by year", screened(filed("2025", "3"), filed("2024", "4")), []string{isCopied, ""})
	testkit.Equal(t, "by quarter", screened(filed("2024", "4"), filed("2024", "3")), []string{isCopied, ""})
}
