// Package emitlint audits emission reports filed with Taiwan's Ministry of Environment:
// VOC mass balances, toxic chemical releases and greenhouse gas inventories.
//
// It is the whole interface for programs that embed the auditor. Numbers are decimal strings.
package emitlint

import (
	"errors"
	"fmt"
	"io"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/layout"
	"github.com/emitlint/emitlint/internal/run/auditor"
	"github.com/emitlint/emitlint/internal/run/config"
)

// Options configure an audit. The zero Options audit by the defaults, in English.
type Options struct {
	// Lang is "en" or "zh-TW".
	Lang string
	// Config is the content of an emitlint.yaml.
	Config []byte
	// Layout is the content of a layout file, as `emitlint read --output` saves it.
	Layout []byte
}

// Report is the audit of one filing.
type Report struct {
	Kind string
	// Passed is true if no finding is an error.
	Passed bool
	// Checked counts the stated values that were recomputed.
	Checked   int
	Figures   []Figure
	Findings  []Finding
	Waived    []Finding
	Unchecked []Unchecked
	// Part names the filing, where its workbook holds several.
	Part string
	// Claims are what the totals rest on, the largest first. They have no bearing on Passed.
	Claims []Claim
}

// Figure is a headline value, as stated and as recomputed. Either is empty where it is not known.
type Figure struct {
	Path, Label, Unit, Stated, Recomputed string
}

// Finding is one mistake, or one thing for a reviewer to judge.
type Finding struct {
	// Rule is a stable id, category/name, and Severity is "error", "warning" or "info".
	Rule, Severity string
	// Path is a JSON Pointer into the report. Place is a cell, such as 表M1!D3, or a line and column, such as 12:7.
	Path, Place string
	// Stated, Expected, Cause and Clause are empty where they do not apply.
	Stated, Expected, Cause, Clause string
	Message                         string
	// Affects lists the paths of the other values that carry this mistake.
	Affects []string
	// Waiver is the configured reason for which a waived finding does not count.
	Waiver string
}

// Unchecked is something that the audit could not confirm.
type Unchecked struct {
	Path, Place, Reason string
}

// Claim is something that lowers a total on the filer's word. It is no fault, but the file cannot prove it.
type Claim struct {
	// Path and Place are as in a Finding.
	Path, Place string
	// Figure is the Path of the figure that the claim lowers.
	Figure string
	// AtStake is how far that figure rises without the claim, in Unit. It is empty where that is not known.
	AtStake, Unit string
	// Evidence is what a reviewer should ask for.
	Message, Evidence string
}

// ErrSeveralFilings is what errors.Is finds in the error of Check for a workbook that holds several filings.
var ErrSeveralFilings = errors.New("emitlint: the workbook holds several filings")

var severalFilings = text.Define("several-filings",
	"the workbook holds several filings ({0}); use CheckAll",
	"活頁簿含有多份申報（{0}），請改用 CheckAll")

// severalError is ErrSeveralFilings in the caller's language, with the filings' names.
type severalError string

func (e severalError) Error() string { return string(e) }
func (severalError) Unwrap() error   { return ErrSeveralFilings }

// Check audits a report in JSON, xlsx, xls, ods, CSV or TSV, which it tells by content. It returns an error if the
// options are wrong, the input cannot be read as a report, or it holds several. It is safe for concurrent use.
func Check(r io.Reader, options Options) (*Report, error) {
	reports, err := CheckAll(r, options)
	if err != nil {
		return nil, err
	}
	lang, _ := text.ParseLang(options.Lang) // CheckAll has accepted it.
	return only(reports, lang)
}

func only(reports []*Report, lang text.Lang) (*Report, error) {
	if len(reports) == 1 {
		return reports[0], nil
	}
	parts := make([]string, len(reports))
	for i, report := range reports {
		parts[i] = report.Part
	}
	return nil, severalError(severalFilings.With(text.ListOf(parts)).In(lang))
}

// CheckAll is Check for a file that may hold several filings, such as a workbook with a sheet for each quarter.
// Each has a report of its own, and there is at least one.
func CheckAll(r io.Reader, options Options) ([]*Report, error) {
	lang, known := text.ParseLang(options.Lang)
	if !known && options.Lang != "" {
		return nil, fmt.Errorf("emitlint: no language %q; use en or zh-TW", options.Lang)
	}
	checker, err := newAuditor(options)
	if err != nil {
		return nil, errors.New(text.OfError(err).In(lang))
	}
	data, err := limit.FileSize.ReadAll(r)
	if err != nil {
		return nil, err
	}
	audited, _ := checker.Check("", data)
	checks.Screen(audited)
	checker.Settings.Conclude(audited...)
	reports := make([]*Report, len(audited))
	for i, report := range audited {
		if report.Error != nil {
			return nil, errors.New(report.Error.In(lang))
		}
		reports[i] = newReport(report, lang)
	}
	return reports, nil
}

func newAuditor(options Options) (checker auditor.Auditor, err error) {
	if checker.Settings, err = config.Parse(config.DefaultFile, options.Config); err != nil {
		return checker, err
	}
	if len(options.Layout) > 0 {
		checker.Layout, err = layout.Parse("layout", options.Layout)
	}
	return checker, err
}

func newReport(r *audit.Report, lang text.Lang) *Report {
	report := &Report{
		Kind: r.Kind, Part: r.Part, Passed: r.Verdict == audit.Passed, Checked: r.Checked,
		Findings: newFindings(r.Findings, lang), Waived: newFindings(r.Waived, lang),
	}
	for _, f := range r.Figures {
		figure := Figure{Path: f.Path, Label: f.Label.In(lang), Unit: f.Unit}
		if f.Stated != nil {
			figure.Stated = f.Stated.String()
		}
		if f.Recomputed != nil {
			figure.Recomputed = f.Recomputed.String()
		}
		report.Figures = append(report.Figures, figure)
	}
	for _, u := range r.Unchecked {
		report.Unchecked = append(report.Unchecked, Unchecked{u.Path, u.Location.In(lang), u.Reason.In(lang)})
	}
	for _, c := range r.Claims {
		report.Claims = append(report.Claims, newClaim(c, lang))
	}
	return report
}

func newClaim(c *audit.Claim, lang text.Lang) Claim {
	claim := Claim{
		Path: c.Path, Place: c.Location.In(lang), Figure: c.Figure.Path, Unit: c.Figure.Unit,
		Message: c.Message.In(lang), Evidence: c.Evidence.In(lang),
	}
	if c.AtStake != nil {
		claim.AtStake = c.AtStake.String()
	}
	return claim
}

func newFindings(findings []*audit.Finding, lang text.Lang) (list []Finding) {
	for _, f := range findings {
		finding := Finding{
			Rule: f.Rule.ID, Severity: f.Severity.String(), Path: f.Path, Place: f.Location.In(lang),
			Stated: f.Stated, Expected: f.Expected, Cause: f.Cause, Message: f.In(lang), Affects: f.Affects, Waiver: f.Waiver,
		}
		if f.Clause != nil {
			finding.Clause = f.Clause.In(lang)
		}
		list = append(list, finding)
	}
	return list
}
