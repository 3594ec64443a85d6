package template

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/recompute"
)

// model is a blank report with one row in each form, whose cells could come to hold anything.
// Recomputing it gives the formulas of the template, from the same record that an audit reads.
type model struct {
	doc    *document.Document
	ledger *derive.Ledger
	// rows holds each form's one row.
	rows map[*schema.Form]entry
	// positions says where each node stands on the page that is being drawn.
	positions map[*document.Node]position
}

// position is where a node of the model stands: in a column of a table, or in one cell.
type position struct {
	table  *section
	column int
	cell   document.Location
}

func newModel(s *schema.Schema, pages []page) *model {
	m := &model{doc: document.New(s), rows: map[*schema.Form]entry{}, positions: map[*document.Node]position{}}
	for _, l := range headLabels(s) {
		open(m.doc.Root, l.path...)
	}

	// The report's own page and the first member's have every form between them.
	// A row that other forms belong to, such as a source, is made by its own form first.
	for _, p := range pages[:min(len(pages), 2)] {
		for _, section := range p.sections {
			m.addRow(section)
		}
	}

	settings := &audit.Settings{}
	m.ledger = derive.NewLedger(settings.Tolerance())
	recompute.Report(s.Kind, m.ledger.Record(m.doc.Root), settings)
	return m
}

// open makes the node at a path, and marks it as one that the filer may fill with anything.
func open(node *document.Node, path ...string) *document.Node {
	last := len(path) - 1
	for _, key := range path[:last] {
		node = node.Make(key)
	}
	node = node.Child(path[last])
	node.Attach()
	node.Open = node.Field.Scalar()
	return node
}

// addRow gives a form its row in the model, and opens each node that has a cell.
func (m *model) addRow(s *section) {
	e := m.makeRow(s.form)
	m.rows[s.form] = e
	if s.runsDown() {
		for _, l := range s.labels() {
			open(e.node, l.path...)
		}
		return
	}

	for _, f := range slices.Concat(s.facts(), s.totals()) {
		open(ownerOf(e.node), f.Key)
	}
	for _, c := range s.columns {
		switch {
		case c.role == serial:
			// It stands for no field.
		case c.role != ownField:
			open(e.members[c.member], c.field.Key)
		case c.group == nil:
			open(e.node, c.field.Key)
		default:
			list := e.node.Make(c.group.Key)
			if len(list.Children) < c.number {
				list.Append()
			}
			open(list.Children[c.number-1], c.field.Key)
		}
	}
}

// makeRow follows a form's steps from the root, and makes what is not there yet.
// The row itself is always new, while the members above it are shared with the other forms.
func (m *model) makeRow(form *schema.Form) entry {
	e := entry{node: m.doc.Root}
	for i, step := range form.Steps {
		isLast := i == len(form.Steps)-1
		switch {
		case e.node.Type != document.Array:
			e.node = e.node.Make(step.Field.Key)
		case isLast || len(e.node.Children) == 0:
			e.node = e.node.Append()
		default:
			e.node = e.node.Children[0]
		}
		if step.Key != nil {
			e.members = append(e.members, e.node)
		}
	}

	e.node.Field = form.Row()
	if form.Variant != "" {
		e.node.Child(e.node.Field.Discriminator).SetText(form.Variant)
	}
	return e
}

// ownerOf is the object that holds a row's list, and with it the table's facts and totals.
func ownerOf(row *document.Node) *document.Node { return row.Parent.Parent }

// locate records where a section's nodes stand. Each member's page takes over from the one before.
func (m *model) locate(s *section) {
	e := m.rows[s.form]
	if s.runsDown() {
		for i, l := range s.labels() {
			node := open(e.node, l.path...)
			m.positions[node] = position{cell: s.cell(s.first+i, 1)}
		}
		return
	}

	for i, c := range s.columns {
		if c.role == ownField {
			m.positions[c.nodeIn(e)] = position{table: s, column: i}
		}
	}
	for i, f := range s.facts() {
		m.positions[ownerOf(e.node).Child(f.Key)] = position{cell: s.factCell(i)}
	}
	for i, f := range s.totals() {
		m.positions[ownerOf(e.node).Child(f.Key)] = position{cell: s.totalCell(i)}
	}
}
