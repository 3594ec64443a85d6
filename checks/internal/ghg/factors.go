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
	wrongFactor = text.Define("wrong-energy-factor", "The announced factor for {0} in {1} is {2} kg/TJ. Use that, or state the basis and the source of your own.", "{0}於{1}的公告係數為 {2} kg/TJ。請改用公告值，或註明自用係數的依據與來源。")
	ownFactor   = text.Define("own-factor", "It is not an announced factor, so no table can confirm it.", "不是公告係數，沒有公告值可供比對。")
	septicHigh  = text.Define("septic-high", "This is {0} kg of methane for each person-day; the ministry's other figure is 0.012. Check for kg written as tonnes.", "相當於每人每天 {0} 公斤甲烷，而環境部的另一項係數為 0.012。請確認是否把公斤誤當成公噸。")
	citeFactor  = text.Define("cite-factor", "The factor's basis is “{0}”, but its source is not given. Name the report or the document.", "係數依據為「{0}」，但未填來源，請註明檢測報告或文件的名稱。")

	stationarySources = text.Both("stationary sources", "固定源")
	mobileSources     = text.Both("mobile sources", "移動源")
)

// announcedRows lists the rows that have a factor for the gas, first those that the source's other factors fit best.
func announcedRows(s inventory.Source, gas string) []reference.Factors {
	// Beside other gases, or for biomass, a weighted factor stands for only some of the row.
	if gas == inventory.Weighted && (len(s.Gases) > 1 || !s.Child("biomass").No()) {
		return nil
	}
	rows := slices.DeleteFunc(slices.Clone(s.Factors()), func(row reference.Factors) bool { return row[gas].IsZero() })
	slices.SortStableFunc(rows, func(a, b reference.Factors) int { return fit(s, b) - fit(s, a) })
	return rows
}

// fit counts the gases whose energy factors are those of a row.
func fit(s inventory.Source, row reference.Factors) (matches int) {
	for _, gas := range s.Gases {
		if gas.Child("energy_factor").Given() && gas.Num("energy_factor").Is(row[gas.Child("gas").Value()]) {
			matches++
		}
	}
	return matches
}

// bestFitting keeps the rows that the source's factors fit as well as any.
func bestFitting(s inventory.Source, rows []reference.Factors) []reference.Factors {
	best := 0
	for _, row := range rows {
		best = max(best, fit(s, row))
	}
	return slices.DeleteFunc(slices.Clone(rows), func(row reference.Factors) bool { return fit(s, row) < best })
}

// comparableRows is announcedRows, but holds the CO2 of a fuel with no row for vehicles to its row for boilers.
func comparableRows(s inventory.Source, gas string) []reference.Factors {
	rows := announcedRows(s, gas)
	if len(rows) == 0 && gas == "CO2" && s.Fuel() != nil {
		return s.Fuel().Stationary
	}
	return rows
}

// weightedMargin allows for rounding, and for weights from another IPCC report.
var weightedMargin = exact.Must("0.002")

func isAnnounced(factor *derive.Value, gas string, row reference.Factors) bool {
	if gas == inventory.Weighted {
		return factor.Known() && factor.True.Within(row[gas].Mul(weightedMargin), row[gas])
	}
	return factor.Is(row[gas])
}

var energyFactor = &audit.Rule{
	ID: "reference/energy-factor", Severity: audit.Error, Clause: announced("附表一"),
	Title: text.Both("Energy factor is not the announced one", "單位熱值排放係數與公告值不符"),
	Doc:   text.Both("An energy factor that is filed as announced is not the table's, for this fuel and type of source.", "填為公告係數的單位熱值排放係數，與該燃料及排放型式的公告值不符。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		if !s.Uses("combustion") || !gas.Child("energy_factor").Given() {
			return
		}
		factor, name := gas.Num("energy_factor"), gas.Child("gas").Value()
		switch rows := announcedRows(s, name); {
		case slices.ContainsFunc(rows, func(row reference.Factors) bool { return isAnnounced(factor, name, row) }):
		case !gas.Child("factor_basis").Is("announced"):
			p.Skip(factor.Node, ownFactor.With())
		case len(rows) == 0 || s.Child("type").Faulty:
			p.Skip(factor.Node, cannotLookUp.With())
		case s.Mobile():
			p.Correct(factor, rows[0][name], wrongFactor.With(s.Fuel().Name, mobileSources, rows[0][name]))
		default:
			p.Correct(factor, rows[0][name], wrongFactor.With(s.Fuel().Name, stationarySources, rows[0][name]))
		}
	}),
}

var mostSepticMethane = exact.Must("0.1")

var septicMethane = &audit.Rule{
	ID: "reference/septic-methane", Severity: audit.Warning, Clause: announced("附表三、一"),
	Title: text.Both("Septic tank's factor too high", "化糞池係數偏高"),
	Doc:   text.Both("A septic tank's factor is above 0.1 kg of methane for each person-day.", "化糞池的係數超過每人每天 0.1 公斤甲烷。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		if !gas.Child("factor").Given() || !gas.Child("gas").Is("CH4") || !s.Septic() {
			return
		}
		factor := gas.Num("factor")
		if daily, ok := reference.Restate(factor.True, gas.Child("factor_unit").Value(), "kg/person-day"); ok && daily.Above(mostSepticMethane) {
			p.Flag(factor.Node, septicHigh.With(daily.Significant(4)))
		}
	}),
}

var factorSource = &audit.Rule{
	ID: "method/factor-source", Severity: audit.Error, Clause: guide,
	Title: text.Both("Factor's source not named", "排放係數未註明來源"),
	Doc:   text.Both("A factor that is not an announced one must name its source.", "非公告的排放係數須註明來源。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		if basis := gas.Child("factor_basis"); s.Uses("combustion", "factor") && basis.Given() && !basis.Is("announced") && gas.Child("factor_source").Absent() {
			p.Flag(gas.Node, citeFactor.With(basis.ValueText())).Location = gas.Child("factor_source").Place()
		}
	}),
}
