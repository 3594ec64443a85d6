package meaning

import (
	"github.com/emitlint/emitlint/internal/base/lists"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// This file holds what the whole package asks of single cells: their units, their places and their relations.

// notMassWords name numbers that are no mass, though they have no unit that says so.
var notMassWords = words.Of("費|金額|單價|元|時數|小時|hours|fee$|cost|效率|率|efficien|比重|密度|density|" +
	"桶數|台數|次數|天數|件數|個數|人數|張數|批數|係數")

// isMass reports whether a cell is in a unit of mass, or has no unit and may be a mass.
func isMass(cell *tables.Figure) bool {
	return cell.Unit.IsMass() || (!cell.Unit.Known() && !notMassWords.In(cell.Name))
}

// powerOf returns the power of ten that takes a mass to kilograms.
// A mass without a unit of its own, or of its table, is in kilograms.
func powerOf(mass *tables.Figure) int {
	unit := mass.Unit
	if !unit.Known() {
		unit = mass.Table().StatedUnit()
	}
	power, _ := words.MassPower(unit.Top)
	return power
}

// tonnePower takes tonnes to kilograms.
const tonnePower = 3

// powerWithWater is powerOf for a cell that may also be cubic metres of water, which weigh a tonne each.
func powerWithWater(mass *tables.Figure) int {
	if mass.Unit.Is("m3", "kL") {
		return tonnePower
	}
	return powerOf(mass)
}

// ratePower returns the power of ten that takes a rate to kilograms an hour.
func ratePower(rate *tables.Figure) int {
	power, _ := words.MassPower(rate.Unit.Top)
	return power
}

func inKilograms(mass *tables.Figure) *arithmetic.Expr {
	return arithmetic.Ref(mass).Shift(powerOf(mass))
}

// inUnitOf takes an expression in kilograms to the unit of a cell.
func inUnitOf(cell *tables.Figure, kilograms *arithmetic.Expr) *arithmetic.Expr {
	return kilograms.Shift(-powerOf(cell))
}

// These distances are counted in cells.
const (
	// farthestSibling is how far apart two cells of one row's arithmetic may stand.
	farthestSibling = 8
	// farthestNeighbour is how far apart cells may stand that belong side by side, as a stack's two ends do.
	farthestNeighbour = 2
)

// nearSiblings lists the cells of a record that stand near one of them, that one included.
func nearSiblings(cell *tables.Figure) []*tables.Figure {
	isNear := func(sibling *tables.Figure) bool { return sibling.DistanceTo(cell) <= farthestSibling }
	return lists.Filter(cell.Record(), isNear)
}

// before lists those of some cells that come before another in reading order.
func before(cells []*tables.Figure, other *tables.Figure) []*tables.Figure {
	return lists.Filter(cells, func(cell *tables.Figure) bool { return cell.ID < other.ID })
}

// isUsed reports whether any relation reads a cell.
func (r *reader) isUsed(cell *tables.Figure) bool { return len(r.Users(cell)) > 0 }

// bearsOutRelation reports whether a cell has a relation, and its value agrees with it.
func (r *reader) bearsOutRelation(cell *tables.Figure) bool {
	relation := r.Relation(cell)
	return relation != nil && r.Holds(cell, relation.Expr)
}

// addsSeveral reports whether a relation, which may be nil, is a sum of more than one cell.
func addsSeveral(relation *arithmetic.Relation) bool {
	return relation != nil && relation.IsSum() && len(relation.Terms()) > 1
}

// tryRelation gives a cell a relation if its value bears that out. It reports whether it did.
func (r *reader) tryRelation(cell *tables.Figure, relation *arithmetic.Expr) bool {
	return r.Holds(cell, relation) && r.Set(cell, relation, arithmetic.ByValue)
}

// holdTo gives a cell the relation that its words call for, whatever its value. It is false if the relation is
// circular, or cannot be worked out.
func (r *reader) holdTo(cell *tables.Figure, relation *arithmetic.Expr) bool {
	if r.Holds(cell, relation) {
		return r.Set(cell, relation, arithmetic.ByValue)
	}
	return r.Set(cell, relation, arithmetic.ByLabel)
}

// tryOrHold is holdTo if the cell's words call for the relation, and otherwise tryRelation.
func (r *reader) tryOrHold(cell *tables.Figure, relation *arithmetic.Expr, isCalledFor bool) bool {
	if isCalledFor {
		return r.holdTo(cell, relation)
	}
	return r.tryRelation(cell, relation)
}
