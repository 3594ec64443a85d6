package derive

import (
	"slices"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Diagnosis is the slip that reproduces a stated value. Its Cause is nil if none does.
type Diagnosis struct {
	Cause *Cause
	// Term is the one that a sum lacks or repeats.
	Term *Value
	// Facts are those that chose the branch which the filer did not take.
	Facts []*document.Node
}

// Diagnose tries the known slips on a Wrong or Coarse value, and names the first that gives the stated number.
// The slips that are marked in formulas come first. A Coarse value is tried with no others.
func (v *Value) Diagnose() Diagnosis {
	marked := v.markedSlip()
	if marked.Cause != nil || v.Agreement == Coarse {
		return marked
	}

	references := append(fromTrue.results(v.Formula), fromLocal.results(v.Formula)...)
	if cause := v.roundingSlip(references); cause != nil {
		return Diagnosis{Cause: cause}
	}
	if v.isSumOfUnrounded() {
		return Diagnosis{Cause: SummedUnrounded}
	}
	if slices.ContainsFunc(references, v.isOffByPowerOfTen) {
		return Diagnosis{Cause: PowerOfTen}
	}
	if diagnosis := v.termSlip(); diagnosis.Cause != nil {
		return diagnosis
	}
	if slices.ContainsFunc(references, v.hasDigitsSwapped) {
		return Diagnosis{Cause: DigitsSwapped}
	}
	return Diagnosis{}
}

// workingPlaces is the precision at which the filer was working.
func (v *Value) workingPlaces() int {
	if v.hasSetPlaces() {
		return v.places
	}
	return placesOf(v.Stated)
}

// roundingSlip finds the wrong way of rounding that gives the stated value, from a reference or from the result of
// any lawful formula.
func (v *Value) roundingSlip(references []exact.Number) *Cause {
	references = slices.Concat(references, fromTrue.results(v.lawful...))
	places := v.workingPlaces()
	fewerPlaces := min(places, placesOf(v.Stated.Trim()))

	gives := func(round func(exact.Number, int) exact.Number, at int) bool {
		// Any small number is zero at few enough places, which proves nothing.
		if v.Stated.IsZero() && at != v.places {
			return false
		}
		return slices.ContainsFunc(references, func(reference exact.Number) bool {
			return round(reference, at).Equal(v.Stated)
		})
	}
	switch {
	case gives(exact.Number.RoundEven, places):
		return HalfEven
	case gives(exact.Number.Truncate, places):
		return Truncated
	case gives(exact.Number.RoundUp, places):
		return RoundedUp
	case gives(exact.Number.Round, fewerPlaces):
		return TooFewPlaces
	}
	return nil
}

// isSumOfUnrounded reports whether the stated value adds up terms that should have been rounded first.
func (v *Value) isSumOfUnrounded() bool {
	if !v.IsSum() || !v.hasSetPlaces() {
		return false
	}
	for depth := 1; depth <= deepestUnrounded; depth++ {
		result, gap := withoutRounding(v.Formula, depth)
		if gap == nil && v.round(result).Equal(v.Stated) {
			return true
		}
	}
	return false
}

// isOffByPowerOfTen reports whether the stated value is the reference with its point moved.
func (v *Value) isOffByPowerOfTen(reference exact.Number) bool {
	if v.Stated.IsZero() {
		return false
	}
	// Rounding may have added or taken a digit, as from 9.996 to 10.00.
	likely := v.Stated.Magnitude() - reference.Decimal().Magnitude()
	for power := likely - 1; power <= likely+1; power++ {
		if power != 0 && v.isShiftOf(reference, power) {
			return true
		}
	}
	return false
}

// isShiftOf reports whether the stated value is the reference times 10^power, rounded before the shift or after it.
func (v *Value) isShiftOf(reference exact.Number, power int) bool {
	roundedFirst := v.Show(reference).Shift(power)
	if v.Stated.Equal(roundedFirst) {
		return true
	}
	if v.hasSetPlaces() && v.Stated.Equal(roundedFirst.Round(v.places)) {
		return true
	}

	shifted := reference.Shift(power)
	if !v.hasSetPlaces() && v.isWithinTolerance(shifted) {
		return true
	}
	// One lone digit would match too many references by chance.
	statedDigits := v.Stated.Magnitude() + v.workingPlaces()
	return statedDigits > 1 && v.Stated.Equal(shifted.Round(v.workingPlaces()))
}

// termSlip finds the one term that a sum lacks or repeats.
func (v *Value) termSlip() Diagnosis {
	if v.Formula.op != sum {
		return Diagnosis{}
	}
	for _, cause := range []*Cause{RowOmitted, RowDoubled} {
		for _, ev := range []*evaluator{fromTrue, fromLocal} {
			if operands := v.closestTerm(cause, ev).Operands(); len(operands) > 0 {
				return Diagnosis{Cause: cause, Term: operands[0]}
			}
		}
	}
	return Diagnosis{}
}

// closestTerm returns the term that, left out or counted twice, comes closest to the stated sum.
// It returns Nothing if none comes close enough to agree.
func (v *Value) closestTerm(cause *Cause, ev *evaluator) *Expr {
	// A wrong value has no gap from true operands. One from local operands gives zero, which is passed over.
	total, _ := ev.evaluate(v.Formula)
	slack := v.Formula.slack()

	closest := Nothing
	var least exact.Number
	for _, term := range v.Formula.terms() {
		amount, _ := ev.evaluate(term)
		slipped := total.Add(amount.Decimal())
		if cause == RowOmitted {
			slipped = total.Sub(amount.Decimal())
		}
		if amount.IsZero() || v.fitTo(slipped, slack) != fits {
			continue
		}
		distance := slipped.Sub(v.Stated).Abs()
		if closest == Nothing || least.Above(distance) {
			closest = term
			least = distance
		}
	}
	return closest
}

// terms lists a sum's terms, and the terms of the sums among them. Of two that are equal the first is blamed,
// so a subtotal stands before its own terms if the report states it, and after them if not.
func (e *Expr) terms() []*Expr {
	var terms []*Expr
	for _, term := range e.args {
		isSubtotal := term.op == reference && term.value.IsSum()
		switch {
		case term.op == sum:
			terms = append(terms, term.terms()...)
			terms = append(terms, term)
		case isSubtotal && term.value.IsStated:
			terms = append(terms, term)
			terms = append(terms, term.value.Formula.terms()...)
		case isSubtotal:
			terms = append(terms, term.value.Formula.terms()...)
			terms = append(terms, term)
		default:
			terms = append(terms, term)
		}
	}
	return terms
}

// hasDigitsSwapped reports whether the stated value is the reference with two neighbouring digits swapped.
func (v *Value) hasDigitsSwapped(reference exact.Number) bool {
	right := v.digitsOf(reference)
	stated := v.digitsOf(v.Stated)
	// A swap may bring a zero to the front: 105 becomes 015.
	length := max(len(right), len(stated))
	swapped := []byte(padded(right, length))
	stated = padded(stated, length)

	for i := range length - 1 {
		if swapped[i] != stated[i] {
			swapped[i], swapped[i+1] = swapped[i+1], swapped[i]
			return string(swapped) == stated
		}
	}
	return false
}

// digitsOf writes a number to the working places, without its point.
func (v *Value) digitsOf(number exact.Number) string {
	return number.Shift(v.workingPlaces()).Round(0).String()
}

func padded(digits string, length int) string {
	return strings.Repeat("0", length-len(digits)) + digits
}
