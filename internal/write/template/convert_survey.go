package template

import (
	"slices"
	"strings"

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
	// carried marks the cells of the converted filing's fields.
	carried map[document.Location]bool
	// accounted marks those too, and the cells of other filings and of the filer's steps, which other remarks name.
	accounted map[document.Location]bool
	// usedSheets marks the sheets of the converted filing, and accountedSheets those that need no remark of their own.
	usedSheets, accountedSheets map[string]bool

	// rowNotes holds, by row, the note that the reader made of the row's other cells.
	rowNotes map[document.Location]string
	// keptRows marks the rows that stand whole in the report's note.
	keptRows map[document.Location]bool
	// wording holds the texts that are carried, and those of emitlint's own template, all folded.
	wording map[string]bool
	// tables holds the tables of each sheet.
	tables map[string][]table
	// listed marks the headers of the columns that are listed as lost.
	listed map[document.Location]bool

	// These are what is lost.
	columns, cells, formulas []text.Text
}

func newSurvey(report *audit.Report, filings []*audit.Report) *survey {
	s := &survey{
		carried:         map[document.Location]bool{},
		accounted:       map[document.Location]bool{},
		usedSheets:      map[string]bool{},
		accountedSheets: map[string]bool{},
		rowNotes:        map[document.Location]string{},
		wording:         formWording(report.Doc.Schema),
		tables:          map[string][]table{},
		keptRows:        map[document.Location]bool{},
		listed:          map[document.Location]bool{},
	}

	for _, filing := range filings {
		s.addFiling(filing, filing == report)
	}

	for _, part := range report.Doc.Unread {
		if part.WholeSheet {
			s.accountedSheets[part.At.Sheet] = true
		}
		s.keptRows[rowOf(part.At)] = !part.WholeSheet
	}

	if reading := report.Doc.Reading; reading != nil {
		for _, left := range reading.LeftOut {
			s.accountedSheets[left.Sheet] = true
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

// addFiling records the cells that a filing was read from. IsConverted is true of the one that is being converted.
func (s *survey) addFiling(filing *audit.Report, isConverted bool) {
	for _, v := range filing.Ledger.Values {
		if v.Node.IsWorking() {
			s.accounted[v.Node.At] = true
		}
	}

	for node := range filing.Doc.Root.All() {
		if node.Type == document.Null || node.Type >= document.Object {
			continue
		}
		if node.Key == "note" {
			s.rowNotes[rowOf(node.Parent.At)] += node.Text + "\n"
		}
		s.keepWords(node)
		s.addCell(node.At, isConverted)
		for _, other := range node.Copies() {
			s.addCell(other.At, isConverted)
		}
	}
}

// addCell records a cell that a field was read from.
func (s *survey) addCell(at document.Location, isConverted bool) {
	s.accounted[at] = true
	if !at.Known() {
		return
	}
	s.accountedSheets[at.Sheet] = true
	if isConverted {
		s.carried[at] = true
		s.usedSheets[at.Sheet] = true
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

// rowOf stands for a cell's whole row, as the key of a map.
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
	const withExample = false
	book, err := templateBook(s, short, withExample)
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

// search lists what one of the filing's sheets loses: its cells that no field holds, and its formulas.
func (s *survey) search(sheet *grid.Sheet) {
	formulas := 0
	for row := range sheet.Rows {
		filled := cell.Filled(sheet, row)
		isRecord := slices.ContainsFunc(filled, func(c cell.Cell) bool { return s.accounted[c.At] })
		for i, c := range filled {
			if s.carried[c.At] && c.Formula {
				formulas++
			}
			if !s.accounted[c.At] && !s.isKept(c) {
				isLabel := c.Kind == grid.Text && i+1 < len(filled) && s.accounted[filled[i+1].At]
				s.list(sheet, c, isRecord, isLabel)
			}
		}
	}

	if formulas > 0 {
		s.formulas = append(s.formulas, countOnSheet.With(text.Count(formulas), text.Of(sheet.Name)))
	}
}

// list names a cell that is left behind, or its column. IsRecord says that a field was read from the cell's row,
// and isLabel that the cell is a text just before such a field.
func (s *survey) list(sheet *grid.Sheet, c cell.Cell, isRecord, isLabel bool) {
	column, isHeading := s.placeIn(sheet, c)
	isOfLostColumn := isRecord && column.Field == "" && column.Header != ""
	isTotalsLabel := isRecord && c.Kind == grid.Text && tables.IsTotalWord(words.Normal(c.Text))
	switch {
	case isHeading || isTotalsLabel || isSerial(column, c):
		// The report's own structure stands for these.
	case s.listed[column.At]:
		// Its whole column is listed already.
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
	return s.keptRows[rowOf(c.At)] || strings.Contains(s.rowNotes[rowOf(c.At)], c.Text)
}
