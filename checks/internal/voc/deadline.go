package voc

import (
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
)

var deadlineOfQuarter = &audit.Rule{
	ID:       "consistency/deadline",
	Title:    text.Both("Impossible filing deadline", "申報期限有誤"),
	Severity: audit.Error,
	Clause:   audit.Contradiction,
	Doc: text.Both(
		"A stated deadline must fall in the year after its quarter ends.",
		"所填的申報期限須在該季結束後的一年內。"),
	Stage: audit.OnInputs,
	Run:   checkDeadline,
}

var otherQuarter = text.Define("deadline-of-other-quarter",
	"The deadline is given as {0}, but the quarter ends on {1}, and is due on {2}. Correct the deadline or the period, or leave the deadline blank.",
	"申報期限填 {0}，但本季至 {1} 止，申報期限應為 {2}。請更正申報期限或申報期間，或將申報期限留白。")

func checkDeadline(p *audit.Pass) {
	stated := p.Child("deadline")
	date, isDate := stated.Date()
	period := quarterOf(p)
	if !isDate || !period.isKnown || period.allowsDeadline(date) {
		return
	}

	usual := period.usualDeadline()
	finding := p.Flag(stated, otherQuarter.With(stated.ValueText(), day(period.lastDay()), day(usual)))
	finding.Expected = usual.Format(time.DateOnly)
}
