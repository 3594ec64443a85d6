package document

import (
	"strconv"

	"github.com/emitlint/emitlint/internal/base/text"
)

// Location is a line and column of JSON, or a cell. Both count from 1, and the zero Location is nowhere.
type Location struct {
	// Sheet is empty in JSON and in CSV.
	Sheet       string
	Row, Column int32
	// InGrid is set for a cell.
	InGrid bool
}

// Cell makes the location of a cell from its indexes, which count from 0.
func Cell(sheet string, row, column int) Location {
	return Location{Sheet: sheet, Row: int32(row + 1), Column: int32(column + 1), InGrid: true}
}

// Known reports whether the location is anywhere.
func (l Location) Known() bool { return l.Row > 0 }

// CellName is the cell in A1 style.
func (l Location) CellName() string { return ColumnName(int(l.Column)) + strconv.Itoa(int(l.Row)) }

// ColumnName gives A for 1 and AA for 27.
func ColumnName(column int) string {
	const letters = 26
	name := ""
	for ; column > 0; column = (column - 1) / letters {
		name = string(rune('A'+(column-1)%letters)) + name
	}
	return name
}

// In writes the location as 表五!X3, X3 or 12:7.
func (l Location) In(text.Lang) string {
	switch {
	case !l.Known():
		return ""
	case !l.InGrid:
		return strconv.Itoa(int(l.Row)) + ":" + strconv.Itoa(int(l.Column))
	case l.Sheet == "":
		return l.CellName()
	}
	return text.Short(l.Sheet) + "!" + l.CellName()
}

// Place is where the node is in the file or, for an absent one, where the nearest thing that holds it is.
func (n *Node) Place() Location {
	for ; n != nil; n = n.Parent {
		if n.At.Known() {
			return n.At
		}
	}
	return Location{}
}
