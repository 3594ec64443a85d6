package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/schemas"
)

// kindArgument names the argument of schema and of template, in a message.
var kindArgument = text.Both("KIND", "類別")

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
				"The dialect is 2020-12. "+
				"For a report's schema, ajv needs ajv/dist/2020, {strict: false} and ajv-formats.",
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
