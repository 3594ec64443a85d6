package tables

import (
	"math"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	// namingWords are the headers and labels of numbers that are no quantities.
	namingWords = words.Of("項次|步驟|=step|序號|=序|編號|代碼|代號|料號|單號|電號|號碼|統編|電話|" +
		"年度$|年份|月份|年月|季別|期別|類別|範疇|=月|=年|=季|" +
		"申報年|申報季|盤查年|基準年|日期|採樣日|檢測日|檢測時間|清運日|版次|版本|" +
		"=#|=no|=no.|=id|=item|=line|=seq|=month|=mo|=year|=quarter|=qtr|=period|=期間|=項|=項目|=科目|" +
		"reporting year|fiscal year|scope$|category$|=cat|=cat.|code$|date$|_id$|_no$|=fy|=yr")
	// nameLabels start a row whose numbers are all names.
	nameLabels = words.Of("=年度|=年份|=年|=月份|=月|=季別|=項次|=序號|=編號|=year|=month")
	// amountWords show that a header such as 年度用量 heads amounts, though it has a naming word.
	amountWords = words.Of("量|度數|合計|小計|總計|累計|天數|日數|時數|係數|比|率|數據|total|emission|kg|co2|(t)|噸")
)

// demoteNames makes texts of a row's numbers that only name something: row numbers, months, years and codes.
func (s *Sheet) demoteNames(row int, above []*Text) {
	numbering := s.numbering(row)
	label := s.at(row, s.countRow(row).first).text
	isRowOfNames := label != nil && nameLabels.In(label.Normal) && !s.hasOtherLabel(label)

	for column, c := range s.cells[row] {
		if c.figure == nil {
			continue
		}
		isNamed := isRowOfNames || s.isLabelledAsName(row, column, label, above[column])
		if !isNamed && !numbering[column] && !s.headsColumn(row, column) {
			continue
		}

		name := c.figure.Number.String()
		if c.figure.Unit.Equivalent {
			name = s.At(row, column).Text
		}
		s.cells[row][column] = s.newText(row, column, name)
	}
}

// isLabelledAsName is true of a number whose header, or whose own label, says that it is a name. The row's label and
// the header may be nil.
//
//	項次 | 品名        年度 | 113
//	1    | 面漆
func (s *Sheet) isLabelledAsName(row, column int, rowLabel, header *Text) bool {
	f := s.cells[row][column].figure
	left := s.mergedText(row, column-1)
	if isName(left, f) && s.isPair(row, column) {
		return true
	}

	// The header of the table above does not reach a line with a label of its own, such as 總排放量.
	isLabelled := left != nil && left == rowLabel && s.isPair(row, column)
	isAmount := isLabelled && amountWords.In(left.Normal) && s.countRow(row).figures == 1
	return isName(header, f) && !isAmount
}

// A code such as 1.4 or 113.01 has at most this many places.
const placesInName = 2

// isName reports whether a header or a label, which may be nil, makes a name of a number.
func isName(label *Text, f *Figure) bool {
	isQuantity := f.Unit.Known() || f.Percent || f.Number.Places() > placesInName
	if label == nil || isQuantity {
		return false
	}
	hasNamingWord := namingWords.In(strings.TrimRight(label.Normal, ": "))
	return hasNamingWord && !amountWords.In(label.Normal) && !isGroupName(label.Normal)
}

// isGroupName is true of 範疇一 and Scope 2, which head amounts, as opposed to 範疇, which heads a number.
func isGroupName(label string) bool {
	bare, _, _ := strings.Cut(label, "(")
	return strings.ContainsAny(bare, "0123456789一二三四五六") && !strings.Contains(bare, "編")
}

// isPair is true of a label and its one value, as opposed to the first of a line's many.
func (s *Sheet) isPair(row, column int) bool { return s.at(row, column+1).figure == nil }

func (s *Sheet) hasOtherLabel(label *Text) bool {
	return s.countRow(label.Row).texts > 1
}

const (
	// This many numbers that count up by one are a header of months or of quarters.
	shortestNumbering = 4
	// So are the three months of a quarter, which starts in October at the latest.
	monthsInQuarter  = 3
	lastQuarterStart = 10
)

// numbering returns the columns of a row whose numbers all count up, and so head the months or the quarters.
//
//	品名 | 7 | 8 | 9 | 合計
func (s *Sheet) numbering(row int) map[int]bool {
	var run []int
	var previous *Figure
	for column, c := range s.cells[row] {
		if c.figure == nil {
			continue
		}
		if previous != nil && !countsOn(previous, c.figure) {
			return nil
		}
		run = append(run, column)
		previous = c.figure
	}

	isOneQuarter := len(run) == monthsInQuarter && s.cells[row][run[0]].figure.Approx <= lastQuarterStart
	if len(run) < shortestNumbering && !isOneQuarter {
		return nil
	}
	columns := map[int]bool{}
	for _, column := range run {
		columns[column] = true
	}
	return columns
}

// A year of the Republic of China in a filing is above this.
const earliestROCYear = 100

// countsOn is true of 7 and 8, and of the months 113.07 and 113.08.
func countsOn(before, after *Figure) bool {
	step := after.Number.Sub(before.Number)
	isYearAndMonth := before.Approx > earliestROCYear && step.Equal(exact.Unit(placesInName))
	return step.Equal(exact.Int(1)) || isYearAndMonth
}

// The years that may head a column as plain numbers.
const (
	firstYear = 2010
	lastYear  = 2040
)

// headsColumn is true of a year in a row of headers: one after a gap, with numbers below it and below its neighbour.
//
//	排放源 | 2023 | 2024
//	鍋爐   | 410  | 395
func (s *Sheet) headsColumn(row, column int) bool {
	f := s.cells[row][column].figure
	isYear := f.Number.Places() == 0 && f.Approx >= firstYear && f.Approx <= lastYear
	if f.Live || !isYear {
		return false
	}

	// "2024 tCO2e", among other headers, is no quantity.
	counts := s.countRow(row)
	isMostlyTexts := counts.texts > 2*counts.figures
	if s.At(row, column).Kind != grid.Number && f.Unit.Equivalent && isMostlyTexts {
		return true
	}
	if row+1 == len(s.Rows) || s.At(row+1, column).Kind != grid.Number {
		return false
	}
	if row > 0 && s.countRow(row-1).figures > 0 {
		return false
	}

	return slices.ContainsFunc([]int{column - 1, column + 1}, func(next int) bool {
		head := s.at(row, next)
		isHead := head.text != nil || (head.figure != nil && math.Abs(head.figure.Approx-f.Approx) == 1)
		return isHead && s.At(row+1, next).Kind == grid.Number
	})
}
