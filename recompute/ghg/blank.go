package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/report/document"
)

// The same formulas fill a template's cells. There each field is open: it is empty now, and may come to hold anything.
// This file holds what differs for such a blank form.

// isLeftOut reports whether a report states nothing in a field, and never will.
func isLeftOut(field *document.Node) bool { return field.Absent() && !field.Open }

// isShown reports whether a derived value has a cell: it is stated, or a blank form will show it.
func isShown(v *derive.Value) bool { return v.IsStated || v.Node.Open }

// mayBeOtherIndirect reports whether a source is in categories 3 to 6, or could be put there.
func mayBeOtherIndirect(s inventory.Source) bool { return s.OtherIndirect() || s.Child("type").Open }

func (u unit) isOpen() bool { return u.field != nil && u.field.Open }

// massSize is the size of a unit of mass, such as the kg of kg/kWh.
// A blank form knows only the units on its list, and leaves the result for any other to the filer.
func (u unit) massSize() *derive.Expr {
	if !u.isOpen() {
		return u.size()
	}
	size := derive.Blank
	for _, name := range []string{"g", "t", "kg"} {
		isNamed := derive.Where(u.field, func(stated string) bool { return u.part(stated) == name })
		size = derive.If(isNamed, sizes[name], size)
	}
	return size
}

// openConversion is conversion for a blank form. The scale is a long formula there, so it is written only once.
func (s source) openConversion(from, to unit, scale *derive.Expr) *derive.Expr {
	density := s.Num("density_kg_l")
	litres := s.Num("litres_per_kg")
	hasLitres := derive.Given(litres.Node)
	byDensity := byDimensions{
		toVolume: derive.If(hasLitres, litres, derive.One.Over(density)),
		toMass:   derive.If(hasLitres, derive.One.Over(litres), density),
		alike:    derive.One,
	}
	return scale.Times(byDensity.choose(from, to))
}
