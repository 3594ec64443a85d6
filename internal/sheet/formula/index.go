package formula

import (
	"slices"
	"strings"
)

// line is a column from a cell down, or a row from a cell to the right.
type line struct {
	sheet       Sheet
	row, column int
	across      bool
}

// index finds equal values in a line. It grows as longer ranges ask, so that $A$2:A9 and $A$2:A10 share one.
type index struct {
	length    int
	positions map[string][]int
}

// key is the same for any two values that a look-up or a criterion may take as equal, such as 1 and "1.0".
func key(v Value) string {
	if v.Kind == Text {
		if typed := readNumber(v.Text); typed.Kind == Number {
			v = typed
		}
	}
	if v.Kind == Number {
		return shown(v.Number).Trim().String()
	}
	return strings.ToLower(v.Text)
}

// A range shorter than this is searched cell by cell.
const leastIndexed = 8

// candidates lists, in order, the positions in a row or a column of cells that may equal a value.
// It is false for an operand that has no index.
func (e *evaluation) candidates(o operand, wanted Value) ([]int, bool) {
	a, s := o.area, o.shape()
	length := s.distinctRows * s.distinctColumns
	if a == nil || (a.rows > 1 && a.columns > 1) || length < leastIndexed {
		return nil, false
	}
	x := e.indexOf(line{a.sheet, a.top, a.left, a.rows == 1})
	for x.length < length {
		position := x.length
		v := e.peek(o, position, position)
		if e.declined {
			return nil, true
		}
		// Working the cell out may have used the same index.
		if position == x.length {
			k := key(v)
			x.positions[k] = append(x.positions[k], position)
			x.length++
			e.indexed++
		}
	}
	positions := x.positions[key(wanted)]
	within, _ := slices.BinarySearch(positions, length)
	return positions[:within], true
}

func (c *Calculator) indexOf(l line) *index {
	if c.indexed > mostIndexed {
		clear(c.indexes)
		c.indexed = 0
	}
	if c.indexes[l] == nil {
		c.indexes[l] = &index{positions: map[string][]int{}}
	}
	return c.indexes[l]
}
