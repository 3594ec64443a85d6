package formula

import (
	"slices"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

func dateFunctions() map[string]function {
	part := func(of func(time.Time) int) function {
		return ofNumbers(1, 1, func(e *evaluation, x []item) item { return whole(of(e.day(x[0]))).item() })
	}
	return map[string]function{
		"YEAR":    part(time.Time.Year),
		"MONTH":   part(func(day time.Time) int { return int(day.Month()) }),
		"DAY":     part(time.Time.Day),
		"DATE":    ofNumbers(3, 3, dateOf),
		"EOMONTH": ofNumbers(2, 2, func(e *evaluation, x []item) item { return e.serial(e.endOfMonth(x)) }),
		"EDATE":   ofNumbers(2, 2, monthsLater),
		"DAYS": ofNumbers(2, 2, func(e *evaluation, x []item) item {
			// Excel drops the time of day, and LibreOffice keeps it.
			if x[0].Number.Trim().Places() > 0 || x[1].Number.Trim().Places() > 0 {
				return e.decline().item()
			}
			return e.operate(Subtract, x[0], x[1])
		}),
	}
}

// Programs agree on the days between these years.
const firstYear, lastYear = 1900, 9999

func (e *evaluation) checked(day time.Time) time.Time {
	if day.Year() <= firstYear || day.Year() >= lastYear {
		e.decline()
	}
	return day
}

func (e *evaluation) day(serial item) time.Time { return e.checked(scalar.FromSerial(e.count(serial))) }

func (e *evaluation) serial(day time.Time) item { return whole(scalar.Serial(e.checked(day))).item() }

func dateOf(e *evaluation, x []item) item {
	// LibreOffice holds each part in 16 bits, and the programs give a short year different centuries.
	const largest = 1<<15 - 1
	if slices.ContainsFunc(x, func(i item) bool { return i.Number.Abs().Above(exact.Int(largest)) }) {
		e.decline()
	}
	if e.count(x[0]) <= firstYear {
		e.decline()
	}
	return e.serial(time.Date(e.count(x[0]), time.Month(e.count(x[1])), e.count(x[2]), 0, 0, 0, 0, time.UTC))
}

// endOfMonth takes a day, and how many months after it.
func (e *evaluation) endOfMonth(x []item) time.Time {
	day := e.day(x[0])
	return time.Date(day.Year(), day.Month()+time.Month(e.count(x[1]))+1, 0, 0, 0, 0, 0, time.UTC)
}

func monthsLater(e *evaluation, x []item) item {
	end := e.endOfMonth(x)
	return e.serial(end.AddDate(0, 0, min(0, e.day(x[0]).Day()-end.Day())))
}
