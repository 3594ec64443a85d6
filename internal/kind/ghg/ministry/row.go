package ministry

import (
	"strings"
	"unicode/utf8"

	"github.com/emitlint/emitlint/internal/base/pattern"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
)

// tableRow is one row of a table. The zero value is a row that is not there, and all its cells are nowhere.
type tableRow struct {
	table *table
	// index counts from 0.
	index int
}

func (t *table) row(index int) tableRow { return tableRow{t, index} }

func (row tableRow) exists() bool { return row.table != nil }

// at returns the cell in a column. It is empty, and has no place, if the table lacks the column.
func (row tableRow) at(id columnID) cell.Cell {
	if !row.exists() {
		return cell.Cell{}
	}
	return row.cellIn(&row.table.columns, id)
}

// ofGas is at, for one of the groups of columns that each hold a gas.
func (row tableRow) ofGas(group int, id columnID) cell.Cell {
	return row.cellIn(row.table.gases[group], id)
}

func (row tableRow) cellIn(group *positions, id columnID) cell.Cell {
	if !group.has(id) {
		return cell.Cell{}
	}
	return cell.In(row.table.sheet, row.index, group[id]-1)
}

// hasAmount reports whether a row has an activity or an emission other than zero.
func (row tableRow) hasAmount() bool {
	if row.at(activity).IsAmount() {
		return true
	}
	for group := range row.table.gases {
		if row.ofGas(group, co2e).IsAmount() {
			return true
		}
	}
	return false
}

func (row tableRow) repeatsHeadings() bool {
	return bareHeading(row.at(deviceID).Plain) == "設備編號"
}

// shortestNote is in characters. It is longer than the name of any material that would stand alone beside a number.
const shortestNote = 8

var noteNumber = pattern.Lazy(`^\d{1,2}\.?$`)

// isNote knows the notes under a table:
//
//	填表說明
//	1        | 白色欄位由使用者自行填寫
//	註:…
func (row tableRow) isNote() bool {
	// A third cell is enough to show that the row is no note.
	cells := cell.First(row.table.sheet, row.index, 3)
	switch len(cells) {
	case 1:
		return cells[0].Plain == "填表說明" || strings.HasPrefix(cells[0].Plain, "註")
	case 2:
		return noteNumber().MatchString(cells[0].Plain) && utf8.RuneCountInString(cells[1].Plain) >= shortestNote
	}
	return false
}

// identity is what tells that rows of different sheets are the same source.
type identity struct{ id, material string }

func (row tableRow) identity() identity {
	return identity{text.Fold(row.at(deviceID).Plain), text.Fold(row.at(materialName).Plain)}
}

// name words a row's source for a message.
func (row tableRow) name() text.Text {
	return text.Of(strings.TrimSpace(row.at(deviceID).Plain + " " + row.at(materialName).Plain))
}

// unlistedUnit is the choice on the form's list of units that leaves the unit to be named in another column.
const unlistedUnit = "其他"

// unit returns the cell that gives the unit of the row's activity.
func (row tableRow) unit() cell.Cell {
	listed := row.at(activityUnit)
	if named := row.at(otherUnit); listed.Plain == unlistedUnit && isFilled(named) {
		return named
	}
	return listed
}
