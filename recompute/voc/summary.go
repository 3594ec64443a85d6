package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// deriveSummary is M7: F = I1 − OA1 − OA3 − OR − OW − OS − OP, less those that are not deducted, and E = F + OA1.
func deriveSummary(b balance.Balance, ways []withholding) {
	summary := b.Part("summary")
	input := carry(b, "materials", "i1_kg", "(七)1")
	reused := carry(b, "recovery", "i2_kg", "(七)2")
	recovered := carry(b, "recovery", "or_kg", "(七)3")
	emitted := carry(b, "stacks", "oa1_kg", "(七)4")
	removed := carry(b, "stacks", "oa3_kg", "(七)5")
	noReuse := derive.Nothing.MistakenFor(reuseAdded, reused).ChosenBy(reused.Node)

	// Deducting is a right (可納入), so every choice among the allowed terms is lawful. The first takes them all.
	choices := []*derive.Expr{input.Plus(noReuse).Minus(emitted, removed, recovered)}
	var shownAsZero []*balance.Deduction
	for _, d := range balance.Deductions {
		amount := b.Part(d.Form).Num(d.Total)
		shown := summary.Num(d.Total)
		if shown.IsStated && shown.Stated.IsZero() && !amount.Is(exact.Number{}) {
			shownAsZero = append(shownAsZero, d)
		} else {
			amount = carryDeduction(b, d, ways)
		}
		undeducted := choices
		choices = eachLess(choices, deductibles(b, d, amount, ways))
		isNil := amount.Is(exact.Number{}) && amount.Local().IsZero()
		if !b.Forbidden(d) && !isNil {
			choices = append(choices, undeducted...)
		}
	}
	lawful := make([]derive.Term, len(choices))
	for i, choice := range choices {
		lawful[i] = choice
	}
	clause := b.Clause("(七)9–12")
	fugitive := summary.Derive("f_kg", clause, lawful...)
	summary.Derive("e_kg", clause, derive.Sum(fugitive, emitted))

	// M7 may show a term as zero, unless F does deduct it.
	for _, d := range shownAsZero {
		if fugitive.Agreement.Follows() && b.Deducted(d) {
			carry(b, d.Form, d.Total, d.Item)
		} else {
			carry(b, d.Form, d.Total, d.Item, derive.Zero)
		}
	}
}

// carry copies a form's total to M7.
func carry(b balance.Balance, form, total, item string, also ...derive.Term) *derive.Value {
	lawful := append([]derive.Term{b.Part(form).Num(total)}, also...)
	return b.Part("summary").Derive(total, b.Clause(item), lawful...)
}

// carryDeduction lets M7 show OS without the shipments that lack proof.
func carryDeduction(b balance.Balance, d *balance.Deduction, ways []withholding) *derive.Value {
	var net []derive.Term
	if d == balance.Waste {
		for _, way := range ways {
			net = append(net, b.Part(d.Form).Num(d.Total).Minus(way.heldBack))
		}
	}
	return carry(b, d.Form, d.Total, d.Item, net...)
}

// eachLess takes each amount from each choice.
func eachLess(choices, amounts []*derive.Expr) []*derive.Expr {
	less := make([]*derive.Expr, 0, len(choices)*(len(amounts)+1))
	for _, amount := range amounts {
		for _, choice := range choices {
			less = append(less, choice.Minus(amount))
		}
	}
	return less
}

// deductibles lists what F may take away of a term. There is one amount, unless the shipments differ in their proof.
func deductibles(b balance.Balance, d *balance.Deduction, amount *derive.Value, ways []withholding) []*derive.Expr {
	switch {
	case !b.IsDecidedByRow(d):
		return []*derive.Expr{deductible(b, d, amount)}
	case b.Forbidden(d):
		return []*derive.Expr{forbidden(amount, factsAgainst(b, d)...)}
	case ways == nil || amount.Choice > 0:
		// No shipment lacks proof, or the total has left those out already.
		return []*derive.Expr{&amount.Expr}
	}
	return provenWaste(b, amount, ways)
}

// deductible is the amount where it may be deducted. A fact that is not stated is inferred from the formula.
func deductible(b balance.Balance, d *balance.Deduction, amount *derive.Value) *derive.Expr {
	formula := b.Part("summary").Num("formula")
	fact := b.Fact(d)
	inFormula := derive.Holds(true)
	if d.Formulas != nil && (formula.IsStated || formula.Node.Open) {
		is := func(i int) derive.Test { return derive.Equal(formula, derive.Constant(exact.Int(d.Formulas[i]))) }
		inFormula = derive.Any(derive.Not(derive.Given(formula.Node)), is(0), is(1))
	}
	// F inherits the fault of a formula that was put right for this fact.
	isFormulaToBlame := b.Forbidden(d) && formula.Corrected && d.Formulas != nil
	switch {
	case fact.Open:
		return derive.If(derive.All(derive.Not(b.FormForbids(d)), inFormula), amount, derive.Nothing)
	case !fact.Given():
		return derive.If(inFormula, amount, forbidden(amount, formula.Node))
	case isFormulaToBlame:
		return derive.If(inFormula, amount, forbidden(amount, fact))
	}
	return derive.If(b.FormForbids(d), forbidden(amount, fact), amount)
}

func forbidden(amount *derive.Value, facts ...*document.Node) *derive.Expr {
	return derive.Nothing.MistakenFor(deductionNotAllowed, amount).ChosenBy(facts...)
}

func factsAgainst(b balance.Balance, d *balance.Deduction) []*document.Node {
	return slices.DeleteFunc(b.Facts(d), func(fact *document.Node) bool { return !d.IsRuledOutBy(fact) })
}
