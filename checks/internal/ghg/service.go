package ghg

import (
	"time"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	datesReversed = text.Define("dates-reversed",
		"It enters service on {0}, after it leaves on {1}. Check the dates.",
		"啟用日期 {0} 晚於停用日期 {1}，請確認日期。")
	leftBefore = text.Define("left-before-year",
		"It left service on {0}, before {1}, so no leak is counted. Correct the date, or remove the row.",
		"停用日期 {0} 早於 {1} 年，因此未計入使用期間的逸散。請更正日期，或刪除這筆資料。")
	enteredAfter = text.Define("entered-after-year",
		"It enters service on {0}, after {1}, so no leak is counted. Correct the date, or remove the row.",
		"啟用日期 {0} 晚於 {1} 年，因此未計入使用期間的逸散。請更正日期，或刪除這筆資料。")
)

var serviceDates = &audit.Rule{
	ID:       "consistency/service-dates",
	Severity: audit.Error,
	Clause:   guide,
	Title:    text.Both("Service ends before it starts", "停用日期早於啟用日期"),
	Doc:      text.Both("Equipment leaves service before it enters it.", "設備的停用日期早於啟用日期。"),
	Run:      eachSource(checkServiceDates),
}

func checkServiceDates(p *audit.Pass, s inventory.Source) {
	from := s.Num("in_service_from")
	to := s.Num("in_service_to")
	if from.Exceeds(to) {
		message := datesReversed.With(from.Node.ValueText(), to.Node.ValueText())
		p.Flag(s.Node, message).Location = from.Node.Place()
		from.Reject()
	}
}

var outOfService = &audit.Rule{
	ID:       "consistency/out-of-service",
	Severity: audit.Warning,
	Clause:   guide,
	Title:    text.Both("Equipment not in service that year", "設備於盤查年度未使用"),
	Doc: text.Both(
		"Equipment left service before the year, or enters it after the year.",
		"設備在盤查年度之前已停用，或在該年度之後才啟用。"),
	// These may reject the activity, and the first day of service.
	After: []*audit.Rule{sourceUnits, serviceDates},
	Run:   eachSource(checkOutOfService),
}

func checkOutOfService(p *audit.Pass, s inventory.Source) {
	if !s.Uses("refrigerant-leak") || !s.Active() {
		return
	}
	year := p.Year()
	if year == 0 {
		return
	}
	from := s.Num("in_service_from")
	to := s.Num("in_service_to")
	if from.IsStated && !from.Known() {
		// serviceDates has reported that the dates are in the wrong order.
		return
	}

	first, last := firstAndLastDay(year)
	switch {
	case to.Known() && first.Above(to.True):
		p.Flag(to.Node, leftBefore.With(to.Node.ValueText(), text.Year(year)))
	case from.Known() && from.True.Above(last):
		p.Flag(from.Node, enteredAfter.With(from.Node.ValueText(), text.Year(year)))
	}
}

// firstAndLastDay gives the ends of a year as serial numbers, which is how the formulas count days.
func firstAndLastDay(year int) (first, last exact.Number) {
	serial := func(month time.Month, day int) exact.Number {
		date := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
		return exact.Int(scalar.Serial(date))
	}
	return serial(time.January, 1), serial(time.December, 31)
}
