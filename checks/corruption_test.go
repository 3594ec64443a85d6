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
	reports := map[string][]byte{"two chemicals": withSecondChemical(t, testkit.Case(t, "toxic/clean-1.json"), testkit.Case(t, "toxic/clean-3.json"))}
	for _, name := range slices.Concat(testkit.Cases(t, "*/clean-[12].json"), testkit.Cases(t, "voc/lawful-[du]*.json")) {
		reports[name] = testkit.Case(t, name)
	}
	return reports
}

// corrupted is 3% to 60% off, and more than any rounding could explain.
func corrupted(v *derive.Value, random *rand.Rand) exact.Number {
	shift := v.Stated.Abs().Mul(exact.Int(3 + random.IntN(58))).Shift(-2).Add(exact.Unit(v.Stated.Places()).Mul(exact.Int(7)))
	if random.IntN(2) == 0 && v.Stated.Above(shift) {
		return v.Stated.Sub(shift).Round(v.Stated.Places())
	}
	return v.Stated.Add(shift).Round(v.Stated.Places())
}

// carry writes the wrong number, and what a filer who went on with it would have written after it.
func carry(t *testing.T, data []byte, sound *audit.Report, root *derive.Value, wrong exact.Number) []byte {
	t.Helper()
	changed, tree := map[*derive.Value]bool{root: true}, testkit.Tree(t, data)
	sound.Ledger.Replay(func(v *derive.Value) exact.Number { return v.True }, func(v *derive.Value, _, number exact.Number) exact.Number {
		changed[v] = changed[v] || slices.ContainsFunc(v.Formula.Operands(), func(operand *derive.Value) bool { return changed[operand] })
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
			random, sound := rand.New(rand.NewPCG(2026, uint64(len(data)))), testkit.Audit(t, data)
			if faults := testkit.Brief(sound, audit.Warning); faults != nil || sound.Checked < 40 {
				t.Fatalf("the report is not sound: %d values checked, %q", sound.Checked, faults)
			}
			for _, v := range sound.Ledger.Derived {
				if !v.IsStated {
					continue
				}
				path, wrong := v.Node.Path(), corrupted(v, random)
				for how, faulty := range map[string][]byte{"alone": testkit.Edit(t, data, path, wrong.String()), "carried": carry(t, data, sound, v, wrong)} {
					report := testkit.Audit(t, faulty)
					if report.Count(audit.Error) != 1 || report.Count(audit.Warning) != 0 || report.Findings[0].Path != path {
						t.Errorf("%s at %s, %s: %q", wrong, path, how, testkit.Brief(report, audit.Warning))
					}
				}
			}
		})
	}
}
