package ministry

import (
	"strings"

	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var overZero = text.Define("ministry-over-zero",
	"The form divides by zero here, as there is nothing to take a share of.",
	"分母為 0，表單無法算出比例。")

func zeroIfBlank(c cell.Cell) cell.Cell {
	if c.Kind == grid.Empty {
		return c.With("0")
	}
	return c
}

// fill reads a percentage as the fraction that the form stores, unless the cell's format writes a unit after it.
func (w *workbook) fill(node *document.Node, c cell.Cell) {
	// A share passes 100% where the total beneath it is rounded down, or is wrong.
	isQuotient := node.Field.Derived && c.Linked && !strings.Contains(c.Source, "*100")
	isBare := c.Kind == grid.Number && c.Look == nil
	if node.Field.Unit == "%" && isBare && (isQuotient || !numberIn(c).Above(one)) {
		c.Percent = true
	}
	c.Fill(w.doc, node, 0)
}

// carry states a value of 表四, and 表五's copy of it.
func (w *workbook) carry(node *document.Node, raw, carried cell.Cell) {
	if raw.Kind == grid.Empty && !node.Field.Required && !carried.IsNought() {
		raw = carried
	}
	w.fill(node, raw)
	repeatsWords := !raw.IsNumber() && carried.Plain == raw.Plain
	if node.Given() && carried.Kind != grid.Empty && carried.At != raw.At && !repeatsWords {
		w.fill(node.AddCopy(), carried)
	} else {
		w.used[carried.At] = true
	}
}

// state fills a field, or adds a cell that states it again. It returns the node, or nil if the cell states nothing.
func (w *workbook) state(object *document.Node, c cell.Cell, path ...string) *document.Node {
	if c.Kind == grid.Empty || c.IsNone() {
		return nil
	}
	field := object.Field
	for _, key := range path {
		field = field.Field(key)
	}
	// A site that only buys power has such cells, and so has one that assesses no uncertainty.
	isRatio := field.Unit == "%" || field.Key == keys[lowerSquared] || field.Key == keys[upperSquared]
	if isRatio && field.Derived && c.Kind == grid.Error && c.Text == "#DIV/0!" {
		w.leaveUnread(c, overZero)
		return nil
	}
	for _, key := range path[:len(path)-1] {
		object = object.Make(key)
	}
	node := object.Child(field.Key)
	if !node.Absent() {
		node = node.AddCopy()
	}
	w.fill(node, c)
	return node
}

// useIfSame counts a cell as read if it only repeats one that is.
func (w *workbook) useIfSame(c, read cell.Cell) {
	if isSameNumber(c, read) {
		w.used[c.At] = true
	}
}

func isSameNumber(a, b cell.Cell) bool {
	x, isNumber := a.Number()
	y, isNumberToo := b.Number()
	return isNumber && isNumberToo && x.Equal(y)
}
