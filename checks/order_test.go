package checks_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
)

// orders is how many orders of the rules are tried. The first is the usual one backwards.
const orders = 4

func TestNoRuleDependsOnItsPlaceInTheList(t *testing.T) {
	reports := reportsToReorder(t)
	usual := map[string][]string{}
	for name, data := range reports {
		usual[name] = outcomeOf(data)
	}

	const mostShown = 8
	failures := 0
	for seed := range uint64(orders) {
		restore := checks.ShuffleRules(seed)
		for name, data := range reports {
			got := outcomeOf(data)
			if slices.Equal(got, usual[name]) {
				continue
			}
			failures++
			if failures <= mostShown {
				t.Errorf("%s, in order %d:\nlost %q\ngained %q",
					name, seed, linesNotIn(usual[name], got), linesNotIn(got, usual[name]))
			}
		}
		restore()
	}
	if failures > 0 {
		t.Errorf("%d audits changed with the order; name what a rule waits for in its After", failures)
	}
}

// reportsToReorder are those of the scripts, or else the files in the folder that EMITLINT_ORDER_CORPUS names.
func reportsToReorder(t *testing.T) map[string][]byte {
	t.Helper()
	reports := map[string][]byte{}
	folder := os.Getenv("EMITLINT_ORDER_CORPUS")
	if folder == "" {
		for _, file := range scripts(t) {
			reports[file.Name] = prepare(t, file).data
		}
		return reports
	}

	paths, err := filepath.Glob(filepath.Join(folder, "*"))
	testkit.Must(t, err)
	for _, path := range paths {
		reports[path], err = os.ReadFile(path)
		testkit.Must(t, err)
	}
	return reports
}

// outcomeOf lists all that the audit of a file says, in an order of its own.
func outcomeOf(data []byte) []string {
	var lines []string
	reports, _ := auditor.Default().Check("report", data)
	for _, report := range reports {
		for _, f := range report.Findings {
			affects := strings.Join(slices.Sorted(slices.Values(f.Affects)), ",")
			lines = append(lines, fmt.Sprintln(f.Rule.ID, f.Severity, f.Path, f.Expected, f.In(text.English), affects))
		}
		for _, unchecked := range report.Unchecked {
			lines = append(lines, "unchecked "+unchecked.Path)
		}
		for _, figure := range report.Figures {
			lines = append(lines, fmt.Sprintln("figure", figure.Path, figure.Recomputed))
		}
		lines = append(lines, testkit.Claims(report)...)
	}
	slices.Sort(lines)
	return lines
}

func linesNotIn(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}
