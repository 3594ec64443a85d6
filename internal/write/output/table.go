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
		if r.Error != nil || a.Batch && (!o.Details || len(r.Findings)+len(r.Waived)+len(r.Unchecked) == 0) {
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

// Report writes one report: its findings, what was not checked, its figures and its verdict.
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
			s.line(indent, dim, strings.Join(group.Items, "; "))
		}
		s.WriteString("\n")
	}
	s.figures(r)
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
	for _, f := range r.Figures {
		rows = append(rows, []string{s.say(f.Label), f.Unit, digits(f.Stated, "-"), digits(f.Recomputed, "?"), difference(f)})
	}
	s.Table(s.words("Figure", "Unit", "Stated", "Recomputed", "Difference"), rows, []int{2, 3, 4}, func(i int) {
		if r.Figures[i].Estimated && r.Figures[i].Recomputed != nil {
			s.Line(indent, s.word("Estimated"))
		}
	})
	s.WriteString("\n")
}

// Verdict writes the outcome and the counts.
func (s *Screen) Verdict(r *audit.Report) {
	s.line(0, verdictColours[r.Verdict], s.say(verdictLine.With(r.Verdict, tallyOf(r))))
}

// A longer stated value is in the message already.
const widestCell = 16

func brief(value string) string {
	if lines := wrap(text.Printable(value), widestCell); len(lines) > 1 && !isNumber(value) {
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
		rows = append(rows, []string{s.say(f.Severity), cmp.Or(s.say(f.Location), "-"), f.Rule.ID, brief(f.Stated), f.Expected})
		colours = append(colours, severityColours[f.Severity])
	}
	s.table(s.words("Severity", "Place", "Rule", "Stated", "Expected"), rows, []int{3, 4}, colours, func(i int) {
		f := list[i]
		s.Line(indent, s.say(f))
		s.line(indent, dim, strings.Join(s.footnotes(f.Finding, !f.Location.InGrid), " | "))
		if f.Waiver != "" {
			s.Line(indent, s.say(waivedFor.With(text.Whole(f.Waiver))))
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
		notes = append(notes, f.Cause)
	}
	if len(f.Affects) > 0 {
		notes = append(notes, o.say(carriedInto.With(counted(len(f.Affects), "other value"))))
	}
	return notes
}

func (s *Screen) overview(a *audit.Audit) {
	view := overviewOf(a)
	if leads := view.leads[:min(len(view.leads), s.cap(mostListed))]; len(leads) > 0 {
		s.line(0, bold, s.word("Worklist"))
		var rows [][]string
		for i, l := range leads {
			rows = append(rows, []string{strconv.Itoa(i + 1), s.say(l.Verdict), l.shortfall(), l.Name()})
		}
		s.Table(append([]string{"#"}, s.words("Verdict", "Understated", "File")...), rows, []int{2}, func(i int) {
			s.line(indent, dim, facility(leads[i].Report)+" "+leads[i].Period().In(s.Lang)+" | "+leads[i].why(s.Options))
			s.Line(indent, s.say(leads[i].main().Message))
		})
		s.more(len(view.leads) - len(leads))
	}
	if listed := view.unreadable[:min(len(view.unreadable), s.cap(mostListed))]; len(listed) > 0 {
		s.line(0, bold, s.word("Unreadable"))
		for _, r := range listed {
			s.Line(2, s.say(verdictLine.With(text.Whole(r.Name()), r.Error)))
		}
		s.more(len(view.unreadable) - len(listed))
	}
	s.frequent("Rules", view.rules)
	s.frequent("Causes", view.causes)
	s.waived(a)
	s.tally(a, tallyOfBatch(a))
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
		s.Line(0, s.say(andMore.With(text.Int(left)))+" (--details)")
	}
	s.WriteString("\n")
}

func (s *Screen) frequent(heading string, list []frequency) {
	if len(list) == 0 {
		return
	}
	var rows [][]string
	for _, f := range list {
		rows = append(rows, []string{f.Name, strconv.Itoa(f.Filings), strconv.Itoa(f.Count)})
	}
	s.Table(s.words(heading, "Filings", "Count"), rows, []int{1, 2}, nil)
	s.WriteString("\n")
}

// waivers counts a batch's waived findings by rule and reason, so that they stay in view.
func waivers(a *audit.Audit) (list []frequency) {
	waived := &audit.Audit{}
	for _, r := range a.Reports {
		if r.Waived != nil {
			waived.Reports = append(waived.Reports, &audit.Report{Findings: r.Waived})
		}
	}
	return frequencies(waived, func(f *audit.Finding) string { return f.Rule.ID + ": " + f.Waiver })
}

func (s *Screen) waived(a *audit.Audit) { s.frequent("Waived", waivers(a)) }
