package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// spread follows errors such as #VALUE! back through the ministry's workbook, to the cell that they come from.
type spread struct {
	*document.Ministry
	ledger *derive.Ledger
	// findings has the first error at each node.
	findings map[*document.Node]*audit.Finding
	// upstream holds the answers of errorBehind.
	upstream map[*derive.Value]*document.Node
}

// mergeSpreadErrors makes one finding of a blank or a broken cell and of the errors that it fills other cells with.
func mergeSpreadErrors(r *audit.Report) {
	form := r.Doc.Ministry
	if form == nil || len(form.Errors)+len(form.Origins) == 0 {
		return
	}
	s := spread{form, r.Ledger, map[*document.Node]*audit.Finding{}, map[*derive.Value]*document.Node{}}
	for _, f := range slices.Backward(r.Findings) {
		if f.Severity == audit.Error {
			s.findings[f.Node] = f
		}
	}
	r.Findings = slices.DeleteFunc(r.Findings, func(f *audit.Finding) bool {
		if f.Rule.Category() != "structure" || f.Severity != audit.Error {
			return false
		}
		root := s.rootOf(f.Node)
		if root != f.Node {
			s.findings[root].Covering(f.Node)
		}
		return root != f.Node
	})
}

// rootOf goes back as far as there are findings to go back to.
func (s spread) rootOf(node *document.Node) *document.Node {
	seen := map[*document.Node]bool{node: true}
	for at := node; ; {
		next := s.causeOf(at)
		switch {
		case s.findings[next] == nil || next == at:
			return at
		case seen[next]:
			return node
		}
		seen[next] = true
		at = next
	}
}

// causeOf returns the node that leaves this one unusable, or nil.
func (s spread) causeOf(node *document.Node) *document.Node {
	for holder := node; holder != nil; holder = holder.Parent {
		if origin := s.Origins[holder]; origin != nil {
			return origin
		}
	}
	if v := s.ledger.Of(node); v != nil && s.Errors[node] {
		return s.errorBehind(v)
	}
	return nil
}

// errorBehind finds an error among what a value is derived from, or else the input that keeps it from being worked out.
func (s spread) errorBehind(v *derive.Value) *document.Node {
	found, done := s.upstream[v]
	if done || v.Formula == nil {
		return found
	}
	s.upstream[v] = nil
	for _, operand := range v.Formula.Operands() {
		found = operand.Node
		if !s.Errors[found] {
			found = s.errorBehind(operand)
		}
		if found != nil {
			break
		}
	}
	if found == nil && !v.Known() {
		found = v.Gap.Node
	}
	s.upstream[v] = found
	return found
}
