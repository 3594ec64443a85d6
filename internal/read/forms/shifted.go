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

// rowShift says that the cells of a row have moved sideways, from one column on. The zero value is a row in place.
type rowShift struct {
	from int
	// by is toRight or toLeft.
	by int
}

const (
	toRight = 1
	toLeft  = -1
)

// One value of the wrong type is a slip in that cell. It takes so many to show that a row has moved.
const fewestMisfits = 2

// findShift recognises a row whose cells fit their headings only once they are moved by one column:
//
//	名稱 | 含量  | 用量 | 投入量 | 資料來源 | 日期
//	底漆 | 42.50 | 3    | 200.00 | 1360.00  | SDS  | 113/01/01
func (t *table) findShift(row int) (rowShift, bool) {
	if t.countMisfits(row, rowShift{}) < fewestMisfits {
		return rowShift{}, false
	}
	for _, by := range []int{toRight, toLeft} {
		for from := len(t.header.columns) - 1; from >= 0; from-- {
			moved := rowShift{from: from, by: by}
			if t.isPossible(row, moved) && t.countMisfits(row, moved) == 0 {
				return moved, true
			}
		}
	}
	return rowShift{}, false
}

// rejectShifted gives a row that has moved one finding. Read as it stands, it would give a false one for each cell.
func (r *reader) rejectShifted(t *table, row int, node *document.Node, moved rowShift) {
	phrase := CellTooMany
	if moved.by == toLeft {
		phrase = cellTooFew
	}
	node.Faulty = true
	r.doc.Complain(document.BadValue, node, t.sheet.Location(row, moved.from), phrase.With(text.Int(row+1)))
}

// isPossible is false where moving a row back would push a cell out of the table, or would move nothing.
func (t *table) isPossible(row int, moved rowShift) bool {
	last := len(t.sheet.Rows[row]) - 1
	for last > 0 && t.sheet.At(row, last).Kind == grid.Empty {
		last--
	}
	if moved.by == toRight {
		return moved.from < last
	}
	return moved.from <= last && last+1 < len(t.header.columns)
}

// countMisfits counts the cells of a row that would not be of their column's type once a shift is undone.
func (t *table) countMisfits(row int, moved rowShift) int {
	count := 0
	for column := range t.header.columns {
		m := t.header.meaningAt(column)
		isLacking := moved.by == toLeft && column == moved.from
		if !m.is(rowField) || isLacking {
			continue
		}

		source := column
		if column >= moved.from {
			source += moved.by
		}
		if suitsField(t.sheet, row, source, m.field) {
			continue
		}
		if m.hasType(schema.String) && t.holdsCodes(row, column) {
			continue
		}
		count++
	}

	// What stands past the last heading may be a remark, so it counts only along with another misfit.
	if moved.by == 0 && t.sheet.At(row, len(t.header.columns)).Kind != grid.Empty {
		count++
	}
	return count
}

// suitsField reports whether a cell is of a field's type. It is asked of every cell, so the plain cases come first.
func suitsField(sheet *grid.Sheet, row, column int, field *schema.Field) bool {
	stored := sheet.At(row, column)
	switch stored.Kind {
	case grid.Number:
		if field.Type == schema.Number {
			return true
		}
	case grid.Date:
		if field.Type == schema.Date {
			return true
		}
	case grid.Text:
		if field.Type == schema.String && !startsWithDigit(stored.Text) {
			return true
		}
	default:
		// An empty cell or an error passes, since a row that only lacks values has not moved.
		return true
	}
	return suitsOnceParsed(cell.In(sheet, row, column), field)
}

func startsWithDigit(s string) bool { return s[0] >= '0' && s[0] <= '9' }

func suitsOnceParsed(c cell.Cell, field *schema.Field) bool {
	switch field.Type {
	case schema.Number:
		if _, _, err := scalar.Quantity(c.Plain); err == nil {
			// A number may have any unit. But 113/01/01 parses too, as 113 in the unit /01/01.
			isDate := c.IsFigure() && !c.IsNumber()
			return !isDate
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

// holdsCodes reports whether the row above or below has a figure in a column of texts, as a column of ids may.
func (t *table) holdsCodes(row, column int) bool {
	return cell.In(t.sheet, row-1, column).IsFigure() || cell.In(t.sheet, row+1, column).IsFigure()
}
