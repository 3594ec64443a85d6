package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// speciesOf is the entry of the GWP table that a gas's row is for, or nil if the tables cannot say.
// The row itself names CO2, CH4 and the like. For HFCs and PFCs, the source's composition or its material does.
func speciesOf(s inventory.Source, gas derive.Record) *reference.Gas {
	name := gas.Child("gas")
	if name.Is(inventory.Weighted) {
		// CO2e has the GWP of CO2, under its own name.
		weighted := *reference.FindGas("", "CO2")
		weighted.Name = inventory.Weighted
		return &weighted
	}
	if !isFluorinated(gas) {
		return reference.FindGas("", name.Value())
	}
	if len(s.List("composition")) > 0 {
		return statedBlend(s)
	}

	material := s.AsGas()
	if material == nil {
		return nil
	}
	// A by-product, such as the CF4 from etching with NF3, is not the material.
	if material.Family != "" && !isFiledAsItself(material, gas) {
		return nil
	}
	return material
}

// statedBlend is the blend that a source's composition gives. It is nil without one, or if the tables lack a component.
func statedBlend(s inventory.Source) *reference.Gas {
	rows := s.List("composition")
	if len(rows) == 0 {
		return nil
	}

	var components []reference.Component
	for _, row := range rows {
		share := row.Num("pct")
		if !share.Known() {
			return nil
		}
		name := row.Child("gas").Value()
		gas := reference.FindGas("", name)
		if gas == nil && !reference.CountsAsZero(name) {
			return nil
		}
		components = append(components, reference.Component{Gas: gas, Pct: share.True})
	}
	return reference.Mix(s.Child("material").Value(), components)
}
