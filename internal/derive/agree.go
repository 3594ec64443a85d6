package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
)

type agreement uint8

const (
	disagrees agreement = iota
	coarsely
	agrees
)

const (
	mostSharePlaces = 10
	// A difference that starts four places past those set is a spreadsheet's noise.
	noisePlaces = 3
	// Binary arithmetic leaves this many digits of a long sum sound.
	soundDigits = 12
)

var (
	half       = exact.Must("0.5")
	onePercent = exact.Must("0.01")
)

func (v *Value) settle(clause string, lawful []Term) {
	v.ledger.Derived = append(v.ledger.Derived, v)
	v.Clause, v.Unrounded, v.local = clause, false, nil
	if places := v.Node.Field.Precision.Places; places != nil && !v.followed {
		v.places = *places
	}
	v.lawful = v.onlyLawful[:0]
	for _, formula := range lawful {
		v.lawful = append(v.lawful, formula.expr())
	}
	v.Agreement = v.judge()
	if v.Gap != nil {
		v.Agreement = Unverified
	}
	if v.followed && v.Known() && v.IsStated {
		v.followFiler()
	}
	if v.Agreement.Follows() {
		v.Unrounded = v.places >= 0 && !v.Node.Field.Precision.OrUnrounded && v.Stated.Places() > v.places && !v.isNoise()
	}
}

// follow makes one of the lawful formulas the value's own, and returns its result before rounding.
func (v *Value) follow(choice int) exact.Number {
	v.Choice, v.Formula, v.isSum = choice, v.lawful[choice], v.lawful[choice].addsUp()
	result, gap := truly.evaluate(v.Formula)
	v.True, v.Gap = v.round(result), gap
	return result
}

func (v *Value) judge() Agreement {
	if !v.IsStated {
		v.follow(0)
		return Computed
	}
	coarse := -1
	try := func(grade func(result exact.Number) agreement) bool {
		for choice := range v.lawful {
			result := v.follow(choice)
			if v.Gap != nil {
				continue
			}
			switch grade(result) {
			case agrees:
				return true
			case coarsely:
				if coarse < 0 {
					coarse = choice
				}
			case disagrees:
			}
		}
		return false
	}
	switch {
	case try(func(result exact.Number) agreement { return v.bestAgreement([]exact.Number{result}) }):
		return Right
	case try(func(exact.Number) agreement { return v.bestAgreement(v.localResult()) }),
		try(func(exact.Number) agreement { return v.bestAgreement(variants(v.Formula)) }):
		return Inherited
	case coarse >= 0:
		v.follow(coarse)
		return Coarse
	}
	v.follow(0)
	return Wrong
}

func (v *Value) localResult() []exact.Number {
	if result, gap := locally.evaluate(v.Formula); gap == nil {
		return []exact.Number{result}
	}
	return nil
}

func (v *Value) bestAgreement(references []exact.Number) agreement {
	best := disagrees
	var margin exact.Number
	if len(references) > 0 && v.IsSum() && v.places < 0 {
		margin = v.Formula.slack()
	}
	for _, reference := range references {
		if best = max(best, v.agreement(reference, margin)); best == agrees {
			break
		}
	}
	return best
}

// agreement compares the stated value with a reference that is not yet rounded.
// The margin is what a sum's terms allow.
func (v *Value) agreement(reference, margin exact.Number) agreement {
	stated, precision := v.Stated, v.Node.Field.Precision
	switch {
	case precision.Share:
		return when(stated.Round(mostSharePlaces).Equal(reference.Round(min(placesOf(stated), mostSharePlaces))) ||
			stated.Within(exact.Unit(soundDigits), reference))
	case v.places >= 0:
		return when(stated.Round(v.places).Equal(reference.Round(v.places)) ||
			stated.Places() > v.places && stated.Equal(reference.Round(stated.Places())))
	}
	if v.followed && v.isRoundingOf(reference) {
		return agrees
	}
	size := reference.Abs()
	if v.IsSum() {
		margin = margin.Add(size.Shift(-soundDigits))
	} else if stated.Within(size.Mul(v.ledger.tolerance), reference) {
		return when(!v.followed || !v.hasSoundDigitsSwapped(reference))
	}
	switch {
	case !stated.Within(margin.Add(halfUnit(stated)), reference):
		return disagrees
	case stated.Within(size.Mul(onePercent), reference):
		return agrees
	case v.IsSum() && stated.Within(margin, reference) && !stated.Equal(reference.Round(placesOf(stated))):
		// The terms' own lack of digits explains the gap, and they answer for that.
		return agrees
	}
	return coarsely
}

func when(holds bool) agreement {
	if holds {
		return agrees
	}
	return disagrees
}

func halfUnit(number exact.Number) exact.Number { return exact.Unit(placesOf(number)).Mul(half) }

// placesOf counts every whole digit as stated, so that low precision buys nothing: 1e5 is 100000.
func placesOf(number exact.Number) int { return max(0, number.Places()) }

func (v *Value) isNoise() bool {
	return exact.Unit(v.places + noisePlaces).Above(v.Stated.Sub(v.Stated.Round(v.places)).Abs())
}

// Follows reports whether the stated value follows its formula, from true operands or from stated ones.
func (v Agreement) Follows() bool { return v == Right || v == Inherited }

// IsSum reports whether the value only adds up other values.
func (v *Value) IsSum() bool { return v.isSum }

func (e *Expr) addsUp() bool {
	return e.op == sum && !slices.ContainsFunc(e.args, func(term *Expr) bool { return term.op == times })
}

// slack adds up half a unit of the last digit of each non-zero term. The digits that a
// wrong term should have had are not known, so it gets the tolerance of its true value.
func (e *Expr) slack() (total exact.Number) {
	if e.op == sum {
		for _, term := range e.args {
			total = total.Add(term.slack())
		}
		return total
	}
	if len(e.args) == 2 && e.args[1].op == constant && (e.op == times || e.op == over) {
		return e.scaledSlack()
	}
	e.eachOperand(func(term *Value) {
		switch {
		case term.Agreement == Wrong:
			total = total.Add(term.True.Abs().Mul(term.ledger.tolerance).Decimal())
		case term.IsStated && !term.Stated.IsZero():
			total = total.Add(halfUnit(term.Stated))
		case !term.IsStated && term.IsSum():
			total = total.Add(term.Formula.slack())
		case !term.IsStated && term.Known():
			total = total.Add(term.True.Abs().Mul(term.ledger.tolerance).Decimal())
		}
	})
	return total
}

// scaledSlack is the slack of a term in another unit.
func (e *Expr) scaledSlack() exact.Number {
	slack, scale := e.args[0].slack(), e.args[1].number.Abs()
	if e.op == times {
		return slack.Mul(scale).Decimal()
	}
	quotient, _ := slack.Div(scale) // A formula that divides by zero has no result to compare.
	return quotient.Decimal()
}
