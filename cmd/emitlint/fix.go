package main

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/write/fix"
)

var (
	keepsFormat = text.Define("keeps-format", "fix keeps a file's format, so --output should end in .{0}; `emitlint convert` changes it", "fix 不會改變檔案格式，--output 應以 .{0} 結尾；轉換格式請用 `emitlint convert`")
	needsXLSX   = text.Define("needs-xlsx", "an .xls workbook can only be written back as .xlsx, so --output must end in .xlsx", ".xls 活頁簿只能另存為 .xlsx，--output 須以 .xlsx 結尾")

	endings = map[grid.Format][]string{
		"json": {".json"}, grid.XLSX: {".xlsx", ".xlsm"}, grid.XLS: {".xls"}, grid.ODS: {".ods"}, grid.CSV: {".csv", ".tsv"},
	}
)

func (a *app) fixCommand() *cobra.Command {
	flags := &auditFlags{}
	to := &destination{}
	cmd := &cobra.Command{
		Use:   "fix IN --output OUT",
		Short: "Correct wrong derived values and fill in missing ones",
		Long: "Write a copy of a report with its derived values corrected. Raw inputs are never changed.\n" +
			"In a workbook of the filer's own layout, only errors and the values that inherit them are corrected.\n" +
			"The copy keeps the file's format, but that of an .xls is an .xlsx.\n\n" +
			"Exit status: 0 if the copy passes; 1 if errors remain that need a person; 2 if nothing was written.",
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return a.fix(flags, args[0], to) },
	}
	to.declare(cmd, "the `file` to write")
	flags.declare(cmd)
	return cmd
}

func (a *app) fix(flags *auditFlags, name string, to *destination) error {
	if toStdout(to.name) {
		return needsOutput.With()
	}
	checker, err := flags.auditor()
	if err = cmp.Or(err, protect(to.name, name, flags.config, flags.layout)); err != nil {
		return err
	}
	data, err := a.read(name)
	if err != nil {
		return err
	}
	result, err := fix.Fix(checker, name, data)
	if err != nil {
		return err
	}
	if err := sameFormat(result, name, to.name); err != nil {
		return err
	}
	if err := a.save(to, result.Data, data); err != nil {
		return err
	}
	for _, report := range result.Reports {
		if report.Verdict != audit.Passed {
			a.status = failed
		}
	}
	return a.show(a.changes(result, to.name))
}

// sameFormat refuses a name that promises another format than the file has.
func sameFormat(result *fix.Result, name, destination string) error {
	format, ending := grid.Format("json"), strings.ToLower(filepath.Ext(destination))
	if result.FromXLS && ending != ".xlsx" {
		return needsXLSX.With()
	}
	if book := result.File.Book; book != nil {
		format = book.Format
	}
	for other, known := range endings {
		if other != format && slices.Contains(known, ending) && !strings.EqualFold(filepath.Ext(name), ending) {
			return keepsFormat.With(text.Whole(string(format)))
		}
	}
	return nil
}
