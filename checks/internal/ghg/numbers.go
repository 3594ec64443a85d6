package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

var (
	zero       exact.Number
	one        = exact.Int(1)
	hundredPct = exact.Int(100)

	tjPerKcal = exact.Must(inventory.TJPerKcal)

	// carbonMass is the mass of a mole of carbon, and co2PerCarbon the kg of CO2 that a kg of it gives.
	carbonMass      = exact.Int(12)
	co2PerCarbon, _ = exact.Int(44).Div(carbonMass)
)

func percentOf(pct, whole exact.Number) exact.Number { return whole.Mul(pct).Shift(-2) }

// isNear reports whether a number differs from a target by no more than a fraction of the target.
func isNear(number, target, fraction exact.Number) bool {
	return number.Within(target.Mul(fraction), target)
}

func lesser(numbers ...exact.Number) exact.Number { return slices.MinFunc(numbers, exact.Number.Cmp) }

func greater(numbers ...exact.Number) exact.Number { return slices.MaxFunc(numbers, exact.Number.Cmp) }
