package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/slab"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Ledger holds every quantity of one report.
type Ledger struct {
	// Values lists inputs and derived values in the order of first use, and Derived the latter, each after its operands.
	Values, Derived []*Value

	// Source is the title of the regulation that the clauses are in. It is empty where each clause names its own.
	Source string
	// RoundsAsTheFiler sets the regulation's places aside. A value that agrees is passed on as it is stated.
	RoundsAsTheFiler bool

	tolerance  exact.Number
	linked     int
	values     slab.Arena[Value]
	operations slab.Arena[operation]
}

// usualValues is room for the quantities of an ordinary filing.
const usualValues = 384

var (
	valuePool     slab.Pool[Value]
	operationPool slab.Pool[operation]
)

// Release lets another ledger use this one's memory. None of its values may be used afterwards.
func (l *Ledger) Release() {
	l.values.Release(&valuePool)
	l.operations.Release(&operationPool)
}

// newOperation takes a nil ledger for an operation on constants, which may outlive any report.
func (l *Ledger) newOperation() *operation {
	if l == nil {
		return &operation{}
	}
	e := l.operations.New(&operationPool)
	e.ledger = l
	return e
}

// NewLedger starts the record of a report. The tolerance is a fraction, for values with no set precision.
func NewLedger(tolerance exact.Number) *Ledger {
	return &Ledger{tolerance: tolerance, Values: make([]*Value, 0, usualValues), Derived: make([]*Value, 0, usualValues/2)}
}

// Of returns the value at a node, or nil if no formula or rule has read it.
func (l *Ledger) Of(node *document.Node) *Value {
	if node.Slot == 0 || int(node.Slot) > len(l.Values) || l.Values[node.Slot-1].Node != node {
		return nil
	}
	return l.Values[node.Slot-1]
}

func (l *Ledger) value(node *document.Node) *Value {
	v := l.Of(node)
	if v == nil {
		v = l.newValue(node)
		l.Values = append(l.Values, v)
		node.Slot = int32(len(l.Values))
	}
	return v
}

// link tells each value what is derived from it. A sound report never needs to know.
func (l *Ledger) link() {
	for _, v := range l.Derived[l.linked:] {
		v.Formula.eachOperand(func(operand *Value) {
			if n := len(operand.dependents); n == 0 || operand.dependents[n-1] != v {
				operand.dependents = append(operand.dependents, v)
			}
		})
	}
	l.linked = len(l.Derived)
}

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

// Num is a quantity of the record.
func (r Record) Num(key string) *Value { return r.ledger.value(r.Child(key)) }

// Derive records how a field follows from others. Further formulas are lawful
// too: the true value follows the one that the filer used, or else the first.
func (r Record) Derive(key, clause string, lawful ...Term) *Value {
	v := r.Num(key)
	v.settle(clause, lawful)
	for _, twin := range v.Node.Copies() {
		r.ledger.value(twin).settle(clause, append(lawful[:len(lawful):len(lawful)], v))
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

// Carried is an input as formulas read it. Where another sheet carries it over, that copy is derived from it.
func (r Record) Carried(key, clause string) *Value {
	v := r.Num(key)
	for _, twin := range v.Node.Copies() {
		carried := r.ledger.value(twin)
		if carried.Formula == nil {
			carried.settle(clause, []Term{v})
		}
		v = carried
	}
	return v
}

// Statements lists a value and the other cells that state it.
func (v *Value) Statements() []*Value {
	statements := []*Value{v}
	for _, twin := range v.Node.Copies() {
		statements = append(statements, v.ledger.value(twin))
	}
	return statements
}

// Step names an intermediate result that the report has no field for.
func (r Record) Step(title text.Pair, clause string, formula Term) *Value {
	v := r.ledger.newValue(&document.Node{Parent: r.Node, Field: &schema.Field{Type: schema.Number, Title: title}})
	v.settle(clause, []Term{formula})
	return v
}

// IsStep reports whether the value is an intermediate result with no field.
func (v *Value) IsStep() bool { return v.Node.Key == "" }
