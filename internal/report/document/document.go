// Package document is a report as a tree whose nodes remember where in the file they came from.
package document

import (
	"strconv"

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
	// Reading is nil for JSON.
	Reading *Reading
	// Own is set for a workbook in the filer's own layout.
	Own *Own
	// Ministry is set for the ministry's inventory workbook.
	Ministry *Ministry
	Results  Results

	nodes slab.Arena[Node]
}

var nodePool slab.Pool[Node]

// Release lets another document use this one's memory. None of its nodes may be used afterwards.
func (d *Document) Release() { d.nodes.Release(&nodePool) }

// New starts an empty report of a kind.
func New(s *schema.Schema) *Document {
	d := &Document{Schema: s, Root: &Node{Type: Object, Field: s.Root}}
	d.Root.Child("kind").SetText(s.Kind)
	d.Root.Child("version").SetText("1")
	return d
}

// Trouble is a class of problem met while reading. Each has a rule that reports it.
type Trouble uint8

// The classes of problem.
const (
	BadValue Trouble = iota
	MissingValue
	BadKey
	BadLayout
	UnknownColumn
	Remark
	CarriedText
	BelowRange
	NotMonthly
	UnknownFormula
	NotQuantified
	NotIdentified
	LostReference
)

// IsBetweenSheets is true of a disagreement between sheets, which the report's own fields do not show.
func (t Trouble) IsBetweenSheets() bool {
	return t == CarriedText || t == NotQuantified || t == NotIdentified
}

// Problem is something wrong, or worth knowing, in how a report is written.
type Problem struct {
	Trouble Trouble
	Node    *Node
	At      Location // where it is, if not at the node
	Message text.Text
}

// Unread is a part of the file that is not audited.
type Unread struct {
	At     Location
	Reason text.Text
	// WholeSheet is set where it is the sheet, and not only the cell.
	WholeSheet bool
}

// Complain records a problem.
func (d *Document) Complain(trouble Trouble, node *Node, at Location, message text.Text) {
	d.Problems = append(d.Problems, Problem{trouble, node, at, message})
}

// MarkFaulty records a problem that leaves a node unusable.
func (d *Document) MarkFaulty(trouble Trouble, node *Node, message text.Text) {
	if !node.Faulty {
		node.Faulty = true
		d.Complain(trouble, node, Location{}, message)
	}
}

// Location is a line and column of JSON, or a cell. Both count from 1, and the zero Location is nowhere.
type Location struct {
	Sheet       string
	Row, Column int32
	InGrid      bool
}

// Cell makes the location of a cell from its indexes, which count from 0.
func Cell(sheet string, row, column int) Location {
	return Location{sheet, int32(row + 1), int32(column + 1), true}
}

// Known reports whether the location is anywhere.
func (l Location) Known() bool { return l.Row > 0 }

// CellName is the cell in A1 style.
func (l Location) CellName() string { return ColumnName(int(l.Column)) + strconv.Itoa(int(l.Row)) }

// ColumnName gives A for 1 and AA for 27.
func ColumnName(column int) string {
	name := ""
	for ; column > 0; column = (column - 1) / 26 {
		name = string(rune('A'+(column-1)%26)) + name
	}
	return name
}

// In writes the location as 表五!X3, X3 or 12:7.
func (l Location) In(text.Lang) string {
	switch {
	case !l.Known():
		return ""
	case !l.InGrid:
		return strconv.Itoa(int(l.Row)) + ":" + strconv.Itoa(int(l.Column))
	case l.Sheet == "":
		return l.CellName()
	}
	return text.Short(l.Sheet) + "!" + l.CellName()
}
