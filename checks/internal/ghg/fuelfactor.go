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

// The rules here are for a fuel's factor per unit, such as 2.606 kg/L. The announced factors are per TJ, so they
// give a range of such factors, from the fuel's lowest believable heating value to its highest.

var (
	notAnnounced = text.Define("not-announced",
		"The factor is filed as announced, but the announced one for {0} comes to {1} {2} at any believable heating value. "+
			"Correct it, or state the basis and the source of your own.",
		"係數申報為公告係數，但以合理的熱值換算，{0}的公告係數為 {1} {2}。請更正，或註明自用係數的依據與來源。")
	farFromFuel = text.Define("far-from-fuel",
		"The announced factor for {0} comes to {1} {2} at any believable heating value. This one is outside that; check its unit and its source.",
		"以合理的熱值換算，{0}的公告係數為 {1} {2}，填報值不在這個範圍內，請核對單位與來源。")
	atUsualHeat = text.Define("at-usual-heat",
		"At the usual heating value it is {0}.",
		"以一般熱值換算為 {0}。")
)

var impossibleFuelFactor = &audit.Rule{
	ID:       "reference/announced-fuel-factor",
	Severity: audit.Error,
	Clause:   announced("附表一"),
	Title:    text.Both("Fuel's factor is not the announced one", "燃料係數與公告值不符"),
	Doc: text.Both(
		"A fuel's CO2 factor for each unit is filed as announced, but the table gives it at no believable heating value.",
		"燃料每單位用量的 CO2 係數申報為公告係數，但以任何合理的熱值換算，都與公告值不符。"),
	// releasedAsItself accounts for the factor of a fuel that is released unburnt.
	// energyFactor corrects the source's other factors, which choose the row of the table.
	After: []*audit.Rule{releasedAsItself, energyFactor},
	Run:   eachGas(checkImpossibleFuelFactor),
}

func checkImpossibleFuelFactor(p *audit.Pass, s inventory.Source, gas derive.Record) {
	if !hasPerUnitFactor(s, gas) || s.Fuel() == nil {
		return
	}
	factor := gas.Num("factor")
	if p.AccountedFor(factor) {
		return
	}
	// Only an announced CO2 factor is certain enough for an error. fuelFactor warns of the rest.
	isAnnouncedCO2 := isCO2OrWeighted(gas) && !isOwnFactor(gas)
	if !isAnnouncedCO2 || isOwnLayout(p) {
		return
	}
	if isPartlyCounted(s.Fuel()) {
		return
	}
	table := perUnitFactorsOf(s, gas)
	if table.possible == nil || table.allows(factor.True) {
		return
	}

	accountForPublished(p, factor)
	message := table.explain(notAnnounced, s, gas)
	if table.usual.IsZero() {
		p.Reject(factor, message)
		return
	}
	p.Correct(factor, table.usual, message)
}

var fuelFactor = &audit.Rule{
	ID:       "reference/fuel-factor",
	Severity: audit.Warning,
	Clause:   announced("附表一"),
	Title:    text.Both("Fuel's factor far from the announced one", "燃料係數偏離公告值"),
	Doc: text.Both(
		"Any other factor of a fuel, for each unit, is not what the announced one gives at a believable heating value.",
		"燃料每單位用量的其他排放係數，與公告係數以合理熱值換算的結果不符。"),
	// This rule takes the factors that none of these has confirmed, corrected or rejected.
	After: []*audit.Rule{formFactor, releasedAsItself, gridFactor, powerGas, impossibleFuelFactor},
	Run:   eachSource(checkFuelFactors),
}

// checkFuelFactors gives a source one finding, since one wrong heating value makes all its factors wrong.
func checkFuelFactors(p *audit.Pass, s inventory.Source) {
	var finding *audit.Finding
	for _, gas := range s.Gases {
		factor := gas.Num("factor")
		if factor.Corrected || p.AccountedFor(factor) {
			continue
		}
		if !hasPerUnitFactor(s, gas) || s.LacksFactors() {
			continue
		}
		table := perUnitFactorsOf(s, gas)
		if table.possible == nil || mayBeAnyFactor(s, gas) {
			p.Skip(factor.Node, cannotLookUp.With())
			continue
		}
		if table.allows(factor.True) || hasFactorAccountedFor(p, s) {
			continue
		}

		if finding != nil {
			finding.Covering(factor.Node)
			continue
		}
		finding = p.Flag(factor.Node, table.explain(farFromFuel, s, gas))
		if !table.usual.IsZero() {
			finding.Expecting(table.usual)
		}
	}
}

