package derive

import (
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
)

// evaluator works formulas out. Its fields say which number stands for each operand.
type evaluator struct {
	// local takes the numbers that the filer went on with, and not the true ones.
	local bool
	// override is asked first, if it is set. It answers false for an operand that it leaves alone.
	override func(*Value) (exact.Number, bool)
	// slips has the slips to make on the way.
	slips slipChoice
}

var (
	fromTrue  = &evaluator{}
	fromLocal = &evaluator{local: true}
)

// evaluate returns a formula's result, which is not rounded, or the first gap that it meets.
func (ev *evaluator) evaluate(e *Expr) (exact.Number, *Gap) {
	switch e.op {
	case constant, nothing, blank:
		return e.number, nil
	case unknown:
		return exact.Number{}, e.extra.gap
	case reference:
		return ev.read(e.value)
	case asStated:
		if e.value.Agreement == Right {
			return e.value.Stated, nil
		}
		return ev.read(e.value)
	case slip:
		return ev.evaluate(e.args[ev.slips[e]])
	case branch:
		taken, gap := ev.branchTaken(e)
		if gap != nil {
			return exact.Number{}, gap
		}
		return ev.evaluate(taken)
	case sum:
		return ev.add(e.args)
	case root, percent, rounded, roundedUp, roundedDown, dayOfYear:
		return ev.unary(e)
	}
	return ev.binary(e)
}

// read gives the number that stands for an operand.
func (ev *evaluator) read(v *Value) (exact.Number, *Gap) {
	if v.Gap != nil {
		return exact.Number{}, v.Gap
	}
	if ev.override != nil {
		if number, ok := ev.override(v); ok {
			return number, nil
		}
	}
	if ev.local {
		return v.Local(), nil
	}
	return v.True, nil
}

func (ev *evaluator) branchTaken(e *Expr) (*Expr, *Gap) {
	holds, gap := e.extra.test.decide(ev)
	if holds {
		return e.args[0], gap
	}
	return e.args[1], gap
}

// add carries out each term's division, so that a long sum does not multiply divisors together.
func (ev *evaluator) add(terms []*Expr) (exact.Number, *Gap) {
	var total exact.Number
	for i, term := range terms {
		number, gap := ev.evaluate(term)
		if gap != nil {
			return exact.Number{}, gap
		}
		if i == 0 {
			total = number.Decimal()
		} else {
			total = total.Add(number.Decimal())
		}
	}
	return total, nil
}

func (ev *evaluator) unary(e *Expr) (exact.Number, *Gap) {
	x, gap := ev.evaluate(e.args[0])
	if gap != nil {
		return x, gap
	}
	switch e.op {
	case percent:
		return x.Shift(-2), nil
	case rounded:
		return x.Round(int(e.places)), nil
	case roundedUp:
		return x.RoundUp(int(e.places)), nil
	case roundedDown:
		return x.Truncate(int(e.places)), nil
	case dayOfYear:
		month := time.Month(e.args[1].number.IntPart())
		day := e.args[2].number.IntPart()
		date := time.Date(x.IntPart(), month, day, 0, 0, 0, 0, time.UTC)
		return exact.Int(scalar.Serial(date)), nil
	}
	result, ok := x.Sqrt()
	if !ok {
		return result, gapIn(e, Undefined)
	}
	return result, nil
}

// both evaluates two expressions, and stops at the first gap.
func (ev *evaluator) both(a, b *Expr) (x, y exact.Number, gap *Gap) {
	x, gap = ev.evaluate(a)
	if gap == nil {
		y, gap = ev.evaluate(b)
	}
	return x, y, gap
}

func (ev *evaluator) binary(e *Expr) (exact.Number, *Gap) {
	x, y, gap := ev.both(e.args[0], e.args[1])
	if gap != nil {
		return x, gap
	}
	switch e.op {
	case plus:
		return x.Add(y), nil
	case minus:
		return x.Sub(y), nil
	case times:
		return x.Mul(y), nil
	case over:
		quotient, ok := x.Div(y)
		if !ok {
			return quotient, gapIn(e.args[1], ZeroDivisor)
		}
		return quotient, nil
	case power:
		return raise(e, x, y)
	case larger:
		if x.Above(y) {
			return x, nil
		}
		return y, nil
	}
	// What is left is the smaller of two.
	if x.Above(y) {
		return y, nil
	}
	return x, nil
}

func raise(e *Expr, base, exponent exact.Number) (exact.Number, *Gap) {
	if e.args[1] == two {
		return base.Mul(base), nil
	}
	result, ok := base.Pow(exponent)
	if !ok {
		return result, gapIn(e, Undefined)
	}
	return result, nil
}

// withoutRounding works a formula out from true values, but leaves out the rounding of its operands, of their
// operands, and so on to a depth.
func withoutRounding(formula *Expr, depth int) (exact.Number, *Gap) {
	unrounded := func(operand *Value) (exact.Number, bool) {
		if depth == 0 || operand.Formula == nil {
			return exact.Number{}, false
		}
		result, gap := withoutRounding(operand.Formula, depth-1)
		return result, gap == nil
	}
	ev := evaluator{override: unrounded}
	return ev.evaluate(formula)
}

// deepestUnrounded is the greatest depth at which withoutRounding is tried.
const deepestUnrounded = 6
