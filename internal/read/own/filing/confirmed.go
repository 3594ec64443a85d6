package filing

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/report/document"
)

// UseConfirmed looks for a number that a layout has confirmed, and that its record's result passes over. It holds that
// result to the product that the other records have. The result is then a slip, where it would else be a doubt.
func (b *Book) UseConfirmed() {
	for _, f := range b.Figures {
		isPassedOver := !b.isInArithmetic(f) && !mayBeHiddenFactor(f)
		if f.Confirmed && !f.IsTotal() && isPassedOver {
			b.useInProduct(f)
		}
	}
}

// useInProduct finds another record that multiplies by a figure's quantity, and has the figure's record do the same.
func (b *Book) useInProduct(f *tables.Figure) {
	for _, other := range f.Series() {
		at := slices.IndexFunc(b.Users(other), b.IsProduct)
		if at < 0 {
			continue
		}
		if isCopied := b.copyRelation(b.Users(other)[at], f); isCopied {
			return
		}
	}
}

// copyRelation gives a model's relation to the same result in the record of a figure, and reports whether it could.
func (b *Book) copyRelation(model, f *tables.Figure) bool {
	moved := func(cell *tables.Figure) *tables.Figure {
		if !slices.Contains(model.Record(), cell) {
			return cell
		}
		return sameQuantityIn(f.Record(), cell)
	}
	result := moved(model)
	e := b.Relation(model).Replace(moved)
	if result == nil || e == nil || !e.Reads(f) {
		return false
	}
	return b.Set(result, e, arithmetic.ByPeers)
}

// sameQuantityIn returns the cell of a record that is in the same series as a cell, or nil.
func sameQuantityIn(record []*tables.Figure, cell *tables.Figure) *tables.Figure {
	for _, other := range record {
		if slices.Contains(cell.Series(), other) {
			return other
		}
	}
	return nil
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
