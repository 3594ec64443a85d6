package tables

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// content is what a cell holds: a figure, a text, a dash that stands for none, or nothing.
type content struct {
	figure *Figure
	text   *Text
	isDash bool
}

func (c content) isFilled() bool { return c.figure != nil || c.text != nil }

func (s *Sheet) at(row, column int) content {
	if row < 0 || row >= len(s.cells) {
		return content{}
	}
	if column < 0 || column >= len(s.cells[row]) {
		return content{}
	}
	return s.cells[row][column]
}

// classify tells figures from texts. It goes row by row, so that each cell can see the header above it.
func (s *Sheet) classify() {
	s.cells = make([][]content, len(s.Rows))
	// above has, for each column, the text that seems to head it so far, or nil.
	var above []*Text
	for row, cells := range s.Rows {
		s.cells[row] = make([]content, len(cells))
		if s.followsNewTitle(row) {
			clear(above)
		}
		for len(above) < len(cells) {
			above = append(above, nil)
		}

		for column, c := range cells {
			s.cells[row][column] = s.read(row, column, c, above[column])
		}
		s.demoteNames(row, above)
		s.takeTexts(row, above)
	}
}

// takeTexts lists a row's texts. In a row without numbers, they become the headers above the rows that follow.
func (s *Sheet) takeTexts(row int, above []*Text) {
	isHeaderLike := s.countRow(row).figures == 0
	followsTexts := row > 0 && s.followsTexts(row)
	for column, c := range s.cells[row] {
		if c.text == nil {
			continue
		}
		s.Texts = append(s.Texts, c.text)
		if isHeaderLike && !keepsHeader(above[column], c.text, followsTexts) {
			above[column] = c.text
		}
	}
}

// keepsHeader reports whether a header such as 編號 still heads its column below another text. It does if that text is
// only its gloss in brackets, or is a code in a record that has no numbers.
//
//	編號 | 名稱 | 位置
//	E001 | 鍋爐 | 一廠
//	1002 | 烘箱 | 二廠    1002 is still under 編號, and so is no quantity
func keepsHeader(header, t *Text, followsTexts bool) bool {
	if header == nil {
		return false
	}
	isGloss := strings.HasPrefix(t.Normal, "(") && header.Row == t.Row-1
	isRecord := followsTexts && hasDigit(t.Normal) && !namesQuantity(t.Normal)
	return (isGloss || isRecord) && namingWords.In(header.Normal)
}

func (s *Sheet) read(row, column int, c grid.Cell, above *Text) content {
	plain := c.Text
	switch c.Kind {
	case grid.Empty, grid.Uncalculated, grid.Error:
		return content{}
	case grid.Text:
		plain = text.Plain(scalar.Unmarked(c.Text))
	}
	if c.Kind == grid.Text && scalar.IsDash(plain) {
		return content{isDash: true}
	}

	f := readFigure(c, plain, above)
	if f == nil {
		return s.newText(row, column, plain)
	}
	if day, isDate := s.lostDate(f, above, s.at(row, column-1).text); isDate {
		return s.newText(row, column, day)
	}
	f.At = s.Location(row, column)
	f.Approx = Approximate(f.Number)
	return content{figure: f}
}

func (s *Sheet) newText(row, column int, plain string) content {
	t := &Text{At: s.Location(row, column), Row: row, Column: column, Plain: plain, Normal: s.cache.normal(plain)}
	return content{text: t}
}

// cellCount is what a part of a row holds.
type cellCount struct {
	figures, texts int
	// first is the first column that is filled, or −1.
	first int
}

func (s *Sheet) count(row, left, right int) cellCount {
	count := cellCount{first: -1}
	for column := left; column <= right && column < len(s.cells[row]); column++ {
		c := s.cells[row][column]
		switch {
		case c.figure != nil:
			count.figures++
		case c.text != nil:
			count.texts++
		}
		if c.isFilled() && count.first < 0 {
			count.first = column
		}
	}
	return count
}

func (s *Sheet) countRow(row int) cellCount { return s.count(row, 0, len(s.cells[row])-1) }

// A line of a list has at most so many cells: a label, a value and a unit.
const widestListLine = 3

// followsNewTitle is true of a short row below a blank row and a title. The headers above may no longer hold there.
//
//	月份 | 用量
//	1    | 520
//
//	參數
//	12   | 桶
func (s *Sheet) followsNewTitle(row int) bool {
	if row < 2 {
		return false
	}
	title := s.countRow(row - 1)
	gap := s.countRow(row - 2)
	if gap.first >= 0 || title.texts != 1 || title.figures > 0 {
		return false
	}

	filled := 0
	for _, c := range s.Rows[row] {
		if c.Kind != grid.Empty {
			filled++
		}
	}
	return filled <= widestListLine
}

// A row with so many texts and no number is a header, or a record of texts.
const fewestTextsOfRecord = 3

// followsTexts reports whether the row above has several texts and no number.
func (s *Sheet) followsTexts(row int) bool {
	before := s.countRow(row - 1)
	return before.texts >= fewestTextsOfRecord && before.figures == 0
}

func hasDigit(normal string) bool { return strings.ContainsAny(normal, "0123456789") }
