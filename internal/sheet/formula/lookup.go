package formula

import "cmp"

func lookUpFunctions() map[string]function {
	return map[string]function{
		"VLOOKUP": tableLookUp(false),
		"HLOOKUP": tableLookUp(true),
		"XLOOKUP": {3, 6, crossLookUp},
		"LOOKUP":  {2, 3, vectorLookUp},
		"MATCH":   {2, 3, match},
		"INDEX":   {2, 3, indexInto},
		"OFFSET":  {3, 5, offset},
		":":       {2, 2, between},
		"ROW":     place(func(a area) (int, int) { return a.top, a.rows }),
		"COLUMN":  place(func(a area) (int, int) { return a.left, a.columns }),
		"ROWS":    size(func(s shape) int { return s.rows }),
		"COLUMNS": size(func(s shape) int { return s.columns }),
	}
}

// nowhere is the position of a value that is not found.
const nowhere = -1

func (s shape) isVector() bool { return s.rows == 1 || s.columns == 1 }

// findEqual gives the first position of a value in a row or a column.
func (e *evaluation) findEqual(vector operand, wanted Value, wildcards bool) int {
	if wanted.Kind == Blank {
		// LibreOffice may find 0 or an empty text, and Excel neither.
		e.checkNoneEmpty(vector)
		return nowhere
	}
	isAt := func(position int) bool { return e.equals(e.peek(vector, position, position), wanted, wildcards) }
	if !wildcards || !hasWildcard(wanted) {
		if positions, indexed := e.candidates(vector, wanted); indexed {
			for _, position := range positions {
				if isAt(position) || e.declined {
					return position
				}
			}
			return nowhere
		}
	}
	s := vector.shape()
	for position := range s.distinctRows * s.distinctColumns {
		if isAt(position) || e.declined {
			return position
		}
	}
	return nowhere
}

func (e *evaluation) checkNoneEmpty(vector operand) {
	e.each(vector.shape(), func(row, column int) bool {
		if v := e.peek(vector, row, column); v == words("") || key(v) == "0" {
			e.doubt()
		}
		return true
	})
}

// findNearest gives the last position that is not past a value, in a list that rises (1) or falls (−1).
// In a list that is out of order the outcome depends on how a program halves it, so it is declined.
func (e *evaluation) findNearest(vector operand, wanted Value, direction int) int {
	if wanted.Kind == Boolean || wanted.Kind == Blank {
		e.decline()
	}
	if direction == 1 {
		if position, ok := e.findOnScale(vector, wanted); ok {
			return position
		}
	}
	search := nearest{wanted: wanted, direction: cmp.Compare(direction, 0), found: nowhere}
	s := vector.shape()
	e.each(s, func(row, column int) bool {
		v := e.peek(vector, row, column)
		if misleads(v, wanted) || (v.Kind == wanted.Kind && s.repeats(row, column) > 1) {
			e.decline()
		}
		if v.Kind == wanted.Kind {
			search.see(e, v, row+column)
		}
		return true
	})
	onlyErrors := search.last.Kind == Blank && vector.area == nil
	if (search.isUnsorted && search.isReached) || onlyErrors {
		e.decline()
	}
	return search.found
}

// misleads is true of a value that one program passes over in seeking the nearest, and another stops at.
func misleads(v, wanted Value) bool {
	isOther := v.Kind == Number || v.Kind == Error || (v.Kind == Text && v.Text == "")
	return v.Kind == Boolean || (wanted.Kind == Text && isOther) || !collates(v, wanted)
}

// nearest is a search for the nearest value. A list that is out of order still gives its last value
// if none reaches the one that is wanted, as in LOOKUP(2,1/(A:A="x"),B:B).
type nearest struct {
	wanted, last          Value
	direction, found      int
	isUnsorted, isReached bool
}

func (n *nearest) see(e *evaluation, v Value, position int) {
	beyond := e.compare(v, n.wanted) * n.direction
	if beyond <= 0 {
		n.found = position
	}
	n.isReached = n.isReached || beyond >= 0
	n.isUnsorted = n.isUnsorted || (n.last.Kind != Blank && order(n.last, v)*n.direction > 0)
	n.last = v
}

