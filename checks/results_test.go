package checks_test

import (
	"fmt"
	"testing"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/testkit"
)

// staleAside is a stale cell that is no part of the report, in column D.
func staleAside(row int) document.StaleResult {
	return document.StaleResult{At: cellOfPaint(row), Formula: "B1*C1", Stored: "7", Fresh: "12"}
}

func (p paints) staleAt(pointer, stored string) document.StaleResult {
	return document.StaleResult{At: cellOfPaint(9), Node: p.node(pointer), Stored: stored, Fresh: "400"}
}

func TestStaleResultsAreOneFindingThatShowsTheFiguresAsStored(t *testing.T) {
	p := paintsStating(t, "400")
	p.Results.Stale = []document.StaleResult{p.staleAt(paintInput(0), "300"), staleAside(1), p.staleAt(emission, "300")}
	p.Results.Stale[0].IsManual = true
	report := p.audit()

	requireFindings(t, report, "arithmetic/stale-result "+paintInput(0)+" 400 not-recalculated")
	f := report.Findings[0]
	requireSame(t, "finding", fmt.Sprintln(f.Severity, f.Location.CellName(), f.Stated), "error D10 300\n")
	testkit.Equal(t, "affects", f.Affects, []string{emission})
	testkit.Contains(t, messageOf(report), "stores 300", "Press F9", "Other stale cells: 2", "uses the recalculated")
	requireSame(t, "effect", effectIn(report), emission+" -100.00")

	fugitive := report.Figures[0]
	total := report.Figures[1]
	requireSame(t, "F", fmt.Sprint(fugitive.Stated, fugitive.Agrees), "400 true")
	requireSame(t, "E", fmt.Sprint(total.Stated, total.Agrees), "300 false")
}

func TestOnlyAStaleTotalThatMovesGivesAnEffect(t *testing.T) {
	for name, c := range map[string]struct {
		pointer, stored string
		shift           int
		want            string
	}{
		"in tonnes":                 {pointer: emission, stored: "0.3", shift: 3, want: emission + " -100.00"},
		"too close to show":         {pointer: emission, stored: "400.001"},
		"a text":                    {pointer: emission, stored: "#N/A"},
		"a figure that is no total": {pointer: "/voc/summary/f_kg", stored: "300"},
	} {
		p := paintsStating(t, "400")
		p.node(c.pointer).Sheet = &document.SheetDetail{Shift: c.shift}
		p.Results.Stale = []document.StaleResult{p.staleAt(c.pointer, c.stored)}
		report := p.audit()
		requireSame(t, name, effectIn(report), c.want)
		requireSame(t, name+": E agrees", report.Figures[1].Agrees, c.want == "")
	}
}

func TestAStaleResultThatMisleadsNobodyIsAWarning(t *testing.T) {
	p := paintsStating(t, "400")
	excused := p.staleAt(emission, "0")
	excused.IsExcused = true
	p.Results.Stale = []document.StaleResult{staleAside(0), excused}
	report := p.audit()
	requireSame(t, "severity", report.Findings[0].Severity, audit.Warning)
	requireSame(t, "E", report.Figures[1].Stated.String(), "400")
	testkit.Contains(t, messageOf(report), "S!D1 stores 7, but its formula =B1*C1 gives 12.", "Ctrl+Alt+F9")
}

func TestAMessageNamesFiveOtherStaleCells(t *testing.T) {
	for cells, want := range map[int]string{
		1: "and save. The audit",
		2: ": 1 (S!D2).",
		6: ": 5 (S!D2, S!D3, S!D4, S!D5, S!D6).",
		7: ": 6 (S!D2, S!D3, S!D4, S!D5, S!D6, …).",
	} {
		p := paintsStating(t, "400")
		for row := range cells {
			p.Results.Stale = append(p.Results.Stale, staleAside(row))
		}
		testkit.Contains(t, messageOf(p.audit()), want)
	}
}

func TestAStaleResultIsQuotedAsItsCellShowsIt(t *testing.T) {
	p := paintsStating(t, "400")
	p.Results.Stale = []document.StaleResult{{At: cellOfPaint(0), Fresh: "40", IsPercent: true}}
	testkit.Contains(t, messageOf(p.audit()), "stores nothing", "gives 40%")
}

func TestOnlyTheFirstSuspectResultIsAFinding(t *testing.T) {
	p := paintsStating(t, "400", "400", "400")
	usage := func(row int) string { return fmt.Sprintf("/voc/materials/rows/%d/usage_kg", row) }
	for row := range 3 {
		p.Results.Unverified = append(p.Results.Unverified, document.UnverifiedResult{
			At: cellOfPaint(row), Node: p.node(usage(row)), Formula: "INDIRECT(A1)", Stored: "1000", IsSuspect: row > 0,
		})
	}
	report := p.audit()
	requireFindings(t, report, "arithmetic/unverified-result "+usage(1))
	f := report.Findings[0]
	requireSame(t, "finding", f.Location.CellName()+" "+f.Stated, "D2 1000")
	requireSame(t, "unchecked", len(report.Unchecked), 2)
	requireSame(t, "the one before", report.Unchecked[0].Path, usage(0))
	requireSame(t, "the one after", report.Unchecked[1].Path, usage(2))
}
