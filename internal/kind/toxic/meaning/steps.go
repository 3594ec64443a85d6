package meaning

import (
	"math"
	"slices"

	"github.com/emitlint/emitlint/internal/read/own/arithmetic"
	"github.com/emitlint/emitlint/internal/read/own/tables"
	"github.com/emitlint/emitlint/internal/read/own/words"
)

// step is a part of one of the guideline's formulas that filers give a cell of its own, and that no search for
// products finds. The engine has the whole formulas. These only explain the cells on the way.
type step struct {
	named words.Set
	// needs are keys of fields. ways gives the step from their cells, in each form that filers use.
	needs []string
	// isOnlyTried marks a step whose inputs may be mistaken for others, so that it accuses no cell.
	isOnlyTried bool
	// unit is the one that the step must be in, if its words name other quantities too.
	unit string
	ways func(in []*arithmetic.Expr) []*arithmetic.Expr
}

var (
	rateWords   = words.Of("排放|釋放|速率|emission|release|rate")
	oxygenInAir = n("21")
	pi          = n("3.14159265358979")
)

var steps = []step{
	{
		named: words.Of(corrected),
		needs: []string{"raw_concentration", "o2_reference_pct", "o2_measured_pct"},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(in[0].Times(oxygenInAir.Minus(in[1])).Over(oxygenInAir.Minus(in[2])))
		},
	},
	{
		named: words.Of(corrected),
		needs: []string{"raw_flow", "o2_reference_pct", "o2_measured_pct"},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(in[0].Times(oxygenInAir.Minus(in[2])).Over(oxygenInAir.Minus(in[1])))
		},
	},
	{
		named: words.Of("蒸氣壓函數|p*|pressure function"),
		needs: []string{"vapor_pressure_psia", "atmospheric_psia"},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			ratio := in[0].Over(in[1])
			return oneWay(ratio.Over(one.Plus(one.Minus(ratio).To(n("0.5"))).To(n("2"))))
		},
	},
	{
		named: words.Of("下降損失|lw$|withdrawal"),
		needs: []string{
			"throughput_bbl", "clingage", "liquid_density_lb_gal", "diameter_ft", "columns", "column_diameter_ft",
		},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			columns := one.Plus(in[4].Times(in[5]).Over(in[3]))
			return oneWay(n("0.943").Times(in[0], in[1], in[2]).Over(in[3]).Times(columns))
		},
	},
	{
		named: words.Of("下降損失|lw$|withdrawal"),
		needs: []string{"throughput_bbl", "clingage", "liquid_density_lb_gal", "diameter_ft"},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(n("0.943").Times(in[0], in[1], in[2]).Over(in[3]))
		},
	},
	{
		named: words.Of("密封損失|le$|rim"),
		needs: []string{
			"seal_kra", "seal_krb", "wind_mph", "seal_exponent", "diameter_ft", "pressure_function", "molar_mass",
		},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return yearlyOrMonthly(in[0].Plus(in[1].Times(in[2].To(in[3]))).Times(in[4:]...))
		},
	},
	{
		named: words.Of("密封損失|le$|rim"),
		needs: []string{"seal_kra", "diameter_ft", "pressure_function", "molar_mass"},
		ways:  func(in []*arithmetic.Expr) []*arithmetic.Expr { return yearlyOrMonthly(in[0].Times(in[1:]...)) },
	},
	{
		named: words.Of("配件損失|附屬設備損失|lf$|fitting loss"),
		needs: []string{"fitting_factor", "pressure_function", "molar_mass"},
		ways:  func(in []*arithmetic.Expr) []*arithmetic.Expr { return yearlyOrMonthly(in[0].Times(in[1:]...)) },
	},
	{
		named: words.Of("ll$|裝載損失|裝載係數|loading loss"),
		needs: []string{"saturation", "vapor_pressure_psia", "molar_mass", "temperature_c"},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			rankine := n("492").Plus(n("1.8").Times(in[3]))
			return oneWay(n("12.46").Times(in[0], in[1], in[2]).Over(rankine).Times(n("0.454")).Over(n("3.785")))
		},
	},
	{
		named: words.Of("槽底面積|底面積|截面積|floor area"),
		needs: []string{"diameter_m"},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(pi.Times(in[0].To(n("2"))).Over(n("4")))
		},
	},
	{
		named: words.Of("截面積|口面積|area"),
		needs: []string{"radius_m"},
		ways:  func(in []*arithmetic.Expr) []*arithmetic.Expr { return oneWay(pi.Times(in[0].To(n("2")))) },
	},
	{
		named: words.Of("氣體體積|蒸氣體積|空間體積|va$|vapor volume|vapour volume"),
		needs: []string{"diameter_m", "vapor_height_m"},
		unit:  "m3",
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(pi.Times(in[0].To(n("2"))).Over(n("4")).Times(in[1]))
		},
	},
	{
		named: words.Of("廢氣量|流量|flow"),
		needs: []string{"area_m2", "velocity_m_s", "daily_hours", "days"},
		unit:  "m3",
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(in[0].Times(in[1], n("3600"), in[2], in[3]))
		},
	},
	{
		named: words.Of("水量|處理量|volume"),
		needs: []string{"daily_volume", "days"},
		unit:  "m3",
		ways:  func(in []*arithmetic.Expr) []*arithmetic.Expr { return oneWay(in[0].Times(in[1])) },
	},
	{
		named:       rateWords,
		needs:       []string{"ppm", "molar_mass", "flow_nm3_min"},
		unit:        "kg/hr",
		isOnlyTried: true,
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(in[0].Times(in[1]).Over(n("22.4")).Times(in[2], n("60")).Shift(-6))
		},
	},
	{
		named:       words.Of(concentration),
		needs:       []string{"ppm", "molar_mass"},
		unit:        "mg/m3",
		isOnlyTried: true,
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(in[0].Times(in[1]).Over(n("22.4")))
		},
	},
	{
		named: words.Of("蒸氣量|蒸氣重|vapor mass|vapour mass"),
		needs: []string{"vapor_pressure_psia", "molar_mass", "vapor_volume", "temperature_c"},
		ways: func(in []*arithmetic.Expr) []*arithmetic.Expr {
			return oneWay(in[0].Over(n("14.7")).Times(in[1], in[2]).Over(n("0.0821").Times(n("273").Plus(in[3]))))
		},
	},
}

