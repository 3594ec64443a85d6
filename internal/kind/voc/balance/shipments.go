package balance

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// IsDecidedByRow reports whether any shipment states its own proof of disposal, here or in the VOC balance.
func (b Balance) IsDecidedByRow(d *Deduction) bool {
	if d != Waste || len(shipments(b.Record)) == 0 {
		return false
	}
	return slices.ContainsFunc(shipments(b.Record), hasOwnProof) || slices.ContainsFunc(shipments(b.voc), hasOwnProof)
}

func shipments(balance derive.Record) []*document.Node {
	list := balance.Part(Waste.Form).Child("rows")
	if !list.Given() {
		return nil
	}
	return list.Children
}

func hasOwnProof(shipment *document.Node) bool {
	proof := shipment.Find(Waste.Fact)
	return !shipment.Faulty && proof != nil && (!proof.Absent() || proof.Open)
}

// RowFacts gives the field that decides each row of a form. A shipment's own proof outranks the form's,
// and a species takes that of the same shipment in M5 before it takes any form's.
func (b Balance) RowFacts(d *Deduction) []*document.Node {
	rows := b.Rows(d.Form)
	facts := slices.Repeat([]*document.Node{b.Fact(d)}, len(rows))
	if !b.IsDecidedByRow(d) {
		return facts
	}
	var inVOC map[shipment]*document.Node
	if b.Species {
		inVOC = proofsOf(b.voc)
	}
	for i, row := range rows {
		if hasOwnProof(row.Node) {
			facts[i] = row.Child(d.Fact)
		} else if proof := inVOC[shipmentOf(row)]; proof != nil {
			facts[i] = proof
		}
	}
	return facts
}

// shipment is what tells one row of M5 from another, in whichever balance it is.
type shipment struct{ date, mass string }

func shipmentOf(row derive.Record) shipment {
	return shipment{row.Child("shipment_date").Value(), row.Child("waste_kg").Number.Round(2).String()}
}

// proofsOf finds each shipment's own proof. Shipments that look alike and differ in it have none.
func proofsOf(balance derive.Record) map[shipment]*document.Node {
	proofs := map[shipment]*document.Node{}
	for _, row := range balance.Part(Waste.Form).List("rows") {
		key := shipmentOf(row)
		earlier, isAlike := proofs[key]
		proof := row.Child(Waste.Fact)
		switch {
		case !hasOwnProof(row.Node):
			proofs[key] = nil
		case !isAlike:
			proofs[key] = proof
		case earlier != nil && earlier.Value() != proof.Value():
			proofs[key] = nil
		}
	}
	return proofs
}
