package output

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/mark"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

const (
	// Comments are slow to open, so past this many the cells are only coloured.
	mostComments = 500
	// Excel holds 32,767 characters in a comment, and the filer's own words need room too.
	longestComment = 8_000
)

// markedWorkbook colours and comments the faults and claims in the filer's workbook, and adds the sheet of findings.
func (o Options) markedWorkbook(a *audit.Audit) ([]byte, error) {
	data, locate, err := ownWorkbook(a.Reports[0])
	if err != nil {
		return nil, err
	}

	// The marks of an earlier run, in either language, are known by their colours and by how their lines begin.
	continuation := expectedLine(text.Pair{})
	marking := mark.Marking{
		Palette:       append(slices.Collect(maps.Values(severityFills)), claimFill),
		Continuations: []string{continuation.In(text.English), continuation.In(text.Chinese)},
	}
	for i, cell := range markedCells(a.Reports, locate) {
		m := mark.Mark{At: cell.at, Fill: cell.fill()}
		if i < mostComments {
			m.Comment = o.comment(cell)
		}
		marking.Marks = append(marking.Marks, m)
	}

	w := workbook.New()
	o.findingsSheet(w, a, locate)
	marking.Sheet, err = w.Bytes()
	if err != nil {
		return nil, err
	}
	return marking.Apply(data)
}

// markedCell is a cell with what there is to say of it. Its findings come gravest first.
type markedCell struct {
	at       document.Location
	findings []*audit.Finding
	claims   []*audit.Claim
}

// fill is the cell's colour. An error or a warning outweighs a claim, and a claim outweighs an info.
func (c *markedCell) fill() string {
	isFaulty := len(c.findings) > 0 && c.findings[0].Severity != audit.Info
	if len(c.claims) > 0 && !isFaulty {
		return claimFill
	}
	return severityFills[c.findings[0].Severity]
}

// markedCells lists the cells that have findings, and then those that have only claims.
func markedCells(reports []*audit.Report, locate locator) []*markedCell {
	byPlace := map[document.Location]*markedCell{}
	var cells []*markedCell
	cellAt := func(at document.Location) *markedCell {
		if byPlace[at] == nil {
			byPlace[at] = &markedCell{at: at}
			cells = append(cells, byPlace[at])
		}
		return byPlace[at]
	}

	for _, f := range gravestFirst(reports) {
		cell := cellAt(locate(f.Path, f.Location))
		cell.findings = append(cell.findings, f)
	}

	for _, r := range reports {
		for _, c := range r.Claims {
			cell := cellAt(locate(c.Path, c.Location))
			cell.claims = append(cell.claims, c)
		}
	}
	return slices.DeleteFunc(cells, func(c *markedCell) bool { return !c.at.Known() })
}

// gravestFirst lists the findings of all filings, so that a cell which several share gets the gravest colour.
func gravestFirst(reports []*audit.Report) []*audit.Finding {
	var findings []*audit.Finding
	for _, r := range reports {
		findings = append(findings, r.Findings...)
	}
	slices.SortStableFunc(findings, func(a, b *audit.Finding) int { return cmp.Compare(a.Severity, b.Severity) })
	return findings
}

var findingInComment = text.Define("finding-in-comment", "{0} ({1}): {2}", "{0}（{1}）：{2}")

func expectedLine(value text.Text) text.Text {
	return withColon.With(wordExpected, value)
}

func (o Options) comment(cell *markedCell) string {
	var lines []string
	for _, f := range firstOf(cell.findings, mostRepeats) {
		lines = append(lines, mark.Lead+o.say(findingInComment.With(f.Severity, f.Rule.Title, f)))
		if f.Expected != "" {
			lines = append(lines, o.say(expectedLine(f.ExpectedText())))
		}
	}
	for _, c := range firstOf(cell.claims, mostClaims) {
		lines = append(lines, mark.Lead+o.say(withColon.With(wordClaim, claimInFull(c))))
	}
	return workbook.Cut(strings.Join(lines, "\n"), longestComment)
}
