package tables

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// item is a cell: a figure, a text, a dash that stands for none, or nothing.
type item struct {
	figure *Figure
	text   *Text
	isDash bool
}

func (i item) isFilled() bool { return i.figure != nil || i.text != nil }

func (s *Sheet) at(row, column int) item {
	if row < 0 || row >= len(s.cells) || column < 0 || column >= len(s.cells[row]) {
		return item{}
	}
	return s.cells[row][column]
}

var (
	// naming is the headers and labels of numbers that are no quantities.
	naming = words.Of("項次|步驟|=step|序號|=序|編號|代碼|代號|料號|單號|電號|號碼|統編|電話|年度$|年份|月份|年月|季別|期別|類別|範疇|=月|=年|=季|" +
		"申報年|申報季|盤查年|基準年|日期|採樣日|檢測日|檢測時間|清運日|版次|版本|=#|=no|=no.|=id|=item|=line|=seq|=month|=mo|=year|=quarter|" +
		"=qtr|=period|=期間|=項|=項目|=科目|reporting year|fiscal year|scope$|category$|=cat|=cat.|code$|date$|_id$|_no$|=fy|=yr")
	nameLabels   = words.Of("=年度|=年份|=年|=月份|=月|=季別|=項次|=序號|=編號|=year|=month")
	counted      = words.Of("量|度數|合計|小計|總計|累計|天數|日數|時數|係數|比|率|數據|total|emission|kg|co2|(t)|噸")
	contentRange = pattern.Lazy(`^(\d+(?:\.\d+)?) ?%? ?[~\-–至] ?(\d+(?:\.\d+)?) ?(%?)$`)
	contentWords = words.Of("含量|%|比|content|voc|揮發")
)

// classify tells figures from texts, row by row, so that each cell can see the header above it.
func (s *Sheet) classify(names *namer) {
	s.cells = make([][]item, len(s.Rows))
	var above []*Text
	for row, cells := range s.Rows {
		s.cells[row] = make([]item, len(cells))
		if s.startsAnew(row) {
			clear(above)
		}
		above = append(above, make([]*Text, max(0, len(cells)-len(above)))...)
		for column, c := range cells {
			s.cells[row][column] = s.read(row, column, c, above[column], names)
		}
		s.demoteNames(row, above, names)
		isHeaderLike := s.count(row, 0, len(cells)-1).figures == 0
		followsTexts := row > 0 && s.followsTexts(row)
		for column, i := range s.cells[row] {
			if i.text == nil {
				continue
			}
			s.Texts = append(s.Texts, i.text)
			isGloss := strings.HasPrefix(i.text.Normal, "(") && above[column] != nil && above[column].Row == row-1
			// A record of texts alone, as in a list of codes, is no new header.
			isRecord := above[column] != nil && followsTexts && hasDigit(i.text.Normal) && !namesQuantity(i.text.Normal)
			if isHeaderLike && (!isGloss && !isRecord || !naming.In(above[column].Normal)) {
				above[column] = i.text
			}
		}
	}
}

func (s *Sheet) read(row, column int, c grid.Cell, above *Text, names *namer) item {
	plain := c.Text
	switch c.Kind {
	case grid.Empty, grid.Uncalculated, grid.Error:
		return item{}
	case grid.Text:
		plain = text.Plain(c.Text)
	}
	if c.Kind == grid.Text && scalar.IsDash(plain) {
		return item{isDash: true}
	}
	if f := readFigure(c, plain, above); f != nil {
		f.At = s.Location(row, column)
		f.Approx = Approximate(f.Number)
		return item{figure: f}
	}
	return item{text: s.newText(row, column, plain, names)}
}

func (s *Sheet) newText(row, column int, plain string, names *namer) *Text {
	return &Text{At: s.Location(row, column), Row: row, Column: column, Plain: plain, Normal: names.normal(plain)}
}

