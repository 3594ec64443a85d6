package checks_test

import (
	"cmp"
	"encoding/json"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/testkit"
)

// expectation is a .want file: the errors and warnings that an audit must give, and its recomputed figures.
type expectation struct {
	Findings      []wantedFinding   `json:"findings"`
	OthersAllowed []string          `json:"others_allowed"`
	Figures       map[string]string `json:"figures"`
	Totals        []string          `json:"totals"`
	Tolerance     string            `json:"tolerance"`
	// Realistic marks a report whose inputs are not random, so that a doubt about them is a false alarm.
	Realistic bool `json:"realistic"`
}

type wantedFinding struct {
	// Rule is required. The other fields are compared only where they are given.
	Rule                                      string
	Path, Severity, Category, Cause, Expected string
	Location                                  struct{ Sheet, Cell string }
}

func (e expectation) near(got, want string) bool {
	number, err := exact.Parse(got)
	if err != nil {
		return false
	}
	wanted := exact.Must(want)
	margin := wanted.Abs().Mul(exact.Must(cmp.Or(e.Tolerance, "0")))
	return number.Within(margin, wanted)
}

func (e expectation) matches(f *audit.Finding, want wantedFinding) bool {
	if f.Rule.ID != want.Rule || !isAtOrBeneath(f.Path, want.Path) {
		return false
	}
	for _, field := range []struct{ got, want string }{
		{f.Severity.String(), want.Severity},
		{f.Rule.Category(), want.Category},
		{f.Cause, want.Cause},
		{f.Location.Sheet, want.Location.Sheet},
		{f.Location.CellName(), want.Location.Cell},
	} {
		if field.want != "" && field.got != field.want {
			return false
		}
	}
	return want.Expected == "" || e.near(f.Expected, want.Expected)
}

func (e expectation) allows(f *audit.Finding) bool {
	if f.Rule.Category() == "plausibility" && f.Severity == audit.Warning {
		return !e.Realistic
	}
	return f.Severity == audit.Info || slices.Contains(e.OthersAllowed, f.Severity.String())
}

func (e expectation) requireFigures(t *testing.T, report *audit.Report) {
	t.Helper()
	// An empty path stands for any.
	has := func(path, number string) bool {
		return slices.ContainsFunc(report.Figures, func(f *audit.Figure) bool {
			isThere := path == "" || f.Path == path
			return isThere && f.Recomputed != nil && e.near(f.Recomputed.String(), number)
		})
	}
	for path, number := range e.Figures {
		if !has(path, number) {
			t.Errorf("the figure at %s is not recomputed as %s", path, number)
		}
	}
	for _, number := range e.Totals {
		if !has("", number) {
			t.Errorf("no figure is recomputed as %s", number)
		}
	}
}

func TestCases(t *testing.T) {
	for _, name := range testkit.Cases(t, "*/*") {
		t.Run(name, func(t *testing.T) {
			var want expectation
			wantFile := strings.TrimSuffix(name, path.Ext(name)) + ".want"
			testkit.Must(t, json.Unmarshal(testkit.Case(t, wantFile), &want))
			report := testkit.Audit(t, testkit.Case(t, name))
			left := slices.Clone(report.Findings)
			for _, wanted := range want.Findings {
				at := slices.IndexFunc(left, func(f *audit.Finding) bool { return want.matches(f, wanted) })
				if at < 0 {
					t.Fatalf("missing %+v among %q", wanted, testkit.Brief(report, audit.Warning))
				}
				left = slices.Delete(left, at, at+1)
			}
			for _, f := range left {
				if !want.allows(f) {
					t.Errorf("false alarm: %s at %s", f.Rule.ID, f.Path)
				}
			}
			want.requireFigures(t, report)
		})
	}
}
