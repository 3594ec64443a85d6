package tables

import (
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// content is a cell: a figure, a text, a dash that stands for none, or nothing.
type content struct {
	figure *Figure
	text   *Text
	isDash bool
}

func (i content) isFilled() bool { return i.figure != nil || i.text != nil }

func (s *Sheet) at(row, column int) content {
	if row < 0 || row >= len(s.cells) {
		return content{}
	}
	if column < 0 || column >= len(s.cells[row]) {
		return content{}
	}
	return s.cells[row][column]
}

// classify tells figures from texts, row by row, so that each cell can see the header above it.
func (s *Sheet) classify(cache *textCache) {
	s.cells = make([][]content, len(s.Rows))
	var above []*Text
	for row, cells := range s.Rows {
		s.cells[row] = make([]content, len(cells))
		if s.followsNewTitle(row) {
			clear(above)
		}
		above = append(above, make([]*Text, max(0, len(cells)-len(above)))...)
		for column, c := range cells {
			s.cells[row][column] = s.read(row, column, c, above[column], cache)
		}
		s.demoteNames(row, above, cache)
		s.takeTexts(row, above)
	}
}

// takeTexts lists a row's texts. In a row without numbers, they become the headers above the rows that follow.
func (s *Sheet) takeTexts(row int, above []*Text) {
	isHeaderLike := s.countRow(row).figures == 0
	followsTexts := row > 0 && s.followsTexts(row)
	for column, i := range s.cells[row] {
		if i.text == nil {
			continue
		}
		s.Texts = append(s.Texts, i.text)
		if isHeaderLike && !keepsHeader(above[column], i.text, followsTexts) {
			above[column] = i.text
		}
	}
}

// keepsHeader is true where a header such as 編號 still holds below a text: its gloss in brackets, or a record of
// texts alone, as in a list of codes.
func keepsHeader(header, t *Text, followsTexts bool) bool {
	if header == nil {
		return false
	}
	isGloss := strings.HasPrefix(t.Normal, "(") && header.Row == t.Row-1
	isRecord := followsTexts && hasDigit(t.Normal) && !namesQuantity(t.Normal)
	return (isGloss || isRecord) && namingWords.In(header.Normal)
}

func (s *Sheet) read(row, column int, c grid.Cell, above *Text, cache *textCache) content {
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
	if f := readFigure(c, plain, above); f != nil {
		if day, isDate := s.lostDate(f, above, s.at(row, column-1).text); isDate {
			return content{text: s.newText(row, column, day, cache)}
		}
		f.At = s.Location(row, column)
		f.Approx = Approximate(f.Number)
		return content{figure: f}
	}
	return content{text: s.newText(row, column, plain, cache)}
}

func (s *Sheet) newText(row, column int, plain string, cache *textCache) *Text {
	return &Text{At: s.Location(row, column), Row: row, Column: column, Plain: plain, Normal: cache.normal(plain)}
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
		isLimit := c.Look != nil && c.Look.IsLimit
		return &Figure{Number: number, Percent: c.Percent, Live: c.Linked, NonDetect: isLimit}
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
	hasOperator := strings.ContainsAny(plain, "×÷") && !strings.Contains(plain, "×10")
	if leadingZero().MatchString(plain) || hasOperator {
		return nil
	}
	number, written, err := scalar.Quantity(inBrackets().ReplaceAllString(plain, "-$1"))
	if err != nil {
		return nil
	}
	normal := words.Normal(written)
	unit, isUnit := words.ParseUnit(normal)
	// A short text such as 5日 or 2部 is more often a name than an amount.
	isShortName := notAmounts.In(normal) && len(plain) < len("100度")
	if written != "" && (!isUnit || isShortName) {
		return nil
	}
	return &Figure{Number: number, Unit: unit}
}

var bandWords = words.Of("區間|範圍|級距|洩漏|淨檢|range|band|class|screening")

func readNonDetect(plain string, above *Text) *Figure {
	if !strings.ContainsRune("nN<未", []rune(plain)[0]) || (above != nil && bandWords.In(above.Normal)) {
		return nil
	}
	limit, isNonDetect := scalar.NonDetect(plain)
	if !isNonDetect {
		return nil
	}
	number, _, _ := scalar.Quantity(limit) // Without a limit it is zero.
	return &Figure{Number: number, NonDetect: true}
}

var (
	contentRange = pattern.Lazy(`^(\d+(?:\.\d+)?) ?%? ?[~\-–至] ?(\d+(?:\.\d+)?) ?(%?)$`)
	contentWords = words.Of("含量|%|比|content|voc|揮發")
)

func readRange(parts []string, above *Text) *Figure {
	least, most := exact.Must(parts[1]), exact.Must(parts[2])
	isContent := parts[3] == "%" || (above != nil && contentWords.In(above.Normal))
	if !isContent || !most.Above(least) || most.Above(exact.Int(100)) {
		return nil
	}
	return &Figure{Number: most, Least: &least, Most: most, Unit: words.Unit{Top: "%"}}
}

// cellCount is what a part of a row holds.
type cellCount struct{ figures, texts, first int }

func (s *Sheet) count(row, left, right int) cellCount {
	t := cellCount{first: -1}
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

func (s *Sheet) countRow(row int) cellCount { return s.count(row, 0, len(s.cells[row])-1) }

// followsNewTitle is true below a title that follows a blank row, where the headers above may no longer hold.
func (s *Sheet) followsNewTitle(row int) bool {
	if row < 2 {
		return false
	}
	title, gap := s.countRow(row-1), s.countRow(row-2)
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
	before := s.countRow(row - 1)
	return before.texts >= wideLine && before.figures == 0
}

func hasDigit(normal string) bool { return strings.ContainsAny(normal, "0123456789") }
