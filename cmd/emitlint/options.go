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
	"github.com/emitlint/emitlint/internal/run/config"
)

// auditFlags are those of every command that audits a file.
type auditFlags struct {
	config string
	layout string
	// named holds the values of factFlags, in their order, and facts those of --fact.
	named [len(factFlags)]string
	facts []string
}

// factFlags supply what a spreadsheet lacks, each by the fact's label.
var factFlags = [...]struct{ flag, label, chinese string }{
	{flag: "facility-id", label: load.FacilityIDLabel, chinese: "管制編號"},
	{flag: "facility-name", label: load.FacilityNameLabel, chinese: "公私場所名稱"},
	{flag: "year", label: load.YearLabel, chinese: "年度"},
	{flag: "quarter", label: load.QuarterLabel, chinese: "季別"},
	{flag: "process", label: load.ProcessLabel, chinese: "製程編號"},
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

// auditor sets up an audit with the configuration, the facts and the layout that the flags give.
func (f *auditFlags) auditor() (auditor.Auditor, error) {
	a := auditor.Default()
	if name := f.configFile(); name != "" {
		data, err := readNamedFile(name)
		if err != nil {
			return a, err
		}
		a.Settings, err = config.Parse(name, data)
		if err != nil {
			return a, err
		}
	}

	var err error
	a.Facts, err = f.givenFacts()
	if err != nil {
		return a, err
	}
	for _, fact := range a.Facts {
		a.Settings.Supplied = append(a.Settings.Supplied, fact.Label+": "+fact.Value)
	}

	a.Layout, err = f.readLayout()
	if a.Layout != nil {
		a.Settings.Supplied = append(a.Settings.Supplied, "layout: "+f.layout)
	}
	return a, err
}

// configFile is the file that --config names or else the working folder's, or "" if there is neither.
func (f *auditFlags) configFile() string {
	if f.config != "" {
		return f.config
	}
	// A file that is there but cannot be read is to be reported, and not passed over.
	if _, err := os.Lstat(config.DefaultFile); errors.Is(err, fs.ErrNotExist) {
		return ""
	}
	return config.DefaultFile
}

func (f *auditFlags) givenFacts() ([]load.Fact, error) {
	var facts []load.Fact
	for i, value := range f.named {
		if value != "" {
			facts = append(facts, load.Fact{Label: factFlags[i].label, Value: value, Optional: true})
		}
	}

	for _, given := range f.facts {
		label, value, ok := strings.Cut(given, "=")
		if !ok {
			return nil, badFact.With(text.Of(given))
		}
		facts = append(facts, load.Fact{Label: label, Value: value})
	}
	return facts, nil
}

// readLayout returns nil if no layout is named.
func (f *auditFlags) readLayout() (*layout.Layout, error) {
	if f.layout == "" {
		return nil, nil
	}
	data, err := readNamedFile(f.layout)
	if err != nil {
		return nil, err
	}
	return layout.Parse(f.layout, data)
}
