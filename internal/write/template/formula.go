package template

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/workbook"
)

// absolute writes a cell, whose row and column count from 0, as $A$1.
func absolute(row, column int) string {
	return "$" + document.ColumnName(column+1) + "$" + strconv.Itoa(row+1)
}

// columnRange writes some rows of a column, the last included, as $A$1:$A$9.
func columnRange(column, firstRow, lastRow int) string {
	return absolute(firstRow, column) + ":" + absolute(lastRow, column)
}

// viewpoint is the cell whose formula is being written, from which the model's nodes are addressed.
// Its section is nil outside a table's rows.
type viewpoint struct {
	*model
	sheet   string
	section *section
	row     int
}

// prefix is what stands before a reference to a sheet: nothing for the cell's own.
func (v viewpoint) prefix(sheet string) string {
	if sheet == v.sheet {
		return ""
	}
	return workbook.Quoted(sheet)
}

// columnIn finds a node's column in a table, which may repeat a field of the row's member.
func (v viewpoint) columnIn(s *section, node *document.Node) int {
	if at := v.positions[node]; at.table == s {
		return at.column
	}
	repeatsNode := func(c column) bool { return c.role != ownField && c.nodeIn(v.rows[s.form]) == node }
	return slices.IndexFunc(s.columns, repeatsNode)
}

// Address implements derive.Cells.
func (v viewpoint) Address(node *document.Node) string {
	if at := v.positions[node].cell; at.Known() {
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
	table := v.positions[term].table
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

// memberName is the node that names a row's member, in the form that has a row for each member. Elsewhere it is nil.
func (v viewpoint) memberName() *document.Node {
	if v.section == nil || v.section.form.IsTable() {
		return nil
	}
	return v.memberKey(0)
}

// memberKey is the node of the name or id by which the row refers to one of its members.
func (v viewpoint) memberKey(member int) *document.Node {
	form := v.section.form
	key := form.Keys()[member].Key
	return v.rows[form].members[member].Child(key.Key)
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
		return fmt.Sprintf(`IF(%s="","",%s)`, v.Address(name), formula)
	}

	// A formula that needs no cell of its row waits for the row's first number.
	if len(needs) == 0 {
		first := slices.IndexFunc(v.section.columns, column.isRequiredNumber)
		needs = []string{document.Cell("", v.row, first).CellName()}
	}
	return fmt.Sprintf(`IF(COUNT(%s)<%d,"",IFERROR(%s,""))`, strings.Join(needs, ","), len(needs), formula)
}

// isRequiredNumber is true of a column of numbers that the filer must type.
func (c column) isRequiredNumber() bool {
	if c.role != ownField || !c.field.Required || c.field.Derived {
		return false
	}
	return c.field.Type == schema.Number || c.field.Type == schema.Integer
}

// lookUp writes the formula that looks up a field of the row's source in the form that lists the sources.
func (v viewpoint) lookUp(c column) string {
	key := v.memberKey(c.member)
	wanted := c.nodeIn(v.rows[v.section.form])
	from := v.positions[key]
	to := v.positions[wanted]
	table := v.span(from.table, from.column, to.column)
	return fmt.Sprintf(`IF(%[1]s="","",IFERROR(VLOOKUP(%[1]s,%[2]s,%[3]d,FALSE)&"","尚未列出"))`,
		v.Address(key), table, to.column-from.column+1)
}
