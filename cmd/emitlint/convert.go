package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/template"
)

func (a *app) convertCommand() *cobra.Command {
	flags := &auditFlags{}
	to := &destination{}
	var part string
	cmd := &cobra.Command{
		Use: a.say("convert IN --output OUT", "convert 申報檔 --output 輸出檔"),
		Short: a.say(
			"Convert a report to JSON or xlsx, with its values as they are stated",
			"將申報資料轉成 JSON 或 xlsx，填報值維持不變"),
		Example: a.say(
			"  emitlint convert q3.csv --output q3.json\n  emitlint convert 2024.xlsx --part Q3 --output q3.json",
			"  emitlint convert 第3季.csv --output 第3季.json\n  emitlint convert 113年.xlsx --part Q3 --output 第3季.json"),
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return a.convert(flags, args[0], part, to) },
	}

	to.declare(cmd, a.lang, a.say(
		"the `file` to write, ending in .json or .xlsx; - writes JSON to standard output",
		"輸出的`檔案`，副檔名須為 .json 或 .xlsx；填 - 則將 JSON 寫到標準輸出"))

	declarePart(cmd, a.lang, &part)
	flags.declare(cmd, a.lang)
	return cmd
}

func (a *app) convert(flags *auditFlags, name, part string, to *destination) error {
	if to.name == "" {
		return needsOutput.With()
	}
	ending := strings.ToLower(filepath.Ext(to.name))
	if to.name != "-" && ending != ".json" && ending != ".xlsx" {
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
	if err != nil {
		return auditor.Refusal(report.Name(), text.OfError(err))
	}
	data, err := encodeAs(ending, report.Doc)
	if err != nil {
		return auditor.Refusal(report.Name(), text.OfError(err))
	}
	if err := a.save(to, data, source); err != nil {
		return err
	}

	remarks = append(remarks, template.Dropped(report, reports, file.Book, source)...)
	for _, remark := range remarks {
		a.complain(remark)
	}
	return nil
}

func encodeAs(ending string, doc *document.Document) ([]byte, error) {
	if ending == ".xlsx" {
		return template.Workbook(doc)
	}
	return template.JSON(doc), nil
}
