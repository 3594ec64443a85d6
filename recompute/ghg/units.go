package ghg

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// unit is a unit that a field names, or a part of one, or a fixed one.
type unit struct {
	field *document.Node
	part  func(stated string) string
	fixed string
}

func unitNamed(name string) unit       { return unit{fixed: name} }
func perIn(field *document.Node) unit  { return unit{field: field, part: reference.Per} }
func topIn(field *document.Node) unit  { return unit{field: field, part: reference.Top} }
func unitIn(field *document.Node) unit { return unit{field: field, part: strings.TrimSpace} }

var kilogram = unitNamed("kg")

// sizes gives units of one size the same expression, so that a blank form tests for them together.
var sizes = func() map[string]*derive.Expr {
	byName, bySize := map[string]*derive.Expr{}, map[string]*derive.Expr{exact.Int(1).String(): derive.One}
	for name, u := range reference.Units {
		if bySize[u.Size.String()] == nil {
			bySize[u.Size.String()] = derive.Constant(u.Size)
		}
		byName[name] = bySize[u.Size.String()]
	}
	return byName
}()

func (u unit) size() *derive.Expr {
	if u.field == nil {
		return sizes[u.fixed]
	}
	// A unit of the filer's own stands on both sides of a conversion, so its size cancels.
	return derive.Pick(u.field, func(stated string) derive.Term { return cmp.Or(sizes[u.part(stated)], derive.One) })
}

// massSize is size for the upper half of a factor's unit.
// A blank form knows only the units on its list, and leaves the result for any other to the filer.
func (u unit) massSize() *derive.Expr {
	if u.field == nil || !u.field.Open {
		return u.size()
	}
	size := derive.Blank
	for _, name := range []string{"g", "t", "kg"} {
		isNamed := derive.Where(u.field, func(stated string) bool { return u.part(stated) == name })
		size = derive.If(isNamed, sizes[name], size)
	}
	return size
}

func (u unit) measures(dimension reference.Dimension) derive.Test {
	if u.field == nil {
		return derive.Holds(reference.Units[u.fixed].Dimension == dimension)
	}
	return derive.Where(u.field, func(stated string) bool { return reference.Units[u.part(stated)].Dimension == dimension })
}

// conversion counts how many of one unit there are in another. Between mass and volume it takes the source's density.
func (s source) conversion(from, to unit) *derive.Expr {
	density, litres := s.Num("density_kg_l"), s.Num("litres_per_kg")
	byLitres := derive.Given(litres.Node)
	scale := derive.Ratio(from.size(), to.size())
	// A quotient is written out, so that it is spelled as one.
	toVolume := derive.If(byLitres, scale.Times(litres), scale.Over(density))
	toMass := derive.If(byLitres, scale.Over(litres), scale.Times(density))
	if from.field != nil && from.field.Open {
		toVolume, toMass = derive.If(byLitres, litres, derive.One.Over(density)), derive.If(byLitres, derive.One.Over(litres), density)
		return scale.Times(between(from, to, toVolume, toMass, derive.One))
	}
	return between(from, to, toVolume, toMass, scale)
}

func between(from, to unit, toVolume, toMass, alike *derive.Expr) *derive.Expr {
	return derive.If(derive.All(from.measures(reference.Mass), to.measures(reference.Volume)), toVolume,
		derive.If(derive.All(from.measures(reference.Volume), to.measures(reference.Mass)), toMass, alike))
}
