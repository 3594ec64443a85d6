package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// This file records how the workbook was read, for `emitlint read` and the page.

var (
	toldByForm = text.Define("ministry-table",
		"It has the title and the headings of the ministry's form.",
		"標題與欄名都與環境部清冊表單相符。")
	toldByHeading = text.Define("ministry-heading",
		"The ministry's form has this heading for it.",
		"欄名與環境部清冊表單的這個欄位相符。")
)

func (r *reader) record(t document.ReadTable) { r.doc.Reading.Tables = append(r.doc.Reading.Tables, t) }

// describeColumn takes the key of the field that a column fills, or "".
func describeColumn(heading cell.Cell, key string) document.ReadColumn {
	column := document.ReadColumn{Header: strings.Join(strings.Fields(heading.Plain), " "), At: heading.At, Field: key}
	if key != "" {
		column.Evidence = []text.Text{toldByHeading.With()}
	}
	return column
}

// describeTable takes the part of the report that a table holds, and the table's first and last rows.
func describeTable(sheet *grid.Sheet, part string, first, last int, columns []document.ReadColumn) document.ReadTable {
	var indexes []int
	for _, column := range columns {
		indexes = append(indexes, int(column.At.Column)-1)
	}
	topLeft := sheet.Location(first, slices.Min(indexes))
	bottomRight := sheet.Location(last, slices.Max(indexes))

	return document.ReadTable{
		Sheet:    sheet.Name,
		Range:    topLeft.CellName() + ":" + bottomRight.CellName(),
		Title:    titleAbove(sheet, first),
		TakenFor: part,
		Evidence: []text.Text{toldByForm.With()},
		Columns:  columns,
	}
}

// titleAbove is the first text of a sheet, if that stands above the row.
func titleAbove(sheet *grid.Sheet, row int) string {
	for above := range row {
		if cells := cell.Filled(sheet, above); len(cells) > 0 {
			return cells[0].Plain
		}
	}
	return ""
}

// recordTable adds a sheet of rows to the reading, and to those in which listUnread looks for numbers.
func (r *reader) recordTable(t *table, part string) {
	r.tables = append(r.tables, t)

	var columns []document.ReadColumn
	for _, heading := range t.headings {
		columns = append(columns, t.describeColumn(heading))
	}
	last := t.header
	if len(t.rows) > 0 {
		last = t.rows[len(t.rows)-1].index
	}
	r.record(describeTable(t.sheet, part, t.header, last, columns))
}

func (t *table) describeColumn(heading cell.Cell) document.ReadColumn {
	column := describeColumn(heading, "")
	for _, group := range append([]*positions{&t.columns}, t.gases...) {
		if id := slices.Index(group[:], heading.Column()+1); id >= 0 {
			column = describeColumn(heading, columnFields[id].key)
			column.Unit = columnFields[id].unit
		}
	}
	return column
}

// recordSummaryTable adds a table of 表八 to the reading, if anything was read from it.
func (r *reader) recordSummaryTable(t *summaryTable) {
	if len(t.nodes) == 0 {
		return
	}

	var columns []document.ReadColumn
	for _, label := range t.texts() {
		if node := t.nodes[label.At]; node != nil {
			column := describeColumn(label, strings.TrimPrefix(node.Path(), "/summary/"))
			column.Unit = unitInSummary(node)
			columns = append(columns, column)
		} else if slices.Contains(t.headings, label) {
			columns = append(columns, describeColumn(label, ""))
		}
	}

	described := describeTable(t.sheet, "summary", int(columns[0].At.Row)-1, t.bottom, columns)
	described.Title = t.title
	r.record(described)
}

// unitInSummary is the unit of a figure of 表八. One whose field has none is an emission, unless it is a score.
func unitInSummary(node *document.Node) string {
	if node.Field.Unit != "" || node.Parent.Key == "quality" {
		return node.Field.Unit
	}
	return "tCO2e"
}
