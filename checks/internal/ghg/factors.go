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
	wrongFactor = text.Define("wrong-energy-factor", "The announced factor for {0} in {1} is {2} kg/TJ. Use that, or state the basis and the source of your own.", "{0}於{1}的公告係數為 {2} kg/TJ。請改用此值，或註明自用係數的依據與來源。")
	ownFactor   = text.Define("own-factor", "It is not an announced factor, so no table can confirm it.", "不是公告係數，沒有可供比對的表。")
	farFromFuel = text.Define("far-from-fuel", "At a typical heating value, the announced factor for {0} comes to {1} {2}. This one is over 25% from that; check its unit and its source.", "以一般熱值換算，{0}的公告係數約為 {1} {2}，所填數值相差超過 25%，請確認單位與來源。")
	septicHigh  = text.Define("septic-high", "This is {0} kg of methane for each person-day; the ministry's other figure is 0.012. Check for kg written as tonnes.", "相當於每人每天 {0} 公斤甲烷，而環境部另一係數為 0.012。請確認是否把公斤誤作公噸。")
	citeFactor  = text.Define("cite-factor", "The factor's basis is “{0}”, but its source is not given. Name the report or the document.", "係數依據為「{0}」，但未填來源，請註明報告或文件名稱。")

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
	fit := func(row reference.Factors) (matches int) {
		for _, other := range s.Gases {
			if other.Num("energy_factor").Is(row[other.Child("gas").Value()]) {
				matches++
			}
		}
		return matches
	}
	slices.SortStableFunc(rows, func(a, b reference.Factors) int { return fit(b) - fit(a) })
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
	Doc: text.Both("An energy factor that is filed as announced is not the table's, for this fuel and type of source.", "填為公告係數的單位熱值排放係數，與該燃料及排放型式的公告值不符。"),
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

var fuelFactor = &audit.Rule{
	ID: "reference/fuel-factor", Severity: audit.Warning, Clause: announced("附表一"),
	Doc: text.Both("A fuel's factor for each unit is over 25% from the announced one at a typical heating value.", "燃料的單位排放係數，與公告係數以一般熱值換算的結果相差超過 25%。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		var reported *audit.Finding
		for _, gas := range s.Gases {
			factor := gas.Num("factor")
			if !factor.IsStated || factor.Corrected || p.AccountedFor(factor) || s.Silent() || !s.Uses("factor") && (!s.Uses("combustion") || !gas.Child("energy_factor").Absent()) {
				continue
			}
			switch typical := typicalFactors(s, gas); {
			case typical == nil:
				p.Skip(factor.Node, cannotLookUp.With())
			case slices.ContainsFunc(typical, func(r reference.Range) bool { return withinAQuarter(r).Holds(factor.True) }):
			case reported != nil:
				reported.Covering(factor.Node)
			default:
				usual := typical[0].Middle().Significant(4)
				reported = p.Flag(factor.Node, farFromFuel.With(s.Fuel().Name, usual, gas.Child("factor_unit").Said())).Expecting(usual)
			}
		}
	}),
}

func withinAQuarter(r reference.Range) reference.Range {
	return reference.Range{From: r.From.Mul(exact.Must("0.75")), To: r.To.Mul(exact.Must("1.25"))}
}

// typicalFactors gives each announced factor at the fuel's typical heating values, in the gas's own unit.
func typicalFactors(s inventory.Source, gas derive.Record) (typical []reference.Range) {
	name, unit := gas.Child("gas").Value(), gas.Child("factor_unit").Value()
	for _, row := range announcedRows(s, name) {
		fuel := s.Fuel()
		perKcal, per := row[name].Mul(exact.Must(inventory.TJPerKcal)), fuel.Per
		if litres, known := litresPerKg(s); known && per == "L" && reference.Units[reference.Per(unit)].Dimension == reference.Mass {
			perKcal, per = perKcal.Mul(litres), "kg"
		}
		from, ok := reference.Restate(fuel.Typical.From.Mul(perKcal), "kg/"+per, unit)
		to, _ := reference.Restate(fuel.Typical.To.Mul(perKcal), "kg/"+per, unit)
		if ok {
			typical = append(typical, reference.Range{From: from, To: to})
		}
	}
	return typical
}

func litresPerKg(s inventory.Source) (exact.Number, bool) {
	if litres := s.Num("litres_per_kg"); litres.Known() {
		return litres.True, true
	}
	return exact.Int(1).Div(s.Num("density_kg_l").True)
}

var mostSepticMethane = exact.Must("0.1")

var septicMethane = &audit.Rule{
	ID: "reference/septic-methane", Severity: audit.Warning, Clause: announced("附表三、一"),
	Doc: text.Both("A septic tank's factor is above 0.1 kg of methane for each person-day.", "化糞池的係數超過每人每天 0.1 公斤甲烷。"),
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
	Doc: text.Both("A factor that is not an announced one must name its source.", "非公告的排放係數須註明來源。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		if basis := gas.Child("factor_basis"); s.Uses("combustion", "factor") && basis.Given() && !basis.Is("announced") && gas.Child("factor_source").Absent() {
			p.Flag(gas.Node, citeFactor.With(basis.Said())).Location = gas.Child("factor_source").Place()
		}
	}),
}
