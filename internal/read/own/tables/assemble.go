package tables

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// assembler groups the strips of one stream into tables.
type assembler struct {
	sheet  *Sheet
	tables []*Table
	// pending holds the strips without numbers since the last line, blank ones included.
	pending []strip
	// sections are the group headings that the next line stands under, the nearest first.
	sections []*Text
}

// assemble makes tables of the strips of one stream.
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

// current is the table that is being assembled, or nil before the first.
func (a *assembler) current() *Table {
	if len(a.tables) == 0 {
		return nil
	}
	return a.tables[len(a.tables)-1]
}

// place adds a strip that has numbers to the current table, or starts a table with it. That also settles what the
// pending strips above it are: a header, titles, notes, group headings or a part of the table.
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

// A header has at least so many texts that name a quantity.
const fewestQuantityHeads = 2

// isInterruption reports whether the pending strips are rows of texts in the midst of a table, and no new header.
//
//	項目 | 鍋爐 | 烘箱
//	用量 | 120  | 3400
//	單位 | 公秉 | 度
//	係數 | 2.61 | 0.474
func (a *assembler) isInterruption(t *Table) bool {
	if len(a.pending) == 0 || !t.HasHeader || t.lastLine().IsTotal {
		return false
	}
	for _, s := range a.pending {
		isTitleOrBlank := s.texts < 2
		if isTitleOrBlank {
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
	return quantities < fewestQuantityHeads
}

func (t *Table) lastLine() *Line { return t.Lines[len(t.Lines)-1] }

// addTexts gives the texts of an interruption to their columns. The label that starts it is in none.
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

	// After a gap, or a new title, the line must look like one of the table's.
	if s.left != t.Left || !a.fits(t, s) {
		return false
	}
	if s.figures >= wideLine {
		return true
	}
	first := t.Lines[0]
	isLikeFirst := s.figures == len(first.Figures) && a.sheet.at(s.row, first.Figures[0].Column.Index).figure != nil
	if t.HasHeader && isLikeFirst {
		return true
	}
	isTotal := totalWords.In(Normals(a.texts(s))...)
	return isTotal && !hasTitle && !a.startsSummary(t, s)
}

// startsSummary is true of a lone total, such as 總排放量, that is in another column than the total above it.
//
//	合計 |  | 4069.13
//
//	總排放量 | 1210.5
func (a *assembler) startsSummary(t *Table, s strip) bool {
	last := t.lastLine()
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

// open starts a table at a line, under a header that may be nil. The texts above those are its titles, or notes on the
// table before.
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

// trim drops the empty columns on either side.
func (t *Table) trim() {
	left := t.Right
	right := t.Left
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
