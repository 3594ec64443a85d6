package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
)

// deriveSummary is M7: F = I1 − OA1 − OA3 − OR − OW − OS − OP, less those that are not deducted, and E = F + OA1.
func deriveSummary(b balance.Balance) {
	summary := b.Part("summary")
	carry := func(form, total, item string, also ...derive.Term) *derive.Value {
		return summary.Derive(total, b.Clause(item), append([]derive.Term{b.Part(form).Num(total)}, also...)...)
	}
	input, reused := carry("materials", "i1_kg", "(七)1"), carry("recovery", "i2_kg", "(七)2")
	recovered := carry("recovery", "or_kg", "(七)3")
	emitted, removed := carry("stacks", "oa1_kg", "(七)4"), carry("stacks", "oa3_kg", "(七)5")

	// Deducting is a right (可納入), so every choice among the allowed terms is lawful. The first takes them all.
	choices := []*derive.Expr{input.Plus(derive.Nothing.MistakenFor(reuseAdded, reused)).Minus(emitted, removed, recovered)}
	var shownAsZero []balance.Deduction
	for _, d := range balance.Deductions {
		amount := b.Part(d.Form).Num(d.Total)
		if shown := summary.Num(d.Total); shown.IsStated && shown.Stated.IsZero() && !amount.Is(exact.Number{}) {
			shownAsZero = append(shownAsZero, d)
		} else {
			amount = carry(d.Form, d.Total, d.Item)
		}
		term := deductible(b, d, amount)
		undeducted := slices.Clone(choices)
		for i := range choices {
			choices[i] = choices[i].Minus(term)
		}
		if !b.Forbidden(d) && (!amount.Is(exact.Number{}) || !amount.Local().IsZero()) {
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
		if fugitive.Verdict.Follows() && b.Deducted(d) {
			carry(d.Form, d.Total, d.Item)
		} else {
			carry(d.Form, d.Total, d.Item, derive.Zero)
		}
	}
}

// deductible is the amount where it may be deducted. A fact that is not stated is inferred from the formula.
func deductible(b balance.Balance, d balance.Deduction, amount *derive.Value) *derive.Expr {
	forbidden := derive.Nothing.MistakenFor(deductionNotAllowed, amount)
	formula, fact := b.Part("summary").Num("formula"), b.Fact(d)
	inFormula := derive.Holds(true)
	if d.Formulas != nil && (formula.IsStated || formula.Node.Open) {
		is := func(i int) derive.Test { return derive.Equal(formula, derive.Constant(exact.Int(d.Formulas[i]))) }
		inFormula = derive.Any(derive.Not(derive.Given(formula.Node)), is(0), is(1))
	}
	switch {
	case fact.Open:
		return derive.If(derive.All(derive.Not(b.Forbids(d)), inFormula), amount, derive.Nothing)
	case !fact.Given(), b.Forbidden(d) && formula.Corrected && d.Formulas != nil:
		return derive.If(inFormula, amount, forbidden)
	}
	return derive.If(b.Forbids(d), forbidden, amount)
}
