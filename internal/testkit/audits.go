package testkit

import (
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/run/auditor"
)

// Audit audits a file that must be readable and hold one filing, by the defaults.
func Audit(t testing.TB, data []byte) *audit.Report {
	t.Helper()
	reports := AuditAll(t, data)
	if len(reports) != 1 {
		t.Fatalf("the file holds %d filings", len(reports))
	}
	return reports[0]
}

// AuditAll audits each filing of a file that must be readable, by the defaults.
func AuditAll(t testing.TB, data []byte) []*audit.Report {
	t.Helper()
	a := auditor.Default()
	reports, _, err := a.Open("report", data)
	Must(t, err)
	a.Settings.Conclude(reports...)
	return reports
}

// Refusal returns why a file is unreadable, in English, and fails the test if it is not.
func Refusal(t testing.TB, data []byte) string {
	t.Helper()
	reports, _ := auditor.Default().Check("report", data)
	report := reports[0]
	if report.Error == nil {
		t.Fatalf("the file was read, with the findings %q", Brief(report, audit.Info))
	}
	return report.Error.In(text.English)
}

// Brief gives each finding down to a severity as "rule path expected cause", leaving out what it lacks.
func Brief(r *audit.Report, mildest audit.Severity) (lines []string) {
	for _, f := range r.Findings {
		if f.Severity <= mildest {
			parts := strings.Fields(f.Rule.ID + " " + f.Path + " " + f.Expected + " " + f.Cause)
			lines = append(lines, strings.Join(parts, " "))
		}
	}
	return lines
}

// Claims gives each claim as "path amount", with ? where nothing can stand in for it.
func Claims(r *audit.Report) (lines []string) {
	for _, c := range r.Claims {
		amount := "?"
		if c.AtStake != nil {
			amount = c.AtStake.String()
		}
		lines = append(lines, c.Path+" "+amount)
	}
	return lines
}
