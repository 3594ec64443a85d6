package tables

import "slices"

// addLine makes a strip the next line of a table, which grows to the right if it must.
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
		if text := a.sheet.mergedText(s.row, index); text != nil && !slices.Contains(line.Texts, text) {
			text.InTable = true
			line.Texts = append(line.Texts, text)
		}
	}

	line.IsTotal = isTotalLine(line)
	if len(t.Lines) > 0 && len(a.pending) == 0 && t.HasHeader {
		line.takeFromAbove(t.lastLine(), s.first)
	}
	t.Lines = append(t.Lines, line)
	t.Figures = append(t.Figures, line.Figures...)
	t.Bottom = s.row
}

// takeFromAbove fills the blank cells that start a line with the texts of the line above. If a number is left blank
// there too, the line continues the record above.
//
//	鍋爐 | 120 | CO2 | 2.606
//	     |     | CH4 | 0.0001
func (l *Line) takeFromAbove(above *Line, firstFilled int) {
	if above.IsTotal || l.IsTotal {
		return
	}

	var inherited []*Text
	for _, t := range above.Texts {
		if t.Column < firstFilled && !slices.Contains(l.Texts, t) {
			inherited = append(inherited, t)
		}
	}
	l.Texts = append(inherited, l.Texts...)

	first := above
	for first.Continues {
		first = l.Table.Lines[first.Index-1]
	}
	hasFigureAbove := first.Figures[0].Column.Index < firstFilled
	l.Continues = hasFigureAbove && l.Table.Sheet.Text(l.Row, firstFilled) != nil
}
