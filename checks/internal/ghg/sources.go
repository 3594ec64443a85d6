package ghg

import (
	"slices"

	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

// guide is the clause of the rules that rest on the ministry's guide. It is cited by its title alone.
var guide = text.InFull(inventory.Guide)

// announced is the clause of a rule that rests on one of the announced tables.
func announced(table string) text.Text { return text.InFull(inventory.Announced + " " + table) }

var cannotLookUp = text.Define("cannot-look-up",
	"The announced tables have no figure to compare it with.",
	"公告表中沒有可供比對的數值。")

// allSources lists the report's sources, so that each material is looked up once.
var allSources = &audit.Shared[[]inventory.Source]{
	Work: func(p *audit.Pass) []inventory.Source { return inventory.Sources(p.Record) },
}

// eachSource makes a rule's Run from a check of one source.
func eachSource(check func(*audit.Pass, inventory.Source)) func(*audit.Pass) {
	return func(p *audit.Pass) {
		for _, s := range allSources.Of(p) {
			check(p, s)
		}
	}
}

// eachGas makes a rule's Run from a check of one gas. It passes over a source that lacks its factors, which is for
// noEmission to report. That depends on the activity, so the rule must run after sourceUnits.
func eachGas(check func(*audit.Pass, inventory.Source, derive.Record)) func(*audit.Pass) {
	return eachSource(func(p *audit.Pass, s inventory.Source) {
		if s.LacksFactors() {
			return
		}
		for _, gas := range s.Gases {
			check(p, s, gas)
		}
	})
}

// isOwnLayout reports whether the report was read from a workbook in the filer's own layout. Its gases, its flags and
// the bases of its factors are then the reader's guess, and no error may rest on them.
func isOwnLayout(p *audit.Pass) bool { return p.Doc.Own != nil }

// accountForPublished keeps the general rules from reporting a value that the running rule holds to a published figure.
// A cell that breaks the filer's own arithmetic is still left to them, since this rule sees only its recomputed value.
func accountForPublished(p *audit.Pass, v *derive.Value) {
	if isOwnLayout(p) && p.Doc.Own.Slips[v.Node.At] {
		return
	}
	p.AccountFor(v)
}

// isFluorinated reports whether a gas is filed as one of the two families whose member the material names.
func isFluorinated(gas derive.Record) bool { return gas.Child("gas").Is("HFCs", "PFCs") }

func listsFluorinated(s inventory.Source) bool { return slices.ContainsFunc(s.Gases, isFluorinated) }

// isCO2OrWeighted reports whether a gas is CO2, or is the CO2e of all the source's gases together.
func isCO2OrWeighted(gas derive.Record) bool { return gas.Child("gas").Is("CO2", inventory.Weighted) }

// isOwnFactor reports whether a gas's factor is filed on another basis than the announced tables.
func isOwnFactor(gas derive.Record) bool { return !gas.Child("factor_basis").Is("announced") }

// factorIn converts a gas's factor to another unit. It is false if the two units measure different things.
func factorIn(gas derive.Record, unit string) (exact.Number, bool) {
	return reference.Restate(gas.Num("factor").True, gas.Child("factor_unit").Value(), unit)
}

// amountIn gives a source's allocated activity in kg, L, kWh or person-hours.
// It is false if the activity is unknown, or has another dimension.
func amountIn(s inventory.Source, dimension reference.Dimension) (exact.Number, bool) {
	unit := reference.Units[s.Child("activity_unit").Value()]
	amount := allocatedActivity(s).Mul(unit.Size)
	return amount, unit.Dimension == dimension && s.Num("activity").Known()
}

// allocatedActivity is the source's share of its activity, in the activity's own unit.
func allocatedActivity(s inventory.Source) exact.Number {
	return percentOf(s.Num("allocation_pct").True, s.Num("activity").True)
}
