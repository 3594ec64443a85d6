package workbench

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
)

// namedPlace is a place in a file, with its name. Its place is nil where there is no cell to go to.
type namedPlace struct {
	Place *place `json:"place,omitempty"`
	Where string `json:"where,omitempty"`
}

var onLine = text.Define("on-line", "line {0}", "第 {0} 行")

func (c *call) namedPlace(at document.Location) namedPlace {
	switch {
	case !at.Known():
		return namedPlace{Where: text.Printable(at.Sheet)}
	case !at.InGrid:
		return namedPlace{placeOf(at), c.say(onLine.With(text.Int(int(at.Row))))}
	}
	return namedPlace{placeOf(at), c.say(at)}
}

// place is a cell as the page finds it. Rows and columns count from 0, and a line of JSON is a row of one cell.
type place struct {
	Sheet  string `json:"sheet"`
	Row    int    `json:"row"`
	Column int    `json:"column"`
}

// placeOf returns nil for a location that is not known.
func placeOf(at document.Location) *place {
	switch {
	case !at.Known():
		return nil
	case !at.InGrid:
		return &place{Row: int(at.Row) - 1}
	}
	return &place{Sheet: at.Sheet, Row: int(at.Row) - 1, Column: int(at.Column) - 1}
}

// cellRange is a place with its last row and column.
type cellRange struct {
	place
	Bottom int `json:"bottom"`
	Right  int `json:"right"`
}

// rangeNamed reads a range that a reader has written, such as A4:E10.
func rangeNamed(sheet, name string) cellRange {
	from, to, isRange := strings.Cut(name, ":")
	if !isRange {
		to = from
	}
	last := cellNamed(sheet, to)
	return cellRange{place: cellNamed(sheet, from), Bottom: last.Row, Right: last.Column}
}

// cellNamed reads a cell's name that a reader has written, such as E10.
func cellNamed(sheet, name string) place {
	var row, column int
	for _, letter := range name {
		if letter >= 'A' {
			column = 26*column + int(letter-'A') + 1
		} else {
			row = 10*row + int(letter-'0')
		}
	}
	return place{Sheet: sheet, Row: max(0, row-1), Column: max(0, column-1)}
}
