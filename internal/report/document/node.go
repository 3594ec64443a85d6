package document

import (
	"iter"
	"slices"
	"strconv"
	"time"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/scalar"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Type is a node's JSON type. A Null node is an absent field.
type Type uint8

// The JSON types. Those from Object on hold other nodes.
const (
	Null Type = iota
	Boolean
	Number
	String
	Object
	Array
)

// Node is one value of a report.
type Node struct {
	Key string
	// Text is a string's content, a number's digits, or "true" or "false".
	Text   string
	Number exact.Number

	Parent *Node
	// Children are an object's members, or a list's rows.
	Children []*Node
	// Field is what the schema says of the node. It is nil for a key that the schema does not know.
	Field *schema.Field
	// Sheet is nil unless a spreadsheet has something to add. SheetDetail reads it in either case.
	Sheet *SheetDetail

	// firstPlaceholder starts the list of the placeholders that this node has handed out, which are linked by
	// nextPlaceholder. Rules ask for many absent fields, and a linked list needs no allocation of its own.
	firstPlaceholder *Node
	nextPlaceholder  *Node

	// At is where the node is in the file. Place gives a location for an absent node too.
	At Location
	// Start and End are the value's byte offsets in a JSON text.
	Start, End int32
	// Index is a row's position in its list, from 0.
	Index int32
	// Slot belongs to package derive, whose ledger notes here where it keeps the node's value.
	Slot int32

	Type Type
	// Faulty marks a value that has its finding already and cannot be used.
	Faulty bool
	// Open marks a cell of a blank form, which could come to hold anything.
	Open bool

	standing standing
}

// Find returns a member that an object has, or nil. Child is the usual way to read a field.
func (n *Node) Find(key string) *Node {
	for _, child := range n.Children {
		if child.Key == key {
			return child
		}
	}
	return nil
}

// All visits the node and everything beneath it, parents first.
func (n *Node) All() iter.Seq[*Node] {
	return func(yield func(*Node) bool) { n.visit(yield) }
}

func (n *Node) visit(yield func(*Node) bool) bool {
	if !yield(n) {
		return false
	}
	for _, child := range n.Children {
		if !child.visit(yield) {
			return false
		}
	}
	return true
}

// IsContainer reports whether the node is an object or a list.
func (n *Node) IsContainer() bool { return n.Type == Object || n.Type == Array }

// Given reports whether the report states a usable value here.
func (n *Node) Given() bool { return n.Type != Null && !n.Faulty }

// Absent reports whether the report states nothing here, and no finding says so yet.
func (n *Node) Absent() bool { return n.Type == Null && !n.Faulty }

// Value is the node's text, or the field's default if it is absent, or "" if it is faulty.
func (n *Node) Value() string {
	switch {
	case n.Faulty:
		return ""
	case n.Type == Null && n.Field.Default != nil:
		return n.Field.Default.Text
	}
	return n.Text
}

// Is reports whether the node's value is one of those given.
func (n *Node) Is(values ...string) bool { return slices.Contains(values, n.Value()) }

// Yes reports whether the node is true.
func (n *Node) Yes() bool { return n.Value() == "true" }

// No reports whether the node is false, which an absent node without a default is not.
func (n *Node) No() bool { return n.Value() == "false" }

// Integer is the value of an integer field, or 0 if there is none.
func (n *Node) Integer() int {
	if !n.Given() {
		return 0
	}
	return n.Number.IntPart()
}

// Date is the value of a date field, and false if there is none.
func (n *Node) Date() (time.Time, bool) {
	return scalar.ISODate(n.Value())
}

// ValueText words the node's value for a message.
func (n *Node) ValueText() text.Text {
	switch {
	case n.Field == nil || !n.Given():
		return text.Of(n.Text)
	case n.Field.Options != nil || n.Field.Type == schema.Boolean:
		return n.Field.Say(n.Text)
	case n.Type == Number || n.Field.Type == schema.Date:
		return n.Field.Show(text.Short(n.Text))
	}
	return text.Of(n.Text)
}

// SetText makes the node a string.
func (n *Node) SetText(s string) { n.set(String, s) }

// SetNumber makes the node a number.
func (n *Node) SetNumber(number exact.Number) {
	n.set(Number, number.String())
	n.Number = number
}

// SetBool makes the node true or false.
func (n *Node) SetBool(b bool) { n.set(Boolean, strconv.FormatBool(b)) }

func (n *Node) set(t Type, s string) {
	n.Attach()
	n.Type = t
	n.Text = s
}

// Make returns a declared object or list, and brings it into being if it is absent.
func (n *Node) Make(key string) *Node {
	child := n.Child(key)
	child.Attach()
	child.Type = Object
	if child.Field.Type == schema.List {
		child.Type = Array
	}
	return child
}

// Append adds a row to a list.
func (n *Node) Append() *Node {
	n.Attach()
	row := &Node{Type: Object, Parent: n, Index: int32(len(n.Children)), Field: n.Field.Items, Open: n.Open}
	n.Children = append(n.Children, row)
	return row
}

// Renumber sets the rows' indexes after they were moved.
func (n *Node) Renumber() {
	for i, row := range n.Children {
		row.Index = int32(i)
	}
}
