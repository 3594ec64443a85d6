package checks_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/testkit"
)

// withSecondChemical files a toxic report's releases again, for another chemical at other sources.
func withSecondChemical(t *testing.T, data, other []byte) []byte {
	t.Helper()
	second := testkit.Tree(t, other).Lookup("/chemicals/0")
	for i, source := range second.Find("sources").Children {
		source.Find("id").Text = "X" + strconv.Itoa(i)
		for _, release := range source.Find("releases").Children {
			if date := release.Find("test_date"); date != nil {
				date.Text = testkit.Tree(t, data).Lookup("/period/year").Text + "-06-15"
			}
		}
	}
	second.Find("name").Text = "第二種物質"
	second.Find("cas").Text = "7732-18-5"
	return testkit.Edit(t, data, "/chemicals/-", second.JSON())
}

func soundReports(t *testing.T) map[string][]byte {
	t.Helper()
	reports := map[string][]byte{}
	for _, pattern := range []string{"*/clean-[12].json", "voc/lawful-[du]*.json"} {
		for _, name := range testkit.Cases(t, pattern) {
			reports[name] = testkit.Case(t, name)
		}
	}
	first := testkit.Case(t, "toxic/clean-1.json")
	reports["two chemicals"] = withSecondChemical(t, first, testkit.Case(t, "toxic/clean-3.json"))
	return reports
}

// corrupted is 3% to 60% off, and more than any rounding could explain.
func corrupted(v *derive.Value, random *rand.Rand) exact.Number {
	share := exact.Int(3 + random.IntN(58)).Shift(-2)
	beyondRounding := exact.Unit(v.Stated.Places()).Mul(exact.Int(7))
	shift := v.Stated.Abs().Mul(share).Add(beyondRounding)
	if random.IntN(2) == 0 && v.Stated.Above(shift) {
		return v.Stated.Sub(shift).Round(v.Stated.Places())
	}
	return v.Stated.Add(shift).Round(v.Stated.Places())
}

// carry writes the wrong number, and what a filer who went on with it would have written after it.
func carry(t *testing.T, data []byte, sound *audit.Report, root *derive.Value, wrong exact.Number) []byte {
	t.Helper()
	tree := testkit.Tree(t, data)
	changed := map[*derive.Value]bool{root: true}
	isChanged := func(v *derive.Value) bool { return changed[v] }
	input := func(v *derive.Value) exact.Number { return v.True }
	sound.Ledger.Replay(input, func(v *derive.Value, _, number exact.Number) exact.Number {
		changed[v] = changed[v] || slices.ContainsFunc(v.Formula.Operands(), isChanged)
		switch {
		case !v.IsStated:
			return number
		case v == root:
			number = wrong
		case changed[v]:
			number = v.Show(number)
		default:
			return v.Stated
		}
		testkit.Set(t, tree, v.Node.Path(), number.String())
		return number
	})
	return []byte(tree.JSON())
}

// TestOneCorruptionGivesOneError corrupts each derived value in turn, carried into later values and not.
func TestOneCorruptionGivesOneError(t *testing.T) {
	for name, data := range soundReports(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			sound := testkit.Audit(t, data)
			if faults := testkit.Brief(sound, audit.Warning); faults != nil || sound.Checked < 40 {
				t.Fatalf("the report is not sound: %d values checked, %q", sound.Checked, faults)
			}
			random := rand.New(rand.NewPCG(2026, uint64(len(data))))
			for _, v := range sound.Ledger.Derived {
				if !v.IsStated {
					continue
				}
				path := v.Node.Path()
				wrong := corrupted(v, random)
				requireOneError(t, wrong.String()+" alone", testkit.Edit(t, data, path, wrong.String()), path)
				requireOneError(t, wrong.String()+" carried", carry(t, data, sound, v, wrong), path)
			}
		})
	}
}

func requireOneError(t *testing.T, change string, data []byte, path string) {
	t.Helper()
	report := testkit.Audit(t, data)
	hasOneError := report.Count(audit.Error) == 1 && report.Count(audit.Warning) == 0
	if !hasOneError || report.Findings[0].Path != path {
		t.Errorf("%s at %s: %q", change, path, testkit.Brief(report, audit.Warning))
	}
}
