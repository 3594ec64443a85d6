package derive

import "github.com/emitlint/emitlint/internal/base/exact"

// Supposition puts other numbers in place of some values, raw or derived.
type Supposition map[*Value]exact.Number

// Rise is how far the true value would rise under a supposition. It is false if either cannot be worked out.
// It works out again all that the value rests on, so ask it of a row and not of a report's total.
func (v *Value) Rise(supposed Supposition) (exact.Number, bool) {
	if !v.Known() {
		return exact.Number{}, false
	}
	// Both sides are worked out alike, so that a filer's own rounding is no part of the difference.
	before, isKnown := v.under(nil)
	after, isKnownAfter := v.under(supposed)
	return after.Sub(before).Decimal(), isKnown && isKnownAfter
}

func (v *Value) under(supposed Supposition) (exact.Number, bool) {
	isKnown := true
	var r reading
	// Where each step uses the one before it twice, each would double the work.
	worked := map[*Value]exact.Number{}
	r.instead = func(operand *Value) (exact.Number, bool) {
		number, isSupposed := supposed[operand]
		if isSupposed || operand.Formula == nil {
			return number, isSupposed
		}
		if number, isWorked := worked[operand]; isWorked {
			return number, true
		}
		number, gap := r.evaluate(operand.Formula)
		isKnown = isKnown && gap == nil
		number = operand.round(number)
		worked[operand] = number
		return number, true
	}
	number, _ := r.read(v) // The caller has seen that the value has no gap.
	return number, isKnown
}
