package own_test

import (
	"cmp"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/testkit"
)

// book is a workbook in testdata, with what the .want file beside it expects. A sound book has no
// findings. Its copy with one mistake, whose name ends in -slip, has one.
type book struct {
	name string
	data []byte

	// Totals are recomputed from the raw inputs, so a book and its copy have the same.
	Totals    []string
	Tolerance string
	Findings  []slip
}

// slip is the cell of a mistake, and its right value.
type slip struct {
	Location struct{ Sheet, Cell string }
	Expected string
}

// books lists the workbooks that every command and mutation is tried on.
func books(t testing.TB) []book {
	t.Helper()
	return booksIn(t, "testdata")
}

func booksIn(t testing.TB, folder string) (all []book) {
	t.Helper()
	paths, err := filepath.Glob(folder + "/*.*")
	testkit.Must(t, err)
	for _, path := range paths {
		if filepath.Ext(path) == ".want" {
			continue
		}
		b := book{name: filepath.Base(path)}
		b.data, err = os.ReadFile(path)
		testkit.Must(t, err)
		want, err := os.ReadFile(strings.TrimSuffix(path, filepath.Ext(path)) + ".want")
		testkit.Must(t, err)
		testkit.Must(t, json.Unmarshal(want, &b))
		all = append(all, b)
	}
	return all
}

func (b book) isSound() bool { return len(b.Findings) == 0 }

func eachBook(t *testing.T, test func(*testing.T, book)) {
	t.Helper()
	eachOf(t, books(t), test)
}

func eachOf(t *testing.T, some []book, test func(*testing.T, book)) {
	t.Helper()
	for _, b := range some {
		t.Run(b.name, func(t *testing.T) {
			t.Parallel()
			test(t, b)
		})
	}
}

func (b book) near(got, want exact.Number) bool {
	tolerance := exact.Must(cmp.Or(b.Tolerance, "0"))
	return got.Within(want.Abs().Mul(tolerance), want)
}

func (b book) isAmong(want exact.Number, numbers []exact.Number) bool {
	return slices.ContainsFunc(numbers, func(n exact.Number) bool { return b.near(n, want) })
}

func recomputed(reports []*audit.Report) (totals []exact.Number) {
	for _, r := range reports {
		for _, figure := range r.Figures {
			if figure.Recomputed != nil {
				totals = append(totals, *figure.Recomputed)
			}
		}
	}
	return totals
}

// faults lists the errors, and the warnings that call a number wrong.
func faults(reports []*audit.Report) (found []*audit.Finding) {
	for _, r := range reports {
		for _, f := range r.Findings {
			if f.Severity == audit.Error || f.Rule.Category() == "arithmetic" {
				found = append(found, f)
			}
		}
	}
	return found
}

func describe(findings []*audit.Finding) (lines []string) {
	for _, f := range findings {
		lines = append(lines, f.Rule.ID+" "+f.Location.Sheet+"!"+f.Location.CellName()+" "+f.Expected)
	}
	return lines
}

func (b book) requireTotals(t *testing.T, reports []*audit.Report) {
	t.Helper()
	totals := recomputed(reports)
	for _, want := range b.Totals {
		if !b.isAmong(exact.Must(want), totals) {
			t.Errorf("%s is not among the totals %v", want, totals)
		}
	}
}

func TestASoundBookPassesAndASlipIsOneErrorAtItsCell(t *testing.T) {
	// Those in audited are held to this test alone: convert, or a mutation, gets some of them wrong.
	all := slices.Concat(books(t), booksIn(t, "testdata/audited"))
	eachOf(t, all, func(t *testing.T, b book) {
		reports := testkit.AuditAll(t, b.data)
		b.requireTotals(t, reports)
		found := faults(reports)
		if len(found) != len(b.Findings) {
			t.Fatalf("found %q, not %v", describe(found), b.Findings)
		}
		for i, want := range b.Findings {
			f := found[i]
			isAtCell := f.Location.Sheet == want.Location.Sheet && f.Location.CellName() == want.Location.Cell
			if !isAtCell || f.Severity != audit.Error {
				t.Fatalf("found %q, not an error at %v", describe(found), want.Location)
			}
			if !b.near(exact.Must(f.Expected), exact.Must(want.Expected)) {
				t.Errorf("the right value is given as %s, not %s", f.Expected, want.Expected)
			}
		}
	})
}
