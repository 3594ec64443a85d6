package checks_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/testkit"
)

func hasChinese(s string) bool {
	return strings.ContainsFunc(s, func(r rune) bool { return unicode.Is(unicode.Han, r) })
}

func allScripts(t *testing.T) string {
	t.Helper()
	var lines strings.Builder
	for _, c := range scripts(t) {
		lines.Write(c.Data)
	}
	return lines.String()
}

// No JSON can set these off. Packages ministry and auditor have their cases.
var onlyInWorkbooks = []string{
	"consistency/carried-text", "arithmetic/stale-result", "arithmetic/unverified-result", "not-recalculated",
}

var categories = []string{
	"structure", "arithmetic", "rounding", "data-age", "method",
	"branch", "reference", "consistency", "plausibility", "screening",
}

func TestEveryRuleRunsItself(t *testing.T) {
	for _, rule := range checks.Rules() {
		isScreening := rule.Stage == audit.OnBatch
		if (rule.Compare != nil) != isScreening || (rule.Run != nil) == isScreening {
			t.Errorf("%s lacks the function that its stage calls, or has the other one", rule.ID)
		}
		for _, earlier := range rule.After {
			if earlier.Stage > rule.Stage {
				t.Errorf("%s waits for %s, which is of a later stage", rule.ID, earlier.ID)
			}
		}
	}
}

func TestEveryRuleHasItsClauseItsTranslationAndACase(t *testing.T) {
	id := regexp.MustCompile(`^(` + strings.Join(categories, "|") + `)/[a-z0-9-]+$`)
	cases := allScripts(t)
	seen := map[string]bool{}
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
	cases := allScripts(t)
	for _, name := range testkit.Cases(t, "*/slip-*") {
		// A case is named for its cause, as voc/slip-half-even-2.json is.
		_, cause, _ := strings.Cut(strings.TrimSuffix(name, ".json"), "slip-")
		cases += " " + strings.TrimRight(cause, "-0123456789") + "\n"
	}
	for _, cause := range derive.Causes() {
		hasCase := strings.Contains(cases, " "+cause.ID+"\n") || slices.Contains(onlyInWorkbooks, cause.ID)
		if !hasCase || !hasChinese(cause.Advice.ZH) {
			t.Errorf("the cause %s has no case, or no translation", cause.ID)
		}
	}
}

// A title fits a column of the table, in which a Chinese character is two columns wide.
func checkTitle(t *testing.T, id string, title text.Pair) {
	t.Helper()
	const widest = 42
	if title.EN == "" || hasChinese(title.EN) || !hasChinese(title.ZH) {
		t.Errorf("%s has no title in both languages", id)
	}
	if len(title.EN) > widest || len([]rune(title.ZH)) > widest/2 {
		t.Errorf("the title of %s is too long", id)
	}
}

func TestEveryRuleAndCauseHasAShortTitle(t *testing.T) {
	for _, rule := range checks.Rules() {
		checkTitle(t, rule.ID, rule.Title)
	}
	for _, cause := range derive.Causes() {
		checkTitle(t, cause.ID, cause.Title)
	}
}

func TestTitlesTellTheRulesOfAKindApart(t *testing.T) {
	for _, kind := range schema.Kinds() {
		owners := map[string]string{}
		for _, rule := range checks.Rules() {
			if !rule.AppliesTo(kind) {
				continue
			}
			for _, title := range []string{rule.Title.EN, rule.Title.ZH} {
				if other, taken := owners[title]; taken {
					t.Errorf("%s and %s are both titled %s", other, rule.ID, title)
				}
				owners[title] = rule.ID
			}
		}
	}
}

// placeholder is where a phrase takes an argument.
var placeholder = regexp.MustCompile(`\{\d\}`)

func TestPhrasesTakeTheSameArgumentsInBothLanguages(t *testing.T) {
	seen := map[string]bool{}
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
