package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

// A workbook in the filer's own layout has arithmetic that the regulation does not: a usage that is worked out from
// stocks, say. The reader hands that over as steps, which Follow records beside the regulation's formulas.
// Such a workbook often rounds in its own way too, which is then allowed to stand.

// longestResult is in digits. Along a chain of products that starts from a slip, they could double at each step.
const longestResult = 1000

// Follow records one of the filer's own steps. A step that cannot be worked out leaves its number an input.
func (l *Ledger) Follow(step document.Step) *Value {
	v := l.enter(step.Node)
	rule := l.fromTerm(step.Rule)
	if !isWorkable(rule) || !v.IsStated {
		return v
	}

	if step.Node.IsWorking() {
		v.roundsAsFiler = true
	}
	v.derive("", rule)
	if !v.roundsAsFiler && v.Known() {
		v.judgeOwnInput()
	}
	return v
}

// isWorkable is true of a rule with a faulty operand too: its result is then unverified, and no input to be trusted.
func isWorkable(rule *Expr) bool {
	result, gap := fromTrue.evaluate(rule)
	if gap != nil {
		return gap.isFaulty()
	}
	return result.Length() <= longestResult
}

// judgeOwnInput is for one of the regulation's inputs that the filer works out. It judges the step by the filer's
// rounding, and then rounds the true value as the regulation does.
func (v *Value) judgeOwnInput() {
	setPlaces := v.places
	v.places = noPlaces
	v.roundsAsFiler = true
	v.Agreement = v.judge()
	v.roundAsFiler()

	v.places = setPlaces
	v.roundsAsFiler = false
	v.True = v.round(v.True)
}

// roundAsFiler passes on a value that agrees as it is stated, and any other as the filer would have rounded it.
func (v *Value) roundAsFiler() {
	if !v.Agreement.Follows() && v.agreesWithoutRounding() {
		v.Agreement = Right
	}
	if v.Agreement == Right {
		v.True = v.Stated
	} else if places, isRounded := v.filersPlaces(); isRounded {
		v.True = v.True.Round(places)
	}
}

// agreesWithoutRounding allows for a filer who shows rounded steps, and goes on with all their digits.
func (v *Value) agreesWithoutRounding() bool {
	for _, depth := range []int{1, deepestUnrounded} {
		result, gap := withoutRounding(v.Formula, depth)
		if gap == nil && v.AgreesWith(result) {
			return true
		}
	}
	return false
}

// filersRounding is how the filer rounds the value's cell. It is zero outside a filer's own layout.
func (v *Value) filersRounding() document.Rounding {
	if v.Node.Sheet == nil || v.Node.Sheet.Rounding == nil {
		return document.Rounding{}
	}
	return *v.Node.Sheet.Rounding
}

// filersPlaces is how many places the filer rounds the value to. It is false for a whole number too, since a cell
// without places does not show that the filer meant to drop them.
func (v *Value) filersPlaces() (int, bool) {
	rounding := v.filersRounding()
	return rounding.Places, rounding.Rounded && rounding.Places > 0
}

// A filer who keeps this many places has rounded as is usual, however small the value.
const usualPlaces = 2

func (v *Value) isUsualRoundingOf(reference exact.Number) bool {
	places := v.Stated.Places()
	return places >= usualPlaces && v.Stated.Equal(reference.Round(places))
}

// A difference of up to this many units of the last digit may come from rounding at another step.
const mostRoundingUnits = 50

// hidesSwappedDigits catches a slip that the tolerance would let pass: 123465.00 for 123456.00.
// It applies where the filer's rounding stands in for set places, which would have caught the slip.
func (v *Value) hidesSwappedDigits(reference exact.Number) bool {
	if !v.roundsAsFiler {
		return false
	}
	byRounding := exact.Unit(placesOf(v.Stated)).Mul(exact.Int(mostRoundingUnits))
	return !v.Stated.Within(byRounding, reference) && v.hasDigitsSwapped(reference)
}
