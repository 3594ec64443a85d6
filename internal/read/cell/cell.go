// Package cell turns a spreadsheet's cell into a value of a report.
//
// A Cell is a cell of package grid together with its place. Its methods tell what it holds as a person would see it:
// a number, even one typed as text, a date, or a word for "none". A figure is a number or a date, or a formula that
// should have given one. Cell.Fill, in fill.go, puts the value into a field of a report.
package cell

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Cell is a cell and its place.
type Cell struct {
	grid.Cell
	At document.Location
	// Plain is the text with ordinary signs, and without footnote marks or outer spaces.
	Plain string
	// Unheaded says that no header or label gives the cell a unit.
	Unheaded bool

	// sheet is nil for a cell that With has made.
	sheet *grid.Sheet
}

// In reads a cell of a sheet. The row and the column count from 0.
func In(sheet *grid.Sheet, row, column int) Cell {
	c := Cell{Cell: sheet.At(row, column), At: sheet.Location(row, column), sheet: sheet}
	c.Plain = c.Text
	if c.Kind == grid.Text {
		c.Plain = text.Plain(scalar.UnmarkedLabel(c.Text))
	}
	return c
}

// Filled lists the cells of a row that hold something.
func Filled(sheet *grid.Sheet, row int) []Cell { return First(sheet, row, len(sheet.Rows[row])) }

// First lists at most so many of a row's filled cells.
func First(sheet *grid.Sheet, row, most int) []Cell {
	// The readers call this for every row, so the cells are counted first and allocated once.
	count := 0
	for i := range sheet.Rows[row] {
		if sheet.Rows[row][i].Kind != grid.Empty && count < most {
			count++
		}
	}
	if count == 0 {
		return nil
	}

	cells := make([]Cell, 0, count)
	for column := 0; len(cells) < count; column++ {
		if sheet.Rows[row][column].Kind != grid.Empty {
			cells = append(cells, In(sheet, row, column))
		}
	}
	return cells
}

// Row is the cell's row, counted from 0.
func (c Cell) Row() int { return int(c.At.Row) - 1 }

// Column is the cell's column, counted from 0.
func (c Cell) Column() int { return int(c.At.Column) - 1 }

// With returns a cell in the same place that holds another text, such as the part after a label.
func (c Cell) With(part string) Cell {
	return Cell{Cell: grid.Cell{Text: part, Kind: grid.Text}, At: c.At, Plain: text.Plain(scalar.Unmarked(part))}
}

// Number returns the cell's number, and false if it has none. The number may be typed as text, with a known unit.
func (c Cell) Number() (exact.Number, bool) {
	mayBeNumber := c.Kind == grid.Number || (c.Kind == grid.Text && startsLikeNumber(c.Plain))
	if !mayBeNumber {
		return exact.Number{}, false
	}
	number, unit, err := scalar.Quantity(c.Plain)
	return number, err == nil && (unit == "" || scalar.IsUnit(unit))
}

// startsLikeNumber is a quick test that spares most texts the parsing.
func startsLikeNumber(s string) bool {
	if s == "" {
		return false
	}
	switch s[0] {
	case '-', '+', '.', '\'':
		return true
	}
	return s[0] >= '0' && s[0] <= '9'
}

// IsNumber reports whether the cell holds a number.
func (c Cell) IsNumber() bool {
	_, isNumber := c.Number()
	return isNumber
}

// IsFigure reports whether the cell holds a number or a date, or a formula that should give one.
func (c Cell) IsFigure() bool {
	if c.Kind != grid.Text {
		return c.Kind != grid.Empty
	}
	if !startsLikeNumber(c.Plain) {
		return false
	}
	_, err := scalar.Date(c.Plain)
	return err == nil || c.IsNumber()
}

// wordsForNone are spelt as text.Fold leaves them, so that "na" stands for N/A and n.a. too.
var wordsForNone = []string{"無", "na", "none", "不適用", "本季無", "無資料", "以下空白"}

// longestWordForNone is in bytes. A longer text is not folded, which would take time.
const longestWordForNone = len("以下空白")

// IsNone reports whether the cell says that there is nothing, with a dash or a word.
func (c Cell) IsNone() bool {
	if c.Kind != grid.Text {
		return false
	}
	if scalar.IsDash(c.Plain) {
		return true
	}
	return len(c.Plain) <= longestWordForNone && slices.Contains(wordsForNone, text.Fold(c.Plain))
}

// IsNought reports whether the cell is empty, zero or none, or is a formula with nothing to work on.
func (c Cell) IsNought() bool {
	switch c.Kind {
	case grid.Empty, grid.Uncalculated:
		return true
	case grid.Error:
		return c.Formula
	}
	if number, isNumber := c.Number(); isNumber && number.IsZero() {
		return true
	}
	return c.IsNone()
}

// IsAmount reports whether the cell holds a number other than zero.
func (c Cell) IsAmount() bool { return c.IsNumber() && !c.IsNought() }
