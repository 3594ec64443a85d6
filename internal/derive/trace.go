package derive

import "github.com/emitlint/emitlint/internal/base/exact"

// widestSpread bounds the lists of affected values. A total that feeds more values
// than this (each row's share of it) passes them to the first fault only.
const widestSpread = 50

// Affects lists the stated values that carry a fault in any of the roots, in the order of derivation from each.
func Affects(roots ...*Value) []*Value {
	if len(roots) == 0 {
		return nil
	}
	roots[0].ledger.link()
	var affected []*Value
	seen := map[*Value]bool{}
	for _, root := range roots {
		seen[root] = true
	}
	for open := roots; len(open) > 0; open = open[1:] {
		v := open[0]
		if len(v.dependents) > widestSpread && v.spread {
			continue
		}
		v.spread = true
		for _, dependent := range v.dependents {
			if seen[dependent] || dependent.Agreement != Inherited && dependent.Agreement != Computed {
				continue
			}
			seen[dependent], open = true, append(open, dependent)
			if dependent.Agreement == Inherited {
				affected = append(affected, dependent)
			}
		}
	}
	return affected
}

// Replay works the whole report out again from chosen numbers, and returns each value's number.
// An input's comes from input. A derived value's comes from derived, which is given the
// result of its formula both before and after rounding.
func (l *Ledger) Replay(input func(*Value) exact.Number, derived func(v *Value, result, rounded exact.Number) exact.Number) func(*Value) exact.Number {
	numbers := make(map[*Value]exact.Number, len(l.Derived))
	number := func(v *Value) exact.Number {
		if replayed, ok := numbers[v]; ok {
			return replayed
		}
		return input(v)
	}
	replayed := reading{instead: func(v *Value) (exact.Number, bool) { return number(v), true }}
	for _, v := range l.Derived {
		if result, gap := replayed.evaluate(v.Formula); gap == nil {
			numbers[v] = derived(v, result, v.round(result))
		}
	}
	return number
}

// AgreesWith reports whether the stated value would be right, were the reference its true value.
func (v *Value) AgreesWith(reference exact.Number) bool {
	return v.bestAgreement([]exact.Number{reference}) == agrees
}

// BeforeRounding is the result of the value's formula, from true operands.
func (v *Value) BeforeRounding() exact.Number {
	result, _ := truly.evaluate(v.Formula) // The caller knows that there is no gap.
	return result
}
