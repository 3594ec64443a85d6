package auditor

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// auditWithFreshResults audits a file's filings. A workbook stores the result of each formula, and that may be out of
// date. If a finding falls on such a result, the workbook is calculated, read and audited again.
// Elsewhere that is needless, since the audit has worked the results out itself.
func (a Auditor) auditWithFreshResults(name string, file *load.File) ([]*audit.Report, *load.File, error) {
	reports := a.auditAll(name, file)
	if file.Book == nil {
		return reports, file, nil
	}
	cells := cellsThatMayBeStale(file.Book, reports)
	if len(cells) == 0 {
		return reports, file, nil
	}
	if isStale := file.Book.Probe(cells); !isStale {
		return reports, file, nil
	}

	file, err := load.ReadBook(file.Book, a.Facts, a.Layout)
	if err != nil {
		return nil, nil, err
	}
	return a.auditAll(name, file), file, nil
}

func (a Auditor) auditAll(name string, file *load.File) (reports []*audit.Report) {
	for _, doc := range file.Docs {
		reports = append(reports, a.audit(name, doc))
	}
	return reports
}

// cellsThatMayBeStale lists the cells of errors and warnings in a workbook that asks to be calculated when it is
// opened. In any other it lists the wrong zeros, since a program that cannot calculate stores 0 for every formula.
func cellsThatMayBeStale(book *grid.Book, reports []*audit.Report) []document.Location {
	var cells []document.Location
	for _, report := range reports {
		for _, f := range report.Findings {
			if f.Severity > audit.Warning {
				continue
			}
			if isWrongZero(f) || book.AsksToBeCalculated() {
				cells = append(cells, f.Location)
			}
		}
	}
	return cells
}

func isWrongZero(f *audit.Finding) bool {
	statesZero := f.Stated != "" && strings.Trim(f.Stated, "0.") == ""
	return statesZero && f.Expected != ""
}
