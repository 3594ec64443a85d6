package template

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
	"github.com/emitlint/emitlint/recompute"
)

// model is a blank report with one row in each form, whose cells could come to hold anything.
// Recomputing it gives the formulas of the template, from the same record that an audit reads.
type model struct {
	doc    *document.Document
	ledger *derive.Ledger
	rows   map[*schema.Form]entry
	spots  map[*document.Node]spot
}

// spot is where a node of the model stands: in a column of a table, or in one cell.
type spot struct {
	table  *section
	column int
	cell   document.Location
}

func newModel(s *schema.Schema, pages []page) *model {
	m := &model{doc: document.New(s), rows: map[*schema.Form]entry{}, spots: map[*document.Node]spot{}}
	for _, l := range headLabels(s) {
		m.open(m.doc.Root, l.path)
	}
	// A row that other forms belong to, such as a source, is made by its own form first.
	for _, p := range pages[:min(len(pages), 2)] {
		for _, s := range p.sections {
			m.addRow(s)
		}
	}
	settings := &audit.Settings{}
	m.ledger = derive.NewLedger(settings.Tolerance())
	recompute.Report(s.Kind, m.ledger.Record(m.doc.Root), settings)
	return m
}

func (m *model) open(node *document.Node, path []string) *document.Node {
	for _, key := range path[:len(path)-1] {
		node = node.Make(key)
	}
	node = node.Child(path[len(path)-1])
	node.Attach()
	node.Open = node.Field.Scalar()
	return node
}

func (m *model) addRow(s *section) {
	e := entry{node: m.doc.Root}
	for i, step := range s.form.Steps {
		switch {
		case e.node.Type != document.Array:
			e.node = e.node.Make(step.Field.Key)
		case i == len(s.form.Steps)-1 || len(e.node.Children) == 0:
			e.node = e.node.Append()
		default:
			e.node = e.node.Children[0]
		}
		if step.Key != nil {
			e.members = append(e.members, e.node)
		}
	}
	e.node.Field, m.rows[s.form] = s.form.Row(), e
	if s.form.Variant != "" {
		e.node.Child(e.node.Field.Discriminator).SetText(s.form.Variant)
	}
	if s.runsDown() {
		for _, l := range labelsOf(s.form.Row()) {
			m.open(e.node, l.path)
		}
		return
	}
	for _, f := range slices.Concat(s.ownerFields(false), s.ownerFields(true)) {
		m.open(e.node.Parent.Parent, []string{f.Key})
	}
	for _, c := range s.columns {
		switch {
		case c.role == serial:
		case c.role != ownField:
			m.open(e.members[c.member], []string{c.field.Key})
		case c.group == nil:
			m.open(e.node, []string{c.field.Key})
		default:
			list := e.node.Make(c.group.Key)
			if len(list.Children) < c.number {
				list.Append()
			}
			m.open(list.Children[c.number-1], []string{c.field.Key})
		}
	}
}

// locate records where a page's nodes stand. Each member's page takes over from the one before.
func (m *model) locate(p page) {
	for _, s := range p.sections {
		e := m.rows[s.form]
		if s.runsDown() {
			for i, l := range labelsOf(s.form.Row()) {
				m.spots[m.open(e.node, l.path)] = spot{cell: document.Cell(s.sheet, s.first+i, 1)}
			}
			continue
		}
		for i, c := range s.columns {
			if c.role == ownField {
				m.spots[c.nodeIn(e)] = spot{table: s, column: i}
			}
		}
		for i, f := range s.ownerFields(false) {
			m.spots[e.node.Parent.Parent.Child(f.Key)] = spot{cell: s.factCell(i)}
		}
		for i, f := range s.ownerFields(true) {
			m.spots[e.node.Parent.Parent.Child(f.Key)] = spot{cell: s.totalCell(i)}
		}
	}
}

func (s *section) factCell(i int) document.Location { return document.Cell(s.sheet, s.top+1+i, 2) }

