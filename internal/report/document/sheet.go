package document

import "github.com/emitlint/emitlint/internal/base/exact"

// SheetDetail is what a spreadsheet adds to a node.
type SheetDetail struct {
	// Shift is the power of ten by which the cell was multiplied: 3 for tonnes, 2 for a percentage.
	Shift int
	// Composite marks a value that no one cell holds, such as a total that was read from several.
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

// SheetDetail returns what a spreadsheet adds to the node, which may be nothing.
func (n *Node) SheetDetail() SheetDetail {
	if n.Sheet == nil {
		return SheetDetail{}
	}
	return *n.Sheet
}

// MakeDetail gives the node a spreadsheet detail if it has none, and returns that for a reader to fill in.
func (n *Node) MakeDetail() *SheetDetail {
	n.Attach()
	if n.Sheet == nil {
		n.Sheet = &SheetDetail{}
	}
	return n.Sheet
}

// WordFor spells a number as the node's cell does, or returns "" if that holds digits.
func (d SheetDetail) WordFor(number exact.Number) string {
	at := number.IntPart() - 1
	if at < 0 || at >= len(d.Words) {
		return ""
	}
	return d.Words[at]
}

// Copies lists the other cells that state the node's value.
func (n *Node) Copies() []*Node {
	if n.Sheet == nil {
		return nil
	}
	return n.Sheet.Copies
}

// AddCopy makes a node for another cell that states the node's value. A copy is not among its parent's Children.
func (n *Node) AddCopy() *Node {
	added := &Node{Key: n.Key, Parent: n.Parent, Field: n.Field}
	n.MakeDetail().Copies = append(n.Copies(), added)
	return added
}
