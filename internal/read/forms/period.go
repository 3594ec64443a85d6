package forms

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
)

var notPeriod = text.Define("not-period",
	"“{0}” is not a period. Write it as 113年第3季 or 2024Q3, or as a year.",
	"「{0}」不是申報期間，請寫成 113年第3季、2024Q3 或年度。")

// mostPeriodCells is how many cells a period may be spread over.
const mostPeriodCells = 7

var joinedPeriod = pattern.Lazy(`^(民國)?\d{2,4}(年度?)?(第?[1-4一二三四]季|[Qq][1-4]|年度?)$`)

// periodOverCells joins a period that is spread over the first of some cells, and counts them. The count is 0 if
// they start with no such period.
//
//	民國 | 113 | 年 | 第 | 3 | 季
//	113  | 3
func periodOverCells(cells []cell.Cell) (string, int) {
	var parts []string
	for _, c := range cells[:min(len(cells), mostPeriodCells)] {
		parts = append(parts, c.Plain)
	}

	for count := len(parts); count > 1; count-- {
		period := strings.Join(parts[:count], "")
		if count == 2 && len(parts[1]) == 1 {
			period = parts[0] + "年Q" + parts[1]
		}
		if joinedPeriod().MatchString(period) {
			return period, count
		}
	}
	return "", 0
}

// setWholePeriod reads the value of a label such as 申報期間.
func (r *reader) setWholePeriod(value cell.Cell) {
	if year, quarter, ok := scalar.Period(value.Plain); ok {
		r.setPeriod(value, year, quarter)
		return
	}
	period := r.doc.Root.Make("period")
	period.At = value.At
	r.doc.MarkFaulty(document.BadValue, period, notPeriod.With(text.Of(value.Plain)))
}

// setPeriod fills the year and the quarter that a cell gives. The quarter is 0 if it gives none.
func (r *reader) setPeriod(source cell.Cell, year, quarter int) {
	period := r.doc.Root.Make("period")
	if period.Faulty {
		return
	}
	r.fillOrCompare(period.Child("year"), source.With(strconv.Itoa(year)))
	if quarter > 0 && period.Field.Field("quarter") != nil {
		r.fillOrCompare(period.Child("quarter"), source.With(strconv.Itoa(quarter)))
	}
}

// keepPeriodOfTitle keeps the book's first text that mentions a period, such as 113年第3季質量平衡.
func (r *reader) keepPeriodOfTitle(cells []cell.Cell) {
	if r.titlePeriod != nil {
		return
	}
	for i, c := range cells {
		_, _, isPeriod := scalar.Period(c.Plain)
		if isPeriod && !c.IsFigure() && !isRemark(c.Plain) {
			r.titlePeriod = &cells[i]
			return
		}
	}
}

// takePeriodFromTitle falls back on that text, if no label has given the year.
func (r *reader) takePeriodFromTitle() {
	period := r.doc.Root.Child("period")
	if r.titlePeriod != nil && !period.Faulty && period.Child("year").Absent() {
		r.setWholePeriod(*r.titlePeriod)
	}
}
