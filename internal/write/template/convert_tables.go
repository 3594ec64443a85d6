package template

import (
	"cmp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// table is a table of the reading, with the rows and columns that it covers.
type table struct {
	document.ReadTable
	grid.Span
}

// atHeaders places the columns of a filer's own table, which a reading has at their first numbers, at their headers.
func atHeaders(t document.ReadTable) []document.ReadColumn {
	columns := slices.Clone(t.Columns)
	for i := range columns {
		at := &columns[i].At
		for _, other := range t.Columns {
			if t.Across {
				at.Column = min(at.Column, max(1, other.At.Column-1))
			} else {
				at.Row = min(at.Row, max(1, other.At.Row-1))
			}
		}
	}
	return columns
}

// spanOf reads a range such as A3:F9.
func spanOf(cells string) grid.Span {
	first, last, _ := strings.Cut(cells, ":")
	left, top, _ := excelize.CellNameToCoordinates(first)                   // A reading's own range is well formed.
	right, bottom, _ := excelize.CellNameToCoordinates(cmp.Or(last, first)) // So is its end.
	return grid.Span{Top: top - 1, Left: left - 1, Bottom: bottom - 1, Right: right - 1}
}

// placeIn finds the column of a table that a cell is in, and tells whether the cell is a header or the title.
func (s *survey) placeIn(sheet *grid.Sheet, c cell.Cell) (found document.ReadColumn, isHeading bool) {
	for _, t := range s.tables[sheet.Name] {
		if c.Plain == text.Plain(t.Title) {
			return document.ReadColumn{}, true
		}
		row := int(c.At.Row) - 1
		if row < t.Top || row > t.Bottom || len(t.Columns) == 0 {
			continue
		}
		if t.Across {
			return t.lineOf(c)
		}
		return t.columnOf(sheet, c)
	}
	return document.ReadColumn{}, false
}

// lineOf is placeIn for a table that runs across, whose headers stand down its side.
func (t table) lineOf(c cell.Cell) (found document.ReadColumn, isHeading bool) {
	for _, line := range t.Columns {
		if line.At.Row == c.At.Row {
			return line, c.Kind == grid.Text && c.At.Column <= line.At.Column
		}
	}
	return document.ReadColumn{}, false
}

// columnOf is placeIn for a table that runs down. A reading may list only the columns of numbers,
// so for any other, it makes one up from the cell in the header's row.
func (t table) columnOf(sheet *grid.Sheet, c cell.Cell) (found document.ReadColumn, isHeading bool) {
	header := cell.In(sheet, int(t.Columns[0].At.Row)-1, int(c.At.Column)-1)
	found = document.ReadColumn{Header: header.Plain, At: header.At}
	for _, column := range t.Columns {
		if column.At.Column == c.At.Column {
			found = column
		}
	}
	return found, c.Kind == grid.Text && c.At.Row <= found.At.Row
}
