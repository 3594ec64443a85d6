package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/template"
)

func (a *app) convertCommand() *cobra.Command {
	flags := &auditFlags{}
	to := &destination{}
	var part string
	cmd := &cobra.Command{
		Use:     "convert IN --output OUT",
		Short:   "Convert a report to JSON or xlsx, with its values as they are stated",
		Example: "  emitlint convert q3.csv --output q3.json\n  emitlint convert 2024.xlsx --part Q3 --output q3.json",
		Args:    cobra.ExactArgs(1),
		RunE:    func(_ *cobra.Command, args []string) error { return a.convert(flags, args[0], part, to) },
	}
	to.declare(cmd, "the `file` to write, ending in .json or .xlsx; - writes JSON to standard output")
	declarePart(cmd, &part)
	flags.declare(cmd)
	return cmd
}

func (a *app) convert(flags *auditFlags, name, part string, to *destination) error {
	ending := strings.ToLower(filepath.Ext(to.name))
	if to.name == "" {
		return needsOutput.With()
	} else if to.name != "-" && ending != ".json" && ending != ".xlsx" {
		return badChoice("--output", to.name, []string{"*.json", "*.xlsx"})
	}
	if err := protect(to.name, name, flags.config, flags.layout); err != nil {
		return err
	}
	checker, err := flags.auditor()
	if err != nil {
		return err
	}
	source, err := a.read(name)
	if err != nil {
		return err
	}
	reports, file, err := checker.Open(name, source)
	if err != nil {
		return err
	}
	report, err := choosePart(reports, part)
	if err != nil {
		return auditor.Refusal(name, text.OfError(err))
	}
	if err := auditor.RefuseDeclined(report); err != nil {
		return err
	}
	remarks, err := template.Portable(report, file.Book)
	data := template.JSON(report.Doc)
	if err == nil && ending == ".xlsx" {
		data, err = template.Workbook(report.Doc)
	}
	if err != nil {
		return auditor.Refusal(report.Name(), text.OfError(err))
	}
	if err := a.save(to, data, source); err != nil {
		return err
	}
	for _, remark := range append(remarks, template.Dropped(report, reports, file.Book, source)...) {
		a.complain(remark)
	}
	return nil
}
