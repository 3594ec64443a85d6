package auditor

import (
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// auditTrueResults audits a file's filings. If a finding falls on a result that is stale, the workbook is
// calculated and audited again. Where none does, the audit has worked the results out itself.
func (a Auditor) auditTrueResults(name string, file *load.File) ([]*audit.Report, *load.File, error) {
	reports := a.auditAll(name, file)
	if file.Book == nil {
		return reports, file, nil
	}
	if cells := suspects(file.Book, reports); len(cells) == 0 || !file.Book.Probe(cells) {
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

// suspects lists the cells of findings in a workbook that asks to be calculated, and the wrong zeros in any other.
func suspects(book *grid.Book, reports []*audit.Report) (cells []document.Location) {
	for _, report := range reports {
		for _, f := range report.Findings {
			isWrongZero := f.Expected != "" && f.Stated != "" && strings.Trim(f.Stated, "0.") == ""
			if f.Severity <= audit.Warning && (isWrongZero || book.AsksToBeCalculated()) {
				cells = append(cells, f.Location)
			}
		}
	}
	return cells
}
