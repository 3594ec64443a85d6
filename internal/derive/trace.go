package derive

import "github.com/emitlint/emitlint/internal/base/exact"

// mostDependents keeps the lists of affected values short. A total may feed a value in every row, such as the row's
// share of it. If it feeds more than this many, they are listed for the first fault that reaches it, and not for each.
const mostDependents = 50

// Affects lists the stated values that carry a fault in any of the roots, the nearest first. It goes on through values
// that the report does not state, and stops at one that is right, or is wrong in a way of its own.
//
// The ledger remembers which values a call has passed through, for the sake of mostDependents.
// So call it once for each fault, in the order in which the faults are reported.
func Affects(roots ...*Value) []*Value {
	if len(roots) == 0 {
		return nil
	}
	roots[0].ledger.link()

	seen := map[*Value]bool{}
	for _, root := range roots {
		seen[root] = true
	}
	var affected []*Value
	for queue := roots; len(queue) > 0; queue = queue[1:] {
		for _, dependent := range queue[0].takeDependents() {
			passesFaultOn := dependent.Agreement == Inherited || dependent.Agreement == Computed
			if seen[dependent] || !passesFaultOn {
				continue
			}
			seen[dependent] = true
			queue = append(queue, dependent)
			if dependent.Agreement == Inherited {
				affected = append(affected, dependent)
			}
		}
	}
	return affected
}

// takeDependents returns the value's dependents, but only once if they are many.
func (v *Value) takeDependents() []*Value {
	if v.wasTraced && len(v.dependents) > mostDependents {
		return nil
	}
	v.wasTraced = true
	return v.dependents
}

// Replay works the whole report out again from chosen numbers, and returns a function that gives each value's number.
//
// An input's number comes from input, and so does that of a value which cannot be worked out. A derived value's comes
// from derived, which is given the result of its formula both before and after rounding.
func (l *Ledger) Replay(
	input func(*Value) exact.Number,
	derived func(v *Value, result, rounded exact.Number) exact.Number,
) func(*Value) exact.Number {
	replayed := make(map[*Value]exact.Number, len(l.Derived))
	numberOf := func(v *Value) exact.Number {
		if number, ok := replayed[v]; ok {
			return number
		}
		return input(v)
	}

	ev := evaluator{override: func(v *Value) (exact.Number, bool) { return numberOf(v), true }}
	for _, v := range l.Derived {
		if result, gap := ev.evaluate(v.Formula); gap == nil {
			replayed[v] = derived(v, result, v.round(result))
		}
	}
	return numberOf
}
