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
	lowerThanSeen = text.Define("lower-than-seen",
		"This is {0} {1}, where {2} or more is usual for {3}. Check the figure, its unit and its source.",
		"相當於 {0} {1}，而{3}一般在 {2} 以上。請核對數值、單位與來源。")

	uncertifiedPower = text.Both(
		"power that is not certified as renewable",
		"未取得再生能源憑證的電力")
	uncitedPower    = text.Both("power whose factor cites no source", "未註明係數來源的電力")
	boughtSteam     = text.Both("steam", "蒸汽")
	septicTank      = text.Both("a septic tank", "化糞池")
	sealedEquipment = text.Both("the leaks of sealed equipment", "密閉設備的逸散")
)

// floor is the least believable factor for something.
type floor struct {
	least   exact.Number
	unit    string
	subject text.Text
}

var (
	steamFloor  = floor{least: exact.Must("0.03"), unit: "t/t", subject: boughtSteam}
	septicFloor = floor{least: exact.Must("0.002"), unit: "kg/person-day", subject: septicTank}
	leakFloor   = floor{least: exact.Must("0.0005"), unit: "kg/kg", subject: sealedEquipment}
)

// The least believable factor of power, as a part of the grid factor, with a source cited for it and without one.
var (
	leastCitedPower   = exact.Must("0.4")
	leastUncitedPower = exact.Must("0.8")
)

var lowFactor = &audit.Rule{
	ID:       "plausibility/low-factor",
	Severity: audit.Warning,
	Clause:   audit.Plausibility,
	Title:    text.Both("Unusually low factor", "排放係數偏低"),
	Doc: text.Both(
		"The factor of power, steam, a septic tank, a leak or a carbonate is far below any that is usual.",
		"電力、蒸汽、化糞池、逸散或碳酸鹽的係數遠低於一般數值。"),
	// A factor that zeroFactor reports, or that a rule before it corrects, is not also reported as a low one.
	After: []*audit.Rule{zeroFactor},
	Run:   eachGas(checkLowFactor),
}

func checkLowFactor(p *audit.Pass, s inventory.Source, gas derive.Record) {
	if !s.Uses("factor") || s.OtherIndirect() {
		return
	}
	factor := gas.Num("factor")
	if !factor.Known() || factor.Corrected {
		return
	}
	isReportedZero := factor.True.IsZero() && p.AccountedFor(factor)
	if isReportedZero || !s.Active() {
		return
	}
	limit, hasFloor := floorOf(p, s, gas)
	if !hasFloor {
		return
	}

	stated, isConvertible := factorIn(gas, limit.unit)
	if isConvertible && limit.least.Above(stated) {
		shown := stated.Significant(3).Trim()
		least := limit.least.Significant(3).Trim()
		p.Flag(factor.Node, lowerThanSeen.With(shown, text.InFull(limit.unit), least, limit.subject))
	}
}

// floorOf is false of a factor that may be as low as it likes, or that a table is compared with.
func floorOf(p *audit.Pass, s inventory.Source, gas derive.Record) (floor, bool) {
	if _, isReleased := releasedShare(s, gas); isReleased {
		return leakFloor, s.Child("type").Is("fugitive")
	}
	switch {
	case gas.Child("gas").Is("CH4"):
		return septicFloor, s.Septic()
	case !isCO2OrWeighted(gas):
		return floor{}, false
	case s.UncertifiedPower():
		return powerFloor(p, gas), true
	case s.Child("type").Is("steam"):
		return steamFloor, true
	}
	return compoundFloor(s)
}

func powerFloor(p *audit.Pass, gas derive.Record) floor {
	grid := nearestGridFactor(p)
	isCited := isOwnFactor(gas) || gas.Child("factor_source").Given()
	// In a filer's own layout the source may be in a note that was not read.
	if isCited || isOwnLayout(p) {
		return floor{least: grid.Mul(leastCitedPower), unit: gridUnit, subject: uncertifiedPower}
	}
	return floor{least: grid.Mul(leastUncitedPower), unit: gridUnit, subject: uncitedPower}
}

// compoundFloor is the CO2 from the weakest solution of a compound such as a carbonate.
// It is false of a fuel and of a greenhouse gas, which have rules of their own.
func compoundFloor(s inventory.Source) (floor, bool) {
	compound := s.AsCompound()
	if compound == nil {
		return floor{}, false
	}
	if s.Fuel() != nil || s.AsGas() != nil {
		return floor{}, false
	}
	least := co2PerKgOf(compound).Mul(weakestSolution).Decimal()
	return floor{least: least, unit: "t/t", subject: s.Child("material").ValueText()}, true
}

// co2PerKgOf is the CO2 from a kg of a compound, if all its carbon is oxidised.
func co2PerKgOf(compound *reference.Compound) exact.Number {
	return percentOf(compound.CarbonPct, co2PerCarbon)
}
