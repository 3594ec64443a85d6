package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// This file is for an M5 in which some shipments have proof of proper disposal and others lack it.
//
// By 二(七)7, F may deduct only the first. The regulation does not say at which step the others drop out, so a filer
// may leave them out of M5's total, or out of OS in M7, or only out of F.

// A wasteSplit is one lawful way to part the shipments into those that F deducts and those that it does not.
type wasteSplit struct {
	// proven and unproven add up the VOC in the shipments of each part.
	proven, unproven *derive.Expr
	// deniedKg is the VOC in the shipments that are stated to lack proof.
	deniedKg exact.Number
}

// splitByProof lists the lawful splits. It is nil where all shipments go the same way.
func splitByProof(b balance.Balance) []wasteSplit {
	if !b.IsDecidedByRow(balance.Waste) || b.Forbidden(balance.Waste) {
		return nil
	}
	proofs := b.RowFacts(balance.Waste)
	if proofs[0].Open {
		return []wasteSplit{splitInTemplate(b, proofs)}
	}

	hasYes := slices.ContainsFunc(proofs, (*document.Node).Yes)
	hasBlank := slices.ContainsFunc(proofs, (*document.Node).Absent)
	mayHaveNo := slices.ContainsFunc(proofs, func(proof *document.Node) bool { return proof.No() || proof.Faulty })
	switch {
	case hasYes && hasBlank:
		// A filer who marks only the shipments that have proof may mean a blank as "no".
		return []wasteSplit{split(b, proofs, saysNo), split(b, proofs, doesNotSayYes)}
	case mayHaveNo:
		return []wasteSplit{split(b, proofs, saysNo)}
	}
	return nil
}

func saysNo(proof *document.Node) derive.Test { return derive.Is(proof, "false") }

func doesNotSayYes(proof *document.Node) derive.Test { return derive.Not(derive.Yes(proof)) }

// split parts the shipments by a test of whether one lacks proof. proofs has the field that decides each.
func split(b balance.Balance, proofs []*document.Node, lacksProof func(*document.Node) derive.Test) wasteSplit {
	var proven, unproven []derive.Term
	result := wasteSplit{unproven: derive.Nothing}
	for i, row := range b.Rows("waste") {
		content := row.Num("content_kg")
		lacks := lacksProof(proofs[i])
		proven = append(proven, derive.Only(derive.Not(lacks), content))
		if term := derive.Only(lacks, content); term != derive.Nothing {
			unproven = append(unproven, term)
			result.unproven = term
		}
		if proofs[i].No() {
			result.deniedKg = result.deniedKg.Add(content.True)
		}
	}

	result.proven = derive.Sum(proven...)
	// A single shipment is shown as itself, and not as a sum. The one row of a template stands for a whole column.
	if len(unproven) > 1 || proofs[0].Open {
		result.unproven = derive.Sum(unproven...)
	}
	return result
}

// allOrProven lists the lawful formulas of M5's total: the sum of all shipments, and that of the proven ones.
// A total that fits none is held against the first, so the one that it is nearer to comes first.
func allOrProven(b balance.Balance, all *derive.Expr, splits []wasteSplit) []derive.Term {
	var proven []derive.Term
	for _, s := range splits {
		proven = append(proven, s.proven)
	}
	if splits != nil && isNearerToProven(b, splits[0]) {
		return append(proven, all)
	}
	return slices.Insert(proven, 0, derive.Term(all))
}

// isNearerToProven reports whether M5's stated total lacks more than half of the VOC that has no proof.
func isNearerToProven(b balance.Balance, s wasteSplit) bool {
	total := b.Total(balance.Waste)
	if !total.IsStated || s.deniedKg.IsZero() {
		return false
	}

	var allKg exact.Number
	for row := range b.EachRow("waste") {
		allKg = allKg.Add(row.Num("content_kg").True)
	}
	shortfall := allKg.Sub(total.Stated)
	return shortfall.Add(shortfall).Above(s.deniedKg)
}

// deductibleShipments lists what F may take away of OS, where shipments state their own proof.
func deductibleShipments(b balance.Balance, os *derive.Value, splits []wasteSplit) []*derive.Expr {
	if b.Forbidden(balance.Waste) {
		return []*derive.Expr{notDeducted(os, denials(b)...)}
	}
	// The first formula of OS in M7 is the form's whole total. The others leave the unproven shipments out.
	isOnlyProven := splits == nil || os.Choice > 0
	if isOnlyProven {
		return []*derive.Expr{&os.Expr}
	}

	var amounts []*derive.Expr
	for _, s := range splits {
		amounts = append(amounts, os.Minus(unprovenLeftOut(b, s)))
	}
	return amounts
}

// denials lists the fields which state that waste has no proof.
func denials(b balance.Balance) []*document.Node {
	isOtherAnswer := func(fact *document.Node) bool { return !balance.Waste.IsRuledOutBy(fact) }
	return slices.DeleteFunc(b.Facts(balance.Waste), isOtherAnswer)
}
