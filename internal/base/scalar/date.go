package scalar

import (
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Republic of China years count from 1912. Smaller ones than the first here
// could as well be the last two digits of a Western year.
const (
	rocOffset    = 1911
	firstROCYear = 60
	lastROCYear  = 299
)

var (
	notDate    = text.Define("not-date", "“{0}” is not a date; write it as 2024-10-01 or 113/10/01", "「{0}」不是日期，請寫成 113/10/01 或 2024-10-01")
	noSuchDate = text.Define("no-such-date", "there is no such day as {0}", "{0} 這個日期不存在")
	swappable  = text.Define("swappable-date",
		"in “{0}” the day and the month could be swapped; write the year first and in full, as 2024-10-01 or 113/10/01",
		"「{0}」無法分辨月與日；請以完整的年份開頭，如 113/10/01 或 2024-10-01")

	timeOfDay    = pattern.Lazy(`(?i)[t\s]\s*(上午|下午)?\s*\d{1,2}:\d{2}(:\d{2}(\.\d+)?)?\s*(am|pm|z|[+-]\d{2}:?\d{2})?$`)
	separated    = pattern.Lazy(`^(\d{1,4})\s*[-/.年]\s*(\d{1,2})\s*[-/.月]\s*(\d{1,4})\s*日?$`)
	runTogether  = pattern.Lazy(`^(\d{3,4}|[6-9]\d)(\d{2})(\d{2})$`)
	eraNames     = strings.NewReplacer("中華民國", "", "民國", "", "西元", "")
	namedLayouts = []string{"2 Jan 2006", "2-Jan-2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006", "Jan 2 2006"}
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
	packed := 0
	for i := range len(s) {
		if digit := s[i] - '0'; digit <= 9 {
			packed = 10*packed + int(digit)
		} else if i != 4 && i != 7 {
			return time.Time{}, false
		}
	}
	month, day := packed/100%100, packed%100
	date := time.Date(packed/10000, time.Month(month), day, 0, 0, 0, 0, time.UTC)
	return date, month >= 1 && month <= 12 && day >= 1 && (day <= 28 || date.Day() == day)
}

// Date reads a Western or a Republic of China date.
func Date(s string) (time.Time, error) {
	if day, ok := ISODate(s); ok && s > "1912" {
		return day, nil
	}
	plain := strings.TrimPrefix(text.Plain(Unmarked(s)), "'")
	plain = strings.TrimSpace(eraNames.Replace(timeOfDay().ReplaceAllString(plain, "")))
	parts := separated().FindStringSubmatch(plain)
	if parts == nil {
		parts = runTogether().FindStringSubmatch(plain)
	}
	if parts == nil {
		for _, layout := range namedLayouts {
			if day, err := time.Parse(layout, plain); err == nil {
				return day, nil
			}
		}
		return time.Time{}, notDate.With(text.Of(s))
	}
	year, month, day := whole(parts[1]), whole(parts[2]), whole(parts[3])
	if year < firstROCYear {
		year, month, day = day, year, month
		if Year(year) <= rocOffset || month <= 12 && day <= 12 && month != day {
			return time.Time{}, swappable.With(text.Of(s))
		}
		if month > 12 {
			month, day = day, month
		}
	}
	date := time.Date(Year(year), time.Month(month), day, 0, 0, 0, 0, time.UTC)
	if date.Year() <= rocOffset || int(date.Month()) != month || date.Day() != day {
		return time.Time{}, noSuchDate.With(text.Of(s))
	}
	return date, nil
}

func whole(digits string) int {
	n, _ := strconv.Atoi(digits) // The patterns let only a few digits through.
	return n
}

const secondsPerDay = 24 * 60 * 60

var serialEpoch = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)

// Serial numbers a day as spreadsheets do in the 1900 system.
func Serial(day time.Time) int { return int((day.Unix() - serialEpoch.Unix()) / secondsPerDay) }

// The days from 1990 to 2059. Any other number in a date's place is more likely a slip than a serial number.
const firstLikelySerial, lastLikelySerial = 32874, 58440

// DateOfNumber reads a date that lost its format: a serial number, or digits run together as in 1131001.
// The 1904 system counts its days from a later one, by dayOffset.
func DateOfNumber(n exact.Number, dayOffset int) (day time.Time, isSerial, ok bool) {
	isLikelySerial := !exact.Int(firstLikelySerial-dayOffset).Above(n) && exact.Int(lastLikelySerial+1-dayOffset).Above(n)
	if isLikelySerial {
		days, _, _ := strings.Cut(n.String(), ".")
		return FromSerial(whole(days) + dayOffset), true, true
	}
	if n.Trim().Places() > 0 {
		return day, false, false
	}
	day, err := Date(n.Round(0).String())
	return day, false, err == nil
}

// FromSerial is the reverse of Serial.
func FromSerial(serial int) time.Time { return serialEpoch.AddDate(0, 0, serial) }
