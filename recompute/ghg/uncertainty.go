package ghg

import (
	"github.com/emitlint/emitlint/internal/derive"
	"github.com/emitlint/emitlint/internal/kind/ghg/inventory"
)

// 表七 of the ministry's workbook gives the 95% confidence interval of each gas, each source and the site.
// A bound is how far one end of it is from the emission, in percent. A filer need not assess every gas.

const uncertaintyClause = inventory.Form + " 表七"

// side names the fields of one end of the interval.
type side struct{ activity, factor, bound, squared string }

var (
	lower = side{
		activity: "activity_lower_pct",
		factor:   "factor_lower_pct",
		bound:    "lower_pct",
		squared:  "lower_squared",
	}
	upper = side{
		activity: "activity_upper_pct",
		factor:   "factor_upper_pct",
		bound:    "upper_pct",
		squared:  "upper_squared",
	}
	sides = []side{lower, upper}
)

func (m summary) deriveUncertainty() {
	var assessedSources, assessedGases []derive.Record
	for _, s := range m.sources {
		gases := deriveGasBounds(s)
		if len(gases) == 0 {
			continue
		}
		uncertainty := s.Part("uncertainty")
		deriveSourceBounds(uncertainty, gases)
		assessedSources = append(assessedSources, uncertainty)
		assessedGases = append(assessedGases, gases...)
	}

	if site, isStated := partIfStated(m.Record, "uncertainty"); isStated {
		m.deriveSiteBounds(site, assessedSources, assessedGases)
	}
}

// deriveGasBounds follows note 11, and returns the uncertainty of each gas that is assessed.
// A bound is 0 where either of its two parts is not stated.
//
//	bound of a gas = √(bound of the activity² + bound of the factor²)
func deriveGasBounds(s inventory.Source) []derive.Record {
	var assessed []derive.Record
	for _, gas := range s.Gases {
		ofGas, isStated := partIfStated(gas, "uncertainty")
		if !isStated {
			continue
		}
		ofSource := s.Part("uncertainty")
		ofGas.Derive("co2e", uncertaintyClause, gas.Num("co2e"))

		for _, end := range sides {
			bound := derive.Zero
			if end.isStated(ofSource, ofGas) {
				activity := ofSource.Num(end.activity)
				factor := ofGas.Num(end.factor)
				bound = activity.Squared().Plus(factor.Squared()).Sqrt()
			}
			end.derive(ofGas, bound)
		}
		// The form counts a gas as assessed by its lower bounds alone.
		if lower.isStated(ofSource, ofGas) {
			assessed = append(assessed, ofGas)
		}
	}
	return assessed
}

// deriveSourceBounds follows note 12. The form also keeps the square that the site's bound is added up from.
//
//	bound of a source = √Σ (bound × CO2e)² ÷ Σ CO2e, over its gases
//	square            = (bound of the source × Σ CO2e)²
func deriveSourceBounds(uncertainty derive.Record, gases []derive.Record) {
	co2e := sumOfField(gases, "co2e")
	for _, end := range sides {
		combined := &gases[0].Num(end.bound).Expr
		if len(gases) > 1 {
			squares := derive.SumOf(gases, func(gas derive.Record) derive.Term {
				return gas.Num(end.bound).Times(gas.Num("co2e")).Squared()
			})
			combined = derive.If(derive.Equal(co2e, derive.Zero), derive.Zero, squares.Sqrt().Over(co2e))
		}
		bound := end.derive(uncertainty, combined)
		uncertainty.Derive(end.squared, uncertaintyClause, bound.Percent().Times(co2e).Squared())
	}
}

// deriveSiteBounds combines the sources that are assessed, and gives the share of the emission that they cover.
//
//	bound of the site = √Σ square of each source ÷ Σ CO2e
func (m summary) deriveSiteBounds(site derive.Record, assessedSources, assessedGases []derive.Record) {
	allSources := make([]derive.Record, len(m.sources))
	for i, s := range m.sources {
		allSources[i] = s.Record
	}
	all := site.Derive("all_co2e", uncertaintyClause, sumsOfCO2e(allSources)...)
	if len(assessedSources) == 0 && site.Num("assessed_co2e").Positive() {
		// The report sums up an assessment that it does not hold.
		return
	}

	assessed := site.Derive("assessed_co2e", uncertaintyClause, sumsOfCO2e(assessedGases)...)
	site.Derive("assessed_pct", uncertaintyClause, sharePct(&assessed.Expr, all))
	for _, end := range sides {
		squares := sumOfField(assessedSources, end.squared)
		end.derive(site, sharePct(squares.Sqrt(), sumOfField(assessedGases, "co2e")))
	}
}

func (end side) isStated(ofSource, ofGas derive.Record) bool {
	return !ofSource.Child(end.activity).Absent() && !ofGas.Child(end.factor).Absent()
}

// derive records a bound. A lower one may be written with a minus sign.
func (end side) derive(r derive.Record, bound *derive.Expr) *derive.Value {
	if end == upper {
		return r.Derive(end.bound, uncertaintyClause, bound)
	}
	return r.Derive(end.bound, uncertaintyClause, bound, derive.Zero.Minus(bound))
}

// sumsOfCO2e gives two lawful sums: of each row's CO2e, and of the form's hidden column that states it again.
func sumsOfCO2e(rows []derive.Record) []derive.Term {
	var shown, hidden []derive.Term
	for _, row := range rows {
		cells := row.Num("co2e").Statements()
		first := cells[0]
		last := cells[len(cells)-1]
		shown = append(shown, unlessFaulty(first, first))
		hidden = append(hidden, unlessFaulty(first, last))
	}
	return []derive.Term{derive.Sum(shown...), derive.Sum(hidden...)}
}
