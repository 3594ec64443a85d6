package output

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

// csvColumns is a contract, so it is the same in both languages.
var csvColumns = []string{
	"file", "kind", "facility_id", "facility_name", "year", "quarter", "verdict",
	"severity", "rule", "cause", "path", "location", "stated", "expected", "message", "clause", "waiver", "part",
}

// writeCSV gives a row to each finding, waived ones too, and to each unreadable file.
func writeCSV(w io.Writer, a *audit.Audit, o Options) error {
	// Without the mark, a Chinese Excel reads the file as Big5.
	if _, err := io.WriteString(w, "\ufeff"); err != nil {
		return err
	}
	out := csv.NewWriter(w)
	out.UseCRLF = true
	write := func(row []string) {
		for i, field := range row {
			row[i] = inert(field)
		}
		_ = out.Write(row) // The writer keeps its first error.
	}
	write(slices.Clone(csvColumns))
	for _, r := range a.Reports {
		filing := []string{r.File, r.Kind, r.FacilityID, r.FacilityName, unlessZero(r.Year), unlessZero(r.Quarter), string(r.Verdict)}
		if r.Error != nil {
			write(append(filing, "", "", "", "", "", "", "", o.say(r.Error), "", "", r.Part))
		}
		for _, f := range slices.Concat(r.Findings, r.Waived) {
			// Excel would read a line and column such as 12:7 as a time of day.
			place := o.say(f.Location)
			if f.Location.Known() && !f.Location.InGrid {
				place = "L" + strings.Replace(place, ":", " C", 1)
			}
			write(slices.Concat(filing, []string{
				f.Severity.String(), f.Rule.ID, f.Cause, f.Path, place, f.Stated, f.Expected,
				o.say(f), o.clause(f), f.Waiver, r.Part,
			}))
		}
	}
	out.Flush()
	return out.Error()
}

func unlessZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

// inert keeps a spreadsheet from running a text as a formula.
func inert(field string) string {
	field = text.Printable(field)
	if plain := text.Plain(field); plain != "" && strings.ContainsAny(plain[:1], "=+-@") && !isNumber(field) {
		return "'" + field
	}
	return field
}
