package tables

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Workbook is the tables of a book.
type Workbook struct {
	Sheets  []*Sheet
	Tables  []*Table
	Figures []*Figure
}

// Sheet is one sheet, with its texts in reading order.
type Sheet struct {
	*grid.Sheet
	// Normal is the name as package words compares it.
	Normal string
	Tables []*Table
	Texts  []*Text
	// Heading is what stands above the first table.
	Heading []*Text
	// AsideWords are the kind's own words for a number that a total may rightly leave out.
	AsideWords words.Set

	cells [][]content
	cache *textCache
}

// Text is a cell that holds words, a date, or a number that only names something.
type Text struct {
	At          document.Location
	Row, Column int
	// Plain is the text as it is written, and Normal as package words compares it.
	Plain, Normal string
	// InTable is set for the text of a header or of a line.
	InTable bool
}

// Table is some lines of numbers under one header, or a list of labels and values with none.
type Table struct {
	Sheet *Sheet
	// Titles stand above the table, the nearest first, and Notes below it.
	Titles, Notes []*Text
	Lines         []*Line
	Columns       []*Column
	Figures       []*Figure
	// Across is set where each line is one quantity, and each column one record.
	Across    bool
	HasHeader bool
	// The bounds are rows and columns of the sheet, counted from zero. They take in the header.
	Top, Left, Bottom, Right int
	// TakenFor is what a layout says that the table is.
	TakenFor string
}

// Line is a row of a table that holds numbers.
type Line struct {
	Table   *Table
	Row     int
	Figures []*Figure
	// Texts include those that are merged from above, or left blank to mean "as above".
	Texts []*Text
	// Sections are the group headings above the line within its table, the nearest first.
	Sections []*Text
	// Index is the line's place among its table's lines, and Row its place on the sheet.
	Index   int
	IsTotal bool
	// Continues marks a line that belongs to the record above it, as a source's second gas does.
	Continues bool
}

// Column is a column of a table.
type Column struct {
	// Index is the column's place on the sheet.
	Index int
	// Heads are the header's texts from the top down. Normal joins them.
	Heads  []*Text
	Normal string
	// Texts stand among the numbers of a table that runs across.
	Texts   []*Text
	Figures []*Figure
	IsTotal bool
}

// Column returns the table's column with an index of the sheet, or nil.
func (t *Table) Column(index int) *Column {
	if index < t.Left || index > t.Right {
		return nil
	}
	return t.Columns[index-t.Left]
}

// IsList reports whether the table gives one value for each label.
func (t *Table) IsList() bool { return t.Across && (!t.HasHeader || len(t.NumberColumns()) == 1) }

// NumberColumns lists the columns that hold figures.
func (t *Table) NumberColumns() []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return len(c.Figures) == 0 })
}

// Range is the table's cells in A1 style.
func (t *Table) Range() string {
	return t.Sheet.Location(t.Top, t.Left).CellName() + ":" + t.Sheet.Location(t.Bottom, t.Right).CellName()
}

// Title is the nearest text above the table, or "".
func (t *Table) Title() string {
	if len(t.Titles) == 0 {
		return ""
	}
	return t.Titles[0].Plain
}

// At returns the line's figure in a column of the sheet, or nil.
func (l *Line) At(column int) *Figure { return l.Table.Sheet.Figure(l.Row, column) }

// Figure returns the figure in a cell, or nil. A merged cell serves each place that it covers.
func (s *Sheet) Figure(row, column int) *Figure { return s.at(s.Anchor(row, column)).figure }

// mergedText is Text, but a merged cell serves each place that it covers.
func (s *Sheet) mergedText(row, column int) *Text { return s.at(s.Anchor(row, column)).text }

// Text returns the text in a cell, or nil.
func (s *Sheet) Text(row, column int) *Text { return s.at(row, column).text }

// labelOf is the first text of a text's row that stands before it, from a column on. It is "" if there is none.
func (s *Sheet) labelOf(t *Text, left int) string {
	for column := left; column < t.Column; column++ {
		if label := s.Text(t.Row, column); label != nil {
			return label.Normal
		}
	}
	return ""
}

// Normals lists the normal spellings of texts.
func Normals(lists ...[]*Text) (normals []string) {
	for _, list := range lists {
		for _, t := range list {
			normals = append(normals, t.Normal)
		}
	}
	return normals
}

// Quantity is a column of numbers or, in a table that runs across, a line of them.
type Quantity struct {
	Header  string
	Figures []*Figure
}

// Quantities lists what a table gives of each record.
func (t *Table) Quantities() (quantities []Quantity) {
	if !t.Across {
		for _, column := range t.NumberColumns() {
			quantities = append(quantities, Quantity{Header: joinPlain(column.Heads), Figures: column.Figures})
		}
		return quantities
	}

	for _, line := range t.Lines {
		for i, f := range line.Figures {
			if i == 0 || f.Header != line.Figures[i-1].Header {
				quantities = append(quantities, Quantity{Header: f.Header})
			}
			last := &quantities[len(quantities)-1]
			last.Figures = append(last.Figures, f)
		}
	}
	return quantities
}
