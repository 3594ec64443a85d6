package checks_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/fix"
)

// scripts returns the cases in testdata/*.txtar. Each line of a case is one of:
//
//	from CASE           start from a report in testdata/cases
//	row CELLS           or write it as CSV, a line at a time
//	source JSON         or write an inventory of 2024, a source at a time; carry fills in its results
//	set POINTER JSON    change it; null removes
//	copy FROM TO        copy a part of it
//	swap OLD NEW        replace a text in it, once
//	carry               bring the derived values into line with the changed inputs
//	file                put the report aside, to be screened with the next
//	want RULE PATH ...  a finding, with its expected value and cause; every finding must be listed
//	says TEXT           a part of the first finding's message
//	claim PATH AMOUNT   a claim, with what is at stake or ? for nothing; others may be there too
//	noclaim PATH        a place with no claim at it or beneath it
//	unchecked POINTER   something that must be listed as unchecked
//	figure NUMBER       the last recomputed figure, or ? if it cannot be worked out
func scripts(t *testing.T) (cases []txtar.File) {
	t.Helper()
	paths, err := filepath.Glob("testdata/*.txtar")
	testkit.Must(t, err)
	for _, path := range paths {
		data, err := os.ReadFile(path)
		testkit.Must(t, err)
		cases = append(cases, txtar.Parse(data).Files...)
	}
	return cases
}

type script struct {
	data    []byte
	earlier []*audit.Report
	// known are the findings of the report that the case starts from, whose inputs are random and may be implausible.
	known, want, says, unchecked []string
	claims, unclaimed, sources   []string
	figure                       string
}

func (s *script) do(t *testing.T, verb, rest string) {
	t.Helper()
	first, second, _ := strings.Cut(rest, " ")
	switch verb {
	case "from":
		s.data = testkit.Case(t, rest)
		s.known = testkit.Brief(testkit.Audit(t, s.data), audit.Info)
		if strings.HasSuffix(rest, ".csv") {
			s.data = utf8(t, s.data)
		}
	case "row":
		s.data = append(s.data, rest+"\n"...)
	case "source":
		s.sources = append(s.sources, rest)
		s.data = inventoryOf(s.sources...)
	case "set":
		s.data = testkit.Edit(t, s.data, first, second)
	case "copy":
		s.data = testkit.Edit(t, s.data, second, testkit.Tree(t, s.data).Lookup(first).JSON())
	case "swap":
		testkit.Contains(t, string(s.data), first)
		s.data = []byte(strings.Replace(string(s.data), first, second, 1))
	case "carry":
		result, err := fix.Fix(auditor.Default(), "report", s.data)
		testkit.Must(t, err)
		s.data = result.Data
	case "file":
		s.earlier = append(s.earlier, testkit.Audit(t, s.data))
	case "want":
		s.want = append(s.want, rest)
	case "says":
		s.says = append(s.says, rest)
	case "claim":
		s.claims = append(s.claims, rest)
	case "noclaim":
		s.unclaimed = append(s.unclaimed, rest)
	case "unchecked":
		s.unchecked = append(s.unchecked, rest)
	case "figure":
		s.figure = rest
	case "#", "":
	default:
		t.Fatalf("unknown line %q", verb)
	}
}

func inventoryOf(sources ...string) []byte {
	const head = `{"kind": "ghg-inventory", "version": 1, "facility": {"id": "X1234567", "name": "範例廠"}, "period": {"year": 2024}`
	return []byte(head + `, "sources": [` + strings.Join(sources, ", ") + `], "summary": {"total": 0}}`)
}

func utf8(t *testing.T, data []byte) []byte {
	t.Helper()
	content, _, err := charset.Decode(data)
	testkit.Must(t, err)
	return []byte(strings.ReplaceAll(content, "\r\n", "\n"))
}

func (s *script) check(t *testing.T) {
	t.Helper()
	report := testkit.Audit(t, s.data)
	checks.Screen(append(s.earlier, report))
	got := testkit.Brief(report, audit.Info)
	for i := len(got) - 1; i >= 0; i-- {
		if slices.Contains(s.known, got[i]) && !slices.Contains(s.want, got[i]) {
			got, report.Findings = slices.Delete(got, i, i+1), slices.Delete(report.Findings, i, i+1)
		}
	}
	testkit.Equal(t, "findings", got, s.want)
	if len(s.says) > 0 && len(got) > 0 {
		testkit.Contains(t, report.Findings[0].In(text.English), s.says...)
	}
	s.checkClaims(t, report)
	checkDisplay(t, report)
	for _, path := range s.unchecked {
		if !slices.ContainsFunc(report.Unchecked, func(u audit.Unchecked) bool { return u.Path == path }) {
			t.Errorf("%s is not listed as unchecked", path)
		}
	}
	if last := report.Figures[len(report.Figures)-1].Recomputed; s.figure != "" && (last == nil && s.figure != "?" || last != nil && last.String() != s.figure) {
		t.Errorf("the last figure is %v, not %s", last, s.figure)
	}
	for _, f := range report.Findings {
		if english, chinese := f.In(text.English), f.In(text.Chinese); english == chinese || strings.Contains(english+chinese, "{0}") {
			t.Errorf("%s is not worded in both languages: %s", f.Rule.ID, chinese)
		}
	}
}

func (s *script) checkClaims(t *testing.T, report *audit.Report) {
	t.Helper()
	got := testkit.Claims(report)
	for _, claim := range s.claims {
		if !slices.Contains(got, claim) {
			t.Errorf("the claim %s is not among %q", claim, got)
		}
	}
	for _, c := range report.Claims {
		if slices.ContainsFunc(s.unclaimed, func(path string) bool { return isAtOrBeneath(c.Path, path) }) {
			t.Errorf("an unwanted claim at %s", c.Path)
		}
		for _, said := range []text.Text{c.Message, c.Evidence} {
			if !hasChinese(said.In(text.Chinese)) || strings.Contains(said.In(text.English)+said.In(text.Chinese), "{") {
				t.Errorf("the claim at %s is not worded in both languages: %s", c.Path, said.In(text.Chinese))
			}
		}
	}
}

func isAtOrBeneath(path, place string) bool { return strings.HasPrefix(path+"/", place+"/") }

func TestRules(t *testing.T) {
	for _, c := range scripts(t) {
		t.Run(c.Name, func(t *testing.T) {
			s := &script{}
			for line := range strings.Lines(string(c.Data)) {
				verb, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
				s.do(t, verb, rest)
			}
			s.check(t)
		})
	}
}
