package scalar

import (
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

const (
	monthsPerQuarter = 3

	yearBeforeQuarter = `(?:^|\D)(\d{4}|1\d{2}|9\d)(?:年度?[-/,]?|[-/]|)`
	quarterAfterYear  = `(第0?[1-4]季|q[1-4]|[1-4]季|\d{1,2}月?[-~至到–—]\d{1,2}月)`
)

// These match a text that compact has prepared.
var (
	yearPattern    = pattern.Lazy(`^(?:中華民國|民國|西元)?(\d{2,4})(?:年度?)?$`)         // 民國113年度
	quarterPattern = pattern.Lazy(`^(?:第|q)?0?([1-4])(?:季度?|q)?$`)              // 第3季
	monthsPattern  = pattern.Lazy(`^(\d{1,2})月?[-~至到–—](\d{1,2})月$`)            // 7-9月
	periodPattern  = pattern.Lazy(yearBeforeQuarter + quarterAfterYear)         // 113年第3季, anywhere in a text
	quarterFirst   = pattern.Lazy(`^(q[1-4])[-/,]?(\d{3,4})$`)                  // q3/2024
	dateRange      = pattern.Lazy(`^(.{7,}?)(?:[~至到–—]|-)(\D*\d{3,4}\D.{3,})$`) // 113/07/01~113/09/30
	yearInTitle    = pattern.Lazy(`(?:^|\D)(20\d{2}|1\d{2})年度`)                 // 113年度, anywhere in a text
)

var numerals = strings.NewReplacer("一", "1", "二", "2", "三", "3", "四", "4", " ", "")

// compact makes a text plain and lower-case, drops its spaces, and writes the quarters' numerals in digits.
func compact(s string) string { return numerals.Replace(strings.ToLower(text.Plain(s))) }

// YearOf reads 113, 民國113年度 or 2024.
func YearOf(s string) (int, bool) {
	parts := yearPattern().FindStringSubmatch(compact(s))
	if parts == nil {
		return 0, false
	}
	return Year(whole(parts[1])), true
}

// QuarterOf reads 3, Q3, 第三季 or 7-9月.
func QuarterOf(s string) (int, bool) {
	s = compact(s)
	if parts := quarterPattern().FindStringSubmatch(s); parts != nil {
		return whole(parts[1]), true
	}
	if parts := monthsPattern().FindStringSubmatch(s); parts != nil {
		first := whole(parts[1])
		last := whole(parts[2])
		endsQuarter := last%monthsPerQuarter == 0 && last <= monthsPerYear
		return last / monthsPerQuarter, endsQuarter && last-first+1 == monthsPerQuarter
	}
	return 0, false
}

// Period finds a year and its quarter in one text, such as 113年第3季 or 2024Q3.
// The quarter is 0 where the text names a whole year.
func Period(s string) (year, quarter int, ok bool) {
	s = compact(s)
	if parts := quarterFirst().FindStringSubmatch(s); parts != nil {
		s = parts[2] + parts[1]
	}
	if parts := periodPattern().FindStringSubmatch(s); parts != nil {
		quarter, ok = QuarterOf(parts[2])
		return Year(whole(parts[1])), quarter, ok
	}
	if parts := dateRange().FindStringSubmatch(s); parts != nil {
		return periodBetween(parts[1], parts[2])
	}
	if parts := yearInTitle().FindStringSubmatch(s); parts != nil {
		return Year(whole(parts[1])), 0, true
	}
	year, ok = YearOf(s)
	return year, 0, ok
}

// periodBetween reads two dates that are the first and the last day of a quarter, or of a year.
func periodBetween(first, last string) (year, quarter int, ok bool) {
	from, fromErr := Date(first)
	to, toErr := Date(last)
	if fromErr != nil || toErr != nil {
		return 0, 0, false
	}
	startsQuarter := from.Day() == 1 && from.Month()%monthsPerQuarter == 1
	if !startsQuarter {
		return 0, 0, false
	}

	if to.Equal(from.AddDate(0, monthsPerQuarter, -1)) {
		return from.Year(), int(to.Month()) / monthsPerQuarter, true
	}
	isWholeYear := from.Month() == time.January && to.Equal(from.AddDate(1, 0, -1))
	return from.Year(), 0, isWholeYear
}
