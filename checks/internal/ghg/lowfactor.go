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
	nothingEmitted = text.Define("nothing-emitted",
		"It has an activity of {0} {1}, but this 0 leaves it with no emission. Fill in the figure, or remove a row that emits nothing.",
		"活動數據為 {0} {1}，這一欄卻填 0，排放量因此為 0。請補填數值；若確實不排放，請刪除這筆資料。")
	farFromAnnounced = text.Define("far-from-announced",
		"The announced factor for {0} is {1} kg/TJ, and this one is far from it. Check it against its source.",
		"{0}的公告係數為 {1} kg/TJ，填報值與公告值差距過大。請核對來源。")
	ofNoFuel = text.Define("factor-of-no-fuel",
		"It is filed as announced, but the announced CO2 factors of all fuels are within {0} kg/TJ. Check it, or state its source.",
		"係數申報為公告係數，但各種燃料的公告 CO2 係數都在 {0} kg/TJ 之間。請核對數值，或註明來源。")
	lowerThanSeen = text.Define("lower-than-seen",
		"This is {0} {1}, where {2} or more is usual for {3}. Check the figure, its unit and its source.",
		"相當於 {0} {1}，而{3}一般在 {2} 以上。請核對數值、單位與來源。")

	uncertifiedPower = text.Both("power that is not certified as renewable", "未取得再生能源憑證的電力")
	uncitedPower     = text.Both("power whose factor cites no source", "未註明係數來源的電力")
	boughtSteam      = text.Both("steam", "蒸汽")
	septicTank       = text.Both("a septic tank", "化糞池")
	sealedEquipment  = text.Both("the leaks of sealed equipment", "密閉設備的逸散")
)

var zeroFactor = &audit.Rule{
	ID: "plausibility/zero-factor", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("A zero cancels the emission", "參數填 0 而無排放量"),
	Doc:   text.Both("A source has activity, but a factor, a carbon content or a GWP of 0 leaves it with no emission.", "排放源有活動數據，係數、碳含量或溫暖化潛勢卻填 0，因而沒有排放。"),
	Run: eachSource(func(p *audit.Pass, s inventory.Source) {
		zero := zeroOf(s)
		if zero == nil || !s.Active() || s.Silent() || mayEmitNothing(s) {
			return
		}
		p.AccountFor(zero)
		// A sheet with a column for every gas has a 0 under those that a source lacks.
		emitsElsewhere := slices.ContainsFunc(rowsOfOneActivity(p, s), func(row inventory.Source) bool {
			return zeroOf(row) == nil
		})
		if !emitsElsewhere {
			p.Flag(zero.Node, nothingEmitted.With(s.Num("activity").Stated, s.Child("activity_unit").ValueText()))
		}
	}),
}

// zeroOf returns the input that leaves a source with no emission, or nil. One that a rule has corrected is not zero.
func zeroOf(s inventory.Source) *derive.Value {
	if pct, field := carbonOf(s); field != nil && pct.IsZero() {
		if field.Node.Key == "molar_mass" {
			return nil
		}
		return field
	}
	var first *derive.Value
	for _, gas := range s.Gases {
		zero := zeroOfGas(s, gas)
		if zero == nil {
			return nil
		}
		if first == nil {
			first = zero
		}
	}
	return first
}

func zeroOfGas(s inventory.Source, gas derive.Record) *derive.Value {
	isZero := func(key string) bool { return gas.Child(key).Given() && gas.Num(key).Is(exact.Number{}) }
	switch {
	case isZero("factor") && hasPerUnitFactor(s, gas) && s.Fuel() == nil:
		return gas.Num("factor")
	case isZero("gwp") && fluorinated(gas) && species(s, gas) == nil && s.Conflict() == nil:
		return gas.Num("gwp")
	}
	return nil
}

// mayEmitNothing is true of certified power, of a gas that an inventory does not count, and outside the boundary.
func mayEmitNothing(s inventory.Source) bool {
	isUncounted := reference.CountsAsZero(s.Child("material").Value()) || (s.AsGas() != nil && s.AsGas().GWP.IsZero())
	return isRenewable(s) || isUncounted || s.OtherIndirect()
}

func isRenewable(s inventory.Source) bool { return s.Child("type").Is("electricity") && !s.Power() }

var (
	// An own CO2 factor of a fuel is doubted outside these multiples of the announced one.
	believableOwnCO2 = reference.Range{From: exact.Must("0.75"), To: exact.Must("1.5")}
	// Waste is partly biomass, and CH4 and N2O depend on the burner.
	believableOwnOther = reference.Range{From: exact.Must("0.01"), To: exact.Int(1000)}
	believableOwnWaste = reference.Range{From: exact.Must("0.1"), To: exact.Int(3)}
	// Those of coke oven gas and of blast furnace gas.
	announcedCO2 = reference.Range{From: exact.Int(44400), To: exact.Int(260000)}
)

