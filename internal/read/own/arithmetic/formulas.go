package arithmetic

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/sheet/formula"
	"github.com/emitlint/emitlint/internal/sheet/grid"
)

// traceFormulas gives each cell with a live formula the relation that the formula states.
func (g *Graph) traceFormulas() {
	for _, f := range g.Figures {
		if !f.Live {
			continue
		}
		e := g.fromTerm(f.Sheet().Trace(f.Line.Row, f.Column.Index))
		if e != nil && (len(e.Operands()) > 0 || f.Approx == 0) {
			g.Set(f, e, ByFormula)
		}
	}
}

// fromTerm makes an expression of a traced formula. It returns nil where the formula reads a cell that holds no number,
// or a sheet that is left out.
func (g *Graph) fromTerm(t *formula.Term) *Expr {
	switch {
	case t == nil:
		return nil
	case t.Op == formula.Constant:
		return Constant(t.Number)
	case t.Op == formula.Reference:
		return g.fromCell(t)
	}

	if power, isScale := exponentOfTen(t); isScale {
		return tenTo(power)
	}
	e := &Expr{Op: t.Op, Places: t.Places, Args: make([]*Expr, len(t.Args))}
	for i, arg := range t.Args {
		e.Args[i] = g.fromTerm(arg)
		if e.Args[i] == nil {
			return nil
		}
	}
	return e
}

// Ten to a higher power than this is no change of unit.
const largestScale = 30

// exponentOfTen reads a term such as 10^-6, and is false for any other.
func exponentOfTen(t *formula.Term) (int, bool) {
	if t.Op != formula.Power || t.Args[0].Op != formula.Constant || !t.Args[0].Number.Equal(exact.Int(10)) {
		return 0, false
	}
	exponent, isConstant := signedConstant(t.Args[1])
	if !isConstant {
		return 0, false
	}
	isWhole := exponent.Trim().Places() == 0
	return exponent.IntPart(), isWhole && exact.Int(largestScale).Above(exponent.Abs())
}

// signedConstant reads a constant, or the difference of two, which is how a negative number is traced.
func signedConstant(t *formula.Term) (exact.Number, bool) {
	if t.Op == formula.Subtract && t.Args[1].Op == formula.Constant && t.Args[0].Op == formula.Constant {
		return t.Args[0].Number.Sub(t.Args[1].Number), true
	}
	return t.Number, t.Op == formula.Constant
}

// fromCell makes an expression of a reference. It takes a date, or a number that only names something, for a constant.
func (g *Graph) fromCell(t *formula.Term) *Expr {
	at := slices.IndexFunc(g.Sheets, func(s *tables.Sheet) bool { return s.Name == t.Sheet })
	if at < 0 {
		return nil
	}

	sheet := g.Sheets[at]
	cell := sheet.At(t.Row, t.Column)
	if f := sheet.Figure(t.Row, t.Column); f != nil && cell.Kind != grid.Empty {
		return Ref(f)
	}
	if day, isDate := scalar.ISODate(cell.Text); isDate && cell.Kind == grid.Date {
		return Constant(exact.Int(scalar.Serial(day)))
	}
	if number, err := exact.Parse(cell.Text); err == nil {
		return Constant(number)
	}
	return nil
}
