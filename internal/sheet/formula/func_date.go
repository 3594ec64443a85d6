package formula

import (
	"math"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

func dateFunctions() map[string]function {
	return map[string]function{
		"YEAR":    datePart(time.Time.Year),
		"MONTH":   datePart(func(day time.Time) int { return int(day.Month()) }),
		"DAY":     datePart(time.Time.Day),
		"DATE":    ofNumbers(3, 3, dateOf),
		"EOMONTH": ofNumbers(2, 2, lastDayOfMonth),
		"EDATE":   ofNumbers(2, 2, monthsLater),
		"DAYS":    ofNumbers(2, 2, daysBetween),
	}
}

func datePart(partOf func(time.Time) int) function {
	return ofNumber(func(e *evaluation, serial item) item {
		part := partOf(e.day(serial))
		return intValue(part).item()
	})
}

func daysBetween(e *evaluation, x []item) item {
	// Excel drops the time of day, and LibreOffice keeps it.
	if x[0].Number.Trim().Places() > 0 || x[1].Number.Trim().Places() > 0 {
		return e.decline().item()
	}
	return e.operate(Subtract, x[0], x[1])
}

// Programs agree on the days between these years.
const (
	firstYear = 1900
	lastYear  = 9999
)

// checkYear declines a day on which programs do not agree.
func (e *evaluation) checkYear(day time.Time) {
	if day.Year() <= firstYear || day.Year() >= lastYear {
		e.decline()
	}
}

// day gives the day that a spreadsheet's serial number stands for.
func (e *evaluation) day(serial item) time.Time {
	day := scalar.FromSerial(e.toInt(serial))
	e.checkYear(day)
	return day
}

// serial is the reverse of day.
func (e *evaluation) serial(day time.Time) item {
	e.checkYear(day)
	return intValue(scalar.Serial(day)).item()
}

func dateOf(e *evaluation, x []item) item {
	// LibreOffice holds each part in 16 bits.
	largest := exact.Int(math.MaxInt16)
	for _, part := range x {
		if part.Number.Abs().Above(largest) {
			e.decline()
		}
	}

	year := e.toInt(x[0])
	month := time.Month(e.toInt(x[1]))
	day := e.toInt(x[2])
	// The programs give a short year different centuries.
	if year <= firstYear {
		e.decline()
	}
	return e.serial(time.Date(year, month, day, 0, 0, 0, 0, time.UTC))
}

// endOfMonth gives the last day of the month that comes so many months after a day.
func endOfMonth(day time.Time, months int) time.Time {
	// Day 0 of a month is the last of the month before.
	following := day.Month() + time.Month(months) + 1
	return time.Date(day.Year(), following, 0, 0, 0, 0, 0, time.UTC)
}

func lastDayOfMonth(e *evaluation, x []item) item {
	end := endOfMonth(e.day(x[0]), e.toInt(x[1]))
	return e.serial(end)
}

// monthsLater gives the same day of a later month, or its last day if the month is shorter.
func monthsLater(e *evaluation, x []item) item {
	start := e.day(x[0])
	end := endOfMonth(start, e.toInt(x[1]))
	daysBeforeEnd := max(0, end.Day()-start.Day())
	return e.serial(end.AddDate(0, 0, -daysBeforeEnd))
}
