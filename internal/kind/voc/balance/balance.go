// Package balance gives formulas and rules one view of the balances in a VOC report, and of what each may deduct.
//
// A balance is the forms M1 to M7 for all VOC, or HM1 to HM7 for one species. It ends in F, the fugitive emission.
// A deduction is one of the three outputs that F takes away only on a condition: wastewater, waste and products.
// A fact is the yes-or-no field that says whether the condition is met.
//
// Start with Balance, then read deduction.go and facts.go. deducted.go tells what F did deduct, once it is derived.
package balance

import (
	"iter"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Balance is forms M1 to M7 for VOC, or HM1 to HM7 for one species.
type Balance struct {
	derive.Record
	// Species is set for the balance of one species.
	Species bool
	// voc is the report's VOC balance, from which a species takes the facts that it does not state.
	voc derive.Record
}

// OfVOC returns a report's balance of all VOC.
func OfVOC(report derive.Record) Balance {
	voc := report.Part("voc")
	return Balance{Record: voc, voc: voc}
}

// Each visits the VOC balance, and then those of the species. Every rule does so, and it allocates nothing.
func Each(report derive.Record) iter.Seq[Balance] {
	return func(yield func(Balance) bool) {
		voc := OfVOC(report)
		if !yield(voc) {
			return
		}
		for _, node := range members(report.Child("species")) {
			species := Balance{Record: recordAt(report, node), Species: true, voc: voc.Record}
			if !yield(species) {
				return
			}
		}
	}
}

// recordAt opens another node of a record's report.
func recordAt(record derive.Record, node *document.Node) derive.Record {
	record.Node = node
	return record
}

// members returns the rows of a list. A list that could not be read has one faulty row, as in Record.List.
func members(list *document.Node) []*document.Node {
	if list.Faulty {
		return []*document.Node{list.FaultyRow()}
	}
	return list.Children
}

// Rows lists the rows of a form.
func (b Balance) Rows(form string) []derive.Record { return b.Part(form).List("rows") }

// EachRow visits what Rows lists, and allocates nothing.
func (b Balance) EachRow(form string) iter.Seq[derive.Record] {
	return func(yield func(derive.Record) bool) {
		for _, row := range members(b.Child(form).Child("rows")) {
			if !yield(recordAt(b.Record, row)) {
				return
			}
		}
	}
}

// Count returns the number of a form's rows.
func (b Balance) Count(form string) int { return len(members(b.Child(form).Child("rows"))) }

// Clause cites an item, such as "(一)3", of the rules for the forms: part 二 for VOC, and part 四 for a species.
func (b Balance) Clause(item string) string {
	if b.Species {
		return "四" + item
	}
	return "二" + item
}

// Definition cites an item of the definitions: part 一 for VOC, and part 三 for a species.
func (b Balance) Definition(item string) string {
	if b.Species {
		return "三" + item
	}
	return "一" + item
}
