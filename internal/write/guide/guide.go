// Package guide is what a kind's template has beyond its schema: room for rows, and advice to the filer.
// Each kind fills in a Guide, and package template draws it.
package guide

import (
	"cmp"

	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/report/schema"
)

// Guide is the advice for one kind. The zero Guide gives a plain template.
type Guide struct {
	// Rows is the room in a form that has a sheet of its own, if that is not UsualRows.
	Rows int
	// RowsOf gives other room to some forms, by their codes.
	RowsOf map[string]int
	// NamesTabs puts a form's title on its tab, where the codes are emitlint's own and tell a filer nothing.
	NamesTabs bool
	// AlsoRequired are the keys of fields that the schema lets pass, and a rule asks for.
	AlsoRequired []string
	// Steps come before the general instructions, on the first sheet.
	Steps []string
	// Index says which form is for what.
	Index func(*schema.Schema) Index
	// Notes gives the lines under a form that runs down the sheet, with one label on each row.
	Notes func(*schema.Form) []string
	// Prefill gives a spreadsheet formula that fills in an input from elsewhere in the workbook, or "" for none.
	Prefill func(Cell) string
}

// Cell is an input in a row of a blank form.
type Cell struct {
	Addresses
	Form  *schema.Form
	Field *schema.Field
	// Row is the row that the cell is in, and Root the blank report, which has one row in each form.
	Row, Root *document.Node
}

// Addresses says where the nodes of the blank report stand, as seen from a cell.
type Addresses interface {
	// Address is the cell of a node.
	Address(node *document.Node) string
	// Range is the whole column of a field, in the table that the term is in.
	Range(field, term *document.Node) string
}

// The blank rows that a template leaves for the filer.
const (
	// UsualRows is the room in a form with a sheet of its own.
	UsualRows = 20
	// stackedRows is the room in a form that shares its sheet with others.
	stackedRows = 6
)

// Room is how many blank rows a form has. A converted report has a nil Guide, and no room.
func (g *Guide) Room(form *schema.Form) int {
	switch {
	case g == nil:
		return 0
	case form.Stacked:
		return stackedRows
	}
	return cmp.Or(g.RowsOf[form.Code], g.Rows, UsualRows)
}

// Tab is the name of a form's sheet. The Guide may be nil.
func (g *Guide) Tab(form *schema.Form) string {
	if g != nil && g.NamesTabs {
		return "表" + form.Code + " " + form.Chinese
	}
	return "表" + form.Code
}

// IndexOf gives the guide's index, or else a plain list of the forms.
func (g *Guide) IndexOf(s *schema.Schema) Index {
	if g.Index == nil {
		return ListOfForms(nil)(s)
	}
	return g.Index(s)
}
