package forms

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/memo"
	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// totalMark is a cell that announces totals, such as 合計 or I1, with the cells that may hold them.
type totalMark struct {
	cell.Cell
	// named are the totals that the mark names. A mark such as 合計 names none, and stands for all.
	named []*meaning
	// values are the figures and dashes from the mark to the next one.
	values []cell.Cell
}

var (
	totalWord    = pattern.Lazy(`(?i)合\s*計|總\s*計|小\s*計|總和|加總|共計|累計|^[Σ∑]|^(sub|grand )?totals?\b|^sum\b`)
	hasTotalWord = memo.Of(func(s string) bool { return totalWord().MatchString(s) })
)

// mostOtherWords is how many cells of a row of totals may hold words that are neither marks nor units.
const mostOtherWords = 2

// totalMarks parts a row of totals at its marks. It returns nil for any other row.
func (r *reader) totalMarks(t *table, cells []cell.Cell) []*totalMark {
	if marks := r.marksIn(t, cells); marks != nil {
		return marks
	}
	return r.marksAmidRemarks(t, cells)
}

// markScan gathers the marks of one row from left to right.
type markScan struct {
	marks []*totalMark
	// early are the values to the left of the first mark.
	early []cell.Cell
	// hasTotalWord says that a mark has a word such as 合計, and not only a symbol or a total's name.
	hasTotalWord bool
	otherWords   int
}

// marksIn reads such rows as these, and returns nil for one that looks more like data:
//
//	合計 |   |     | 80
//	OA1  | 5 | OA3 | 15
//	     |   | 80  | 合計
func (r *reader) marksIn(t *table, cells []cell.Cell) []*totalMark {
	words := r.words.of(t.form)
	var scan markScan
	for _, c := range cells {
		m := t.header.meaningAt(c.Column())
		switch {
		case m.is(rowNumber) && c.IsNumber() && !scan.hasBegun():
			// A row of totals may be numbered like the others.
		case isDate(c):
			return nil
		case c.IsFigure() || c.IsNone():
			scan.addValue(c)
		case words.isTotalMark(c.Plain, t.block):
			scan.addMark(words.newMark(c, t.block))
		case !isOtherWord(c, m):
			// It says nothing for or against a row of totals.
		case m.isDerived() && scan.hasBegun():
			// Words in the place of a total may be one that cannot be read.
			scan.addValue(c)
		default:
			scan.otherWords++
		}
		if scan.otherWords > mostOtherWords {
			return nil
		}
	}

	if !scan.isRowOfTotals() {
		return nil
	}
	scan.marks[0].values = append(scan.early, scan.marks[0].values...)
	return scan.marks
}

func isDate(c cell.Cell) bool {
	if c.Kind == grid.Text {
		return c.IsFigure() && !c.IsNumber()
	}
	return c.Kind == grid.Date
}

// isOtherWord is false of what any row of totals may hold: a unit, an equals sign, a note, a member or a fact.
func isOtherWord(c cell.Cell, m *meaning) bool {
	if suitsRowOfUnits(c.Plain) || c.Plain == "=" {
		return false
	}
	return !m.is(memberName) && !m.is(fact) && !m.hasType(schema.Note)
}

func (w *formWords) isTotalMark(s string, b *block) bool {
	if hasTotalWord(s) && !isRemark(s) {
		return true
	}
	return w.label(s, b) != nil
}

// newMark reads which totals a cell names, and the figure in one such as "I1 = 12.5".
func (w *formWords) newMark(c cell.Cell, b *block) *totalMark {
	mark := &totalMark{Cell: c, named: w.symbolsIn(c.Plain)}
	if mark.named == nil {
		name := totalWord().ReplaceAllString(c.Plain, "")
		if m := w.label(name, b); m != nil {
			mark.named = []*meaning{m}
		}
	}
	if i := strings.LastIndexAny(c.Plain, "=:"); i >= 0 {
		if value := c.With(c.Plain[i+1:]); value.IsNumber() {
			mark.values = []cell.Cell{value}
		}
	}
	return mark
}

// hasBegun reports whether the row has had a mark or a figure yet.
func (s *markScan) hasBegun() bool { return s.marks != nil || s.early != nil }

