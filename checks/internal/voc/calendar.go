package voc

import (
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file holds the dates against which a report's data are judged.

// A quarter is the period that a report covers.
type quarter struct {
	// isKnown is false where the report lacks a sound year or quarter. The start then means nothing.
	isKnown bool
	start   time.Time
}

const monthsInQuarter = 3

func quarterOf(p *audit.Pass) quarter {
	year := p.Year()
	number := p.Part("period").Child("quarter").Integer()
	firstMonth := time.Month(monthsInQuarter*(number-1) + 1)
	return quarter{
		isKnown: year > 0 && number > 0,
		start:   time.Date(year, firstMonth, 1, 0, 0, 0, 0, time.UTC),
	}
}

// end returns the first day after the quarter.
func (q quarter) end() time.Time { return q.start.AddDate(0, monthsInQuarter, 0) }

func (q quarter) lastDay() time.Time { return q.end().AddDate(0, 0, -1) }

// excludes reports whether a field holds a date that is known to lie outside the quarter.
func (q quarter) excludes(field *document.Node) bool {
	date, isDate := field.Date()
	if !isDate || !q.isKnown {
		return false
	}
	return date.Before(q.start) || !date.Before(q.end())
}

// usualDeadline is the last day of the month after the quarter: 空氣污染防制費收費辦法 §3.
func (q quarter) usualDeadline() time.Time { return q.end().AddDate(0, 1, -1) }

// allowsDeadline reports whether a date falls in the year after the quarter.
// That an extension is no longer than that is emitlint's own judgement.
func (q quarter) allowsDeadline(date time.Time) bool {
	end := q.end()
	return !date.Before(end) && date.Before(end.AddDate(1, 0, 0))
}

// deadlineOf returns the report's filing deadline, and false if it cannot be known.
// That is the stated one, unless it is absent or the quarter could not have it.
func deadlineOf(p *audit.Pass) (time.Time, bool) {
	period := quarterOf(p)
	stated := p.Child("deadline")
	if stated.Absent() {
		return period.usualDeadline(), period.isKnown
	}

	date, isDate := stated.Date()
	if isDate && period.isKnown && !period.allowsDeadline(date) {
		return period.usualDeadline(), true
	}
	return date, isDate
}

// A window is the span in which cited data must be dated: so many years, up to the deadline. Both ends are in it.
type window struct {
	// isKnown is false where the deadline is not known. The two dates then mean nothing.
	isKnown          bool
	oldest, deadline time.Time
}

func windowOf(p *audit.Pass, years int) window {
	deadline, isKnown := deadlineOf(p)
	oldest := deadline.AddDate(-years, 0, 0)
	// From a deadline of 29 February, AddDate arrives at 1 March. The window starts on 28 February.
	if oldest.Day() != deadline.Day() {
		oldest = oldest.AddDate(0, 0, -1)
	}
	return window{isKnown: isKnown, oldest: oldest, deadline: deadline}
}

// A dateFit is where a date lies against a window.
type dateFit int

const (
	noDate      dateFit = iota // the field is absent, or cannot be read
	noDeadline                 // there is a date, but nothing to hold it against
	dateTooOld                 // before the window
	dateAllowed                // within it
	dateTooLate                // after the deadline
)

func (w window) fitOf(field *document.Node) dateFit {
	date, isDate := field.Date()
	switch {
	case !isDate:
		return noDate
	case !w.isKnown:
		return noDeadline
	case date.Before(w.oldest):
		return dateTooOld
	case date.After(w.deadline):
		return dateTooLate
	}
	return dateAllowed
}

var (
	tooOld = text.Define("too-old",
		"{0} is too old. The deadline is {1}, so the oldest date allowed is {2}. Cite newer data.",
		"{0}已超過可引用的期限。申報期限為 {1}，只能引用 {2} 以後的資料，請改用較新的資料。")
	afterDeadline = text.Define("after-deadline",
		"{0} is after the filing deadline, {1}. Check the date.",
		"{0}晚於申報期限 {1}，請確認日期。")
	periodUnknown = text.Define("period-unknown",
		"Without the period, the age of data cannot be judged.",
		"缺少申報期間，無法判斷資料是否過期。")
)

func (w window) tooOldMessage(field *document.Node) text.Text {
	return tooOld.With(field.Title(), day(w.deadline), day(w.oldest))
}

func (w window) tooLateMessage(field *document.Node) text.Text {
	return afterDeadline.With(field.Title(), day(w.deadline))
}

// day makes a date an argument of a message.
func day(t time.Time) text.Text { return text.Date(t.Format(time.DateOnly)) }
