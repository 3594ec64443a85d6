package filing

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Period is a year and a quarter. Either is 0 where it is not known.
type Period struct {
	Year, Quarter int
	At            document.Location
}

var (
	periodLabels   = words.Of("年度|期間|計算月份|申報月份|期別|季別|申報年|申報季|盤查年|報告年|資料年|=年|=季|=年份|=季度|year$|period$|quarter$|=fy")
	notThePeriod   = words.Of("基準|製表|列印|匯出|填表|編製|更新|版次|公告|係數|檢測|採樣|修正|sds|安全資料|base year|print|export|prepared|issued|revis|factor|ipcc|iso")
	notPeriodLabel = words.Of("適用|量|區分")
	quarterLabel   = words.Of("季|quarter")
	digitNames     = strings.NewReplacer(
		"〇", "0", "○", "0", "零", "0", "一", "1", "二", "2", "三", "3", "四", "4",
		"五", "5", "六", "6", "七", "7", "八", "8", "九", "9")
	yearInText   = pattern.Lazy(`(?:^|[^\d.\-/:a-z]|fy|cy|q[1-4][ \-/]?)(?:(20[1-4]\d)(?:$|[^\d.\-/]|[-/.]?q|\.$)|(1[0-3]\d) ?(?:年|[-/]?q[1-4]|第|盤查|釋放))`)
	quarterMark  = pattern.Lazy(`第 ?([1-4]) ?季|(?:^|[^a-z])q([1-4])(?:$|\D)|([1-4])(?:st|nd|rd|th) quarter|quarter ([1-4])|(?:^|\D)([1-4])季`)
	monthSpan    = pattern.Lazy(`(?:^|\D)(\d{1,2}) ?月?(?:\d+日)? ?[~\-至到–] ?(?:\d{3,4}年)?(\d{1,2}) ?月`)
	yearAndSpan  = pattern.Lazy(`年 ?\d{1,2} ?- ?\d{1,2} ?月`)
	yearAndMonth = pattern.Lazy(`^(20[1-4]\d|1[0-3]\d)[-/.年]\d{1,2}月?$`)
	monthNames   = []string{"jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"}
)

// A labelled number is a year only between these.
const (
	yearsAfter  = 2000
	yearsBefore = 2100
)

// PeriodIn reads a period from a text, such as 114年第2季, Q1 2026 or 113/01/01~113/12/31.
func PeriodIn(t *tables.Text) Period {
	p := Period{At: t.At}
	normal := digitNames.Replace(t.Normal)
	dates := Dates(t)
	if yearAndSpan().MatchString(normal) {
		// 114年10-12月 is no day of October.
		dates = nil
	}
	if len(dates) > 0 && startsQuarter(dates[0]) {
		p.Year = dates[0].Year()
		if len(dates) > 1 && dates[1].Equal(dates[0].AddDate(0, 3, -1)) {
			p.Quarter = int(dates[1].Month()) / 3
		}
	} else if parts := yearInText().FindStringSubmatch(normal); parts != nil && len(dates) == 0 {
		p.Year = scalar.Year(wholeNumber(parts[1] + parts[2]))
	}
	p.Quarter = cmp.Or(quarterIn(normal), p.Quarter)
	return p
}

func startsQuarter(day time.Time) bool { return day.Day() == 1 && day.Month()%3 == 1 }

func wholeNumber(digits string) int {
	n, _ := strconv.Atoi(digits) // Anything but digits is no number, and gives zero.
	return n
}

// quarterIn reads 第2季, Q2, 4~6月 or Apr-Jun. It is 0 for a text with no quarter, or with two.
func quarterIn(normal string) int {
	if found := quarterMark().FindAllStringSubmatch(normal, 2); found != nil {
		first := wholeNumber(strings.Join(found[0][1:], ""))
		last := wholeNumber(strings.Join(found[len(found)-1][1:], ""))
		if first == last {
			return first
		}
		return 0
	}
	if parts := monthSpan().FindStringSubmatch(normal); parts != nil {
		first := wholeNumber(parts[1])
		last := wholeNumber(parts[2])
		if last%3 == 0 && first == last-2 {
			return last / 3
		}
	}
	hasMonth := func(index int) bool { return words.Index(normal, monthNames[index], false) >= 0 }
	for quarter := range 4 {
		if hasMonth(3*quarter) && hasMonth(3*quarter+2) {
			return quarter + 1
		}
	}
	return 0
}

