package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

// UseConfirmed holds a record that passes over a confirmed number to the product that the other records have.
// Its result is then a slip, where it would else be a doubt.
func (b *Book) UseConfirmed() {
	for _, f := range b.Figures {
		if !f.Confirmed || f.IsTotal() || b.isInArithmetic(f) || mayBeHiddenFactor(f) {
			continue
		}
		for _, other := range f.Series() {
			if at := slices.IndexFunc(b.Users(other), b.IsProduct); at >= 0 && b.copyRelation(b.Users(other)[at], f) {
				break
			}
		}
	}
}

// copyRelation gives the relation of a model result to its like in the record of a figure, and reports whether it could.
func (b *Book) copyRelation(model, f *tables.Figure) bool {
	isWhole := true
	inRecord := func(operand *tables.Figure) *tables.Figure {
		if !slices.Contains(model.Mates(), operand) {
			return operand
		}
		at := slices.IndexFunc(f.Mates(), func(sibling *tables.Figure) bool { return slices.Contains(operand.Series(), sibling) })
		if at < 0 {
			isWhole = false
			return operand
		}
		return f.Mates()[at]
	}
	result := inRecord(model)
	relation := b.Rule(model).Replace(inRecord)
	return isWhole && relation.Reads(f) && b.Set(result, relation, arithmetic.Shared)
}

func (b *Book) placesConfirmed() map[document.Location]bool {
	cells := map[document.Location]bool{}
	for _, f := range b.Figures {
		if f.Confirmed {
			cells[f.At] = true
		}
	}
	return cells
}
