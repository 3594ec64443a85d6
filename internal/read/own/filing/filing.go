package filing

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Filing is one report of a workbook.
type Filing struct {
	*document.Document
	book *Book
	// Sheets are those that its items are on, where its facts are looked for first.
	Sheets []*tables.Sheet

	// inputs and results are the fields that cells fill, and computed those that expressions of cells do.
	inputs, results []binding
	computed        []computed
	// resultAt and inputAt give the first node that each cell fills.
	resultAt, inputAt map[*tables.Figure]binding
}

// binding is a cell that fills a field. Its number times 10^shift is in the field's unit.
type binding struct {
	node  *document.Node
	cell  *tables.Figure
	shift int
}

// computed is a field whose value stands in no cell, but is worked out from several.
type computed struct {
	node     *document.Node
	relation *arithmetic.Expr
}

// NewFiling adds a report. The part names it, where there are several.
func (b *Book) NewFiling(part string) *Filing {
	f := &Filing{
		Document: document.New(b.Schema),
		book:     b,
		resultAt: map[*tables.Figure]binding{},
		inputAt:  map[*tables.Figure]binding{},
	}
	f.Part = part
	f.Own = &document.Own{}
	b.Filings = append(b.Filings, f)
	return f
}

// Input fills a field with a cell that the regulation takes as given. The cell's number times 10^shift is in the
// field's unit. The filer's own steps to that cell are audited.
func (f *Filing) Input(node *document.Node, cell *tables.Figure, shift int) {
	bound := f.bind(node, cell, shift)
	f.inputs = append(f.inputs, bound)
	if f.inputAt[cell].node == nil {
		f.inputAt[cell] = bound
	}
}

// Result is Input for a field that the regulation derives. It does nothing if the cell is nil.
func (f *Filing) Result(node *document.Node, cell *tables.Figure, shift int) {
	if cell == nil {
		return
	}
	bound := f.bind(node, cell, shift)
	f.results = append(f.results, bound)
	if f.resultAt[cell].node == nil {
		f.resultAt[cell] = bound
	}
}

// Given fills a field with a cell, in whatever unit, or with an expression of cells that has no cell of its own.
func (f *Filing) Given(node *document.Node, e *arithmetic.Expr) {
	if cell := e.Copied(); cell != nil {
		shift, _ := arithmetic.PowerOfTen(e.Terms()[0].Scale)
		f.Input(node, cell, shift)
		return
	}
	node.SetNumber(Exactly(e))
	node.MakeDetail().Composite = true
	node.MakeDetail().Rounding = &document.Rounding{Followed: true}
	if len(e.Operands()) > 0 {
		node.At = e.Operands()[0].At
		f.computed = append(f.computed, computed{node: node, relation: e})
	}
}

// IsResult reports whether a cell fills a derived field.
func (f *Filing) IsResult(cell *tables.Figure) bool { return f.resultAt[cell].node != nil }

// bind fills a field with a cell. The records around the field take the cell's place too, if they have none yet.
func (f *Filing) bind(node *document.Node, cell *tables.Figure, shift int) binding {
	f.book.fill(node, cell, shift)
	if f.book.fields[cell] == "" {
		f.book.fields[cell] = node.Key
	}
	for owner := node.Parent; owner.Parent != nil && !owner.At.Known(); owner = owner.Parent {
		owner.At = cell.At
	}
	return binding{node: node, cell: cell, shift: shift}
}

// fill gives a node a cell's number, and says how the filer rounded that.
func (b *Book) fill(node *document.Node, cell *tables.Figure, shift int) {
	places, isRounded := b.Places(cell)
	number := cell.Number
	// A result such as 3 stands for 3.00, and would agree with 3.4 if it did not get those zeros back.
	if b.Relation(cell) != nil && isCoarse(number) {
		kept := placesOfUnrounded
		if isRounded {
			kept = places
		}
		number = number.Round(max(kept, number.Places()))
	}

	number = number.Shift(shift)
	node.SetNumber(number.Round(max(0, number.Places())))
	node.At = cell.At
	node.MakeDetail().Shift = shift
	node.MakeDetail().Rounding = &document.Rounding{Places: places - shift, Rounded: isRounded}
}

// A last digit worth more than this share of its number hides zeros that the cell has lost.
var coarseShare = exact.Must("0.002")

func isCoarse(n exact.Number) bool { return exact.Unit(n.Places()).Above(n.Abs().Mul(coarseShare)) }

// A coarse result that the filer did not round is taken to be exact to so many places.
const placesOfUnrounded = 6

// Unrounded sets the regulation's places aside for a field that the filer gives in another unit.
func Unrounded(node *document.Node) {
	if node.MakeDetail().Rounding == nil {
		node.MakeDetail().Rounding = &document.Rounding{}
	}
	node.MakeDetail().Rounding.Followed = true
}

// Text fills a field with a text. It does nothing where the text is nil.
func Text(node *document.Node, t *tables.Text) {
	if t != nil {
		node.SetText(t.Plain)
		node.At = t.At
	}
}

// Want notes facts that rules need. Any that is still absent at the audit is asked for, once.
func (f *Filing) Want(record *document.Node, keys ...string) {
	for _, key := range keys {
		f.Own.Wanted = append(f.Own.Wanted, record.Child(key))
	}
}
