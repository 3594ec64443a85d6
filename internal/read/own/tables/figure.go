package tables

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Figure is a cell that holds a quantity.
type Figure struct {
	// ID is the figure's place in the workbook's list, which is in reading order.
	ID     int
	At     document.Location
	Line   *Line
	Column *Column
	Number exact.Number
	// Approx serves only to screen hypotheses. No finding is computed from it.
	Approx float64
	// Percent marks a fraction that is shown as a percentage.
	Percent bool
	// Live marks a formula that reads other cells. Any other figure is typed.
	Live bool
	// IsPast marks a figure of an earlier period, which is given for comparison.
	IsPast bool
	// IsQuoted marks a quantity within a text, such as each of those in 1,240 kg × 7.5%.
	IsQuoted bool
	// NonDetect marks ND. Its Number is the limit, where the cell gives one.
	NonDetect bool
	// Least and Most are the ends of a range such as 30~40%. Least is nil for any other figure.
	Least *exact.Number
	Most  exact.Number
	// Label is the words to its left.
	Label string
	// Name is the words that say what quantity it is: its column's header, or in a table that runs across, its label.
	Name string
	// Header is its name as it is written.
	Header string
	Unit   words.Unit
	// Disputed marks a figure whose format shows another unit or scale than the words around it give.
	Disputed bool
	// LayoutField is the field that a layout gives its column.
	LayoutField string
	// Confirmed marks a figure that a layout says is read rightly.
	Confirmed bool
}

// ReadAt takes a range at one point within it.
func (f *Figure) ReadAt(point exact.Number) {
	f.Number = point
	f.Approx = Approximate(point)
}

// Table is the figure's table.
func (f *Figure) Table() *Table { return f.Line.Table }

// Sheet is the figure's sheet.
func (f *Figure) Sheet() *Sheet { return f.Line.Table.Sheet }

// Record lists the figures of the same record, this one included.
func (f *Figure) Record() []*Figure {
	if f.Table().Across {
		return f.Column.Figures
	}
	return f.Line.Figures
}

// Series lists the same quantity in each record of the table.
func (f *Figure) Series() []*Figure {
	if f.Table().Across {
		return f.Line.Figures
	}
	return f.Column.Figures
}

// IsTotal reports whether the figure's line or column is marked as a total.
func (f *Figure) IsTotal() bool { return f.Line.IsTotal || f.Column.IsTotal }

// IsShare reports whether the figure is a percentage.
func (f *Figure) IsShare() bool { return f.Percent || f.Unit.Is("%") }

// RecordTexts lists the texts that say which record the figure is in.
func (f *Figure) RecordTexts() []*Text {
	if f.Table().Across {
		return slices.Concat(f.Column.Heads, f.Column.Texts)
	}
	return f.Line.Texts
}

// OwnWords lists the figure's own words: its name, and the texts of its line and column.
func (f *Figure) OwnWords() []string {
	return append([]string{f.Name}, Normals(f.Line.Texts, f.Column.Heads, f.Column.Texts)...)
}

// Headings lists the headings above the figure, the nearest first: sections, titles and the sheet's name.
func (f *Figure) Headings() []string {
	return append(Normals(f.Line.Sections, f.Table().Titles), f.Sheet().Normal)
}

// Context lists the figure's own words, and then the headings above it.
func (f *Figure) Context() []string { return append(f.OwnWords(), f.Headings()...) }

// Caption joins the figure's label and header, for a number that a summary names by either.
func (f *Figure) Caption() string { return strings.TrimSpace(f.Label + " " + f.Column.Normal) }

// HeadOf gives the words that say what a text of the figure's record is: its header, or its line's label.
func (f *Figure) HeadOf(t *Text) string {
	if f.Table().Across {
		return f.Sheet().labelOf(t, f.Table().Left)
	}
	if column := f.Table().Column(t.Column); column != nil {
		return column.Normal
	}
	return ""
}

// Under returns the first text of the figure's record whose header has one of the words, or nil.
func (f *Figure) Under(header words.Set) *Text {
	for _, t := range f.RecordTexts() {
		if header.In(f.HeadOf(t)) {
			return t
		}
	}
	return nil
}

// IsSumOfRecords reports whether the figure is the total of its quantity over the records of its table.
func (f *Figure) IsSumOfRecords() bool {
	if f.Table().Across {
		return f.Column.IsTotal && len(f.Line.Figures) > 1
	}
	return f.Line.IsTotal && len(f.Column.Figures) > 1
}

// DistanceTo counts the rows and the columns between two figures.
func (f *Figure) DistanceTo(other *Figure) int {
	rows := f.Line.Row - other.Line.Row
	columns := f.Column.Index - other.Column.Index
	return max(rows, -rows) + max(columns, -columns)
}
