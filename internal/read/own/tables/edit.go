package tables

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/words"
)

// Drop takes figures out of the workbook, and with them the lines and tables that are left empty.
func (w *Workbook) Drop(isDropped func(*Figure) bool) {
	for _, f := range w.Figures {
		if isDropped(f) {
			f.Sheet().cells[f.Line.Row][f.Column.Index] = content{}
		}
	}
	for _, t := range w.Tables {
		t.drop(isDropped)
	}

	isEmpty := func(t *Table) bool { return len(t.Figures) == 0 }
	for _, sheet := range w.Sheets {
		sheet.Tables = slices.DeleteFunc(sheet.Tables, isEmpty)
	}
	w.Tables = slices.DeleteFunc(w.Tables, isEmpty)

	w.Figures = slices.DeleteFunc(w.Figures, isDropped)
	for i, f := range w.Figures {
		f.ID = i
	}
}

func (t *Table) drop(isDropped func(*Figure) bool) {
	for _, column := range t.Columns {
		column.Figures = slices.DeleteFunc(column.Figures, isDropped)
	}
	for _, line := range t.Lines {
		line.Figures = slices.DeleteFunc(line.Figures, isDropped)
	}
	t.Figures = slices.DeleteFunc(t.Figures, isDropped)

	t.Lines = slices.DeleteFunc(t.Lines, func(line *Line) bool { return len(line.Figures) == 0 })
	for i, line := range t.Lines {
		line.Index = i
		line.Continues = line.Continues && i > 0
	}
}

// Quote adds to the workbook a quantity that stands within a text, such as the 1,240 kg of "1,240 kg × 7.5%". It gets a
// line and a column to itself, which are copies of those of the result that the text works out.
func (w *Workbook) Quote(f, result *Figure) {
	line := *result.Line
	line.Figures = []*Figure{f}
	line.IsTotal = false
	column := *result.Column
	column.Figures = []*Figure{f}
	column.IsTotal = false
	f.Line = &line
	f.Column = &column
	f.ID = len(w.Figures)
	f.IsQuoted = true
	w.Figures = append(w.Figures, f)
}

// ReviseUnits gives each figure the unit that a kind of report finds for it.
func (w *Workbook) ReviseUnits(unitOf func(*Figure) words.Unit) {
	for _, t := range w.Tables {
		for _, f := range t.Figures {
			f.Unit = unitOf(f)
		}
		t.unmarkFalseTotals()
	}
}
