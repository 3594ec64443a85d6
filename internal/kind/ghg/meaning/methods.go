package meaning

import (
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// The methods, as the schema names them, and the unit of an activity that states none.
const (
	combustionMethod = "combustion"
	factorMethod     = "factor"
	refillMethod     = "refill"
	ownMethod        = "other"

	noUnit = "-"
)

// method is an emission as one of the guide's methods has it.
type method struct {
	name                       string
	activity, heat, factor     *arithmetic.Expr
	unit, heatUnit, factorUnit string
}

// parts sorts the factors of an emission by what they are.
type parts struct {
	heat, factor *tables.Figure
	// amounts are the activity and whatever counts or shares it out. scale is the product of the constants.
	amounts []arithmetic.Part
	scale   float64
}

func (e *emission) parts() parts {
	p := parts{scale: 1}
	for _, part := range e.factors {
		cell := part.Figure
		isMultiplier := cell != nil && !part.Inverse
		switch {
		case len(part.Operands()) == 0 || (cell != nil && isKcalToTJ(cell)):
			p.scale *= arithmetic.Product([]arithmetic.Part{part}).Approx()
		case !isMultiplier:
			p.amounts = append(p.amounts, part)
		case p.heat == nil && isHeatingValue(cell):
			p.heat = cell
		case p.factor == nil && isFactor(cell) && !isDensity(cell):
			p.factor = cell
		default:
			p.amounts = append(p.amounts, part)
		}
	}
	return p
}

// methodOf finds the method whose formula gives what the filer's arithmetic does. Where the units are all stated
// and the two differ by thousands, the method stands, and the audit says so.
func methodOf(e *emission) method {
	p := e.parts()
	own := method{name: ownMethod, activity: arithmetic.N("0"), unit: noUnit}
	if e.activity == nil {
		return own
	}
	own.activity = arithmetic.Ref(e.activity)
	if e.activity.Unit.Known() {
		own.unit = unitName(e.activity.Unit.Top)
	}
	if len(p.amounts) != 1 || p.amounts[0].Figure != e.activity || e.activity.Approx < 0 {
		return own
	}
	scale := p.scale * arithmetic.One.Shift(e.Power).Approx()
	isOneGas := e.gas != inventory.Weighted
	switch {
	case p.heat != nil && p.factor != nil:
		if isActivityUnit(own.unit) && isOneGas {
			return asCombustion(own, p, e, scale)
		}
	case p.factor != nil:
		if p.factor.Approx >= 0 {
			return asFactor(own, p, e, scale)
		}
	case p.heat == nil:
		if e.activity.Unit.IsMass() && isOneGas {
			return asRefill(own, e, scale)
		}
	}
	return own
}

// fits reports whether the filer's constants are the method's. A column that is out by a thousand fits too, if its
// units are all stated, since that is a fault to report.
func fits(scale, wanted float64, isStated bool) bool {
	power, isPower := arithmetic.PowerOfTen(scale / wanted)
	return isPower && (power == 0 || isStated)
}

func (e *emission) hasUnit() bool {
	return e.Host.Unit.IsMass() && (e.mass == nil || e.mass.Unit.IsMass())
}

func asCombustion(m method, p parts, e *emission, scale float64) method {
	per := heatUnit(p.heat, e.activity)
	isLike := reference.Units[per].Dimension == reference.Units[m.unit].Dimension
	isInKcal := !p.heat.Unit.Known() || p.heat.Unit.Top == "kcal"
	isStated := e.hasUnit() && p.factor.Unit.Is("kg/TJ")
	wanted := arithmetic.N(inventory.TJPerKcal).Shift(unitsPer(e.activity.Unit, per) - tonne).Approx()
	if !isLike || !isInKcal || !fits(scale, wanted, isStated) {
		return m
	}
	m.name = combustionMethod
	m.heat = arithmetic.Ref(p.heat)
	m.heatUnit = "kcal/" + per
	m.factor = arithmetic.Ref(p.factor)
	return m
}

var (
	// factorMasses are the masses that a factor may be in, by their power of ten of the kilogram.
	factorMasses  = map[int]string{-3: "g", 0: "kg", 3: "t"}
	eachUnitWords = words.Of("單位|unit")
)

func asFactor(m method, p parts, e *emission, scale float64) method {
	per := unitName(p.factor.Unit.Per)
	isPerStated := isActivityUnit(per) && reference.Units[per].Dimension == reference.Units[m.unit].Dimension
	if m.unit == noUnit && isActivityUnit(per) {
		m.unit = per
		isPerStated = false
	}
	if !isPerStated {
		per = m.unit
	}
	steps := unitsPer(words.Unit{Top: m.unit}, per)
	top, isTopStated := words.MassPower(p.factor.Unit.Top)
	if !isTopStated {
		used, _ := arithmetic.PowerOfTen(scale)
		top = used + tonne - steps
	}
	mass, isUsual := factorMasses[top]
	convertsAttendance := reference.Units[per].Dimension == reference.Attendance && per != m.unit
	if !isUsual || convertsAttendance || m.unit == noUnit {
		return m
	}
	isPerClear := isPerStated || eachUnitWords.In(p.factor.Unit.Per)
	isStated := isTopStated && e.hasUnit() && isPerClear
	if !fits(scale, arithmetic.One.Shift(steps+top-tonne).Approx(), isStated) {
		return m
	}
	// A leak rate that is filed as a factor is the equipment's own, which the reader does not know.
	if e.isLeak() && p.factor.Approx != 1 {
		return m
	}
	m.name = factorMethod
	m.factor = arithmetic.Ref(p.factor)
	m.factorUnit = mass + "/" + per
	return m
}

// isLeak is true of a refrigerant, and of another known gas that escapes from a mass of it.
func (e *emission) isLeak() bool {
	if e.species != "" {
		return true
	}
	return e.kind == fugitive && reference.FindGas("", e.gas) != nil && e.activity.Unit.IsMass()
}

func asRefill(m method, e *emission, scale float64) method {
	power, _ := words.MassPower(m.unit)
	wanted := arithmetic.One.Shift(power - tonne).Approx()
	if reference.Units[m.unit].Dimension == reference.Mass && fits(scale, wanted, e.hasUnit()) {
		m.name = refillMethod
	}
	return m
}
