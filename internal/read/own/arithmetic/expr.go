package arithmetic

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Expr is how a number is made from other cells and from constants.
type Expr struct {
	Op     formula.Op
	Args   []*Expr
	Figure *tables.Figure
	Number exact.Number
	Places int
	approx float64
	// shape is worked out once, when it is first asked for.
	shape *shape
}

// Ref reads a cell.
func Ref(f *tables.Figure) *Expr { return &Expr{Op: formula.Reference, Figure: f} }

// Constant is a number that stands in no cell.
func Constant(n exact.Number) *Expr { return &Expr{Number: n, approx: tables.Approximate(n)} }

// N is a constant, as it is printed.
func N(digits string) *Expr { return Constant(exact.Must(digits)) }

// One is the product of no factors.
var One = N("1")

func (e *Expr) apply(op formula.Op, other *Expr) *Expr { return &Expr{Op: op, Args: []*Expr{e, other}} }

// Plus adds.
func (e *Expr) Plus(term *Expr) *Expr { return e.apply(formula.Add, term) }

// Minus takes away.
func (e *Expr) Minus(term *Expr) *Expr { return e.apply(formula.Subtract, term) }

// Times multiplies. A factor of One is left out.
func (e *Expr) Times(factors ...*Expr) *Expr {
	for _, factor := range factors {
		switch {
		case e == One:
			e = factor
		case factor != One:
			e = e.apply(formula.Multiply, factor)
		}
	}
	return e
}

// Over divides.
func (e *Expr) Over(divisor *Expr) *Expr { return e.apply(formula.Divide, divisor) }

// To raises to a power.
func (e *Expr) To(exponent *Expr) *Expr { return e.apply(formula.Power, exponent) }

// Shift multiplies by a power of ten. It undoes a shift the other way.
func (e *Expr) Shift(power int) *Expr {
	isScaled := (e.Op == formula.Multiply && power < 0 || e.Op == formula.Divide && power > 0) && e.Args[1].Op == formula.Constant
	if isScaled && e.Args[1].approx == math.Pow10(max(power, -power)) {
		return e.Args[0]
	}
	scale := Constant(exact.Int(1).Shift(max(power, -power)).Round(0))
	switch {
	case power > 0:
		return e.Times(scale)
	case power < 0:
		return e.Over(scale)
	}
	return e
}

// Sum adds up terms.
func Sum(terms ...*Expr) *Expr { return &Expr{Op: formula.Sum, Args: terms} }

// SumOf adds up cells.
func SumOf(figures []*tables.Figure) *Expr {
	terms := make([]*Expr, len(figures))
	for i, f := range figures {
		terms[i] = Ref(f)
	}
	return Sum(terms...)
}

// Operands lists the cells that the expression reads, in order. One that is read twice is listed twice.
func (e *Expr) Operands() []*tables.Figure { return e.appendOperands(nil) }

func (e *Expr) appendOperands(figures []*tables.Figure) []*tables.Figure {
	if e.Figure != nil {
		return append(figures, e.Figure)
	}
	for _, arg := range e.Args {
		figures = arg.appendOperands(figures)
	}
	return figures
}

// Reads reports whether a cell is among the operands.
func (e *Expr) Reads(f *tables.Figure) bool { return slices.Contains(e.Operands(), f) }

// Replace returns the expression with each operand replaced, or nil if any has no replacement.
func (e *Expr) Replace(with func(*tables.Figure) *tables.Figure) *Expr {
	if e.Figure != nil {
		if f := with(e.Figure); f != nil {
			return Ref(f)
		}
		return nil
	}
	replaced := *e
	replaced.shape = nil
	replaced.Args = make([]*Expr, len(e.Args))
	for i, arg := range e.Args {
		if replaced.Args[i] = arg.Replace(with); replaced.Args[i] == nil {
			return nil
		}
	}
	return &replaced
}

// Swap returns the expression with one cell in place of another.
func (e *Expr) Swap(from, to *tables.Figure) *Expr {
	return e.Replace(func(operand *tables.Figure) *tables.Figure {
		if operand == from {
			return to
		}
		return operand
	})
}

func (e *Expr) isRounding() bool {
	return e.Op == formula.Round || e.Op == formula.RoundUp || e.Op == formula.RoundDown
}

// Bare is the expression without the rounding or the one-term sum around it.
func (e *Expr) Bare() *Expr {
	for e.isRounding() || e.Op == formula.Sum && len(e.Args) == 1 {
		e = e.Args[0]
	}
	return e
}

// Approx works the expression out from the numbers as they are stated, for screening only.
func (e *Expr) Approx() float64 { return e.evaluate(stated, true) }

func stated(f *tables.Figure) float64 { return f.Approx }

func (e *Expr) evaluate(value func(*tables.Figure) float64, rounds bool) float64 {
	switch e.Op {
	case formula.Constant:
		return e.approx
	case formula.Reference:
		return value(e.Figure)
	}
	if len(e.Args) == 0 {
		return 0
	}
	result := e.Args[0].evaluate(value, rounds)
	if e.isRounding() && rounds {
		return roundAs(e.Op, result, e.Places)
	}
	for _, arg := range e.Args[1:] {
		result = combine(e.Op, result, arg.evaluate(value, rounds))
	}
	return result
}

