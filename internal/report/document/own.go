package document

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/report/schema"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// Own is what a workbook in the filer's own layout holds beside the report's fields.
type Own struct {
	// Declined is set where the reading is in doubt. The problems say why, and nothing is recomputed.
	Declined bool
	// Doubts are the codes of the doubts, by their cells.
	Doubts map[Location]string
	// HasForms is set where the workbook could be read as forms too.
	HasForms bool

	// Before are the filer's steps that lead to the report's inputs. Each comes after its operands.
	Before []Step
	// After are the filer's steps that follow from the report's results. Each comes after its operands.
	After []Step
	// Routes are the ways by which the filer reached the report's results, such as through subtotals.
	Routes []Step

	// Slips are the cells that break the workbook's own arithmetic.
	Slips map[Location]bool
	// Breaches are the report's own results that are far from what that arithmetic gives.
	Breaches []*Node
	// Confirmed are the cells that a layout says are read rightly.
	Confirmed map[Location]bool

	// GrandTotal is the cell that adds up the totals of a workbook's several filings. One of them at most has it.
	GrandTotal *Node
	// Wanted are the facts that rules need and that the reader looks for.
	Wanted []*Node
	// Unfound are the facts that nothing supplied.
	Unfound []*Node
	// RoundsAsTheFiler is set where the filer's own places stand in for those of the regulation.
	RoundsAsTheFiler bool

	// workings is the list of the nodes that Working has made. It is outside the schema's tree.
	workings *Node
}

// Step is how the filer made one number: the node holds the number, and the rule is its arithmetic.
type Step struct {
	Node *Node
	Rule *Term
	// Quiet marks a step that is reported elsewhere.
	Quiet bool
	// Aside marks a step that no figure of the report depends on or gives.
	Aside bool
}

// Term is arithmetic over nodes: a constant Number, a reference to a Node, or an Op over Args.
// Places are those of an Op that rounds.
type Term struct {
	Op     formula.Op
	Args   []*Term
	Node   *Node
	Number exact.Number
	Places int
}

// Rounding is how a filer rounds a cell.
type Rounding struct {
	// Places count in the field's unit, and mean nothing unless Rounded is set.
	Places  int
	Rounded bool
	// Followed is set where this rounding stands in for the regulation's.
	Followed bool
}

// Working adds a node for a working: a cell of the filer's that is no field of the report, such as a subtotal.
// Its path is /workings/N.
func (d *Document) Working(title text.Pair, unit string) *Node {
	if d.Own.workings == nil {
		d.Own.workings = &Node{Key: "workings", Type: Array, Parent: d.Root, Field: &schema.Field{Type: schema.List}}
	}
	list := d.Own.workings

	field := &schema.Field{
		Type:  schema.Number,
		Title: text.Both(text.Short(title.EN), text.Short(title.ZH)),
		Unit:  text.Short(unit),
	}
	node := &Node{Key: "working", Parent: list, Index: int32(len(list.Children)), Field: field}
	list.Children = append(list.Children, node)
	return node
}

// IsWorking reports whether the node is a cell of the filer's own, and no field of the report.
func (n *Node) IsWorking() bool { return n.Key == "working" && n.Parent.Key == "workings" }
