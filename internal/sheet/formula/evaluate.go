package formula

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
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
	// spreading is set inside an argument in which an operator applies to each cell of a range.
	spreading bool
}

// item is a single value, and how it was made.
type item struct {
	Value
	// term is nil for a constant, and unless tracing.
	term *Term
	// condition marks a number that only stands for a test, as in (A1="x")*B1.
	condition bool
	// cancels marks a sum or a difference that is 0 but for the last bits of its terms.
	// Every program makes it 0 at the end of a formula.
	cancels bool
	// isOmitted marks the 0 of a branch that is left out, as in IF(A1,1,). LibreOffice takes it for a blank.
	isOmitted bool
}

func (i item) asTerm() *Term {
	if i.term == nil {
		return &Term{Op: Constant, Number: i.Number}
	}
	return i.term
}

// operand is what a part of a formula gives: a range, an array, or else its item.
type operand struct {
	item
	area  *area
	array *array
}

func (v Value) item() item { return item{Value: v} }

func (v Value) operand() operand { return v.item().operand() }

func (i item) operand() operand { return operand{item: i} }

func (e *evaluation) decline() Value {
	e.declined = true
	return Value{Kind: Unknown}
}

// spend counts work, and reports whether it may go on.
func (e *evaluation) spend(steps int) bool {
	e.spent += steps
	switch {
	case e.declined:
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

func (e *evaluation) run() item {
	e.spreading = e.Array
	result := e.formula(e.Source)
	if e.Array {
		result = e.element(result).operand()
	}
	single := e.single(result)
	switch {
	case e.declined:
		return e.decline().item()
	case single.Kind == Blank:
		return whole(0).item()
	case single.cancels:
		return single.held(0)
	case !e.tracing && single.isDrowned():
		return e.decline().item()
	}
	return single
}

// element gives the part of an array formula's result that is asked for. A single row or column is repeated.
func (e *evaluation) element(result operand) item {
	s := result.shape()
	isBelow := s.rows > 1 && e.Down >= s.rows
	isBeside := s.columns > 1 && e.Across >= s.columns
	if isBelow || isBeside {
		return notFound.item()
	}
	return e.at(result, e.Down, e.Across)
}

func (e *evaluation) formula(source string) operand {
	if !e.spend(len(source) / bytesPerStep) {
		return e.decline().operand()
	}
	return e.evaluate(e.parse(source))
}

func (e *evaluation) evaluate(n *node) operand {
	if n == nil || e.depth >= deepest || !e.spend(1) {
		return e.decline().operand()
	}
	e.depth++
	defer func() { e.depth-- }()
	switch n.kind {
	case rangeNode:
		return e.rangeOf(n)
	case nameNode:
		return e.named(n)
	case arrayNode:
		return e.arrayOf(n)
	case settledNode:
		return *n.settled
	case callNode:
		return e.call(n)
	}
	return n.value.operand()
}

// spread evaluates an argument that takes an array.
func (e *evaluation) spread(n *node) operand {
	was := e.spreading
	e.spreading = true
	result := e.evaluate(n)
	e.spreading = was
	return result
}

func (e *evaluation) value(n *node) item { return e.single(e.evaluate(n)) }

func (e *evaluation) named(n *node) operand {
	name, _, _ := strings.Cut(n.name, "[")
	if table, found := e.book.Table(name); found {
		return e.partOfTable(table, n.name[len(name):])
	}
	return e.formula(e.definition(n))
}

// definition gives the formula that a name stands for, or "".
func (e *evaluation) definition(n *node) string {
	definition := e.book.Definition(cmp.Or(n.sheet, e.Sheet.Name()), n.name)
	// A relative reference in a name depends on the cell that was selected when the name was made.
	if !e.spend(len(definition)/bytesPerStep) || Shift(definition, 1, 1) != Shift(definition, 0, 0) {
		return ""
	}
	return definition
}

// function takes its arguments as they are written, and evaluates those that it needs.
type function struct {
	least, most int
	apply       func(e *evaluation, args []*node) operand
}

// Excel allows this many arguments.
const many = 255

// functions is filled in by init, as the functions call back into it.
var functions = map[string]function{}

func init() {
	for _, group := range []map[string]function{
		arithmeticFunctions(), logicFunctions(), listFunctions(), criteriaFunctions(),
		lookUpFunctions(), textFunctions(), dateFunctions(),
	} {
		maps.Copy(functions, group)
	}
}

func (e *evaluation) call(n *node) operand {
	f, known := functions[n.name]
	if !known || len(n.args) < f.least || len(n.args) > f.most {
		return e.decline().operand()
	}
	return f.apply(e, n.args)
}

// ofValues makes a function of single values, errors included. Given arrays, it applies to each element.
func ofValues(least, most int, apply func(e *evaluation, x []item) item) function {
	return function{least, most, func(e *evaluation, args []*node) operand {
		operands := make([]operand, len(args))
		for i, arg := range args {
			operands[i] = e.evaluate(arg)
		}
		return e.combine(operands, apply)
	}}
}

// ofKinds is ofValues for a function that passes an error on. Each argument is converted to its kind,
// and the last kind serves for the rest.
func ofKinds(least, most int, kinds []Kind, apply func(e *evaluation, x []item) item) function {
	return ofValues(least, most, func(e *evaluation, x []item) item {
		var failure Value
		for i := range x {
			if kinds[min(i, len(kinds)-1)] == Text {
				x[i] = e.toText(x[i])
			} else {
				x[i] = e.toNumber(x[i])
			}
			failure = e.firstError(failure, x[i].Value)
		}
		if failure == notFound && kinds[0] == Text && slices.Contains(kinds, Number) {
			// LibreOffice looks at the counts first, which may fail too.
			return e.decline().item()
		}
		if failure.failed() {
			return failure.item()
		}
		return apply(e, x)
	})
}

func ofNumbers(least, most int, apply func(e *evaluation, x []item) item) function {
	return ofKinds(least, most, []Kind{Number}, apply)
}

func (e *evaluation) toNumber(i item) item {
	switch i.Kind {
	case Blank:
		// An empty row of an array is no part of the sum.
		return item{Value: whole(0), condition: e.spreading}
	case Boolean:
		return item{Value: number(i.Number), condition: true}
	case Text:
		i.Value = readNumber(i.Text)
	}
	if i.Kind == Unknown {
		e.decline()
	}
	return i
}

// Past these magnitudes, Excel and LibreOffice write a number in different ways.
const leastPlain, mostPlain = -4, 15

func (e *evaluation) toText(i item) item {
	switch {
	case i.failed():
		return i
	case i.Kind == Boolean || i.isOmitted:
		// Excel writes TRUE, and LibreOffice 1.
		return e.decline().item()
	case i.Kind != Number:
		return words(i.Text).item()
	case !i.Number.IsZero() && (i.Number.Magnitude() < leastPlain || i.Number.Magnitude() > mostPlain):
		return e.decline().item()
	}
	return words(e.decided(i.Value, shownDigits, exact.Number.Trim).String()).item()
}

func (e *evaluation) toTruth(i item) Value {
	switch {
	case i.failed():
		return i.Value
	case i.Kind != Text:
		return Truth(e.sign(i.Value) != 0)
	case readNumber(i.Text).Kind != Error:
		// Whether "TRUE" or "1" is a truth value depends on the program, and on the function.
		return e.decline()
	}
	return wrongType
}

// count is the whole part of a number that counts or places something.
func (e *evaluation) count(i item) int {
	const mostDigits = 9
	if i.Number.Magnitude() > mostDigits {
		e.decline()
		return 0
	}
	if i.binary != 0 && int(i.binary) != i.Number.IntPart() {
		e.doubt()
	}
	return shown(i.Number).IntPart()
}

// option reads an argument that chooses how a function works. One that is no whole number declines the formula.
func (e *evaluation) option(args []*node, position, absent int) int {
	if position >= len(args) {
		return absent
	}
	chosen := e.toNumber(e.value(args[position]))
	if chosen.failed() || chosen.Number.Trim().Places() > 0 {
		e.decline()
	}
	return e.count(chosen)
}