// Approximate gives a number for screening hypotheses.
func Approximate(n exact.Number) float64 {
	approx, _ := strconv.ParseFloat(n.String(), 64) // A number's own digits always parse.
	return approx
}

func readFigure(c grid.Cell, plain string, above *Text) *Figure {
	if c.Kind == grid.Number {
		number, err := exact.Parse(plain)
		if err != nil {
			return nil
		}
		return &Figure{Number: number, Percent: c.Percent, Live: c.Linked}
	}
	if c.Kind != grid.Text || plain == "" || len(plain) > longestNumber {
		return nil
	}
	if !strings.ContainsRune("0123456789-+.(", rune(plain[0])) {
		return readNonDetect(plain, above)
	}
	if parts := contentRange().FindStringSubmatch(plain); parts != nil {
		return readRange(parts, above)
	}
	return readTyped(plain)
}

const longestNumber = 32

var (
	leadingZero = pattern.Lazy(`^0\d`)
	// An accountant writes what is taken away in brackets.
	inBrackets = pattern.Lazy(`^\(([\d,]+\.\d+|\d+,[\d,]+)\)$`)
	notAmounts = words.Of("=日|=天|=時|=分|=度|=d|=s|=h|=m|=部")
)

func readTyped(plain string) *Figure {
	if leadingZero().MatchString(plain) || strings.ContainsAny(plain, "×÷") && !strings.Contains(plain, "×10") {
		return nil
	}
	number, written, err := scalar.Quantity(inBrackets().ReplaceAllString(plain, "-$1"))
	if err != nil {
		return nil
	}
	normal := words.Normal(written)
	unit, isUnit := words.ParseUnit(normal)
	if written != "" && (!isUnit || notAmounts.In(normal) && len(plain) < len("100度")) {
		return nil
	}
	return &Figure{Number: number, Unit: unit}
}

var bands = words.Of("區間|範圍|級距|洩漏|淨檢|range|band|class|screening")

func readNonDetect(plain string, above *Text) *Figure {
	if !strings.ContainsRune("nN<未", []rune(plain)[0]) || above != nil && bands.In(above.Normal) {
		return nil
	}
	limit, isNonDetect := scalar.NonDetect(plain)
	if !isNonDetect {
		return nil
	}
	number, _, _ := scalar.Quantity(limit) // Without a limit it is zero.
	return &Figure{Number: number, NonDetect: true}
}

func readRange(parts []string, above *Text) *Figure {
	least, most := exact.Must(parts[1]), exact.Must(parts[2])
	isContent := parts[3] == "%" || above != nil && contentWords.In(above.Normal)
	if !isContent || !most.Above(least) || most.Above(exact.Int(100)) {
		return nil
	}
	return &Figure{Number: most, Least: &least, Most: most, Unit: words.Unit{Top: "%"}}
}

// demoteNames makes texts of the numbers that only name something: row numbers, months, years and codes.
func (s *Sheet) demoteNames(row int, above []*Text, names *namer) {
	numbering := s.numbering(row)
	label := s.at(row, s.count(row, 0, len(s.cells[row])).first).text
	isRowOfNames := label != nil && nameLabels.In(label.Normal) && !s.hasOtherLabel(label)
	for column, i := range s.cells[row] {
		if i.figure == nil {
			continue
		}
		left := s.at(s.Anchor(row, column-1)).text
		isNamed := isName(above[column], i.figure) || isName(left, i.figure) && s.isPair(row, column) || isRowOfNames
		if isNamed || numbering[column] || s.headsColumn(row, column) {
			s.cells[row][column] = item{text: s.newText(row, column, i.figure.Number.String(), names)}
		}
	}
}

// A code such as 1.4 or 113.01 has at most this many places.
const placesInName = 2

func isName(label *Text, f *Figure) bool {
	if label == nil || f.Unit.Known() || f.Percent || f.Number.Places() > placesInName {
		return false
	}
	return naming.In(strings.TrimRight(label.Normal, ": ")) && !counted.In(label.Normal) && !isGroupName(label.Normal)
}

