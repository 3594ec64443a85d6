package tables

import (
	"slices"
	"strconv"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	pastWords  = words.Of("去年|上年|前一年|前年|上季|前季|前一季|上期|前期|基準年|同期|last year|last quarter|previous|prior|base year|baseline")
	stockWords = words.Of("結存|結餘|庫存|存量|存貨|餘量|stock|係數|factor")
	yearAlone  = pattern.Lazy(`^(?:fy|民國)?(20\d\d|1[01]\d)(?:年度?)?(?:$|[ (])`)
)

// markPast finds the columns and lines that give an earlier period for comparison.
func markPast(t *Table) {
	latest := 0
	for _, column := range t.NumberColumns() {
		latest = max(latest, yearOf(column))
	}
	for _, f := range t.Figures {
		year := yearOf(f.Column)
		isNamed := pastWords.In(f.Column.Normal, f.Label) && !stockWords.In(f.Column.Normal, f.Label)
		f.IsPast = isNamed || year > 0 && year < latest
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
