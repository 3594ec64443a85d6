// Package balance tells what the balances of a VOC report are and what they may deduct, for formulas and rules alike.
package balance

import (
	"iter"
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Balance is forms M1 to M7 for VOC, or HM1 to HM7 for one species.
type Balance struct {
	derive.Record
	Species bool
	voc     derive.Record
}

// All lists the VOC balance, and then those of the species.
func All(report derive.Record) []Balance {
	return slices.AppendSeq(make([]Balance, 0, 2), Each(report))
}

// Each visits what All lists. Every rule walks the balances, so this allocates nothing.
func Each(report derive.Record) iter.Seq[Balance] {
	return func(yield func(Balance) bool) {
		voc := report.Part("voc")
		if !yield(Balance{voc, false, voc}) {
			return
		}
		for _, species := range members(report.Child("species")) {
			if !yield(Balance{at(report, species), true, voc}) {
				return
			}
		}
	}
}

// at opens another node of a record's report.
func at(record derive.Record, node *document.Node) derive.Record {
	record.Node = node
	return record
}

// members are the rows of a list. One that could not be read has one faulty row, as in Record.List.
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
			if !yield(at(b.Record, row)) {
				return
			}
		}
	}
}

// Count is the number of a form's rows.
func (b Balance) Count(form string) int { return len(members(b.Child(form).Child("rows"))) }

// Clause cites the rules for the forms: 二 for VOC, and the same item of 四 for a species.
func (b Balance) Clause(item string) string {
	if b.Species {
		return "四" + item
	}
	return "二" + item
}

// Definition cites the definitions: 一 for VOC, and the same item of 三 for a species.
func (b Balance) Definition(item string) string {
	if b.Species {
		return "三" + item
	}
	return "一" + item
}
