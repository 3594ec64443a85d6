package checks_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

func TestAnAuditSaysWhoseFilingItIs(t *testing.T) {
	report := paintsStating(t, "400").audit()
	want := audit.Filing{FacilityID: "X1234567", FacilityName: "甲廠", Process: "M01", Year: 2024, Quarter: 3}
	requireSame(t, "filing", report.Filing, want)
	requireSame(t, "line of the year", report.Traits.PeriodAt.Row, 3)
}

func TestOnlyStatedValuesThatWereRecomputedCountAsChecked(t *testing.T) {
	// Two products, their sum, and the summary's I1, F and E.
	sound := paintsStating(t, "400", "400").audit()
	requireSame(t, "checked", sound.Checked, 6)
	testkit.Equal(t, "unchecked", uncheckedIn(sound), nil)

	lacking := paintsStating(t, "400", "400").with("/voc/materials/rows/1/usage_kg", "null").audit()
	requireSame(t, "checked without a usage", lacking.Checked, 1)
	requireSame(t, "unchecked without a usage", len(lacking.Unchecked), 5)
	testkit.Contains(t, uncheckedIn(lacking)[0], paintInput(1), "It depends on usage")
}

func TestAPartOfTheFileThatWasNotReadIsUnchecked(t *testing.T) {
	p := paintsStating(t, "400")
	p.Unread = []document.Unread{{At: cellOfPaint(7), Reason: text.Of("a chart")}}
	testkit.Equal(t, "unchecked", uncheckedIn(p.audit()), []string{"|part of the file|a chart"})
}

func TestAReportWithTooManyFaultsIsRefused(t *testing.T) {
	p := paintsStating(t, "400")
	p.Problems = slices.Repeat([]document.Problem{{Node: p.Root, Message: text.Of("x")}}, limit.Faults.Most+1)
	if _, err := checks.Audit(p.Document, &audit.Settings{}); err == nil {
		t.Error("it was audited")
	}
}

func TestFindingsComeGravestFirstAndThenInTheOrderOfTheForms(t *testing.T) {
	report := paintsStating(t, "40", "400.001", "400").with("/voc/materials/rows/2/source_date", `"2010-01-01"`).audit()
	requireFindings(t, report,
		"arithmetic/derived-value "+paintInput(0)+" 400.00 power-of-ten",
		"data-age/content /voc/materials/rows/2/source_date",
		"rounding/places "+paintInput(1)+" 400.00 unrounded")
}

func TestAFaultIsTracedToWhatItAffectsAndToTheTotal(t *testing.T) {
	report := paintsStating(t, "40", "400", "417").audit()
	first := report.Findings[0]
	downstream := []string{totalInput, "/voc/summary/i1_kg", "/voc/summary/f_kg", emission}
	testkit.Equal(t, "affects", first.Affects, downstream)
	// Each effect is that of its own fault alone.
	requireSame(t, "first effect", effectIn(report), emission+" -360.00")
	requireSame(t, "second effect", report.Findings[1].Effect.Amount.String(), "17.00")
	testkit.Contains(t, first.Clause.In(text.Chinese.ForPeople()), "質量平衡計算公式說明", "二(一)3")
}

func TestOnlyTheFirst25FaultsGetAnEffect(t *testing.T) {
	findings := paintsStating(t, slices.Repeat([]string{"417"}, 26)...).audit().Findings
	if findings[24].Effect == nil || findings[25].Effect != nil {
		t.Errorf("the 25th effect is %v, and the 26th %v", findings[24].Effect, findings[25].Effect)
	}
}

func TestUnroundedValuesAreOneWarningWithTheirEffect(t *testing.T) {
	// 1,000.01 kg at 40% is 400.004. Twice that rounds to 800.01, where the rounded rows give 800.00.
	const usage = "/voc/materials/rows/%d/usage_kg"
	two := paintsStating(t, "400.004", "400.004").
		with(fmt.Sprintf(usage, 0), "1000.01", fmt.Sprintf(usage, 1), "1000.01").
		with(totalInput, "800.01", "/voc/summary", `{"i1_kg": 800.01, "f_kg": 800.01, "e_kg": 800.01}`).audit()
	requireFindings(t, two, "rounding/places "+paintInput(0)+" 400.00 unrounded")
	requireSame(t, "effect", effectIn(two), emission+" 0.01")
	requireSame(t, "clause", two.Findings[0].Clause.In(text.English), "二(一)3")
	requireSame(t, "the other value", two.Findings[0].Affects[0], paintInput(1))
	testkit.Contains(t, messageOf(two), "more than 2 places", "too many places: 1.")
	requireSame(t, "said to change nothing", strings.Contains(messageOf(two), "not changed"), false)

	one := paintsStating(t, "400").with(fmt.Sprintf(usage, 0), "1000.01", paintInput(0), "400.004").audit()
	requireSame(t, "message", messageOf(one),
		"漆1: VOC input has more than 2 places; round it before it is used. The total is not changed by it.")
	testkit.Equal(t, "affects", one.Findings[0].Affects, nil)
}

func TestAnUnroundedInputMovesTheTotal(t *testing.T) {
	// 1,000 kg at 40.004% is 400.04, and at 40.00% it is 400.00.
	report := paintsStating(t, "400.04").with("/voc/materials/rows/0/content_pct", "40.004").audit()
	requireFindings(t, report, "rounding/places /voc/materials/rows/0/content_pct 40.00 unrounded")
	requireSame(t, "effect", effectIn(report), emission+" 0.04")
}

func TestAMessageShowsWhereTheRightValueComesFrom(t *testing.T) {
	copied := paintsStating(t, "400").with("/voc/summary/i1_kg", "417")
	testkit.Contains(t, messageOf(copied.audit()), "should be 400.00, as in materials (M1).")

	inSheet := copied.with()
	inSheet.node(totalInput).At = cellOfPaint(8)
	testkit.Contains(t, messageOf(inSheet.audit()), "as in S!D9.")

	// A sum of seven is cut short, and one of six is not.
	for rows, isCut := range map[int]bool{6: false, 7: true} {
		long := paintsStating(t, slices.Repeat([]string{"400"}, rows)...).with(totalInput, "17").audit()
		requireSame(t, "cut short", strings.Contains(messageOf(long), "…"), isCut)
	}
}

func TestRulesAreListedByID(t *testing.T) {
	var ids []string
	for _, rule := range checks.Rules() {
		ids = append(ids, rule.ID)
	}
	testkit.Equal(t, "ids", ids, slices.Sorted(slices.Values(ids)))
	testkit.Contains(t, strings.Join(ids, " "), "structure/layout", "data-age/content", "screening/year-on-year")
}

func TestTheListedRulesShareNothingWithAnotherList(t *testing.T) {
	others := checks.Rules()
	waiting := 0
	for i, rule := range checks.Rules() {
		other := others[i]
		if rule == other || (rule.Kinds != nil && &rule.Kinds[0] == &other.Kinds[0]) {
			t.Errorf("%s is shared", rule.ID)
		}
		for j, earlier := range rule.After {
			waiting++
			if earlier == other.After[j] {
				t.Errorf("%s shares %s", rule.ID, earlier.ID)
			}
		}
	}
	if waiting == 0 {
		t.Error("no rule is listed with those that it waits for")
	}
}
