package own_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
	"github.com/emitlint/emitlint/internal/testkit"
)

type place struct{ row, column int }

// draft is a sheet that is being changed.
type draft struct {
	name   string
	cells  map[place]grid.Cell
	merges []grid.Span
}

// mutant is a workbook that is being changed, with its tables as they were at first.
type mutant struct {
	sheets []*draft
	tables []*tables.Table
	random *rand.Rand
	// isTyped is set once a cell has moved. The formulas are then replaced by their values.
	isTyped bool
}

func newMutant(t *testing.T, data []byte, seed uint64) *mutant {
	t.Helper()
	sheets := sheetsOf(t, data)
	source := rand.NewPCG(seed, uint64(len(data)))
	m := &mutant{tables: tables.Find(sheets).Tables, random: rand.New(source)}
	for _, sheet := range sheets {
		d := &draft{name: sheet.Name, cells: map[place]grid.Cell{}, merges: slices.Clone(sheet.Merges)}
		for r, row := range sheet.Rows {
			for c, cell := range row {
				if cell.Kind != grid.Empty {
					d.cells[place{r, c}] = cell
				}
			}
		}
		m.sheets = append(m.sheets, d)
	}
	return m
}

func (m *mutant) sheetOf(t *tables.Table) *draft {
	return m.sheets[slices.IndexFunc(m.sheets, func(d *draft) bool { return d.name == t.Sheet.Name })]
}

// anyTable picks a table by the count of its numbers.
func (m *mutant) anyTable() *tables.Table {
	var figures []*tables.Figure
	for _, t := range m.tables {
		figures = append(figures, t.Figures...)
	}
	return figures[m.random.IntN(len(figures))].Table()
}

func (m *mutant) rearrange(d *draft, to func(place) place) {
	m.isTyped = true
	moved := map[place]grid.Cell{}
	for at, cell := range d.cells {
		moved[to(at)] = cell
	}
	d.cells = moved
	for i, span := range d.merges {
		first := to(place{span.Top, span.Left})
		last := to(place{span.Bottom, span.Right})
		d.merges[i] = grid.Span{Top: first.row, Left: first.column, Bottom: last.row, Right: last.column}
	}
}

func (m *mutant) xlsx(t *testing.T) []byte {
	t.Helper()
	f := excelize.NewFile()
	percent, err := f.NewStyle(&excelize.Style{NumFmt: 10})
	testkit.Must(t, err)
	testkit.Must(t, f.SetSheetName("Sheet1", "unused"))
	for i, d := range m.sheets {
		sheet := d.name
		if sheet == "" {
			sheet = "Sheet" + strconv.Itoa(i+1)
		}
		_, err := f.NewSheet(sheet)
		testkit.Must(t, err)
		for at, cell := range d.cells {
			name := document.Cell("", at.row, at.column).CellName()
			testkit.Must(t, m.write(f, sheet, name, cell))
			if cell.Percent {
				testkit.Must(t, f.SetCellStyle(sheet, name, name, percent))
			}
		}
		for _, s := range d.merges {
			first := document.Cell("", s.Top, s.Left).CellName()
			testkit.Must(t, f.MergeCell(sheet, first, document.Cell("", s.Bottom, s.Right).CellName()))
		}
	}

	testkit.Must(t, f.DeleteSheet("unused"))
	out, err := f.WriteToBuffer()
	testkit.Must(t, err)
	data, err := grid.StoreResults(out.Bytes())
	testkit.Must(t, err)
	return data
}

func (m *mutant) write(f *excelize.File, sheet, name string, cell grid.Cell) error {
	day, notDay := time.Parse(time.DateOnly, cell.Text)
	switch {
	case cell.Kind == grid.Number && cell.Source != "" && !m.isTyped:
		return f.SetCellFormula(sheet, name, grid.WithResult(cell.Source, cell.Text))
	case cell.Kind == grid.Number:
		return f.SetCellDefault(sheet, name, cell.Text)
	case cell.Kind == grid.Date && notDay == nil:
		return f.SetCellValue(sheet, name, day)
	}
	return f.SetCellStr(sheet, name, cell.Text)
}
