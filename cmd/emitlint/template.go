package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/write/template"
)

func (a *app) templateCommand() *cobra.Command {
	to := &destination{}
	example := false
	cmd := &cobra.Command{
		Use: a.say("template KIND --output F.xlsx", "template 類別 --output 檔名.xlsx"),
		Short: a.say(
			"Write a blank workbook with drop-down lists and live formulas",
			"產生含下拉式選單與公式的空白範本"),
		Long: a.say(
			"Write a blank workbook. KIND is one of: "+strings.Join(schema.Kinds(), ", ")+".",
			"產生空白的活頁簿範本。「類別」可填："+strings.Join(schema.Kinds(), "、")+"。"),
		Args:      cobra.ExactArgs(1),
		ValidArgs: schema.Kinds(),
		RunE:      func(_ *cobra.Command, args []string) error { return a.template(args[0], example, to) },
	}

	to.declare(cmd, a.lang, a.say(
		"the `file` to write",
		"輸出的`檔案`"))

	cmd.Flags().BoolVar(&example, "example", false, a.say(
		"fill it in for a fictional facility",
		"填入虛構工廠的範例資料"))
	return cmd
}

func (a *app) template(kind string, withExample bool, to *destination) error {
	s := schema.Of(kind)
	switch {
	case s == nil:
		return badChoice(kindArgument.In(a.lang), kind, schema.Kinds())
	case toStdout(to.name):
		return needsOutput.With()
	case !strings.EqualFold(filepath.Ext(to.name), ".xlsx"):
		return badChoice("--output", to.name, []string{"*.xlsx"})
	}
	if err := protect(to.name); err != nil {
		return err
	}

	data, err := template.Template(s, withExample)
	if err != nil {
		return err
	}
	return a.save(to, data, nil)
}
