package meaning

import (
	"slices"

	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
	"github.com/emitlint/emitlint/internal/kind/ghg/reference"
	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// method is an emission as one of the guide's methods has it.
type method struct {
	name                       string
	activity, heat, factor     *arithmetic.Expr
	unit, heatUnit, factorUnit string
}

// unitName spells a unit of activity as the schema does.
func unitName(unit string) string {
	if unit == "人" {
		return "person-year"
	}
	return unit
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
		switch cell := part.Figure; {
		case len(part.Operands()) == 0 || cell != nil && cell.Unit.Is("TJ/kcal", "TJ") && cell.Approx < 1e-6 || cell != nil && cell.Approx == 4.1868e-9:
			p.scale *= arithmetic.Product([]arithmetic.Part{part}).Approx()
		case cell != nil && !part.Inverse && p.heat == nil && isHeatingValue(cell):
			p.heat = cell
		case cell != nil && !part.Inverse && p.factor == nil && isFactor(cell) && !isDensity(cell):
			p.factor = cell
		default:
			p.amounts = append(p.amounts, part)
		}
	}
	return p
}

func isDensity(f *tables.Figure) bool {
	return words.Of("密度|比重|density|每台|單台|每桶").In(f.Name)
}

// methodOf finds the method whose formula gives what the filer's arithmetic does. Where the units are all stated
// and the two differ by thousands, the method stands, and the audit says so.
func (r *reader) methodOf(e *emission) method {
	p := e.parts()
	own := method{name: "other", activity: arithmetic.N("0"), unit: "-"}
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
	m := own
	isKnown := reference.Units[own.unit].Dimension != 0
	switch {
	case p.heat != nil && p.factor != nil && isKnown && e.gas != inventory.Weighted:
		m = asCombustion(own, p, e, scale)
	case p.heat == nil && p.factor != nil && p.factor.Approx >= 0:
		m = asFactor(own, p, e, scale)
	case p.heat == nil && p.factor == nil && e.activity.Unit.IsMass() && e.gas != inventory.Weighted:
		m = asRefill(own, e, scale)
	}
	return m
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
	wanted := arithmetic.N(inventory.TJPerKcal).Shift(unitsPer(e.activity.Unit, per) - 3).Approx()
	isLike := reference.Units[per].Dimension == reference.Units[m.unit].Dimension
	if !isLike || p.heat.Unit.Known() && p.heat.Unit.Top != "kcal" || !fits(scale, wanted, e.hasUnit() && p.factor.Unit.Is("kg/TJ")) {
		return m
	}
	m.name, m.heat, m.heatUnit, m.factor = "combustion", arithmetic.Ref(p.heat), "kcal/"+per, arithmetic.Ref(p.factor)
	return m
}

func asFactor(m method, p parts, e *emission, scale float64) method {
	top, isTopStated := words.MassPower(p.factor.Unit.Top)
	per := unitName(p.factor.Unit.Per)
	isPerStated := reference.Units[per].Dimension != 0 && reference.Units[per].Dimension == reference.Units[m.unit].Dimension
	if m.unit == "-" && reference.Units[per].Dimension != 0 {
		m.unit, isPerStated = per, false
	}
	if !isPerStated {
		per = m.unit
	}
	steps := unitsPer(words.Unit{Top: m.unit}, per)
	if !isTopStated {
		used, _ := arithmetic.PowerOfTen(scale)
		top = used + 3 - steps
	}
	name, isUsual := map[int]string{-3: "g", 0: "kg", 3: "t"}[top]
	isStated := isTopStated && e.hasUnit() && (isPerStated || words.Of("單位|unit").In(p.factor.Unit.Per))
	isAttendance := reference.Units[per].Dimension == reference.Attendance && per != m.unit
	if !isUsual || isAttendance || m.unit == "-" || !fits(scale, arithmetic.One.Shift(steps+top-3).Approx(), isStated) {
		return m
	}
	// A leak rate that is filed as a factor is the equipment's own, which the reader does not know.
	if e.species != "" && p.factor.Approx != 1 || e.kind == "fugitive" && reference.FindGas("", e.gas) != nil && p.factor.Approx != 1 && e.activity.Unit.IsMass() {
		return m
	}
	m.name, m.factor, m.factorUnit = "factor", arithmetic.Ref(p.factor), name+"/"+per
	return m
}

func asRefill(m method, e *emission, scale float64) method {
	power, _ := words.MassPower(m.unit)
	if reference.Units[m.unit].Dimension == reference.Mass && fits(scale, arithmetic.One.Shift(power-3).Approx(), e.hasUnit()) {
		m.name = "refill"
	}
	return m
}

// isAnnounced reports whether a fuel's factor is in the announced table for the type that its source was taken for.
func (r *reader) isAnnounced(e *emission, m method) bool {
	fuel := reference.FindFuel("", e.fuel)
	return fuel != nil && slices.ContainsFunc(fuel.Rows(e.kind == "mobile"), func(row reference.Factors) bool {
		return tables.Approximate(row[e.gas]) == m.factor.Approx()
	})
}
