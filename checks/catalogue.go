package checks

import (
	"cmp"
	"slices"

	"github.com/emitlint/emitlint/checks/internal/common"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Rules lists every rule, by id. The rules are copies: changing one changes no audit.
func Rules() []*audit.Rule {
	rules := slices.Concat(common.Rules, common.Screening)
	for _, k := range kind.All() {
		rules = slices.Concat(rules, k.Suite.Rules, k.Suite.Screening)
	}
	for i, rule := range rules {
		rules[i] = copyOf(rule)
	}
	slices.SortFunc(rules, func(a, b *audit.Rule) int { return cmp.Compare(a.ID, b.ID) })
	return rules
}

// copyOf shares nothing with the rule that a caller could change.
func copyOf(rule *audit.Rule) *audit.Rule {
	copied := *rule
	copied.Kinds = slices.Clone(rule.Kinds)
	copied.After = nil
	for _, earlier := range rule.After {
		copied.After = append(copied.After, copyOf(earlier))
	}
	return &copied
}

// rulesOf lists the rules for a kind of report, in the order that they run within each stage.
var rulesOf = schema.OnceEach(func(s *schema.Schema) []*audit.Rule {
	return inRunningOrder(kind.Of(s).Suite.Rules, common.Rules)
})

// inRunningOrder puts a kind's own rules before the common ones, since the more specific rule reports a mistake.
func inRunningOrder(ofKind, ofEveryKind []*audit.Rule) []*audit.Rule {
	return slices.Concat(audit.InOrder(ofKind), audit.InOrder(ofEveryKind))
}
