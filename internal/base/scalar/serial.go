package scalar

import (
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// A spreadsheet stores a date as its serial number, which counts the days since the end of 1899.

const secondsPerDay = 24 * 60 * 60

var serialEpoch = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)

// Serial numbers a day as spreadsheets do in the 1900 system.
func Serial(day time.Time) int { return int((day.Unix() - serialEpoch.Unix()) / secondsPerDay) }

// FromSerial is the reverse of Serial.
func FromSerial(serial int) time.Time { return serialEpoch.AddDate(0, 0, serial) }

// These are the days from 1990 to 2059. Any other number in a date's place is more likely a slip than a serial number.
const (
	firstLikelySerial = 32874
	lastLikelySerial  = 58440
)

// DateOfNumber reads a date that lost its format: a serial number, or digits run together as in 1131001.
// A workbook in the 1904 date system starts counting dayOffset days later. For any other, dayOffset is 0.
func DateOfNumber(n exact.Number, dayOffset int) (day time.Time, isSerial, ok bool) {
	first := exact.Int(firstLikelySerial - dayOffset)
	afterLast := exact.Int(lastLikelySerial + 1 - dayOffset)
	if !first.Above(n) && afterLast.Above(n) {
		// The fraction is the time of day.
		days, _, _ := strings.Cut(n.String(), ".")
		return FromSerial(whole(days) + dayOffset), true, true
	}

	if n.Trim().Places() > 0 {
		return time.Time{}, false, false
	}
	day, err := Date(n.Round(0).String())
	return day, false, err == nil
}
