package derive

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/slab"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Ledger holds every quantity of one report.
type Ledger struct {
	// Values lists all that formulas and rules have read, in the order of first use.
	Values []*Value
	// Derived lists the values that have a formula, each after its operands.
	Derived []*Value

	// Source is the title of the regulation that the clauses are in. It is empty where each clause names its own.
	Source string
	// RoundsAsTheFiler sets the regulation's places aside. A value that agrees is passed on as it is stated.
	RoundsAsTheFiler bool

	tolerance exact.Number
	// linked counts the values at the start of Derived that link has dealt with.
	linked     int
	values     slab.Arena[Value]
	operations slab.Arena[operation]
}

// An ordinary filing has about this many values, and this many of them are derived.
const (
	usualValues  = 384
	usualDerived = 192
)

var (
	valuePool     slab.Pool[Value]
	operationPool slab.Pool[operation]
)

// NewLedger starts the ledger of a report. The tolerance is a fraction, for values with no set places.
func NewLedger(tolerance exact.Number) *Ledger {
	return &Ledger{
		Values:    make([]*Value, 0, usualValues),
		Derived:   make([]*Value, 0, usualDerived),
		tolerance: tolerance,
	}
}

// Release lets another ledger use this one's memory. None of its values may be used afterwards.
func (l *Ledger) Release() {
	l.values.Release(&valuePool)
	l.operations.Release(&operationPool)
}

// Of returns the value at a node, or nil if no formula or rule has read it.
func (l *Ledger) Of(node *document.Node) *Value {
	// A slot counts from 1. Another ledger may have set it, so the value there must prove to be the node's.
	at := int(node.Slot) - 1
	if at < 0 || at >= len(l.Values) || l.Values[at].Node != node {
		return nil
	}
	return l.Values[at]
}

// enter returns the value at a node, and enters it in the ledger if this is its first use.
func (l *Ledger) enter(node *document.Node) *Value {
	v := l.Of(node)
	if v == nil {
		v = l.newValue(node)
		l.Values = append(l.Values, v)
		node.Slot = int32(len(l.Values))
	}
	return v
}

// link tells each value what is derived from it. It is put off until then, since a sound report never needs to know.
func (l *Ledger) link() {
	for _, v := range l.Derived[l.linked:] {
		v.Formula.eachOperand(v.dependOn)
	}
	l.linked = len(l.Derived)
}

// dependOn lists the value among an operand's dependents, once however often its formula reads the operand.
func (v *Value) dependOn(operand *Value) {
	last := len(operand.dependents) - 1
	if last < 0 || operand.dependents[last] != v {
		operand.dependents = append(operand.dependents, v)
	}
}
