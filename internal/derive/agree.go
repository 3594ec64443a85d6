package derive

import "github.com/emitlint/emitlint/internal/base/exact"

// fit is how well a stated value matches a reference, which is a result of its formula before rounding.
// A greater fit is a better one.
type fit uint8

const (
	doesNotFit fit = iota
	// fitsCoarsely is right to the last stated digit, but has so few digits that it is over 1% off: 0.1 for 0.14.
	fitsCoarsely
	fits
)

const (
	// A share is compared at the places that it is stated with, but at no more than this many.
	mostSharePlaces = 10
	// A difference of less than one unit, this many places past those set, is a spreadsheet's noise.
	noisePlaces = 3
	// Binary arithmetic leaves this many digits of a long sum sound.
	soundDigits = 12
)

var (
	half = exact.Must("0.5")
	// coarseShare is how far off a value may be for lack of digits, as a share of the reference.
	coarseShare = exact.Must("0.01")
)

// bestFit compares the stated value with each reference.
func (v *Value) bestFit(references ...exact.Number) fit {
	var slack exact.Number
	if v.IsSum() && !v.hasSetPlaces() {
		slack = v.Formula.slack()
	}
	best := doesNotFit
	for _, reference := range references {
		best = max(best, v.fitTo(reference, slack))
		if best == fits {
			break
		}
	}
	return best
}

// fitTo compares the stated value with one reference. The slack is what the terms of a sum allow.
func (v *Value) fitTo(reference, slack exact.Number) fit {
	switch {
	case v.Node.Field.Precision.Share:
		return fitsIf(v.matchesAsShare(reference))
	case v.hasSetPlaces():
		return fitsIf(v.matchesAtSetPlaces(reference))
	case v.roundsAsFiler && v.isUsualRoundingOf(reference):
		return fits
	case v.IsSum():
		// The tolerance would hide a small row, so a sum does not get it.
		return v.fitOfSum(reference, slack)
	case v.isWithinTolerance(reference):
		return fitsIf(!v.hidesSwappedDigits(reference))
	}
	return v.fitToLastDigit(reference, slack)
}

func fitsIf(matches bool) fit {
	if matches {
		return fits
	}
	return doesNotFit
}

// matchesAsShare reports whether the stated value is the reference rounded to the places stated.
func (v *Value) matchesAsShare(reference exact.Number) bool {
	places := min(placesOf(v.Stated), mostSharePlaces)
	if v.Stated.Round(mostSharePlaces).Equal(reference.Round(places)) {
		return true
	}
	// An unrounded share and its reference may lie a hair apart, on either side of a tie.
	return v.Stated.Within(exact.Unit(soundDigits), reference)
}

// matchesAtSetPlaces reports whether the stated value and the reference are equal once both are rounded.
func (v *Value) matchesAtSetPlaces(reference exact.Number) bool {
	if v.Stated.Round(v.places).Equal(reference.Round(v.places)) {
		return true
	}
	// Rounding twice can mislead: 1.005 is right for 1.0049, though at two places they are 1.01 and 1.00.
	stated := v.Stated.Places()
	return stated > v.places && v.Stated.Equal(reference.Round(stated))
}

func (v *Value) isWithinTolerance(reference exact.Number) bool {
	return v.Stated.Within(reference.Abs().Mul(v.ledger.tolerance), reference)
}

// fitToLastDigit allows the slack, and half a unit of the last stated digit.
func (v *Value) fitToLastDigit(reference, slack exact.Number) fit {
	switch {
	case !v.Stated.Within(slack.Add(halfUnit(v.Stated)), reference):
		return doesNotFit
	case v.Stated.Within(reference.Abs().Mul(coarseShare), reference):
		return fits
	}
	return fitsCoarsely
}

func (v *Value) fitOfSum(reference, slack exact.Number) fit {
	noise := reference.Abs().Shift(-soundDigits)
	slack = slack.Add(noise)
	found := v.fitToLastDigit(reference, slack)
	if found != fitsCoarsely {
		return found
	}

	// A sum is not coarse where its terms' lack of digits explains the difference. They answer for that themselves.
	isOwnRounding := v.Stated.Equal(reference.Round(placesOf(v.Stated)))
	if v.Stated.Within(slack, reference) && !isOwnRounding {
		return fits
	}
	return fitsCoarsely
}

// halfUnit is half a unit of a number's last digit: 0.005 for 1.25.
func halfUnit(number exact.Number) exact.Number { return exact.Unit(placesOf(number)).Mul(half) }

// placesOf counts every whole digit as stated, so that low precision buys nothing: 1e5 is 100000.
func placesOf(number exact.Number) int { return max(0, number.Places()) }

// hasExtraPlaces reports whether the stated value has more places than are set.
// Trailing zeros do not count, and nor does a spreadsheet's noise, as in 690.129999999999.
func (v *Value) hasExtraPlaces() bool {
	if !v.hasSetPlaces() || v.Stated.Places() <= v.places {
		return false
	}
	extra := v.Stated.Sub(v.Stated.Round(v.places)).Abs()
	isNoise := exact.Unit(v.places + noisePlaces).Above(extra)
	return !isNoise
}

// slack is how far a sum may be from the total of its terms, given that each term was rounded to be written down.
func (e *Expr) slack() exact.Number {
	var total exact.Number
	switch {
	case e.op == sum:
		for _, term := range e.args {
			total = total.Add(term.slack())
		}
	case e.op == times && e.args[1].op == constant:
		total = e.args[0].slack().Mul(e.args[1].number.Abs())
	case e.op == over && e.args[1].op == constant:
		total, _ = e.args[0].slack().Div(e.args[1].number.Abs()) // A divisor of zero leaves no result to compare.
	default:
		e.eachOperand(func(term *Value) { total = total.Add(term.slackAsTerm()) })
	}
	return total.Decimal()
}

// slackAsTerm is half a unit of the last stated digit. Where the digits that a term should have had are not known,
// because it is wrong or not stated, it gets the tolerance of its true value.
func (v *Value) slackAsTerm() exact.Number {
	switch {
	case v.Agreement == Wrong:
		return v.tolerated()
	case v.IsStated && v.Stated.IsZero():
		return exact.Number{}
	case v.IsStated:
		return halfUnit(v.Stated)
	case v.IsSum():
		return v.Formula.slack()
	case v.Known():
		return v.tolerated()
	}
	return exact.Number{}
}

// tolerated is the tolerance of the true value, as an amount.
func (v *Value) tolerated() exact.Number { return v.True.Abs().Mul(v.ledger.tolerance).Decimal() }