func (s *markScan) addMark(mark *totalMark) {
	s.marks = append(s.marks, mark)
	if hasTotalWord(mark.Plain) {
		s.hasTotalWord = true
	}
}

// addValue gives a value to the last mark. A dash at the start of a row only fills a column, and is passed over.
func (s *markScan) addValue(c cell.Cell) {
	switch {
	case s.marks != nil:
		last := s.marks[len(s.marks)-1]
		last.values = append(last.values, c)
	case s.early != nil || !c.IsNone():
		s.early = append(s.early, c)
	}
}

// isRowOfTotals tells totals from a product that is named like one, whose row has more words and figures.
func (s *markScan) isRowOfTotals() bool {
	if s.marks == nil {
		return false
	}

	values := len(s.early)
	for _, mark := range s.marks {
		values += len(mark.values)
	}
	// Each mark has one value, and one total may stand under two columns.
	hasFewValues := values <= len(s.marks)+1
	if s.hasTotalWord {
		return hasFewValues || s.otherWords <= 1
	}
	return hasFewValues && s.otherWords == 0
}

// marksAmidRemarks reads a row such as "I1 = | 3429.78 | 已核對 | 113/10/05". It starts with a mark, and has
// too few inputs for a row of data, so its other words and dates are remarks.
func (r *reader) marksAmidRemarks(t *table, cells []cell.Cell) []*totalMark {
	first := cells[0]
	if first.Kind != grid.Text || isRemark(first.Plain) {
		return nil
	}
	if !r.words.of(t.form).isTotalMark(first.Plain, t.block) || !t.lacksInput(first.Row()) {
		return nil
	}

	kept := []cell.Cell{first}
	for _, c := range cells[1:] {
		m := t.header.meaningAt(c.Column())
		isUnderNumbers := m.hasType(schema.Number)
		switch {
		case isUnderNumbers && m.field.Unit == "%" && c.IsNumber():
			// Nobody adds up percentages.
			return nil
		case isUnderNumbers && (c.IsNumber() || c.Kind == grid.Error), m.is(memberName):
			kept = append(kept, c)
		}
	}
	return r.marksIn(t, kept)
}

// lacksInput reports whether a row has no number in a column that each row of data needs.
func (t *table) lacksInput(row int) bool {
	for i := range t.header.columns {
		if t.header.meaningAt(i).isRequiredInput() && !t.cellAt(row, i).IsNumber() {
			return true
		}
	}
	return false
}

// isUnmarkedTotal reports whether a row without a mark holds the totals. It must have their shape,
// and be the last row with an amount under a column that is added up:
//
//	名稱 | 含量(%) | 用量(kg) | 投入量(kg)
//	底漆 | 50      | 100      | 50
//	溶劑 | 100     | 30       | 30
//	本季 |         | 130      | 80
func (t *table) isUnmarkedTotal(row int) bool {
	if t.isAfterTotal || t.untotalled == nil || t.form.Owner() == nil {
		return false
	}
	if !t.hasShapeOfTotals(row) || !t.hasSummedAmount(row) {
		return false
	}
	for below := row + 1; below < t.end; below++ {
		if t.hasSummedAmount(below) {
			return false
		}
	}
	return true
}

// hasShapeOfTotals reports whether a row lacks an input, has at most one text, and holds nothing else but numbers
// that can be added up. No row of data is whole in that shape.
func (t *table) hasShapeOfTotals(row int) bool {
	texts := 0
	lacksInput := false
	for i := range t.header.columns {
		m := t.header.meaningAt(i)
		if !m.is(rowField) {
			continue
		}
		switch c := t.cellAt(row, i); {
		case c.Kind == grid.Empty:
			lacksInput = lacksInput || m.isRequiredInput()
		case m.hasType(schema.String):
			texts++
		case !m.hasType(schema.Number) || m.field.Unit == "%" || !c.IsNumber():
			return false
		}
	}
	return lacksInput && texts <= 1
}

// hasSummedAmount reports whether a row has an amount under a column that is added up.
func (t *table) hasSummedAmount(row int) bool {
	for _, field := range t.form.Owner().Fields {
		for _, key := range field.Sums {
			column := t.header.columnOf(key)
			if column >= 0 && cell.In(t.sheet, row, column).IsAmount() {
				return true
			}
		}
	}
	return false
}
