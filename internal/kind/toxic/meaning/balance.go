package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	balanceFormula = &formula{name: massBalance, kind: "process"}
	outputWords    = words.Meanings{
		{Name: "waste_solvent", Words: words.Of("廢溶劑|廢液|os2|spent solvent|waste solvent")},
		{Name: "solid_waste", Words: words.Of("廢棄物|污泥|油泥|渣|os1|sludge|solid")},
		{Name: "recovered", Words: words.Of("回收|recover")},
		{Name: "product", Words: words.Of("產品|成品|op$|product")},
	}
)

// asMassBalance reads a release as an input less its other outputs, times what control lets through. It may be nil.
func (r *reader) asMassBalance(f *tables.Figure) *use {
	u := &use{balanceFormula, f, map[string]*arithmetic.Expr{}, map[string]*tables.Figure{}, map[string]string{}, "process", nil}
	residual := r.Rule(f).Expr
	for _, factor := range residual.Factors() {
		switch cell := factor.Figure; {
		case cell != nil && isMass(cell) && r.Rule(cell) != nil && r.IsProduct(f):
			residual, u.steps["residual_kg"] = r.Rule(cell).Expr, cell
		case cell == nil && r.IsProduct(f) && factor.IsAdditive() && len(factor.Operands()) > 1:
			residual = factor.Expr
		}
	}
	if !residual.IsAdditive() || residual.IsSum() || powerOf(f) != 0 {
		return nil
	}
	for _, key := range control {
		for _, cell := range r.Rule(f).Operands() {
			if e := fields[key].value(cell, key); e != nil {
				u.inputs[key] = e
			}
		}
	}
	u.completeControl()
	r.bindTerms(u, residual.Terms())
	if w := r.work(u); u.inputs["input_kg"] == nil || w.rules == nil || !r.givesTheSame(u, w) {
		return nil
	}
	return u
}

// bindTerms gives each output that is a mass times a content its own fields, and adds the others together.
func (r *reader) bindTerms(u *use, terms []arithmetic.Part) {
	var added, water, others []*arithmetic.Expr
	for _, term := range terms {
		// What is reused stands on both sides.
		if slices.ContainsFunc(terms, func(other arithmetic.Part) bool { return other.Figure == term.Figure && other.Inverse != term.Inverse }) {
			continue
		}
		cell := term.Figure
		mass, share := r.massAndShare(cell)
		output, amount := outputWords.First(cell.Name), arithmetic.Ref(cell).Shift(powerOf(cell))
		switch {
		case !term.Inverse && mass != nil && len(added) == 0 && u.inputs["input_kg"] == nil && count(terms, false) == 1:
			u.inputs["input_kg"], u.inputs["input_pct"] = mass, share
		case !term.Inverse:
			added = append(added, amount)
		case mass != nil && output != "" && u.inputs[output+"_kg"] == nil:
			u.inputs[output+"_kg"], u.inputs[output+"_pct"] = mass, share
		case mediumOf(cell.Name) == "wastewater_kg":
			water = append(water, amount)
		default:
			others = append(others, amount)
		}
	}
	if added != nil {
		u.inputs["input_kg"], u.inputs["input_pct"] = arithmetic.Sum(added...), n("100")
	}
	if water != nil {
		u.inputs["other_wastewater_kg"] = arithmetic.Sum(water...)
	}
	if others != nil {
		u.inputs["other_fugitive_kg"] = arithmetic.Sum(others...)
	}
}

func count(terms []arithmetic.Part, inverse bool) (found int) {
	for _, term := range terms {
		if term.Inverse == inverse {
			found++
		}
	}
	return found
}

// massAndShare splits a cell that is kilograms times a percentage, or returns nil.
func (r *reader) massAndShare(f *tables.Figure) (mass, share *arithmetic.Expr) {
	if !r.IsProduct(f) || len(r.Rule(f).Operands()) != 2 || powerOf(f) != 0 {
		return nil, nil
	}
	operands := r.Rule(f).Operands()
	if operands[0].IsShare() {
		slices.Reverse(operands)
	}
	mass, share = arithmetic.Ref(operands[0]), arithmetic.Fraction(operands[1])
	if !operands[1].IsShare() || operands[1].NonDetect || !isClose(mass.Times(share).Approx(), r.Rule(f).Bare().Approx()) {
		return nil, nil
	}
	return mass, share.Shift(2)
}