// find is findEqual for the direction 0, and findNearest for any other.
func (e *evaluation) find(vector operand, wanted Value, direction int) int {
	if direction == 0 {
		return e.findEqual(vector, wanted, true)
	}
	return e.findNearest(vector, wanted, direction)
}

// firstFailure finds an error among arguments that are single values.
func firstFailure(operands ...operand) (operand, bool) {
	for _, o := range operands {
		if o.failed() {
			return o, true
		}
	}
	return operand{}, false
}

func tableLookUp(across bool) function {
	return function{3, 4, func(e *evaluation, args []*node) operand {
		wanted := e.value(args[0])
		table := e.spread(args[1])
		chosen := e.toNumber(e.value(args[2]))
		direction := 1
		if e.option(args, 3, 1) == 0 {
			direction = 0
		}
		e.firstError(wanted.Value, chosen.Value)
		if failure, failed := firstFailure(wanted.operand(), table, chosen.operand()); failed {
			return failure
		}
		s, line := table.shape(), e.count(chosen)-1
		keys, lines := e.part(table, 0, 0, s.rows, 1), s.columns
		if across {
			keys = e.part(table, 0, 0, 1, s.columns)
			lines = s.rows
		}
		position := e.find(keys, wanted.Value, direction)
		switch {
		case position == nowhere && (line < 0 || line >= lines):
			return e.decline().operand()
		case position == nowhere:
			return notFound.operand()
		case line < 0:
			return wrongType.operand()
		case line >= lines:
			return badReference.operand()
		case across:
			return e.at(table, line, position).operand()
		}
		return e.at(table, position, line).operand()
	}}
}

// XLOOKUP's modes of matching and searching, as far as they are known here.
const exactMatch, wildcardMatch, firstToLast = 0, 2, 1

func crossLookUp(e *evaluation, args []*node) operand {
	wanted := e.value(args[0])
	keys, results := e.spread(args[1]), e.spread(args[2])
	if failure, failed := firstFailure(wanted.operand(), keys, results); failed {
		return failure
	}
	mode := e.option(args, 4, exactMatch)
	knownMode := (mode == exactMatch || mode == wildcardMatch) && e.option(args, 5, firstToLast) == firstToLast
	k, r := keys.shape(), results.shape()
	down := k.columns == 1 && k.rows == r.rows
	across := k.rows == 1 && k.columns == r.columns
	if !knownMode || wanted.Kind == Blank || (!down && !across) {
		return e.decline().operand()
	}
	switch position := e.findEqual(keys, wanted.Value, mode == wildcardMatch); {
	case position != nowhere && down:
		return e.part(results, position, 0, 1, r.columns)
	case position != nowhere:
		return e.part(results, 0, position, r.rows, 1)
	case len(args) > 3 && args[3].kind != omittedNode:
		return e.evaluate(args[3])
	}
	return notFound.operand()
}

func vectorLookUp(e *evaluation, args []*node) operand {
	wanted := e.value(args[0])
	keys := e.spread(args[1])
	results := keys
	switch s := keys.shape(); {
	case len(args) == 3:
		results = e.spread(args[2])
	case s.columns > s.rows:
		results = e.part(keys, s.rows-1, 0, 1, s.columns)
		keys = e.part(keys, 0, 0, 1, s.columns)
	case !keys.isItem():
		results = e.part(keys, 0, s.columns-1, s.rows, 1)
		keys = e.part(keys, 0, 0, s.rows, 1)
	}
	if wanted.failed() {
		return wanted.operand()
	}
	k, r := keys.shape(), results.shape()
	if !k.isVector() || !r.isVector() || k.rows*k.columns > r.rows*r.columns || keys.failed() {
		return e.decline().operand()
	}
	position := e.findNearest(keys, wanted.Value, 1)
	if position == nowhere {
		return notFound.operand()
	}
	return e.at(results, position, position).operand()
}

