package reference

import (
	"maps"
	"slices"
	"sync"

	"github.com/emitlint/emitlint/internal/base/exact"
)

// GridFactor is a year's factor for grid power, in kg CO2e/kWh.
type GridFactor struct {
	Factor exact.Number
	// UtilityAverage is a second figure that is in circulation, or zero.
	UtilityAverage exact.Number
}

// GridFactors holds the factors by year.
type GridFactors map[int]GridFactor

// Nearest gives the factor of a year or, where the table lacks that, of the year closest to it.
func (g GridFactors) Nearest(year int) exact.Number {
	if ofYear, isListed := g[year]; isListed {
		return ofYear.Factor
	}
	distance := func(other int) int { return max(other-year, year-other) }
	years := slices.Sorted(maps.Keys(g))
	closest := slices.MinFunc(years, func(a, b int) int { return distance(a) - distance(b) })
	return g[closest].Factor
}

var publishedGridFactors = sync.OnceValue(func() GridFactors {
	factors := GridFactors{}
	for _, row := range readTable("grid") {
		year := row.number("year").IntPart()
		factors[year] = GridFactor{Factor: row.number("factor"), UtilityAverage: row.numberOrZero("other")}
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
