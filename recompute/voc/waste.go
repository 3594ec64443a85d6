package voc

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/voc/balance"
	"github.com/emitlint/emitlint/internal/report/document"
)

// withholding is one lawful way to part the shipments into those that F deducts and those that it holds back.
type withholding struct {
	deducted, heldBack *derive.Expr
	// size is the true amount that is held back.
	size exact.Number
}

// deriveWaste is M5. Proof of disposal is for each shipment (二(七)7), so its total may leave out those that lack it.
// It returns what M7 has yet to hold back, which is nothing where the total has done so.
func deriveWaste(b balance.Balance) []withholding {
	all := deriveRows(b, "waste", "waste_kg", "content_kg", "(五)")
	ways := withholdings(b)
	total := b.Part("waste").Num("os_kg")
	lawful := []derive.Term{all}
	for _, way := range ways {
		lawful = append(lawful, way.deducted)
	}
	// A total that is wrong is held against the way that it is nearer to.
	if ways != nil && isNearerToNet(b, total, ways[0]) {
		lawful = append(lawful[1:], all)
	}
	b.Part("waste").Derive("os_kg", b.Clause("(五)4"), lawful...)
	if total.Formula != all {
		return nil
	}
	return ways
}

func isNearerToNet(b balance.Balance, total *derive.Value, way withholding) bool {
	var gross exact.Number
	for row := range b.EachRow("waste") {
		gross = gross.Add(row.Num("content_kg").True)
	}
	shortfall := gross.Sub(total.Stated)
	return total.IsStated && way.size.Sign() > 0 && shortfall.Add(shortfall).Above(way.size)
}

// withholdings is nil where all shipments go one way. The first holds back those that are said to lack proof.
func withholdings(b balance.Balance) []withholding {
	if !b.IsDecidedByRow(balance.Waste) || b.Forbidden(balance.Waste) {
		return nil
	}
	proofs := b.RowFacts(balance.Waste)
	if proofs[0].Open {
		return []withholding{withholdingOfBlankForm(b)}
	}
	hasYes := slices.ContainsFunc(proofs, (*document.Node).Yes)
	hasBlank := slices.ContainsFunc(proofs, (*document.Node).Absent)
	hasNo := slices.ContainsFunc(proofs, func(proof *document.Node) bool { return proof.No() || proof.Faulty })
	marksOnlyProven := hasYes && hasBlank
	if !hasNo && !marksOnlyProven {
		return nil
	}
	ways := []withholding{withhold(b, proofs, saysNo)}
	// A filer who marks only the shipments that have proof may deduct only those.
	if marksOnlyProven {
		ways = append(ways, withhold(b, proofs, doesNotSayYes))
	}
	return ways
}

func saysNo(proof *document.Node) derive.Test { return derive.Is(proof, "false") }

func doesNotSayYes(proof *document.Node) derive.Test { return derive.Not(derive.Yes(proof)) }

func withhold(b balance.Balance, proofs []*document.Node, lacks func(*document.Node) derive.Test) withholding {
	var deducted, heldBack []derive.Term
	way := withholding{heldBack: derive.Nothing}
	for i, row := range b.Rows("waste") {
		content := row.Num("content_kg")
		deducted = append(deducted, derive.Only(derive.Not(lacks(proofs[i])), content))
		if term := derive.Only(lacks(proofs[i]), content); term != derive.Nothing {
			heldBack = append(heldBack, term)
			way.heldBack = term
		}
		if proofs[i].No() {
			way.size = way.size.Add(content.True)
		}
	}
	way.deducted = derive.Sum(deducted...)
	// The one row of a blank form stands for a whole column.
	if len(heldBack) > 1 || proofs[0].Open {
		way.heldBack = derive.Sum(heldBack...)
	}
	return way
}

// withholdingOfBlankForm lets the form's answer stand for each shipment that gives none.
func withholdingOfBlankForm(b balance.Balance) withholding {
	proofs := b.RowFacts(balance.Waste)
	unlessProven := withhold(b, proofs, doesNotSayYes)
	ifDenied := withhold(b, proofs, saysNo)
	formSaysNo := b.FormForbids(balance.Waste)
	return withholding{
		deducted: derive.If(formSaysNo, unlessProven.deducted, ifDenied.deducted),
		heldBack: derive.If(formSaysNo, unlessProven.heldBack, ifDenied.heldBack),
	}
}

// provenWaste lists the lawful amounts to deduct, where OS holds shipments that lack proof.
func provenWaste(b balance.Balance, all *derive.Value, ways []withholding) (amounts []*derive.Expr) {
	for _, way := range ways {
		heldBack := way.heldBack
		if way.size.Sign() > 0 {
			facts := factsAgainst(b, balance.Waste)
			heldBack = heldBack.MistakenFor(deductionNotAllowed, derive.Zero).ChosenBy(facts...)
		}
		amounts = append(amounts, all.Minus(heldBack))
	}
	return amounts
}