func match(e *evaluation, args []*node) operand {
	wanted := e.evaluate(args[0])
	keys := e.evaluate(args[1])
	direction := e.option(args, 2, 1)
	if keys.failed() || direction < -1 || direction > 1 {
		return e.decline().operand()
	}
	return e.combine([]operand{wanted}, func(e *evaluation, x []item) item {
		if x[0].failed() {
			return x[0]
		}
		if !keys.shape().isVector() {
			return notFound.item()
		}
		position := e.find(keys, x[0].Value, direction)
		if position == nowhere {
			return notFound.item()
		}
		return whole(position + 1).item()
	})
}

// counts evaluates arguments that are whole numbers.
func (e *evaluation) counts(args []*node) (counts []int, failure Value) {
	for _, arg := range args {
		n := e.toNumber(e.value(arg))
		if n.failed() {
			return nil, n.Value
		}
		counts = append(counts, e.count(n))
	}
	return counts, Value{}
}

func indexInto(e *evaluation, args []*node) operand {
	table := e.spread(args[0])
	at, failure := e.counts(args[1:])
	if failure, failed := firstFailure(table, failure.operand()); failed {
		return failure
	}
	s := table.shape()
	switch {
	case len(at) == 2:
	case s.rows == 1:
		at = []int{1, at[0]}
	default:
		at = append(at, 0)
	}
	switch row, column := at[0], at[1]; {
	case row < 0 || column < 0:
		return wrongType.operand()
	case row > s.rows || column > s.columns:
		return badReference.operand()
	}
	// 0 stands for every row, or every column.
	top, rows := extent(at[0]-1, at[0]-1, s.rows)
	left, columns := extent(at[1]-1, at[1]-1, s.columns)
	return e.part(table, top, left, rows, columns)
}

func offset(e *evaluation, args []*node) operand {
	from := e.evaluate(args[0])
	by, failure := e.counts(args[1:])
	if failure, failed := firstFailure(from, failure.operand()); failed {
		return failure
	}
	if from.area == nil {
		return e.decline().operand()
	}
	a := *from.area
	a.top += by[0]
	a.left += by[1]
	if len(args) > 3 && args[3].kind != omittedNode {
		a.rows = by[2]
	}
	if len(args) > 4 && args[4].kind != omittedNode {
		a.columns = by[3]
	}
	switch {
	case a.rows < 1 || a.columns < 1:
		return e.decline().operand()
	case min(a.top, a.left) < 0 || a.top+a.rows > sheetRows || a.left+a.columns > sheetColumns:
		return badReference.operand()
	}
	return operand{area: &a}
}

// between is the range that spans two others, as in A1:INDEX(A:A,5).
func between(e *evaluation, args []*node) operand {
	from, to := e.evaluate(args[0]), e.evaluate(args[1])
	if failure, failed := firstFailure(from, to); failed {
		return failure
	}
	a, b := from.area, to.area
	if a == nil || b == nil || a.sheet != b.sheet {
		return e.decline().operand()
	}
	top, left := min(a.top, b.top), min(a.left, b.left)
	bottom, right := max(a.top+a.rows, b.top+b.rows), max(a.left+a.columns, b.left+b.columns)
	return operand{area: &area{a.sheet, top, left, bottom - top, right - left}}
}

// place makes ROW or COLUMN.
func place(along func(area) (start, length int)) function {
	return function{0, 1, func(e *evaluation, args []*node) operand {
		a := &area{top: e.Row, left: e.Column, rows: 1, columns: 1}
		if len(args) == 1 {
			a = e.evaluate(args[0]).area
		}
		if a == nil {
			return e.decline().operand()
		}
		start, length := along(*a)
		if length > 1 {
			return e.decline().operand()
		}
		return whole(start + 1).operand()
	}}
}

func size(along func(shape) int) function {
	return function{1, 1, func(e *evaluation, args []*node) operand {
		o := e.spread(args[0])
		if o.failed() {
			return o
		}
		return whole(along(o.shape())).operand()
	}}
}
