package formula

func lookUpFunctions() map[string]function {
	return map[string]function{
		"VLOOKUP": tableLookUp(vertical),
		"HLOOKUP": tableLookUp(horizontal),
		"XLOOKUP": ofNodes(3, 6, crossLookUp),
		"LOOKUP":  ofNodes(2, 3, vectorLookUp),
		"MATCH":   ofNodes(2, 3, match),
	}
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

// orientation says whether a table has its keys in its first column (vertical), or in its first row.
type orientation int

const (
	vertical orientation = iota
	horizontal
)

func tableLookUp(o orientation) function {
	return ofNodes(3, 4, func(e *evaluation, args []*node) operand { return e.lookUpInTable(args, o) })
}

// lookUpInTable is VLOOKUP(wanted, table, line, isSorted), or HLOOKUP. A line is a column of the one,
// and a row of the other.
func (e *evaluation) lookUpInTable(args []*node, o orientation) operand {
	wanted := e.evaluateSingle(args[0])
	table := e.evaluateAsArray(args[1])
	lineNumber := e.evaluateNumber(args[2])
	direction := ascending
	if isSorted := e.option(args, 3, 1); isSorted == 0 {
		direction = equalOnly
	}
	// This only declines two errors of which programs would pass on different ones.
	e.firstError(wanted.Value, lineNumber.Value)
	if failure, failed := firstFailure(wanted.operand(), table, lineNumber.operand()); failed {
		return failure
	}

	line := e.toInt(lineNumber) - 1
	keys := e.columnOf(table, 0)
	lines := table.shape().columns
	if o == horizontal {
		keys = e.rowOf(table, 0)
		lines = table.shape().rows
	}

	position := e.find(keys, wanted.Value, direction)
	switch {
	case position == nowhere && (line < 0 || line >= lines):
		// With two faults, the error depends on which a program looks for first.
		return e.decline().operand()
	case position == nowhere:
		return notFound.operand()
	case line < 0:
		return wrongType.operand()
	case line >= lines:
		return badReference.operand()
	case o == horizontal:
		return e.itemAt(table, line, position).operand()
	}
	return e.itemAt(table, position, line).operand()
}

// XLOOKUP's modes of matching and searching, as far as they are known here.
const (
	exactMatch    = 0
	wildcardMatch = 2
	firstToLast   = 1
)

// crossLookUp is XLOOKUP(wanted, keys, results, ifNotFound, matchMode, searchMode).
func crossLookUp(e *evaluation, args []*node) operand {
	wanted := e.evaluateSingle(args[0])
	keys := e.evaluateAsArray(args[1])
	results := e.evaluateAsArray(args[2])
	if failure, failed := firstFailure(wanted.operand(), keys, results); failed {
		return failure
	}

	mode, isKnown := e.crossLookUpMode(args)
	keyShape := keys.shape()
	resultShape := results.shape()
	isVertical := keyShape.columns == 1 && keyShape.rows == resultShape.rows
	isHorizontal := keyShape.rows == 1 && keyShape.columns == resultShape.columns
	shapesMatch := isVertical || isHorizontal
	if !isKnown || wanted.Kind == Blank || !shapesMatch {
		return e.decline().operand()
	}

	position := e.findEqual(keys, wanted.Value, mode)
	switch {
	case position != nowhere && isVertical:
		return e.rowOf(results, position)
	case position != nowhere:
		return e.columnOf(results, position)
	case isGiven(args, 3):
		return e.evaluate(args[3])
	}
	return notFound.operand()
}

// crossLookUpMode reads the last two arguments of XLOOKUP. It is false for a mode that is not known here.
func (e *evaluation) crossLookUpMode(args []*node) (wildcardMode, bool) {
	var mode wildcardMode
	switch e.option(args, 4, exactMatch) {
	case exactMatch:
		mode = noWildcards
	case wildcardMatch:
		mode = useWildcards
	default:
		return noWildcards, false
	}
	return mode, e.option(args, 5, firstToLast) == firstToLast
}

// vectorLookUp is LOOKUP(wanted, keys, results). Without results, the keys are a table: it is searched along
// its longer side, and gives what stands on the far edge.
func vectorLookUp(e *evaluation, args []*node) operand {
	wanted := e.evaluateSingle(args[0])
	keys := e.evaluateAsArray(args[1])
	results := keys
	table := keys.shape()
	switch {
	case len(args) == 3:
		results = e.evaluateAsArray(args[2])
	case table.columns > table.rows:
		results = e.rowOf(keys, table.rows-1)
		keys = e.rowOf(keys, 0)
	case !keys.isItem():
		results = e.columnOf(keys, table.columns-1)
		keys = e.columnOf(keys, 0)
	}
	if wanted.failed() {
		return wanted.operand()
	}

	keyShape := keys.shape()
	resultShape := results.shape()
	areVectors := keyShape.isVector() && resultShape.isVector()
	lacksResults := keyShape.rows*keyShape.columns > resultShape.rows*resultShape.columns
	if !areVectors || lacksResults || keys.failed() {
		return e.decline().operand()
	}

	position := e.findNearest(keys, wanted.Value, ascending)
	if position == nowhere {
		return notFound.operand()
	}
	return e.itemAt(results, position, position).operand()
}

func match(e *evaluation, args []*node) operand {
	wanted := e.evaluate(args[0])
	keys := e.evaluate(args[1])
	direction := e.option(args, 2, ascending)
	if keys.failed() || direction < descending || direction > ascending {
		return e.decline().operand()
	}
	return e.applyToElements([]operand{wanted}, func(e *evaluation, x []item) item {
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
		return intValue(position + 1).item()
	})
}
