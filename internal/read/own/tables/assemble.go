package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// assembler groups the strips of one stream into tables.
type assembler struct {
	sheet  *Sheet
	tables []*Table
	// pending holds the strips without numbers since the last line, blank ones included.
	pending  []strip
	sections []*Text
}

func assemble(sheet *Sheet, strips []strip) []*Table {
	a := &assembler{sheet: sheet}
	for _, s := range strips {
		if s.figures == 0 {
			a.pending = append(a.pending, s)
			continue
		}
		a.place(s)
		a.pending = nil
	}
	a.takeNotes(a.pending)
	for _, t := range a.tables {
		t.trim()
	}
	return a.tables
}

func (a *assembler) current() *Table {
	if len(a.tables) == 0 {
		return nil
	}
	return a.tables[len(a.tables)-1]
}

func (a *assembler) place(s strip) {
	start, end := a.header(s)
	switch t := a.current(); {
	case t != nil && a.isInterruption(t):
		a.addTexts(t, a.pending)
	case start < end:
		a.open(s, a.pending[:start], a.pending[start:end])
		a.enterSections(a.pending[end:])
	case t != nil && a.continues(t, s):
		a.enterSections(a.pending)
	default:
		a.open(s, a.pending, nil)
	}
	a.addLine(a.current(), s)
}

func (a *assembler) texts(strips ...strip) (texts []*Text) {
	for _, s := range strips {
		for column := s.left; column <= s.right && !s.isBlank(); column++ {
			if t := a.sheet.at(s.row, column).text; t != nil {
				texts = append(texts, t)
			}
		}
	}
	return texts
}

// isInterruption is true of rows of texts in the midst of a table, such as the units of one that runs across.
func (a *assembler) isInterruption(t *Table) bool {
	last := t.Lines[len(t.Lines)-1]
	if len(a.pending) == 0 || !t.HasHeader || last.IsTotal {
		return false
	}
	for _, s := range a.pending {
		if s.texts < 2 {
			return false
		}
	}
	// A new header names quantities, where a record's texts name things or give units.
	quantities := 0
	texts := a.texts(a.pending[len(a.pending)-1])
	for _, heading := range texts[1:] {
		if _, isUnit := words.ParseUnit(heading.Normal); !isUnit && namesQuantity(heading.Normal) {
			quantities++
		}
	}
	return quantities < 2
}

func (a *assembler) addTexts(t *Table, strips []strip) {
	for _, text := range a.texts(strips...) {
		if column := t.Column(text.Column); column != nil && text.Column > strips[0].first {
			text.InTable = true
			column.Texts = append(column.Texts, text)
		}
	}
}

// A line with this many numbers, all under the same header, goes on with a table whatever stands between.
const wideLine = 3

// continues reports whether a line without a header of its own belongs to the table above it.
func (a *assembler) continues(t *Table, s strip) bool {
	hasBlank := slices.ContainsFunc(a.pending, strip.isBlank)
	hasTitle := len(a.texts(a.pending...)) > 0
	if !hasBlank && (!hasTitle || t.HasHeader) {
		return s.left == t.Left
	}
	if s.left != t.Left || !a.fits(t, s) {
		return false
	}
	first := t.Lines[0]
	isLikeFirst := s.figures == len(first.Figures) && a.sheet.at(s.row, first.Figures[0].Column.Index).figure != nil
	isTotal := totalWords.In(Normals(a.texts(s))...)
	return s.figures >= wideLine || (t.HasHeader && isLikeFirst) || (isTotal && !hasTitle && !a.startsSummary(t, s))
}

// startsSummary is true of a lone total, such as 總排放量, that is in another column than the total above it.
func (a *assembler) startsSummary(t *Table, s strip) bool {
	last := t.Lines[len(t.Lines)-1]
	isAbove := func(f *Figure) bool { return a.sheet.at(s.row, f.Column.Index).figure != nil }
	return last.IsTotal && s.figures == 1 && !slices.ContainsFunc(last.Figures, isAbove)
}

// fits reports whether each of a line's numbers is in a column that has numbers already.
func (a *assembler) fits(t *Table, s strip) bool {
	for index := s.left; index <= s.right; index++ {
		column := t.Column(index)
		if a.sheet.at(s.row, index).figure != nil && (column == nil || len(column.Figures) == 0) {
			return false
		}
	}
	return true
}

// open starts a table. Of the texts above it, those before the last gap are notes on the table before.
func (a *assembler) open(line strip, above, header []strip) {
	titlesFrom := 0
	if a.current() != nil {
		titlesFrom = startOfLastGroup(above)
		a.takeNotes(above[:titlesFrom])
	}
	t := &Table{Sheet: a.sheet, Top: line.row, Left: line.left, Right: line.right, HasHeader: header != nil}
	t.Titles = a.texts(above[titlesFrom:]...)
	slices.SortStableFunc(t.Titles, func(x, y *Text) int { return y.Row - x.Row })
	t.Titles = t.Titles[:min(len(t.Titles), mostHeadingTexts)]
	for index := line.left; index <= line.right; index++ {
		t.Columns = append(t.Columns, &Column{Index: index})
	}
	for i, s := range header {
		t.Top = min(t.Top, s.row)
		a.addHeaderRow(t, s, header[i+1:])
	}
	// A table of parameters and the table that uses them often share one title.
	if before := a.current(); before != nil && len(t.Titles) == 0 && before.mayShareTitle() {
		t.Titles = slices.Concat(before.introduction(), before.Titles)
	}
	a.tables = append(a.tables, t)
	a.sections = nil
}

