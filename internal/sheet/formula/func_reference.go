package formula

// referenceFunctions are those that make a range, or tell where one lies.
func referenceFunctions() map[string]function {
	return map[string]function{
		"INDEX":   ofNodes(2, 3, indexInto),
		"OFFSET":  ofNodes(3, 5, offset),
		":":       ofNodes(2, 2, rangeBetween),
		"ROW":     positionFunction(func(a area) (int, int) { return a.top, a.rows }),
		"COLUMN":  positionFunction(func(a area) (int, int) { return a.left, a.columns }),
		"ROWS":    sizeFunction(func(s shape) int { return s.rows }),
		"COLUMNS": sizeFunction(func(s shape) int { return s.columns }),
	}
}

// evaluateInts evaluates arguments that are whole numbers, or gives the first error among them.
func (e *evaluation) evaluateInts(args []*node) (numbers []int, failure Value) {
	for _, arg := range args {
		n := e.evaluateNumber(arg)
		if n.failed() {
			return nil, n.Value
		}
		numbers = append(numbers, e.toInt(n))
	}
	return numbers, Value{}
}

// indexInto is INDEX(table, row, column).
func indexInto(e *evaluation, args []*node) operand {
	table := e.evaluateAsArray(args[0])
	numbers, numberError := e.evaluateInts(args[1:])
	if failure, failed := firstFailure(table, numberError.operand()); failed {
		return failure
	}

	// Both count from 1, and 0 stands for every row, or every column.
	var row, column int
	s := table.shape()
	switch {
	case len(numbers) == 2:
		row = numbers[0]
		column = numbers[1]
	case s.rows == 1:
		row = 1
		column = numbers[0]
	default:
		row = numbers[0]
	}
	if row < 0 || column < 0 {
		return wrongType.operand()
	}
	if row > s.rows || column > s.columns {
		return badReference.operand()
	}

	// With 1 taken away, a 0 is Unbounded.
	top, rows := extent(row-1, row-1, s.rows)
	left, columns := extent(column-1, column-1, s.columns)
	return e.part(table, top, left, rows, columns)
}

// offset is OFFSET(from, down, right, rows, columns).
func offset(e *evaluation, args []*node) operand {
	from := e.evaluate(args[0])
	numbers, numberError := e.evaluateInts(args[1:])
	if failure, failed := firstFailure(from, numberError.operand()); failed {
		return failure
	}
	if from.area == nil {
		return e.decline().operand()
	}

	a := *from.area
	a.top += numbers[0]
	a.left += numbers[1]
	if isGiven(args, 3) {
		a.rows = numbers[2]
	}
	if isGiven(args, 4) {
		a.columns = numbers[3]
	}
	switch {
	case a.rows < 1 || a.columns < 1:
		return e.decline().operand()
	case min(a.top, a.left) < 0 || a.top+a.rows > sheetRows || a.left+a.columns > sheetColumns:
		return badReference.operand()
	}
	return operand{area: &a}
}

// rangeBetween is the range that spans two others, as in A1:INDEX(A:A,5).
func rangeBetween(e *evaluation, args []*node) operand {
	from := e.evaluate(args[0])
	to := e.evaluate(args[1])
	if failure, failed := firstFailure(from, to); failed {
		return failure
	}
	a := from.area
	b := to.area
	if a == nil || b == nil || a.sheet != b.sheet {
		return e.decline().operand()
	}

	both := &area{sheet: a.sheet, top: min(a.top, b.top), left: min(a.left, b.left)}
	both.rows = max(a.top+a.rows, b.top+b.rows) - both.top
	both.columns = max(a.left+a.columns, b.left+b.columns) - both.left
	return operand{area: both}
}

// positionFunction makes ROW or COLUMN.
func positionFunction(along func(area) (start, length int)) function {
	return ofNodes(0, 1, func(e *evaluation, args []*node) operand {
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
		return intValue(start + 1).operand()
	})
}

// sizeFunction makes ROWS or COLUMNS.
func sizeFunction(along func(shape) int) function {
	return ofNodes(1, 1, func(e *evaluation, args []*node) operand {
		o := e.evaluateAsArray(args[0])
		if o.failed() {
			return o
		}
		return intValue(along(o.shape())).operand()
	})
}
