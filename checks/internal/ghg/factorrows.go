package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// A fuel may have several rows in the announced tables: petrol has three for vehicles. A source does not say which it
// follows, so the functions here choose by how many of its energy factors are those of a row.

// announcedRows lists the rows that have a factor for the gas, those that the source fits best first.
func announcedRows(s inventory.Source, gas string) []reference.Factors {
	if gas == inventory.Weighted && !isWeightedWhole(s) {
		return nil
	}

	var rows []reference.Factors
	for _, row := range s.Factors() {
		if !row[gas].IsZero() {
			rows = append(rows, row)
		}
	}
	slices.SortStableFunc(rows, func(a, b reference.Factors) int {
		return matchingFactors(s, b) - matchingFactors(s, a)
	})
	return rows
}

// isWeightedWhole reports whether a source's CO2e factor stands for all the gases of a row.
// It does not where other gases are listed beside it, or where the CO2 is from biomass.
func isWeightedWhole(s inventory.Source) bool { return len(s.Gases) == 1 && s.Child("biomass").No() }

// comparableRows is announcedRows with a fallback: the CO2 of a fuel that has no row for vehicles is compared with
// its row for stationary sources, since CO2 does not depend on the burner.
func comparableRows(s inventory.Source, gas string) []reference.Factors {
	rows := announcedRows(s, gas)
	if len(rows) > 0 || gas != "CO2" {
		return rows
	}
	if fuel := s.Fuel(); fuel != nil {
		return fuel.Stationary
	}
	return nil
}

// bestFittingRows lists the rows that the source fits as well as any.
func bestFittingRows(s inventory.Source) []reference.Factors {
	rows := s.Factors()
	most := 0
	for _, row := range rows {
		most = max(most, matchingFactors(s, row))
	}

	var best []reference.Factors
	for _, row := range rows {
		if matchingFactors(s, row) == most {
			best = append(best, row)
		}
	}
	return best
}

// matchingFactors counts the gases whose energy factors are those of a row.
func matchingFactors(s inventory.Source, row reference.Factors) int {
	count := 0
	for _, gas := range s.Gases {
		inRow := row[gas.Child("gas").Value()]
		if gas.Child("energy_factor").Given() && gas.Num("energy_factor").Is(inRow) {
			count++
		}
	}
	return count
}
