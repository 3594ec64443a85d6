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

// shipments returns the rows of M5 or HM5.
func shipments(balance derive.Record) []*document.Node {
	list := balance.Part(Waste.Form).Child("rows")
	if !list.Given() {
		return nil
	}
	return list.Children
}

// hasOwnProof reports whether a shipment answers for itself if there is proof of its disposal.
func hasOwnProof(shipment *document.Node) bool {
	proof := shipment.Find(Waste.Fact)
	return !shipment.Faulty && proof != nil && isAnswered(proof)
}

// RowFacts gives the field that decides each row of a form. For a shipment, that is the first of these that is
// answered: its own proof, the proof of the same shipment in M5 (for a species), and the form's Fact.
func (b Balance) RowFacts(d *Deduction) []*document.Node {
	rows := b.Rows(d.Form)
	facts := slices.Repeat([]*document.Node{b.Fact(d)}, len(rows))
	if !b.IsDecidedByRow(d) {
		return facts
	}

	var inVOC map[shipmentKey]*document.Node
	if b.Species {
		inVOC = proofsOf(b.voc)
	}
	for i, row := range rows {
		if hasOwnProof(row.Node) {
			facts[i] = row.Child(d.Fact)
		} else if proof := inVOC[keyOf(row)]; proof != nil {
			facts[i] = proof
		}
	}
	return facts
}

// A shipmentKey is what tells one row of M5 from another, in whichever balance it is.
type shipmentKey struct{ date, mass string }

func keyOf(row derive.Record) shipmentKey {
	return shipmentKey{row.Child("shipment_date").Value(), row.Child("waste_kg").Number.Round(2).String()}
}

// proofsOf finds each shipment's own proof. Shipments that look alike and differ in it have none.
func proofsOf(balance derive.Record) map[shipmentKey]*document.Node {
	proofs := map[shipmentKey]*document.Node{}
	for _, row := range balance.Part(Waste.Form).List("rows") {
		key := keyOf(row)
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
