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
	// length counts the cells that are indexed so far.
	length int
	// positions holds where each value stands in the line, by its indexKey.
	positions  map[string][]int
	hasNumbers bool
}

// indexKey is the same for any two values that a look-up or a criterion may take as equal, such as 1 and "1.0".
func indexKey(v Value) string {
	if v.Kind == Text && isTruth(v.Text) {
		v = Truth(strings.EqualFold(v.Text, "TRUE"))
	}
	if v.Kind == Text {
		if typed := readNumber(v.Text); typed.Kind == Number {
			v = typed
		}
	}
	if v.Kind == Number || v.Kind == Boolean {
		return asShown(v.Number).Trim().String()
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
	a := o.area
	s := o.shape()
	length := s.distinctRows * s.distinctColumns
	if a == nil || !s.isVector() || length < leastIndexed {
		return nil, false
	}
	if wanted.Kind == Text && (e.Matching.InPart || e.Matching.differsFromExcel("", wanted.Text)) {
		return nil, false
	}

	x := e.indexOf(line{sheet: a.sheet, row: a.top, column: a.left, across: a.rows == 1})
	e.extendIndex(x, o, length)
	if x.length < length {
		// The formula has been declined, so nothing need be searched.
		return nil, true
	}
	if x.hasNumbers && mayBeAnyNumber(wanted) {
		return nil, false
	}

	// The index may reach further than this range.
	positions := x.positions[indexKey(wanted)]
	within, _ := slices.BinarySearch(positions, length)
	return positions[:within], true
}

// extendIndex indexes the cells of a row or a column up to a length, or until the formula is declined.
func (e *evaluation) extendIndex(x *index, cells operand, length int) {
	for x.length < length {
		position := x.length
		v := e.valueAt(cells, position, position)
		if !e.spend(indexSteps) {
			return
		}
		// Working the cell out may have extended the same index.
		if position != x.length {
			continue
		}
		key := indexKey(v)
		x.hasNumbers = x.hasNumbers || v.Kind == Number
		x.positions[key] = append(x.positions[key], position)
		x.length++
		e.cachedCells++
	}
}

// indexOf gives the index of a line, which it starts if there is none.
func (c *Calculator) indexOf(l line) *index {
	c.makeRoom()
	if c.indexes[l] == nil {
		c.indexes[l] = &index{positions: map[string][]int{}}
	}
	return c.indexes[l]
}

// numberIndex is the numbers in a row or a column of cells, and their positions. It serves a search for the nearest.
type numberIndex struct {
	numbers   []Value
	positions []int
	// rises is false where the numbers are out of order, or a truth value stands among them.
	rises bool
}

// findByHalving is findNearest by halving. It is false unless a number is sought in cells whose numbers rise.
func (e *evaluation) findByHalving(o operand, wanted Value) (position int, ok bool) {
	if o.area == nil || wanted.Kind != Number {
		return nowhere, false
	}
	s := e.numberIndexOf(o)
	past := sort.Search(len(s.numbers), func(i int) bool { return e.compare(s.numbers[i], wanted) > 0 })
	if past == 0 {
		return nowhere, s.rises
	}
	return s.positions[past-1], s.rises
}

// numberIndexOf gives the numbers of a row or a column, which it gathers the first time.
func (e *evaluation) numberIndexOf(o operand) numberIndex {
	s, known := e.numberIndexes[*o.area]
	if known {
		return s
	}
	isMixed := false
	e.eachElement(o.shape(), func(row, column int) bool {
		v := e.valueAt(o, row, column)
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
		e.numberIndexes[*o.area] = s
		e.cachedCells += len(s.numbers)
	}
	return s
}
