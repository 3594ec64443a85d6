package ghg

import (
	"cmp"
	"strings"

	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/report/document"
)

// unit is a unit in a formula: a fixed one, or one that a field of the report names.
type unit struct {
	// fixed is the name of the unit, where field is nil.
	fixed string
	field *document.Node
	// part takes the unit's name from what the field states, such as the kWh of kg/kWh.
	part func(stated string) string
}

func unitNamed(name string) unit              { return unit{fixed: name} }
func unitIn(field *document.Node) unit        { return unit{field: field, part: strings.TrimSpace} }
func numeratorIn(field *document.Node) unit   { return unit{field: field, part: reference.Top} }
func denominatorIn(field *document.Node) unit { return unit{field: field, part: reference.Per} }

var kilogram = unitNamed("kg")

// sizes gives the size of each unit in kg, L, kWh or person-hours.
var sizes = sizesOfUnits()

// sizesOfUnits gives units of one size the same expression, so that a blank form tests for them together.
func sizesOfUnits() map[string]*derive.Expr {
	byName := map[string]*derive.Expr{}
	bySize := map[string]*derive.Expr{"1": derive.One}
	for name, u := range reference.Units {
		digits := u.Size.String()
		if bySize[digits] == nil {
			bySize[digits] = derive.Constant(u.Size)
		}
		byName[name] = bySize[digits]
	}
	return byName
}

func (u unit) size() *derive.Expr {
	if u.field == nil {
		return sizes[u.fixed]
	}
	return derive.Pick(u.field, func(stated string) derive.Term {
		// A unit of the filer's own stands on both sides of a conversion, so any size cancels.
		return cmp.Or(sizes[u.part(stated)], derive.One)
	})
}

func (u unit) measures(dimension reference.Dimension) derive.Test {
	if u.field == nil {
		return derive.Holds(reference.Units[u.fixed].Dimension == dimension)
	}
	return derive.Where(u.field, func(stated string) bool {
		return reference.Units[u.part(stated)].Dimension == dimension
	})
}

// conversion is what an amount in one unit is multiplied by to give it in another.
// Between mass and volume it takes the source's litres for each kg, or else its density.
func (s source) conversion(from, to unit) *derive.Expr {
	scale := derive.Ratio(from.size(), to.size())
	if from.isOpen() {
		return s.openConversion(from, to, scale)
	}

	density := s.Num("density_kg_l")
	litres := s.Num("litres_per_kg")
	hasLitres := derive.Given(litres.Node)
	scaled := byDimensions{
		toVolume: derive.If(hasLitres, scale.Times(litres), scale.Over(density)),
		toMass:   derive.If(hasLitres, scale.Over(litres), scale.Times(density)),
		alike:    scale,
	}
	return scaled.choose(from, to)
}

// byDimensions holds a conversion for each case: from mass to volume, from volume to mass, and within one dimension.
type byDimensions struct{ toVolume, toMass, alike *derive.Expr }

func (c byDimensions) choose(from, to unit) *derive.Expr {
	isToVolume := derive.All(from.measures(reference.Mass), to.measures(reference.Volume))
	isToMass := derive.All(from.measures(reference.Volume), to.measures(reference.Mass))
	return derive.If(isToVolume, c.toVolume, derive.If(isToMass, c.toMass, c.alike))
}
