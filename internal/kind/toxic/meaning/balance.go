package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file matches a release whose relation is a difference with the guideline's mass balance.

var balanceFormula = &formula{name: massBalance, stepKeys: []string{"residual_kg"}, usualType: "process"}

// outputWords tell the outputs that have fields of their own. Each name is the stem of the output's two keys.
var outputWords = words.Meanings{
	{Name: "waste_solvent", Words: words.Of("廢溶劑|廢液|os2|spent solvent|waste solvent")},
	{Name: "solid_waste", Words: words.Of("廢棄物|污泥|油泥|渣|os1|sludge|solid")},
	{Name: "recovered", Words: words.Of("回收|recover")},
	{Name: "product", Words: words.Of("產品|成品|op$|product")},
}

// matchMassBalance reads a release as an input less its other outputs, times what control lets through.
// It returns nil if the release's relation is not that.
func (r *reader) matchMassBalance(result *tables.Figure) *match {
	m := newMatch(balanceFormula, result, nil)
	residual := r.bindResidual(m)
	if !isDifference(residual) || powerOf(result) != 0 {
		return nil
	}

	for _, key := range controlKeys {
		for _, cell := range r.Relation(result).Operands() {
			if efficiency := valueAs(key, cell); efficiency != nil {
				m.inputs[key] = efficiency
			}
		}
	}
	m.settleControl()
	r.bindTerms(m, residual.Terms())
	if !m.has("input_kg") {
		return nil
	}

	recomputed := r.recompute(m)
	if recomputed == nil || !r.givesTheSame(recomputed) {
		return nil
	}
	return m
}

// bindResidual returns what a balance leaves before control. Where that has a cell, it becomes a step of the match.
func (r *reader) bindResidual(m *match) *arithmetic.Expr {
	residual := r.Relation(m.result).Expr
	if !r.IsProduct(m.result) {
		return residual
	}
	for _, factor := range residual.Factors() {
		cell := factor.Figure
		switch {
		case cell != nil && isMass(cell) && r.Relation(cell) != nil:
			residual = r.Relation(cell).Expr
			m.steps["residual_kg"] = cell
		// The residual is in brackets, as in (A − B − C) × X.
		case cell == nil && factor.IsAdditive() && len(factor.Operands()) > 1:
			residual = factor.Expr
		}
	}
	return residual
}

// bindTerms gives each term that is a mass times a content its own fields, and adds the others together.
func (r *reader) bindTerms(m *match, terms []arithmetic.Part) {
	hasOneInput := len(terms)-countSubtracted(terms) == 1
	var inputs, wastewater, otherOutputs []*arithmetic.Expr

	for _, term := range terms {
		// What is reused stands on both sides.
		if cancelsOut(term, terms) {
			continue
		}
		cell := term.Figure
		kilograms := arithmetic.Ref(cell).Shift(powerOf(cell))
		mass, content := r.massAndContent(cell)
		output := outputWords.First(cell.Name)

		switch {
		case !term.Inverse && hasOneInput && mass != nil:
			m.inputs["input_kg"] = mass
			m.inputs["input_pct"] = content
		case !term.Inverse:
			inputs = append(inputs, kilograms)
		case mass != nil && output != "" && !m.has(output+"_kg"):
			m.inputs[output+"_kg"] = mass
			m.inputs[output+"_pct"] = content
		case mediumOf(cell.Name) == toWastewater:
			wastewater = append(wastewater, kilograms)
		default:
			otherOutputs = append(otherOutputs, kilograms)
		}
	}

	if inputs != nil {
		m.inputs["input_kg"] = arithmetic.Sum(inputs...)
		m.inputs["input_pct"] = n("100")
	}
	if wastewater != nil {
		m.inputs["other_wastewater_kg"] = arithmetic.Sum(wastewater...)
	}
	if otherOutputs != nil {
		m.inputs["other_fugitive_kg"] = arithmetic.Sum(otherOutputs...)
	}
}

// cancelsOut reports whether a term's cell is both added and subtracted.
func cancelsOut(term arithmetic.Part, terms []arithmetic.Part) bool {
	return slices.ContainsFunc(terms, func(other arithmetic.Part) bool {
		return other.Figure == term.Figure && other.Inverse != term.Inverse
	})
}

func countSubtracted(terms []arithmetic.Part) int {
	count := 0
	for _, term := range terms {
		if term.Inverse {
			count++
		}
	}
	return count
}

// massAndContent splits a cell that is kilograms times a percentage into those two. For any other, both are nil.
func (r *reader) massAndContent(f *tables.Figure) (mass, percent *arithmetic.Expr) {
	if !r.IsProduct(f) || powerOf(f) != 0 {
		return nil, nil
	}
	operands := r.Relation(f).Operands()
	if len(operands) != 2 {
		return nil, nil
	}

	massCell := operands[0]
	contentCell := operands[1]
	if massCell.IsShare() {
		massCell, contentCell = contentCell, massCell
	}
	if !contentCell.IsShare() || contentCell.NonDetect {
		return nil, nil
	}

	// The relation may have a constant factor besides.
	mass = arithmetic.Ref(massCell)
	fraction := arithmetic.Fraction(contentCell)
	if !isClose(mass.Times(fraction).Approx(), r.Relation(f).Bare().Approx()) {
		return nil, nil
	}
	return mass, fraction.Shift(2)
}
