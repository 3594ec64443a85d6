package toxic

import "github.com/emitlint/emitlint/internal/derive"

var stackClauses = map[string]string{
	"wastewater-treatment": "二(三)4(1)D", "loading": "二(五)4(1)D",
	"fixed-roof-tank": "二(六)6(1)D", "internal-floating-roof-tank": "二(六)6(1)D", "external-floating-roof-tank": "二(六)6(1)D",
}

// stack is E = C × Mw/V × 10⁻⁶ × Q × Om, with C and Q corrected for oxygen by 表1.
func (r release) stack() (*derive.Expr, string) {
	clause := r.cite("二(一)2(1)A(D)", stackClauses)
	measured, reference := n("21").Minus(r.Num("o2_measured_pct")), n("21").Minus(r.Num("o2_reference_pct"))
	corrected := func(key string, asMeasured, above, below *derive.Expr) *derive.Expr {
		forOxygen := asMeasured.Times(above).Over(below).MistakenFor(oxygenOneSided, asMeasured)
		formula := derive.If(derive.Given(r.Child("o2_measured_pct")), forOxygen, asMeasured)
		if formula == asMeasured && r.Child(key).Absent() {
			return asMeasured
		}
		return &r.Derive(key, clause+" 表1", formula).Expr
	}
	concentration := corrected("corrected_concentration", r.measured("concentration"), reference, measured)
	flow := corrected("corrected_flow_nm3_min", &r.Num("flow_nm3_min").Expr, measured, reference)
	kgPerNm3 := derive.Pick(r.Child("concentration_unit"), func(unit string) derive.Term {
		switch unit {
		case "ppm":
			return concentration.Times(r.Num("molar_mass")).Over(n("22.4").MistakenFor(molarVolume, n("24.45"))).Times(n("0.000001"))
		case "mg/Nm3":
			return concentration.Times(n("0.000001"))
		}
		return concentration
	})
	return kgPerNm3.Times(flow, r.Num("minutes")), clause
}

// testFactor is EF = EQ ÷ AQ, and E = EF × A.
func (r release) testFactor() (*derive.Expr, string) {
	const clause = "二(一)2(1)B(D)"
	factor := r.Derive("factor", clause, r.measured("test_emission_kg_hr").Over(r.Num("test_activity")))
	return factor.Times(r.Num("activity")), clause
}

// domesticFactor is E = EF × A × R × X.
func (r release) domesticFactor() (*derive.Expr, string) {
	return r.Num("factor").Times(r.Num("activity"), r.share(), r.uncontrolled()),
		r.cite("二(一)2(2)A(A)", map[string]string{"wastewater-treatment": "二(三)4(2)A"})
}

// vapourMass is P/14.7 × Mv × Va ÷ (R′ × (273 + T)). The text prints the gas constant R′ as R.
func (r release) vapourMass(volume derive.Term) *derive.Expr {
	return r.Num("vapor_pressure_psia").Over(n("14.7")).Times(r.Num("molar_mass"), volume).
		Over(n("0.0821").Times(n("273").Plus(r.Num("temperature_c"))))
}

func (r release) turnaround() (*derive.Expr, string) {
	return r.vapourMass(r.Num("volume_m3")).Times(r.uncontrolledAtOpening(), r.share()), "二(一)2(2)A(B)"
}

// foreignFactor is E = EF × A × X. The factor is the chemical's own, so there is no R.
func (r release) foreignFactor() (*derive.Expr, string) {
	return r.Num("factor").Times(r.Num("activity"), r.uncontrolled()), "二(一)2(2)B(B)"
}

// massBalance leaves to this source what no other output takes. I2 stands on both sides.
// The guideline has no formula from OA-in to OA-out: applying X is this project's reading.
func (r release) massBalance() (*derive.Expr, string) {
	const clause = "二(一)2(2)C(C)"
	reused := r.Num("reused_kg").Times(r.Num("reused_pct").Percent())
	cancelled := derive.Nothing.MistakenFor(reuseAdded, reused).ChosenBy(r.Child("reused_kg"))
	residual := r.Num("input_kg").Times(r.Num("input_pct").Percent()).Plus(cancelled)
	for _, output := range []string{"recovered", "solid_waste", "waste_solvent", "product"} {
		mass := r.Num(output + "_kg")
		residual = residual.Minus(derive.Only(derive.Given(mass.Node), mass.Times(r.measured(output+"_pct").Percent())))
	}
	for _, output := range []string{"other_air_kg", "other_wastewater_kg", "other_fugitive_kg"} {
		residual = residual.Minus(r.Num(output).Or(derive.Nothing))
	}
	return r.Derive("residual_kg", clause, residual).Times(r.uncontrolled()), clause
}

// flare is E = EF × A × R × (100% − PE), where A = H × Q = H × πr² × V × 3600 × Oh × Od.
func (r release) flare() (*derive.Expr, string) {
	const clause = "二(二)2(1)A(B)"
	flow := r.Num("flow_nm3").Or(
		derive.Pi.Times(r.Num("tip_radius_m").Squared(), r.Num("velocity_m_s"), n("3600"), r.Num("hours_per_day"), r.Num("days")))
	energy := r.Derive("energy_mj", clause, r.Num("heating_value_mj_nm3").Times(flow))
	return r.Num("factor").MistakenFor(controlTwice, n("0.0000602")).Times(energy, r.share(), r.escaping(derive.One)), clause
}

// leaks is E = N × EF × Oh × R.
func (r release) leaks() (*derive.Expr, string) {
	return r.Num("count").Times(r.Num("factor_kg_hr"), r.Num("hours"), r.share()), "二(四)2(1)A(D)"
}

// loading is E = LL × A × R × X, where LL = 12.46 × S × P × M ÷ (492 + 1.8 T) × 0.454 ÷ 3.785.
func (r release) loading() (*derive.Expr, string) {
	const clause = "二(五)4(2)A"
	factor := r.Derive("factor", clause, n("12.46").Times(r.Num("saturation"), r.Num("vapor_pressure_psia"), r.Num("molar_mass")).
		Over(r.rankine()).Times(n("0.454")).Over(n("3.785")))
	return factor.Times(r.Num("volume_m3"), r.share(), r.uncontrolled()), clause
}

func (r release) rankine() *derive.Expr { return n("492").Plus(n("1.8").Times(r.Num("temperature_c"))) }
