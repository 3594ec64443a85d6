package voc

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// This file works out what F may deduct of OW, OS and OP.
//
// By 二(七)6 and 7, OW and OS may be counted as outputs (可納入), each on its condition. Item 8 only says when OP may not.
// So deducting is a right and no duty: F has several lawful formulas, and the audit follows the one that was used.

// An output is OW, OS or OP, as F may deduct it.
type output struct {
	*balance.Deduction
	// amounts are what F may take away for it. There is one, unless shipments of waste differ in their proof.
	// Where the facts forbid the deduction, that one is nothing.
	amounts []*derive.Expr
	// isOptional is set where leaving the output undeducted gives another F that is lawful too.
	isOptional bool
	// isShownAsZero is set where M7 shows zero, though the form's total is not.
	isShownAsZero bool
}

// carryOutput carries a form's total to M7, and says what F may deduct of it. Only waste has an unproven part.
func carryOutput(b balance.Balance, d *balance.Deduction, unproven []wasteSplit) output {
	total := b.Total(d)
	inM7 := b.Part("summary").Num(d.Total)
	isShownAsZero := inM7.IsStated && inM7.Stated.IsZero() && !isZero(total)

	// Whether a zero in M7 is right depends on F. So F reads the form's total, and the zero is judged afterwards.
	amount := total
	if !isShownAsZero {
		// M7 may show OS with the shipments that lack proof, or without them.
		lawful := []derive.Term{total}
		for _, s := range unproven {
			lawful = append(lawful, total.Minus(s.unproven))
		}
		amount = b.Part("summary").Derive(d.Total, b.Clause(d.Item), lawful...)
	}

	isNothing := isZero(amount) && amount.Local().IsZero()
	return output{
		Deduction:     d,
		amounts:       deductibleAmounts(b, d, amount, unproven),
		isOptional:    !isNothing && !b.Forbidden(d),
		isShownAsZero: isShownAsZero,
	}
}

func isZero(v *derive.Value) bool { return v.Is(exact.Number{}) }

// carryOutputsShownAsZero judges the zeros that carryOutput passed over. A zero is right, unless F deducts the output.
func carryOutputsShownAsZero(b balance.Balance, f *derive.Value, outputs ...output) {
	for _, o := range outputs {
		if !o.isShownAsZero {
			continue
		}
		lawful := []derive.Term{b.Total(o.Deduction)}
		isDeducted := f.Agreement.Follows() && b.Deducted(o.Deduction)
		if !isDeducted {
			lawful = append(lawful, derive.Zero)
		}
		b.Part("summary").Derive(o.Total, b.Clause(o.Item), lawful...)
	}
}

// lessAnyAllowed lists the lawful formulas of F: the remainder, less each selection of the outputs.
// The first deducts all that is allowed, and gives the expected value where the filer's F fits none.
func lessAnyAllowed(remainder *derive.Expr, outputs ...output) []derive.Term {
	formulas := []*derive.Expr{remainder}
	for _, o := range outputs {
		next := make([]*derive.Expr, 0, len(formulas)*(len(o.amounts)+1))
		for _, amount := range o.amounts {
			for _, formula := range formulas {
				next = append(next, formula.Minus(amount))
			}
		}
		if o.isOptional {
			next = append(next, formulas...)
		}
		formulas = next
	}

	lawful := make([]derive.Term, len(formulas))
	for i, formula := range formulas {
		lawful[i] = formula
	}
	return lawful
}

// deductibleAmounts lists what F may take away of an output's amount.
func deductibleAmounts(
	b balance.Balance, d *balance.Deduction, amount *derive.Value, unproven []wasteSplit,
) []*derive.Expr {
	if b.IsDecidedByRow(d) {
		return deductibleShipments(b, amount, unproven)
	}
	return []*derive.Expr{deductibleForm(b, d, amount)}
}

// deductibleForm is the amount, or nothing, for an output whose condition is stated once for the whole form.
func deductibleForm(b balance.Balance, d *balance.Deduction, amount *derive.Value) *derive.Expr {
	formula := b.Part("summary").Num("formula")
	fact := b.Fact(d)
	switch {
	case fact.Open:
		return deductibleInTemplate(b, d, amount, formula)
	case !fact.Given():
		// The fact is inferred from the formula that M7 names.
		return derive.If(formulaDeducts(formula, d), amount, notDeducted(amount, formula.Node))
	case !d.IsRuledOutBy(fact):
		return &amount.Expr
	case formula.Corrected && d.DependsOnFormula():
		// M7 names a formula that goes against the facts, and has the finding. F reads it, so as to inherit that fault.
		return derive.If(formulaDeducts(formula, d), amount, notDeducted(amount, fact))
	}
	return notDeducted(amount, fact)
}

// formulaDeducts tests whether the formula that M7 names deducts an output. It holds where M7 names none.
func formulaDeducts(formula *derive.Value, d *balance.Deduction) derive.Test {
	mayBeNamed := formula.IsStated || formula.Node.Open
	if !mayBeNamed || !d.DependsOnFormula() {
		return derive.Holds(true)
	}

	isBlank := derive.Not(derive.Given(formula.Node))
	alternatives := []derive.Test{isBlank}
	for _, number := range d.Formulas {
		alternatives = append(alternatives, derive.Equal(formula, derive.Constant(exact.Int(number))))
	}
	return derive.Any(alternatives...)
}
