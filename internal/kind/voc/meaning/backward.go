package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// When a filer carries a wrong number on, the search may explain that number backwards, by the cells that follow from
// it. This file undoes that, so that the slip is found where it was made.

func (r *reader) dropBackwardRelations() {
	for _, cell := range r.Figures {
		if r.isExplainedBackwards(cell) {
			r.Unset(cell)
		}
	}
	for _, cell := range r.Figures {
		r.reverseCopyOfSummary(cell)
	}
}

// isExplainedBackwards reports whether a typed term is explained by F or E, or by a sum that is not its own.
func (r *reader) isExplainedBackwards(cell *tables.Figure) bool {
	relation := r.Relation(cell)
	if relation == nil || cell.Live {
		return false
	}
	if !relation.IsAdditive() || !isItemTerm(termOf(cell)) {
		return false
	}

	operands := relation.Operands()
	isResult := func(operand *tables.Figure) bool { return isNamedAsResult(operand) && !r.isItem(operand) }
	if len(operands) > 1 && slices.ContainsFunc(operands, isResult) {
		return true
	}

	// A line of a summary may have been given its neighbour's formula, which adds up the rows of another process.
	isBrokenGuess := relation.Origin == arithmetic.ByLabel && addsSeveral(relation) && !r.bearsOutRelation(cell)
	return isBrokenGuess && r.statesResult(cell.Table()) && operands[0].Table() != cell.Table()
}

// reverseCopyOfSummary finds a table's typed total that is taken for a copy of a line of the summary.
// It is the line that copies the total.
func (r *reader) reverseCopyOfSummary(total *tables.Figure) {
	isTypedTotal := !total.Live && total.Line.IsTotal && !total.Table().IsList()
	if !isTypedTotal || r.Relation(total) == nil {
		return
	}
	line := r.Relation(total).Copied()
	if line == nil || r.Relation(line) != nil {
		return
	}

	if line.Approx == total.Approx && r.statesResult(line.Table()) {
		r.Unset(total)
		r.Set(line, arithmetic.Ref(total), arithmetic.ByValue)
	}
}
