package ministry

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/cell"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

var one = exact.Int(1)

func isFilled(c cell.Cell) bool { return c.Kind != grid.Empty }

// isZero reports whether a cell holds the number 0. Cell.IsNought takes an empty cell and a dash too.
func isZero(c cell.Cell) bool { return c.IsNumber() && c.IsNought() }

// isBareNumber reports whether a cell stores a number whose format adds no unit or scale.
func isBareNumber(c cell.Cell) bool { return c.Kind == grid.Number && c.Look == nil }

func isSameNumber(a, b cell.Cell) bool {
	return a.IsNumber() && b.IsNumber() && numberIn(a).Equal(numberIn(b))
}

// numberIn is 0 for a cell without a number, as it is in a sum.
func numberIn(c cell.Cell) exact.Number {
	number, _ := c.Number()
	return number
}

func zeroIfBlank(c cell.Cell) cell.Cell {
	if c.Kind == grid.Empty {
		return c.With("0")
	}
	return c
}

// cellOf returns the cell that a node stands at, or a cell that is nowhere.
func (r *reader) cellOf(node *document.Node) cell.Cell {
	if !node.At.Known() {
		return cell.Cell{}
	}
	return cell.In(r.book.Sheet(node.At.Sheet), int(node.At.Row)-1, int(node.At.Column)-1)
}
