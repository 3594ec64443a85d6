package formula

// nowhere is the position of a value that is not found.
const nowhere = -1

// The ways to search a row or a column, numbered as the last argument of MATCH is.
const (
	// ascending finds the last value that is not above the wanted one, in a list that rises.
	ascending = 1
	// equalOnly finds the first value that equals the wanted one.
	equalOnly = 0
	// descending finds the last value that is not below the wanted one, in a list that falls.
	descending = -1
)

// findEqual gives the first position of a value in a row or a column.
func (e *evaluation) findEqual(vector operand, wanted Value, mode wildcardMode) int {
	if wanted.Kind == Blank {
		// LibreOffice may find 0 or an empty text, and Excel neither.
		e.checkNoneEmpty(vector)
		return nowhere
	}
	endsAt := func(position int) bool {
		v := e.valueAt(vector, position, position)
		return e.equals(v, wanted, mode) || e.declined
	}

	isPattern := mode == useWildcards && hasWildcard(wanted)
	if !isPattern {
		if positions, isIndexed := e.candidates(vector, wanted); isIndexed {
			return firstPosition(positions, endsAt)
		}
	}
	s := vector.shape()
	for position := range s.distinctRows * s.distinctColumns {
		if endsAt(position) {
			return position
		}
	}
	return nowhere
}

func firstPosition(positions []int, test func(position int) bool) int {
	for _, position := range positions {
		if test(position) {
			return position
		}
	}
	return nowhere
}

// checkNoneEmpty doubts a search among values of which one is 0 or an empty text.
func (e *evaluation) checkNoneEmpty(vector operand) {
	e.eachElement(vector.shape(), func(row, column int) bool {
		v := e.valueAt(vector, row, column)
		if v == textValue("") || indexKey(v) == "0" {
			e.doubt()
		}
		return true
	})
}

// findNearest searches in the direction ascending or descending.
// In a list that is out of order the outcome depends on how a program halves it, so it is declined.
func (e *evaluation) findNearest(vector operand, wanted Value, direction int) int {
	if wanted.Kind == Boolean || wanted.Kind == Blank {
		e.decline()
	}
	if direction == ascending {
		if position, ok := e.findByHalving(vector, wanted); ok {
			return position
		}
	}

	search := nearestSearch{wanted: wanted, direction: direction, found: nowhere}
	s := vector.shape()
	e.eachElement(s, func(row, column int) bool {
		v := e.valueAt(vector, row, column)
		if isAmbiguousInSearch(v, wanted) {
			e.decline()
		}
		if v.Kind != wanted.Kind {
			return true
		}
		// An element that stands for many has no one position.
		if s.repeats(row, column) > 1 {
			e.decline()
		}
		search.consider(e, v, row+column)
		return true
	})

	// The programs differ on an array with nothing to compare, such as one of only errors.
	isEmptyArray := search.last.Kind == Blank && vector.area == nil
	if (search.isUnsorted && search.isReached) || isEmptyArray {
		e.decline()
	}
	return search.found
}

// isAmbiguousInSearch is true of a value that one program passes over in seeking the nearest, and another stops at.
func isAmbiguousInSearch(v, wanted Value) bool {
	if v.Kind == Boolean || !sortsAlikeEverywhere(v, wanted) {
		return true
	}
	if wanted.Kind != Text {
		return false
	}
	isEmptyText := v.Kind == Text && v.Text == ""
	return v.Kind == Number || v.Kind == Error || isEmptyText
}

// nearestSearch is a search for the nearest value. A list that is out of order still gives its last value
// if none reaches the one that is wanted, as in LOOKUP(2,1/(A:A="x"),B:B).
type nearestSearch struct {
	wanted    Value
	direction int
	// last is the value that was considered last, and found the position of the nearest so far.
	last  Value
	found int
	// isReached is set once a value is the wanted one, or is past it.
	isUnsorted, isReached bool
}

func (n *nearestSearch) consider(e *evaluation, v Value, position int) {
	beyond := e.compare(v, n.wanted) * n.direction
	if beyond <= 0 {
		n.found = position
	}
	if beyond >= 0 {
		n.isReached = true
	}
	if n.last.Kind != Blank && order(n.last, v)*n.direction > 0 {
		n.isUnsorted = true
	}
	n.last = v
}

// find searches a row or a column in the direction ascending, equalOnly or descending.
func (e *evaluation) find(vector operand, wanted Value, direction int) int {
	if direction == equalOnly {
		return e.findEqual(vector, wanted, useWildcards)
	}
	return e.findNearest(vector, wanted, direction)
}
