package voc

import (
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var otherQuarter = text.Define("deadline-of-other-quarter",
	"The deadline is given as {0}, but the quarter ends on {1}, and is due on {2}. Correct the deadline or the period, or leave the deadline blank.",
	"申報期限填 {0}，但本季至 {1} 止，申報期限應為 {2}。請更正申報期限或申報期間，或將申報期限留白。")

var deadlineOfQuarter = &audit.Rule{
	ID: "consistency/deadline", Severity: audit.Error, Clause: audit.Contradiction,
	Title: text.Both("Impossible filing deadline", "申報期限有誤"),
	Doc:   text.Both("A stated deadline must fall in the year after its quarter ends.", "所填的申報期限須在該季結束後的一年內。"),
	Run: func(p *audit.Pass) {
		stated := p.Child("deadline")
		date, isDate := stated.Date()
		start, isKnown := quarterStart(p)
		if !isDate || !isKnown || couldBeDeadline(date, start) {
			return
		}
		usual := usualDeadline(start)
		message := otherQuarter.With(stated.ValueText(), day(start.AddDate(0, 3, -1)), day(usual))
		p.Flag(stated, message).Expected = usual.Format(time.DateOnly)
	},
}

func usualDeadline(start time.Time) time.Time { return start.AddDate(0, 4, -1) }

// couldBeDeadline allows for an extension of up to a year, which is emitlint's own judgement.
func couldBeDeadline(date, start time.Time) bool {
	next := start.AddDate(0, 3, 0)
	return !date.Before(next) && date.Before(next.AddDate(1, 0, 0))
}
