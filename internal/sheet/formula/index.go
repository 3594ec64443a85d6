package formula

import (
	"slices"
	"sort"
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
	length     int
	positions  map[string][]int
	hasNumbers bool
}

// key is the same for any two values that a look-up or a criterion may take as equal, such as 1 and "1.0".
func key(v Value) string {
	if v.Kind == Text && isTruth(v.Text) {
		v = Truth(strings.EqualFold(v.Text, "TRUE"))
	}
	if v.Kind == Text {
		if typed := readNumber(v.Text); typed.Kind == Number {
			v = typed
		}
	}
	if v.Kind == Number || v.Kind == Boolean {
		return shown(v.Number).Trim().String()
	}
	return strings.ToLower(v.Text)
}

// A range shorter than this is searched cell by cell.
const leastIndexed = 8

// Indexing a cell costs this many steps more than reading it.
const indexSteps = 2

// candidates lists, in order, the positions in a row or a column of cells that may equal a value.
// It is false for an operand that has no index.
func (e *evaluation) candidates(o operand, wanted Value) ([]int, bool) {
	a, s := o.area, o.shape()
	length := s.distinctRows * s.distinctColumns
	if a == nil || (a.rows > 1 && a.columns > 1) || length < leastIndexed {
		return nil, false
	}
	if wanted.Kind == Text && (e.Matching.InPart || e.Matching.changes("", wanted.Text)) {
		return nil, false
	}
	x := e.indexOf(line{a.sheet, a.top, a.left, a.rows == 1})
	for x.length < length {
		position := x.length
		v := e.peek(o, position, position)
		if !e.spend(indexSteps) {
			return nil, true
		}
		// Working the cell out may have used the same index.
		if position == x.length {
			k := key(v)
			x.hasNumbers = x.hasNumbers || v.Kind == Number
			x.positions[k] = append(x.positions[k], position)
			x.length++
			e.cached++
		}
	}
	if x.hasNumbers && mayBeAnyNumber(wanted) {
		return nil, false
	}
	positions := x.positions[key(wanted)]
	within, _ := slices.BinarySearch(positions, length)
	return positions[:within], true
}

func (c *Calculator) indexOf(l line) *index {
	c.makeRoom()
	if c.indexes[l] == nil {
		c.indexes[l] = &index{positions: map[string][]int{}}
	}
	return c.indexes[l]
}

// scale is the numbers in a row or a column of cells, and their positions.
type scale struct {
	numbers   []Value
	positions []int
	// rises is false where the numbers are out of order, or a truth value stands among them.
	rises bool
}

// findOnScale is findNearest by halving. It is false unless a number is sought in cells whose numbers rise.
func (e *evaluation) findOnScale(o operand, wanted Value) (position int, ok bool) {
	if o.area == nil || wanted.Kind != Number {
		return nowhere, false
	}
	s := e.scaleOf(o)
	past := sort.Search(len(s.numbers), func(i int) bool { return e.compare(s.numbers[i], wanted) > 0 })
	if past == 0 {
		return nowhere, s.rises
	}
	return s.positions[past-1], s.rises
}

func (e *evaluation) scaleOf(o operand) scale {
	s, known := e.scales[*o.area]
	if known {
		return s
	}
	isMixed := false
	e.each(o.shape(), func(row, column int) bool {
		v := e.peek(o, row, column)
		isMixed = isMixed || v.Kind == Boolean
		if v.Kind == Number {
			s.numbers = append(s.numbers, v)
			s.positions = append(s.positions, row+column)
		}
		return e.spend(indexSteps)
	})
	s.rises = !isMixed && slices.IsSortedFunc(s.numbers, order)
	if !e.declined {
		e.makeRoom()
		e.scales[*o.area] = s
		e.cached += len(s.numbers)
	}
	return s
}
