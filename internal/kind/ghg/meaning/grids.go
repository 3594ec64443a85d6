package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
)

// conformGrids holds a cell to the others of its line, where each is its own column's activity times one factor:
//
//	         | site A   | site B   | site C
//	forklift | C10 × K4 | D10 × K4 | E10 × K4
func (r *reader) conformGrids() {
	for _, f := range r.Figures {
		rule := r.Rule(f)
		mayDiffer := rule == nil || (rule.Origin == arithmetic.Written && r.IsProduct(f))
		if !mayDiffer || f.IsTotal() || f.Approx == 0 || len(f.Line.Figures) > widestGrid {
			continue
		}
		usual, witnesses := r.ruleAlongLine(f)
		switch {
		case usual == nil || (rule == nil && f.Live):
		case r.Holds(f, usual):
			if rule == nil {
				r.Set(f, usual, arithmetic.Found)
			}
		case rule != nil && !r.readsOtherLinesFactor(f, usual):
		case witnesses > 1:
			r.Set(f, usual, arithmetic.Shared)
		default:
			r.Set(f, usual, arithmetic.Named)
		}
	}
}

// A grid has a column for each site or month, and no more than this.
const widestGrid = 40

// ruleAlongLine is the rule that all the other cells of a line have, as it would be in this one, or nil.
func (r *reader) ruleAlongLine(f *tables.Figure) (usual *arithmetic.Expr, witnesses int) {
	for _, other := range f.Line.Figures {
		if other == f || other.IsTotal() || other.Approx == 0 {
			continue
		}
		if !r.isAmount[other] || !r.IsProduct(other) || r.Rule(other).Origin > arithmetic.Found {
			return nil, 0
		}
		moved := movedAlongLine(r.Rule(other).Expr, other, f)
		if moved == nil || (usual != nil && !slices.Equal(moved.Operands(), usual.Operands())) {
			return nil, 0
		}
		usual = moved
		witnesses++
	}
	return usual, witnesses
}

// movedAlongLine is nil unless a rule reads an activity under the same header as its result, in the same unit.
func movedAlongLine(rule *arithmetic.Expr, from, to *tables.Figure) *arithmetic.Expr {
	moves := 0
	moved := rule.Replace(func(operand *tables.Figure) *tables.Figure {
		if operand.Column.Normal != from.Column.Normal {
			return operand
		}
		moves++
		return first(operand.Line.Figures, func(cell *tables.Figure) bool {
			return cell.Column.Normal == to.Column.Normal && cell.Unit == operand.Unit
		})
	})
	if moves != 1 || from.Column.Normal == to.Column.Normal {
		return nil
	}
	return moved
}

// readsOtherLinesFactor is true of a formula whose one unusual cell is what another line of its grid is made from.
func (r *reader) readsOtherLinesFactor(f *tables.Figure, usual *arithmetic.Expr) bool {
	strays := slices.DeleteFunc(r.Rule(f).Operands(), usual.Reads)
	lost := slices.DeleteFunc(usual.Operands(), r.Rule(f).Reads)
	if len(strays) != 1 || len(lost) != 1 || strays[0].Column != lost[0].Column {
		return false
	}
	isOfOtherLine := func(user *tables.Figure) bool { return user.Table() == f.Table() && user.Line != f.Line }
	isStrayTaken := slices.ContainsFunc(r.Users(strays[0]), isOfOtherLine)
	return isStrayTaken && !slices.ContainsFunc(r.Users(lost[0]), isOfOtherLine)
}
