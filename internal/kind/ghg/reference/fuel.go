package reference

import (
	"slices"
	"sync"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// Weighted stands for a row's gases together, each times its announced GWP.
const Weighted = "CO2e"

// Factors is one row of a combustion table: kg/TJ for each gas that it has a factor for, and for Weighted.
type Factors map[string]exact.Number

// Fuel is a fuel of the announced combustion tables.
type Fuel struct {
	Name               text.Pair
	Stationary, Mobile []Factors
	Properties
}

// Rows gives the announced rows for a kind of source. Any one of them may be used.
func (f *Fuel) Rows(mobile bool) []Factors {
	if mobile {
		return f.Mobile
	}
	return f.Stationary
}

// FindFuel matches a material by code, then by name. It returns nil if the tables do not have it,
// or if the name could mean another.
func FindFuel(code, name string) *Fuel {
	if fuel := fuels().exactly(code, name); fuel != nil {
		return fuel
	}
	return fuelNamed(name)
}

var fuels = sync.OnceValue(func() *index[Fuel] {
	x := newIndex[Fuel](text.Fold)
	named := func(name string) *Fuel { return x.byName[text.Fold(name)] }
	entry := func(row []string) (*Fuel, Factors) {
		fuel := named(row[0])
		if fuel == nil {
			fuel = &Fuel{Name: text.Both(row[1], row[0])}
		}
		x.add(fuel, "", row[0], row[1])
		factors := Factors{}
		for i, gas := range []string{"CO2", "CH4", "N2O"} {
			if row[2+i] != "" {
				factors[gas] = exact.Must(row[2+i])
				factors[Weighted] = factors[Weighted].Add(factors[gas].Mul(FindGas("", gas).GWP)).Trim()
			}
		}
		return fuel, factors
	}
	for _, row := range rows("stationary") {
		fuel, factors := entry(row)
		fuel.Stationary = append(fuel.Stationary, factors)
	}
	for _, row := range rows("mobile") {
		fuel, factors := entry(row)
		fuel.Mobile = append(fuel.Mobile, factors)
	}
	for _, row := range rows("fuels") {
		named(row[0]).Properties = newProperties(row)
	}
	for _, row := range rows("heating-values") {
		named(row[0]).Local = &LocalHeat{Range: newRange(row[1], row[2]), Least: exact.Must(row[3]), Per: row[4]}
	}
	// The announcement gives natural gas liquids the Chinese name of LNG, so either row is right for that name.
	liquefied, natural := named("液化天然氣"), named("天然氣")
	liquefied.Stationary, liquefied.Mobile = slices.Concat(natural.Stationary, liquefied.Stationary), natural.Mobile
	liquefied.Local = natural.Local
	liquefied.Name.EN = "LNG or NGLs"
	for _, row := range rows("fuel-codes") {
		if fuel := named(row[2]); fuel != nil {
			x.add(fuel, row[0], row[1])
		}
	}
	return x
})