// hasFactorAccountedFor reports whether another rule has dealt with one of the source's factors,
// as impossibleFuelFactor does with that of CO2.
func hasFactorAccountedFor(p *audit.Pass, s inventory.Source) bool {
	return slices.ContainsFunc(s.Gases, func(gas derive.Record) bool { return p.AccountedFor(gas.Num("factor")) })
}

// isPartlyCounted reports whether only a part of a fuel's carbon may count: it is partly biomass, or partly burnt.
func isPartlyCounted(fuel *reference.Fuel) bool {
	return fuel.Origin == reference.Either || isUsedUnburnt(fuel)
}

// mayBeAnyFactor reports whether an own factor above zero has no range to be held to.
// That is so for CH4 and N2O, which depend on the burner, and for a fuel that is partly counted.
func mayBeAnyFactor(s inventory.Source, gas derive.Record) bool {
	if !isOwnFactor(gas) || !gas.Num("factor").Positive() {
		return false
	}
	return !isCO2OrWeighted(gas) || isPartlyCounted(s.Fuel())
}

// hasPerUnitFactor reports whether a gas's mass is the activity times a factor that is an input.
func hasPerUnitFactor(s inventory.Source, gas derive.Record) bool {
	if !gas.Child("factor").Given() {
		return false
	}
	// Beside an energy factor, the factor per unit is derived from it.
	if s.Uses("combustion") {
		return gas.Child("energy_factor").Absent()
	}
	return s.Uses("factor")
}

// perUnitFactors is what the announced table gives for one gas of a fuel, in the unit of the gas's own factor.
type perUnitFactors struct {
	// possible covers every believable heating value. It is nil where the tables give nothing in that unit.
	possible []reference.Range
	// nearUsual is the margin around the factor at the usual heating value.
	nearUsual []reference.Range
	// usual is zero where the tables have no usual heating value in that unit.
	usual exact.Number
}

// withinAQuarter is how far a factor may be from the usual one through rounding, or through another source of data.
var withinAQuarter = reference.Range{From: exact.Must("0.75"), To: exact.Must("1.25")}

func perUnitFactorsOf(s inventory.Source, gas derive.Record) perUnitFactors {
	name := gas.Child("gas").Value()
	unit := gas.Child("factor_unit").Value()
	fuelUnit := reference.Per(unit)
	massUnit := reference.Units[reference.Top(unit)]

	var table perUnitFactors
	for _, row := range comparableRows(s, name) {
		perKcal, isListed := row[name].Mul(tjPerKcal).Div(massUnit.Size)
		if !isListed {
			return perUnitFactors{}
		}
		for _, heat := range s.Fuel().PossibleHeat(fuelUnit) {
			table.possible = append(table.possible, heat.Times(perKcal))
		}

		heat, hasUsual := s.Fuel().UsualHeat(fuelUnit)
		if !hasUsual {
			continue
		}
		usual := heat.Usual.Mul(perKcal).Decimal()
		margin := withinAQuarter.Times(usual)
		if isCO2OrWeighted(gas) {
			// CO2 follows from the fuel alone, so nothing but its heating value makes it lower.
			margin.From = usual
		}
		table.nearUsual = append(table.nearUsual, margin)
		if table.usual.IsZero() {
			table.usual = usual.Significant(4)
		}
	}
	return table
}

func (t perUnitFactors) allows(factor exact.Number) bool {
	return reference.AnyHolds(t.possible, factor) || reference.AnyHolds(t.nearUsual, factor)
}

// explain fills in a phrase with the range of the likeliest row, and adds the usual factor if there is one.
func (t perUnitFactors) explain(phrase *text.Phrase, s inventory.Source, gas derive.Record) text.Text {
	likeliest := t.possible[0]
	shown := reference.Range{From: likeliest.From.Significant(3), To: likeliest.To.Significant(3)}
	message := phrase.With(s.Fuel().Name, shown, gas.Child("factor_unit").ValueText())
	if t.usual.IsZero() {
		return message
	}
	return text.Sentences(message, atUsualHeat.With(t.usual))
}
