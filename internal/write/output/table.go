package output

import (
	"cmp"
	"io"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	severityColours = map[audit.Severity]string{audit.Error: red, audit.Warning: yellow, audit.Info: blue}
	verdictColours  = map[audit.Verdict]string{audit.Passed: green, audit.Failed: red, audit.Unreadable: red}
)

// writeTable writes each report as soon as it is laid out, so that a large batch is not held as text.
func writeTable(w io.Writer, a *audit.Audit, o Options) error {
	s := &Screen{Options: o}
	for _, r := range a.Reports {
		if !o.showsInFull(a, r) {
			continue
		}
		s.Report(r)
		if a.Batch || len(a.Reports) > 1 {
			s.WriteString("\n")
		}
		if err := s.flush(w); err != nil {
			return err
		}
	}

	if a.Batch {
		s.overview(a)
	} else if len(a.Reports) > 1 {
		s.tally(a, tallyOfParts(a))
	}
	for _, notice := range o.notices(a) {
		s.line(0, yellow, notice)
	}
	return s.flush(w)
}

// showsInFull reports whether the table gives a filing a section of its own. In a batch, that takes Details.
func (o Options) showsInFull(a *audit.Audit, r *audit.Report) bool {
	if r.Error != nil {
		return false
	}
	if !a.Batch {
		return true
	}
	hasDetails := len(r.Findings)+len(r.Waived)+len(r.Unchecked)+len(r.Claims) > 0
	return o.Details && hasDetails
}

// Report writes one report: its findings, what was not checked, its figures, its claims and its verdict.
func (s *Screen) Report(r *audit.Report) {
	s.line(0, bold, r.Name())
	s.Line(0, s.subject(r))
	s.WriteString("\n")
	s.Findings(r.Findings)
	if len(r.Waived) > 0 {
		s.line(0, bold, s.say(wordWaived))
		s.Findings(r.Waived)
	}
	if groups := s.uncheckedByReason(r); groups != nil {
		s.line(0, bold, s.say(wordUnchecked))
		for _, group := range groups {
			s.Line(listIndent, group.Reason)
			s.line(indent, dim, strings.Join(group.Items, s.say(wordSemicolon)))
		}
		s.WriteString("\n")
	}

	s.figures(r)
	s.claims(r)
	s.Verdict(r)
}

func (s *Screen) figures(r *audit.Report) {
	if r.Declined {
		s.Line(0, s.say(wordDeclined))
		s.WriteString("\n")
	}
	if len(r.Figures) == 0 {
		return
	}

	table := Table{
		Header:  s.sayEach(wordFigure, wordUnit, wordStated, wordRecomputed, wordDifference),
		Numeric: []int{2, 3, 4},
	}
	figures := headlineFigures(r)
	for _, f := range figures {
		label := s.say(text.Sentence(f.Label))
		row := []string{label, f.Unit, s.amount(f.Stated, "-"), s.amount(f.Recomputed, "?"), s.difference(f)}
		table.Rows = append(table.Rows, row)
	}
	table.Beneath = func(row int) {
		if includesEstimate(figures[row]) {
			s.Line(indent, s.say(wordEstimated))
		}
	}
	s.Table(table)
	s.WriteString("\n")
}

func (s *Screen) claims(r *audit.Report) {
	claims, more := s.claimViews(r)
	if claims == nil {
		return
	}

	table := Table{Header: s.sayEach(wordPlace, wordAtStake, wordShare), Numeric: []int{1}}
	for _, c := range claims {
		table.Rows = append(table.Rows, []string{cmp.Or(c.Place, "-"), c.Amount, c.Share})
	}
	table.Beneath = func(row int) {
		s.Line(indent, claims[row].Message)
		s.Line(indent, claims[row].Evidence)
		s.line(indent, dim, claims[row].Pointer)
	}

	s.line(0, bold, s.say(wordRestsOn))
	s.line(0, dim, s.say(wordAboutClaims))
	s.Table(table)
	s.Line(0, more)
	s.WriteString("\n")
}

// Verdict writes the outcome and the counts.
func (s *Screen) Verdict(r *audit.Report) {
	s.line(0, verdictColours[r.Verdict], s.say(withColon.With(r.Verdict, tallyOf(r))))
}

// widestCell is the width that a stated value is cut to, as the message has it in full. A date in Chinese fits.
const widestCell = 18

// brief cuts a long value short, unless it is an amount.
func brief(value string) string {
	isAmount := isNumber(strings.ReplaceAll(value, ",", ""))
	lines := wrap(value, widestCell)
	if len(lines) > 1 && !isAmount {
		return lines[0] + "…"
	}
	return value
}

// Findings writes a table of findings, each with its message beneath it.
func (s *Screen) Findings(findings []*audit.Finding) {
	if len(findings) == 0 {
		return
	}

	shown := s.capped(findings)
	table := Table{
		Header:  s.sayEach(wordSeverity, wordPlace, wordRule, wordStated, wordExpected),
		Numeric: []int{3, 4},
		Beneath: func(row int) { s.findingDetails(shown[row]) },
	}
	for _, f := range shown {
		place := cmp.Or(s.say(f.Location), "-")
		stated := brief(s.say(f.StatedText()))
		row := []string{s.say(f.Severity), place, s.say(f.Rule.Title), stated, s.say(f.ExpectedText())}
		table.Rows = append(table.Rows, row)
		table.colours = append(table.colours, severityColours[f.Severity])
	}
	s.Table(table)
	s.WriteString("\n")
}

func (s *Screen) findingDetails(f shownFinding) {
	s.Line(indent, s.say(f))
	s.notes(append(s.footnotes(f.Finding), f.Rule.ID))
	if f.Waiver != "" {
		s.Line(indent, s.waiver(f.Finding))
	}
	if f.more > 0 {
		s.line(indent, bold, s.say(f.repeats()))
	}
}
