package main

import (
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/cmd/emitlint/internal/gctune"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/batch"
	"github.com/emitlint/emitlint/internal/sheet/xlsxedit"
	"github.com/emitlint/emitlint/internal/write/output"
)

type checkFlags struct {
	auditFlags
	format, failOn string
	output         destination
	details        bool
}

var failLevels = []string{"error", "warning", "never"}

// otherSpreadsheets are the endings under which a program would take an xlsx file for something else.
var otherSpreadsheets = []string{".xls", ".xlsb", ".xlt", ".xlam", ".ods", ".csv", ".tsv"}

func formatNames() []string {
	var names []string
	for _, format := range output.Formats {
		names = append(names, format.Name)
	}
	return names
}

func (a *app) checkCommand() *cobra.Command {
	flags := &checkFlags{}
	cmd := &cobra.Command{
		Use: a.say("check PATH...", "check 路徑..."),
		Short: a.say(
			"Audit reports: files, folders, zips, or - for standard input",
			"檢核申報資料：可指定檔案、資料夾、壓縮檔，或以 - 讀取標準輸入"),
		Long: a.say(
			"Audit reports in JSON, xlsx, xls, ods, CSV or TSV. A folder, a zip or several files give a worklist.\n"+
				"A workbook that holds several filings gives an audit of each.\n\n"+
				"Exit status: 0 passed; 1 findings at or above --fail-on; "+
				"2 wrong usage, or a file that could not be read.",
			"檢核 JSON、xlsx、xls、ods、CSV 或 TSV 格式的申報資料。\n"+
				"指定資料夾、zip 壓縮檔或多個檔案時，會列出優先查核清單；活頁簿含有多份申報時，會逐份檢核。\n\n"+
				"結束代碼：0 通過；1 有問題達到 --fail-on 的等級；2 用法錯誤，或有檔案無法讀取。"),
		Example: a.say(
			"  emitlint check q3.xlsx\n"+
				"  emitlint check q3.xlsx --format xlsx --output q3-marked.xlsx\n"+
				"  emitlint check filings/ --format html --output worklist.html",
			"  emitlint check 第3季.xlsx\n"+
				"  emitlint check 第3季.xlsx --format xlsx --output 第3季-標示.xlsx\n"+
				"  emitlint check 申報檔/ --format html --output 查核清單.html"),
		Args: cobra.MinimumNArgs(1),
		RunE: func(_ *cobra.Command, paths []string) error { return a.check(flags, paths) },
	}

	formats := strings.Join(formatNames(), ", ")
	cmd.Flags().StringVarP(&flags.format, "format", "f", "", a.say(
		formats+" (default: table, or by the ending of --output)",
		"輸出的`格式`："+strings.Join(formatNames(), "、")+"（預設依 --output 的副檔名，否則為 table）"))

	flags.output.declare(cmd, a.lang, a.say(
		"write to this `file` instead of standard output",
		"將檢核結果存成`檔案`，不顯示在畫面上"))

	cmd.Flags().StringVar(&flags.failOn, "fail-on", "error", a.say(
		"the mildest finding that gives exit status 1: "+strings.Join(failLevels, ", "),
		"問題達到這個`等級`時，結束代碼為 1：error（錯誤）、warning（警告）、never（一律不計）"))

	cmd.Flags().BoolVar(&flags.details, "details", false, a.say(
		"show every finding, of a batch too",
		"列出所有問題，整批檢核時也逐份列出"))

	flags.declare(cmd, a.lang)
	choices(cmd, "format", formatNames()...)
	choices(cmd, "fail-on", failLevels...)
	return cmd
}

// chosenFormat is the format that --format names or, without that flag, the one that the ending of --output stands for.
func (f *checkFlags) chosenFormat() (output.Format, error) {
	ending := strings.ToLower(filepath.Ext(f.output.name))
	if f.format == "" {
		return formatFor(ending), nil
	}

	format, ok := output.Named(f.format)
	if !ok {
		return format, badChoice("--format", f.format, formatNames())
	}
	if format.Name == "xlsx" && slices.Contains(otherSpreadsheets, ending) {
		return format, badChoice("--output", f.output.name, []string{"*.xlsx", "*.xlsm"})
	}
	return format, nil
}