func oneWay(e *arithmetic.Expr) []*arithmetic.Expr { return []*arithmetic.Expr{e} }

func yearlyOrMonthly(yearly *arithmetic.Expr) []*arithmetic.Expr {
	return []*arithmetic.Expr{yearly, yearly.Over(n("12"))}
}

// explainSteps gives each cell that is named as a step the way that it bears out or, failing that, the nearest.
func (r *reader) explainSteps() {
	for _, f := range r.Figures {
		if !r.mayBeStep(f) {
			continue
		}
		ways := r.waysTo(f)
		at := slices.IndexFunc(ways, func(way *arithmetic.Expr) bool { return r.Holds(f, way) })
		switch {
		case at >= 0 && !f.Live:
			r.Set(f, ways[at], arithmetic.Found)
		case at < 0 && len(ways) > 0:
			r.suspectStep(f, ways)
		}
	}
	r.Settle()
}

func (r *reader) mayBeStep(f *tables.Figure) bool {
	if f.Approx == 0 || f.IsQuoted || isSumOfRecords(f) {
		return false
	}
	rule := r.Rule(f)
	return rule == nil || rule.Copied() == nil
}

var monthlyWords = words.Of("/月|每月|/mo|monthly")

// besideInLine lists the cells before one in a table that runs across, as a measured value is before the corrected.
func besideInLine(f *tables.Figure) []*tables.Figure {
	if !f.Table().Across || !correctedWords.In(f.Column.Normal) {
		return nil
	}
	return f.Line.Figures[:slices.Index(f.Line.Figures, f)]
}

func (r *reader) waysTo(f *tables.Figure) (ways []*arithmetic.Expr) {
	for _, s := range steps {
		if !s.named.In(f.Name) || (s.unit != "" && !f.Unit.Is(s.unit)) {
			continue
		}
		in := r.inputsOf(s, f)
		isCorrection := s.needs[len(s.needs)-1] == "o2_measured_pct"
		if in == nil || (isCorrection && in[0].Operands()[0].Unit != f.Unit) {
			continue
		}
		for _, way := range s.ways(in) {
			if !s.isOnlyTried || r.Holds(f, way) {
				ways = append(ways, way)
			}
		}
	}
	isYearlyOrMonthly := len(ways) == 2 && isClose(ways[0].Approx(), 12*ways[1].Approx())
	if isYearlyOrMonthly && monthlyWords.In(f.Own()...) {
		// Of a year's loss and a month's, a cell in lb/月 is the month's.
		return ways[1:]
	}
	return ways
}

func (r *reader) inputsOf(s step, f *tables.Figure) (in []*arithmetic.Expr) {
	scope := slices.Concat(r.Scope(f), besideInLine(f))
	for _, key := range s.needs {
		at := slices.IndexFunc(scope, func(cell *tables.Figure) bool { return fields[key].value(cell, key) != nil })
		if at < 0 && key == "molar_mass" && s.isOnlyTried {
			mass, _ := r.molarMassOf(f)
			if mass == nil {
				return nil
			}
			in = append(in, mass)
			continue
		}
		if at < 0 {
			return nil
		}
		in = append(in, fields[key].value(scope[at], key))
		scope = slices.Delete(scope, at, at+1)
	}
	return in
}

// suspectStep leaves a rule alone that reads a cell which the step does not, such as the speed of the wind.
func (r *reader) suspectStep(f *tables.Figure, ways []*arithmetic.Expr) {
	gap := func(way *arithmetic.Expr) float64 { return math.Abs(math.Log(way.Approx() / f.Approx)) }
	nearest := ways[0]
	for _, way := range ways {
		if len(way.Operands()) == len(nearest.Operands()) && gap(way) < gap(nearest) {
			nearest = way
		}
	}
	rule := r.Rule(f)
	isOther := func(cell *tables.Figure) bool { return !nearest.Reads(cell) && cell.Approx != 1 }
	readsOther := rule != nil && slices.ContainsFunc(rule.Operands(), isOther)
	hasUsual := rule != nil && rule.Origin == arithmetic.Shared
	if !readsOther && !hasUsual {
		r.Set(f, nearest, arithmetic.Named)
	}
}
