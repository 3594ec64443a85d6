package output

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

func (s *Screen) overview(a *audit.Audit) {
	items := worklist(a)
	if len(items) > 0 {
		s.line(0, bold, s.say(wordWorklist))
		s.WriteString("\n")
	}
	for _, list := range s.listings(items, capsOfTable) {
		s.worklist(list)
	}

	s.unreadable(unreadable(a))
	s.skipped(a)
	for _, table := range s.frequencyTables(a) {
		s.frequencies(table)
	}
	s.tally(a, tallyWithDoubts(a))
}

func (s *Screen) unreadable(reports []*audit.Report) {
	if len(reports) == 0 {
		return
	}
	s.line(0, bold, s.say(wordUnreadable))
	listed := firstOf(reports, s.limit(mostListed))
	for _, r := range listed {
		s.Line(listIndent, s.say(withColon.With(text.InFull(r.Name()), r.Error)))
	}
	s.endList(len(reports) - len(listed))
}

func (s *Screen) worklist(list listing) {
	table := Table{
		Header:  []string{s.say(wordRank), s.say(wordVerdict), list.Measure, s.say(wordFile)},
		Numeric: []int{2},
		Beneath: func(row int) { s.entryDetails(list.Entries[row]) },
	}
	for _, e := range list.Entries {
		table.Rows = append(table.Rows, []string{strconv.Itoa(e.Rank), e.Verdict, e.Amount, e.File})
	}

	s.line(0, bold, list.Title)
	s.Table(table)
	s.endList(list.Omitted)
}

func (s *Screen) entryDetails(e entry) {
	filing := joined(" ", e.Facility, e.Period)
	s.line(indent, dim, joined(" | ", filing, e.Why))
	s.Line(indent, e.Message)
	if c := e.Claim; c != nil {
		s.Line(indent, c.Message)
		s.line(indent, dim, joined(" | ", c.Place, c.Share, c.Evidence))
	}
}

// tally writes the last line, which is green only if every filing passed.
func (s *Screen) tally(a *audit.Audit, counts text.Text) {
	colour := green
	if a.Count(audit.Passed) < len(a.Reports) {
		colour = red
	}
	s.line(0, colour, s.say(counts))
}

// endList counts what a list has left out, if anything, and writes a blank line.
func (s *Screen) endList(omitted int) {
	if omitted > 0 {
		s.Line(0, s.andMore(omitted)+" (--details)")
	}
	s.WriteString("\n")
}

func (s *Screen) frequencies(table frequencyTable) {
	var rows [][]string
	for _, f := range table.rows {
		rows = append(rows, []string{f.Name, s.say(text.Count(f.Filings)), s.say(text.Count(f.Count)), f.RuleID})
	}
	s.Table(Table{Header: s.frequencyHeadings(table), Rows: rows, Numeric: []int{1, 2}})
	s.WriteString("\n")
}
