package derive

import (
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Record is an object of the report, such as a row or a form, as formulas and rules see it.
type Record struct {
	*document.Node
	ledger *Ledger
}

// Record opens a node.
func (l *Ledger) Record(node *document.Node) Record { return Record{node, l} }

// Part is an object within the record.
func (r Record) Part(key string) Record { return Record{r.Child(key), r.ledger} }

// List gives the rows of a list. A list that could not be read gives one faulty row, so that no sum over it passes.
func (r Record) List(key string) []Record {
	list := r.Child(key)
	if list.Faulty {
		return []Record{{list.FaultyRow(), r.ledger}}
	}
	rows := make([]Record, len(list.Children))
	for i, row := range list.Children {
		rows[i] = Record{row, r.ledger}
	}
	return rows
}

// Num is a quantity of the record. It leaves the report as it is, but enters the quantity in the ledger:
// that is how the audit knows which of a report's numbers nothing has used.
func (r Record) Num(key string) *Value { return r.ledger.enter(r.Child(key)) }

// Derive records how a field follows from others, and judges its stated value.
//
// Where the regulation allows several formulas, give them all. The true value follows the one that the filer used,
// or else the first. Where other cells state the field too, each may follow any of them, or copy the first cell.
func (r Record) Derive(key, clause string, lawful ...Term) *Value {
	v := r.Num(key)
	v.derive(clause, lawful...)
	for _, node := range v.Node.Copies() {
		orCopied := with(lawful, Term(v))
		r.ledger.enter(node).derive(clause, orCopied...)
	}
	return v
}

// DeriveIf is for a field that is derived when the test holds, and an input otherwise.
func (r Record) DeriveIf(test Test, key, clause string, formula Term) *Value {
	if chosen := If(test, formula, Blank); chosen != Blank {
		return r.Derive(key, clause, chosen)
	}
	return r.Num(key)
}

// Carried is an input that other sheets may carry over, each from the one before. It derives those copies,
// and returns the last, which is the one that the filer's formulas read.
func (r Record) Carried(key, clause string) *Value {
	last := r.Num(key)
	for _, node := range last.Node.Copies() {
		carried := r.ledger.enter(node)
		if carried.Formula == nil {
			carried.derive(clause, last)
		}
		last = carried
	}
	return last
}

// Step names an intermediate result that the report has no field for.
func (r Record) Step(title text.Pair, clause string, formula Term) *Value {
	node := &document.Node{Parent: r.Node, Field: &schema.Field{Type: schema.Number, Title: title}}
	v := r.ledger.newValue(node)
	v.derive(clause, formula)
	return v
}

// Statements lists a value and those of the other cells that state it. Like Num, it enters them in the ledger.
func (v *Value) Statements() []*Value {
	statements := []*Value{v}
	for _, node := range v.Node.Copies() {
		statements = append(statements, v.ledger.enter(node))
	}
	return statements
}
