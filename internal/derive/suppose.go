package derive

import "github.com/emitlint/emitlint/internal/base/exact"

// Supposition puts other numbers in place of some values, whether inputs or derived. It asks, say, what a release
// would be if the control efficiency that the filer claims were zero.
type Supposition map[*Value]exact.Number

// Rise is how far the true value would rise under a supposition. It is false if either cannot be worked out.
// It works out again all that the value rests on, so ask it of a row and not of a report's total.
func (v *Value) Rise(supposed Supposition) (exact.Number, bool) {
	if !v.Known() {
		return exact.Number{}, false
	}
	// Both sides are worked out alike, so that a filer's own rounding is no part of the difference.
	before, isKnownBefore := v.under(nil)
	after, isKnownAfter := v.under(supposed)
	return after.Sub(before).Decimal(), isKnownBefore && isKnownAfter
}

// under works a value out again from the inputs. It is false if that meets a gap.
func (v *Value) under(supposed Supposition) (exact.Number, bool) {
	r := &reworking{supposed: supposed, done: map[*Value]exact.Number{}}
	r.ev.override = r.numberOf
	number, _ := r.ev.read(v) // The caller has seen that the value has no gap.
	return number, !r.metGap
}

// reworking is the state of one call of under.
type reworking struct {
	ev       evaluator
	supposed Supposition
	// done has the values that are worked out. Where each step reads the one before it twice, each would otherwise
	// double the work.
	done   map[*Value]exact.Number
	metGap bool
}

// numberOf answers for every value but an input that keeps its true number.
func (r *reworking) numberOf(v *Value) (exact.Number, bool) {
	if number, isSupposed := r.supposed[v]; isSupposed {
		return number, true
	}
	if v.Formula == nil {
		return exact.Number{}, false
	}
	if number, isDone := r.done[v]; isDone {
		return number, true
	}

	result, gap := r.ev.evaluate(v.Formula)
	if gap != nil {
		r.metGap = true
	}
	r.done[v] = v.round(result)
	return r.done[v], true
}
