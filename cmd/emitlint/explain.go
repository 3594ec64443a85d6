package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/explain"
)

// Past this many steps a tree is of no use to a reader; any of its values can be explained in turn.
const mostSteps = 5000

func (a *app) explainCommand() *cobra.Command {
	flags := &auditFlags{}
	cmd := &cobra.Command{
		Use:     "explain FILE PLACE",
		Short:   "Show how a value is derived, down to the raw inputs",
		Long:    "Show how a value is derived. PLACE is a cell or a JSON Pointer.",
		Example: "  emitlint explain q3.xlsx '表M1!D6'\n  emitlint explain q3.json /voc/summary/e_kg",
		Args:    cobra.ExactArgs(2),
		RunE: func(_ *cobra.Command, args []string) error {
			report, _, err := a.open(flags, args[0])
			if err != nil {
				return err
			}
			value, err := explain.Find(report, args[1])
			if err != nil {
				return auditor.Refusal(args[0], text.OfError(err))
			}
			return a.write("", func(w io.Writer) error { return explain.Print(w, explain.Tree(value, a.lang, mostSteps)) })
		},
	}
	flags.declare(cmd)
	return cmd
}

// open reads and audits one file.
func (a *app) open(flags *auditFlags, name string) (*audit.Report, *load.File, error) {
	checker, err := flags.auditor()
	if err != nil {
		return nil, nil, err
	}
	data, err := a.read(name)
	if err != nil {
		return nil, nil, err
	}
	return checker.Open(name, data)
}
