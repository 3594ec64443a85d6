package manual_test

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/testkit"
)

// rules makes the table of one section: "all", "screening", or the name of a kind.
func rules(_ *testing.T, section string) string {
	var rows [][]string
	for _, rule := range checks.Rules() {
		if sectionOf(rule) != section {
			continue
		}
		rows = append(rows, []string{
			code(rule.ID), inBoth(rule.Title), rule.Severity.String(), inBoth(rule.Doc), rule.Clause.In(text.English),
		})
	}
	return table("Rule | Title | Severity | Checks | Clause", rows)
}

func sectionOf(rule *audit.Rule) string {
	switch {
	case rule.Category() == "screening":
		return "screening"
	case len(rule.Kinds) == 0:
		return "all"
	}
	return rule.Kinds[0]
}

// namesByClause lists, for each clause, the fields or the rules that rest on it.
type namesByClause map[string][]string

func (n namesByClause) add(clause, name string) {
	if !slices.Contains(n[clause], code(name)) {
		n[clause] = append(n[clause], code(name))
	}
}

// clauses leads from each clause of a regulation to its formulas, as the kind's example records them, and to its rules.
func clauses(t *testing.T, kindName string) string {
	t.Helper()
	formulas := namesByClause{}
	for _, v := range testkit.Audit(t, kind.Named(kindName).Example).Ledger.Derived {
		if !v.IsStep() {
			formulas.add(v.Clause, v.Node.Key)
		}
	}
	checkedBy := namesByClause{}
	for _, rule := range checks.Rules() {
		if sectionOf(rule) != kindName || rule.Cited() == nil {
			continue
		}
		for clause := range strings.SplitSeq(rule.Clause.In(text.English), ", ") {
			checkedBy.add(clause, rule.ID)
		}
	}

	all := slices.AppendSeq(slices.Collect(maps.Keys(formulas)), maps.Keys(checkedBy))
	slices.SortFunc(all, func(a, b string) int { return strings.Compare(sortKey(a), sortKey(b)) })
	var rows [][]string
	for _, clause := range slices.Compact(all) {
		if kindName == testkit.VOC && isForSpecies(clause) {
			continue
		}
		values := strings.Join(formulas[clause], ", ")
		rows = append(rows, []string{clause, values, strings.Join(checkedBy[clause], ", ")})
	}
	return table("Clause | Values recomputed | Rules", rows)
}

// isForSpecies is true of the parts of the VOC regulation that repeat, for a species, those for all VOCs.
func isForSpecies(clause string) bool {
	return strings.HasPrefix(clause, "三") || strings.HasPrefix(clause, "四")
}

var (
	numerals = strings.NewReplacer("一", "1", "二", "2", "三", "3", "四", "4", "五", "5", "六", "6", "七", "7", "八", "8")
	number   = regexp.MustCompile(`\d+`)
)

// sortKey writes 二(七)9 as 02(07)09, so that it sorts before 二(七)10.
func sortKey(clause string) string {
	pad := func(digits string) string { return fmt.Sprintf("%02s", digits) }
	return number.ReplaceAllStringFunc(numerals.Replace(clause), pad)
}

var categoryNames = map[derive.Category]string{
	derive.Arithmetic: "arithmetic",
	derive.Rounding:   "rounding",
	derive.Branch:     "branch",
}

func causes(*testing.T, string) string {
	var rows [][]string
	for _, cause := range derive.Causes() {
		category := categoryNames[cause.Category]
		rows = append(rows, []string{code(cause.ID), inBoth(cause.Title), category, inBoth(cause.Advice)})
	}
	slices.SortFunc(rows, slices.Compare)
	return table("Cause | Title | Category | Meaning", slices.CompactFunc(rows, slices.Equal))
}