// isGroupName is true of 範疇一 and Scope 2, which head amounts, as opposed to 範疇, which heads a number.
func isGroupName(label string) bool {
	bare, _, _ := strings.Cut(label, "(")
	return strings.ContainsAny(bare, "0123456789一二三四五六") && !strings.Contains(bare, "編")
}

// isPair is true of a label and its one value, as opposed to the first of a line's many.
func (s *Sheet) isPair(row, column int) bool { return s.at(row, column+1).figure == nil }

// This many numbers that count up by one are a header of months or of quarters.
const shortestNumbering = 4

func (s *Sheet) numbering(row int) map[int]bool {
	var run []int
	for column, i := range s.cells[row] {
		if i.figure == nil {
			continue
		}
		if len(run) > 0 && !countsOn(s.cells[row][run[len(run)-1]].figure, i.figure) {
			return nil
		}
		run = append(run, column)
	}
	if len(run) < shortestNumbering-1 || len(run) < shortestNumbering && s.cells[row][run[0]].figure.Approx > 10 {
		return nil
	}
	columns := map[int]bool{}
	for _, column := range run {
		columns[column] = true
	}
	return columns
}

func countsOn(before, after *Figure) bool {
	step := after.Number.Sub(before.Number)
	isYearAndMonth := before.Approx > 100 && step.Equal(exact.Unit(placesInName))
	return step.Equal(exact.Int(1)) || isYearAndMonth
}

// tally is what a part of a row holds.
type tally struct{ figures, texts, first int }

func (s *Sheet) count(row, left, right int) tally {
	t := tally{first: -1}
	for column := left; column <= right && column < len(s.cells[row]); column++ {
		i := s.cells[row][column]
		switch {
		case i.figure != nil:
			t.figures++
		case i.text != nil:
			t.texts++
		}
		if i.isFilled() && t.first < 0 {
			t.first = column
		}
	}
	return t
}

// startsAnew is true below a title that follows a blank row, where the headers above may no longer hold.
func (s *Sheet) startsAnew(row int) bool {
	if row < 2 {
		return false
	}
	title, gap := s.count(row-1, 0, len(s.cells[row-1])), s.count(row-2, 0, len(s.cells[row-2]))
	if gap.first >= 0 || title.texts != 1 || title.figures > 0 {
		return false
	}
	filled := 0
	for _, c := range s.Rows[row] {
		if c.Kind != grid.Empty {
			filled++
		}
	}
	return filled <= wideLine
}

// followsTexts reports whether the row above has several texts and no number.
func (s *Sheet) followsTexts(row int) bool {
	before := s.count(row-1, 0, len(s.cells[row-1]))
	return before.texts >= wideLine && before.figures == 0
}

func hasDigit(normal string) bool { return strings.ContainsAny(normal, "0123456789") }

// The years that may head a column as plain numbers.
const firstYear, lastYear = 2010, 2040

// headsColumn is true of a year in a row of headers: one after a gap, with numbers below it and below its neighbour.
func (s *Sheet) headsColumn(row, column int) bool {
	f := s.cells[row][column].figure
	isYear := !f.Live && f.Number.Places() == 0 && f.Approx >= firstYear && f.Approx <= lastYear
	if !isYear || row+1 == len(s.Rows) || s.At(row+1, column).Kind != grid.Number {
		return false
	}
	if row > 0 && s.count(row-1, 0, len(s.cells[row-1])).figures > 0 {
		return false
	}
	return slices.ContainsFunc([]int{column - 1, column + 1}, func(next int) bool {
		head := s.at(row, next)
		isHead := head.text != nil || head.figure != nil && math.Abs(head.figure.Approx-f.Approx) == 1
		return isHead && s.At(row+1, next).Kind == grid.Number
	})
}

func (s *Sheet) hasOtherLabel(label *Text) bool {
	return s.count(label.Row, 0, len(s.cells[label.Row])).texts > 1
}
