package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// completeBalances holds a balance to the one output that stands among its terms and is left out of it:
//
//	投入 | 回收 | 廢溶劑 | 產品 | 空氣
//	4000 | 1000 | 1500   | 200  | 1500
func (r *reader) completeBalances() {
	for _, f := range r.Figures {
		if !r.isBalance(f) {
			continue
		}
		omitted := r.omittedOutputs(f)
		if len(omitted) != 1 {
			continue
		}
		complete := r.Relation(f).Minus(arithmetic.Ref(omitted[0]))
		if !r.Holds(f, complete) {
			r.Set(f, complete, arithmetic.ByLabel)
		}
	}
}

// isBalance reports whether a mass is an input less some outputs, and agrees with that relation.
func (r *reader) isBalance(f *tables.Figure) bool {
	relation := r.Relation(f)
	if relation == nil || !isMass(f) || !relation.IsAdditive() {
		return false
	}
	switch countSubtracted(relation.Terms()) {
	case 0:
		return false
	case 1:
		// One difference may be anything, unless it is what is left for the air.
		if !airWords.In(f.Name) || r.splitParts[f] != "" {
			return false
		}
	}
	return r.Holds(f, relation.Expr)
}

// omittedOutputs lists the outputs that stand between a balance and its first term, and that it does not count.
func (r *reader) omittedOutputs(balance *tables.Figure) []*tables.Figure {
	relation := r.Relation(balance)
	first := relation.Operands()[0]
	counted := r.Upstream(relation.Expr)

	var omitted []*tables.Figure
	for _, cell := range cellsAmongTerms(balance, relation) {
		isBetween := first.ID < cell.ID && cell.ID < balance.ID
		if !isBetween || slices.Contains(counted, cell) {
			continue
		}
		if r.isOutputOf(cell, balance) && !r.isCountedOtherwise(cell, counted) {
			omitted = append(omitted, cell)
		}
	}
	return omitted
}

// cellsAmongTerms lists the cells among which a balance's terms stand: its record and, where it subtracts cells from
// one above them, that column.
func cellsAmongTerms(balance *tables.Figure, relation *arithmetic.Relation) []*tables.Figure {
	cells := slices.Clone(balance.Record())
	column := relation.Operands()[0].Column
	isTakenFromColumn := func(term arithmetic.Part) bool { return term.Inverse && term.Figure.Column == column }
	if !slices.ContainsFunc(relation.Terms(), isTakenFromColumn) {
		return cells
	}

	for _, flow := range column.Figures {
		if !slices.Contains(cells, flow) && !flow.IsTotal() {
			cells = append(cells, flow)
		}
	}
	return cells
}

var reusedWords = words.Of("回用|再利用|再投入|循環|i2$|reuse|recycl")

// isOutputOf reports whether a cell is a mass of the chemical that is named as an output of a balance.
func (r *reader) isOutputOf(cell, balance *tables.Figure) bool {
	if cell.Unit != balance.Unit {
		return false
	}
	// A typed amount that no product reads is of the chemical itself, where the balance subtracts others like it.
	isTypedOutput := r.isTypedIn(cell) && !r.feedsRelease(cell) && r.subtractsTypedCell(balance)
	if !isTypedOutput && !r.IsProduct(cell) {
		return false
	}

	name := flowName(cell)
	return namesOutput(name) && !reusedWords.In(name) && !arithmetic.IsAside(cell)
}

func (r *reader) subtractsTypedCell(balance *tables.Figure) bool {
	return slices.ContainsFunc(r.Relation(balance).Terms(), func(term arithmetic.Part) bool {
		return term.Inverse && r.Relation(term.Figure) == nil
	})
}

// isCountedOtherwise reports whether some cells include the amount of an output, or the one that it is worked out from.
func (r *reader) isCountedOtherwise(output *tables.Figure, counted []*tables.Figure) bool {
	isCounted := func(amount *tables.Figure) bool {
		isEqual := func(other *tables.Figure) bool { return other.Approx == amount.Approx }
		return !amount.IsShare() && slices.ContainsFunc(counted, isEqual)
	}
	if relation := r.Relation(output); relation != nil {
		return slices.ContainsFunc(relation.Operands(), isCounted)
	}
	return isCounted(output)
}

// flowName is the words that say which flow of a balance a mass is: its header, or its label in a table of flows.
func flowName(f *tables.Figure) string {
	isNamedByHeader := outputWords.First(f.Name) != "" || mediumOf(f.Name) != ""
	if f.Table().Across || isNamedByHeader {
		return f.Name
	}
	return words.Join(f.Name, f.Label)
}

func namesOutput(name string) bool {
	return outputWords.First(name) != "" || mediumOf(name) == toWastewater
}
