package scalar

import (
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Republic of China (民國) years count from 1912. One below firstROCYear could as well be the last two digits of a
// Western year.
const (
	rocOffset    = 1911
	firstROCYear = 60
	lastROCYear  = 299

	monthsPerYear = 12
	// Every month has this many days.
	fewestDays = 28
)

var (
	notDate = text.Define("not-date",
		"“{0}” is not a date; write it as 2024-10-01 or 113/10/01",
		"「{0}」不是日期，請寫成 113/10/01 或 2024-10-01")
	noSuchDate = text.Define("no-such-date", "there is no such day as {0}", "{0} 這個日期不存在")
	swappable  = text.Define("swappable-date",
		"in “{0}” the day and the month could be swapped; write the year first and in full, as 2024-10-01 or 113/10/01",
		"「{0}」無法分辨月與日；請以完整的年份開頭，如 113/10/01 或 2024-10-01")
)

var (
	// timeOfDay matches what may follow a date: " 下午 3:05", "T08:00:00Z".
	timeOfDay = pattern.Lazy(
		`(?i)[t\s]\s*(上午|下午)?\s*\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?\s*(am|pm|z|[+-]\d{2}:?\d{2})?$`)
	// separated matches 113/10/1, 2024.10.01, 113年10月1日 and 31-10-2024.
	separated = pattern.Lazy(`^(\d{1,4})\s*[-/.年]\s*(\d{1,2})\s*[-/.月]\s*(\d{1,4})\s*日?$`)
	// runTogether matches 20241001, 1131001 and 991001.
	runTogether = pattern.Lazy(`^(\d{3,4}|[6-9]\d)(\d{2})(\d{2})$`)

	eraNames       = strings.NewReplacer("中華民國", "", "民國", "", "西元", "")
	englishLayouts = []string{
		"2 Jan 2006", "2-Jan-2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006", "Jan 2 2006",
	}
)

// Year turns a Republic of China year into a Western one, and leaves others as they are.
func Year(year int) int {
	if year >= firstROCYear && year <= lastROCYear {
		return year + rocOffset
	}
	return year
}

// ISODate reads a date such as 2024-10-01. Every row has one, and time.Parse would take a tenth of an audit.
func ISODate(s string) (time.Time, bool) {
	if len(s) != len(time.DateOnly) || s[4] != '-' || s[7] != '-' {
		return time.Time{}, false
	}
	year, isYear := digitsValue(s[:4])
	month, isMonth := digitsValue(s[5:7])
	day, isDay := digitsValue(s[8:])
	if !isYear || !isMonth || !isDay {
		return time.Time{}, false
	}
	return dateOf(year, month, day)
}

// digitsValue reads a few digits, and is false if anything else is among them.
func digitsValue(digits string) (int, bool) {
	value := 0
	for _, c := range []byte(digits) {
		if c < '0' || c > '9' {
			return 0, false
		}
		value = 10*value + int(c-'0')
	}
	return value, true
}

// dateOf is false if there is no such day.
func dateOf(year, month, day int) (time.Time, bool) {
	date := time.Date(year, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	isMonth := month >= 1 && month <= monthsPerYear
	// time.Date takes a day past the end of its month into the next.
	isDay := day >= 1 && (day <= fewestDays || date.Day() == day)
	return date, isMonth && isDay
}

// Date reads a Western or a Republic of China date.
func Date(s string) (time.Time, error) {
	// An earlier year, as in 0113-10-01, counts from 民國.
	if day, ok := ISODate(s); ok && s > "1912" {
		return day, nil
	}

	plain := timeOfDay().ReplaceAllString(plainValue(s), "")
	plain = strings.TrimSpace(eraNames.Replace(plain))
	parts := separated().FindStringSubmatch(plain)
	if parts == nil {
		parts = runTogether().FindStringSubmatch(plain)
	}
	if parts != nil {
		return dateOfParts(s, whole(parts[1]), whole(parts[2]), whole(parts[3]))
	}

	for _, layout := range englishLayouts {
		if day, err := time.Parse(layout, plain); err == nil {
			return day, nil
		}
	}
	return time.Time{}, notDate.With(text.Of(s))
}

// dateOfParts tells which of a written date's three numbers is which. The year may come last only where the day
// cannot be taken for the month, as in 31/10/2024 or 10/31/2024.
func dateOfParts(written string, first, second, third int) (time.Time, error) {
	if first >= firstROCYear {
		return existingDate(written, Year(first), second, third)
	}
	year := Year(third)
	month := min(first, second)
	day := max(first, second)
	couldBeSwapped := day <= monthsPerYear && day != month
	if year <= rocOffset || couldBeSwapped {
		return time.Time{}, swappable.With(text.Of(written))
	}
	return existingDate(written, year, month, day)
}

func existingDate(written string, year, month, day int) (time.Time, error) {
	date, exists := dateOf(year, month, day)
	if !exists || year <= rocOffset {
		return time.Time{}, noSuchDate.With(text.Of(written))
	}
	return date, nil
}

// whole reads the digits that a pattern has matched.
func whole(digits string) int {
	n, _ := strconv.Atoi(digits) // The patterns let only a few digits through.
	return n
}
