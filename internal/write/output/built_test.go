package output_test

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
	"github.com/emitlint/emitlint/internal/write/output"
)

// built is a report that no rule has made, so that the outputs are tested apart from the rules.
type built struct{ *audit.Report }

func optionalNumber(digits string) *exact.Number {
	if digits == "" {
		return nil
	}
	return new(exact.Must(digits))
}

func filing(name, kind, total, unit string) built {
	return built{&audit.Report{File: name, Kind: kind}}.withTotal("E", total, unit)
}

func vocFiling(name string) built { return filing(name, testkit.VOC, "1000", "kg") }

func (b built) withTotal(label, total, unit string) built {
	b.Figures = append(b.Figures, &audit.Figure{
		Path:       "/totals/" + strconv.Itoa(len(b.Figures)),
		Label:      text.InFull(label),
		Unit:       unit,
		Stated:     optionalNumber(total),
		Recomputed: optionalNumber(total),
		Total:      true,
		Agrees:     true,
	})
	return b
}

func (b built) lastTotal() *audit.Figure { return b.Figures[len(b.Figures)-1] }

func (b built) stating(total string) built {
	b.lastTotal().Stated = optionalNumber(total)
	b.lastTotal().Agrees = false
	return b
}

// claiming adds claims on the last total, at F1, F2 and so on. An empty amount is one that is not known.
func (b built) claiming(amounts ...string) built {
	for _, amount := range amounts {
		row := len(b.Claims)
		name := b.File + "#" + strconv.Itoa(row+1)
		b.Claims = append(b.Claims, &audit.Claim{
			Path:     "/rows/" + strconv.Itoa(row),
			Location: document.Cell("表M3", row, 5),
			Figure:   b.lastTotal(),
			AtStake:  optionalNumber(amount),
			Message:  text.Both("Claim "+name+".", "主張 "+name+"。"),
			Evidence: text.Both("Test "+name+".", "檢測 "+name+"。"),
		})
	}
	return b
}

func (b built) finding(rule string, severity audit.Severity) built {
	b.Findings = append(b.Findings, &audit.Finding{
		Rule:     &audit.Rule{ID: rule, Title: text.Both("Doubt", "疑義"), Clause: audit.Plausibility},
		Severity: severity,
		Message:  text.InFull(rule + " of " + b.File + "."),
	})
	return b
}

func (b built) failing() built { return b.finding("arithmetic/wrong", audit.Error) }
func (b built) warned() built  { return b.finding("plausibility/doubt", audit.Warning) }

func (b built) changedBy(amount string) built {
	b.finding("screening/year-on-year", audit.Info)
	b.Findings[len(b.Findings)-1].Change = optionalNumber(amount)
	return b
}

func concluded(settings *audit.Settings, filings ...built) *audit.Audit {
	var reports []*audit.Report
	for _, b := range filings {
		reports = append(reports, b.Report)
	}
	a := settings.Conclude(reports...)
	a.Batch = len(reports) > 1
	return a
}

func auditOf(filings ...built) *audit.Audit { return concluded(&audit.Settings{}, filings...) }

// shownAs is what a reader sees of an audit. Of a workbook, that is each row with its cells between bars.
func shownAs(t *testing.T, format string, a *audit.Audit, o output.Options) string {
	t.Helper()
	o.Width = 400
	out := written(t, format, a, o)
	if format != "xlsx" {
		return out
	}

	file, err := testkit.OpenExcel([]byte(out))
	testkit.Must(t, err)
	var lines []string
	for _, sheet := range file.GetSheetList() {
		rows, err := file.GetRows(sheet)
		testkit.Must(t, err)
		lines = append(lines, "["+sheet+"]")
		for _, row := range rows {
			lines = append(lines, strings.Join(row, "|"))
		}
	}
	return strings.Join(lines, "\n")
}

func lacks(t *testing.T, got string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if strings.Contains(got, part) {
			t.Errorf("%q should not be in:\n%s", part, got)
		}
	}
}

func inOrder(t *testing.T, got string, parts ...string) {
	t.Helper()
	rest := got
	for _, part := range parts {
		var found bool
		_, rest, found = strings.Cut(rest, part)
		if !found {
			t.Fatalf("%q is missing, or out of order, in:\n%s", part, got)
		}
	}
}

// writtenAsText is all the text that a format holds. Of a workbook, that is its XML.
func writtenAsText(t *testing.T, format string, a *audit.Audit, o output.Options) string {
	t.Helper()
	out := written(t, format, a, o)
	if format != "xlsx" {
		return out
	}
	parts := testkit.Unzip(t, []byte(out))
	return strings.Join(slices.Collect(maps.Values(parts)), "")
}
