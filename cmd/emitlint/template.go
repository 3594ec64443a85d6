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
		Use:       "template KIND --output F.xlsx",
		Short:     "Write a blank workbook with drop-down lists and live formulas",
		Long:      "Write a blank workbook. KIND is one of: " + strings.Join(schema.Kinds(), ", ") + ".",
		Args:      cobra.ExactArgs(1),
		ValidArgs: schema.Kinds(),
		RunE: func(_ *cobra.Command, args []string) error {
			s := schema.Of(args[0])
			switch {
			case s == nil:
				return badChoice("KIND", args[0], schema.Kinds())
			case toStdout(to.name):
				return needsOutput.With()
			case !strings.EqualFold(filepath.Ext(to.name), ".xlsx"):
				return badChoice("--output", to.name, []string{"*.xlsx"})
			}
			if err := protect(to.name); err != nil {
				return err
			}
			data, err := template.Template(s, example)
			if err != nil {
				return err
			}
			return a.save(to, data, nil)
		},
	}
	to.declare(cmd, "the `file` to write")
	cmd.Flags().BoolVar(&example, "example", false, "fill it in for a fictional facility")
	return cmd
}