// formatFor gives the format that a file's ending stands for, or else the default one.
func formatFor(ending string) output.Format {
	if _, isWorkbook := xlsxedit.VariantOf(ending); isWorkbook {
		ending = xlsxedit.Plain.Ending
	}
	for _, format := range output.Formats {
		if format.Ending == ending {
			return format
		}
	}
	return output.Formats[0]
}

// failSeverity is the severity that a valid --fail-on names.
func (f *checkFlags) failSeverity() audit.Severity {
	if f.failOn == "never" {
		return audit.Off
	}
	severity, _ := audit.ParseSeverity(f.failOn)
	return severity
}

func (a *app) check(flags *checkFlags, paths []string) error {
	format, err := flags.chosenFormat()
	if err != nil {
		return err
	}
	if !slices.Contains(failLevels, flags.failOn) {
		return badChoice("--fail-on", flags.failOn, failLevels)
	}
	toTerminal := toStdout(flags.output.name) && terminalWidth(a.stdout) > 0
	if format.Name == "xlsx" && toTerminal {
		return needsOutput.With()
	}
	checker, err := flags.auditor()
	if err != nil {
		return err
	}
	checker.Settings.FailOn = flags.failSeverity()

	inputs := batch.Gather(paths, a.stdin)
	defer inputs.Close()
	if err := protect(flags.output.name, append(inputs.OnDisk, flags.config, flags.layout)...); err != nil {
		return err
	}
	if err := flags.output.guard(); err != nil {
		return err
	}

	if inputs.Many {
		gctune.ForBatch()
	}
	result := batch.Run(inputs, checker, a.progress(len(inputs.Files)))
	a.status = exitStatus(result, checker.Settings)
	return a.writeAudit(result, format, flags)
}

func exitStatus(result *audit.Audit, settings *audit.Settings) int {
	status := passed
	for _, r := range result.Reports {
		if r.Error != nil {
			return unusable
		}
		if settings.Fails(r) {
			status = failed
		}
	}
	return status
}

// writeAudit writes the audit in its format. What the format has no place for goes to standard error.
func (a *app) writeAudit(result *audit.Audit, format output.Format, flags *checkFlags) error {
	options := a.outputOptions(flags)

	showsUnreadable := result.Batch && format.Name == "table" && toStdout(flags.output.name)
	if !showsUnreadable {
		a.complainOfUnreadable(result)
	}
	// A row of CSV is a finding, so the skipped files have no place there.
	if format.Name == "csv" {
		for _, line := range options.SkippedLines(result) {
			a.complain(text.InFull(line))
		}
	}
	nothingRead := !result.Batch && result.Count(audit.Unreadable) == len(result.Reports)
	if nothingRead && (format.Name == "table" || format.Name == "xlsx") {
		return nil
	}

	err := a.write(flags.output.name, func(w io.Writer) error { return format.Write(w, result, options) })
	if err != nil {
		return err
	}
	if format.Name == "xlsx" {
		// An audit in any other format is known by its text, and needs no stamp to be replaced later.
		flags.output.stamp()
		for _, loss := range options.LeftOutOfWorkbook(result) {
			a.complain(loss)
		}
	}
	return nil
}

func (a *app) outputOptions(flags *checkFlags) output.Options {
	options := output.Options{Lang: a.lang}
	if toStdout(flags.output.name) {
		options = a.display()
	}
	options.Details = flags.details
	options.Ending = filepath.Ext(flags.output.name)
	return options
}

func (a *app) complainOfUnreadable(result *audit.Audit) {
	for _, r := range result.Reports {
		if r.Error != nil {
			a.complain(text.OfError(auditor.Refusal(r.Name(), r.Error)))
		}
	}
}

// progress draws a bar on a terminal, and clears it after the last file. It returns what to call after each file.
func (a *app) progress(files int) func() {
	if files < 2 || terminalWidth(a.stderr) == 0 || os.Getenv("TERM") == "dumb" {
		return func() {}
	}
	bar := progressbar.NewOptions(files,
		progressbar.OptionSetWriter(a.stderr),
		progressbar.OptionShowCount(),
		progressbar.OptionClearOnFinish(),
		progressbar.OptionThrottle(80*time.Millisecond),
		progressbar.OptionSetWidth(24),
		progressbar.OptionSetTheme(progressbar.ThemeASCII))
	return func() { _ = bar.Add(1) } // A bar that cannot be drawn is no reason to stop.
}
