package audit

import (
	"path"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Comparison is one filing of a batch, beside the filings that came before it. It is to a screening rule what a Pass
// is to the others.
type Comparison struct {
	Report *Report
	// Original is an earlier filing for the same facility, process and period, or nil.
	// A filing that has an Original is compared with no other, and the fields below are empty.
	Original *Report
	// Previous is the latest earlier filing of the facility and process, for the same quarter of any year, or nil.
	Previous *Report
	// FirstWith gives the first filing that had the raw inputs with a digest, which may be this one.
	FirstWith map[uint64]*Report

	running *Rule
}

// Run runs a screening rule on the filing.
func (c *Comparison) Run(rule *Rule) {
	c.running = rule
	rule.Compare(c)
}

// Flag reports a finding of the running rule, at a JSON Pointer.
func (c *Comparison) Flag(pointer string, at document.Location, message text.Text) *Finding {
	f := &Finding{
		Rule:     c.running,
		Severity: c.running.Severity,
		Clause:   c.running.Cited(),
		Path:     pointer,
		Location: at,
		Message:  message,
	}
	c.Report.Findings = append(c.Report.Findings, f)
	return f
}

// Mention names a filing in a finding about another. A notice to the filer leaves out the reviewer's folders.
func (r *Report) Mention() text.Text {
	withoutFolders := Name(path.Base(r.File), r.Part)
	return text.InNotice(text.InFull(r.Name()), text.InFull(withoutFolders))
}
