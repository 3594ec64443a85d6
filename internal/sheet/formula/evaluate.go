package formula

import (
	"cmp"
	"strings"
)

// evaluation is the working out of one formula.
type evaluation struct {
	*Calculator
	Formula
	tracing bool
	// steps is the book's count of work, to which all but the first freeSteps are added.
	steps     *int
	freeSteps int
	// spent counts the steps of this formula alone.
	spent int
	// declined makes the result Unknown, whatever the functions go on to return.
	declined bool
	// inArrayContext is set where an operator applies to each cell of a range: in an array formula,
	// and in an argument such as those of SUMPRODUCT.
	inArrayContext bool
}

// decline makes the formula's result Unknown. It returns such a value, for the caller to pass on.
func (e *evaluation) decline() Value {
	e.declined = true
	return Value{Kind: Unknown}
}

// doubt declines a formula whose result depends on the program, unless it is being traced.
func (e *evaluation) doubt() {
	if !e.tracing {
		e.decline()
	}
}

// spend counts work, and reports whether it may go on. Past the bound, it declines the formula.
func (e *evaluation) spend(steps int) bool {
	e.spent += steps
	if e.declined {
		return false
	}
	switch {
	case steps <= e.freeSteps:
		e.freeSteps -= steps
	case steps > mostSteps-*e.steps:
		e.decline()
	default:
		*e.steps += steps
	}
	return !e.declined
}

// A step pays for reading this many bytes of a formula or a text.
const bytesPerStep = 16

// run works the whole formula out, to the one value that its cell holds.
func (e *evaluation) run() item {
	e.inArrayContext = e.Array
	result := e.evaluateSource(e.Source)
	if e.Array {
		result = e.requestedElement(result).operand()
	}
	single := e.single(result)
	switch {
	case e.declined:
		return e.decline().item()
	case single.Kind == Blank:
		return intValue(0).item()
	case single.cancels:
		return single.withBinary(0)
	case !e.tracing && single.isLostInNoise():
		return e.decline().item()
	}
	return single
}

// requestedElement gives the part of an array formula's result that is asked for. A single row or column is repeated.
func (e *evaluation) requestedElement(result operand) item {
	s := result.shape()
	isBelow := s.rows > 1 && e.Down >= s.rows
	isBeside := s.columns > 1 && e.Across >= s.columns
	if isBelow || isBeside {
		return notFound.item()
	}
	return e.itemAt(result, e.Down, e.Across)
}

func (e *evaluation) evaluateSource(source string) operand {
	if !e.spend(len(source) / bytesPerStep) {
		return e.decline().operand()
	}
	return e.evaluate(e.parse(source))
}

// evaluate works out a part of a formula. A nil node is a formula that could not be parsed.
func (e *evaluation) evaluate(n *node) operand {
	if n == nil || e.depth >= mostDepth || !e.spend(1) {
		return e.decline().operand()
	}
	e.depth++
	defer func() { e.depth-- }()
	switch n.kind {
	case rangeNode:
		return e.rangeOf(n)
	case nameNode:
		return e.evaluateName(n)
	case arrayNode:
		return e.arrayOf(n)
	case evaluatedNode:
		return *n.evaluated
	case callNode:
		return e.call(n)
	}
	return n.value.operand()
}

// evaluateAsArray evaluates an argument that takes an array.
func (e *evaluation) evaluateAsArray(n *node) operand {
	was := e.inArrayContext
	e.inArrayContext = true
	result := e.evaluate(n)
	e.inArrayContext = was
	return result
}

// evaluateSingle evaluates an argument that takes one value.
func (e *evaluation) evaluateSingle(n *node) item { return e.single(e.evaluate(n)) }

// evaluateNumber evaluates an argument that takes one number. The item may be an error instead.
func (e *evaluation) evaluateNumber(n *node) item { return e.toNumber(e.evaluateSingle(n)) }

// evaluateName works out a defined name, or a part of a table.
func (e *evaluation) evaluateName(n *node) operand {
	name, _, _ := strings.Cut(n.name, "[")
	if table, found := e.book.Table(name); found {
		return e.partOfTable(table, n.name[len(name):])
	}
	return e.evaluateSource(e.definition(n))
}

// definition gives the formula that a name stands for, or "".
func (e *evaluation) definition(n *node) string {
	definition := e.book.Definition(cmp.Or(n.sheet, e.Sheet.Name()), n.name)
	if !e.spend(len(definition) / bytesPerStep) {
		return ""
	}
	// A relative reference in a name depends on the cell that was selected when the name was made.
	isRelative := Shift(definition, 1, 1) != Shift(definition, 0, 0)
	if isRelative {
		return ""
	}
	return definition
}