func (t *Table) mayShareTitle() bool {
	return !t.HasHeader || len(t.NumberColumns()) == 1 || !t.Lines[len(t.Lines)-1].IsTotal
}

// introduction is the texts of a lone line that introduces the table below it, as "Boiler, diesel, 120 kL" does.
func (t *Table) introduction() []*Text {
	if t.HasHeader || len(t.Figures) > 1 {
		return nil
	}
	return t.Lines[0].Texts
}

func startOfLastGroup(strips []strip) int {
	at := len(strips)
	for at > 0 && strips[at-1].isBlank() {
		at--
	}
	end := at
	for at > 0 && !strips[at-1].isBlank() {
		at--
	}
	// Texts that touch the table above, and not the one below, are its notes.
	if at == 0 && end < len(strips) {
		return end
	}
	return at
}

func (a *assembler) takeNotes(strips []strip) {
	if t := a.current(); t != nil {
		t.Notes = append(t.Notes, a.texts(strips...)...)
	}
}

// enterSections takes the texts between two lines as group headings. A lone one replaces the nearest.
func (a *assembler) enterSections(strips []strip) {
	var headings []*Text
	for _, s := range slices.Backward(strips) {
		if !s.isBlank() {
			headings = append(headings, a.texts(s)...)
		}
	}
	if len(headings) == 0 {
		return
	}
	outer := a.sections
	for len(outer) > 0 && numeralStyle(outer[0]) != numeralStyle(headings[len(headings)-1]) {
		outer = outer[1:]
	}
	if len(outer) > 0 {
		headings = append(headings, outer[1:]...)
	}
	a.sections = headings[:min(len(headings), deepestHeader)]
}

// numeralStyle tells the levels of an outline apart: 壹、 stands above 一、.
func numeralStyle(t *Text) int {
	first := []rune(t.Normal + " ")[0]
	return slices.IndexFunc([]string{"壹貳參肆伍陸", "一二三四五六七八九十", "123456789", "("}, func(numerals string) bool {
		return strings.ContainsRune(numerals, first)
	})
}

func (a *assembler) addLine(t *Table, s strip) {
	line := &Line{Table: t, Row: s.row, Index: len(t.Lines), Sections: a.sections}
	for index := s.left; index <= s.right; index++ {
		for index > t.Right {
			t.Right++
			t.Columns = append(t.Columns, &Column{Index: t.Right})
		}
		if f := a.sheet.at(s.row, index).figure; f != nil {
			f.Line = line
			f.Column = t.Column(index)
			line.Figures = append(line.Figures, f)
			f.Column.Figures = append(f.Column.Figures, f)
		}
		if text := a.sheet.at(a.sheet.Anchor(s.row, index)).text; text != nil && !slices.Contains(line.Texts, text) {
			text.InTable = true
			line.Texts = append(line.Texts, text)
		}
	}
	line.IsTotal = isTotalLine(line)
	if len(t.Lines) > 0 && len(a.pending) == 0 && t.HasHeader {
		line.takeFromAbove(t.Lines[len(t.Lines)-1], s.first)
	}
	t.Lines = append(t.Lines, line)
	t.Figures = append(t.Figures, line.Figures...)
	t.Bottom = s.row
}

// takeFromAbove fills the blank cells that start a line with the texts of the line above.
func (l *Line) takeFromAbove(above *Line, firstFilled int) {
	if above.IsTotal {
		return
	}
	var inherited []*Text
	for _, t := range above.Texts {
		if t.Column < firstFilled && !slices.Contains(l.Texts, t) {
			inherited = append(inherited, t)
		}
	}
	first := above
	for first.Continues {
		first = l.Table.Lines[first.Index-1]
	}
	hasFigureAbove := first.Figures[0].Column.Index < firstFilled
	l.Continues = !l.IsTotal && hasFigureAbove && l.Table.Sheet.at(l.Row, firstFilled).text != nil
	if !l.IsTotal {
		l.Texts = append(inherited, l.Texts...)
	}
}

// trim drops the empty columns on either side.
func (t *Table) trim() {
	left, right := t.Right, t.Left
	for _, column := range t.Columns {
		if len(column.Figures) > 0 || len(column.Heads) > 0 {
			left = min(left, column.Index)
			right = max(right, column.Index)
		}
	}
	for _, line := range t.Lines {
		for _, text := range line.Texts {
			left = max(t.Left, min(left, text.Column))
			right = max(right, text.Column)
		}
	}
	t.Columns = t.Columns[left-t.Left : right-t.Left+1]
	t.Left = left
	t.Right = right
}
