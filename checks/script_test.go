package checks_test

import (
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/charset"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/fix"
)

// script is one case of TestRules, with its report made.
type script struct {
	data []byte
	// earlier are the reports that were put aside for screening.
	earlier []*audit.Report
	// inherited are the findings of the report that the case starts from, whose inputs are random and may be
	// implausible.
	inherited []string
	// sources are those of an inventory that is being written.
	sources []string
	// wanted are the findings, and expectations the other lines that say what the audit must give.
	wanted       []string
	expectations []expectationLine
}

type expectationLine struct{ verb, argument string }

// prepare makes the report of a case, and notes what is expected of it.
func prepare(t *testing.T, file txtar.File) *script {
	t.Helper()
	s := &script{}
	for line := range strings.Lines(string(file.Data)) {
		verb, rest, _ := strings.Cut(strings.TrimSpace(line), " ")
		s.do(t, verb, rest)
	}
	return s
}

func (s *script) do(t *testing.T, verb, rest string) {
	t.Helper()
	first, second, _ := strings.Cut(rest, " ")
	switch verb {
	case "from":
		s.data = testkit.Case(t, rest)
		s.inherited = findingsOfCase(t, rest)
		if strings.HasSuffix(rest, ".csv") {
			s.data = utf8(t, s.data)
		}
	case "row":
		s.data = append(s.data, rest+"\n"...)
	case "source":
		s.sources = append(s.sources, rest)
		s.data = inventoryOf(s.sources...)
	case "chemical", "equipment", "release":
		s.data = addToToxicReport(t, s.data, verb, rest)
	case "set":
		s.data = testkit.Edit(t, s.data, first, second)
	case "copy":
		part := testkit.Tree(t, s.data).Lookup(first)
		s.data = testkit.Edit(t, s.data, second, part.JSON())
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
		s.wanted = append(s.wanted, rest)
	case "#", "":
	default:
		s.expectations = append(s.expectations, expectationLine{verb, rest})
	}
}

// Hundreds of scripts start from the same few cases, so each is audited once.
var findingsByCase = map[string][]string{}

func findingsOfCase(t *testing.T, name string) []string {
	t.Helper()
	findings, isKnown := findingsByCase[name]
	if !isKnown {
		findings = testkit.Brief(testkit.Audit(t, testkit.Case(t, name)), audit.Info)
		findingsByCase[name] = findings
	}
	return findings
}

func inventoryOf(sources ...string) []byte {
	return []byte(`{"kind": "ghg-inventory", "version": 1, "facility": {"id": "X1234567", "name": "範例廠"}, ` +
		`"period": {"year": 2024}, "sources": [` + strings.Join(sources, ", ") + `], "summary": {"total": 0}}`)
}

func utf8(t *testing.T, data []byte) []byte {
	t.Helper()
	content, _, err := charset.Decode(data)
	testkit.Must(t, err)
	return []byte(strings.ReplaceAll(content, "\r\n", "\n"))
}
