package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
	"github.com/emitlint/emitlint/internal/sheet/formula"
)

// stepWriter writes the filer's own arithmetic into a report, each step after its operands.
type stepWriter struct {
	*Filing
	owners map[*tables.Figure]*Filing
	// nodes holds the node that stands for each cell, and steps is where new steps go.
	nodes map[*tables.Figure]binding
	steps *[]document.Step
	done  map[*document.Node]bool
}

// writeSteps records what leads to the inputs, what follows from the results, and the filer's ways to those.
func (f *Filing) writeSteps(owners map[*tables.Figure]*Filing) {
	s := &stepWriter{
		Filing: f,
		owners: owners,
		nodes:  map[*tables.Figure]binding{},
		steps:  &f.Own.Before,
		done:   map[*document.Node]bool{},
	}
	for _, input := range f.inputs {
		s.follow(input)
	}
	for _, c := range f.computed {
		relation := s.term(c.relation)
		*s.steps = append(*s.steps, document.Step{Node: c.node, Rule: relation})
	}
	// A result that an input rests on has had a stand-in so far, since the regulation's formulas come later.
	s.steps = &f.Own.After
	for cell, result := range f.resultAt {
		s.nodes[cell] = result
	}
	for _, cell := range f.book.Figures {
		if f.book.Rule(cell) != nil && s.owns(cell) {
			s.node(cell)
		}
	}
	if whole := f.book.grandTotal; whole != nil && s.owns(whole) {
		f.Own.GrandTotal = s.node(whole).node
	}
	for _, result := range f.results {
		if relation := f.book.Rule(result.cell); relation != nil {
			f.Own.Routes = append(f.Own.Routes, document.Step{Node: result.node, Rule: s.relation(relation, result.shift)})
		}
	}
}

// owns reports whether a cell's step is this filing's to audit. The first filing has those that belong to none.
func (s *stepWriter) owns(cell *tables.Figure) bool {
	return s.owners[cell] == s.Filing || (s.owners[cell] == nil && s.Filing == s.book.Filings[0])
}

func (s *stepWriter) node(cell *tables.Figure) binding {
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
	s.follow(bound)
	return bound
}

func (s *stepWriter) follow(bound binding) {
	relation := s.book.Rule(bound.cell)
	if relation == nil || s.done[bound.node] {
		return
	}
	if !bound.node.IsWorking() && s.isPlainLink(bound.cell) {
		return
	}
	s.done[bound.node] = true
	step := document.Step{Node: bound.node, Rule: s.relation(relation, bound.shift)}
	isStandIn := s.IsResult(bound.cell) && bound.node.IsWorking()
	step.Quiet = !s.owns(bound.cell) || isStandIn
	step.Aside = s.owners[bound.cell] == nil
	*s.steps = append(*s.steps, step)
}

// isPlainLink is true of a formula that only fetches a raw input. The field is then a raw input itself.
func (s *stepWriter) isPlainLink(cell *tables.Figure) bool {
	for relation := s.book.Rule(cell); relation != nil; relation = s.book.Rule(cell) {
		if relation.Origin != arithmetic.Written || relation.Copied() == nil || !s.book.Holds(cell, relation.Expr) {
			return false
		}
		cell = relation.Copied()
	}
	return true
}

// relation leaves out the rounding around a formula, which the node has.
func (s *stepWriter) relation(relation *arithmetic.Rule, shift int) *document.Term {
	e := relation.Expr
	if e.Op == formula.Round && e.Places > 0 {
		e = e.Args[0]
	}
	return s.term(e.Shift(shift))
}

func (s *stepWriter) term(e *arithmetic.Expr) *document.Term {
	if e.Figure != nil {
		bound := s.node(e.Figure)
		return scaled(&document.Term{Op: formula.Reference, Node: bound.node}, -bound.shift)
	}
	t := &document.Term{Op: e.Op, Number: e.Number, Places: e.Places}
	for _, arg := range e.Args {
		t.Args = append(t.Args, s.term(arg))
	}
	return t
}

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

// owners gives each cell to the filing that it fills a field of, or else leads to, or else follows from.
// A cell that has none is linked to no report.
func (b *Book) owners() map[*tables.Figure]*Filing {
	owners := map[*tables.Figure]*Filing{}
	var reached []*tables.Figure
	claim := func(f *Filing, cells []*tables.Figure) {
		for _, cell := range cells {
			if owners[cell] == nil {
				owners[cell] = f
				reached = append(reached, cell)
			}
		}
	}
	for _, f := range b.Filings {
		claim(f, f.cells())
	}
	for i := 0; i < len(reached); i++ {
		if relation := b.Rule(reached[i]); relation != nil {
			claim(owners[reached[i]], relation.Operands())
		}
	}
	for i := 0; i < len(reached); i++ {
		claim(owners[reached[i]], b.Users(reached[i]))
	}
	return owners
}

// cells lists those that fill the filing's fields, alone or in an expression.
func (f *Filing) cells() (cells []*tables.Figure) {
	for _, bound := range slices.Concat(f.results, f.inputs) {
		cells = append(cells, bound.cell)
	}
	for _, c := range f.computed {
		cells = append(cells, c.relation.Operands()...)
	}
	return cells
}