var ownEnergyFactor = &audit.Rule{
	ID: "plausibility/energy-factor", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Unlikely energy factor", "單位熱值排放係數異常"),
	Doc: text.Both(
		"An energy factor that no announced row confirms is far from the fuel's, or from those of all fuels.",
		"沒有公告值可核對的單位熱值排放係數，與該燃料或所有燃料的公告值差距過大。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		if !s.Uses("combustion") || !gas.Child("energy_factor").Given() || s.Conflict() != nil {
			return
		}
		factor, name := gas.Num("energy_factor"), gas.Child("gas").Value()
		if !isOwnFactor(gas) && len(s.Factors()) > 0 {
			// The announced row has confirmed or corrected it.
			return
		}
		rows := comparableRows(s, name)
		isNear := func(row reference.Factors) bool { return believableOwn(s, gas).Times(row[name]).Holds(factor.True) }
		switch {
		case len(rows) > 0 && !slices.ContainsFunc(rows, isNear):
			p.Flag(factor.Node, farFromAnnounced.With(s.Fuel().Name, rows[0][name]))
		case len(rows) == 0 && name == "CO2" && !isOwnFactor(gas) && !announcedCO2.Holds(factor.True):
			p.Flag(factor.Node, ofNoFuel.With(announcedCO2))
		}
	}),
}

func believableOwn(s inventory.Source, gas derive.Record) reference.Range {
	switch {
	case !isCarbon(gas):
		return believableOwnOther
	case s.Fuel().Origin == reference.Either || s.Fuel().Name.ZH == "煉油氣":
		// Refinery gas may be mostly hydrogen.
		return believableOwnWaste
	}
	return believableOwnCO2
}

// floor is the least believable factor for something.
type floor struct {
	least exact.Number
	unit  string
	of    text.Text
}

var (
	steamFloor  = floor{exact.Must("0.03"), "t/t", boughtSteam}
	septicFloor = floor{exact.Must("0.002"), "kg/person-day", septicTank}
	leakFloor   = floor{exact.Must("0.0005"), "kg/kg", sealedEquipment}

	// The least factor of other power than the grid's, as a part of the grid factor.
	leastCitedPower   = exact.Must("0.4")
	leastUncitedPower = exact.Must("0.8")
)

var lowFactor = &audit.Rule{
	ID: "plausibility/low-factor", Severity: audit.Warning, Clause: audit.Plausibility,
	Title: text.Both("Unusually low factor", "排放係數偏低"),
	Doc: text.Both(
		"The factor of power, steam, a septic tank, a leak or a carbonate is far below any that is usual.",
		"電力、蒸汽、化糞池、逸散或碳酸鹽的係數遠低於一般數值。"),
	Run: eachFactor(func(p *audit.Pass, s inventory.Source, gas derive.Record) {
		factor := gas.Num("factor")
		if !s.Uses("factor") || !factor.Known() || factor.Corrected || s.OtherIndirect() || !s.Active() {
			return
		}
		floor, hasFloor := floorOf(p, s, gas)
		if !hasFloor || (factor.True.IsZero() && p.AccountedFor(factor)) {
			return
		}
		stated, isConvertible := reference.Restate(factor.True, gas.Child("factor_unit").Value(), floor.unit)
		if isConvertible && floor.least.Above(stated) {
			shown := stated.Significant(3).Trim()
			least := floor.least.Significant(3).Trim()
			p.Flag(factor.Node, lowerThanSeen.With(shown, text.InFull(floor.unit), least, floor.of))
		}
	}),
}

func floorOf(p *audit.Pass, s inventory.Source, gas derive.Record) (floor, bool) {
	if _, isReleased := releasedShare(s, gas); isReleased {
		return leakFloor, s.Child("type").Is("fugitive")
	}
	switch {
	case gas.Child("gas").Is("CH4"):
		return septicFloor, s.Septic()
	case !isCarbon(gas):
		return floor{}, false
	case s.Power():
		return powerFloor(p, gas), true
	case s.Child("type").Is("steam"):
		return steamFloor, true
	case s.AsCompound() != nil && s.Fuel() == nil && s.AsGas() == nil:
		whole := s.AsCompound().CarbonPct.Shift(-2).Mul(co2PerCarbon)
		return floor{whole.Mul(weakestSolution).Decimal(), "t/t", s.Child("material").ValueText()}, true
	}
	return floor{}, false
}

func powerFloor(p *audit.Pass, gas derive.Record) floor {
	grid := gridFactorsOf(p).Nearest(p.Year())
	if isOwnFactor(gas) || gas.Child("factor_source").Given() || isInferred(p) {
		return floor{grid.Mul(leastCitedPower), "kg/kWh", uncertifiedPower}
	}
	return floor{grid.Mul(leastUncitedPower), "kg/kWh", uncitedPower}
}
