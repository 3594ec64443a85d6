package output

import (
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// copier writes the cells of an ods or CSV file into the same cells of a new workbook.
type copier struct {
	*workbook.Writer
	sheets []*grid.Sheet
	// names holds each sheet's name in the copy.
	names map[string]string
	// formulas maps the place of each formula in the copy to its place in the source.
	formulas map[document.Location]document.Location
	// resultOnly holds the places in the copy that get a formula's result, and not the formula.
	resultOnly map[document.Location]bool
}

// copyOf gives an ods or CSV file as xlsx, and its sheets' new names.
// The audit reads formulas too, so the copy keeps each one that still gives the same result there.
func copyOf(book *grid.Book) ([]byte, map[string]string, error) {
	c := &copier{names: map[string]string{}, resultOnly: map[document.Location]bool{}}
	taken := workbook.SheetNames{}
	for _, sheet := range book.Sheets {
		if sheet.IsLink() {
			continue
		}
		if err := sheet.Load(); err != nil {
			return nil, nil, err
		}
		c.sheets = append(c.sheets, sheet)
		c.names[sheet.Name] = taken.Take(sheet.Name)
	}

	data, err := c.write()
	if err != nil || len(c.formulas) == 0 {
		return data, c.names, err
	}

	// The first copy has every formula. If some do not work in it, a second one does without those.
	if err := c.findUnportable(book, data); err != nil {
		return nil, nil, err
	}
	if len(c.resultOnly) > 0 {
		data, err = c.write()
	}
	return data, c.names, err
}

// findUnportable notes the formulas that are not shown to give the same result in the copy,
// such as those that use a defined name.
func (c *copier) findUnportable(source *grid.Book, data []byte) error {
	copied, err := grid.OpenZipped(data)
	if err != nil {
		return err
	}

	sourceResults := source.Recalculate()
	copyResults := copied.Recalculate()
	for at, from := range c.formulas {
		inSource, _ := sourceResults.At(from)
		inCopy, _ := copyResults.At(at)
		if inCopy.Fresh.Kind == formula.Unknown || inCopy.Stale != inSource.Stale {
			c.resultOnly[at] = true
		}
	}
	return nil
}

func (c *copier) write() ([]byte, error) {
	c.Writer = workbook.New()
	c.formulas = map[document.Location]document.Location{}
	var hidden []string
	for _, sheet := range c.sheets {
		c.copySheet(sheet)
		if sheet.IsHidden {
			hidden = append(hidden, c.names[sheet.Name])
		}
	}

	c.Hide(hidden...)
	data, err := c.Bytes()
	if err != nil || len(c.formulas) == 0 {
		return data, err
	}
	return grid.StoreResults(data)
}

// The copy gives one width to all its columns, as far as a report is likely to reach.
const (
	copiedColumnWidth = 18
	lastWidenedColumn = "BZ"
)

func (c *copier) copySheet(sheet *grid.Sheet) {
	name := c.names[sheet.Name]
	c.AddSheet(name)
	c.Do(c.File.SetColWidth(name, "A", lastWidenedColumn, copiedColumnWidth))
	for row, cells := range sheet.Rows {
		for column, cell := range cells {
			c.copyCell(sheet.Location(row, column), document.Cell(name, row, column), cell)
		}
	}

	for _, row := range slices.Sorted(maps.Keys(sheet.HiddenRows)) {
		if sheet.HiddenRows[row] && row < len(sheet.Rows) {
			c.Do(c.File.SetRowVisible(name, row+1, false))
		}
	}

	for _, span := range sheet.Merges {
		if span.Bottom < len(sheet.Rows) && span.Right < excelize.MaxColumns {
			c.Merge(document.Cell(name, span.Top, span.Left), document.Cell(name, span.Bottom, span.Right))
		}
	}
}

func (c *copier) copyCell(from, at document.Location, cell grid.Cell) {
	number, numberErr := exact.Parse(cell.Text)
	day, dateErr := time.Parse(time.DateOnly, cell.Text)
	isNumber := cell.Kind == grid.Number && numberErr == nil
	hasFormula := isNumber && !c.resultOnly[at] && grid.FitsExcel(cell.Source)
	switch {
	case cell.Text == "":
		// An empty cell is left out.
	case hasFormula:
		c.formulas[at] = from
		c.Do(c.File.SetCellFormula(at.Sheet, at.CellName(), grid.WithResult(cell.Source, number.String())))
		c.Style(at, lookOf(cell, number))
	case isNumber:
		c.Number(at, number, lookOf(cell, number))
	case cell.Kind == grid.Date && dateErr == nil:
		c.Date(at, day, workbook.Look{})
	default:
		c.Text(at, cell.Text, workbook.Look{})
	}
}

// lookOf shows a number to its own places, with no separator of thousands.
func lookOf(cell grid.Cell, number exact.Number) workbook.Look {
	if cell.Percent {
		return workbook.Look{Format: workbook.Places(number.Places()-2) + "%"}
	}
	return workbook.Look{Format: strings.TrimPrefix(workbook.Places(number.Places()), "#,##")}
}