func combine(op formula.Op, a, b float64) float64 {
	switch op {
	case formula.Subtract:
		return a - b
	case formula.Multiply:
		return a * b
	case formula.Divide:
		return a / b
	case formula.Power:
		return math.Pow(a, b)
	case formula.Largest:
		return max(a, b)
	case formula.Smallest:
		return min(a, b)
	}
	return a + b
}

// noise is the share of a number that binary arithmetic may get wrong.
const noise = 1e-11

func roundAs(op formula.Op, x float64, places int) float64 {
	scale := math.Pow10(places)
	size := math.Abs(x) * scale
	switch op {
	case formula.RoundUp:
		size = math.Ceil(size * (1 - noise))
	case formula.RoundDown:
		size = math.Floor(size * (1 + noise))
	default:
		size = math.Round(size * (1 + noise))
	}
	return math.Copysign(size/scale, x)
}

// Part is a term of a sum or a factor of a product.
type Part struct {
	*Expr
	// Inverse marks a term that is taken away, or a factor that divides.
	Inverse bool
	// Scale is the constant that a term is multiplied by.
	Scale float64
}

// Terms splits the expression into what it adds and takes away. A constant factor of a sum goes to each term.
func (e *Expr) Terms() []Part { return e.appendTerms(nil, false, 1) }

func (e *Expr) appendTerms(terms []Part, inverse bool, scale float64) []Part {
	e = e.Bare()
	switch inner, by := e.unscaled(); {
	case e.Op == formula.Constant && e.approx == 0:
	case e.Op == formula.Sum || e.Op == formula.Add || e.Op == formula.Subtract:
		for i, arg := range e.Args {
			terms = arg.appendTerms(terms, inverse != (i == 1 && e.Op == formula.Subtract), scale)
		}
	case inner != nil:
		terms = inner.appendTerms(terms, inverse, scale*by)
	default:
		terms = append(terms, Part{e, inverse, scale})
	}
	return terms
}

// unscaled takes a power of ten off a cell or a sum, and returns nil for anything else.
func (e *Expr) unscaled() (inner *Expr, by float64) {
	if e.Op != formula.Multiply && e.Op != formula.Divide {
		return nil, 0
	}
	by = 1
	for _, factor := range e.Factors() {
		isConstant := len(factor.Operands()) == 0
		switch {
		case isConstant && factor.Inverse:
			by /= factor.Approx()
		case isConstant:
			by *= factor.Approx()
		case inner != nil || factor.Inverse:
			return nil, 0
		default:
			inner = factor.Expr
		}
	}
	if _, isPower := PowerOfTen(by); !isPower {
		return nil, 0
	}
	return inner, by
}

// PowerOfTen returns n where x is 10ⁿ to within the usual tolerance.
func PowerOfTen(x float64) (int, bool) {
	if x <= 0 || math.IsInf(x, 0) || math.IsNaN(x) {
		return 0, false
	}
	power := int(math.Round(math.Log10(x)))
	return power, math.Abs(x/math.Pow10(power)-1) <= usualTolerance
}

// Factors splits the expression into what it multiplies and divides by.
func (e *Expr) Factors() []Part { return e.appendFactors(nil, false) }

func (e *Expr) appendFactors(factors []Part, inverse bool) []Part {
	e = e.Bare()
	if e.Op != formula.Multiply && e.Op != formula.Divide {
		return append(factors, Part{e, inverse, 1})
	}
	factors = e.Args[0].appendFactors(factors, inverse)
	return e.Args[1].appendFactors(factors, inverse != (e.Op == formula.Divide))
}

// Product is the reverse of Factors.
func Product(factors []Part) *Expr {
	product := One
	for _, factor := range factors {
		if !factor.Inverse {
			product = product.Times(factor.Expr)
		}
	}
	for _, factor := range factors {
		if factor.Inverse {
			product = product.Over(factor.Expr)
		}
	}
	return product
}

type shape struct {
	isAdditive, takesAway bool
	copied                *tables.Figure
}

func (e *Expr) shaped() *shape {
	// A constant may be shared between audits that run side by side.
	if len(e.Args) == 0 && e.Op == formula.Constant {
		return &shape{isAdditive: e.approx == 0}
	}
	if e.shape != nil {
		return e.shape
	}
	terms := e.Terms()
	e.shape = &shape{isAdditive: true}
	for _, term := range terms {
		e.shape.isAdditive = e.shape.isAdditive && term.Figure != nil
		e.shape.takesAway = e.shape.takesAway || term.Inverse
	}
	if len(terms) == 1 && !terms[0].Inverse {
		e.shape.copied = terms[0].Figure
	}
	return e.shape
}

// IsAdditive reports whether the expression only carries cells over, adds them or takes them away.
func (e *Expr) IsAdditive() bool { return e.shaped().isAdditive }

// IsSum is IsAdditive with nothing taken away.
func (e *Expr) IsSum() bool { return e.IsAdditive() && !e.shaped().takesAway }

// Copied returns the one cell that the expression carries over, in whatever unit, or nil.
func (e *Expr) Copied() *tables.Figure { return e.shaped().copied }
