package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

var toOps = map[operator]formula.Op{
	plus: formula.Add, minus: formula.Subtract, times: formula.Multiply, over: formula.Divide, power: formula.Power,
	sum: formula.Sum, larger: formula.Largest, smaller: formula.Smallest, rounded: formula.Round,
}

// Arithmetic is the value's formula with its branches settled, so that a reader can try it on a filer's cells.
// It stops at inputs, and at the derived values that have a cell.
func (v *Value) Arithmetic(hasCell func(*Value) bool) *document.Term {
	return v.Formula.toTerm(hasCell)
}

func (e *Expr) toTerm(hasCell func(*Value) bool) *document.Term {
	e = resolved(e)
	switch v := e.value; {
	case v != nil && v.Formula != nil && !hasCell(v):
		return v.Formula.toTerm(hasCell)
	case v != nil && (v.IsStated || v.Formula != nil):
		return &document.Term{Op: formula.Reference, Node: v.Node}
	case v != nil:
		return &document.Term{Number: v.True}
	case len(e.args) == 0:
		return &document.Term{Number: e.number}
	}
	t := &document.Term{Op: toOps[e.op], Places: int(e.places)}
	for _, arg := range e.args {
		t.Args = append(t.Args, arg.toTerm(hasCell))
	}
	switch e.op {
	case percent:
		t.Op, t.Args = formula.Divide, append(t.Args, &document.Term{Number: exact.Int(100)})
	case root:
		t.Op, t.Args = formula.Power, append(t.Args, &document.Term{Number: oneHalf})
	}
	return t
}
