package template

import (
	"cmp"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/kind"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/read/forms"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// survey finds the cells that a conversion leaves behind. A heading or a label is no loss, as its field stands for it.
type survey struct {
	// carried marks the cells of this filing's fields. Taken has those of other filings, and the filer's steps, too.
	carried, taken map[document.Location]bool
	// used marks the sheets of this filing, and named those that another remark accounts for.
	used, named map[string]bool
	// notes holds the note that was made of each row's cells, and noted marks the rows that are whole in the report's.
	notes map[document.Location]string
	noted map[document.Location]bool
	// wording holds the texts that are carried, and those of emitlint's own form.
	wording map[string]bool
	tables  map[string][]table

	// listed marks the headers of the columns that are named.
	listed map[document.Location]bool

	columns, cells, formulas []text.Text
}

type table struct {
	document.ReadTable
	grid.Span
}

func newSurvey(report *audit.Report, filings []*audit.Report) *survey {
	s := &survey{
		carried: map[document.Location]bool{}, taken: map[document.Location]bool{},
		used: map[string]bool{}, named: map[string]bool{}, notes: map[document.Location]string{},
		wording: formWording(report.Doc.Schema), tables: map[string][]table{},
		noted: map[document.Location]bool{}, listed: map[document.Location]bool{},
	}
	for _, filing := range filings {
		s.take(filing, filing == report)
	}
	for _, part := range report.Doc.Unread {
		s.named[part.At.Sheet] = s.named[part.At.Sheet] || part.WholeSheet
		s.noted[rowOf(part.At)] = !part.WholeSheet
	}
	if reading := report.Doc.Reading; reading != nil {
		for _, left := range reading.LeftOut {
			s.named[left.Sheet] = true
		}
		for _, t := range reading.Tables {
			if report.Doc.Own != nil {
				t.Columns = atHeaders(t)
			}
			s.tables[t.Sheet] = append(s.tables[t.Sheet], table{t, spanOf(t.Range)})
		}
	}
	return s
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

func (s *survey) take(filing *audit.Report, isConverted bool) {
	for _, v := range filing.Ledger.Values {
		if v.Node.IsWorking() {
			s.taken[v.Node.At] = true
		}
	}
	for node := range filing.Doc.Root.All() {
		if node.Type == document.Null || node.Type >= document.Object {
			continue
		}
		if node.Key == "note" {
			s.notes[rowOf(node.Parent.At)] += node.Text + "\n"
		}
		s.keepWords(node)
		for _, place := range append([]*document.Node{node}, node.Copies()...) {
			s.taken[place.At] = true
			s.named[place.At.Sheet] = s.named[place.At.Sheet] || place.At.Known()
			if isConverted && place.At.Known() {
				s.carried[place.At] = true
				s.used[place.At.Sheet] = true
			}
		}
	}
}

// keepWords records a carried text, and each spelling of a choice.
func (s *survey) keepWords(node *document.Node) {
	if node.Type == document.String {
		s.wording[text.Fold(node.Text)] = true
	}
	if node.Field == nil {
		return
	}
	for _, option := range node.Field.Options {
		if option.Value == node.Text {
			for _, title := range option.Titles {
				s.wording[text.Fold(title)] = true
			}
		}
	}
}

func rowOf(at document.Location) document.Location {
	at.Column = 0
	return at
}

// formWording lists the texts of a kind's blank template.
func formWording(s *schema.Schema) map[string]bool {
	wording := map[string]bool{}
	for _, line := range earlierInstructions {
		wording[text.Fold(line)] = true
	}
	// One row of each form has all the words, and is drawn sooner.
	short := kind.Of(s).Guide
	short.Rows = 1
	short.RowsOf = nil
	book, err := templateBook(s, short, false)
	if err != nil {
		return wording
	}
	for _, sheet := range book.Sheets {
		if sheet.Name == forms.ListsSheet || sheet.Load() != nil {
			continue
		}
		for _, c := range slices.Concat(sheet.Rows...) {
			wording[text.Fold(c.Text)] = true
		}
	}
	return wording
}

// spanOf reads a range such as A3:F9.
func spanOf(cells string) grid.Span {
	first, last, _ := strings.Cut(cells, ":")
	left, top, _ := excelize.CellNameToCoordinates(first)                   // A reading's own range is well formed.
	right, bottom, _ := excelize.CellNameToCoordinates(cmp.Or(last, first)) // So is its end.
	return grid.Span{Top: top - 1, Left: left - 1, Bottom: bottom - 1, Right: right - 1}
}

func (s *survey) search(sheet *grid.Sheet) {
	formulas := 0
	for row := range sheet.Rows {
		filled := cell.Filled(sheet, row)
		isRecord := slices.ContainsFunc(filled, func(c cell.Cell) bool { return s.taken[c.At] })
		for i, c := range filled {
			if s.carried[c.At] && c.Formula {
				formulas++
			}
			if !s.taken[c.At] && !s.isKept(c) {
				isLabel := c.Kind == grid.Text && i+1 < len(filled) && s.taken[filled[i+1].At]
				s.list(sheet, c, isRecord, isLabel)
			}
		}
	}
	if formulas > 0 {
		s.formulas = append(s.formulas, countOnSheet.With(text.Count(formulas), text.Of(sheet.Name)))
	}
}

// list names a cell that is left behind, or its column. A label stands just before a cell that is carried.
func (s *survey) list(sheet *grid.Sheet, c cell.Cell, isRecord, isLabel bool) {
	column, isHeading := s.placeIn(sheet, c)
	isOfLostColumn := isRecord && column.Field == "" && column.Header != ""
	isTotalsLabel := isRecord && c.Kind == grid.Text && tables.IsTotalWord(words.Normal(c.Text))
	switch {
	case isHeading || isTotalsLabel:
	case isSerial(column, c) || s.listed[column.At]:
	case isOfLostColumn:
		s.listed[column.At] = true
		s.columns = append(s.columns, quoted(column.At, text.Plain(column.Header)))
	case !isLabel:
		s.cells = append(s.cells, quoted(c.At, c.Plain))
	}
}

// isSerial is true of a row's number, which the order of the rows keeps.
func isSerial(column document.ReadColumn, c cell.Cell) bool {
	headers := []string{forms.SerialHeader, "項次", "序", "no"}
	return c.Kind == grid.Number && slices.Contains(headers, text.Fold(column.Header))
}

// holdsEntries is false of an empty sheet, and of a template's form that was left blank.
func (s *survey) holdsEntries(sheet *grid.Sheet) bool {
	if sheet.Load() != nil {
		return true
	}
	for row := range sheet.Rows {
		for _, c := range cell.Filled(sheet, row) {
			isNought := c.Formula && (c.Text == "" || c.IsNought())
			if !isNought && !s.wording[text.Fold(c.Text)] {
				return true
			}
		}
	}
	return false
}

// isKept is true of a cell whose content is in the report, though no field was read from it.
func (s *survey) isKept(c cell.Cell) bool {
	if c.Kind == grid.Text && s.wording[text.Fold(c.Text)] {
		return true
	}
	return s.noted[rowOf(c.At)] || strings.Contains(s.notes[rowOf(c.At)], c.Text)
}

// placeIn finds the column of a table that a cell is in, and tells whether the cell is a header or the title.
func (s *survey) placeIn(sheet *grid.Sheet, c cell.Cell) (found document.ReadColumn, isHeading bool) {
	for _, t := range s.tables[sheet.Name] {
		if c.Plain == text.Plain(t.Title) {
			return found, true
		}
		if row := int(c.At.Row) - 1; row < t.Top || row > t.Bottom || len(t.Columns) == 0 {
			continue
		}
		if t.Across {
			return t.lineOf(c)
		}
		return t.columnOf(sheet, c)
	}
	return found, false
}

func (t table) lineOf(c cell.Cell) (found document.ReadColumn, isHeading bool) {
	for _, line := range t.Columns {
		if line.At.Row == c.At.Row {
			return line, c.Kind == grid.Text && c.At.Column <= line.At.Column
		}
	}
	return found, false
}

// columnOf makes up a column that the reading does not list, as it may list only those of numbers.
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
