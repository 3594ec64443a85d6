package voc

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The same formulas become the live ones of a blank template. There a fact is Open: it has a cell, but no answer yet.
// A choice that the audit of a report makes at once must then be left to the spreadsheet, as an IF.

// isSurely reports whether a fact has one of some answers, and no one can give another later.
func isSurely(fact *document.Node, answers ...string) bool { return fact.Is(answers...) && !fact.Open }

// mayBe reports whether a fact has an answer, or may be given it later.
func mayBe(fact *document.Node, answer string) bool { return fact.Is(answer) || fact.Open }

// deductibleInTemplate is the amount, unless the fact or the formula that will be filled in rules it out.
func deductibleInTemplate(b balance.Balance, d *balance.Deduction, amount, formula *derive.Value) *derive.Expr {
	isAllowed := derive.Not(b.FormForbids(d))
	return derive.Only(derive.All(isAllowed, formulaDeducts(formula, d)), amount)
}

// splitInTemplate lets the form's answer stand for each shipment that gives none.
func splitInTemplate(b balance.Balance, proofs []*document.Node) wasteSplit {
	blankIsNo := split(b, proofs, doesNotSayYes)
	blankIsYes := split(b, proofs, saysNo)
	formSaysNo := b.FormForbids(balance.Waste)
	return wasteSplit{
		proven:   derive.If(formSaysNo, blankIsNo.proven, blankIsYes.proven),
		unproven: derive.If(formSaysNo, blankIsNo.unproven, blankIsYes.unproven),
	}
}
