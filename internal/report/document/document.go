// Package document holds a report as a tree whose nodes remember where in the file they came from.
// Every reader makes such a tree, whether the file is JSON or a workbook, and all later steps work on it.
//
// A [Document] is the tree and what was noticed while reading it. A [Node] is one value, in one of three states:
//
//   - given: the report states a usable value;
//   - absent: the report states nothing;
//   - faulty: the value is malformed, or is required and missing. It has its finding, and must not cause another.
//
// Asking for a field never changes the tree. [Node.Child] answers for an absent member with a placeholder, which is
// kept apart from the tree until it is given a value, or is attached:
//
//	row.Child("note").Absent()      // true, and the row is as it was
//	row.Child("note").SetText("ok") // now the row has a note
//
// Start with node.go and placeholder.go.
package document

import (
	"github.com/emitlint/emitlint/internal/base/slab"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Document is a report, whatever the format of its file.
type Document struct {
	Schema   *schema.Schema
	Root     *Node
	Problems []Problem
	Unread   []Unread
	// Part names the filing, where a workbook holds several.
	Part string
	// Reading says how a workbook was understood. It is nil for JSON.
	Reading *Reading
	// Own is set for a workbook in the filer's own layout.
	Own *Own
	// OfficialForm is set for a workbook that the ministry hands out.
	OfficialForm *OfficialForm
	// Results lists the stored results of a workbook's formulas that cannot be trusted.
	Results Results

	nodes slab.Arena[Node]
}

var nodePool slab.Pool[Node]

// New starts an empty report of a kind.
func New(s *schema.Schema) *Document {
	d := &Document{Schema: s, Root: &Node{Type: Object, Field: s.Root}}
	d.Root.Child("kind").SetText(s.Kind)
	d.Root.Child("version").SetText("1")
	return d
}

// Release lets another document use this one's memory. None of its nodes may be used afterwards.
func (d *Document) Release() { d.nodes.Release(&nodePool) }

// Trouble is a class of problem met while reading. Each has a rule that reports it.
type Trouble uint8

// The classes of problem.
const (
	BadValue       Trouble = iota // a value that is malformed or out of range
	MissingValue                  // a required value that is not there
	BadKey                        // a key that is unknown or repeated
	BadLayout                     // sheets or tables that do not make up a report
	UnknownColumn                 // a column that fills no field
	Remark                        // something worth knowing about how a cell was read
	CarriedText                   // a text that differs from the one that it is carried over from
	BelowRange                    // a content that is given as a range, and taken below its top
	NotMonthly                    // a release that is not given month by month
	UnknownFormula                // a calculation that is none of the regulation's
	NotQuantified                 // a source that is identified, and has no emission worked out
	NotIdentified                 // a source that has an emission, and is not identified
	LostReference                 // a formula that has lost the cell that it read
)

// IsBetweenSheets is true of a disagreement between sheets, which the report's own fields do not show.
func (t Trouble) IsBetweenSheets() bool {
	return t == CarriedText || t == NotQuantified || t == NotIdentified
}

// Problem is something wrong, or worth knowing, in how a report is written.
type Problem struct {
	Trouble Trouble
	Node    *Node
	// At is where the problem is, if not at the node.
	At      Location
	Message text.Text
}

// Unread is a part of the file that is not audited.
type Unread struct {
	At     Location
	Reason text.Text
	// WholeSheet is set where the whole sheet is unread, and not only the cell.
	WholeSheet bool
}

// Complain records a problem.
func (d *Document) Complain(trouble Trouble, node *Node, at Location, message text.Text) {
	d.Problems = append(d.Problems, Problem{Trouble: trouble, Node: node, At: at, Message: message})
}

// MarkFaulty records a problem that leaves a node unusable. A node that is faulty already gets no second one.
func (d *Document) MarkFaulty(trouble Trouble, node *Node, message text.Text) {
	if node.Faulty {
		return
	}
	node.Attach()
	node.Faulty = true
	d.Complain(trouble, node, Location{}, message)
}
