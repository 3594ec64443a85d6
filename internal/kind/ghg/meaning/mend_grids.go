package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// widestGrid is the most columns that a grid is taken to have: one for each site or month.
const widestGrid = 40

// conformGrids holds a cell to the others of its line, where each is its own column's activity times one factor:
//
//	         | site A   | site B   | site C
//	forklift | C10 × K4 | D10 × K4 | E10 × K4
func (r *reader) conformGrids() {
	for _, f := range r.Figures {
		if f.IsTotal() || f.Approx == 0 || len(f.Line.Figures) > widestGrid {
			continue
		}
		relation := r.Relation(f)
		switch {
		case relation == nil && !f.Live:
			r.conformTypedCell(f)
		case r.IsProduct(f) && relation.Origin == arithmetic.ByFormula:
			r.conformFormula(f)
		}
	}
}

func (r *reader) conformTypedCell(f *tables.Figure) {
	if usual, origin := r.relationAlongLine(f); usual != nil {
		r.holdTo(f, usual, origin)
	}
}

// conformFormula accuses a formula only where it differs by the factor of another line.
func (r *reader) conformFormula(f *tables.Figure) {
	usual, origin := r.relationAlongLine(f)
	if usual == nil || r.Holds(f, usual) {
		return
	}
	if r.readsOtherLinesFactor(f, usual) {
		r.Set(f, usual, origin)
	}
}

// relationAlongLine is the relation that all the other cells of a line have, as it would be in this one, or nil.
// Its origin is by how many cells have it.
func (r *reader) relationAlongLine(f *tables.Figure) (*arithmetic.Expr, arithmetic.Origin) {
	var usual *arithmetic.Expr
	sharing := 0
	for _, other := range f.Line.Figures {
		if other == f || other.IsTotal() || other.Approx == 0 {
			continue
		}
		if !r.isAmount[other] || !r.isSureProduct(other) {
			return nil, arithmetic.ByLabel
		}
		moved := movedAlongLine(r.Relation(other).Expr, other, f)
		if moved == nil {
			return nil, arithmetic.ByLabel
		}
		if usual != nil && !slices.Equal(moved.Operands(), usual.Operands()) {
			return nil, arithmetic.ByLabel
		}
		usual = moved
		sharing++
	}

	if sharing >= fewestSharing {
		return usual, arithmetic.ByPeers
	}
	return usual, arithmetic.ByLabel
}

// movedAlongLine moves a relation from one column to another. It is nil unless the relation reads just one cell under
// the same header as its result, and the other column has such a cell in the same unit.
func movedAlongLine(relation *arithmetic.Expr, from, to *tables.Figure) *arithmetic.Expr {
	if from.Column.Normal == to.Column.Normal {
		return nil
	}
	isUnderOwnHeader := func(cell *tables.Figure) bool { return cell.Column.Normal == from.Column.Normal }
	if len(lists.Filter(relation.Operands(), isUnderOwnHeader)) != 1 {
		return nil
	}

	return relation.Replace(func(operand *tables.Figure) *tables.Figure {
		if !isUnderOwnHeader(operand) {
			return operand
		}
		return first(operand.Line.Figures, func(cell *tables.Figure) bool {
			return cell.Column.Normal == to.Column.Normal && cell.Unit == operand.Unit
		})
	})
}

// readsOtherLinesFactor reports whether a formula's one unusual cell is what another line of its grid is made from.
func (r *reader) readsOtherLinesFactor(f *tables.Figure, usual *arithmetic.Expr) bool {
	own := r.Relation(f)
	unusual := lists.Filter(own.Operands(), func(cell *tables.Figure) bool { return !usual.Reads(cell) })
	missing := lists.Filter(usual.Operands(), func(cell *tables.Figure) bool { return !own.Reads(cell) })
	if len(unusual) != 1 || len(missing) != 1 || unusual[0].Column != missing[0].Column {
		return false
	}

	isReadByOtherLine := func(cell *tables.Figure) bool {
		return slices.ContainsFunc(r.Users(cell), func(user *tables.Figure) bool {
			return user.Table() == f.Table() && user.Line != f.Line
		})
	}
	return isReadByOtherLine(unusual[0]) && !isReadByOtherLine(missing[0])
}
