package derive

import (
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Lack says why a value cannot be worked out.
type Lack uint8

// The reasons for a gap. Only Faulty has a finding already.
const (
	Faulty Lack = iota
	Missing
	ZeroDivisor
	Undefined
)

// Gap is the input that keeps a value from being worked out.
type Gap struct {
	Node *document.Node
	Lack Lack
}

func gapAt(node *document.Node) *Gap {
	if node.Faulty {
		return &Gap{node.Culprit(), Faulty}
	}
	return &Gap{node, Missing}
}

// reading says which number stands for each operand while a formula is worked out.
type reading struct {
	local bool
	// instead, where it answers, overrides the true or the stated number.
	instead func(*Value) (exact.Number, bool)
	// slips maps the slips being tried to the wrong side to take.
	slips map[*Expr]int
}

var (
	truly   = &reading{}
	locally = &reading{local: true}
)

func (r *reading) read(v *Value) (exact.Number, *Gap) {
	if v.Gap != nil {
		return exact.Number{}, v.Gap
	}
	if r.instead != nil {
		if number, ok := r.instead(v); ok {
			return number, nil
		}
	}
	if r.local {
		return v.Local(), nil
	}
	return v.True, nil
}

func (r *reading) pair(a, b *Expr) (x, y exact.Number, gap *Gap) {
	if x, gap = r.evaluate(a); gap == nil {
		y, gap = r.evaluate(b)
	}
	return x, y, gap
}

func (r *reading) evaluate(e *Expr) (exact.Number, *Gap) {
	switch e.op {
	case constant, nothing, blank:
		return e.number, nil
	case unknown:
		return exact.Number{}, e.rare.gap
	case asStated:
		if e.value.Agreement == Right {
			return e.value.Stated, nil
		}
		return r.read(e.value)
	case reference:
		return r.read(e.value)
	case slip:
		return r.evaluate(e.args[r.slips[e]])
	case branch:
		taken, gap := r.taken(e)
		if gap != nil {
			return exact.Number{}, gap
		}
		return r.evaluate(taken)
	case sum:
		return r.add(e.args)
	case root, percent, rounded, roundedUp, roundedDown, dayOfYear:
		return r.unary(e)
	}
	return r.binary(e)
}

func (r *reading) taken(e *Expr) (*Expr, *Gap) {
	holds, gap := e.rare.test.decide(r)
	if holds {
		return e.args[0], gap
	}
	return e.args[1], gap
}

// add carries out each term's division, so that a long sum does not multiply divisors together.
func (r *reading) add(terms []*Expr) (total exact.Number, _ *Gap) {
	for i, term := range terms {
		number, gap := r.evaluate(term)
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

func (r *reading) unary(e *Expr) (exact.Number, *Gap) {
	x, gap := r.evaluate(e.args[0])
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
		day := time.Date(x.IntPart(), time.Month(e.args[1].number.IntPart()), e.args[2].number.IntPart(), 0, 0, 0, 0, time.UTC)
		return exact.Int(scalar.Serial(day)), nil
	}
	result, ok := x.Sqrt()
	return result, unless(ok, e, Undefined)
}

func (r *reading) binary(e *Expr) (exact.Number, *Gap) {
	x, y, gap := r.pair(e.args[0], e.args[1])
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
		return quotient, unless(ok, e.args[1], ZeroDivisor)
	case power:
		if e.args[1] == two {
			return x.Mul(x), nil
		}
		result, ok := x.Pow(y)
		return result, unless(ok, e, Undefined)
	}
	if x.Above(y) == (e.op == larger) {
		return x, nil
	}
	return y, nil
}

// unless blames the first input of the part that failed.
func unless(ok bool, part *Expr, lack Lack) *Gap {
	if ok {
		return nil
	}
	gap := &Gap{Lack: lack}
	for operands := part.Operands(); len(operands) > 0; {
		gap.Node = operands[0].Node
		if operands[0].Formula == nil {
			break
		}
		operands = operands[0].Formula.Operands()
	}
	return gap
}
