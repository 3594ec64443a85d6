package fix

import (
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

// changed lists what one round writes to a workbook of the filer's own layout.
func changed(t *testing.T, settings *audit.Settings, sheets ...testkit.Sheet) (cells []string) {
	t.Helper()
	reports, file := testkit.Parts(t, testkit.XLSX(t, sheets...))
	due, err := plan(settings, reports)
	testkit.Must(t, err)
	return written(t, file, due)
}

func written(t *testing.T, file *load.File, due []correction) []string {
	t.Helper()
	made, err := patchBook(file.Book, due, nil, nil)
	testkit.Must(t, err)
	var cells []string
	for _, change := range made.changes {
		cells = append(cells, change.Location.In(text.English)+" "+change.To)
	}
	return cells
}

func listed(due []correction) []string {
	var cells []string
	for _, c := range due {
		cell := c.Node.At.In(text.English) + " " + c.number.String()
		if c.round {
			cell += " rounded"
		}
		cells = append(cells, cell)
	}
	return cells
}

func TestAnOwnWorkbookChangesOnlyForAnError(t *testing.T) {
	const slip = "#100|#55"
	for name, c := range map[string]struct{ replacements, want []string }{
		"sound":     {},
		"unrounded": {replacements: []string{"#30", "#33.33"}},
		"not there": {replacements: []string{"E|=B9", "E|"}},
		// 50 + 3.333, as the unrounded value stays.
		"a slip beside an unrounded value": {
			[]string{"#100|#50", slip, "#30", "#33.33"},
			[]string{"A!D4 50.00", "A!D6 53.333", "A!B8 53.333", "A!B9 53.333", "A!B10 53.333"},
		},
		"a slip that is not carried": {[]string{"#100|#50", slip, "=SUM(D4:D5)", "#53"}, []string{"A!D4 50.00"}},
	} {
		testkit.Equal(t, name, changed(t, &audit.Settings{}, testkit.Quarter("A", c.replacements...)), c.want)
	}
}

func TestAnErrorThatDoesNotCountIsLeft(t *testing.T) {
	const rule = "arithmetic/derived-value"
	for name, settings := range map[string]*audit.Settings{
		"waived":    {Waivers: []audit.Waiver{{Rule: rule, Reason: "agreed"}}},
		"a warning": {Severities: map[string]audit.Severity{rule: audit.Warning}},
	} {
		testkit.Equal(t, name, changed(t, settings, testkit.Quarter("A", "=B9", "#61")), nil)
	}
}

func TestEveryPartIsFixed(t *testing.T) {
	got := changed(t, &audit.Settings{},
		testkit.Quarter("A", "=B9", "#61"), testkit.Quarter("B"), testkit.Quarter("C", "#10|", "#20|", "=B9", "#61"))
	testkit.Equal(t, "cells", got, []string{"A!B10 53.00", "C!B10 56.00"})
}

func TestACellThatTwoPartsDisputeIsLeft(t *testing.T) {
	for usage, want := range map[string][]string{"#10|": {"A!B10 53.00"}, "#20|": nil} {
		book := testkit.XLSX(t, testkit.Quarter("A", "=B9", "#61"), testkit.Quarter("B", "#10|", usage, "=B9", "#61"))
		reports, file := testkit.Parts(t, book)
		reports[1].Findings[0].Node.At.Sheet = "A"
		due, err := plan(&audit.Settings{}, reports)
		testkit.Must(t, err)
		testkit.Equal(t, usage, written(t, file, due), want)
	}
}

func TestAWorkingIsFixedToItsOwnPlaces(t *testing.T) {
	reports, _ := testkit.Parts(t, testkit.XLSX(t, testkit.Quarter("A", "#10|=B5*C5/100", "#12345.67|=B5*C5/100")))
	r := reports[0]
	usage := r.Ledger.Of(r.Doc.Root.Lookup("/voc/materials/rows/1/usage_kg"))
	step := testkit.Working(r, document.Cell("A", 4, 7), "21345.67", usage)
	r.Findings = []*audit.Finding{{Rule: &audit.Rule{Stage: audit.OnValues}, Severity: audit.Error}}
	r.Findings[0].Causing(step)
	due, err := plan(&audit.Settings{}, reports)
	testkit.Must(t, err)
	testkit.Equal(t, "cells", listed(due), []string{"A!H5 12345.67"})
}

func TestADeclinedPartStopsTheFix(t *testing.T) {
	reports, _ := testkit.Parts(t, testkit.XLSX(t, testkit.Quarter("A", "=B9", "#61"), testkit.Quarter("B")))
	testkit.Decline(reports[1])
	_, err := plan(&audit.Settings{}, reports)
	if err == nil {
		t.Fatal("it was not refused")
	}
	testkit.Contains(t, err.Error(), "book.xlsx [B]", "B!B4: This could be either.", "--layout")
}
