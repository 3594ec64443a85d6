package output

import (
	"cmp"
	"io"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	severityColours = map[audit.Severity]string{audit.Error: red, audit.Warning: yellow, audit.Info: blue}
	verdictColours  = map[audit.Verdict]string{audit.Passed: green, audit.Failed: red, audit.Unreadable: red}
	verdictLine     = text.Define("verdict-line", "{0}: {1}", "{0}：{1}")
)

const indent = 4

func writeTable(w io.Writer, a *audit.Audit, o Options) error {
	s := &Screen{Options: o}
	flush := func() error {
		_, err := io.WriteString(w, s.String())
		s.Reset()
		return err
	}
	for _, r := range a.Reports {
		hasDetails := len(r.Findings)+len(r.Waived)+len(r.Unchecked)+len(r.Claims) > 0
		isShown := !a.Batch || (o.Details && hasDetails)
		if r.Error != nil || !isShown {
			continue
		}
		s.Report(r)
		if a.Batch || len(a.Reports) > 1 {
			s.WriteString("\n")
		}
		if err := flush(); err != nil {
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
	return flush()
}

// Report writes one report: its findings, what was not checked, its figures, its claims and its verdict.
func (s *Screen) Report(r *audit.Report) {
	s.line(0, bold, r.Name())
	s.Line(0, s.subject(r))
	s.WriteString("\n")
	s.Findings(r.Findings)
	if len(r.Waived) > 0 {
		s.line(0, bold, s.word("Waived"))
		s.Findings(r.Waived)
	}
	if groups := s.uncheckedByReason(r); groups != nil {
		s.line(0, bold, s.word("Unchecked"))
		for _, group := range groups {
			s.Line(2, group.Reason)
			s.line(indent, dim, strings.Join(group.Items, s.word("Semicolon")))
		}
		s.WriteString("\n")
	}
	s.figures(r)
	s.claims(r)
	s.Verdict(r)
}

func (s *Screen) figures(r *audit.Report) {
	if r.Declined {
		s.Line(0, s.word("Declined"))
		s.WriteString("\n")
	}
	if len(r.Figures) == 0 {
		return
	}
	var rows [][]string
	figures := headlines(r)
	for _, f := range figures {
		rows = append(rows, []string{
			s.say(text.Sentence(f.Label)), f.Unit, s.amount(f.Stated, "-"), s.amount(f.Recomputed, "?"), s.difference(f),
		})
	}
	s.Table(s.words("Figure", "Unit", "Stated", "Recomputed", "Difference"), rows, []int{2, 3, 4}, func(i int) {
		if figures[i].Estimated && figures[i].Recomputed != nil {
			s.Line(indent, s.word("Estimated"))
		}
	})
	s.WriteString("\n")
}

func (s *Screen) claims(r *audit.Report) {
	claims, more := s.claimViews(r)
	if claims == nil {
		return
	}
	s.line(0, bold, s.word("RestsOn"))
	s.line(0, dim, s.word("AboutClaims"))
	var rows [][]string
	for _, c := range claims {
		rows = append(rows, []string{cmp.Or(c.Place, "-"), c.Amount, c.Share})
	}
	s.Table(s.words("Place", "AtStake", "Share"), rows, []int{1}, func(i int) {
		s.Line(indent, claims[i].Message)
		s.Line(indent, claims[i].Evidence)
		s.line(indent, dim, claims[i].Pointer)
	})
	s.Line(0, more)
	s.WriteString("\n")
}

// Verdict writes the outcome and the counts.
func (s *Screen) Verdict(r *audit.Report) {
	s.line(0, verdictColours[r.Verdict], s.say(verdictLine.With(r.Verdict, tallyOf(r))))
}

// A longer stated value is in the message already. A date in Chinese fits.
const widestCell = 18

func brief(value string) string {
	isAmount := isNumber(strings.ReplaceAll(value, ",", ""))
	if lines := wrap(value, widestCell); len(lines) > 1 && !isAmount {
		return lines[0] + "…"
	}
	return value
}

// Findings writes a table of findings, each with its message beneath it.
func (s *Screen) Findings(findings []*audit.Finding) {
	if len(findings) == 0 {
		return
	}
	list := s.capped(findings)
	var rows [][]string
	var colours []string
	for _, f := range list {
		rows = append(rows, []string{
			s.say(f.Severity), cmp.Or(s.say(f.Location), "-"), s.say(f.Rule.Title),
			brief(s.say(f.StatedText())), s.say(f.ExpectedText()),
		})
		colours = append(colours, severityColours[f.Severity])
	}
	s.table(s.words("Severity", "Place", "Rule", "Stated", "Expected"), rows, []int{3, 4}, colours, func(i int) {
		f := list[i]
		s.Line(indent, s.say(f))
		s.notes(append(s.footnotes(f.Finding, !f.Location.InGrid), f.Rule.ID))
		if f.Waiver != "" {
			s.Line(indent, s.say(waivedFor.With(text.InFull(f.Waiver))))
		}
		if f.more > 0 {
			s.line(indent, bold, s.say(f.repeats()))
		}
	})
	s.WriteString("\n")
}

// footnotes are a finding's pointer, clause and cause, and how far it reaches.
func (o Options) footnotes(f *audit.Finding, pointer bool) (notes []string) {
	if pointer && f.Path != "" {
		notes = append(notes, text.Printable(f.Path))
	}
	if f.Clause != nil {
		notes = append(notes, o.say(f.Clause))
	}
	if f.Cause != "" {
		notes = append(notes, o.say(causedBy.With(f.CauseTitle())))
	}
	if len(f.Affects) > 0 {
		notes = append(notes, o.say(carriedInto.With(counted(len(f.Affects), "other value"))))
	}
	return notes
}

func (s *Screen) overview(a *audit.Audit) {
	view := overviewOf(a)
	if len(view.leads) > 0 {
		s.line(0, bold, s.word("Worklist"))
		s.WriteString("\n")
	}
	for _, list := range s.listings(view.leads, capsOfTable) {
		s.worklist(list)
	}
	if listed := view.unreadable[:min(len(view.unreadable), s.cap(mostListed))]; len(listed) > 0 {
		s.line(0, bold, s.word("Unreadable"))
		for _, r := range listed {
			s.Line(2, s.say(verdictLine.With(text.InFull(r.Name()), r.Error)))
		}
		s.more(len(view.unreadable) - len(listed))
	}
	s.skipped(a)
	for _, r := range s.rankings(a) {
		s.ranking(r)
	}
	s.tally(a, tallyWithDoubts(a))
}

func (s *Screen) worklist(list listing) {
	s.line(0, bold, list.Title)
	var rows [][]string
	for _, e := range list.Entries {
		rows = append(rows, []string{strconv.Itoa(e.Rank), e.Verdict, e.Amount, e.File})
	}
	header := []string{s.word("Rank"), s.word("Verdict"), list.Measure, s.word("File")}
	s.Table(header, rows, []int{2}, func(i int) {
		e := list.Entries[i]
		s.line(indent, dim, joined(" | ", joined(" ", e.Facility, e.Period), e.Why))
		s.Line(indent, e.Message)
		if c := e.Claim; c != nil {
			s.Line(indent, c.Message)
			s.line(indent, dim, joined(" | ", c.Place, c.Share, c.Evidence))
		}
	})
	s.more(list.Left)
}

// tally writes the last line, which is green only if every filing passed.
func (s *Screen) tally(a *audit.Audit, counts text.Text) {
	colour := green
	if a.Count(audit.Passed) < len(a.Reports) {
		colour = red
	}
	s.line(0, colour, s.say(counts))
}

func (s *Screen) more(left int) {
	if left > 0 {
		s.Line(0, s.say(andMore.With(text.Count(left)))+" (--details)")
	}
	s.WriteString("\n")
}

func (s *Screen) ranking(r ranking) {
	var rows [][]string
	for _, f := range r.rows {
		rows = append(rows, []string{f.Name, s.say(text.Count(f.Filings)), s.say(text.Count(f.Count)), f.RuleID})
	}
	s.Table(s.rankingHeadings(r), rows, []int{1, 2}, nil)
	s.WriteString("\n")
}
