package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

type operator uint8

const (
	constant operator = iota
	nothing           // a term that is left out of a sum
	blank             // a cell that a blank form leaves for the filer
	unknown
	reference
	asStated
	plus
	minus
	times
	over
	power
	root
	percent
	rounded
	roundedUp
	roundedDown
	larger
	smaller
	sum
	branch
	slip
	dayOfYear
)

// Expr is a formula, or a part of one. It is written once, and is then worked
// out from true or stated values, spelled for a reader, or put in a spreadsheet.
type Expr struct {
	op     operator
	places int8
	args   []*Expr
	number exact.Number
	value  *Value
	rare   *rareParts
	// ledger is that of the values beneath, and nil for a constant.
	ledger *Ledger
}

type rareParts struct {
	name  string
	test  Test
	cause *Cause
	facts []*document.Node
	gap   *Gap
}

// Term is an expression or a value.
type Term interface{ expr() *Expr }

func (e *Expr) expr() *Expr { return e }

// operation has room for one or two operands, which is what most operators take.
type operation struct {
	Expr
	few [2]*Expr
}

func apply(op operator, terms ...Term) *Expr {
	ledger := terms[0].expr().ledger
	if ledger == nil {
		ledger = terms[len(terms)-1].expr().ledger
	}
	e := ledger.newOperation()
	e.op = op
	e.args = e.few[:0]
	for _, term := range terms {
		e.args = append(e.args, term.expr())
	}
	return &e.Expr
}

// N is a constant, as the regulation prints it.
func N(digits string) *Expr { return Constant(exact.Must(digits)) }

// Constant is a figure from a table.
func Constant(number exact.Number) *Expr { return &Expr{number: number} }

// Constants that formulas share. A factor of One and a term of Nothing are not spelled out.
var (
	Zero    = N("0")
	One     = N("1")
	Pi      = &Expr{number: exact.Pi, rare: &rareParts{name: "π"}}
	Nothing = &Expr{op: nothing}
	Blank   = &Expr{op: blank}
)

// Unknown stands where a formula cannot be chosen, for want of a sound fact.
func Unknown(fact *document.Node) *Expr {
	return &Expr{op: unknown, rare: &rareParts{gap: gapAt(fact)}}
}

func (e *Expr) chain(op operator, neutral *Expr, terms []Term) *Expr {
	for _, term := range terms {
		if term.expr() != neutral {
			e = apply(op, e, term)
		}
	}
	return e
}

// Plus adds.
func (e *Expr) Plus(terms ...Term) *Expr { return e.chain(plus, Nothing, terms) }

// Minus takes away each term.
func (e *Expr) Minus(terms ...Term) *Expr { return e.chain(minus, Nothing, terms) }

// Times multiplies.
func (e *Expr) Times(factors ...Term) *Expr { return e.chain(times, One, factors) }

// Over divides by each divisor.
func (e *Expr) Over(divisors ...Term) *Expr { return e.chain(over, One, divisors) }

// Ratio converts between two units, given their sizes. Constant sizes become one factor.
func Ratio(from, to *Expr) *Expr {
	if from.op != constant || to.op != constant {
		return from.Over(to)
	}
	ratio, _ := from.number.Div(to.number)
	switch {
	case ratio.Equal(One.number):
		return One
	case ratio.Decimal().Equal(ratio):
		return Constant(ratio.Decimal())
	}
	return from.Over(to)
}

// Pow raises to a power.
func (e *Expr) Pow(exponent Term) *Expr { return apply(power, e, exponent) }

var two = N("2")

// Squared multiplies by itself.
func (e *Expr) Squared() *Expr { return e.Pow(two) }

// Sqrt is the square root.
func (e *Expr) Sqrt() *Expr { return apply(root, e) }

// Percent reads a percentage as a fraction.
func (e *Expr) Percent() *Expr { return apply(percent, e) }

// Rounded rounds half away from zero.
func (e *Expr) Rounded(places int8) *Expr {
	return &Expr{op: rounded, places: places, args: []*Expr{e}}
}

// Max is the larger of two.
func Max(a, b Term) *Expr { return apply(larger, a, b) }

// Min is the smaller of two.
func Min(a, b Term) *Expr { return apply(smaller, a, b) }

// DayOf is the serial number of a day in the given year.
func DayOf(year Term, month, day int) *Expr {
	return apply(dayOfYear, year, Constant(exact.Int(month)), Constant(exact.Int(day)))
}

// Sum adds up rows. Unlike Plus, it is judged as a sum, and may be found to lack or repeat a term.
func Sum(terms ...Term) *Expr {
	total := &Expr{op: sum, args: make([]*Expr, 0, len(terms))}
	for _, term := range terms {
		if e := term.expr(); e != Nothing && (e.op != sum || len(e.args) > 0) {
			total.args = append(total.args, e)
		}
	}
	return total
}

// SumOf adds up one term for each row.
func SumOf[Row any](rows []Row, term func(Row) Term) *Expr {
	terms := make([]Term, len(rows))
	for i, row := range rows {
		terms[i] = term(row)
	}
	return Sum(terms...)
}

// MistakenFor records a known slip: what a filer may have used in this part's place.
func (e *Expr) MistakenFor(cause *Cause, wrong ...Term) *Expr {
	marked := apply(slip, append([]Term{e}, wrong...)...)
	marked.rare = &rareParts{cause: cause}
	return marked
}

// ChosenBy names the facts that rule a slip out, so that its finding can point to them. It follows MistakenFor.
func (e *Expr) ChosenBy(facts ...*document.Node) *Expr {
	e.rare.facts = facts
	return e
}

// parts lists what a formula is rightly made of: a slip's wrong side is none of it.
func (e *Expr) parts() []*Expr {
	switch e.op {
	case slip:
		return e.args[:1]
	case branch:
		return append(e.rare.test.operands(), e.args...)
	}
	return e.args
}

func (e *Expr) eachOperand(visit func(*Value)) {
	if e.value != nil {
		visit(e.value)
	}
	for _, part := range e.parts() {
		part.eachOperand(visit)
	}
}

// Operands lists the values that a formula reads, each once.
func (e *Expr) Operands() []*Value {
	var operands []*Value
	seen := map[*Value]bool{}
	e.eachOperand(func(v *Value) {
		if !seen[v] {
			seen[v], operands = true, append(operands, v)
		}
	})
	return operands
}
