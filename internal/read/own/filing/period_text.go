package filing

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	digitNames = strings.NewReplacer(
		"〇", "0", "○", "0", "零", "0", "一", "1", "二", "2", "三", "3", "四", "4",
		"五", "5", "六", "6", "七", "7", "八", "8", "九", "9")
	// yearInText matches a year that is no part of a date or a code: 2024, FY2024, 113年 or 113Q3.
	yearInText = pattern.Lazy(`(?:^|[^\d.\-/:a-z]|fy|cy|q[1-4][ \-/]?)` +
		`(?:(20[1-4]\d)(?:$|[^\d.\-/]|[-/.]?q|\.$)` +
		`|(1[0-3]\d) ?(?:年|[-/]?q[1-4]|第|盤查|釋放))`)
	// quarterMark matches 第3季, Q3, 3rd quarter, quarter 3 or 3季.
	quarterMark = pattern.Lazy(`第 ?([1-4]) ?季|(?:^|[^a-z])q([1-4])(?:$|\D)` +
		`|([1-4])(?:st|nd|rd|th) quarter|quarter ([1-4])|(?:^|\D)([1-4])季`)
	// monthSpan matches 7~9月 or 7月1日至113年9月.
	monthSpan = pattern.Lazy(`(?:^|\D)(\d{1,2}) ?月?(?:\d+日)? ?[~\-至到–] ?(?:\d{3,4}年)?(\d{1,2}) ?月`)
	// yearAndSpan matches the end of 114年10-12月.
	yearAndSpan = pattern.Lazy(`年 ?\d{1,2} ?- ?\d{1,2} ?月`)
	// yearAndMonth matches 113/07 or 2024年7月.
	yearAndMonth = pattern.Lazy(`^(20[1-4]\d|1[0-3]\d)[-/.年]\d{1,2}月?$`)
	monthNames   = []string{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}
)

const (
	monthsInQuarter = 3
	monthsInYear    = 12
)

// PeriodIn reads a period from a text, such as 114年第2季, Q1 2026 or 113/01/01~113/12/31.
func PeriodIn(t *tables.Text) Period {
	normal := digitNames.Replace(t.Normal)
	dates := Dates(t)
	if yearAndSpan().MatchString(normal) {
		// 114年10-12月 is no day of October.
		dates = nil
	}

	p := Period{At: t.At}
	switch {
	case len(dates) == 0:
		if parts := yearInText().FindStringSubmatch(normal); parts != nil {
			p.Year = scalar.Year(wholeNumber(parts[1] + parts[2]))
		}
	case startsQuarter(dates[0]):
		// Any other day is that of a test or a signature, which may be in another year.
		p.Year = dates[0].Year()
		quarterEnd := dates[0].AddDate(0, monthsInQuarter, -1)
		if len(dates) > 1 && dates[1].Equal(quarterEnd) {
			p.Quarter = int(quarterEnd.Month()) / monthsInQuarter
		}
	}
	p.Quarter = cmp.Or(quarterIn(normal), p.Quarter)
	return p
}

func startsQuarter(day time.Time) bool { return day.Day() == 1 && day.Month()%monthsInQuarter == 1 }

func wholeNumber(digits string) int {
	n, _ := strconv.Atoi(digits) // Anything but digits is no number, and gives zero.
	return n
}

// quarterIn reads 第2季, Q2, 4~6月 or Apr-Jun. It is 0 for a text with no quarter, or with two.
func quarterIn(normal string) int {
	if found := quarterMark().FindAllStringSubmatch(normal, 2); found != nil {
		// Just one of the pattern's groups matches.
		first := wholeNumber(strings.Join(found[0][1:], ""))
		last := wholeNumber(strings.Join(found[len(found)-1][1:], ""))
		if first != last {
			return 0
		}
		return first
	}

	if parts := monthSpan().FindStringSubmatch(normal); parts != nil {
		first := wholeNumber(parts[1])
		last := wholeNumber(parts[2])
		if last%monthsInQuarter == 0 && last-first+1 == monthsInQuarter {
			return last / monthsInQuarter
		}
	}

	hasMonth := func(month int) bool { return words.Index(normal, monthNames[month-1], false) >= 0 }
	for last := monthsInQuarter; last <= monthsInYear; last += monthsInQuarter {
		if hasMonth(last-monthsInQuarter+1) && hasMonth(last) {
			return last / monthsInQuarter
		}
	}
	return 0
}

var yearOfDate = pattern.Lazy(`(?:^|[^\d./])(20[1-4]\d|1[0-3]\d) ?[-/.年] ?\d`)

// yearOfSpan reads a period of some months or days, such as 2025/01–2025/12. It is 0 unless they are of one year.
func yearOfSpan(normal string) (year int) {
	for _, parts := range yearOfDate().FindAllStringSubmatch(normal, -1) {
		next := scalar.Year(wholeNumber(parts[1]))
		if year != 0 && next != year {
			return 0
		}
		year = next
	}
	return year
}

var (
	chineseMonths = []string{
		"一月", "二月", "三月", "四月", "五月", "六月", "七月", "八月", "九月", "十月", "十一月", "十二月",
	}
	// monthAlone matches a number of one or two digits after a year, some words or a code, and 月 if that follows.
	monthAlone = pattern.Lazy(`^(?:(?:20\d\d|1\d\d)[-/.年]?|[^\d~至]*|.*[^\d~至\-–]\d*-)` +
		`(\d{1,2}) ?(月份?)?(?: [a-z]{3}.*)?$`)
)

// MonthIn reads a text that is one month, such as 7月, 113/07, Jul or T101-10月. It returns 0 for any other.
// A bare number is a month only if it is headed as one.
func MonthIn(normal string, isHeaded bool) int {
	if month := namedMonth(normal); month > 0 {
		return month
	}
	parts := monthAlone().FindStringSubmatch(normal)
	if parts == nil || wholeNumber(parts[1]) > monthsInYear {
		return 0
	}

	isMarked := parts[2] != "" || yearAndMonth().MatchString(normal)
	isHeadedNumber := isHeaded && len(normal) <= len("202507")
	if !isMarked && !isHeadedNumber {
		return 0
	}
	return wholeNumber(parts[1])
}

// namedMonth reads 七月, Jul or July, but not Jul-Sep. It returns 0 for any other text.
func namedMonth(normal string) int {
	isShort := len(normal) <= len("september")
	for i, name := range monthNames {
		rest, isNamed := strings.CutPrefix(normal, name)
		isEnglish := isShort && isNamed && !strings.Contains(rest, "-")
		if isEnglish || normal == chineseMonths[i] {
			return i + 1
		}
	}
	return 0
}
