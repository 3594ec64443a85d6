package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// columns gives each field's column, counted from 1.
type columns [fields]int

// table is a sheet with a row for each source, or for each test.
type table struct {
	sheet *grid.Sheet
	// header is the first row of the headings.
	header   int
	headings []cell.Cell
	columns  columns
	gases    []*columns
	rows     []int
	// hasFormulas is false of a sheet that was pasted as values.
	hasFormulas bool
}

var (
	lacksColumn = text.Define("ministry-column", "{0} has no column “{1}”; its headers are: {2}", "{0}找不到「{1}」欄；現有的欄名：{2}")
	twoColumns  = text.Define("ministry-two-columns", "{0} has two columns that could be “{1}”; remove one", "{0}有兩欄都可能是「{1}」，請刪除其中一欄")

	noteNumber = pattern.Lazy(`^\d{1,2}\.?$`)
)

func tableHeaderRow(sheet *grid.Sheet) int {
	return headerRow(sheet, "設備編號", "排放量計算方法")
}

func newTable(sheet *grid.Sheet) *table {
	t := &table{sheet: sheet, header: tableHeaderRow(sheet)}
	t.hasFormulas = slices.ContainsFunc(sheet.Rows, func(cells []grid.Cell) bool {
		return slices.ContainsFunc(cells, func(c grid.Cell) bool { return c.Formula })
	})
	return t
}

// readHeadings reads a table whose headings are in one row.
func readHeadings(sheet *grid.Sheet, signs []sign, needed ...field) (*table, error) {
	t := newTable(sheet)
	if t.header >= 0 {
		t.headings = cell.Filled(sheet, t.header)
	}
	for _, c := range t.headings {
		if err := t.addColumn(c, signs); err != nil {
			return nil, err
		}
	}
	return t, t.require(needed...)
}

func (t *table) require(needed ...field) error {
	at := slices.IndexFunc(needed, t.lacks)
	if at < 0 {
		return nil
	}
	seen := make([]string, len(t.headings))
	for i, c := range t.headings {
		seen[i] = strings.Join(strings.Fields(c.Plain), "")
	}
	return lacksColumn.With(text.Of(t.sheet.Name), text.Of(neededTitles[needed[at]]), text.ListOf(seen))
}

func (t *table) lacks(f field) bool {
	if f < gasName {
		return t.columns[f] == 0
	}
	return len(t.gases) == 0 || slices.ContainsFunc(t.gases, func(gas *columns) bool { return gas[f] == 0 })
}

func (t *table) addColumn(c cell.Cell, signs []sign) error {
	f, known := fieldOf(heading(c.Plain), signs)
	into := &t.columns
	switch {
	case !known || f > gasName && len(t.gases) == 0:
		return nil
	case f == gasName:
		t.gases = append(t.gases, &columns{})
		fallthrough
	case f > gasName:
		into = t.gases[len(t.gases)-1]
	}
	// What follows the subtotal is the form's helper columns.
	if into[f] != 0 && t.columns[subtotal] == 0 {
		return twoColumns.With(text.Of(t.sheet.Name), text.Of(c.Plain))
	}
	if into[f] == 0 {
		into[f] = c.Column() + 1
	}
	return nil
}

// findAmounts finds the sources of 表四 or 表五. A row with an amount is one, wherever it stands.
func (t *table) findAmounts() {
	for row := t.header + 1; row < len(t.sheet.Rows); row++ {
		isNamed := !t.at(row, deviceID).IsNought() && !t.at(row, materialName).IsNought() && !t.isNote(row)
		if !t.repeatsHeadings(row) && (isNamed || t.hasAmount(row)) {
			t.rows = append(t.rows, row)
		}
	}
}

func (t *table) hasAmount(row int) bool {
	isAmount := func(c cell.Cell) bool { return c.IsNumber() && !c.IsNought() }
	return isAmount(t.at(row, activity)) ||
		slices.ContainsFunc(t.gases, func(gas *columns) bool { return isAmount(t.in(gas, row, co2e)) })
}

// findNames finds the rows of another sheet that name a device or a material, down to the form's notes.
func (t *table) findNames(first int) {
	for row := first; row < len(t.sheet.Rows) && !t.isNote(row); row++ {
		id := t.at(row, deviceID)
		isNamed := !id.IsNought() || !t.at(row, materialName).IsNought()
		isTotal := slices.Contains([]string{"合計", "總計", "小計"}, id.Plain)
		if isNamed && !isTotal && !t.repeatsHeadings(row) {
			t.rows = append(t.rows, row)
		}
	}
}

func (t *table) repeatsHeadings(row int) bool {
	return heading(t.at(row, deviceID).Plain) == "設備編號"
}

// A note is longer than the name of any material that would stand alone beside a number.
const shortestNote = 8

// isNote knows the form's notes, which are headed 填表說明, and are each a number and a sentence.
func (t *table) isNote(row int) bool {
	cells := cell.First(t.sheet, row, 3)
	switch len(cells) {
	case 1:
		return cells[0].Plain == "填表說明" || strings.HasPrefix(cells[0].Plain, "註")
	case 2:
		return noteNumber().MatchString(cells[0].Plain) && len([]rune(cells[1].Plain)) >= shortestNote
	}
	return false
}

func (t *table) at(row int, f field) cell.Cell { return t.in(&t.columns, row, f) }

func (t *table) in(group *columns, row int, f field) cell.Cell {
	if group[f] == 0 {
		return cell.Cell{}
	}
	return cell.In(t.sheet, row, group[f]-1)
}

// identity is what tells that a row of each sheet is the same source.
type identity struct{ id, material string }

func (t *table) identity(row int) identity {
	return identity{text.Fold(t.at(row, deviceID).Plain), text.Fold(t.at(row, materialName).Plain)}
}

// name words a row's source for a message.
func (t *table) name(row int) text.Text {
	return text.Of(strings.TrimSpace(t.at(row, deviceID).Plain + " " + t.at(row, materialName).Plain))
}

// unit resolves 其他 to the unit that is named beside it.
func (t *table) unit(row int) cell.Cell {
	if unit := t.at(row, activityUnit); unit.Plain != "其他" || t.at(row, otherUnit).Kind == grid.Empty {
		return unit
	}
	return t.at(row, otherUnit)
}
