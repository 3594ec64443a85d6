package forms

import (
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var (
	// CellTooMany is the finding for a row whose cells have moved to the right. It takes the row's number.
	CellTooMany = text.Define("cell-too-many",
		"Row {0} has one cell too many, here or further left, so its values stand one column right of their headers. A comma in a number or a name may have split a cell. Put each value under its header.",
		"第 {0} 列在這一格或左側多了一格，其後的數值都比欄名右移一欄；可能是數字或名稱中的逗號把一格拆成了兩格。請將各值移回對應的欄名下方。")
	cellTooFew = text.Define("cell-too-few",
		"Row {0} lacks a cell, here or further left, so its values stand one column left of their headers. Put each value under its header.",
		"第 {0} 列在這一格或左側少了一格，其後的數值都比欄名左移一欄。請將各值移回對應的欄名下方。")
)

// One value of the wrong type is a slip in that cell. It takes so many to show that a row has moved.
const fewestMisfits = 2

// rejectShifted reports a row whose cells fit their headers only once they are moved by one column:
//
//	名稱 | 含量  | 用量 | 投入量 | 資料來源 | 日期
//	底漆 | 42.50 | 3    | 200.00 | 1360.00  | SDS  | 113/01/01
//
// Read as it stands, such a row would give a false finding for each cell.
func (r *reader) rejectShifted(t *table, row int, node *document.Node) bool {
	width := len(t.header.columns)
	if t.misfits(row, width, 0) < fewestMisfits {
		return false
	}
	for _, shift := range []struct {
		by   int
		said *text.Phrase
	}{{1, CellTooMany}, {-1, cellTooFew}} {
		for from := width - 1; from >= 0; from-- {
			if t.mayShift(row, from, shift.by) && t.misfits(row, from, shift.by) == 0 {
				node.Faulty = true
				r.doc.Complain(document.BadValue, node, t.sheet.Location(row, from), shift.said.With(text.Int(row+1)))
				return true
			}
		}
	}
	return false
}

// mayShift is false where moving a row back would push a cell out of the table, or would move nothing.
func (t *table) mayShift(row, from, by int) bool {
	last := len(t.sheet.Rows[row]) - 1
	for last > 0 && t.sheet.At(row, last).Kind == grid.Empty {
		last--
	}
	if by > 0 {
		return from < last
	}
	return from <= last && last+1 < len(t.header.columns)
}

// misfits counts the cells of a row that are not of their column's type, if those from a column on have moved.
func (t *table) misfits(row, from, by int) (count int) {
	for column := range t.header.columns {
		m := t.header.meaningAt(column)
		source := column
		if column >= from {
			source += by
		}
		isLacking := by < 0 && column == from
		if m == nil || m.use != ownField || isLacking || suits(t.sheet, row, source, m.field) {
			continue
		}
		if m.field.Type != schema.String || !t.holdsCodes(row, column) {
			count++
		}
	}
	// What stands past the last header may be a remark, so it counts only along with another misfit.
	if by == 0 && t.sheet.At(row, len(t.header.columns)).Kind != grid.Empty {
		count++
	}
	return count
}

// suits lets an empty cell pass, since a row that only lacks values has not moved.
func suits(sheet *grid.Sheet, row, column int, field *schema.Field) bool {
	switch kind := sheet.At(row, column).Kind; {
	case kind != grid.Text && kind != grid.Number && kind != grid.Date:
		return true
	case field.Type == schema.Number && kind == grid.Number, field.Type == schema.Date && kind == grid.Date:
		return true
	case field.Type == schema.String && kind == grid.Text && !startsWithDigit(sheet.At(row, column).Text):
		return true
	}
	return suitsOnceRead(cell.In(sheet, row, column), field)
}

func startsWithDigit(s string) bool { return s[0] >= '0' && s[0] <= '9' }

func suitsOnceRead(c cell.Cell, field *schema.Field) bool {
	switch field.Type {
	case schema.Number:
		_, _, err := scalar.Quantity(c.Plain)
		if err == nil {
			return c.IsNumber() || !c.IsFigure()
		}
		_, isNonDetect := scalar.NonDetect(c.Plain)
		return isNonDetect || c.IsNone()
	case schema.Date:
		return c.IsNone() || c.IsDate()
	case schema.String:
		return !c.IsFigure()
	}
	return true
}

// holdsCodes is true of a column of texts in which a row next to this one has a number, as an id may be.
func (t *table) holdsCodes(row, column int) bool {
	return cell.In(t.sheet, row-1, column).IsFigure() || cell.In(t.sheet, row+1, column).IsFigure()
}
