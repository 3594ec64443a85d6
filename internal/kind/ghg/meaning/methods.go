package meaning

import (
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The methods, as the schema names them.
const (
	combustionMethod = "combustion"
	factorMethod     = "factor"
	refillMethod     = "refill"
	ownMethod        = "other"
)

// noUnit is the unit of an activity that states none.
const noUnit = "-"

// method is an emission as one of the guide's methods has it. Only combustion has a heating value.
type method struct {
	name                       string
	activity, heat, factor     *arithmetic.Expr
	unit, heatUnit, factorUnit string
}

// operands are the factors of an emission, sorted by what they are.
type operands struct {
	// heat and factor may be nil.
	heat, factor *tables.Figure
	// rest are the activity and whatever counts it or shares it out.
	rest []arithmetic.Part
	// scale is the product of the constants, for a result in tonnes.
	scale float64
}

func (e *emission) operands() operands {
	sorted := operands{scale: 1}
	for _, factor := range e.factors {
		cell := factor.Figure
		switch {
		case isConstant(factor) || (cell != nil && isKcalToTJ(cell)):
			sorted.scale *= multiplierOf(factor)
		case cell == nil || factor.Inverse:
			sorted.rest = append(sorted.rest, factor)
		case sorted.heat == nil && isHeatingValue(cell):
			sorted.heat = cell
		case sorted.factor == nil && isFactor(cell) && !isDensity(cell):
			sorted.factor = cell
		default:
			sorted.rest = append(sorted.rest, factor)
		}
	}
	sorted.scale *= tenTo(e.Power)
	return sorted
}

// methodOf finds the method whose formula gives what the filer's arithmetic does, or else the filer's own method.
// Where the units are all stated and the two differ by a power of ten, the method stands, and the audit says so.
func methodOf(e *emission) method {
	own := method{name: ownMethod, activity: arithmetic.N("0"), unit: noUnit}
	if e.activity == nil {
		return own
	}
	own.activity = arithmetic.Ref(e.activity)
	if e.activity.Unit.Known() {
		own.unit = schemaUnit(e.activity.Unit.Top)
	}

	// Each of the guide's methods has one activity, which is not negative, and nothing else but its coefficients.
	sorted := e.operands()
	hasActivityAlone := len(sorted.rest) == 1 && sorted.rest[0].Figure == e.activity
	if !hasActivityAlone || e.activity.Approx < 0 {
		return own
	}
	switch {
	case sorted.heat != nil && sorted.factor != nil:
		return e.asCombustion(own, sorted)
	case sorted.factor != nil:
		return e.asFactor(own, sorted)
	case sorted.heat == nil:
		return e.asRefill(own, sorted)
	}
	return own
}

// fitsScale reports whether the filer's constants are those that a method calls for.
// Constants that are out by a power of ten fit too if the units are all stated, since that is a fault to report.
func fitsScale(scale, wanted float64, areUnitsStated bool) bool {
	power, isPower := arithmetic.PowerOfTen(scale / wanted)
	return isPower && (power == 0 || areUnitsStated)
}

// statesMassUnits reports whether the result, and any mass on the way to it, states its unit.
func (e *emission) statesMassUnits() bool {
	return e.Cell.Unit.IsMass() && (e.mass == nil || e.mass.Unit.IsMass())
}

// asCombustion turns the filer's own method into combustion, if it fits that. So do asFactor and asRefill for theirs.
func (e *emission) asCombustion(m method, sorted operands) method {
	if !isActivityUnit(m.unit) || e.gas == inventory.Weighted {
		return m
	}
	per := heatUnit(sorted.heat, e.activity)
	isInKcal := !sorted.heat.Unit.Known() || sorted.heat.Unit.Top == "kcal"
	if !isInKcal || dimensionOf(per) != dimensionOf(m.unit) {
		return m
	}
	wanted := arithmetic.N(inventory.TJPerKcal).Shift(powerBetween(e.activity.Unit.Top, per) - tonne).Approx()
	areUnitsStated := e.statesMassUnits() && sorted.factor.Unit.Is("kg/TJ")
	if !fitsScale(sorted.scale, wanted, areUnitsStated) {
		return m
	}

	m.name = combustionMethod
	m.heat = arithmetic.Ref(sorted.heat)
	m.heatUnit = "kcal/" + per
	m.factor = arithmetic.Ref(sorted.factor)
	return m
}

var (
	// factorMasses are the masses that a factor may be in, by their power of ten of the kilogram.
	factorMasses  = map[int]string{-3: "g", 0: "kg", 3: "t"}
	eachUnitWords = words.Of("單位|unit")
)

func (e *emission) asFactor(m method, sorted operands) method {
	factor := sorted.factor
	if factor.Approx < 0 {
		return m
	}

	// Where the activity or the factor does not say what it counts, it takes the other's unit.
	per := schemaUnit(factor.Unit.Per)
	isPerStated := isActivityUnit(per) && dimensionOf(per) == dimensionOf(m.unit)
	if m.unit == noUnit && isActivityUnit(per) {
		m.unit = per
	}
	if !isPerStated {
		per = m.unit
	}
	// Filers differ on how many hours a person's day or year has.
	convertsAttendance := dimensionOf(per) == reference.Attendance && per != m.unit
	if m.unit == noUnit || convertsAttendance {
		return m
	}

	// A factor that does not state its mass is in the one that the filer's constants call for.
	activityPower := powerBetween(m.unit, per)
	massPower, isMassStated := words.MassPower(factor.Unit.Top)
	if !isMassStated {
		scalePower, _ := arithmetic.PowerOfTen(sorted.scale)
		massPower = scalePower + tonne - activityPower
	}
	mass, isUsualMass := factorMasses[massPower]
	if !isUsualMass {
		return m
	}

	isPerClear := isPerStated || eachUnitWords.In(factor.Unit.Per)
	areUnitsStated := isMassStated && isPerClear && e.statesMassUnits()
	if !fitsScale(sorted.scale, tenTo(activityPower+massPower-tonne), areUnitsStated) {
		return m
	}
	// A leak rate that is filed as a factor is the equipment's own, which the reader does not know.
	if e.isLeak() && factor.Approx != 1 {
		return m
	}

	m.name = factorMethod
	m.factor = arithmetic.Ref(factor)
	m.factorUnit = mass + "/" + per
	return m
}

// isLeak reports whether the emission is of a refrigerant, or of another known gas that escapes from a mass of it.
func (e *emission) isLeak() bool {
	if e.species != "" {
		return true
	}
	return e.sourceType == fugitive && reference.FindGas("", e.gas) != nil && e.activity.Unit.IsMass()
}

func (e *emission) asRefill(m method, sorted operands) method {
	isMass := e.activity.Unit.IsMass() && dimensionOf(m.unit) == reference.Mass
	if !isMass || e.gas == inventory.Weighted {
		return m
	}
	power, _ := words.MassPower(m.unit)
	if fitsScale(sorted.scale, tenTo(power-tonne), e.statesMassUnits()) {
		m.name = refillMethod
	}
	return m
}