// totalCell is where a total stands. A template's sum reaches down to the total's own row, so as to take in a row
// that is inserted just above it. The total is therefore a merged cell that starts left of all that is added up.
func (s *section) totalCell(i int) document.Location {
	totals := s.ownerFields(true)
	sums := totals[i].Sums
	column := s.columnOf(sums[len(sums)-1])
	if s.live {
		for _, total := range totals {
			column = min(column, s.columnOf(total.Sums[0])-1)
		}
	}
	return s.cell(s.last+i, column)
}

func absolute(row, column int) string {
	return "$" + document.ColumnName(column+1) + "$" + strconv.Itoa(row+1)
}

// viewpoint is the cell whose formula is being written. Its section is nil outside a table's rows.
type viewpoint struct {
	*model
	sheet   string
	section *section
	row     int
}

func (v viewpoint) prefix(sheet string) string {
	if sheet == v.sheet {
		return ""
	}
	return workbook.Quoted(sheet)
}

// columnIn finds a node's column in a table, which may repeat a field of the row's member.
func (v viewpoint) columnIn(s *section, node *document.Node) int {
	if at := v.spots[node]; at.table == s {
		return at.column
	}
	return slices.IndexFunc(s.columns, func(c column) bool { return c.role != ownField && c.nodeIn(v.rows[s.form]) == node })
}

// Address implements derive.Cells.
func (v viewpoint) Address(node *document.Node) string {
	if at := v.spots[node].cell; at.Known() {
		return v.prefix(at.Sheet) + absolute(int(at.Row)-1, int(at.Column)-1)
	}
	if v.section != nil {
		if column := v.columnIn(v.section, node); column >= 0 {
			return document.Cell("", v.row, column).CellName()
		}
	}
	return ""
}

// Range implements derive.Cells.
func (v viewpoint) Range(field, term *document.Node) string {
	table := v.spots[term].table
	if table == nil {
		return ""
	}
	column := v.columnIn(table, field)
	return v.span(table, column, column)
}

// span runs from a table's header to the row beneath its last, so any row that is inserted falls within it.
func (v viewpoint) span(table *section, from, to int) string {
	return v.prefix(table.sheet) + absolute(table.first-1, from) + ":" + absolute(table.last, to)
}

// Scope implements derive.Cells: a member's totals take only the rows that name it.
func (v viewpoint) Scope(term *document.Node) []string {
	if name := v.memberName(); name != nil {
		return []string{v.Range(name, term), v.Address(name)}
	}
	return nil
}

func (v viewpoint) memberName() *document.Node {
	if v.section == nil || v.section.form.IsTable() {
		return nil
	}
	return v.rows[v.section.form].members[0].Child(v.section.form.Keys()[0].Key.Key)
}

// formula writes a node's formula, which shows nothing until its row is filled in. It returns "" for an input.
func (v viewpoint) formula(node *document.Node) string {
	value := v.ledger.Of(node)
	if value == nil || value.Formula == nil {
		return ""
	}
	formula, needs := value.Excel(v)
	if v.section == nil {
		return formula
	}
	if name := v.memberName(); name != nil {
		return `IF(` + v.Address(name) + `="","",` + formula + ")"
	}
	if len(needs) == 0 {
		first := slices.IndexFunc(v.section.columns, func(c column) bool {
			return c.role == ownField && c.field.Required && !c.field.Derived && (c.field.Type == schema.Number || c.field.Type == schema.Integer)
		})
		needs = []string{document.Cell("", v.row, first).CellName()}
	}
	return "IF(COUNT(" + strings.Join(needs, ",") + ")<" + strconv.Itoa(len(needs)) + `,"",IFERROR(` + formula + `,""))`
}

// echo looks up a field of the row's source in the form that lists the sources.
func (v viewpoint) echo(c column) string {
	member := v.rows[v.section.form].members[c.member]
	key := member.Child(v.section.form.Keys()[c.member].Key.Key)
	from, to := v.spots[key], v.spots[member.Child(c.field.Key)]
	table := v.span(from.table, from.column, to.column)
	return fmt.Sprintf(`IF(%[1]s="","",IFERROR(VLOOKUP(%[1]s,%[2]s,%[3]d,FALSE)&"","尚未列出"))`,
		v.Address(key), table, to.column-from.column+1)
}
