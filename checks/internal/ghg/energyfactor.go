package ghg

import (
	"github.com/emitlint/emitlint/internal/audit"
	"github.com/emitlint/emitlint/internal/base/exact"
	"github.com/emitlint/emitlint/internal/base/text"
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
)

var (
	wrongFactor = text.Define("wrong-energy-factor",
		"The announced factor for {0} in {1} is {2} kg/TJ. Use that, or state the basis and the source of your own.",
		"{0}於{1}的公告係數為 {2} kg/TJ。請改用公告值，或註明自用係數的依據與來源。")
	ownFactor = text.Define("own-factor",
		"It is not an announced factor, so no table can confirm it.",
		"不是公告係數，沒有公告值可供比對。")
	farFromAnnounced = text.Define("far-from-announced",
		"The announced factor for {0} is {1} kg/TJ, and this one is far from it. Check it against its source.",
		"{0}的公告係數為 {1} kg/TJ，填報值與公告值差距過大。請核對來源。")
	ofNoFuel = text.Define("factor-of-no-fuel",
		"It is filed as announced, but the announced CO2 factors of all fuels are within {0} kg/TJ. Check it, or state its source.",
		"係數申報為公告係數，但各種燃料的公告 CO2 係數都在 {0} kg/TJ 之間。請核對數值，或註明來源。")

	stationarySources = text.Both("stationary sources", "固定源")
	mobileSources     = text.Both("mobile sources", "移動源")
)

var energyFactor = &audit.Rule{
	ID:       "reference/energy-factor",
	Severity: audit.Error,
	Clause:   announced("附表一"),
	Title:    text.Both("Energy factor is not the announced one", "單位熱值排放係數與公告值不符"),
	Doc: text.Both(
		"An energy factor that is filed as announced is not the table's, for this fuel and type of source.",
		"填為公告係數的單位熱值排放係數，與該燃料及排放型式的公告值不符。"),
	// sourceUnits may reject the activity. The other two choose a row of the table by the factors as they are stated,
	// so they must run before this rule corrects them.
	After: []*audit.Rule{sourceUnits, missingGas, biogenicLeftOut},
	Run:   eachGas(checkEnergyFactor),
}

func checkEnergyFactor(p *audit.Pass, s inventory.Source, gas derive.Record) {
	if !hasEnergyFactor(s, gas) {
		return
	}
	factor := gas.Num("energy_factor")
	name := gas.Child("gas").Value()
	rows := announcedRows(s, name)
	for _, row := range rows {
		if isFactorOfRow(factor, name, row) {
			return
		}
	}

	if isOwnFactor(gas) {
		p.Skip(factor.Node, ownFactor.With())
		return
	}
	// The type of the source decides between the stationary and the mobile table.
	if len(rows) == 0 || s.Child("type").Faulty {
		p.Skip(factor.Node, cannotLookUp.With())
		return
	}

	table := stationarySources
	if s.Mobile() {
		table = mobileSources
	}
	right := rows[0][name]
	p.Correct(factor, right, wrongFactor.With(s.Fuel().Name, table, right))
}

func hasEnergyFactor(s inventory.Source, gas derive.Record) bool {
	return s.Uses("combustion") && gas.Child("energy_factor").Given()
}

// weightedSpread allows a CO2e factor to be rounded, or weighted with the GWPs of another IPCC report.
var weightedSpread = exact.Must("0.002")

func isFactorOfRow(factor *derive.Value, gas string, row reference.Factors) bool {
	if gas == inventory.Weighted {
		return factor.Known() && isNear(factor.True, row[gas], weightedSpread)
	}
	return factor.Is(row[gas])
}

// An own factor is believable within these multiples of the announced one.
var (
	believableCO2 = reference.Range{From: exact.Must("0.75"), To: exact.Must("1.5")}
	// Waste is partly biomass, and refinery gas may be mostly hydrogen.
	believableCO2OfMixture = reference.Range{From: exact.Must("0.1"), To: exact.Int(3)}
	// CH4 and N2O depend on the burner.
	believableMinorGas = reference.Range{From: exact.Must("0.01"), To: exact.Int(1000)}
)

// co2OfAnyFuel runs from the announced factor of coke oven gas to that of blast furnace gas, in kg/TJ.
var co2OfAnyFuel = reference.Range{From: exact.Int(44400), To: exact.Int(260000)}

var unlikelyEnergyFactor = &audit.Rule{
	ID:       "plausibility/energy-factor",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Unlikely energy factor", "單位熱值排放係數異常"),
	Doc: text.Both(
		"An energy factor that no announced row confirms is far from the fuel's, or from those of all fuels.",
		"沒有公告值可核對的單位熱值排放係數，與該燃料或所有燃料的公告值差距過大。"),
	// energyFactor corrects the source's other factors, which choose the row of the table.
	After: []*audit.Rule{energyFactor},
	Run:   eachGas(checkUnlikelyEnergyFactor),
}

func checkUnlikelyEnergyFactor(p *audit.Pass, s inventory.Source, gas derive.Record) {
	if !hasEnergyFactor(s, gas) || s.Conflict() != nil {
		return
	}
	isFiledAsAnnounced := !isOwnFactor(gas)
	if isFiledAsAnnounced && len(s.Factors()) > 0 {
		// energyFactor has confirmed or corrected it.
		return
	}

	factor := gas.Num("energy_factor")
	name := gas.Child("gas").Value()
	rows := comparableRows(s, name)
	if len(rows) == 0 {
		isAnnouncedCO2 := isFiledAsAnnounced && name == "CO2"
		if isAnnouncedCO2 && !co2OfAnyFuel.Holds(factor.True) {
			p.Flag(factor.Node, ofNoFuel.With(co2OfAnyFuel))
		}
		return
	}

	multiples := believableMultiples(s.Fuel(), gas)
	for _, row := range rows {
		if multiples.Times(row[name]).Holds(factor.True) {
			return
		}
	}
	p.Flag(factor.Node, farFromAnnounced.With(s.Fuel().Name, rows[0][name]))
}

const refineryGas = "煉油氣"

func believableMultiples(fuel *reference.Fuel, gas derive.Record) reference.Range {
	switch {
	case !isCO2OrWeighted(gas):
		return believableMinorGas
	case fuel.Origin == reference.Either || fuel.Name.ZH == refineryGas:
		return believableCO2OfMixture
	}
	return believableCO2
}
