package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var notMasses = words.Of("費|金額|單價|元|時數|小時|hours|fee$|cost|效率|率|efficien|比重|密度|density|桶數|台數|次數|天數|件數|個數|人數|張數|批數|係數")

// isMass is true of a number in a unit of mass, or in none.
func isMass(f *tables.Figure) bool {
	return f.Unit.IsMass() || (!f.Unit.Known() && !notMasses.In(f.Name))
}

// powerOf takes a mass to kilograms. Without a unit of its own or of its table, it is in kilograms.
func powerOf(f *tables.Figure) int {
	unit := f.Unit
	if !unit.Known() {
		unit = f.Table().StatedUnit()
	}
	power, _ := words.MassPower(unit.Top)
	return power
}

// kilogramPower is powerOf, with a cubic metre of water for a tonne.
func kilogramPower(f *tables.Figure) int {
	if f.Unit.Is("m3", "kL") {
		return 3
	}
	return powerOf(f)
}

func ratePower(rate *tables.Figure) int {
	power, _ := words.MassPower(rate.Unit.Top)
	return power
}

func inKilograms(f *tables.Figure) *arithmetic.Expr { return arithmetic.Ref(f).Shift(powerOf(f)) }

// inUnitOf takes an expression in kilograms to the unit of a cell.
func inUnitOf(f *tables.Figure, e *arithmetic.Expr) *arithmetic.Expr { return e.Shift(-powerOf(f)) }

// A record's cells stand within so many of each other.
const farthestMate = 8

func distance(a, b *tables.Figure) int {
	rows := a.Line.Row - b.Line.Row
	columns := a.Column.Index - b.Column.Index
	return max(rows, -rows) + max(columns, -columns)
}

// propose gives a cell a rule that it bears out or, if its words call for that rule, one that it breaks.
func (r *reader) propose(f *tables.Figure, e *arithmetic.Expr, isNamed bool) bool {
	if r.Holds(f, e) {
		return r.Set(f, e, arithmetic.Found)
	}
	return isNamed && r.Set(f, e, arithmetic.Named)
}

// every reports whether all of a list pass a test. It stops at the first that fails.
func every[T any](list []T, passes func(T) bool) bool {
	return !slices.ContainsFunc(list, func(element T) bool { return !passes(element) })
}

// those lists the elements that pass a test.
func those[T any](list []T, passes func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(element T) bool { return !passes(element) })
}
