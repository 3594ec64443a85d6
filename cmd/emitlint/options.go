package main

import (
	"errors"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/batch"
	"github.com/emitlint/emitlint/internal/run/config"
)

// auditFlags are those of every command that audits a file.
type auditFlags struct {
	config string
	layout string
	named  [5]string
	facts  []string
}

// factFlags supply what a spreadsheet lacks, each by the fact's label.
var factFlags = [5]struct{ flag, label, chinese string }{
	{"facility-id", "facility id", "管制編號"},
	{"facility-name", "facility name", "公私場所名稱"},
	{"year", "year", "年度"},
	{"quarter", "quarter", "季別"},
	{"process", "process", "製程編號"},
}

func (f *auditFlags) declareConfig(cmd *cobra.Command, lang text.Lang) {
	cmd.Flags().StringVar(&f.config, "config", "", say(lang,
		"configuration `file` (default: "+config.DefaultFile+" in the working folder, if there is one)",
		"設定`檔案`（預設為目前資料夾中的 "+config.DefaultFile+"，沒有則不使用）"))
}

func (f *auditFlags) declareLayout(cmd *cobra.Command, lang text.Lang) {
	cmd.Flags().StringVar(&f.layout, "layout", "", say(lang,
		"a `file` that says how to read a workbook, as emitlint read saves it",
		"指定活頁簿如何判讀的`檔案`（判讀設定），可用 emitlint read 產生"))
}

func (f *auditFlags) declare(cmd *cobra.Command, lang text.Lang) {
	f.declareConfig(cmd, lang)
	f.declareLayout(cmd, lang)
	for i, fact := range factFlags {
		cmd.Flags().StringVar(&f.named[i], fact.flag, "", say(lang,
			"the "+fact.label+", for a spreadsheet that lacks it",
			"試算表未填時，補上`"+fact.chinese+"`"))
	}
	cmd.Flags().StringArrayVar(&f.facts, "fact", nil, say(lang,
		"another fact that a spreadsheet lacks, as `label=value`, such as enclosed=yes",
		"補上試算表未填的其他資料，寫成「`名稱=值`」，如 廢水設施是否完全密閉=是"))
}

var badFact = text.Define("bad-fact", "--fact takes label=value, not “{0}”", "--fact 須寫成「名稱=值」，不可為「{0}」")

func (f *auditFlags) auditor() (auditor.Auditor, error) {
	a := auditor.Default()
	if _, err := os.Lstat(config.DefaultFile); f.config == "" && !errors.Is(err, fs.ErrNotExist) {
		f.config = config.DefaultFile
	}
	if f.config != "" {
		data, err := batch.ReadFile(f.config)
		if err != nil {
			return a, auditor.Refusal(f.config, auditor.Cause(err))
		}
		if a.Settings, err = config.Parse(f.config, data); err != nil {
			return a, err
		}
	}
	for i, value := range f.named {
		if value != "" {
			a.Facts = append(a.Facts, load.Fact{Label: factFlags[i].label, Value: value, Optional: true})
		}
	}
	for _, given := range f.facts {
		label, value, ok := strings.Cut(given, "=")
		if !ok {
			return a, badFact.With(text.Of(given))
		}
		a.Facts = append(a.Facts, load.Fact{Label: label, Value: value})
	}
	for _, fact := range a.Facts {
		a.Settings.Supplied = append(a.Settings.Supplied, fact.Label+": "+fact.Value)
	}
	var err error
	if a.Layout, err = f.readLayout(); a.Layout != nil {
		a.Settings.Supplied = append(a.Settings.Supplied, "layout: "+f.layout)
	}
	return a, err
}

// readLayout returns nil if no layout is named.
func (f *auditFlags) readLayout() (*layout.Layout, error) {
	if f.layout == "" {
		return nil, nil
	}
	data, err := batch.ReadFile(f.layout)
	if err != nil {
		return nil, auditor.Refusal(f.layout, auditor.Cause(err))
	}
	return layout.Parse(f.layout, data)
}