// PeriodOf looks for the period on some sheets, and then on all: in labels, then titles and names, then months.
func (b *Book) PeriodOf(own []*tables.Sheet) (p Period) {
	take := func(found Period) {
		if p.Year == 0 && found.Year > 0 {
			p.Year = found.Year
			p.At = found.At
		}
		p.Quarter = cmp.Or(p.Quarter, found.Quarter)
	}
	groups := [][]*tables.Sheet{b.Sheets}
	if len(b.Filings) > 1 {
		groups = [][]*tables.Sheet{own, b.Sheets}
	}
	for _, sheets := range groups {
		for _, look := range []func(*tables.Sheet, func(Period)){labelledPeriods, titledPeriods} {
			for _, sheet := range sheets {
				look(sheet, take)
			}
		}
	}
	for _, sheet := range b.Sheets {
		periodsOfRecords(sheet, take)
	}
	return p
}

func labelledPeriods(sheet *tables.Sheet, take func(Period)) {
	for _, t := range factTexts(sheet) {
		label, _, _ := strings.Cut(t.Normal, ":")
		value := ValueOf(sheet, t, periodLabels)
		if value == nil || notThePeriod.In(label) || notPeriodLabel.In(label) {
			continue
		}
		p := PeriodIn(value)
		if year, isYear := scalar.YearOf(value.Plain); isYear && year > yearsAfter && year < yearsBefore {
			p.Year = year
		}
		p.Year = cmp.Or(p.Year, yearOfSpan(value.Normal))
		if quarter, isQuarter := scalar.QuarterOf(value.Plain); isQuarter && quarterLabel.In(label) {
			p.Quarter = quarter
		}
		if parts := yearAndQuarter().FindStringSubmatch(value.Normal); parts != nil && quarterLabel.In(label) {
			p.Year = scalar.Year(wholeNumber(parts[1]))
			p.Quarter = wholeNumber(parts[2])
		}
		take(p)
	}
}

// yearAndQuarter matches 114 / 3, under a label such as 年度/季別.
var yearAndQuarter = pattern.Lazy(`^(20[1-4]\d|1[0-3]\d) ?[-/] ?([1-4])$`)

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

// titledPeriods reads a sheet's heading and its name. A title may go on to cite a standard or a test.
func titledPeriods(sheet *tables.Sheet, take func(Period)) {
	name := &tables.Text{At: sheet.Location(0, 0), Plain: sheet.Name, Normal: sheet.Normal}
	for _, t := range append(slices.Clone(sheet.Heading), name) {
		before := t.Normal
		if word := notThePeriod.Find(t.Normal); word != "" {
			before, _, _ = strings.Cut(t.Normal, word)
		}
		if left := sheet.Text(t.Row, t.Column-1); left == nil || !notThePeriod.In(left.Normal) {
			take(PeriodIn(&tables.Text{At: t.At, Plain: before, Normal: before}))
		}
	}
}

// A month or a year is looked for among so many of a sheet's first texts.
const mostRecordTexts = 4 * mostFactTexts

// periodsOfRecords takes the year from a month such as 113/01, or from any other text that names a year and no day.
func periodsOfRecords(sheet *tables.Sheet, take func(Period)) {
	for _, t := range sheet.Texts[:min(len(sheet.Texts), mostRecordTexts)] {
		if parts := yearAndMonth().FindStringSubmatch(t.Normal); parts != nil {
			take(Period{Year: scalar.Year(wholeNumber(parts[1])), At: t.At})
		} else if !notThePeriod.In(t.Normal) && len(Dates(t)) == 0 && strings.ContainsAny(t.Normal, "年qy季") {
			take(PeriodIn(t))
		}
	}
}

var (
	chineseMonths = []string{"一月", "二月", "三月", "四月", "五月", "六月", "七月", "八月", "九月", "十月", "十一月", "十二月"}
	monthAlone    = pattern.Lazy(`^(?:(?:20\d\d|1\d\d)[-/.年]?|[^\d~至]*|.*[^\d~至\-–]\d*-)(\d{1,2}) ?(月份?)?(?: [a-z]{3}.*)?$`)
)

// MonthIn reads a text that is one month, such as 7月, 113/07, Jul or T101-10月. A bare number is one only if so headed.
func MonthIn(normal string, isHeaded bool) int {
	isShort := len(normal) <= len("september")
	for i := range monthNames {
		isNamed := isShort && strings.HasPrefix(normal, monthNames[i]) && !strings.Contains(normal[3:], "-")
		if normal == chineseMonths[i] || isNamed {
			return i + 1
		}
	}
	parts := monthAlone().FindStringSubmatch(normal)
	if parts == nil || wholeNumber(parts[1]) > 12 {
		return 0
	}
	isMarked := parts[2] != "" || yearAndMonth().MatchString(normal)
	isHeadedNumber := isHeaded && len(normal) <= len("202507")
	if !isMarked && !isHeadedNumber {
		return 0
	}
	return wholeNumber(parts[1])
}
