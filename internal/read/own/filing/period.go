package filing

import (
	"cmp"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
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

// fillFrom takes the year and the quarter from another period, where it lacks them itself.
func (p *Period) fillFrom(found Period) {
	if p.Year == 0 && found.Year > 0 {
		p.Year = found.Year
		p.At = found.At
	}
	p.Quarter = cmp.Or(p.Quarter, found.Quarter)
}

var (
	periodLabels = words.Of("年度|期間|計算月份|申報月份|期別|季別|申報年|申報季|盤查年|報告年|資料年|" +
		"=年|=季|=年份|=季度|year$|period$|quarter$|=fy")
	// notThePeriod are the words before a year or a date that is of something else.
	notThePeriod = words.Of("基準|製表|列印|匯出|填表|編製|更新|版次|公告|係數|檢測|採樣|修正|sds|安全資料|" +
		"base year|print|export|prepared|issued|revis|factor|ipcc|iso")
	// notPeriodLabel tells 年度用量 and 適用年度 from 年度.
	notPeriodLabel = words.Of("適用|量|區分")
	quarterLabel   = words.Of("季|quarter")
)

// PeriodOf looks for a filing's period: after labels, then in titles and the names of sheets, and then in the records.
// Where there are several filings, it looks on this one's own sheets before the others. The first year and the first
// quarter that it finds stand.
func (b *Book) PeriodOf(own []*tables.Sheet) Period {
	var p Period
	if len(b.Filings) > 1 {
		p.fillFromHeadings(own)
	}
	p.fillFromHeadings(b.Sheets)
	for _, sheet := range b.Sheets {
		p.fillFromRecords(sheet)
	}
	return p
}

func (p *Period) fillFromHeadings(sheets []*tables.Sheet) {
	for _, sheet := range sheets {
		p.fillFromLabels(sheet)
	}
	for _, sheet := range sheets {
		p.fillFromTitles(sheet)
	}
}

func (p *Period) fillFromLabels(sheet *tables.Sheet) {
	for _, t := range factTexts(sheet) {
		label, _, _ := strings.Cut(t.Normal, ":")
		value := ValueOf(sheet, t, periodLabels)
		if value != nil && !notThePeriod.In(label) && !notPeriodLabel.In(label) {
			p.fillFrom(labelledPeriod(label, value))
		}
	}
}

// A labelled number is a year only between these.
const (
	yearsAfter  = 2000
	yearsBefore = 2100
)

// yearAndQuarter matches 114 / 3, under a label such as 年度/季別.
var yearAndQuarter = pattern.Lazy(`^(20[1-4]\d|1[0-3]\d) ?[-/] ?([1-4])$`)

// labelledPeriod is PeriodIn for the value of a label, which may also be a bare number.
//
//	申報年度  | 113
//	季別      | 3
//	年度/季別 | 114 / 3
func labelledPeriod(label string, value *tables.Text) Period {
	p := PeriodIn(value)
	if year, isYear := scalar.YearOf(value.Plain); isYear && year > yearsAfter && year < yearsBefore {
		p.Year = year
	}
	p.Year = cmp.Or(p.Year, yearOfSpan(value.Normal))
	if !quarterLabel.In(label) {
		return p
	}

	if quarter, isQuarter := scalar.QuarterOf(value.Plain); isQuarter {
		p.Quarter = quarter
	}
	if parts := yearAndQuarter().FindStringSubmatch(value.Normal); parts != nil {
		p.Year = scalar.Year(wholeNumber(parts[1]))
		p.Quarter = wholeNumber(parts[2])
	}
	return p
}

// fillFromTitles reads a sheet's heading and its name. A title may go on to cite a standard or a test, as
// "113年盤查清冊 ISO 14064-1:2018" does, and is read only up to there.
func (p *Period) fillFromTitles(sheet *tables.Sheet) {
	name := &tables.Text{At: sheet.Location(0, 0), Plain: sheet.Name, Normal: sheet.Normal}
	for _, t := range append(slices.Clone(sheet.Heading), name) {
		if left := sheet.Text(t.Row, t.Column-1); left != nil && notThePeriod.In(left.Normal) {
			continue
		}
		title := t.Normal
		if word := notThePeriod.Find(title); word != "" {
			title, _, _ = strings.Cut(title, word)
		}
		p.fillFrom(PeriodIn(&tables.Text{At: t.At, Plain: title, Normal: title}))
	}
}

// A month or a year is looked for among so many of a sheet's first texts.
const mostRecordTexts = 4 * mostFactTexts

// fillFromRecords takes the year from a month such as 113/01, or from any other text that names a year and no day.
func (p *Period) fillFromRecords(sheet *tables.Sheet) {
	for _, t := range firstTexts(sheet, mostRecordTexts) {
		if parts := yearAndMonth().FindStringSubmatch(t.Normal); parts != nil {
			p.fillFrom(Period{Year: scalar.Year(wholeNumber(parts[1])), At: t.At})
			continue
		}
		mayNamePeriod := strings.ContainsAny(t.Normal, "年qy季")
		if mayNamePeriod && !notThePeriod.In(t.Normal) && len(Dates(t)) == 0 {
			p.fillFrom(PeriodIn(t))
		}
	}
}

// SetPeriod fills in the year, and the quarter where the kind has one. What is there already stays.
func (f *Filing) SetPeriod(p Period) {
	period := f.Root.Make("period")
	set := func(key string, value int) {
		if period.Field.Field(key) != nil && value > 0 && period.Child(key).Absent() {
			period.Child(key).SetNumber(exact.Int(value))
			period.Child(key).At = p.At
		}
	}
	set("year", p.Year)
	set("quarter", p.Quarter)
}

// Year is the filing's year, or 0 if none was found.
func (f *Filing) Year() int { return f.Root.Make("period").Child("year").Integer() }
