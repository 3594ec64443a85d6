package filing

import (
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// stepWriter writes the filer's own arithmetic into a report, each step after its operands. A step is a cell's
// relation, in terms of the report's nodes. A cell that fills no field gets a node among the report's workings.
type stepWriter struct {
	*Filing
	owners map[*tables.Figure]*Filing
	// nodes holds the node that stands for each cell.
	nodes map[*tables.Figure]binding
	// steps is where new steps go: among those before the regulation's formulas, or those after.
	steps *[]document.Step
	// done marks the nodes whose steps are written.
	done map[*document.Node]bool
}

// writeSteps records what leads to the inputs, what follows from the results, and the filer's ways to those.
func (f *Filing) writeSteps(owners map[*tables.Figure]*Filing) {
	s := &stepWriter{
		Filing: f,
		owners: owners,
		nodes:  map[*tables.Figure]binding{},
		done:   map[*document.Node]bool{},
	}
	s.writeStepsBefore()
	s.writeStepsAfter()
	s.writeRoutes()
}

// writeStepsBefore records what leads to the inputs, such as the months that add up to a quarter's usage.
func (s *stepWriter) writeStepsBefore() {
	s.steps = &s.Own.Before
	for _, input := range s.inputs {
		s.writeStep(input)
	}
	for _, c := range s.computed {
		term := s.term(c.relation)
		*s.steps = append(*s.steps, document.Step{Node: c.node, Rule: term})
	}
}

// writeStepsAfter records all the filing's other cells, such as its subtotals and summaries.
func (s *stepWriter) writeStepsAfter() {
	s.steps = &s.Own.After
	// A result that an input rests on has had a stand-in so far, since the regulation's formulas come later.
	for cell, result := range s.resultAt {
		s.nodes[cell] = result
	}

	for _, cell := range s.book.Figures {
		if s.book.Relation(cell) != nil && s.owns(cell) {
			s.writeCell(cell)
		}
	}
	if total := s.book.grandTotal; total != nil && s.owns(total) {
		s.Own.GrandTotal = s.writeCell(total).node
	}
}

// writeRoutes records the filer's own way to each result, beside the regulation's formula for it.
func (s *stepWriter) writeRoutes() {
	for _, result := range s.results {
		if relation := s.book.Relation(result.cell); relation != nil {
			term := s.termOfRelation(relation, result.shift)
			s.Own.Routes = append(s.Own.Routes, document.Step{Node: result.node, Rule: term})
		}
	}
}

// writeCell returns the node that stands for a cell. The first time, it also writes the steps that lead to it.
func (s *stepWriter) writeCell(cell *tables.Figure) binding {
	if bound, known := s.nodes[cell]; known {
		return bound
	}

	bound := s.inputAt[cell]
	if bound.node == nil {
		title := Title(cell)
		unit := cell.Unit.String()
		if cell.Percent {
			unit = ""
		}
		bound = binding{node: s.Working(text.Both(title, title), unit), cell: cell}
		s.book.fill(bound.node, cell, 0)
	}
	s.nodes[cell] = bound
	s.writeStep(bound)
	return bound
}

// writeStep records how a node's cell is made, unless it is a raw input or that is recorded already.
func (s *stepWriter) writeStep(bound binding) {
	relation := s.book.Relation(bound.cell)
	if relation == nil || s.done[bound.node] {
		return
	}
	if !bound.node.IsWorking() && s.isPlainLink(bound.cell) {
		return
	}
	s.done[bound.node] = true

	// The steps to the operands are written first.
	step := document.Step{Node: bound.node, Rule: s.termOfRelation(relation, bound.shift)}
	isStandIn := s.IsResult(bound.cell) && bound.node.IsWorking()
	step.Quiet = !s.owns(bound.cell) || isStandIn
	step.Aside = s.owners[bound.cell] == nil
	*s.steps = append(*s.steps, step)
}

// termOfRelation is term for a cell's whole relation. It leaves out the rounding around that, which the node has.
func (s *stepWriter) termOfRelation(relation *arithmetic.Relation, shift int) *document.Term {
	e := relation.Expr
	if e.Op == formula.Round && e.Places > 0 {
		e = e.Args[0]
	}
	return s.term(e.Shift(shift))
}

// owns reports whether a cell's step is this filing's to audit. The first filing has those that belong to none.
func (s *stepWriter) owns(cell *tables.Figure) bool {
	return s.owners[cell] == s.Filing || (s.owners[cell] == nil && s.Filing == s.book.Filings[0])
}

// isPlainLink is true of a formula that only fetches a raw input. The field is then a raw input itself.
func (s *stepWriter) isPlainLink(cell *tables.Figure) bool {
	for relation := s.book.Relation(cell); relation != nil; relation = s.book.Relation(cell) {
		if relation.Origin != arithmetic.ByFormula || relation.Copied() == nil || !s.book.Holds(cell, relation.Expr) {
			return false
		}
		cell = relation.Copied()
	}
	return true
}

// term puts an expression in terms of the report's nodes, and writes the steps to those.
func (s *stepWriter) term(e *arithmetic.Expr) *document.Term {
	if e.Figure != nil {
		bound := s.writeCell(e.Figure)
		return scaled(&document.Term{Op: formula.Reference, Node: bound.node}, -bound.shift)
	}
	t := &document.Term{Op: e.Op, Number: e.Number, Places: e.Places}
	for _, arg := range e.Args {
		t.Args = append(t.Args, s.term(arg))
	}
	return t
}

// scaled multiplies a term by a power of ten.
func scaled(t *document.Term, power int) *document.Term {
	if power == 0 {
		return t
	}
	op := formula.Multiply
	if power < 0 {
		op = formula.Divide
		power = -power
	}
	return &document.Term{Op: op, Args: []*document.Term{t, {Number: exact.Int(1).Shift(power).Round(0)}}}
}
