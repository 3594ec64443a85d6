package scalar

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
)

var (
	numerals       = strings.NewReplacer("一", "1", "二", "2", "三", "3", "四", "4", " ", "")
	yearPattern    = pattern.Lazy(`^(?:中華民國|民國|西元)?(\d{2,4})(?:年度?)?$`)
	quarterPattern = pattern.Lazy(`^(?:第|q)?0?([1-4])(?:季度?|q)?$`)
	monthsPattern  = pattern.Lazy(`^(\d{1,2})月?[-~至到–—](\d{1,2})月$`)
	periodPattern  = pattern.Lazy(`(?:^|\D)(\d{4}|1\d{2}|9\d)(?:年度?[-/,]?|[-/]|)(第0?[1-4]季|q[1-4]|[1-4]季|\d{1,2}月?[-~至到–—]\d{1,2}月)`)
	quarterFirst   = pattern.Lazy(`^(q[1-4])[-/,]?(\d{3,4})$`)
	dateRange      = pattern.Lazy(`^(.{7,}?)(?:[~至到–—]|-)(\D*\d{3,4}\D.{3,})$`)
	yearInTitle    = pattern.Lazy(`(?:^|\D)(20\d{2}|1\d{2})年度`)
)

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
		first, last := whole(parts[1]), whole(parts[2])
		return last / 3, last%3 == 0 && first == last-2 && last <= 12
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

func periodBetween(first, last string) (year, quarter int, ok bool) {
	from, fromErr := Date(first)
	to, toErr := Date(last)
	if fromErr != nil || toErr != nil || from.Day() != 1 || from.Month()%3 != 1 {
		return 0, 0, false
	}
	if to.Equal(from.AddDate(0, 3, -1)) {
		return from.Year(), int(to.Month()) / 3, true
	}
	return from.Year(), 0, from.Month() == 1 && to.Equal(from.AddDate(1, 0, -1))
}
