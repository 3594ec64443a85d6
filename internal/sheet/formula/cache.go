package formula

import (
	"fmt"
	"strings"
)

// callKey identifies a call by its function, and by a description of its arguments.
type callKey struct {
	function  *function
	arguments string
	tracing   bool
}

// cachedCall is a function's result, and the steps that it took.
type cachedCall struct {
	item
	steps int
}

const (
	// A result that took fewer steps is not worth keeping.
	leastCachedSteps = 32
	// A trace that is given again costs its steps divided by this, as whoever asked will walk it.
	reuseDivisor = 8
)

// withCache keeps the results of a function of ranges, so that =B2/SUM(B:B) down a column adds the column once.
// isCriterion tells the arguments that count by their values. The others count by the ranges that they name.
func withCache(f function, isCriterion func(position int) bool) function {
	return ofNodes(f.least, f.most, func(e *evaluation, written []*node) operand {
		args, description, isDescribed := e.evaluateArguments(written, isCriterion)
		if !isDescribed {
			return f.apply(e, args)
		}
		return e.callOnce(callKey{function: &f, arguments: description, tracing: e.tracing}, args)
	})
}

// callOnce gives the result of a call from the cache, or else makes the call.
func (e *evaluation) callOnce(key callKey, args []*node) operand {
	if known, found := e.calls[key]; found {
		if known.term != nil {
			e.spend(known.steps / reuseDivisor)
		}
		return known.operand()
	}

	before := e.spent
	result := key.function.apply(e, args)
	steps := e.spent - before
	if steps >= leastCachedSteps && !e.declined && result.isItem() {
		e.makeRoom()
		e.calls[key] = cachedCall{result.item, steps}
		e.cachedCells += steps
	}
	return result
}

// evaluateArguments evaluates the arguments of a call, and describes them for its key.
// It is false if the description does not tell all that the result depends on.
func (e *evaluation) evaluateArguments(written []*node, isCriterion func(int) bool) ([]*node, string, bool) {
	var args []*node
	var description strings.Builder
	isDescribed := true
	for position, arg := range written {
		if arg.kind == omittedNode || arg.spansSheets() {
			args = append(args, arg)
			isDescribed = false
			continue
		}

		o := e.evaluate(arg)
		args = append(args, &node{kind: evaluatedNode, evaluated: &o})
		switch a := o.area; {
		case isCriterion(position) && o.shape().isSingle():
			v := e.valueAt(o, 0, 0)
			fmt.Fprintf(&description, "%d %s %q %x;", v.Kind, v.Number, v.Text, v.binary)
		case !isCriterion(position) && a != nil:
			fmt.Fprintf(&description, "%q %d %d %d %d;", a.sheet.Name(), a.top, a.left, a.rows, a.columns)
		default:
			isDescribed = false
		}
	}
	return args, description.String(), isDescribed
}
