package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/write/output"
)

var (
	noSuchRule = text.Define("no-such-rule",
		"there is no rule or category “{0}”; `emitlint rules` lists them",
		"沒有「{0}」這條規則或類別；可用 `emitlint rules` 查詢")
	ruleClause   = text.Define("rule-clause", "Clause: {0}", "依據：{0}")
	ruleHeadings = []text.Pair{text.Both("Rule", "規則"), text.Both("Severity", "等級"), text.Both("Kinds", "適用類別")}
	everyKind    = text.Both("all", "全部")
)

func (a *app) rulesCommand() *cobra.Command {
	var ids []string
	for _, rule := range checks.Rules() {
		ids = append(ids, rule.ID)
	}
	return &cobra.Command{
		Use: a.say("rules [ID]", "rules [規則代碼]"),
		Short: a.say(
			"List the rules, or describe one rule or category",
			"列出所有規則，或說明某一條、某一類規則"),
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: ids,
		RunE:      func(_ *cobra.Command, args []string) error { return a.rules(args) },
	}
}

// rules lists every rule or, given an id or a category, describes those rules with their clauses.
func (a *app) rules(args []string) error {
	rules := checks.Rules()
	isChosen := len(args) > 0
	if isChosen {
		rules = slices.DeleteFunc(rules, func(rule *audit.Rule) bool {
			return rule.ID != args[0] && rule.Category() != args[0]
		})
	}
	if len(rules) == 0 {
		return noSuchRule.With(text.Of(args[0]))
	}

	screen := &output.Screen{Options: a.display()}
	table := output.Table{Header: text.Each(a.lang, ruleHeadings...)}
	for _, rule := range rules {
		kinds := cmp.Or(strings.Join(rule.Kinds, ", "), everyKind.In(a.lang))
		table.Rows = append(table.Rows, []string{rule.ID, rule.Severity.In(a.lang), kinds})
	}
	table.Beneath = func(row int) {
		screen.Say(4, rules[row].Title)
		screen.Say(4, rules[row].Doc)
		if isChosen {
			screen.Say(4, ruleClause.With(rules[row].Citation()))
		}
	}
	screen.Table(table)
	return a.show(screen)
}
