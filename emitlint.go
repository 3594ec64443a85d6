// Package emitlint audits emission reports filed with Taiwan's Ministry of Environment:
// VOC mass balances, toxic chemical releases and greenhouse gas inventories.
//
// It is the whole interface for programs that embed the auditor. Numbers are decimal strings.
// Fields may be added to its structs, so name the fields in a literal.
package emitlint

import (
	"fmt"
	"io"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/base/limit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Check audits a report in JSON, xlsx, xls, ods, CSV or TSV, which it tells by content. It is safe for concurrent use.
//
// A mistake in the report is a finding, and no error. An error is the reader's own, returned as it is, or else
// errors.Is finds ErrOptions, ErrUnreadable or ErrSeveralFilings in it.
func Check(r io.Reader, options Options) (*Report, error) {
	reports, err := CheckAll(r, options)
	if err != nil {
		return nil, err
	}
	if len(reports) > 1 {
		lang, _ := text.ParseLang(options.Lang) // CheckAll has accepted it.
		return nil, severalFilingsError(reports, lang)
	}
	return reports[0], nil
}

// CheckAll is Check for a file that may hold several filings, such as a workbook with a sheet for each quarter.
// Each has a report of its own, and there is at least one.
func CheckAll(r io.Reader, options Options) ([]*Report, error) {
	lang, isKnown := text.ParseLang(options.Lang)
	if !isKnown && options.Lang != "" {
		return nil, newError(fmt.Sprintf("emitlint: no language %q; use en or zh-TW", options.Lang), ErrOptions)
	}
	auditor, err := options.auditor()
	if err != nil {
		return nil, newError(text.OfError(err).In(lang), ErrOptions)
	}

	// One byte past the limit is enough for the auditor to refuse the file.
	data, err := io.ReadAll(io.LimitReader(r, int64(limit.FileSize.Most)+1))
	if err != nil {
		return nil, err
	}
	audited, _ := auditor.Check("", data)
	checks.Screen(audited)
	auditor.Settings.Conclude(audited...)

	reports := make([]*Report, len(audited))
	for i, report := range audited {
		if report.Error != nil {
			return nil, refusalError(report.Error, lang)
		}
		reports[i] = newReport(report, lang)
	}
	return reports, nil
}
