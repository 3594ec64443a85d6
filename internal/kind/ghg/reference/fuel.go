package reference

import (
	"slices"
	"strings"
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
	Name text.Pair
	// Stationary and Mobile are its rows in the two tables. Where there are several, any one may be used.
	Stationary, Mobile []Factors
	Properties
}

// AllRows lists the fuel's rows in both tables.
func (f *Fuel) AllRows() []Factors { return slices.Concat(f.Stationary, f.Mobile) }

// FindFuel matches a material by code, then by name. It returns nil if the tables do not have it,
// or if the name could mean another.
func FindFuel(code, name string) *Fuel {
	if fuel := fuels().find(code, name); fuel != nil {
		return fuel
	}
	return fuelInName(name)
}

var fuels = sync.OnceValue(readFuels)

func readFuels() *index[Fuel] {
	table := newIndex[Fuel](text.Fold)
	for _, row := range readTable("stationary") {
		fuel := addFuel(table, row)
		fuel.Stationary = append(fuel.Stationary, readFactors(row))
	}
	for _, row := range readTable("mobile") {
		fuel := addFuel(table, row)
		fuel.Mobile = append(fuel.Mobile, readFactors(row))
	}
	for _, row := range readTable("fuels") {
		table.withName(row.text("fuel")).Properties = readProperties(row)
	}
	for _, row := range readTable("heating-values") {
		table.withName(row.text("fuel")).LocalHeat = readLocalHeat(row)
	}

	// The announcement gives natural gas liquids the Chinese name of LNG, so either row is right for that name.
	liquefied := table.withName("液化天然氣")
	natural := table.withName("天然氣")
	liquefied.Name.EN = "LNG or NGLs"
	liquefied.Stationary = slices.Concat(natural.Stationary, liquefied.Stationary)
	liquefied.Mobile = natural.Mobile
	liquefied.LocalHeat = natural.LocalHeat

	for _, row := range readTable("fuel-codes") {
		if fuel := table.withName(row.text("fuel")); fuel != nil {
			table.addCodes(fuel, row.text("code"))
			table.addNames(fuel, row.text("name"))
		}
	}
	return table
}

// addFuel returns the fuel of a row of factors, which is new unless an earlier row has its Chinese name.
func addFuel(table *index[Fuel], r row) *Fuel {
	name := text.Both(r.text("english"), r.text("fuel"))
	fuel := table.withName(name.ZH)
	if fuel == nil {
		fuel = &Fuel{Name: name}
	}
	table.addNames(fuel, name.ZH, name.EN)
	return fuel
}

func readFactors(r row) Factors {
	factors := Factors{}
	for _, gas := range combustionGases {
		column := strings.ToLower(gas)
		if r.text(column) == "" {
			continue
		}
		factors[gas] = r.number(column)
		co2e := factors[gas].Mul(FindGas("", gas).GWP)
		factors[Weighted] = factors[Weighted].Add(co2e).Trim()
	}
	return factors
}
