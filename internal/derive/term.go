package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// This file converts between an Expr and a document.Term, which is how the reader of a filer's own layout holds
// arithmetic.

var operatorOf = map[formula.Op]operator{
	formula.Subtract:  minus,
	formula.Multiply:  times,
	formula.Divide:    over,
	formula.Power:     power,
	formula.Round:     rounded,
	formula.RoundUp:   roundedUp,
	formula.RoundDown: roundedDown,
	formula.Largest:   larger,
	formula.Smallest:  smaller,
}

func (l *Ledger) fromTerm(t *document.Term) *Expr {
	args := make([]Term, len(t.Args))
	for i, arg := range t.Args {
		args[i] = l.fromTerm(arg)
	}

	switch t.Op {
	case formula.Constant:
		return Constant(t.Number)
	case formula.Reference:
		return &l.enter(t.Node).Expr
	case formula.Sum, formula.Add:
		return flatSum(args)
	case formula.Round, formula.RoundUp, formula.RoundDown:
		return args[0].expr().roundedBy(operatorOf[t.Op], int8(t.Places))
	case formula.Power:
		switch exponent := t.Args[1].Number; {
		case exponent.Equal(two.number):
			return args[0].expr().Squared()
		case exponent.Equal(half):
			return args[0].expr().Sqrt()
		}
	}
	return args[0].expr().chain(operatorOf[t.Op], nil, args[1:])
}

// flatSum reads (a + b) + c + 0 as one sum of three, and a sum of one cell as that cell carried over.
func flatSum(terms []Term) *Expr {
	total := &Expr{op: sum}
	for _, term := range terms {
		e := term.expr()
		isZero := e.op == constant && e.number.IsZero()
		switch {
		case e.op == sum:
			total.args = append(total.args, e.args...)
		case !isZero:
			total.args = append(total.args, e)
		}
	}
	if len(total.args) == 1 {
		return total.args[0]
	}
	return total
}

var termOpOf = map[operator]formula.Op{
	plus:    formula.Add,
	minus:   formula.Subtract,
	times:   formula.Multiply,
	over:    formula.Divide,
	power:   formula.Power,
	sum:     formula.Sum,
	larger:  formula.Largest,
	smaller: formula.Smallest,
	rounded: formula.Round,
}

// Arithmetic is the value's formula with its branches decided, so that a reader can try it on a filer's cells.
// It stops at inputs, and at the derived values that have a cell.
func (v *Value) Arithmetic(hasCell func(*Value) bool) *document.Term {
	return v.Formula.toTerm(hasCell)
}

func (e *Expr) toTerm(hasCell func(*Value) bool) *document.Term {
	e = e.resolved()
	if e.value != nil {
		return e.value.operandToTerm(hasCell)
	}
	if len(e.args) == 0 {
		return &document.Term{Number: e.number}
	}

	t := &document.Term{Op: termOpOf[e.op], Places: int(e.places)}
	for _, arg := range e.args {
		t.Args = append(t.Args, arg.toTerm(hasCell))
	}
	switch e.op {
	case percent:
		t.Op = formula.Divide
		t.Args = append(t.Args, &document.Term{Number: exact.Int(100)})
	case root:
		t.Op = formula.Power
		t.Args = append(t.Args, &document.Term{Number: half})
	}
	return t
}

func (v *Value) operandToTerm(hasCell func(*Value) bool) *document.Term {
	isDerived := v.Formula != nil
	switch {
	case isDerived && !hasCell(v):
		return v.Formula.toTerm(hasCell)
	case isDerived || v.IsStated:
		return &document.Term{Op: formula.Reference, Node: v.Node}
	}
	// An input that is not stated has its default.
	return &document.Term{Number: v.True}
}
