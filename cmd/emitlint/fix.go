package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/write/fix"
)

func (a *app) fixCommand() *cobra.Command {
	flags := &auditFlags{}
	to := &destination{}
	cmd := &cobra.Command{
		Use: a.say("fix IN --output OUT", "fix 申報檔 --output 輸出檔"),
		Short: a.say(
			"Correct wrong derived values and fill in missing ones",
			"修正算錯的計算值，並補上漏填的計算值"),
		Long: a.say(
			"Write a copy of a report with its derived values corrected. Raw inputs are never changed.\n"+
				"In a workbook of the filer's own layout, only errors and the values that inherit them are corrected.\n"+
				"The copy keeps the file's format, but that of an .xls is an .xlsx.\n\n"+
				"Exit status: 0 if the copy passes; 1 if errors remain that need a person; 2 if nothing was written.",
			"修正申報資料中的計算值，另存成副本；原始數據一律不更動。\n"+
				"自訂格式的活頁簿只修正錯誤，以及受錯誤連帶影響的數值。\n"+
				"副本沿用原檔的格式，但 .xls 會存成 .xlsx。\n\n"+
				"結束代碼：0 副本通過檢核；1 仍有錯誤須人工處理；2 未產生副本。"),
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return a.fix(flags, args[0], to) },
	}

	to.declare(cmd, a.lang, a.say(
		"the `file` to write",
		"輸出的`檔案`"))
	flags.declare(cmd, a.lang)
	return cmd
}

func (a *app) fix(flags *auditFlags, name string, to *destination) error {
	if toStdout(to.name) {
		return needsOutput.With()
	}
	checker, err := flags.auditor()
	if err != nil {
		return err
	}
	if err := protect(to.name, name, flags.config, flags.layout); err != nil {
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
	fixed, err := result.As(filepath.Ext(to.name))
	if err != nil {
		return err
	}
	if err := a.save(to, fixed, data); err != nil {
		return err
	}

	for _, report := range result.Reports {
		if report.Verdict != audit.Passed {
			a.status = failed
		}
	}
	return a.show(a.fixScreen(result, to.name))
}
