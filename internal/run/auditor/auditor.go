// Package auditor takes one file from its bytes to its audit.
package auditor

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Auditor holds what every file of a run shares. It is safe for concurrent use.
type Auditor struct {
	Settings *audit.Settings
	Facts    []load.Fact
	// Layout is a person's corrections to how workbooks are read, or nil.
	Layout *layout.Layout
}

// Default is an auditor with no configuration.
func Default() Auditor { return Auditor{Settings: &audit.Settings{}} }

var (
	crashed = text.Define("internal-fault",
		"emitlint failed on this file ({0}); please report it",
		"emitlint 處理這個檔案時發生內部錯誤（{0}），請回報給維護人員")
	noSuchFile = text.Define("no-such-file", "no such file or folder", "找不到檔案或資料夾")
	forbidden  = text.Define("no-permission",
		"permission denied; close the file if it is open, or check who may use it",
		"沒有存取權限；若檔案開啟中請先關閉，否則請確認權限設定")
)

// Guard turns a panic into an error, so that one odd file cannot end a run.
func Guard(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = crashed.With(text.Of(fmt.Sprint(cause)))
		}
	}()
	return work()
}

// IsInternalFault reports whether a file was refused because Guard caught a panic.
func IsInternalFault(refusal text.Text) bool { return text.Includes(refusal, crashed) }

// Read reads one file without auditing it.
func (a Auditor) Read(data []byte) (file *load.File, err error) {
	err = Guard(func() (err error) {
		file, err = load.Read(data, a.Facts, a.Layout)
		return err
	})
	return file, err
}

// Check reads one file and audits each filing in it, which gives at least one report. They are not concluded yet.
// The file is nil if it is unreadable.
func (a Auditor) Check(name string, data []byte) ([]*audit.Report, *load.File) {
	var reports []*audit.Report
	file, err := a.Read(data)
	if err == nil {
		err = Guard(func() (err error) {
			reports, file, err = a.auditWithFreshResults(name, file)
			return err
		})
	}
	if err != nil {
		file = nil
		reports = []*audit.Report{Unreadable(name, err)}
	}
	sum := sha256.Sum256(data)
	for _, report := range reports {
		report.SHA256 = sum
		report.Data = data
	}
	return reports, file
}

// audit checks one filing. A fault in it leaves the file's other filings to be audited.
func (a Auditor) audit(name string, doc *document.Document) *audit.Report {
	var report *audit.Report
	err := Guard(func() (err error) {
		report, err = checks.Audit(doc, a.Settings)
		return err
	})
	if err != nil {
		report = Unreadable(name, err)
	}
	report.File = name
	report.Part = text.Short(doc.Part)
	report.Reading = doc.Reading
	report.Declined = doc.Own != nil && doc.Own.Declined
	return report
}

// Open is Check for a command that can only give up on an unreadable file. It returns an error for one.
func (a Auditor) Open(name string, data []byte) ([]*audit.Report, *load.File, error) {
	reports, file := a.Check(name, data)
	for _, report := range reports {
		if report.Error != nil {
			return nil, nil, Refusal(report.Name(), report.Error)
		}
	}
	return reports, file, nil
}

// Unreadable is the report of a file that could not be read.
func Unreadable(name string, err error) *audit.Report {
	var unrecognised *document.Unrecognised
	if errors.As(err, &unrecognised) {
		return &audit.Report{File: name, Error: unrecognised.Cause, Reading: unrecognised.Reading}
	}
	return &audit.Report{File: name, Error: Cause(err)}
}

// Cause words an error of the file system without the path, which the caller gives.
func Cause(err error) text.Text {
	var onPath *fs.PathError
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return noSuchFile.With()
	case errors.Is(err, fs.ErrPermission):
		return forbidden.With()
	case errors.As(err, &onPath):
		err = onPath.Err
	}
	return text.OfError(err)
}

var inFile = text.Define("in-file", "{0}: {1}", "{0}：{1}")

// Refusal names a file and what is wrong with it.
func Refusal(name string, cause text.Text) error { return inFile.With(text.InFull(name), cause) }
