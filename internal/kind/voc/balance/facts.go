package balance

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Fact returns the form's field that decides a deduction.
// A species takes a fact that it does not state from the VOC balance.
func (b Balance) Fact(d *Deduction) *document.Node {
	if own := b.Part(d.Form).Child(d.Fact); isAnswered(own) {
		return own
	}
	return b.voc.Part(d.Form).Child(d.Fact)
}

// isAnswered reports whether a fact is filled in or, in a blank template, has a cell in which it will be.
func isAnswered(fact *document.Node) bool { return !fact.Absent() || fact.Open }

// Facts lists the fields that decide a deduction, each once: the form's, or those of its shipments.
func (b Balance) Facts(d *Deduction) []*document.Node {
	if !b.IsDecidedByRow(d) {
		return []*document.Node{b.Fact(d)}
	}

	var facts []*document.Node
	seen := map[*document.Node]bool{}
	for _, fact := range b.RowFacts(d) {
		if !seen[fact] {
			seen[fact] = true
			facts = append(facts, fact)
		}
	}
	return facts
}

// Forbidden reports whether the stated facts rule out every row of a form.
func (b Balance) Forbidden(d *Deduction) bool {
	if !b.IsDecidedByRow(d) {
		return d.IsRuledOutBy(b.Fact(d))
	}
	for _, fact := range b.RowFacts(d) {
		if !d.IsRuledOutBy(fact) {
			return false
		}
	}
	return true
}

// FormForbids is a formula's test of whether the form's fact rules the deduction out.
func (b Balance) FormForbids(d *Deduction) derive.Test {
	fact := b.Fact(d)
	if !fact.Open {
		return derive.Holds(d.IsRuledOutBy(fact))
	}

	// In a blank template the spreadsheet decides, and so must do what Fact does for a species.
	vocForbids := derive.Is(b.voc.Part(d.Form).Child(d.Fact), d.RuledOutBy)
	takenFromVOC := derive.All(derive.Holds(b.Species), derive.Not(derive.Given(fact)), vocForbids)
	return derive.Any(derive.Is(fact, d.RuledOutBy), takenFromVOC)
}
