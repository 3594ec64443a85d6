package auditor

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
)

// auditTrueResults audits a file's filings. A workbook that asks to be calculated on opening is calculated
// only if a finding falls on a stale result, and is then audited again. Where none does, the audit has
// worked the results out itself.
func (a Auditor) auditTrueResults(name string, file *load.File) ([]*audit.Report, *load.File, error) {
	reports := a.auditAll(name, file)
	if file.Book == nil || !file.Book.AsksToBeCalculated() {
		return reports, file, nil
	}
	if cells := faulted(reports); len(cells) == 0 || !file.Book.Probe(cells) {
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

func faulted(reports []*audit.Report) (cells []document.Location) {
	for _, report := range reports {
		for _, f := range report.Findings {
			if f.Severity <= audit.Warning && f.Location.InGrid {
				cells = append(cells, f.Location)
			}
		}
	}
	return cells
}
