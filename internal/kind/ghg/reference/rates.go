package reference

import (
	"maps"
	"slices"
	"sync"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
)

// LeakRate is the range of yearly leaks from one kind of equipment, in percent of its charge.
type LeakRate struct{ Initial, Operating Range }

// LeakRates gives the ranges by kind of equipment.
var LeakRates = sync.OnceValue(func() map[string]LeakRate {
	rates := map[string]LeakRate{}
	for _, row := range rows("leak-rates") {
		rates[row[0]] = LeakRate{newRange(row[1], row[2]), newRange(row[3], row[4])}
	}
	return rates
})

// System is a way of treating wastewater, with its methane correction factor.
type System struct {
	Name text.Pair
	MCF  exact.Number
	Range
}

// Systems lists the rows of the domestic and the industrial MCF tables.
var Systems = sync.OnceValue(func() []*System {
	var systems []*System
	for _, row := range rows("mcf") {
		systems = append(systems, &System{text.Both(row[0], row[1]), exact.Must(row[2]), newRange(row[3], row[4])})
	}
	return systems
})

// FindSystem matches a system by its name in either language, or returns nil.
func FindSystem(name string) *System {
	folded := text.Fold(name)
	for _, system := range Systems() {
		if title := text.Fold(system.Name.ZH); folded == text.Fold(system.Name.EN) || folded == title || folded+"系統" == title {
			return system
		}
	}
	return nil
}

// GridFactor is a year's factor for grid power, in kg CO2e/kWh.
type GridFactor struct {
	Factor exact.Number
	// Other is a second figure in circulation, or zero.
	Other exact.Number
}

// GridFactors holds the factors by year.
type GridFactors map[int]GridFactor

// Nearest gives the factor of a year or, where the table lacks that, of the year closest to it.
func (g GridFactors) Nearest(year int) exact.Number {
	if listed, ok := g[year]; ok {
		return listed.Factor
	}
	distance := func(other int) int { return max(other-year, year-other) }
	closest := slices.MinFunc(slices.Sorted(maps.Keys(g)), func(a, b int) int { return distance(a) - distance(b) })
	return g[closest].Factor
}

var publishedGridFactors = sync.OnceValue(func() GridFactors {
	factors := GridFactors{}
	for _, row := range rows("grid") {
		other, _ := exact.Parse(row[2]) // Most years have none.
		factors[exact.Must(row[0]).IntPart()] = GridFactor{exact.Must(row[1]), other}
	}
	return factors
})

// GridFactorsWith returns the published factors, with the configured years laid over them.
// The caller must not change the table.
func GridFactorsWith(configured map[int]exact.Number) GridFactors {
	if len(configured) == 0 {
		return publishedGridFactors()
	}
	factors := maps.Clone(publishedGridFactors())
	for year, factor := range configured {
		factors[year] = GridFactor{Factor: factor}
	}
	return factors
}
