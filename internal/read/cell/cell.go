// Package cell turns a spreadsheet's cell into a value of a report.
package cell

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// Cell is a cell and its place.
type Cell struct {
	grid.Cell
	At document.Location
	// Plain is the text with ordinary signs and no outer spaces.
	Plain string
	// Unheaded says that no header or label gives the cell a unit.
	Unheaded bool

	sheet *grid.Sheet
}

// In reads a cell of a sheet.
func In(sheet *grid.Sheet, row, column int) Cell {
	c := Cell{Cell: sheet.At(row, column), At: sheet.Location(row, column), sheet: sheet}
	if c.Plain = c.Text; c.Kind == grid.Text {
		c.Plain = text.Plain(scalar.UnmarkedLabel(c.Text))
	}
	return c
}

// Filled lists the cells of a row that hold something.
func Filled(sheet *grid.Sheet, row int) []Cell { return First(sheet, row, len(sheet.Rows[row])) }

// First lists at most so many of a row's filled cells.
func First(sheet *grid.Sheet, row, most int) []Cell {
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

// Column is the cell's column, counted from 0.
func (c Cell) Column() int { return int(c.At.Column) - 1 }

// With is the cell with a part of its text, such as the value after a label.
func (c Cell) With(part string) Cell {
	return Cell{Cell: grid.Cell{Text: part, Kind: grid.Text}, At: c.At, Plain: text.Plain(scalar.Unmarked(part))}
}

// Number is the cell's number, stored or typed, and false if it has none.
func (c Cell) Number() (exact.Number, bool) {
	if c.Kind != grid.Number && (c.Kind != grid.Text || c.Plain == "" || !startsLikeNumber(c.Plain[0])) {
		return exact.Number{}, false
	}
	number, unit, err := scalar.Quantity(c.Plain)
	return number, err == nil && (unit == "" || scalar.IsUnit(unit))
}

func startsLikeNumber(first byte) bool {
	return first >= '0' && first <= '9' || first == '-' || first == '+' || first == '.' || first == '\''
}

// IsNumber reports whether the cell holds a number.
func (c Cell) IsNumber() bool {
	_, is := c.Number()
	return is
}

// IsFigure reports whether the cell holds a number or a date, or a formula that should give one.
func (c Cell) IsFigure() bool {
	if c.Kind != grid.Text {
		return c.Kind != grid.Empty
	}
	if c.Plain == "" || !startsLikeNumber(c.Plain[0]) {
		return false
	}
	_, err := scalar.Date(c.Plain)
	return err == nil || c.IsNumber()
}

var wordsForNone = []string{"無", "na", "none", "不適用", "本季無", "無資料", "以下空白"}

// IsNone reports whether the cell says that there is nothing.
func (c Cell) IsNone() bool {
	return c.Kind == grid.Text && (scalar.IsDash(c.Plain) || len(c.Plain) <= 12 && slices.Contains(wordsForNone, text.Fold(c.Plain)))
}

// IsNought reports whether the cell is empty, zero or none, or is a formula with nothing to work on.
func (c Cell) IsNought() bool {
	number, is := c.Number()
	return c.Kind == grid.Empty || is && number.IsZero() || c.IsNone() || c.Kind == grid.Uncalculated || c.Formula && c.Kind == grid.Error
}

var (
	holdsError   = text.Define("cell-error", "{0} is the error {1}. Mend the formula, or enter the value.", "{0}是錯誤值 {1}，請修正公式或直接填入數值。")
	uncalculated = text.Define("cell-uncalculated", "{0} is a formula with no stored result. Open the workbook in Excel or LibreOffice, and save it again.", "{0}是未儲存計算結果的公式。請以 Excel 或 LibreOffice 開啟後重新儲存。")
)

// Fill gives a node the cell's value. A number is multiplied by 10^shift, which takes it to the field's unit.
// Texts are left for validation to read, as they are in JSON.
func (c Cell) Fill(doc *document.Document, node *document.Node, shift int) {
	node.Attach()
	node.At = c.At
	field := node.Field
	numeric := field.Type == schema.Number || field.Type == schema.Integer
	if c.Percent && (field.Unit == "%" || field.Unit == "" && c.besidePercentUnit(node)) {
		shift = 2
	}
	if numeric && shift != 0 {
		node.Detail().Shift = shift
	}
	switch {
	case c.Kind == grid.Empty:
	case c.IsSplit():
		node.SetText(c.Text)
		doc.MarkFaulty(document.BadValue, node, grid.SplitNumber.With(text.Of(c.Text)))
	case c.Kind == grid.Error:
		node.SetText(c.Text)
		doc.MarkFaulty(document.BadValue, node, holdsError.With(node.Title(), text.Of(c.Text)))
	case c.Kind == grid.Uncalculated:
		doc.MarkFaulty(document.BadValue, node, uncalculated.With(node.Title()))
	case (scalar.IsDash(c.Plain) || c.Plain == "無") && field.Type == schema.Number && (field.Required || field.Symbol != ""):
		node.SetNumber(exact.Int(0))
	case c.IsNone() && (numeric && !field.Required || field.Type == schema.Date || scalar.IsDash(c.Plain) && (!field.Required || field.Options != nil)):
	case field.Type == schema.Date && c.IsNumber():
		c.fillDate(doc, node)
	case c.Look != nil && field.Type == schema.Number:
		c.fillAsShown(doc, node, shift)
	case numeric && (c.Kind == grid.Number || shift != 0):
		c.fillNumber(node, shift)
	default:
		node.SetText(c.Text)
	}
}

// besidePercentUnit is true of a concentration, whose unit is a field of its own.
func (c Cell) besidePercentUnit(node *document.Node) bool {
	if node.Field.UnitField == "" {
		return false
	}
	_, allowed := node.Parent.Field.Field(node.Field.UnitField).Option("%")
	return allowed
}

func (c Cell) fillNumber(node *document.Node, shift int) {
	number, unit, err := scalar.Quantity(c.Text)
	if err != nil || unit != "" {
		node.SetText(c.Text)
		return
	}
	node.SetNumber(number.Shift(shift))
}
