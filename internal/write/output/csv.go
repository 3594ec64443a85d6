package output

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// csvColumns is a contract, so it is the same in both languages.
var csvColumns = []string{
	"file", "kind", "facility_id", "facility_name", "year", "quarter", "verdict",
	"severity", "rule", "cause", "path", "location", "stated", "expected", "message", "clause", "waiver", "part",
}

// byteOrderMark starts the file. Without it, a Chinese Excel reads the file as Big5.
const byteOrderMark = "\ufeff"

// writeCSV gives a row to each finding, waived ones too, and to each unreadable file.
func writeCSV(w io.Writer, a *audit.Audit, o Options) error {
	if _, err := io.WriteString(w, byteOrderMark); err != nil {
		return err
	}

	out := csv.NewWriter(w)
	out.UseCRLF = true
	_ = out.Write(csvColumns) // The writer keeps its first error.
	for _, r := range a.Reports {
		for _, row := range o.csvRows(r) {
			for i, field := range row {
				row[i] = escapeFormula(field)
			}
			_ = out.Write(row)
		}
	}
	out.Flush()
	return out.Error()
}

// csvRows gives the rows of one filing, in the order of csvColumns.
func (o Options) csvRows(r *audit.Report) [][]string {
	filing := []string{
		r.File, r.Kind, r.FacilityID, r.FacilityName, unlessZero(r.Year), unlessZero(r.Quarter), string(r.Verdict),
	}

	var rows [][]string
	if r.Error != nil {
		row := make([]string, len(csvColumns))
		copy(row, filing)
		row[slices.Index(csvColumns, "message")] = o.say(r.Error)
		row[slices.Index(csvColumns, "part")] = r.Part
		rows = append(rows, row)
	}
	for _, f := range slices.Concat(r.Findings, r.Waived) {
		finding := []string{
			f.Severity.String(), f.Rule.ID, f.Cause, f.Path, o.csvPlace(f.Location), f.Stated, f.Expected,
			o.say(f), o.clause(f), f.Waiver, r.Part,
		}
		rows = append(rows, slices.Concat(filing, finding))
	}
	return rows
}

// csvPlace writes a line and column as "L12 C7", since Excel would read 12:7 as a time of day.
func (o Options) csvPlace(at document.Location) string {
	place := o.say(at)
	if at.Known() && !at.InGrid {
		return "L" + strings.Replace(place, ":", " C", 1)
	}
	return place
}

func unlessZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

// escapeFormula puts an apostrophe before a text that a spreadsheet would run as a formula.
func escapeFormula(field string) string {
	field = text.Printable(field)
	plain := text.Plain(field)
	startsAsFormula := plain != "" && strings.ContainsAny(plain[:1], "=+-@")
	if startsAsFormula && !isNumber(field) {
		return "'" + field
	}
	return field
}
