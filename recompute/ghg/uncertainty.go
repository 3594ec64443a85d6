package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

const uncertaintyClause = inventory.Form + " 表七"

// side names the fields of one end of the 95% confidence interval.
type side struct{ activity, factor, bound, squared string }

var (
	lower = side{"activity_lower_pct", "factor_lower_pct", "lower_pct", "lower_squared"}
	upper = side{"activity_upper_pct", "factor_upper_pct", "upper_pct", "upper_squared"}
	sides = []side{lower, upper}
)

// assessment is a source's uncertainty, with that of each gas that is assessed.
type assessment struct {
	derive.Record
	gases []derive.Record
}

// deriveUncertainty combines the bounds of each gas, of each source and of the site, over what is assessed.
func (m summary) deriveUncertainty() {
	var assessed []assessment
	var assessedGases []derive.Record
	for _, s := range m.sources {
		if a := assess(s); a.gases != nil {
			a.deriveBounds()
			assessed = append(assessed, a)
			assessedGases = append(assessedGases, a.gases...)
		}
	}
	site, stated := partIfStated(m.Record, "uncertainty")
	if !stated {
		return
	}
	sources := make([]derive.Record, 0, len(m.sources))
	for _, s := range m.sources {
		sources = append(sources, s.Record)
	}
	all := site.Derive("all_co2e", uncertaintyClause, ofAbsoluteCO2e(sources)...)
	if assessed == nil && site.Num("assessed_co2e").Positive() {
		// The report sums up an assessment that it does not hold.
		return
	}
	amount := site.Derive("assessed_co2e", uncertaintyClause, ofAbsoluteCO2e(assessedGases)...)
	site.Derive("assessed_pct", uncertaintyClause, shareOf(&amount.Expr, all))
	for _, end := range sides {
		squares := derive.SumOf(assessed, func(a assessment) derive.Term { return a.Num(end.squared) })
		end.derive(site, shareOf(squares.Sqrt(), ofCO2e(assessedGases)))
	}
}

// assess gives each gas's bound = √(activity² + factor²), by note 11. It is 0 where either is not stated.
func assess(s inventory.Source) (a assessment) {
	for _, gas := range s.Gases {
		own, stated := partIfStated(gas, "uncertainty")
		if !stated {
			continue
		}
		a.Record = s.Part("uncertainty")
		isBounded := func(end side) bool { return !a.Child(end.activity).Absent() && !own.Child(end.factor).Absent() }
		own.Derive("co2e", uncertaintyClause, gas.Num("co2e"))
		for _, end := range sides {
			bound := derive.Zero
			if isBounded(end) {
				bound = a.Num(end.activity).Squared().Plus(own.Num(end.factor).Squared()).Sqrt()
			}
			end.derive(own, bound)
		}
		if isBounded(lower) {
			a.gases = append(a.gases, own)
		}
	}
	return a
}

// deriveBounds gives a source's bound = √Σ(bound × CO2e)² ÷ ΣCO2e, by note 12.
func (a assessment) deriveBounds() {
	amount := ofCO2e(a.gases)
	for _, end := range sides {
		combined := &a.gases[0].Num(end.bound).Expr
		if len(a.gases) > 1 {
			squares := derive.SumOf(a.gases, func(gas derive.Record) derive.Term {
				return gas.Num(end.bound).Times(gas.Num("co2e")).Squared()
			})
			combined = derive.If(derive.Equal(amount, derive.Zero), derive.Zero, squares.Sqrt().Over(amount))
		}
		bound := end.derive(a.Record, combined)
		a.Derive(end.squared, uncertaintyClause, bound.Percent().Times(amount).Squared())
	}
}

// derive lets a lower bound be written with a minus sign.
func (end side) derive(r derive.Record, bound *derive.Expr) *derive.Value {
	if end == upper {
		return r.Derive(end.bound, uncertaintyClause, bound)
	}
	return r.Derive(end.bound, uncertaintyClause, bound, derive.Zero.Minus(bound))
}

func ofCO2e(rows []derive.Record) *derive.Expr {
	return derive.SumOf(rows, func(row derive.Record) derive.Term { return row.Num("co2e") })
}

// ofAbsoluteCO2e adds up each CO2e, or the form's hidden column of absolute values, which states it again.
func ofAbsoluteCO2e(rows []derive.Record) []derive.Term {
	var own, absolute []derive.Term
	for _, row := range rows {
		cells := row.Num("co2e").Statements()
		own = append(own, unlessFaulty(cells[0], cells[0]))
		absolute = append(absolute, unlessFaulty(cells[0], cells[len(cells)-1]))
	}
	return []derive.Term{derive.Sum(own...), derive.Sum(absolute...)}
}
