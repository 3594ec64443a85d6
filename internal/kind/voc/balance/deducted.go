package balance

import (
	"slices"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/report/document"
)

// Deducted reports whether the formula that F follows takes the output away.
func (b Balance) Deducted(d *Deduction) bool {
	summary := b.Part("summary")
	search := outputSearch{
		form:     b.Child(d.Form),
		carried:  summary.Child(d.Total),
		emission: summary.Child("e_kg"),
	}
	return summary.Num("f_kg").Formula.Uses(search.leadsToOutput)
}

// An outputSearch looks for one output among the operands of F.
type outputSearch struct {
	// form is the output's form, and carried its total in M7.
	form, carried *document.Node
	// emission is the balance's E.
	emission *document.Node
	// visited guards against a filer's formulas that refer to each other.
	visited map[*derive.Value]bool
}

// leadsToOutput reports whether an operand is the output or a part of it, or is a step on the way to it.
func (s *outputSearch) leadsToOutput(operand *derive.Value) bool {
	if operand.Node == s.carried || isWithin(operand.Node, s.form) {
		return true
	}

	// In a layout of their own, a filer may reach F from E, or through a subtotal of the deductions.
	isStep := operand.Node == s.emission || operand.Node.IsWorking()
	if !isStep || operand.Formula == nil || s.visited[operand] {
		return false
	}
	if s.visited == nil {
		s.visited = map[*derive.Value]bool{}
	}
	s.visited[operand] = true
	return operand.Formula.Uses(s.leadsToOutput)
}

func isWithin(node, form *document.Node) bool {
	for ; node != nil; node = node.Parent {
		if node == form {
			return true
		}
	}
	return false
}

// DeductedRows lists the rows of a form that F takes away.
func (b Balance) DeductedRows(d *Deduction) []derive.Record {
	rows := b.Rows(d.Form)
	if len(rows) == 0 || !b.Deducted(d) {
		return nil
	}
	if !b.IsDecidedByRow(d) {
		return rows
	}

	// A shipment is deducted if the form's total adds it, and M7 does not take it off that total again.
	added := b.Total(d).Formula.Used()
	isDeducted := make(map[*derive.Value]bool, len(added))
	for _, content := range added {
		isDeducted[content] = true
	}
	summary := b.Part("summary")
	for _, result := range []*derive.Value{summary.Num(d.Total), summary.Num("f_kg")} {
		for _, content := range result.Formula.Used() {
			delete(isDeducted, content)
		}
	}
	return slices.DeleteFunc(rows, func(row derive.Record) bool { return !isDeducted[row.Num("content_kg")] })
}
