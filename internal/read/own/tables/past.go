package tables

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	pastWords = words.Of("去年|上年|前一年|前年|上季|前季|前一季|上期|前期|基準年|同期|" +
		"last year|last quarter|previous|prior|base year|baseline")
	changeWords = words.Of("增減|增(減)|差異|差額|變動|變化|change|difference|variance|yoy")
	// stillUsedWords name what comes from an earlier period and is used in this one, such as 上期結存.
	stillUsedWords = words.Of("結存|結餘|庫存|存量|存貨|餘量|stock|係數|factor")
	yearAlone      = pattern.Lazy(`^(?:fy|民國)?(20\d\d|1[01]\d)(?:年度?)?(?:$|[ (])`)
)

// markPast marks the figures that give an earlier period for comparison, or the change since then.
//
//	排放源 | 112年 | 113年 | 增減
//	鍋爐   | 410   | 395   | -15     only 395 is of this period
func markPast(t *Table) {
	latest := 0
	for _, column := range t.NumberColumns() {
		latest = max(latest, yearOf(column))
	}
	isEarlier := earlierColumns(t)
	for _, f := range t.Figures {
		year := yearOf(f.Column)
		isOfEarlierYear := (year > 0 && year < latest) || isEarlier[f.Column]
		isNamed := pastWords.In(f.Column.Normal, f.Label) && !stillUsedWords.In(f.Column.Normal, f.Label)
		f.IsPast = isNamed || isOfEarlierYear
	}

	isCompared := slices.ContainsFunc(t.Figures, func(f *Figure) bool { return f.IsPast })
	for _, f := range t.Figures {
		f.IsPast = f.IsPast || (isCompared && changeWords.In(f.Column.Normal))
	}
}

// yearOf is the year that heads a column, or 0.
func yearOf(column *Column) int {
	for _, head := range slices.Backward(column.Heads) {
		if parts := yearAlone().FindStringSubmatch(head.Normal); parts != nil {
			year, _ := strconv.Atoi(parts[1]) // The pattern matches only digits.
			return scalar.Year(year)
		}
	}
	return 0
}

var yearFirst = pattern.Lazy(`^(?:fy|民國)?(20\d\d|1[01]\d)(?:年度?| )(.+)`)

// earlierColumns marks each column whose header another repeats for a later year, as 113年用量 does 112年用量.
func earlierColumns(t *Table) map[*Column]bool {
	isEarlier := map[*Column]bool{}
	latest := map[string]*Column{}
	for _, column := range t.NumberColumns() {
		parts := yearFirst().FindStringSubmatch(column.Normal)
		if parts == nil || stillUsedWords.In(parts[2]) {
			continue
		}
		// Headers that differ only by their year are in the order of their years.
		switch other := latest[parts[2]]; {
		case other == nil:
			latest[parts[2]] = column
		case other.Normal < column.Normal:
			isEarlier[other] = true
			latest[parts[2]] = column
		case other.Normal > column.Normal:
			isEarlier[column] = true
		}
	}
	return isEarlier
}
