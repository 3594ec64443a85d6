package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	ofTheForm = text.Define("ministry-table", "It has the title and the headings of the ministry's form.", "標題與欄名都與環境部清冊表單相符。")
	byHeading = text.Define("ministry-heading", "The ministry's form has this heading for it.", "欄名與環境部清冊表單的這個欄位相符。")
)

func readColumn(header cell.Cell, key string) document.ReadColumn {
	column := document.ReadColumn{Header: strings.Join(strings.Fields(header.Plain), " "), At: header.At, Field: key}
	if key != "" {
		column.Evidence = []text.Text{byHeading.With()}
	}
	return column
}

// record adds a table to the reading, from its first row to its last, and returns it.
func (w *workbook) record(
	sheet *grid.Sheet, takenFor string, first, last int, columns []document.ReadColumn,
) *document.ReadTable {
	var numbers []int
	for _, column := range columns {
		numbers = append(numbers, int(column.At.Column)-1)
	}
	from := sheet.Location(first, slices.Min(numbers))
	to := sheet.Location(last, slices.Max(numbers))
	reading := w.doc.Reading
	reading.Tables = append(reading.Tables, document.ReadTable{
		Sheet: sheet.Name, Range: from.CellName() + ":" + to.CellName(), Title: titleAbove(sheet, first),
		TakenFor: takenFor, Evidence: []text.Text{ofTheForm.With()}, Columns: columns,
	})
	return &reading.Tables[len(reading.Tables)-1]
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

// recordTable adds a sheet of rows to the reading.
func (w *workbook) recordTable(t *table, takenFor string) {
	w.tables = append(w.tables, t)
	var read []document.ReadColumn
	for _, header := range t.headings {
		column := readColumn(header, "")
		for _, group := range append([]*columns{&t.columns}, t.gases...) {
			if f := slices.Index(group[:], header.Column()+1); f >= 0 {
				column = readColumn(header, keys[f])
				column.Unit = units[f]
			}
		}
		read = append(read, column)
	}
	last := t.header
	if len(t.rows) > 0 {
		last = t.rows[len(t.rows)-1]
	}
	w.record(t.sheet, takenFor, t.header, last, read)
}

// recordBlock adds a table of 表八 to the reading, if anything was read from it.
func (w *workbook) recordBlock(b *block) {
	if b.read == nil {
		return
	}
	var read []document.ReadColumn
	for _, header := range b.texts() {
		node := b.read[header.At]
		if node != nil {
			column := readColumn(header, strings.TrimPrefix(node.Path(), "/summary/"))
			column.Unit = unitOf(node)
			read = append(read, column)
		} else if slices.Contains(b.headings, header) {
			read = append(read, readColumn(header, ""))
		}
	}
	w.record(b.sheet, "summary", int(read[0].At.Row)-1, b.bottom, read).Title = b.title
}

// unitOf is the unit of a figure of 表八. Those without one of their own are emissions, but for the scores.
func unitOf(node *document.Node) string {
	if node.Field.Unit != "" || node.Parent.Key == "quality" {
		return node.Field.Unit
	}
	return "tCO2e"
}
