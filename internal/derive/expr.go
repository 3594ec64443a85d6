package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
)

// operator says what an Expr is, and so which of its fields count.
type operator uint8

const (
	constant  operator = iota // number
	nothing                   // a term that is left out of a sum
	blank                     // a cell that a blank form leaves for the filer
	unknown                   // a formula that could not be chosen, because of extra.gap
	reference                 // value
	asStated                  // value, with its stated digits if those are right

	plus
	minus
	times
	over
	power
	larger
	smaller

	root
	percent
	rounded // to places, as are the next two
	roundedUp
	roundedDown

	sum       // of any number of args
	branch    // args[0] if extra.test holds, and otherwise args[1]
	slip      // args[0], in whose place a filer may have used one of the other args, for extra.cause
	dayOfYear // args are the year, the month and the day
)

// Expr is a formula, or a part of one. It is written once, and is then worked
// out from true or stated values, spelled for a reader, or put in a spreadsheet.
type Expr struct {
	op     operator
	places int8
	args   []*Expr
	number exact.Number
	value  *Value
	extra  *extra
	// ledger is that of the values beneath, from which the next operation takes its memory. It may be nil.
	ledger *Ledger
}

// extra is what only a few expressions need. It is kept apart so that the others stay small.
type extra struct {
	// name is how a constant is spelled, if not in digits.
	name string
	// test is the condition of a branch.
	test Test
	// cause and facts belong to a slip.
	cause *Cause
	facts []*document.Node
	// gap is why a formula is unknown.
	gap *Gap
}

// Term is what a formula is made of: an *Expr or a *Value.
type Term interface{ expr() *Expr }

func (e *Expr) expr() *Expr { return e }

// operation is an Expr with room for one or two operands, which is what most operators take.
type operation struct {
	Expr
	room [2]*Expr
}

// apply makes the expression of an operator over terms.
func apply(op operator, terms ...Term) *Expr {
	ledger := terms[0].expr().ledger
	if ledger == nil {
		ledger = terms[len(terms)-1].expr().ledger
	}
	e := ledger.newOperation()
	e.op = op
	e.args = e.room[:0]
	for _, term := range terms {
		e.args = append(e.args, term.expr())
	}
	return &e.Expr
}

// newOperation takes a nil ledger for an operation on constants, which may outlive any report.
func (l *Ledger) newOperation() *operation {
	if l == nil {
		return &operation{}
	}
	e := l.operations.New(&operationPool)
	e.ledger = l
	return e
}

// N is a constant, as the regulation prints it.
func N(digits string) *Expr { return Constant(exact.Must(digits)) }

// Constant is a figure from a table.
func Constant(number exact.Number) *Expr { return &Expr{number: number} }

// Constants that formulas share.
var (
	Zero = N("0")
	// One is a factor that is not spelled out.
	One = N("1")
	Pi  = &Expr{number: exact.Pi, extra: &extra{name: "π"}}
	// Nothing is a term that is not spelled out.
	Nothing = &Expr{op: nothing}
	// Blank is the formula of a cell that a blank form leaves for the filer.
	Blank = &Expr{op: blank}

	two = N("2")
)

// Unknown stands where a formula cannot be chosen, for want of a sound fact.
func Unknown(fact *document.Node) *Expr { return unknownFor(gapAt(fact)) }

func unknownFor(gap *Gap) *Expr { return &Expr{op: unknown, extra: &extra{gap: gap}} }

// chain applies an operator to each term in turn, and passes over those that are the neutral one.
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

// Ratio converts between two units, given their sizes. Constant sizes become one factor, if its digits end.
func Ratio(from, to *Expr) *Expr {
	if from.op != constant || to.op != constant {
		return from.Over(to)
	}
	ratio, _ := from.number.Div(to.number) // No unit has a size of zero.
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

// Squared multiplies by itself. Unlike Pow, it is exact, and takes a number of any sign.
func (e *Expr) Squared() *Expr { return e.Pow(two) }

// Sqrt is the square root.
func (e *Expr) Sqrt() *Expr { return apply(root, e) }

// Percent reads a percentage as a fraction.
func (e *Expr) Percent() *Expr { return apply(percent, e) }

// Rounded rounds half away from zero.
func (e *Expr) Rounded(places int8) *Expr { return e.roundedBy(rounded, places) }

func (e *Expr) roundedBy(op operator, places int8) *Expr {
	return &Expr{op: op, places: places, args: []*Expr{e}}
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
		e := term.expr()
		isEmptySum := e.op == sum && len(e.args) == 0
		if e != Nothing && !isEmptySum {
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

// MistakenFor marks a known slip: what a filer may have used in this part's place.
func (e *Expr) MistakenFor(cause *Cause, wrong ...Term) *Expr {
	marked := apply(slip, append([]Term{e}, wrong...)...)
	marked.extra = &extra{cause: cause}
	return marked
}

// ChosenBy names the facts that rule a slip out, so that its finding can point to them.
// Call it only on the result of MistakenFor, which it completes.
func (e *Expr) ChosenBy(facts ...*document.Node) *Expr {
	e.extra.facts = facts
	return e
}
