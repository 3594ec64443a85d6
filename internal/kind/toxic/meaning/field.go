package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

var (
	// n is a constant, with the digits that the guideline prints.
	n   = arithmetic.N
	one = arithmetic.One
)

// field says how to recognise a quantity of the guideline in a cell: by its unit, by its name, or by both.
type field struct {
	// units may be empty for a quantity that can be in any.
	units units
	// names are words of which a cell with no unit needs one. So does every cell if mustBeNamed is set.
	names       words.Set
	mustBeNamed bool
	// excluded are words that rule a cell out.
	excluded  words.Set
	isPercent bool
}

// units lists those that a field's cell may be in, each with the factor that takes it to the field's own unit.
type units map[string]*arithmetic.Expr

// unitsOf lists units that need no conversion.
func unitsOf(names ...string) units {
	all := units{}
	for _, name := range names {
		all[name] = one
	}
	return all
}

// byUnit is a field that one of its units is enough to tell. The names are for a cell with no unit.
func byUnit(accepted units, names string) field {
	return field{units: accepted, names: words.Of(names)}
}

// byName is a field that only its name tells. Where a cell has a unit, it must be one of those given, if any are.
func byName(names string, accepted ...string) field {
	return field{units: unitsOf(accepted...), names: words.Of(names), mustBeNamed: true}
}

// byUnitAndName is byName for units that need converting.
func byUnitAndName(accepted units, names string) field {
	return field{units: accepted, names: words.Of(names), mustBeNamed: true}
}

// percentage is byName for a field in %, whose cell may hold a fraction instead.
func percentage(names string) field {
	f := byName(names, "%")
	f.isPercent = true
	return f
}

func (f field) except(excluded string) field {
	f.excluded = words.Of(excluded)
	return f
}

// unitKey spells a unit as the fields do.
func unitKey(unit words.Unit) string {
	unit.Equivalent = false
	return unit.String()
}

// valueOf gives a cell in the field's own unit, or nil if the cell is not that field.
// A cell that a layout gives to a field is that field's only if key names it.
func (f field) valueOf(cell *tables.Figure, key string) *arithmetic.Expr {
	factor, isInUnit := f.units[unitKey(cell.Unit)]
	if f.rulesOut(cell, key) {
		return nil
	}

	// A cell that a layout gives to any other field has been ruled out.
	isNamed := f.names.In(cell.Name) || cell.LayoutField != ""
	if f.mustBeNamed && !isNamed {
		return nil
	}
	unitSaysNothing := len(f.units) == 0 || !cell.Unit.Known()
	fits := isInUnit || (unitSaysNothing && isNamed)
	if !fits {
		return nil
	}

	switch {
	case f.isPercent || cell.Percent:
		return arithmetic.Fraction(cell).Shift(2)
	case factor == nil:
		return arithmetic.Ref(cell)
	}
	return arithmetic.Ref(cell).Times(factor)
}

var partOfWholeWords = words.Of("=占比|=占比(%)|=占比 %|=比例|占總|of total")

func (f field) rulesOut(cell *tables.Figure, key string) bool {
	// A summary gives each line's part of the whole, which no formula reads.
	if cell.IsShare() && partOfWholeWords.In(cell.Name) {
		return true
	}
	if cell.LayoutField != "" {
		return cell.LayoutField != key
	}
	return f.excluded.In(cell.Name)
}

// valueAs gives a cell as the field with a key, or nil if it is not that field.
func valueAs(key string, cell *tables.Figure) *arithmetic.Expr { return fields[key].valueOf(cell, key) }

// looksLike reports whether a cell's own words and unit make it a field. It is false for any cell that a layout names.
func looksLike(key string, cell *tables.Figure) bool { return fields[key].valueOf(cell, "") != nil }

// anyLooksLike reports whether looksLike is true of any of the cells.
func anyLooksLike(key string, cells []*tables.Figure) bool {
	return slices.ContainsFunc(cells, func(cell *tables.Figure) bool { return looksLike(key, cell) })
}

// firstAs returns the first of some cells that is the field with a key, or nil.
func firstAs(key string, cells []*tables.Figure) *tables.Figure {
	for _, cell := range cells {
		if valueAs(key, cell) != nil {
			return cell
		}
	}
	return nil
}
