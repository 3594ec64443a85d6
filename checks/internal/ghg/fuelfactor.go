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

var (
	farFromFuel = text.Define("far-from-fuel",
		"The announced factor for {0} comes to {1} {2} at any believable heating value. This one is outside that; check its unit and its source.",
		"以合理的熱值換算，{0}的公告係數為 {1} {2}，填報值不在這個範圍內，請核對單位與來源。")
	notAnnounced = text.Define("not-announced",
		"The factor is filed as announced, but the announced one for {0} comes to {1} {2} at any believable heating value. "+
			"Correct it, or state the basis and the source of your own.",
		"係數申報為公告係數，但以合理的熱值換算，{0}的公告係數為 {1} {2}。請更正，或註明自用係數的依據與來源。")
	atUsualHeat = text.Define("at-usual-heat", "At the usual heating value it is {0}.", "以一般熱值換算為 {0}。")
)

var (
	tjPerKcal = exact.Must(inventory.TJPerKcal)
	// A factor may be this far from the usual one for other reasons than the heating value: rounding, or other sources.
	withinAQuarter = reference.Range{From: exact.Must("0.75"), To: exact.Must("1.25")}
)

var impossibleFuelFactor = &audit.Rule{
	ID: "reference/announced-fuel-factor", Severity: audit.Error, Clause: announced("附表一"),
	Title: text.Both("Fuel's factor is not the announced one", "燃料係數與公告值不符"),
	Doc: text.Both(
		"A fuel's CO2 factor for each unit is filed as announced, but the table gives it at no believable heating value.",
		"燃料每單位用量的 CO2 係數申報為公告係數，但以任何合理的熱值換算，都與公告值不符。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		if !isPerUnitOfFuel(p, s, gas) || !isCarbon(gas) || isOwnFactor(gas) || isInferred(p) {
			return
		}
		factor, table := gas.Num("factor"), perUnitFactors(s, gas)
		isPartlyCounted := s.Fuel().Origin == reference.Either || isUsedUnburnt(s.Fuel())
		if table.possible == nil || table.allows(factor.True) || isPartlyCounted {
			return
		}
		accountForPublished(p, factor)
		message := table.explain(notAnnounced, s, gas)
		if table.usual.IsZero() {
			p.Reject(factor, message)
			return
		}
		p.Correct(factor, table.usual, message)
	}),
}

var fuelFactor = &audit.Rule{
	ID: "reference/fuel-factor", Severity: audit.Warning, Clause: announced("附表一"),
	Title: text.Both("Fuel's factor far from the announced one", "燃料係數偏離公告值"),
	Doc: text.Both(
		"Any other factor of a fuel, for each unit, is not what the announced one gives at a believable heating value.",
		"燃料每單位用量的其他排放係數，與公告係數以合理熱值換算的結果不符。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		var reported *audit.Finding
		for _, gas := range s.Gases {
			factor := gas.Num("factor")
			if factor.Corrected || p.AccountedFor(factor) || !hasPerUnitFactor(s, gas) || s.Silent() {
				continue
			}
			switch table := perUnitFactors(s, gas); {
			case table.possible == nil || mayBeAnyFactor(s, gas):
				p.Skip(factor.Node, cannotLookUp.With())
			case table.allows(factor.True) || hasRefusedFactor(p, s):
			case reported != nil:
				reported.Covering(factor.Node)
			default:
				reported = p.Flag(factor.Node, table.explain(farFromFuel, s, gas))
				if !table.usual.IsZero() {
					reported.Expecting(table.usual)
				}
			}
		}
	}),
}

// hasRefusedFactor is true of a source whose CO2 factor has an error. One wrong heating value spoils all three.
func hasRefusedFactor(p *audit.Pass, s inventory.Source) bool {
	return slices.ContainsFunc(s.Gases, func(gas derive.Record) bool { return p.AccountedFor(gas.Num("factor")) })
}

// mayBeAnyFactor is true of a site's own factor for waste, and for the gases that depend on the burner.
func mayBeAnyFactor(s inventory.Source, gas derive.Record) bool {
	varies := !isCarbon(gas) || s.Fuel().Origin == reference.Either || isUsedUnburnt(s.Fuel())
	return isOwnFactor(gas) && varies && gas.Num("factor").Positive()
}

func isCarbon(gas derive.Record) bool { return gas.Child("gas").Is("CO2", inventory.Weighted) }

// hasPerUnitFactor is true where a gas's mass is the activity times a factor that is an input.
func hasPerUnitFactor(s inventory.Source, gas derive.Record) bool {
	isInput := s.Uses("factor") || (s.Uses("combustion") && gas.Child("energy_factor").Absent())
	return isInput && gas.Child("factor").Given()
}

func isPerUnitOfFuel(p *audit.Pass, s inventory.Source, gas derive.Record) bool {
	return hasPerUnitFactor(s, gas) && s.Fuel() != nil && !p.AccountedFor(gas.Num("factor"))
}

// perUnit is what the announced table gives for one gas of a fuel, in the unit of the gas's own factor.
type perUnit struct {
	// possible is at every believable heating value, and allowed adds the margin around the usual one.
	possible, allowed []reference.Range
	// usual is zero where the tables have no usual heating value in that unit.
	usual exact.Number
}

func perUnitFactors(s inventory.Source, gas derive.Record) (table perUnit) {
	name, unit := gas.Child("gas").Value(), gas.Child("factor_unit").Value()
	per, top := reference.Per(unit), reference.Units[reference.Top(unit)]
	for _, row := range comparableRows(s, name) {
		perKcal, isMass := row[name].Mul(tjPerKcal).Div(top.Size)
		if !isMass {
			return perUnit{}
		}
		for _, heat := range s.Fuel().PossibleHeat(per) {
			table.possible = append(table.possible, heat.Times(perKcal))
		}
		heat, _, hasUsual := s.Fuel().UsualHeat(per)
		if !hasUsual {
			continue
		}
		usual := heat.Mul(perKcal).Decimal()
		margin := withinAQuarter.Times(usual)
		if isCarbon(gas) {
			// CO2 follows from the fuel alone, so nothing but its heating value makes it lower.
			margin.From = usual
		}
		table.allowed = append(table.allowed, margin)
		if table.usual.IsZero() {
			table.usual = usual.Significant(4)
		}
	}
	return table
}

func (t perUnit) allows(factor exact.Number) bool {
	return reference.AnyHolds(t.possible, factor) || reference.AnyHolds(t.allowed, factor)
}

func (t perUnit) explain(phrase *text.Phrase, s inventory.Source, gas derive.Record) text.Text {
	shown := reference.Range{From: t.possible[0].From.Significant(3), To: t.possible[0].To.Significant(3)}
	message := phrase.With(s.Fuel().Name, shown, gas.Child("factor_unit").ValueText())
	if t.usual.IsZero() {
		return message
	}
	return text.Sentences(message, atUsualHeat.With(t.usual))
}
