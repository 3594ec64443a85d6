package checks_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/testkit"
)

func hasChinese(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return unicode.Is(unicode.Han, r) })
}

func wanted(t *testing.T) string {
	t.Helper()
	var lines strings.Builder
	for _, c := range scripts(t) {
		lines.Write(c.Data)
	}
	return lines.String()
}

// No JSON can set these off. Packages ministry and auditor have their cases.
var onlyInWorkbooks = []string{"consistency/carried-text", "arithmetic/stale-result", "arithmetic/unverified-result"}

func TestEveryRuleHasItsClauseItsTranslationAndACase(t *testing.T) {
	id := regexp.MustCompile(`^(structure|arithmetic|rounding|data-age|method|branch|reference|consistency|plausibility|screening)/[a-z0-9-]+$`)
	cases, seen := wanted(t), map[string]bool{}
	for _, rule := range checks.Rules() {
		if !id.MatchString(rule.ID) || seen[rule.ID] {
			t.Errorf("%s is a malformed or repeated id", rule.ID)
		}
		seen[rule.ID] = true
		if rule.Clause == nil || rule.Clause.In(text.English) == "" || rule.Clause.In(text.Chinese) == "" {
			t.Errorf("%s has no clause", rule.ID)
		}
		if rule.Doc.EN == "" || !hasChinese(rule.Doc.ZH) {
			t.Errorf("%s is not documented in both languages", rule.ID)
		}
		hasCase := regexp.MustCompile(`(?m)^want ` + rule.ID + `\s`).MatchString(cases)
		if !hasCase && !slices.Contains(onlyInWorkbooks, rule.ID) {
			t.Errorf("no case sets off %s", rule.ID)
		}
	}
}

func TestEveryCauseHasACase(t *testing.T) {
	cases := wanted(t)
	for _, name := range testkit.Cases(t, "*/slip-*") {
		cases += " " + strings.TrimRight(strings.TrimSuffix(name[strings.Index(name, "slip-")+5:], ".json"), "-0123456789") + "\n"
	}
	for _, cause := range derive.Causes() {
		if !strings.Contains(cases, " "+cause.ID+"\n") || !hasChinese(cause.Advice.ZH) {
			t.Errorf("the cause %s has no case, or no translation", cause.ID)
		}
	}
}

func TestPhrasesTakeTheSameArgumentsInBothLanguages(t *testing.T) {
	placeholder, seen := regexp.MustCompile(`\{\d\}`), map[string]bool{}
	arguments := func(s string) []string {
		return slices.Compact(slices.Sorted(slices.Values(placeholder.FindAllString(s, -1))))
	}
	for _, phrase := range text.Phrases() {
		if seen[phrase.Code] || phrase.EN == phrase.ZH {
			t.Errorf("%s is repeated, or is not translated", phrase.Code)
		}
		seen[phrase.Code] = true
		testkit.Equal(t, phrase.Code, arguments(phrase.ZH), arguments(phrase.EN))
	}
}
