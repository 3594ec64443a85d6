package derive

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// Agreement is how a stated value compares with its true and its local number.
type Agreement uint8

// The outcomes of that comparison.
const (
	Input      Agreement = iota // not derived, so taken as it is
	Computed                    // not stated, so worked out and passed on
	Right                       // agrees with the true value
	Inherited                   // agrees only with its operands as they are stated
	Coarse                      // right only because it has so few digits
	Wrong                       // agrees with neither
	Unverified                  // cannot be worked out
)

// Follows reports whether the stated value follows its formula, from true operands or from stated ones.
func (a Agreement) Follows() bool { return a == Right || a == Inherited }

// derive gives a value its lawful formulas, works out its true number, and judges the stated one.
func (v *Value) derive(clause string, lawful ...Term) {
	v.ledger.Derived = append(v.ledger.Derived, v)
	v.Clause = clause
	v.local = nil
	v.takeSetPlaces()
	v.lawful = v.onlyLawful[:0]
	for _, formula := range lawful {
		v.lawful = append(v.lawful, formula.expr())
	}

	v.Agreement = v.judge()
	if !v.Known() {
		v.Agreement = Unverified
	} else if v.roundsAsFiler && v.IsStated {
		v.roundAsFiler()
	}

	mustBeRounded := !v.Node.Field.Precision.OrUnrounded
	v.Unrounded = v.Agreement.Follows() && mustBeRounded && v.hasExtraPlaces()
}

// basis says which numbers stand for a formula's operands when a stated value is compared with its result.
type basis uint8

const (
	trueOperands basis = iota
	localOperands
	// mixedOperands are the local ones, with any one of them put right.
	mixedOperands
)

// judge finds the lawful formula that the filer followed, and leaves that one chosen.
// A formula that fits from true operands goes before any that fits only from stated ones.
func (v *Value) judge() Agreement {
	if !v.IsStated {
		v.choose(0)
		return Computed
	}

	var coarseChoices []int
	for _, operands := range [...]basis{trueOperands, localOperands, mixedOperands} {
		for choice := range v.lawful {
			trueResult := v.choose(choice)
			switch found := v.fitOn(operands, trueResult); {
			case found == fits && operands == trueOperands:
				return Right
			case found == fits:
				return Inherited
			case found == fitsCoarsely:
				coarseChoices = append(coarseChoices, choice)
			}
		}
	}

	if coarseChoices != nil {
		v.choose(coarseChoices[0])
		return Coarse
	}
	v.choose(0)
	return Wrong
}

// choose makes one of the lawful formulas the value's own, and returns its true result before rounding.
func (v *Value) choose(choice int) exact.Number {
	v.Choice = choice
	v.setFormula(v.lawful[choice])
	result, gap := fromTrue.evaluate(v.Formula)
	v.True = v.round(result)
	v.Gap = gap
	return result
}

func (v *Value) setFormula(formula *Expr) {
	v.Formula = formula
	// A sum of products works something out, and is held to the tolerance as any other formula is.
	v.isSum = formula.op == sum && !slices.ContainsFunc(formula.args, isProduct)
}

func isProduct(e *Expr) bool { return e.op == times }

// fitOn compares the stated value with the chosen formula's result, on one basis.
func (v *Value) fitOn(operands basis, trueResult exact.Number) fit {
	switch {
	case !v.Known():
		return doesNotFit
	case operands == trueOperands:
		return v.bestFit(trueResult)
	case operands == localOperands:
		return v.bestFit(fromLocal.results(v.Formula)...)
	}
	return v.bestFit(mixedResults(v.Formula)...)
}

// results evaluates each formula, and leaves out those that have a gap.
func (ev *evaluator) results(formulas ...*Expr) []exact.Number {
	var results []exact.Number
	for _, formula := range formulas {
		if result, gap := ev.evaluate(formula); gap == nil {
			results = append(results, result)
		}
	}
	return results
}

// AgreesWith reports whether the stated value would be right, were the reference its true value.
func (v *Value) AgreesWith(reference exact.Number) bool { return v.bestFit(reference) == fits }

// BeforeRounding is the result of the value's formula, from true operands. The value must be Known.
func (v *Value) BeforeRounding() exact.Number {
	result, _ := fromTrue.evaluate(v.Formula)
	return result
}
