package own_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

var (
	seeds = flag.Uint64("seeds", 2, "how many times each random mutation is made of each workbook")
	keep  = flag.String("keep", "", "a folder in which to save the mutated workbooks that are misread")
)

func isDeclined(r *audit.Report) bool {
	isRefusal := func(f *audit.Finding) bool { return f.Severity == audit.Error && f.Rule.Category() == "structure" }
	return r.Error != nil || slices.ContainsFunc(r.Findings, isRefusal)
}

// misreading says how the audit of a sound workbook accuses it, or departs from its totals. It may decline.
func (b book) misreading(reports []*audit.Report, totals []exact.Number) string {
	accusations := slices.DeleteFunc(faults(reports), func(f *audit.Finding) bool {
		return f.Rule.Category() == "structure"
	})
	if len(accusations) > 0 {
		return fmt.Sprintf("accused: %q", describe(accusations))
	}
	got := recomputed(reports)
	isOther := slices.ContainsFunc(got, func(n exact.Number) bool { return !b.isAmong(n, totals) })
	isLost := slices.ContainsFunc(totals, func(n exact.Number) bool { return !b.isAmong(n, got) })
	if isOther || (isLost && !slices.ContainsFunc(reports, isDeclined)) {
		return fmt.Sprintf("the totals are %v, not %v", got, totals)
	}
	return ""
}

func (b book) tryMutation(t *testing.T, how mutation, seed uint64, totals []exact.Number) {
	t.Helper()
	m := newMutant(t, b.data, seed)
	changed := how.change(m)
	data := m.xlsx(t)
	reports, _ := auditor.Default().Check(b.name, data)
	(&audit.Settings{}).Conclude(reports...)
	requireNoCrash(t, reports)
	fault := b.misreading(reports, totals)
	if fault == "" {
		t.Logf("%s: declined: %t", changed, slices.ContainsFunc(reports, isDeclined))
		return
	}
	if *keep != "" {
		path := filepath.Join(*keep, fmt.Sprintf("%s-%s-%d.xlsx", b.name, how.name, seed))
		testkit.Must(t, os.WriteFile(path, data, 0o600))
	}
	t.Errorf("%s: %s", changed, fault)
}

func TestAMutatedBookGivesTheSameResultOrIsDeclined(t *testing.T) {
	sound := slices.DeleteFunc(books(t), func(b book) bool { return !b.isSound() })
	eachOf(t, sound, func(t *testing.T, b book) {
		totals := recomputed(testkit.AuditAll(t, b.data))
		for _, how := range mutations {
			for seed := range *seeds {
				if !how.isRandom && seed > 0 {
					break
				}
				name := fmt.Sprintf("%s-%d", how.name, seed)
				t.Run(name, func(t *testing.T) { b.tryMutation(t, how, seed, totals) })
			}
		}
	})
}
