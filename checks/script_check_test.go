package checks_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/testkit"
)

// check audits the report of a case, and holds it to the case's lines.
func (s *script) check(t *testing.T) {
	t.Helper()
	report := testkit.Audit(t, s.data)
	checks.Screen(append(s.earlier, report))
	s.dropInherited(report)

	testkit.Equal(t, "findings", testkit.Brief(report, audit.Info), s.wanted)
	if t.Failed() {
		return
	}
	for _, line := range s.expectations {
		expect := expectations[line.verb]
		if expect == nil {
			t.Fatalf("unknown line %q", line.verb)
		}
		expect(t, report, line.argument)
	}
	checkBothLanguages(t, report)
	checkDisplay(t, report)
}

// dropInherited leaves out the findings that the case started with, unless it lists them.
func (s *script) dropInherited(report *audit.Report) {
	var kept []*audit.Finding
	for i, brief := range testkit.Brief(report, audit.Info) {
		if !slices.Contains(s.inherited, brief) || slices.Contains(s.wanted, brief) {
			kept = append(kept, report.Findings[i])
		}
	}
	report.Findings = kept
}

// expectations has a function for each verb that TestRules describes.
var expectations = map[string]func(t *testing.T, report *audit.Report, argument string){
	"says":       expectSays,
	"saysat":     expectSaysAt,
	"omits":      expectOmits,
	"cites":      expectCites,
	"affects":    expectAffects,
	"claim":      expectClaim,
	"claimsays":  expectClaimSays,
	"claimomits": expectClaimOmits,
	"noclaim":    expectNoClaim,
	"unchecked":  expectUnchecked,
	"checked":    expectChecked,
	"value":      expectValue,
	"figure":     expectFigure,
}

// unknown stands in a case for a number that cannot be worked out.
const unknown = "?"

func firstFinding(t *testing.T, report *audit.Report) *audit.Finding {
	t.Helper()
	if len(report.Findings) == 0 {
		t.Fatal("the case speaks of a finding, and wants none")
	}
	return report.Findings[0]
}

func expectSays(t *testing.T, report *audit.Report, words string) {
	testkit.Contains(t, firstFinding(t, report).In(text.English), words)
}

func expectSaysAt(t *testing.T, report *audit.Report, argument string) {
	path, words, _ := strings.Cut(argument, " ")
	var messages []string
	for _, f := range report.Findings {
		if f.Path == path {
			messages = append(messages, f.In(text.English))
		}
	}
	testkit.Contains(t, strings.Join(messages, "\n"), words)
}

func expectOmits(t *testing.T, report *audit.Report, words string) {
	for _, f := range report.Findings {
		if message := f.In(text.English); strings.Contains(message, words) {
			t.Errorf("%q is in: %s", words, message)
		}
	}
}

func expectCites(t *testing.T, report *audit.Report, clause string) {
	cited := ""
	if f := firstFinding(t, report); f.Clause != nil {
		cited = f.Clause.In(text.English)
	}
	testkit.Equal(t, "clause", []string{cited}, []string{clause})
}

func expectAffects(t *testing.T, report *audit.Report, paths string) {
	got := slices.Sorted(slices.Values(firstFinding(t, report).Affects))
	testkit.Equal(t, "affects", got, slices.Sorted(strings.FieldsSeq(paths)))
}

func expectClaim(t *testing.T, report *audit.Report, claim string) {
	if claims := testkit.Claims(report); !slices.Contains(claims, claim) {
		t.Errorf("the claim %s is not among %q", claim, claims)
	}
}

func expectClaimSays(t *testing.T, report *audit.Report, argument string) {
	path, words, _ := strings.Cut(argument, " ")
	var messages []string
	for _, c := range report.Claims {
		if c.Path == path {
			messages = append(messages, c.Message.In(text.English), c.Evidence.In(text.English))
		}
	}
	testkit.Contains(t, strings.Join(messages, "\n"), words)
}

func expectClaimOmits(t *testing.T, report *audit.Report, words string) {
	for _, c := range report.Claims {
		if message := c.Message.In(text.English); strings.Contains(message, words) {
			t.Errorf("%q is in: %s", words, message)
		}
	}
}

func expectNoClaim(t *testing.T, report *audit.Report, path string) {
	for _, c := range report.Claims {
		if isAtOrBeneath(c.Path, path) {
			t.Errorf("an unwanted claim at %s", c.Path)
		}
	}
}

// reasonsUnchecked says why a path is listed as unchecked. It is nil for one that is not.
func reasonsUnchecked(report *audit.Report, path string) []string {
	var reasons []string
	for _, unchecked := range report.Unchecked {
		if unchecked.Path == path {
			reasons = append(reasons, unchecked.Reason.In(text.English))
		}
	}
	return reasons
}

func expectUnchecked(t *testing.T, report *audit.Report, argument string) {
	path, words, _ := strings.Cut(argument, " ")
	reasons := reasonsUnchecked(report, path)
	if reasons == nil {
		t.Errorf("%s is not listed as unchecked", path)
		return
	}
	testkit.Contains(t, strings.Join(reasons, "\n"), words)
}

func expectChecked(t *testing.T, report *audit.Report, path string) {
	if report.Doc.Root.Reach(path) == nil {
		t.Fatalf("the report has nothing at %s", path)
	}
	if reasons := reasonsUnchecked(report, path); reasons != nil {
		t.Errorf("%s is listed as unchecked: %q", path, reasons)
	}
}

func expectValue(t *testing.T, report *audit.Report, argument string) {
	path, number, _ := strings.Cut(argument, " ")
	for _, v := range report.Ledger.Values {
		if v.Node.Path() != path {
			continue
		}
		got := unknown
		if v.Known() {
			got = v.Expected().String()
		}
		testkit.Equal(t, path, []string{got}, []string{number})
		return
	}
	t.Errorf("no value at %s was read or derived", path)
}

func expectFigure(t *testing.T, report *audit.Report, number string) {
	got := unknown
	if last := report.Figures[len(report.Figures)-1]; last.Recomputed != nil {
		got = last.Recomputed.String()
	}
	testkit.Equal(t, "the last figure", []string{got}, []string{number})
}

func checkBothLanguages(t *testing.T, report *audit.Report) {
	t.Helper()
	var messages []text.Text
	for _, f := range report.Findings {
		messages = append(messages, f)
	}
	for _, c := range report.Claims {
		messages = append(messages, c.Message, c.Evidence)
	}

	for _, message := range messages {
		english := message.In(text.English)
		chinese := message.In(text.Chinese)
		isTranslated := hasChinese(chinese) && chinese != english
		if !isTranslated || placeholder.MatchString(english+chinese) {
			t.Errorf("not worded in both languages, or not filled in: %s", chinese)
		}
	}
}

func isAtOrBeneath(path, ancestor string) bool { return strings.HasPrefix(path+"/", ancestor+"/") }
