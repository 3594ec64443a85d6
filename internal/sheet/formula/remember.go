package formula

import (
	"fmt"
	"strings"
)

// question is a function and its arguments.
type question struct {
	function  *function
	arguments string
	tracing   bool
}

// answer is a function's result, and the steps that it took.
type answer struct {
	item
	steps int
}

const (
	// An answer that took fewer steps is not worth keeping.
	leastRemembered = 32
	// A trace that is given again costs this fraction of its steps, as whoever asked will walk it.
	reuseShare = 8
)

// remembered keeps the results of a function of ranges, so that =B2/SUM(B:B) down a column adds the column once.
// isCriterion tells the arguments of which only the value matters.
func remembered(f function, isCriterion func(position int) bool) function {
	return function{f.least, f.most, func(e *evaluation, written []*node) operand {
		args, arguments, isDescribed := e.settled(written, isCriterion)
		if !isDescribed {
			return f.apply(e, args)
		}
		q := question{&f, arguments, e.tracing}
		if known, found := e.answers[q]; found {
			if known.term != nil {
				e.spend(known.steps / reuseShare)
			}
			return known.operand()
		}
		before := e.spent
		result := f.apply(e, args)
		if steps := e.spent - before; steps >= leastRemembered && !e.declined && result.isItem() {
			e.makeRoom()
			e.answers[q] = answer{result.item, steps}
			e.cached += steps
		}
		return result
	}}
}

// settled evaluates arguments, and describes them. It says whether the description tells all that matters.
func (e *evaluation) settled(written []*node, isCriterion func(int) bool) (args []*node, _ string, isDescribed bool) {
	var description strings.Builder
	isDescribed = true
	for position, arg := range written {
		if arg.kind == omittedNode || arg.spansSheets() {
			args = append(args, arg)
			isDescribed = false
			continue
		}
		o := e.evaluate(arg)
		args = append(args, &node{kind: settledNode, settled: &o})
		switch a := o.area; {
		case isCriterion(position) && o.shape().isSingle():
			v := e.peek(o, 0, 0)
			fmt.Fprintf(&description, "%d %s %q %x;", v.Kind, v.Number, v.Text, v.binary)
		case !isCriterion(position) && a != nil:
			fmt.Fprintf(&description, "%q %d %d %d %d;", a.sheet.Name(), a.top, a.left, a.rows, a.columns)
		default:
			isDescribed = false
		}
	}
	return args, description.String(), isDescribed
}
