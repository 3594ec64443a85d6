package ministry

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	lacksColumn = text.Define("ministry-column",
		"{0} has no column “{1}”; its headers are: {2}",
		"{0}找不到「{1}」欄；現有的欄名：{2}")
	twoColumns = text.Define("ministry-two-columns",
		"{0} has two columns that could be “{1}”; remove one",
		"{0}有兩欄都可能是「{1}」，請刪除其中一欄")
)

// table is a sheet with a row for each source, or for each laboratory test.
type table struct {
	sheet *grid.Sheet
	// header is the first row of the headings, or −1.
	header   int
	headings []cell.Cell
	// columns are those that a row has once, and gases the groups that it has for each gas.
	columns positions
	gases   []*positions
	// rows are those that hold a source or a test.
	rows []tableRow
	// hasFormulas is false of a sheet that was pasted as values.
	hasFormulas bool
}

// positions says where each column stands, counted from 1. It has 0 for a column that is not there.
type positions [columnCount]int

func (p *positions) has(id columnID) bool { return p[id] != 0 }

func tableHeaderRow(sheet *grid.Sheet) int {
	return headerRow(sheet, "設備編號", "排放量計算方法")
}

func newTable(sheet *grid.Sheet) *table {
	return &table{sheet: sheet, header: tableHeaderRow(sheet), hasFormulas: hasFormulas(sheet)}
}

func hasFormulas(sheet *grid.Sheet) bool {
	for _, cells := range sheet.Rows {
		if slices.ContainsFunc(cells, func(c grid.Cell) bool { return c.Formula }) {
			return true
		}
	}
	return false
}

// readHeadings starts a table whose headings are in one row. It fails if a column that is needed is not there.
func readHeadings(sheet *grid.Sheet, rules []headingRule, needed ...columnID) (*table, error) {
	t := newTable(sheet)
	if t.header >= 0 {
		t.headings = cell.Filled(sheet, t.header)
	}
	for _, heading := range t.headings {
		if err := t.addColumn(heading, rules); err != nil {
			return nil, err
		}
	}
	return t, t.require(needed...)
}

// addColumn places a heading, if the rules know it. A gas's name starts the group of that gas's columns.
func (t *table) addColumn(heading cell.Cell, rules []headingRule) error {
	id, isKnown := columnHeaded(bareHeading(heading.Plain), rules)
	if !isKnown {
		return nil
	}
	if id == gasName {
		t.gases = append(t.gases, &positions{})
	}

	group := &t.columns
	if id.isOfGas() {
		if len(t.gases) == 0 {
			return nil
		}
		group = t.gases[len(t.gases)-1]
	}

	switch {
	case !group.has(id):
		group[id] = heading.Column() + 1
	case t.columns.has(subtotal):
		// What follows the subtotal is the form's helper columns, which repeat some headings.
	default:
		return twoColumns.With(text.Of(t.sheet.Name), text.Of(heading.Plain))
	}
	return nil
}

// require fails at the first of some columns that the table lacks.
func (t *table) require(needed ...columnID) error {
	i := slices.IndexFunc(needed, t.lacks)
	if i < 0 {
		return nil
	}

	var seen []string
	for _, heading := range t.headings {
		seen = append(seen, strings.Join(strings.Fields(heading.Plain), ""))
	}
	return lacksColumn.With(text.Of(t.sheet.Name), text.Of(usualHeadings[needed[i]]), text.ListOf(seen))
}

// lacks reports whether a column is not there. A column of a gas must be there for each gas.
func (t *table) lacks(id columnID) bool {
	if !id.isOfGas() {
		return !t.columns.has(id)
	}
	return len(t.gases) == 0 || t.firstGasWithout(id) != nil
}

// firstGasWithout returns the first group that lacks a column, or nil.
func (t *table) firstGasWithout(id columnID) *positions {
	for _, group := range t.gases {
		if !group.has(id) {
			return group
		}
	}
	return nil
}

// findSources finds the rows of 表四 or 表五. A row with an amount is a source, even without a name or among the notes.
func (t *table) findSources() {
	for index := t.header + 1; index < len(t.sheet.Rows); index++ {
		row := t.row(index)
		isNamed := !row.at(deviceID).IsNought() && !row.at(materialName).IsNought() && !row.isNote()
		if !row.repeatsHeadings() && (isNamed || row.hasAmount()) {
			t.rows = append(t.rows, row)
		}
	}
}

// findNamedRows finds the rows of another sheet that name a device or a material, down to the form's notes.
func (t *table) findNamedRows(first int) {
	for index := first; index < len(t.sheet.Rows); index++ {
		row := t.row(index)
		if row.isNote() {
			return
		}
		id := row.at(deviceID)
		isNamed := !id.IsNought() || !row.at(materialName).IsNought()
		isTotal := slices.Contains([]string{"合計", "總計", "小計"}, id.Plain)
		if isNamed && !isTotal && !row.repeatsHeadings() {
			t.rows = append(t.rows, row)
		}
	}
}
