package formula

import (
	"maps"
	"slices"
)

// function is a function or an operator. It takes its arguments as they are written, and evaluates those that it needs.
// Make one with ofNodes, ofValues, ofKinds or ofNumbers, each of which does more of that work than the one before.
type function struct {
	least, most int
	apply       func(e *evaluation, args []*node) operand
}

// Excel allows this many arguments.
const mostArguments = 255

// functions holds every function by its name, and every operator by its sign.
// It is filled in by init, as the functions call back into it.
var functions = map[string]function{}

func init() {
	for _, group := range []map[string]function{
		arithmeticFunctions(), logicFunctions(), listFunctions(), criteriaFunctions(),
		lookUpFunctions(), referenceFunctions(), textFunctions(), dateFunctions(),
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

// ofNodes makes a function that takes from least to most arguments, and evaluates them itself.
func ofNodes(least, most int, apply func(e *evaluation, args []*node) operand) function {
	return function{least: least, most: most, apply: apply}
}

// ofValues makes a function of single values, errors included. Given arrays, it applies to each element.
func ofValues(least, most int, apply func(e *evaluation, x []item) item) function {
	return ofNodes(least, most, func(e *evaluation, args []*node) operand {
		operands := make([]operand, len(args))
		for i, arg := range args {
			operands[i] = e.evaluate(arg)
		}
		return e.applyToElements(operands, apply)
	})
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

// ofNumbers is ofKinds for a function whose arguments are all numbers.
func ofNumbers(least, most int, apply func(e *evaluation, x []item) item) function {
	return ofKinds(least, most, []Kind{Number}, apply)
}

// ofNumber is ofNumbers for a function of one argument.
func ofNumber(apply func(e *evaluation, x item) item) function {
	return ofNumbers(1, 1, func(e *evaluation, x []item) item { return apply(e, x[0]) })
}

// constant makes a function without arguments, such as PI().
func constant(v Value) function {
	return ofNodes(0, 0, func(*evaluation, []*node) operand { return v.operand() })
}

// option reads the argument at a position that chooses how a function works, or gives the default if there is none.
// One that is no whole number declines the formula.
func (e *evaluation) option(args []*node, position, byDefault int) int {
	if position >= len(args) {
		return byDefault
	}
	chosen := e.evaluateNumber(args[position])
	if chosen.failed() || chosen.Number.Trim().Places() > 0 {
		e.decline()
	}
	return e.toInt(chosen)
}

// isGiven reports whether the argument at a position is there, and is not left empty.
func isGiven(args []*node, position int) bool {
	return position < len(args) && args[position].kind != omittedNode
}
