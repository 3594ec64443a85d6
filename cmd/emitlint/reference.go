package main

import (
	"cmp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/output"
	"github.com/emitlint/emitlint/schemas"
)

var (
	noSuchRule   = text.Define("no-such-rule", "there is no rule or category “{0}”; `emitlint rules` lists them", "沒有「{0}」這條規則或類別；可用 `emitlint rules` 查詢")
	ruleClause   = text.Define("rule-clause", "Clause: {0}", "依據：{0}")
	ruleHeadings = []text.Pair{text.Both("Rule", "規則"), text.Both("Severity", "等級"), text.Both("Kinds", "適用類別")}
	everyKind    = text.Both("all", "全部")
	kindArgument = text.Both("KIND", "類別")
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
		RunE: func(_ *cobra.Command, args []string) error {
			rules := slices.DeleteFunc(checks.Rules(), func(rule *audit.Rule) bool {
				return len(args) > 0 && rule.ID != args[0] && rule.Category() != args[0]
			})
			if len(rules) == 0 {
				return noSuchRule.With(text.Of(args[0]))
			}
			return a.show(a.rules(rules, len(args) > 0))
		},
	}
}

func (a *app) rules(rules []*audit.Rule, withClause bool) *output.Screen {
	screen := &output.Screen{Options: a.display()}
	var rows [][]string
	for _, rule := range rules {
		rows = append(rows, []string{rule.ID, rule.Severity.In(a.lang), cmp.Or(strings.Join(rule.Kinds, ", "), everyKind.In(a.lang))})
	}
	screen.Table(text.Each(a.lang, ruleHeadings...), rows, nil, func(i int) {
		screen.Line(4, rules[i].Title.In(screen.Lang))
		screen.Line(4, rules[i].Doc.In(screen.Lang))
		if withClause {
			screen.Line(4, ruleClause.With(rules[i].Citation()).In(screen.Lang))
		}
	})
	return screen
}

func (a *app) schemaCommand() *cobra.Command {
	names := append(schema.Kinds(), "audit")
	return &cobra.Command{
		Use: a.say("schema KIND", "schema 類別"),
		Short: a.say(
			"Print the JSON Schema of a kind of report, or of the JSON output",
			"輸出申報資料或 JSON 檢核結果的 JSON Schema"),
		Args:      cobra.ExactArgs(1),
		ValidArgs: names,
		Long: a.say(
			"Print a JSON Schema. KIND is one of: "+strings.Join(names, ", ")+".\n\n"+
				"The dialect is 2020-12. For a report's schema, ajv needs ajv/dist/2020, {strict: false} and ajv-formats.",
			"輸出 JSON Schema。「類別」可填："+strings.Join(names, "、")+"。\n\n"+
				"採用 2020-12 版。以 ajv 驗證申報資料時，須使用 ajv/dist/2020、{strict: false} 與 ajv-formats。"),
		RunE: func(_ *cobra.Command, args []string) error {
			data, err := schemas.JSON(args[0])
			if err != nil {
				return badChoice(kindArgument.In(a.lang), args[0], names)
			}
			return a.writeBytes("", data)
		},
	}
}
