package main

import (
	"errors"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/write/output"
)

var (
	noTables = text.Define("read-json",
		"this is JSON, whose keys say what each value is; read is for workbooks",
		"JSON 檔已由欄位名稱標明各數值的意義，不需判讀；read 只適用於活頁簿")
	outputThere = text.Define("output-exists",
		"this file exists, and may hold your corrections; give --output another name, or add --force",
		"已有同名檔案，其中可能有您更正過的內容；請為 --output 指定其他檔名，或加上 --force")
	layoutSaved = text.Define("layout-saved",
		"Layout written to {0}. Correct it, and pass it with --layout.",
		"判讀設定已存成 {0}。更正後請以 --layout 指定。")
)

type readFlags struct {
	auditFlags
	output string
	force  bool
}

func (a *app) readCommand() *cobra.Command {
	flags := &readFlags{}
	cmd := &cobra.Command{
		Use: a.say("read FILE", "read 申報檔"),
		Short: a.say(
			"Show how a workbook is read, or save that as a layout to correct",
			"顯示活頁簿的判讀結果，或存成可修改的判讀設定"),
		Long: a.say(
			"Show a workbook's tables, what each was taken for, each column's field and unit, and the evidence.\n\n"+
				"Exit status: 0 if there is a reading to show, one in doubt too; 2 if there is none.",
			"列出活頁簿中的表格、各表格判讀為何種資料、各欄對應的欄位與單位，以及判讀的依據。\n\n"+
				"結束代碼：0 有判讀結果（含有疑義者）；2 無法判讀。"),
		Example: a.say(
			"  emitlint read q3.xlsx\n"+
				"  emitlint read q3.xlsx --output layout.yaml\n"+
				"  emitlint check q3.xlsx --layout layout.yaml",
			"  emitlint read 第3季.xlsx\n"+
				"  emitlint read 第3季.xlsx --output 判讀設定.yaml\n"+
				"  emitlint check 第3季.xlsx --layout 判讀設定.yaml"),
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return a.showReading(flags, args[0]) },
	}

	cmd.Flags().StringVarP(&flags.output, "output", "o", "", a.say(
		"save the reading as a layout in this `file`; - writes it to standard output",
		"將判讀結果存成判讀設定`檔案`；填 - 則寫到標準輸出"))

	cmd.Flags().BoolVar(&flags.force, "force", false, a.say(
		"replace the --output file if it exists",
		"--output 的檔案已存在時直接覆寫"))
	flags.declareLayout(cmd, a.lang)
	return cmd
}

func (a *app) showReading(flags *readFlags, name string) error {
	if err := flags.protectOutput(name); err != nil {
		return err
	}

	given, err := flags.readLayout()
	if err != nil {
		return err
	}

	data, err := a.read(name)
	if err != nil {
		return err
	}

	filings, err := readings(auditor.Auditor{Layout: given}, data)
	if err != nil {
		return auditor.Refusal(name, text.OfError(err))
	}
	if flags.output != "" {
		return a.saveLayout(filings, given, flags.output)
	}

	screen := &output.Screen{Options: a.display()}
	screen.Readings(name, filings)
	return a.show(screen)
}

// protectOutput guards a layout more than other outputs, since a person has worked on it.
func (f *readFlags) protectOutput(input string) error {
	if toStdout(f.output) {
		return nil
	}
	if err := protect(f.output, input, f.layout); err != nil {
		return err
	}
	info, err := os.Stat(f.output)
	if err == nil && info.Mode().IsRegular() && !f.force {
		return auditor.Refusal(f.output, outputThere.With())
	}
	return nil
}

// readings says how each filing of a workbook was read. The tables of a workbook of no known kind are a reading too.
func readings(reader auditor.Auditor, data []byte) ([]output.FilingRead, error) {
	file, err := reader.Read(data)
	unknown, isUnknown := errors.AsType[*document.Unrecognised](err)
	if isUnknown && unknown.Reading != nil && len(unknown.Reading.Tables) > 0 {
		return []output.FilingRead{{Reading: unknown.Reading, Doubts: []text.Text{unknown.Cause}}}, nil
	}
	if err != nil {
		return nil, err
	}
	if file.Book == nil {
		return nil, noTables.With()
	}

	filings := make([]output.FilingRead, len(file.Docs))
	for i, doc := range file.Docs {
		filings[i] = output.FilingRead{
			Part:    doc.Part,
			Schema:  doc.Schema,
			Reading: doc.Reading,
			Doubts:  auditor.Doubts(doc),
		}
	}
	return filings, nil
}

func (a *app) saveLayout(filings []output.FilingRead, given *layout.Layout, destination string) error {
	found := make([]*document.Reading, len(filings))
	for i, filing := range filings {
		found[i] = filing.Reading
	}

	saved := layout.Of(sharedKind(filings), found...)
	saved.Keep(given)
	if err := a.write(destination, func(w io.Writer) error { return saved.Write(w, a.lang) }); err != nil {
		return err
	}
	if toStdout(destination) {
		return nil
	}

	screen := &output.Screen{Options: a.display()}
	screen.Line(0, layoutSaved.With(text.InFull(destination)).In(a.lang))
	return a.show(screen)
}

// sharedKind is the kind of all the filings, or "" if they have no one kind.
func sharedKind(filings []output.FilingRead) string {
	for _, filing := range filings {
		if filing.Schema == nil || filing.Schema != filings[0].Schema {
			return ""
		}
	}
	return filings[0].Schema.Kind
}
