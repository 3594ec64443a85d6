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

// The JSON types.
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
	Key      string
	Text     string // a string's content, a number's digits, or true or false
	Number   exact.Number
	Parent   *Node
	Children []*Node
	Field    *schema.Field // nil for a key that the schema does not know
	Sheet    *SheetDetail
	// standIns holds what is handed out in place of a faulty node's content, which was never validated.
	standIns *Node
	At       Location
	// Start and End are the value's byte offsets in a JSON text.
	Start, End int32
	Index      int32
	// Slot is where the ledger keeps the node's value, from 1.
	Slot int32
	Type Type
	// Faulty marks a value that has its finding already and cannot be used.
	Faulty bool
	// Open marks a cell of a blank form, which could come to hold anything.
	Open bool
}

// SheetDetail is what a spreadsheet adds to a node.
type SheetDetail struct {
	// Shift is the power of ten by which the cell was multiplied: 3 for tonnes, 2 for a percentage.
	Shift int
	// Composite marks a total that was read from several cells.
	Composite bool
	// BlankFormula marks a cell of a table whose formula shows nothing.
	BlankFormula bool
	// Copies are other cells that state the same value.
	Copies []*Node
	// Rounding is set on a cell of a filer's own layout.
	Rounding *Rounding
	// Words are how the cell spells the numbers from 1 up, where it has a word for each, such as 第一級.
	Words []string
	// Table is set on a row.
	Table *Table
}

// Table is the header under which a row was read.
type Table struct {
	At      Location
	Headers []string
}

// Detail returns the node's spreadsheet detail, for reading or filling in.
func (n *Node) Detail() *SheetDetail {
	if n.Sheet == nil {
		n.Sheet = &SheetDetail{}
	}
	return n.Sheet
}

// WordFor spells a number as the node's cell does, or returns "" if that holds digits.
func (d *SheetDetail) WordFor(number exact.Number) string {
	if at := number.IntPart() - 1; at >= 0 && at < len(d.Words) {
		return d.Words[at]
	}
	return ""
}

// Copies lists the other cells that state the node's value.
func (n *Node) Copies() []*Node {
	if n.Sheet == nil {
		return nil
	}
	return n.Sheet.Copies
}

// AddCopy makes room for another cell that states the node's value.
func (n *Node) AddCopy() *Node {
	twin := &Node{Key: n.Key, Parent: n.Parent, Field: n.Field}
	n.Detail().Copies = append(n.Copies(), twin)
	return twin
}

// Find returns a member of an object, or nil.
func (n *Node) Find(key string) *Node {
	for _, child := range n.Children {
		if len(child.Key) == len(key) && startAlike(child.Key, key) && child.Key == key {
			return child
		}
	}
	return nil
}

// startAlike spares most of the calls that compare two keys of one length, such as i1_kg and or_kg.
func startAlike(a, b string) bool {
	return len(a) < 2 || len(b) < 2 || (a[0] == b[0] && a[1] == b[1])
}

// Child returns a declared member, as a Null node if it is absent. All members of a faulty node are faulty.
func (n *Node) Child(key string) *Node {
	holder := n
	if n.Faulty && n.Type != Null {
		holder = n.spare()
	}
	if child := holder.Find(key); child != nil {
		return child
	}
	child := &Node{Key: key, Parent: n, Field: n.Field.Field(key), Faulty: n.Faulty, Open: n.Open}
	if child.Field == nil {
		panic("document: the schema has no field " + key)
	}
	holder.Children = append(holder.Children, child)
	return child
}

// FaultyRow is the one row that stands in for those of a faulty list.
func (n *Node) FaultyRow() *Node {
	holder := n.spare()
	if holder.Children == nil {
		holder.Children = []*Node{{Parent: n, Field: n.Field.Items, Faulty: true}}
	}
	return holder.Children[0]
}

func (n *Node) spare() *Node {
	if n.standIns == nil {
		n.standIns = &Node{}
	}
	return n.standIns
}

// Make returns a declared object or list, and brings it into being if it is absent.
func (n *Node) Make(key string) *Node {
	child := n.Child(key)
	child.Type = Object
	if child.Field.Type == schema.List {
		child.Type = Array
	}
	return child
}

// Append adds a row to a list.
func (n *Node) Append() *Node {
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

// SetText makes the node a string.
func (n *Node) SetText(s string) { n.Type, n.Text = String, s }

// SetNumber makes the node a number.
func (n *Node) SetNumber(number exact.Number) {
	n.Type, n.Number, n.Text = Number, number, number.String()
}

// SetBool makes the node true or false.
func (n *Node) SetBool(b bool) { n.Type, n.Text = Boolean, strconv.FormatBool(b) }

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
	if n.Field != nil && n.Given() && (n.Field.Options != nil || n.Field.Type == schema.Boolean) {
		return n.Field.Say(n.Text)
	}
	if n.Field != nil && n.Given() && (n.Type == Number || n.Field.Type == schema.Date) {
		return n.Field.Show(text.Short(n.Text))
	}
	return text.Of(n.Text)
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
