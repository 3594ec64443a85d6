// Package reference holds the published tables that an inventory's factors are compared with.
//
// Each table is a file under tables/, which names its source, and is read when it is first needed. The announced
// tables are those of the ministry's announcement of 2024-02-05. The code book is its list of material codes.
//
// Start at FindFuel, FindGas and FindCompound. Each matches a material by its code, and then by its name, and name.go
// lets a name be written as filers write it.
package reference

import (
	"embed"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
)

//go:embed tables/*.csv
var tables embed.FS

// row is one row of a table, whose cells are read by the names of their columns.
type row struct{ header, cells []string }

// readTable panics on a fault, since the tables are part of the program and tests load them all.
func readTable(name string) []row {
	file, err := tables.Open("tables/" + name + ".csv")
	if err != nil {
		panic(err)
	}
	reader := csv.NewReader(file)
	reader.Comment = '#'
	records, err := reader.ReadAll()
	if err != nil {
		panic(err)
	}

	rows := make([]row, len(records)-1)
	for i, cells := range records[1:] {
		rows[i] = row{header: records[0], cells: cells}
	}
	return rows
}

func (r row) text(column string) string { return r.cells[slices.Index(r.header, column)] }

func (r row) number(column string) exact.Number { return exact.Must(r.text(column)) }

// numberOrZero is zero for a cell that holds no number: an empty one, or "<1".
func (r row) numberOrZero(column string) exact.Number {
	number, _ := exact.Parse(r.text(column))
	return number
}

// between reads a range from two columns.
func (r row) between(from, to string) Range { return Range{From: r.number(from), To: r.number(to)} }

// rangeOrZero reads a range from one cell, such as "7500 9900". It is zero for an empty cell.
func (r row) rangeOrZero(column string) Range {
	from, to, isGiven := strings.Cut(r.text(column), " ")
	if !isGiven {
		return Range{}
	}
	return Range{From: exact.Must(from), To: exact.Must(to)}
}
