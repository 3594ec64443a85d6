package checks_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/emitlint/emitlint/checks"
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/load"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/testkit"
)

// paints is the smallest sort of report, for tests of the engine: some paints, and nothing that is deducted.
// Each is 1,000 kg at 40%, and so holds 400 kg. A test may add to the document what a reader would.
type paints struct {
	*document.Document
	t *testing.T
}

// paintsStating takes the VOCs that each row states, and adds them up as the filer would.
func paintsStating(t *testing.T, amounts ...string) paints {
	t.Helper()
	var total exact.Number
	var rows []string
	for i, amount := range amounts {
		total = total.Add(exact.Must(amount))
		rows = append(rows, fmt.Sprintf(`{"name": "漆%d", "content_pct": 40, "usage_kg": 1000, "input_kg": %s,
			"source": "SDS", "source_date": "2024-0%d-15"}`, i+1, amount, 1+i%6))
	}
	return readPaints(t, fmt.Sprintf(`{"kind": "voc-mass-balance", "version": 1,
		"facility": {"id": "X1234567", "name": "甲廠"},
		"period": {"year": 2024, "quarter": 3},
		"process": "M01",
		"voc": {"materials": {"rows": [%s], "i1_kg": %s},
			"summary": {"i1_kg": %[2]s, "f_kg": %[2]s, "e_kg": %[2]s}}}`, strings.Join(rows, ",\n"), total))
}

func readPaints(t *testing.T, content string) paints {
	t.Helper()
	file, err := load.Read([]byte(content), nil, nil)
	testkit.Must(t, err)
	return paints{file.Docs[0], t}
}

const (
	totalInput = "/voc/materials/i1_kg"
	emission   = "/voc/summary/e_kg"
)

func paintInput(row int) string { return fmt.Sprintf("/voc/materials/rows/%d/input_kg", row) }

// with changes pairs of a pointer and a JSON value.
func (p paints) with(pairs ...string) paints {
	return readPaints(p.t, string(testkit.Edit(p.t, []byte(p.Root.JSON()), pairs...)))
}

// inOwnLayout puts each paint's VOCs in column D of a filer's own sheet, from row 1.
func (p paints) inOwnLayout() paints {
	p.Own = &document.Own{Slips: map[document.Location]bool{}, Confirmed: map[document.Location]bool{}}
	for i := range p.node("/voc/materials/rows").Children {
		p.node(paintInput(i)).At = cellOfPaint(i)
	}
	return p
}

func cellOfPaint(row int) document.Location { return document.Cell("S", row, 3) }

func (p paints) node(pointer string) *document.Node { return p.Root.Lookup(pointer) }

// working adds a cell of the filer's own, in column F.
func (p paints) working(row int, number string) *document.Node {
	node := p.Working(text.Both("subtotal", "小計"), "")
	node.SetNumber(exact.Must(number))
	node.At = document.Cell("S", row, 5)
	return node
}

// sumOf is the filer's arithmetic that adds up some cells.
func sumOf(nodes ...*document.Node) *document.Term {
	sum := &document.Term{Op: formula.Add}
	for _, node := range nodes {
		sum.Args = append(sum.Args, &document.Term{Op: formula.Reference, Node: node})
	}
	return sum
}

func (p paints) audit() *audit.Report {
	p.t.Helper()
	report, err := checks.Audit(p.Document, &audit.Settings{})
	testkit.Must(p.t, err)
	return report
}

// requireFindings holds a report to its errors and warnings.
func requireFindings(t *testing.T, report *audit.Report, want ...string) {
	t.Helper()
	testkit.Equal(t, "findings", testkit.Brief(report, audit.Warning), want)
	if t.Failed() {
		t.FailNow()
	}
}

func messageOf(report *audit.Report) string { return report.Findings[0].In(text.English) }

// uncheckedIn gives the path, the label and the reason of all that a report lists as unchecked.
func uncheckedIn(report *audit.Report) []string {
	var lines []string
	for _, u := range report.Unchecked {
		lines = append(lines, u.Path+"|"+u.Label.In(text.English)+"|"+u.Reason.In(text.English))
	}
	return lines
}

// effectIn gives the first finding's effect as "path amount", or "" if it has none.
func effectIn(report *audit.Report) string {
	effect := report.Findings[0].Effect
	if effect == nil {
		return ""
	}
	return effect.Figure.Path + " " + effect.Amount.String()
}

func requireSame[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}
